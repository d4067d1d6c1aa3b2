#include "command/recordings/reader.h"

#include <inttypes.h>
#include <stdlib.h>

enum { LOW = LEVEL_VALID, HIGH, FLOATING, UNKNOWN };

/* Verilog's four levels, and VHDL's weak and uninitialised ones. */
const unsigned char level_codes[256] = {
    ['0'] = LOW,     ['l'] = LOW,      ['L'] = LOW,      ['1'] = HIGH,    ['h'] = HIGH,
    ['H'] = HIGH,    ['z'] = FLOATING, ['Z'] = FLOATING, ['x'] = UNKNOWN, ['X'] = UNKNOWN,
    ['u'] = UNKNOWN, ['U'] = UNKNOWN,  ['w'] = UNKNOWN,  ['W'] = UNKNOWN, ['-'] = UNKNOWN};

void *reader_grow(recording *file, void *array, int count, size_t item_size)
{
    if (count >= MAX_SIGNALS) {
        input_fail(&file->input, "there are more signals than the limit of %d", MAX_SIGNALS);
        return NULL;
    }
    if (count & (count - 1))
        return array;
    array = realloc(array, (count ? 2 * (size_t)count : 1) * item_size);
    if (!array)
        input_fail(&file->input, "out of memory");
    return array;
}

int reader_add_trace(recording *file, signal_kind kind, int width)
{
    trace *traces = reader_grow(file, file->traces, file->trace_count, sizeof *traces);
    if (!traces)
        return -1;
    file->traces = traces;
    traces[file->trace_count] = (trace){.kind = kind, .width = width};
    return file->trace_count++;
}

/* Takes "[7:0]" off the name if it spans the signal. One wire of a bus keeps its "[3]". */
static void take_range(recorded_signal *signal)
{
    char *own = signal->name + signal->own_name;
    size_t open;
    int left, right;
    if (!split_range(own, strlen(own), &open, &left, &right))
        return;
    char *colon = strchr(own + open, ':');
    if (open == 0 || !colon || labs((long)left - right) + 1 != signal->width)
        return;
    if (left == right && left != 0) {
        memcpy(colon, "]", 2);
        return;
    }
    own[open] = '\0';
    signal->left = left;
    signal->right = right;
}

bool reader_add_signal(recording *file, const char *name, size_t own_name, int trace_index)
{
    size_t length = strlen(name);
    file->name_bytes += length;
    if (length > MAX_NAME_BYTES)
        return input_fail(&file->input, "the name '%s' is longer than the limit of %d bytes",
                          excerpt_of(name, length).text, MAX_NAME_BYTES);
    if (file->name_bytes > MAX_ALL_NAMES_BYTES)
        return input_fail(&file->input, "the signals' names pass the limit of %d bytes in all",
                          MAX_ALL_NAMES_BYTES);
    recorded_signal *all = reader_grow(file, file->signals, file->signal_count, sizeof *all);
    if (!all)
        return false;
    file->signals = all;
    const trace *values = &file->traces[trace_index];
    recorded_signal signal = {.name = strdup(name),
                              .own_name = own_name,
                              .kind = values->kind,
                              .width = values->width,
                              .left = values->width - 1,
                              .trace = trace_index};
    if (!signal.name)
        return input_fail(&file->input, "out of memory");
    take_range(&signal);
    all[file->signal_count++] = signal;
    return true;
}

static uint64_t mix(uint64_t hash, unsigned byte)
{
    hash = (hash + byte + 1) * 0x9E3779B97F4A7C15u;
    return hash ^ hash >> 32;
}

static void count_value(trace *to, uint64_t fingerprint)
{
    to->changes += to->has_value && (to->kind == SIGNAL_EVENT || fingerprint != to->fingerprint);
    to->fingerprint = fingerprint;
    to->has_value = true;
}

void reader_set_text(trace *to, const char *text, size_t length)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < length; i++)
        hash = mix(hash, (unsigned char)text[i]);
    count_value(to, hash);
}

