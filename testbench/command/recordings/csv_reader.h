/* What the parts of the CSV reader share: rows, the header, times and values. */
#ifndef COMMAND_CSV_READER_H
#define COMMAND_CSV_READER_H

#include "command/recordings/reader.h"

/* Trimmed and unquoted. It points into the input's window, and is not terminated. */
typedef struct {
    const char *text;
    size_t length;
} cell;

typedef struct {
    cell line;
    cell cells[MAX_CSV_COLUMNS];
    int count; /* without the empty cells at the end */
} csv_row;

typedef enum {
    RADIX_LEVEL,
    RADIX_BINARY,
    RADIX_OCTAL,
    RADIX_HEX,
    RADIX_DECIMAL,
    RADIX_TEXT
} csv_radix;

/* From CSV_VIVADO on, they are analysers inside an FPGA. */
typedef enum {
    CSV_PLAIN,
    CSV_SIGROK,
    CSV_WAVEFORMS,
    CSV_VIVADO,
    CSV_SIGNALTAP,
    CSV_LITESCOPE
} csv_tool;

typedef struct {
    int trace; /* -1 for a column that is no signal */
    csv_radix radix;
    int width;
} csv_column;

enum { PLACES_UNSEEN = -2, PLACES_VARY = -1 };

typedef struct {
    char separator;
    csv_row row;
    bool row_waits; /* `row` has been read and not yet applied */

    csv_column columns[MAX_CSV_COLUMNS];
    int column_count;
    int time_column;   /* -1: a row is a sample */
    int window_column; /* Vivado's "Sample in Window", or -1 */
    bool whole_times;  /* the time column counts */
    csv_tool tool;
    int places; /* the digits after the point that every time has */

    uint64_t rows;
    size_t last_cell_length;
    wide_int origin, previous, previous_in_window;
    gb_time now;         /* of `row`, or of the last row at the end */
    bool saw_whole_time; /* one without a fraction */
    bool new_window;     /* `row` starts one */

    bool started, in_gap, finished;
    gb_time given_at; /* the last row that was applied, and a hash of its values */
    uint64_t given;
} csv_state;

/* Takes the next line, and leaves the input on its line feed. False at the end. */
bool csv_next_line(text_input *input, csv_row *row);

/* Splits `row->line`. False if it has more than MAX_CSV_COLUMNS cells. `columns` may be NULL. */
bool csv_split(csv_row *row, char separator, const csv_column *columns);

/* Shows `look` each whole row that is in the input's window already, and takes none. */
typedef void csv_preview_fn(recording *file, const csv_row *row);
void csv_preview(recording *file, csv_row *spare, csv_preview_fn *look);

/* The next row that is neither blank nor a comment. False at the end, and on failure. */
bool csv_next_row(recording *file);

bool cell_is(cell text, const char *word); /* these ignore case */
bool cell_starts(cell text, const char *word);
bool cell_number(cell text, decimal *number);

/* The cell's level as one VCD digit, or 0 if it holds none. */
char cell_level(cell text);

#define VOLTS_ADVICE                                                                               \
    "  An oscilloscope's volts are not read: export digital channels, or turn the volts into 0 "   \
    "and 1."

bool csv_read_header(recording *file);
bool csv_refuse_cell(recording *file, int column, const char *problem);

/* In csv_times.c. csv_read_time() leaves the row's time in `now`. */
void csv_preview_time(recording *file, const csv_row *row);
void csv_choose_unit(recording *file);
bool csv_read_time(recording *file);

#endif
