/* Finds the header of a CSV file from Saleae Logic, sigrok or Vivado's ILA, and its columns. */
#include "command/recordings/csv_reader.h"

#include <stdlib.h>

#define EXPORT_LEVELS "\n  Export the raw digital channels instead."

static const char separators[] = ",;\t|";

typedef struct {
    recording *file;
    csv_state *csv;
    char *channels;   /* sigrok's list of names, from its comment */
    char *line_above; /* the last line that could be a header */
    csv_row names;
} header;

static bool keep_copy(header *state, char **copy, cell text)
{
    free(*copy);
    *copy = strndup(text.text, text.length);
    return *copy || input_fail(&state->file->input, "out of memory");
}

/* What follows `label` and the next colon. Its text is NULL if the line has no such thing. */
static cell after_label(cell line, const char *label)
{
    for (; line.length; line.text++, line.length--) {
        const char *colon = cell_starts(line, label) ? memchr(line.text, ':', line.length) : NULL;
        if (colon)
            return (cell){colon + 1, line.length - (size_t)(colon + 1 - line.text)};
        if (cell_starts(line, label))
            break;
    }
    return (cell){NULL, 0};
}

/* True if the line is one of sigrok's comments, which a spreadsheet may have quoted or padded. */
static bool read_sigrok_comment(header *state, cell line)
{
    cell rate = after_label(line, "Samplerate"), channels = after_label(line, "Channels (");
    if (rate.text) {
        excerpt text = excerpt_of(rate.text, rate.length);
        char *hertz = strstr(text.text, "Hz");
        text.text[hertz ? (size_t)(hertz - text.text) + 2 : strcspn(text.text, "\\\",;")] = '\0';
        parse_rate(text.text, &state->file->sample_period);
    }
    if (channels.text && keep_copy(state, &state->channels, channels)) {
        for (char *c = state->channels; *c; c++) {
            if (strchr(separators, *c))
                *c = ',';
            if (*c == '"')
                *c = ' ';
        }
    }
    state->csv->from_sigrok |= rate.text || channels.text;
    return rate.text || channels.text;
}

/* "Time [s]", "Time(us)", "Time", or one of the names that sigrok and Vivado give that column. */
static bool is_time_name(cell name, time_unit *unit, bool *counts)
{
    static const char *const sigrok_units[][2] = {{"seconds", "1s"},       {"milliseconds", "1ms"},
                                                  {"microseconds", "1us"}, {"nanoseconds", "1ns"},
                                                  {"picoseconds", "1ps"},  {"femtoseconds", "1fs"}};
    *unit = (time_unit){0, 0};
    *counts =
        cell_is(name, "Sample in Buffer") || cell_is(name, "samples") || cell_is(name, "sample");
    for (int i = 0; i < GB_COUNT(sigrok_units); i++)
        if (cell_is(name, sigrok_units[i][0]))
            return parse_duration(sigrok_units[i][1], unit);
    if (*counts || cell_is(name, "time"))
        return true;
    if (!cell_starts(name, "time") || name.length > 16)
        return false;
    char text[24] = "1";
    for (size_t i = strlen("time"), used = 1; i < name.length; i++)
        if (!strchr(" _[]()", name.text[i]))
            text[used++] = name.text[i];
    return parse_duration(text, unit);
}

static int find_time_column(const csv_row *row)
{
    time_unit unit;
    bool counts;
    for (int i = 0; i < row->count; i++)
        if (is_time_name(row->cells[i], &unit, &counts))
            return i;
    return -1;
}

static bool is_decoded_export(const csv_row *row)
{
    static const char *const names[] = {"Packet ID",  "Parity Error",  "Framing Error",
                                        "start_time", "Analyzer Name", "Decoded Protocol Result"};
    for (int i = 0; i < row->count; i++)
        for (int n = 0; n < GB_COUNT(names); n++)
            if (cell_is(row->cells[i], names[n]))
                return true;
    return false;
}

static bool is_all_bits(const csv_row *row)
{
    for (int i = 0; i < row->count; i++)
        if (!cell_is(row->cells[i], "0") && !cell_is(row->cells[i], "1"))
            return false;
    return row->count > 0;
}