static unsigned code_of(char digit)
{
    return level_codes[(unsigned char)digit];
}

/* What fills the bits to the left of a short value. */
static unsigned padding_for(char top_digit)
{
    return code_of(top_digit) == HIGH ? LOW : code_of(top_digit);
}

/* "b0011" and "b11" are one value, and so are "bxx1" and "bx1". */
static const char *count_levels(trace *to, const char *digits, size_t length)
{
    unsigned padding = padding_for(digits[0]);
    size_t first = 0;
    while (first < length && code_of(digits[first]) == padding)
        first++;
    uint64_t hash = mix(0, padding);
    unsigned valid = padding;
    uint64_t number = 0;
    for (size_t i = first; i < length; i++) {
        number = number << 1 | (code_of(digits[i]) & 1);
        hash = mix(hash, code_of(digits[i]));
        valid &= code_of(digits[i]);
    }
    to->single_steps += to->has_value && (number - to->number == 1 || to->number - number == 1);
    to->number = number;
    count_value(to, hash);
    return valid & LEVEL_VALID ? NULL : "has a digit that is no logic level";
}

static bool feed_tap(const tap *to, const char *digits, size_t length)
{
    unsigned padding = padding_for(digits[0]), valid = padding;
    uint64_t value = padding & 1 ? UINT64_MAX : 0, unknown = padding & 2 ? UINT64_MAX : 0;
    ptrdiff_t stop = (ptrdiff_t)length - to->from;
    ptrdiff_t at = stop > to->width ? stop - to->width : 0;
    for (; at < stop; at++) {
        unsigned code = code_of(digits[at]);
        value = value << 1 | (code & 1);
        unknown = unknown << 1 | (code >> 1 & 1);
        valid &= code;
    }
    tap_store(to, value, unknown);
    return valid & LEVEL_VALID;
}

const char *reader_set_levels(recording *file, trace *to, const char *digits, size_t length)
{
    if (length == 0)
        return "has no digits";
    for (; length > (size_t)to->width && length > 1; digits++, length--)
        if (code_of(digits[0]) != padding_for(digits[1]) && code_of(digits[0]) != LOW)
            return "has more bits than its signal";
    for (const tap *each = to->taps; each; each = each->next)
        if (!feed_tap(each, digits, length))
            return "has a digit that is no logic level";
    return file->counting ? count_levels(to, digits, length) : NULL;
}

bool reader_fail_time_limit(recording *file, const char *text, size_t length)
{
    return input_fail(&file->input,
                      "the time %s is past the limit of 53 days (2^62 ps)\n"
                      "  If the file's unit of time is wrong, give the right one with --timescale.",
                      excerpt_of(text, length).text);
}

void reader_note(recording *file, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    gb_add_line(file->facts.notes, sizeof file->facts.notes, format, arguments);
    va_end(arguments);
}

void reader_note_cut(recording *file)
{
    const text_input *input = &file->input;
    bool past_last_line = input->at == input->end && input->line > 1;
    reader_note(file, "The file is cut off at line %" PRIu64 "; its last instant was left out.",
                input->line - past_last_line);
}

void reader_note_last_gap(recording *file, gb_time start)
{
    if (file->timed)
        reader_note(file, "Nothing was recorded after the gap that starts at %s.",
                    gb_time_text(start).text);
}

/* A sample period counts in whole steps of the times that it was written in. Times to the
 * nanosecond have digits enough for any rule. */
void reader_settle_resolution(recording *file)
{
    time_unit period = file->facts.origin == FROM_FPGA ? (time_unit){0, 0} : file->sample_period;
    gb_time step = file->time_step ? file->time_step : 1;
    gb_time sample = period.per ? period.ps / period.per + (period.ps % period.per != 0) : 0;
    file->facts.few_digits = file->reader == &csv_reader && step > GB_NS(1) && step > sample;
    file->facts.resolution = file->facts.few_digits ? step : (sample + step - 1) / step * step;
}
