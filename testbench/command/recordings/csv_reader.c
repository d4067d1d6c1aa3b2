/* The values in the rows of a CSV file, and the gaps between them. */
#include "command/recordings/csv_reader.h"

#include <ctype.h>
#include <stdlib.h>

enum { MAX_CELL_BITS = 8192 };

/* ---- Values. Each writes VCD digits, and returns how many: 0 for a cell that is no number. ----
 */

static size_t digits_from_groups(cell text, int bits_per_digit, char *digits)
{
    static const char hex[] = "0123456789abcdef";
    size_t used = 0;
    for (size_t i = 0; i < text.length; i++) {
        char c = (char)tolower((unsigned char)text.text[i]);
        const char *found = memchr(hex, c, (size_t)1 << bits_per_digit);
        if ((!found && c != 'x' && c != 'z') || used + (size_t)bits_per_digit > MAX_CELL_BITS)
            return 0;
        for (int bit = bits_per_digit - 1; bit >= 0; bit--)
            digits[used++] = (char)(found ? '0' + ((found - hex) >> bit & 1) : c);
    }
    return used;
}

static size_t digits_from_decimal(cell text, int width, char *digits)
{
    decimal number;
    if (!cell_number(text, &number) || number.exponent != 0 || width > MAX_CELL_BITS ||
        (width < 64 && number.digits >> width))
        return 0;
    wide_int value = number.negative ? -(wide_int)number.digits : number.digits;
    for (int bit = 0; bit < width; bit++)
        digits[width - 1 - bit] = (char)('0' + (value >> (bit < 64 ? bit : 64) & 1));
    return (size_t)width;
}

static bool is_all_x(cell text)
{
    for (size_t i = 0; i < text.length; i++)
        if (text.text[i] != 'X' && text.text[i] != 'x')
            return false;
    return text.length > 0;
}

static size_t digits_of(cell text, csv_radix radix, int width, char *digits)
{
    if (is_all_x(text))
        return digits_from_groups((cell){"x", 1}, 1, digits);
    switch (radix) {
    case RADIX_BINARY:
        return digits_from_groups(text, 1, digits);
    case RADIX_OCTAL:
        return digits_from_groups(text, 3, digits);
    case RADIX_HEX:
        if (cell_starts(text, "0x") && text.length > 2 && text.length > ((size_t)width + 3) / 4)
            text = (cell){text.text + 2, text.length - 2};
        return digits_from_groups(text, 4, digits);
    case RADIX_DECIMAL:
        return digits_from_decimal(text, width, digits);
    default:
        digits[0] = cell_level(text);
        return digits[0] != '\0';
    }
}

static bool refuse_value(recording *file, int column)
{
    const csv_state *csv = file->state;
    decimal number;
    if (csv->columns[column].radix != RADIX_LEVEL)
        return csv_refuse_cell(file, column, "is no value of that column's width and radix");
    bool like_volts = cell_number(csv->row.cells[column], &number) && number.exponent < 0;
    return csv_refuse_cell(file, column,
                           like_volts ? "is no logic level (0, 1, X or Z)\n" VOLTS_ADVICE
                                      : "is no logic level (0, 1, X or Z)");
}

static bool apply_row(recording *file)
{
    const csv_state *csv = file->state;
    for (int i = 0; i < csv->column_count; i++) {
        const csv_column *column = &csv->columns[i];
        trace *to = column->trace < 0 ? NULL : &file->traces[column->trace];
        cell text = csv->row.cells[i];
        if (!to || !(to->taps || file->counting))
            continue;
        if (to->kind == SIGNAL_NO_LEVELS) {
            reader_set_text(to, text.text, text.length);
            continue;
        }
        char digits[MAX_CELL_BITS];
        size_t length = digits_of(text, column->radix, to->width, digits);
        if (length == 0)
            return refuse_value(file, i);
        const char *problem = reader_set_levels(file, to, digits, length);
        if (problem)
            return csv_refuse_cell(file, i, problem);
    }
    return true;
}

/* ---- Rows ---- */