static int split_text(csv_row *row, const char *text, char separator)
{
    row->line = (cell){text ? text : "", text ? strlen(text) : 0};
    return csv_split(row, separator) ? row->count : -1;
}

/* A header names a time column; failing that, it is the line above the first row of bits. */
static bool take_as_header(header *state, char separator)
{
    csv_state *csv = state->csv;
    csv_row *row = &csv->row;
    text_input *input = &state->file->input;
    if (!csv_split(row, separator))
        return input_fail(input, "the row has more columns than the limit of %d", MAX_CSV_COLUMNS);
    if (is_decoded_export(row))
        return input_fail(
            input, "this is an analyser's decoded export, which has no levels" EXPORT_LEVELS);
    csv->separator = separator;
    if (row->count >= 2 && find_time_column(row) >= 0)
        return keep_copy(state, &state->line_above, row->line) &&
               split_text(&state->names, state->line_above, separator) > 0;
    bool labelled = state->channels && row->count && cell_is(row->cells[0], "logic") &&
                    split_text(&state->names, state->channels, ',') == row->count;
    csv->row_waits =
        is_all_bits(row) && (split_text(&state->names, state->channels, ',') == row->count ||
                             split_text(&state->names, state->line_above, separator) == row->count);
    return labelled || csv->row_waits;
}

static bool find_header(header *state)
{
    text_input *input = &state->file->input;
    csv_row *row = &state->csv->row;
    while (input->line <= MAX_CSV_PREAMBLE_LINES && csv_next_line(input, row)) {
        if (read_sigrok_comment(state, row->line))
            continue;
        for (const char *separator = separators; *separator && !input_failed(input); separator++)
            if (take_as_header(state, *separator))
                return true;
        bool blank = strspn(row->line.text, " \r,;\t|\"") >= row->line.length;
        if (input_failed(input) || (!blank && !keep_copy(state, &state->line_above, row->line)))
            return false;
    }
    return input_fail_whole(input, "this is no VCD, FST or sigrok session, and has no CSV header\n"
                                   "  A CSV file needs a row such as 'Time [s],scl,sda' above its "
                                   "levels.");
}

static void read_time_column(header *state)
{
    recording *file = state->file;
    csv_state *csv = state->csv;
    csv->time_column = find_time_column(&state->names);
    file->counts_samples = true;
    if (csv->time_column >= 0)
        is_time_name(state->names.cells[csv->time_column], &file->unit, &file->counts_samples);
    csv->whole_times = file->counts_samples || csv->from_sigrok;
    file->unit_missing = file->counts_samples
                             ? "the file counts samples, and has no sample rate\n"
                               "  Give the rate, as in --sample-rate 100MHz."
                             : "the time column has no unit\n"
                               "  Give the unit, as in --timescale 1us, or name the column "
                               "'Time [us]'.";
    if (csv->time_column < 0)
        file->unit_missing =
            "no column is named as the time, and the file has no sample rate\n"
            "  Give the rate, as in --sample-rate 100MHz, if each row is a sample. "
            "Otherwise name the time column, as in 'Time [us]'.";
}

static bool read_radixes(header *state)
{
    static const struct {
        const char *name;
        csv_radix radix;
    } known[] = {{"BINARY", RADIX_BINARY},
                 {"OCTAL", RADIX_OCTAL},
                 {"HEX", RADIX_HEX},
                 {"UNSIGNED", RADIX_DECIMAL},
                 {"SIGNED", RADIX_DECIMAL}};
    csv_state *csv = state->csv;
    for (int i = 0; i < csv->column_count; i++) {
        csv->columns[i].radix = RADIX_LEVEL; /* stands for one that cannot be read, such as ASCII */
        for (int k = 0; k < GB_COUNT(known) && i < csv->row.count; k++)
            if (cell_is(csv->row.cells[i], known[k].name))
                csv->columns[i].radix = known[k].radix;
    }
    return csv_next_row(state->file);
}

/* The width in a name such as "data[7:0]"; 1 without a range, and -1 past the limit. */
static int width_in(const char *name)
{
    size_t open;
    int left, right;
    if (!split_range(name, strlen(name), &open, &left, &right))
        return 1;
    long span = labs((long)left - right);
    return span < MAX_SIGNAL_BITS ? (int)span + 1 : -1;
}

