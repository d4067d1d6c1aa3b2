/* The time of a CSV file's row, and how far it can be trusted. */
#include "command/recordings/csv_reader.h"

/* sigrok's time column is in the largest of s, ms, us... that is no longer than a sample. Up to
 * libsigrok 0.5 it starts at one sample, and adds a period that was rounded down to that unit. */
void csv_choose_unit(recording *file)
{
    const csv_state *csv = file->state;
    time_unit sample = file->sample_period;
    decimal first;
    if (csv->tool != CSV_SIGROK || file->counts_samples || !sample.per ||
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

/* -1 for a bare 0, which says nothing about the format. */
static int places_of(cell text)
{
    size_t at = 0, digits = 0;
    while (at < text.length && text.text[at] != '.' && text.text[at] != ',')
        at++;
    while (++at < text.length && text.text[at] >= '0' && text.text[at] <= '9')
        digits++;
    return cell_is(text, "0") ? -1 : (int)digits;
}

static void compare_places(csv_state *csv, cell text)
{
    int places = places_of(text);
    if (places >= 0)
        csv->places = csv->places == PLACES_UNSEEN || csv->places == places ? places : PLACES_VARY;
}

void csv_preview_time(recording *file, const csv_row *row)
{
    csv_state *csv = file->state;
    compare_places(csv, row->cells[csv->time_column]);
}

/* Times that all have as many places were rounded to them. Where the places vary, the writer only
 * dropped zeros, and the times are taken as good to a nanosecond. */
static void follow_digits(recording *file, cell text, int exponent, time_unit unit)
{
    csv_state *csv = file->state;
    wide_int step = 0;
    if (!file->timed || csv->whole_times)
        return;
    if (csv->places != PLACES_VARY)
        compare_places(csv, text);
    if (csv->places < 0)
        step = GB_NS(1);
    else if (!to_picoseconds((decimal){.digits = 1, .exponent = exponent}, unit, &step) ||
             step <= file->time_step || step > GB_TIME_MAX)
        return;
    if (step == file->time_step)
        return;
    file->time_step = (gb_time)step;
    reader_settle_resolution(file);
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
        if (*is_date) {
            follow_digits(file, text, -places_of(text), (time_unit){GB_MS(1000), 1});
            return true;
        }
        if (!(csv->whole_times ? cell_count(text, &count) : cell_number(text, &count)))
            return csv_refuse_cell(file, csv->time_column,
                                   csv->whole_times ? "is no whole number" : "is no time");
        if (may_be_in_thousands(csv, text, count))
            return csv_refuse_cell(
                file, csv->time_column,
                "may be in thousands or have a fraction\n"
                "  Save the times without separators of thousands, or all with the "
                "same number of decimals.");
        csv->saw_whole_time |= count.exponent == 0;
        if (count.digits)
            follow_digits(file, text, count.exponent, unit);
    }
    return to_picoseconds(count, unit, stamp) ||
           reader_fail_time_limit(file, text.text, text.length);
}

static void choose_origin(recording *file, wide_int first, bool is_date)
{
    csv_state *csv = file->state;
    bool one_sample_in = csv->tool == CSV_SIGROK && first == time_of(file->sample_period);
    csv->previous = first;
    if (first < 0 || is_date || one_sample_in)
        csv->origin = first;
    if ((first < 0 || is_date) && file->timed)
        reader_note(file, "Times are counted from the file's first row.");
}

static void follow_window(csv_state *csv)
{
    decimal count;
    if (csv->window_column < 0 || !cell_count(csv->row.cells[csv->window_column], &count))
        return;
    csv->new_window = csv->rows > 1 && count.digits <= csv->previous_in_window;
    csv->previous_in_window = count.digits;
}

/* SignalTap writes every sample. A larger step would be in some unit of time, not in samples. */
static bool check_single_step(recording *file, wide_int stamp)
{
    const csv_state *csv = file->state;
    return csv->tool != CSV_SIGNALTAP || !file->timed || !file->counts_samples ||
           2 * (stamp - csv->previous) <= 3 * (wide_int)time_of(file->unit) ||
           csv_refuse_cell(
               file, csv->time_column,
               "is not the next sample\n"
               "  If the column holds true times, give their unit, as in --timescale 1ns.");
}

/* Times under a name that is not known look like one more channel, which nothing taps. Rows would
 * then count as samples, and every interval would be wrong. sigrok adds analog channels instead. */
static bool check_row_is_sample(recording *file)
{
    const csv_state *csv = file->state;
    for (int i = 0; i < csv->column_count && csv->tool != CSV_SIGROK; i++)
        if (csv->columns[i].radix == RADIX_LEVEL && !cell_level(csv->row.cells[i]))
            return csv_refuse_cell(file, i,
                                   "is no logic level (0, 1, X or Z)\n"
                                   "  If the column holds times, name it so, as in 'Time [us]'.");
    return true;
}

bool csv_read_time(recording *file)
{
    csv_state *csv = file->state;
    wide_int stamp = 0;
    bool is_date = false;
    if ((csv->time_column < 0 && !check_row_is_sample(file)) || !read_stamp(file, &stamp, &is_date))
        return false;
    if (csv->rows++ == 0)
        choose_origin(file, stamp, is_date);
    if (stamp < csv->previous)
        return csv_refuse_cell(file, csv->time_column,
                               "is earlier than the row before: time runs backwards");
    if (!check_single_step(file, stamp))
        return false;
    csv->previous = stamp;
    if (file->timed && stamp - csv->origin > GB_TIME_MAX)
        return reader_fail_time_limit(file, "of this row", strlen("of this row"));
    csv->now = file->timed ? (gb_time)(stamp - csv->origin) : 0;
    follow_window(csv);
    return true;
}
