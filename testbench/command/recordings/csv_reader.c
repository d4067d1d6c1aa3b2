/* The rows of a CSV file. */
#include "command/recordings/csv_reader.h"

#include <ctype.h>
#include <stdlib.h>

enum { MAX_CELL_BITS = 8192 };

static bool refuse_cell(recording *file, int column, const char *problem)
{
    const csv_state *csv = file->state;
    cell text = csv->row.cells[column];
    return input_fail(&file->input, "'%s' in column %d %s", excerpt_of(text.text, text.length).text,
                      column + 1, problem);
}

/* ---- Times ---- */

/* sigrok's time column is in the largest of s, ms, us... that is no longer than a sample. Up to
 * libsigrok 0.5 it starts at one sample, and adds a period that was rounded down to that unit. */
static void choose_unit(recording *file)
{
    const csv_state *csv = file->state;
    time_unit sample = file->sample_period;
    decimal first;
    if (!csv->from_sigrok || file->counts_samples || !sample.per ||
        csv->time_column >= csv->row.count ||
        !cell_number(csv->row.cells[csv->time_column], &first))
        return;
    uint64_t unit = GB_MS(1000), period = sample.ps / sample.per;
    while (unit > period && unit > 1)
        unit /= 1000;
    if (file->unit.per && time_of(file->unit) != unit)
        return;
    file->unit = (time_unit){unit, 1};
    uint64_t step = period / unit, per;
    if (step && first.digits == step && !__builtin_mul_overflow(sample.per, step, &per))
        file->unit = (time_unit){sample.ps, per};
}

/* A count with a fraction is a number in groups, such as 25.000, or is not a count. */
static bool cell_count(cell text, decimal *count)
{
    return cell_number(text, count) &&
           (count->exponent >= 0 || (count->exponent == -1 && count->digits % 10 == 0) ||
            (count->exponent == -2 && count->digits % 100 == 0));
}

/* "2,500" or "2.500". A writer that gave an earlier time no fraction at all would not pad this one
 * with zeros, so the mark may well be a spreadsheet's separator of thousands. */
static bool may_be_in_thousands(const csv_state *csv, cell text, decimal number)
{
    if (!csv->saw_whole_time || number.exponent != -3 || number.digits < 1000 ||
        number.digits >= 1000000 || number.digits % 10 != 0)
        return false;
    char mark = text.text[text.length - 4];
    return mark == ',' || mark == '.';
}

static bool read_stamp(recording *file, wide_int *stamp, bool *is_date)
{
    csv_state *csv = file->state;
    time_unit unit = file->timed ? file->unit : (time_unit){csv->whole_times ? 1 : GB_MS(1000), 1};
    decimal count = {.digits = csv->rows};
    cell text = {"of this row", strlen("of this row")};
    if (csv->time_column >= 0) {
        text = csv->row.cells[csv->time_column];
        *is_date = parse_iso_time(text.text, text.text + text.length, stamp);
        if (*is_date)
            return true;
        if (!(csv->whole_times ? cell_count(text, &count) : cell_number(text, &count)))
            return refuse_cell(file, csv->time_column,
                               csv->whole_times ? "is no whole number" : "is no time");
        if (may_be_in_thousands(csv, text, count))
            return refuse_cell(file, csv->time_column,
                               "may be in thousands or have a fraction\n"
                               "  Save the times without separators of thousands, or all with the "
                               "same number of decimals.");
        csv->saw_whole_time |= count.exponent == 0;
    }
    return to_picoseconds(count, unit, stamp) ||
           reader_fail_time_limit(file, text.text, text.length);
}

static void choose_origin(recording *file, wide_int first, bool is_date)
{
    csv_state *csv = file->state;
    bool one_sample_in = csv->from_sigrok && first == recording_resolution(file);
    csv->previous = first;
    if (first < 0 || is_date || one_sample_in)
        csv->origin = first;
    if ((first < 0 || is_date) && file->timed)
        reader_note(file, "Times are counted from the file's first row.");
}

static bool check_window(recording *file)
{
    csv_state *csv = file->state;
    decimal count;
    if (csv->window_column < 0 || !cell_count(csv->row.cells[csv->window_column], &count))
        return true;
    bool restarted = file->timed && count.digits < csv->previous_in_window;
    csv->previous_in_window = count.digits;
    return !restarted || input_fail(&file->input, "a second capture window starts here, after a "
                                                  "gap of unknown length\n"
                                                  "  Capture one window, or split the file here.");
}

/* Times under a name that is not known look like one more channel, which nothing taps. Rows would
 * then count as samples, and every interval would be wrong. sigrok adds analog channels instead. */
static bool check_row_is_sample(recording *file)
{
    const csv_state *csv = file->state;
    for (int i = 0; i < csv->column_count && !csv->from_sigrok; i++)
        if (csv->columns[i].radix == RADIX_LEVEL && !cell_level(csv->row.cells[i]))
            return refuse_cell(file, i,
                               "is no logic level (0, 1, X or Z)\n"
                               "  If the column holds times, name it so, as in 'Time [us]'.");
    return true;
}

static bool read_time(recording *file)
{
    csv_state *csv = file->state;
    wide_int stamp = 0;
    bool is_date = false;
    if ((csv->time_column < 0 && !check_row_is_sample(file)) || !read_stamp(file, &stamp, &is_date))
        return false;
    if (csv->rows++ == 0)
        choose_origin(file, stamp, is_date);
    if (stamp < csv->previous)
        return refuse_cell(file, csv->time_column,
                           "is earlier than the row before: time runs backwards");
    csv->previous = stamp;
    if (file->timed && stamp - csv->origin > GB_TIME_MAX)
        return reader_fail_time_limit(file, "of this row", strlen("of this row"));
    csv->now = file->timed ? (gb_time)(stamp - csv->origin) : 0;
    return check_window(file);
}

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

static size_t digits_of(cell text, csv_radix radix, int width, char *digits)
{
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
            return refuse_cell(file, i,
                               column->radix == RADIX_LEVEL
                                   ? "is no logic level (0, 1, X or Z)"
                                   : "is no value of that column's width and radix");
        const char *problem = reader_set_levels(file, to, digits, length);
        if (problem)
            return refuse_cell(file, i, problem);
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
    if (csv->row_timed)
        return true;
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
    csv->row_timed = read_time(file);
    return csv->row_timed;
}

static recording_event next_instant(recording *file, gb_time *time)
{
    csv_state *csv = file->state;
    bool found = load_row(file);
    *time = csv->now;
    for (bool more = found; more && csv->now == *time; more = load_row(file)) {
        csv->row_timed = false;
        if (!apply_row(file))
            break;
    }
    if (input_failed(&file->input))
        return RECORDING_FAILED;
    return found ? RECORDING_CHANGE : RECORDING_END;
}

const reader csv_reader = {.read_header = csv_read_header,
                           .choose_unit = choose_unit,
                           .next = next_instant,
                           .release = free};
