/* Finds the header of a CSV file, and reads what the lines above it tell. */
#include "command/recordings/csv_columns.h"

#include <stdlib.h>

static const char separators[] = ",;\t|";

static bool keep_copy(csv_header *state, char **copy, cell text)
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

/* True if the line gives the rate or sigrok's names. A spreadsheet may have quoted or padded it. */
static bool read_comment(csv_header *state, cell line)
{
    cell rate = after_label(line, "Samplerate"), channels = after_label(line, "Channels (");
    if (rate.text || channels.text)
        state->csv->tool = CSV_SIGROK;
    else
        rate = after_label(line, "Sample rate");
    if (rate.text) {
        excerpt text = excerpt_of(rate.text, rate.length);
        char *hertz = strstr(text.text, "Hz");
        text.text[hertz ? (size_t)(hertz - text.text) + 2 : strcspn(text.text, "\\\",;")] = '\0';
        parse_rate(text.text + strspn(text.text, " ,;"), &state->file->sample_period);
    }
    if (channels.text && keep_copy(state, &state->channels, channels)) {
        for (char *c = state->channels; *c; c++) {
            if (strchr(separators, *c))
                *c = ',';
            if (*c == '"')
                *c = ' ';
        }
    }
    return rate.text || channels.text;
}

static bool has_cell(const csv_row *row, const char *const *names)
{
    for (; *names; names++)
        for (int i = 0; i < row->count; i++)
            if (cell_is(row->cells[i], *names))
                return true;
    return false;
}

static const char *const decoders_words[] = {
    "Packet ID",  "Parity Error",  "Framing Error",
    "start_time", "Analyzer Name", "Decoded Protocol Result",
    NULL};
static const char *const oscilloscopes_words[] = {"Record Length",  "Sample Interval",
                                                  "Increment",      "x-axis",
                                                  "Volt",           "Volts",
                                                  "Ampl",           "(V)",
                                                  "in s",           "CH1",
                                                  "CH1V",           "CH1(V)",
                                                  "Vertical Units", NULL};
static const char *const litescopes_words[] = {"scope_clk", "scope clk", "scope-clk", "scopeclk",
                                               NULL};

/* SignalTap's "Groups:", and its lines such as "q[1..0] =, q[1], q[0], hex". */
static bool read_group(csv_header *state, csv_row *row)
{
    size_t mark = strspn(row->line.text, "\"");
    cell line = {row->line.text + mark, row->line.length - mark};
    if (cell_starts(line, "Groups:") || cell_starts(line, "Data:")) {
        state->in_groups = cell_starts(line, "Groups:");
        return true;
    }
    for (const char *separator = separators; state->in_groups && *separator; separator++) {
        if (!csv_split(row, *separator, NULL) || row->count < 3)
            continue;
        cell name = row->cells[0];
        if (name.length < 2 || name.text[--name.length] != '=')
            continue;
        name.length -= name.text[name.length - 1] == ' ';
        csv_group *group = &state->groups[state->group_count++];
        *group = (csv_group){NULL, radix_named(row->cells[row->count - 1]), row->count - 2};
        keep_copy(state, &group->name, name);
        return true;
    }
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
    return csv_split(row, separator, NULL) ? row->count : -1;
}

/* A header names a time column; failing that, it is the line above the first row of bits. */
static bool take_as_header(csv_header *state, char separator)
{
    csv_state *csv = state->csv;
    csv_row *row = &csv->row;
    text_input *input = &state->file->input;
    if (!csv_split(row, separator, NULL))
        return input_fail(input, "the row has more columns than the limit of %d", MAX_CSV_COLUMNS);
    if (has_cell(row, decoders_words))
        return input_fail(
            input, "this is an analyser's decoded export, which has no levels" EXPORT_LEVELS);
    csv->separator = separator;
    state->from_oscilloscope |= has_cell(row, oscilloscopes_words);
    if (row->count >= 2 && has_cell(row, litescopes_words) && find_time_column(row) < 0)
        csv->tool = CSV_LITESCOPE;
    if (row->count >= 2 && (find_time_column(row) >= 0 || csv->tool == CSV_LITESCOPE))
        return keep_copy(state, &state->line_above, row->line) &&
               split_text(&state->names, state->line_above, separator) > 0;
    bool labelled = state->channels && row->count && cell_is(row->cells[0], "logic") &&
                    split_text(&state->names, state->channels, ',') == row->count;
    csv->row_waits =
        is_all_bits(row) && (split_text(&state->names, state->channels, ',') == row->count ||
                             split_text(&state->names, state->line_above, separator) == row->count);
    return labelled || csv->row_waits;
}

static bool find_header(csv_header *state)
{
    text_input *input = &state->file->input;
    csv_row *row = &state->csv->row;
    while (input->line <= MAX_CSV_PREAMBLE_LINES && csv_next_line(input, row)) {
        if (read_comment(state, row->line) || read_group(state, row))
            continue;
        if (cell_starts(row->line, "#Digilent WaveForms Logic"))
            state->csv->tool = CSV_WAVEFORMS;
        for (const char *separator = separators; *separator && !input_failed(input); separator++)
            if (take_as_header(state, *separator))
                return true;
        bool blank = strspn(row->line.text, " \r,;\t|\"") >= row->line.length;
        if (input_failed(input) || (!blank && !keep_copy(state, &state->line_above, row->line)))
            return false;
    }
    if (state->from_oscilloscope)
        return input_fail_whole(input, "this is an oscilloscope's CSV\n" VOLTS_ADVICE);
    return input_fail_whole(input,
                            "this is no VCD, FST or analyser's session, and has no CSV header\n"
                            "  A CSV file needs a row such as 'Time [s],scl,sda' above its "
                            "levels.");
}

bool csv_read_header(recording *file)
{
    csv_header *state = calloc(1, sizeof *state);
    file->state = calloc(1, sizeof(csv_state));
    if (!state || !file->state) {
        free(state);
        return input_fail_whole(&file->input, "out of memory");
    }
    state->file = file;
    state->csv = file->state;
    bool read = find_header(state) && read_columns(state);
    for (int i = 0; i < state->group_count; i++)
        free(state->groups[i].name);
    free(state->channels);
    free(state->line_above);
    free(state);
    return read;
}