/* A column's first value tells levels from volts, remarks and a decoder's words. */
static signal_kind kind_of_column(header *state, int index, const char *name)
{
    const csv_state *csv = state->csv;
    cell first = index < csv->row.count ? csv->row.cells[index] : (cell){"", 0};
    if (csv->columns[index].radix != RADIX_LEVEL ||
        (csv->window_column < 0 && (cell_level(first) || !first.length)))
        return SIGNAL_WIRES;
    reader_note(state->file, "The column '%s' starts with '%s', which is no logic level.",
                excerpt_of(name, strlen(name)).text, excerpt_of(first.text, first.length).text);
    return SIGNAL_NO_LEVELS;
}

static bool add_column(header *state, int index, cell label)
{
    char name[MAX_NAME_BYTES + 16];
    gb_buffer text = gb_buffer_on(name, sizeof name);
    if (label.length && !cell_is(label, "logic"))
        append_plain(&text, label.text, label.length);
    else
        gb_append(&text, "column%d", index + 1);
    csv_column *column = &state->csv->columns[index];
    int width = column->radix == RADIX_LEVEL ? 1 : width_in(name);
    if (width < 0)
        return input_fail(&state->file->input, "the signal '%s' is wider than the limit of %d bits",
                          excerpt_of(name, text.used).text, MAX_SIGNAL_BITS);
    column->trace = reader_add_trace(state->file, kind_of_column(state, index, name), width);
    return column->trace >= 0 && reader_add_signal(state->file, name, 0, column->trace);
}

/* Where sigrok labels its columns "logic", the names are in its comment. */
static void borrow_channel_names(header *state)
{
    csv_row *names = &state->names;
    const char *next = state->channels;
    for (int i = 0; next && i < names->count; i++) {
        if (i == state->csv->time_column)
            continue;
        next += strspn(next, " ");
        cell name = {next, strcspn(next, ",")};
        next = next[name.length] ? next + name.length + 1 : NULL;
        while (name.length && (unsigned char)name.text[name.length - 1] <= ' ')
            name.length--;
        if (cell_is(names->cells[i], "logic") || cell_is(names->cells[i], "V"))
            names->cells[i] = name;
    }
}

static bool read_columns(header *state)
{
    recording *file = state->file;
    csv_state *csv = state->csv;
    const csv_row *names = &state->names;
    csv->column_count = names->count;
    csv->window_column = -1;
    read_time_column(state);
    borrow_channel_names(state);
    for (int i = 0; i < names->count; i++)
        csv->window_column = cell_is(names->cells[i], "Sample in Window") ? i : csv->window_column;
    for (int i = 0; i < names->count; i++)
        csv->columns[i] = (csv_column){-1, csv->window_column < 0 ? RADIX_LEVEL : RADIX_HEX};

    csv->row_waits = csv->row_waits || csv_next_row(file);
    if (csv->row_waits && csv->time_column >= 0 && csv->time_column < csv->row.count &&
        cell_starts(csv->row.cells[csv->time_column], "Radix"))
        csv->row_waits = read_radixes(state);
    if (!csv->row_waits)
        return input_fail_whole(&file->input, "the file has a header, but no rows");

    bool any_levels = false;
    for (int i = 0; i < names->count; i++) {
        if (i == csv->time_column || i == csv->window_column)
            continue;
        if (!add_column(state, i, names->cells[i]))
            return false;
        any_levels |= file->traces[csv->columns[i].trace].kind == SIGNAL_WIRES;
    }
    return any_levels ||
           input_fail(&file->input, "no column holds logic levels: this is an analog export, or an "
                                    "analyser's decoded export" EXPORT_LEVELS);
}

bool csv_read_header(recording *file)
{
    header *state = calloc(1, sizeof *state);
    file->state = calloc(1, sizeof(csv_state));
    if (!state || !file->state) {
        free(state);
        return input_fail_whole(&file->input, "out of memory");
    }
    state->file = file;
    state->csv = file->state;
    bool read = find_header(state) && read_columns(state);
    free(state->channels);
    free(state->line_above);
    free(state);
    return read;
}
