#include "command/recordings/csv_columns.h"

#include <stdlib.h>

/* "Time [s]", "Time(us)", "Time", or one of the names that the tools give that column. */
static bool is_time_name(cell name, time_unit *unit, bool *counts)
{
    static const char *const sigrok_units[][2] = {{"seconds", "1s"},       {"milliseconds", "1ms"},
                                                  {"microseconds", "1us"}, {"nanoseconds", "1ns"},
                                                  {"picoseconds", "1ps"},  {"femtoseconds", "1fs"}};
    *unit = (time_unit){0, 0};
    *counts = cell_is(name, "Sample in Buffer") || cell_is(name, "samples") ||
              cell_is(name, "sample") || cell_starts(name, "time unit:");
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

int find_time_column(const csv_row *row)
{
    time_unit unit;
    bool counts;
    for (int i = 0; i < row->count; i++)
        if (is_time_name(row->cells[i], &unit, &counts))
            return i;
    return -1;
}

static void read_time_column(csv_header *state)
{
    recording *file = state->file;
    csv_state *csv = state->csv;
    csv->time_column = find_time_column(&state->names);
    file->counts_samples = true;
    if (csv->time_column >= 0)
        is_time_name(state->names.cells[csv->time_column], &file->unit, &file->counts_samples);
    csv->whole_times = file->counts_samples || csv->tool == CSV_SIGROK;
    file->unit_missing = file->counts_samples
                             ? "the file counts samples, and has no sample rate\n"
                               "  Give the rate, as in --sample-rate 100MHz."
                             : "the time column has no unit\n"
                               "  Give the unit, as in --timescale 1us, or name the column "
                               "'Time [us]'.";
    if (csv->time_column >= 0 && cell_starts(state->names.cells[csv->time_column], "time unit:"))
        csv->tool = CSV_SIGNALTAP;
    if (csv->time_column < 0 && csv->tool != CSV_LITESCOPE)
        file->unit_missing =
            "no column is named as the time, and the file has no sample rate\n"
            "  Give the rate, as in --sample-rate 100MHz, if each row is a sample. "
            "Otherwise name the time column, as in 'Time [us]'.";
}

csv_radix radix_named(cell name)
{
    static const struct {
        const char *start;
        csv_radix radix;
    } known[] = {{"bin", RADIX_BINARY},  {"oct", RADIX_OCTAL},        {"hex", RADIX_HEX},
                 {"dec", RADIX_DECIMAL}, {"unsigned", RADIX_DECIMAL}, {"signed", RADIX_DECIMAL}};
    for (int i = 0; i < GB_COUNT(known); i++)
        if (cell_starts(name, known[i].start))
            return known[i].radix;
    return RADIX_TEXT;
}

/* SignalTap's "q[7..0]" becomes "q[7:0]". */
static void name_column(const csv_header *state, int index, gb_buffer *name)
{
    cell label = state->names.cells[index];
    if (label.length && !cell_is(label, "logic"))
        append_plain(name, label.text, label.length);
    else
        gb_append(name, "column%d", index + 1);
    char *range = strrchr(name->text, '['), *dots = range ? strstr(range, "..") : NULL;
    if (dots) {
        memmove(dots, dots + 1, strlen(dots));
        *dots = ':';
    }
}

/* The width in a name such as "data[7:0]"; 1 without a range, and 0 past the limit. */
static int width_in_name(const csv_header *state, int index)
{
    char name[MAX_NAME_BYTES + 16];
    gb_buffer text = gb_buffer_on(name, sizeof name);
    name_column(state, index, &text);
    size_t open;
    int left, right;
    if (!split_range(name, strlen(name), &open, &left, &right))
        return 1;
    long span = labs((long)left - right);
    return span < MAX_SIGNAL_BITS ? (int)span + 1 : 0;
}

static csv_column column_by_name(const csv_header *state, int index)
{
    for (const csv_group *group = state->groups; group < state->groups + state->group_count;
         group++)
        if (group->name && cell_is(state->names.cells[index], group->name))
            return (csv_column){-1, group->radix, group->width};
    if (state->csv->tool != CSV_VIVADO && state->csv->tool != CSV_SIGNALTAP)
        return (csv_column){-1, RADIX_LEVEL, 1};
    int width = width_in_name(state, index);
    if (state->csv->tool == CSV_VIVADO)
        return (csv_column){-1, RADIX_HEX, width};
    return (csv_column){-1, width == 1 ? RADIX_LEVEL : RADIX_TEXT, width};
}

/* ChipScoPy's row lacks the entry for its GAP column; all of its probes are hexadecimal. */
static bool read_radixes(csv_header *state)
{
    csv_state *csv = state->csv;
    for (int i = 0; i < csv->column_count; i++) {
        csv_radix radix = i < csv->row.count && i != csv->time_column
                              ? radix_named(csv->row.cells[i])
                              : RADIX_HEX;
        csv->columns[i] = (csv_column){-1, radix, width_in_name(state, i)};
    }
    return csv_next_row(state->file);
}

/* LiteScope's second row. */
static bool read_widths(csv_header *state)
{
    csv_state *csv = state->csv;
    for (int i = 0; i < csv->column_count; i++) {
        decimal number;
        wide_int width = 0;
        csv->columns[i] = (csv_column){-1, RADIX_TEXT, 1};
        if (i >= csv->row.count || !cell_number(csv->row.cells[i], &number))
            continue;
        if (!to_picoseconds(number, (time_unit){1, 1}, &width) || width < 1)
            return input_fail(&state->file->input, "LiteScope's row of widths is missing here");
        csv->columns[i] = (csv_column){-1, width == 1 ? RADIX_LEVEL : RADIX_BINARY,
                                       width <= MAX_SIGNAL_BITS ? (int)width : 0};
    }
    return csv_next_row(state->file);
}

/* WaveForms writes a bus as a decimal number, without saying which columns are buses. */
static void preview_buses(recording *file, const csv_row *row)
{
    csv_state *csv = file->state;
    decimal number;
    for (int i = 0; i < row->count; i++) {
        if (i == csv->time_column || cell_level(row->cells[i]) ||
            csv->columns[i].radix == RADIX_TEXT)
            continue;
        bool whole = cell_number(row->cells[i], &number) && number.exponent == 0;
        csv->columns[i].radix = whole ? RADIX_DECIMAL : RADIX_TEXT;
        csv->columns[i].width = whole ? 32 : 1;
    }
}

/* A column's first value tells levels from volts, remarks and a decoder's words. */
static signal_kind kind_of_column(csv_header *state, int index, const char *name)
{
    const csv_state *csv = state->csv;
    cell first = index < csv->row.count ? csv->row.cells[index] : (cell){"", 0};
    excerpt shown = excerpt_of(name, strlen(name));
    if (csv->columns[index].radix == RADIX_TEXT)
        reader_note(state->file, "The column '%s' is in a radix that is not read.", shown.text);
    else if (csv->columns[index].radix == RADIX_LEVEL && first.length && !cell_level(first))
        reader_note(state->file, "The column '%s' starts with '%s', which is no logic level.",
                    shown.text, excerpt_of(first.text, first.length).text);
    else
        return SIGNAL_WIRES;
    return SIGNAL_NO_LEVELS;
}

static bool add_column(csv_header *state, int index)
{
    char name[MAX_NAME_BYTES + 16];
    gb_buffer text = gb_buffer_on(name, sizeof name);
    name_column(state, index, &text);
    csv_column *column = &state->csv->columns[index];
    if (column->width == 0)
        return input_fail(&state->file->input, "the signal '%s' is wider than the limit of %d bits",
                          excerpt_of(name, strlen(name)).text, MAX_SIGNAL_BITS);
    column->trace =
        reader_add_trace(state->file, kind_of_column(state, index, name), column->width);
    return column->trace >= 0 && reader_add_signal(state->file, name, 0, column->trace);
}

/* Where sigrok labels its columns "logic", the names are in its comment. */
static void borrow_channel_names(csv_header *state)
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

/* Reads the rows that describe the columns, and leaves the first row of values waiting. */
static bool describe_columns(csv_header *state)
{
    recording *file = state->file;
    csv_state *csv = state->csv;
    csv->window_column = -1;
    for (int i = 0; i < csv->column_count; i++) {
        if (cell_is(state->names.cells[i], "Sample in Window")) {
            csv->window_column = i;
            csv->tool = CSV_VIVADO;
        }
    }
    for (int i = 0; i < csv->column_count; i++)
        csv->columns[i] = column_by_name(state, i);
    if (!csv->row_waits && !csv_next_row(file))
        return false;
    if (csv->tool == CSV_LITESCOPE)
        return read_widths(state);
    bool has_radixes = csv->time_column >= 0 && csv->time_column < csv->row.count &&
                       cell_starts(csv->row.cells[csv->time_column], "Radix");
    return !has_radixes || read_radixes(state);
}

static void preview_rows(csv_header *state)
{
    csv_state *csv = state->csv;
    csv_row *spare = malloc(sizeof *spare);
    csv->places = PLACES_UNSEEN;
    if (spare && csv->time_column >= 0)
        csv_preview(state->file, spare, csv_preview_time);
    if (spare && csv->time_column >= 0 && csv->tool == CSV_WAVEFORMS)
        csv_preview(state->file, spare, preview_buses);
    free(spare);
}

bool read_columns(csv_header *state)
{
    recording *file = state->file;
    csv_state *csv = state->csv;
    csv->column_count = state->names.count;
    read_time_column(state);
    borrow_channel_names(state);
    csv->row_waits = describe_columns(state);
    if (!csv->row_waits)
        return input_fail_whole(&file->input, "the file has a header, but no rows");
    preview_rows(state);
    file->doubles_samples = csv->tool == CSV_LITESCOPE;
    file->facts.origin = csv->tool >= CSV_VIVADO ? FROM_FPGA : FROM_BENCH;

    bool any_levels = false;
    for (int i = 0; i < csv->column_count; i++) {
        if (i == csv->time_column || i == csv->window_column)
            continue;
        if (!add_column(state, i))
            return false;
        any_levels |= file->traces[csv->columns[i].trace].kind == SIGNAL_WIRES;
    }
    return any_levels || input_fail(&file->input, "no column holds logic levels: this is an "
                                                  "oscilloscope's CSV, an analog export or an "
                                                  "analyser's decoded export" EXPORT_LEVELS);
}
