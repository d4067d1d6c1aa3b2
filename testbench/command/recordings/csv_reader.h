/* What the parts of the CSV reader share: csv_row.c, csv_header.c and csv_reader.c. */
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

typedef enum { RADIX_LEVEL, RADIX_BINARY, RADIX_OCTAL, RADIX_HEX, RADIX_DECIMAL } csv_radix;

typedef struct {
    int trace; /* -1 for a column that is no signal */
    csv_radix radix;
} csv_column;

typedef struct {
    char separator;
    csv_row row;
    bool row_waits; /* `row` has been read and not yet applied */

    csv_column columns[MAX_CSV_COLUMNS];
    int column_count;
    int time_column;   /* -1: a row is a sample */
    int window_column; /* Vivado's "Sample in Window", or -1 */
    bool whole_times;  /* the time column counts */
    bool from_sigrok;

    uint64_t rows;
    size_t last_cell_length;
    wide_int origin, previous, previous_in_window;
    gb_time now;         /* of `row`, or of the last row at the end */
    bool saw_whole_time; /* one without a fraction */
    bool row_timed, finished;
} csv_state;

/* Takes the next line, and leaves the input on its line feed. False at the end. */
bool csv_next_line(text_input *input, csv_row *row);

/* Splits `row->line`. False if it has more than MAX_CSV_COLUMNS cells. */
bool csv_split(csv_row *row, char separator);

/* The next row that is neither blank nor a comment. False at the end, and on failure. */
bool csv_next_row(recording *file);

bool cell_is(cell text, const char *word); /* these ignore case */
bool cell_starts(cell text, const char *word);
bool cell_number(cell text, decimal *number);

/* The cell's level as one VCD digit, or 0 if it holds none. */
char cell_level(cell text);

bool csv_read_header(recording *file);

#endif