/* Only the last line can be cut: it lacks cells, or digits of a value that has a fixed length. */
static bool is_cut(const recording *file)
{
    const csv_state *csv = file->state;
    int last = csv->column_count - 1;
    if (!file->input.unterminated || file->input.at + 1 < file->input.end)
        return false;
    return csv->row.count <= last || (csv->columns[last].radix != RADIX_LEVEL &&
                                      csv->row.cells[last].length < csv->last_cell_length &&
                                      csv->columns[last].radix != RADIX_DECIMAL);
}

static bool holds_no_levels(const recording *file, int column)
{
    int index = ((const csv_state *)file->state)->columns[column].trace;
    return index >= 0 && file->traces[index].kind == SIGNAL_NO_LEVELS;
}

/* Leaves a whole row in `row`, and its time in `now`. False at the end, and on failure. */
static bool load_row(recording *file)
{
    csv_state *csv = file->state;
    if (csv->finished)
        return false;
    bool found = csv->row_waits || csv_next_row(file);
    csv->row_waits = false;
    csv->finished = !found || is_cut(file);
    if (csv->finished && (found || file->input.status.cut_short))
        reader_note_cut(file);
    if (csv->finished)
        return false;
    while (csv->row.count < csv->column_count && holds_no_levels(file, csv->row.count))
        csv->row.cells[csv->row.count++] = (cell){"", 0};
    if (csv->row.count != csv->column_count)
        return input_fail(&file->input, "the row has %d values, and the header has %d",
                          csv->row.count, csv->column_count);
    csv->last_cell_length = csv->row.cells[csv->column_count - 1].length;
    return csv_read_time(file);
}

/* No probe can see an X, so on a wire in use it marks a stretch that was not captured. */
static bool is_gap(const recording *file)
{
    const csv_state *csv = file->state;
    bool blank_first_row = csv->tool == CSV_SIGNALTAP && csv->rows == 1;
    for (int i = 0; i < csv->column_count; i++) {
        int index = csv->columns[i].trace;
        if (index >= 0 && (file->traces[index].taps || blank_first_row) &&
            is_all_x(csv->row.cells[i]))
            return true;
    }
    return false;
}

static uint64_t hash_of_values(const recording *file)
{
    const csv_state *csv = file->state;
    uint64_t hash = 0;
    for (int i = 0; i < csv->column_count; i++) {
        cell text = csv->row.cells[i];
        if (csv->columns[i].trace >= 0 && !holds_no_levels(file, i))
            for (size_t k = 0; k < text.length; k++)
                hash = (hash + (unsigned char)text.text[k] + 1) * 0x9E3779B97F4A7C15u;
    }
    return hash;
}

static void begin_gap(recording *file, gb_time start)
{
    csv_state *csv = file->state;
    file->facts.gap_start = csv->in_gap ? file->facts.gap_start : start;
    csv->in_gap = true;
}

static recording_event next_instant(recording *file, gb_time *time)
{
    csv_state *csv = file->state;
    while (load_row(file)) {
        if (csv->new_window)
            begin_gap(file, csv->given_at);
        if (is_gap(file)) {
            begin_gap(file, csv->now);
            continue;
        }
        uint64_t values = hash_of_values(file);
        bool same_time = file->timed && csv->started && csv->now == csv->given_at;
        if (same_time && values == csv->given)
            continue;
        if (same_time)
            input_fail(
                &file->input,
                "this row has the time of the row before, but other levels: the times were "
                "rounded, as a spreadsheet does\n"
                "  Use the analyser's own export, or save the times with all of their digits.");
        if (same_time || !apply_row(file))
            break;
        recording_event event = csv->in_gap ? RECORDING_RESUMED : RECORDING_CHANGE;
        csv->given = values;
        *time = csv->given_at = csv->now;
        csv->started = true;
        csv->in_gap = false;
        return event;
    }
    if (input_failed(&file->input))
        return RECORDING_FAILED;
    *time = csv->in_gap ? file->facts.gap_start : csv->now;
    if (csv->in_gap)
        reader_note_last_gap(file, *time);
    return RECORDING_END;
}

const reader csv_reader = {.read_header = csv_read_header,
                           .choose_unit = csv_choose_unit,
                           .next = next_instant,
                           .release = free};
