/* Makes signals of a CSV file's columns, once its header has been found. */
#ifndef COMMAND_CSV_COLUMNS_H
#define COMMAND_CSV_COLUMNS_H

#include "command/recordings/csv_reader.h"

#define EXPORT_LEVELS "\n  Export the raw digital channels instead."

/* A bus that SignalTap lists above its header. */
typedef struct {
    char *name;
    csv_radix radix;
    int width;
} csv_group;

typedef struct {
    recording *file;
    csv_state *csv;
    char *channels;   /* sigrok's list of names, from its comment */
    char *line_above; /* the last line that could be a header */
    csv_row names;
    csv_group groups[MAX_CSV_PREAMBLE_LINES + 1];
    int group_count;
    bool in_groups, from_oscilloscope;
} csv_header;

int find_time_column(const csv_row *row); /* -1 if there is none */
csv_radix radix_named(cell name);
bool read_columns(csv_header *state);

#endif
