/* The value changes of a VCD. */
#include "command/recordings/vcd_quick.h"
#include "command/recordings/vcd_tools.h"
#include "support/hints.h"

#include <stdlib.h>

/* Whether the token just taken is the last thing in a file that has no final line feed. */
static bool at_loose_end(const text_input *input)
{
    return input->unterminated && input->at + 1 >= input->end;
}

/* Half an instant could show an edge without the changes that came with it. */
static bool end_cut_off(recording *file)
{
    vcd_state *vcd = file->state;
    reader_note_cut(file);
    vcd->touched = false;
    vcd->finished = true;
    return true;
}

static bool refuse(recording *file, const char *what, token word, const char *problem)
{
    if (at_loose_end(&file->input))
        return end_cut_off(file);
    return input_fail(&file->input, "%s'%s' %s", what, excerpt_of(word.text, word.length).text,
                      problem);
}

/* ---- Times ---- */

static bool parse_stamp(token word, decimal *stamp)
{
    uint64_t count = 0;
    size_t i = 1;
    for (; i < word.length && (unsigned char)(word.text[i] - '0') < 10; i++)
        count = count * 10 + (uint64_t)(word.text[i] - '0');
    *stamp = (decimal){.digits = count};
    if (i == word.length && i - 1 <= MAX_PLAIN_DIGITS)
        return i > 1;
    const char *end = word.text + word.length;
    return scan_decimal(word.text + 1, end, stamp) == end && !stamp->negative;
}

/* In billionths of the file's unit, which is finer than any fraction that a writer uses. */
static bool fine_count(decimal stamp, wide_int *count)
{
    return to_picoseconds(stamp, (time_unit){1000000000, 1}, count);
}

static bool is_before(decimal first, decimal second)
{
    if (first.exponent == second.exponent)
        return first.digits < second.digits;
    wide_int one = 0, other = 0;
    return fine_count(first, &one) && fine_count(second, &other) && one < other;
}

static bool convert_stamp(const recording *file, decimal stamp, gb_time *time)
{
    const vcd_state *vcd = file->state;
    if (stamp.exponent == 0 && stamp.digits <= vcd->last_exact_count) {
        *time = vcd_time_of(vcd, stamp.digits);
        return true;
    }
    wide_int ps = 0;
    if (!file->timed)
        return stamp.exponent == 0 || (fine_count(stamp, &ps) && ps / 1000000000 <= UINT64_MAX);
    if (!to_picoseconds(stamp, file->unit, &ps) || ps > GB_TIME_MAX)
        return false;
    *time = (gb_time)ps;
    return true;
}

static bool read_time(recording *file, token word, gb_time *time)
{
    vcd_state *vcd = file->state;
    decimal stamp;
    bool parsed = parse_stamp(word, &stamp);
    if (parsed && !is_before(stamp, vcd->stamp)) {
        vcd->stamp = stamp;
        return convert_stamp(file, stamp, time) ||
               reader_fail_time_limit(file, word.text, word.length);
    }
    if (at_loose_end(&file->input)) { /* the instant before it is whole */
        reader_note_cut(file);
        vcd->finished = true;
        return true;
    }
    return refuse(file, parsed ? "time runs backwards: " : "", word,
                  parsed ? "is earlier than the time before it" : "is no time");
}

/* ---- Values ---- */

static inline trace *find_trace(recording *file, token id)
{
    vcd_state *vcd = file->state;
    int index = vcd_ids_find(&vcd->ids, id.text, id.length);
    if (index < 0 && id.length) {
        refuse(file, "the identifier ", id, "has no $var");
        return NULL;
    }
    if (index < 0 || (at_loose_end(&file->input) && file->traces[index].taps &&
                      vcd_ids_extend(&vcd->ids, id.text, id.length))) {
        end_cut_off(file);
        return NULL;
    }
    return &file->traces[index];
}

static bool set_levels(recording *file, trace *to, token digits)
{
    vcd_state *vcd = file->state;
    if (vcd->paused || !(to->taps || file->counting))
        return true;
    if (to->kind == SIGNAL_NO_LEVELS) {
        reader_set_text(to, digits.text, digits.length);
        return true;
    }
    vcd->touched |= to->taps != NULL;
    const char *problem = reader_set_levels(file, to, digits.text, digits.length);
    return !problem || refuse(file, "the value ", digits, problem);
}

/* Takes the identifier after a value, and keeps the value if the window has to slide for it. */
static token id_after(recording *file, token *value)
{
    text_input *input = &file->input;
    vcd_state *vcd = file->state;
    if (input->at[0] != ' ' || (unsigned char)input->at[1] <= ' ') {
        free(vcd->held_value);
        value->text = vcd->held_value = strndup(value->text, value->length);
        if (!value->text) {
            input_fail(input, "out of memory");
            return (token){"", 0};
        }
    }
    return next_token(input);
}

static bool read_vector(recording *file, token value)
{
    if (value.length > 2 && value.text[0] == '0' && value.text[1] == 'b') /* PyMTL3's prefix */
        value = (token){value.text + 2, value.length - 2};
    trace *to = find_trace(file, id_after(file, &value));
    return to && set_levels(file, to, value);
}

static bool read_scalar(recording *file, token word)
{
    if (word.length == 1)
        return read_vector(file, word);
    trace *to = find_trace(file, (token){word.text + 1, word.length - 1});
    return to && set_levels(file, to, (token){word.text, 1});
}

static bool read_real_or_string(recording *file, token value)
{
    const vcd_state *vcd = file->state;
    bool is_port = value.text[0] == 'p';
    const char *next = file->input.at;
    /* Two strengths stand between a port's value and its identifier, except from fst2vcd. */
    if (is_port && next[0] == ' ' && next[1] >= '0' && next[1] <= '7' &&
        *end_of_token(file->input.at + 1) == ' ')
        return input_fail(&file->input, EXTENDED_VCD);
    trace *to = find_trace(file, id_after(file, &value));
    if (to && to->taps && is_port)
        return input_fail(&file->input, EXTENDED_VCD);
    if (to && to->taps)
        return refuse(file, "the value ", value, "is a number or text, where a pin needs levels");
    if (to && file->counting && !vcd->paused)
        reader_set_text(to, value.text, value.length);
    return to != NULL;
}

/* ---- Commands ---- */

static bool read_command(recording *file, token command)
{
    static const char *const around_values[] = {"$end", "$dumpvars", "$dumpall"};
    static const char *const declarations[] = {"$var", "$scope", "$timescale", "$enddefinitions"};
    vcd_state *vcd = file->state;
    if (token_is(command, "$dumpoff")) {
        vcd->paused_at = vcd->paused ? vcd->paused_at : vcd->now;
        vcd->paused = true;
        return true;
    }
    if (token_is(command, "$dumpon")) {
        if (vcd->paused && vcd->now > vcd->paused_at && !vcd->resumed) {
            file->facts.gap_start = vcd->paused_at;
            vcd->resumed = true;
        }
        vcd->paused = false;
        return true;
    }
    for (int i = 0; i < GB_COUNT(around_values); i++)
        if (token_is(command, around_values[i]))
            return true;
    for (int i = 0; i < GB_COUNT(declarations); i++)
        if (token_is(command, declarations[i]))
            return refuse(file, "", command, "comes after the header. Were two files joined?");
    uint64_t line = file->input.line;
    if (token_is(command, "$dumpports"))
        return input_fail(&file->input, EXTENDED_VCD);
    char text[128];
    gb_buffer words = gb_buffer_on(text, sizeof text);
    bool closed = vcd_append_words(&file->input, &words);
    file->facts.stopped_early |= vcd_remark_ends_dump(text);
    if (closed)
        return true;
    /* Over more than a line or two, it would hide the rest of the recording. */
    if (file->input.line <= line + 2)
        return end_cut_off(file);
    file->input.line = line;
    return input_fail(&file->input, "this command has no $end");
}

/* False if reading cannot go on. */
static inline bool read_token(recording *file, token word, gb_time *time)
{
    if (level_codes[(unsigned char)word.text[0]])
        return read_scalar(file, word);
    switch (word.text[0]) {
    case '#':
        return read_time(file, word, time);
    case 'b':
    case 'B':
        return read_vector(file, (token){word.text + 1, word.length - 1});
    case 'r':
    case 'R':
    case 's':
    case 'S':
    case 'p': /* a port, as fst2vcd writes it */
        return read_real_or_string(file, word);
    case '$':
        return read_command(file, word);
    default:
        return refuse(file, "", word, "is no time, value or command of a VCD");
    }
}

static recording_event close_instant(vcd_state *vcd, gb_time *time)
{
    recording_event event = vcd->resumed ? RECORDING_RESUMED : RECORDING_CHANGE;
    *time = vcd->now;
    vcd->touched = vcd->resumed = false;
    return event;
}

static void prepare_times(const recording *file, vcd_state *vcd)
{
    if (file->timed && file->unit.ps % file->unit.per == 0) {
        vcd->ps_per_count = file->unit.ps / file->unit.per;
        vcd->last_exact_count = GB_TIME_MAX / vcd->ps_per_count;
    } else if (file->timed && file->unit.ps == 1 && file->unit.per == 1000) {
        vcd->in_femtoseconds = true;
        vcd->last_exact_count = INT64_MAX;
    }
}

static bool may_read_quickly(const recording *file, const vcd_state *vcd)
{
    return vcd->last_exact_count && !(vcd->paused | file->counting | file->input.unterminated) &&
           vcd->stamp.exponent == 0;
}

/* Reads one token. True if that is a later time, which is then in `next`, with taps touched before
 * it. */
static GB_OUT_OF_LINE bool read_slowly(recording *file, vcd_state *vcd, gb_time *next)
{
    if (vcd->now == 0)
        prepare_times(file, vcd);
    *next = vcd->now;
    token word = next_token(&file->input);
    if (word.length == 0 && file->input.status.cut_short)
        end_cut_off(file);
    if (word.length == 0 || !read_token(file, word, next))
        vcd->finished = true;
    else if (*next != vcd->now && vcd->touched)
        return true;
    else
        vcd->now = *next;
    return false;
}

static recording_event next_instant(recording *file, gb_time *time)
{
    vcd_state *vcd = file->state;
    for (gb_time next = 0; !vcd->finished;) {
        if ((may_read_quickly(file, vcd) && vcd_read_quickly(file, vcd, &next)) ||
            read_slowly(file, vcd, &next)) {
            recording_event event = close_instant(vcd, time);
            vcd->now = next;
            return event;
        }
    }
    if (input_failed(&file->input))
        return RECORDING_FAILED;
    if (vcd->touched)
        return close_instant(vcd, time);
    *time = vcd->paused ? vcd->paused_at : vcd->now;
    if (vcd->paused)
        reader_note_last_gap(file, *time);
    return RECORDING_END;
}

static void release(void *state)
{
    vcd_state *vcd = state;
    vcd_ids_free(&vcd->ids);
    free(vcd->held_value);
    free(vcd);
}

const reader vcd_reader = {
    .read_header = vcd_read_header, .next = next_instant, .release = release};
