#include "chips/g1632/filter.h"
#include "chips/g1632/bus.h"
#include "chips/g1632/framing.h"
#include "chips/g1632/registers.h"
#include "chips/g1632/timing.h"

#define OUTPUT_TIME GB_US(8) /* T_D */

void gb_g1632_filter_reset(buffer *b)
{
    const gb_model *model = &b->model;
    b->filter = (buffer_filter){.lines = model->levels & (SCL | SDA),
                                .began = model->now,
                                .scl_due = GB_NEVER,
                                .sda_due = GB_NEVER,
                                .others = {0, model->levels, model->unknown}};
    gb_g1632_timing_reset(b);
}

static void follow_codes(buffer *b, gb_time delay)
{
    for (int i = 0; i < CHANNELS; i++) {
        int code = buffer_output_code(b, i);
        if (code != b->filter.codes[i])
            gb_delay_output(&b->model, GB_G1632_OUT1 + i, GB_BITS(0, 10), delay);
        b->filter.codes[i] = code;
    }
}

void gb_g1632_settle_codes(buffer *b)
{
    follow_codes(b, 0);
}

/* A line's first known level is no edge. But SDA that leaves X for 0 long after the start may be a
 * START, from a host that drove nothing before it. */
static bool is_edge(const buffer *b, const gb_step *step, uint64_t line)
{
    return (step->rose | step->fell) & line || b->model.now - b->filter.began > GB_START_UP;
}

static void filter_line(buffer *b, const gb_step *step, uint64_t line, gb_time *due)
{
    if (!((step->before ^ step->after) & line))
        return;
    if (!is_edge(b, step, line))
        b->filter.lines ^= line;
    b->seen.spikes += *due != GB_NEVER;
    *due = (step->after ^ b->filter.lines) & line ? b->model.now + FILTER_DELAY : GB_NEVER;
}

/* Should the queue ever fill, the newest levels replace those before them. */
static void delay_others(buffer *b, const gb_step *step)
{
    buffer_filter *filter = &b->filter;
    filter->count += filter->count < DELAY_SLOTS;
    filter->queue[(filter->first + filter->count - 1) % DELAY_SLOTS] =
        (delayed_levels){b->model.now + FILTER_DELAY, step->after, step->unknown_after};
}

/* An unknown SCL could be a clock. While SCL is high, an unknown SDA could be a START or a STOP. */
static void watch_unknown(buffer *b, const gb_step *step, uint64_t own)
{
    uint64_t watched = step->changed & (step->after & step->before & SCL ? SCL | SDA : SCL) & ~own;
    uint64_t unknown = watched & step->unknown_after;
    if (b->bus.party == THEIRS && unknown)
        gb_suspect(&b->model, GB_UNKNOWN_LEVEL, false, "%s is X in a transfer to 0x%02X",
                   unknown & SCL ? "scl" : "sda", b->bus.address);
    else if (b->bus.phase != IDLE && watched)
        gb_check_known(&b->model, unknown, watched);
}

/* A test of firmware may echo the chip's level onto SDA only when it next sets a pin, so that the
 * chip's X ends as SCL rises. An X that outlasts the rise is a second driver's. */
static void follow_sda(buffer *b, const gb_step *step, bool own)
{
    buffer_filter *filter = &b->filter;
    bool unknown = step->unknown_after & SDA;
    bool with_the_rise = step->after & SCL && filter->scl_due == b->model.now + FILTER_DELAY;
    filter->sda_is_own = own;
    filter->sda_is_echo = filter->own_x && !unknown;
    filter->own_x = own && unknown;
    if (filter->sda_is_echo && with_the_rise)
        filter->sample.unknown = false;
}

void gb_g1632_step(gb_model *model, const gb_step *step)
{
    buffer *b = (buffer *)model;
    buffer_filter *filter = &b->filter;
    uint64_t own = gb_settling(model, GB_G1632_SDA) ? SDA : 0;
    filter_line(b, step, SCL, &filter->scl_due);
    filter_line(b, step, SDA, &filter->sda_due);

    if (step->rose & SCL && filter->scl_due != GB_NEVER)
        filter->sample = (buffer_sample){.floated = step->floating_before & SDA,
                                         .unknown = step->unknown_before & SDA & ~own,
                                         .too_soon = model->now + model->resolution <
                                                     filter->scl_fell + ANSWER_TIME};
    if (step->changed & SDA)
        follow_sda(b, step, own);
    if (step->fell & SDA && step->after & SCL && step->floating_before & SDA)
        b->seen.floats = true;
    watch_unknown(b, step, own);
    if (step->changed & ~(uint64_t)(SCL | SDA))
        delay_others(b, step);
}

/* Timing is judged at the pin's own time, so that a finding points at the edge. */
static void dispatch(buffer *b, bus_event event)
{
    bus_party party = b->bus.party;
    if ((event == START || event == STOP) && !gb_g1632_frame_ends(b, event))
        return;
    b->model.now -= FILTER_DELAY;
    gb_g1632_time_event(b, event);
    b->model.now += FILTER_DELAY;
    gb_g1632_bus_event(b, event);
    if (party != b->bus.party && b->bus.party == OURS)
        gb_g1632_release_timing(b);
}

/* SDA changing together with SCL counts as changing while SCL is low. A rise then samples the old
 * level, unless the recording is sampled: there the change will have come first. */
static void take_lines(buffer *b)
{
    buffer_filter *filter = &b->filter;
    bool clock = filter->scl_due == b->model.now, data = filter->sda_due == b->model.now;
    bool was_high = filter->lines & SCL;
    uint64_t after = filter->lines ^ (clock ? SCL : 0) ^ (data ? SDA : 0);
    filter->scl_due = clock ? GB_NEVER : filter->scl_due;
    filter->sda_due = data ? GB_NEVER : filter->sda_due;

    if (clock && was_high) {
        filter->scl_fell = b->model.now - FILTER_DELAY;
        dispatch(b, SCL_FELL);
    }
    if (data && was_high && !clock && !filter->sda_is_own)
        dispatch(b, after & SDA ? STOP : START);
    else if (data && (clock || !was_high) && !filter->sda_is_echo)
        dispatch(b, DATA_CHANGED);
    if (clock && !was_high) {
        filter->sample.high =
            (b->model.resolution || filter->sda_is_echo ? after : filter->lines) & SDA;
        dispatch(b, SCL_ROSE);
    }
    filter->lines = after;
}

static gb_time earlier(gb_time one, gb_time other)
{
    return one < other ? one : other;
}

static gb_time others_due(const buffer_filter *filter)
{
    return filter->count ? filter->queue[filter->first].due : GB_NEVER;
}

static gb_time next_due(const buffer *b)
{
    return earlier(earlier(b->filter.scl_due, b->filter.sda_due),
                   earlier(others_due(&b->filter), b->registers.job_ends));
}

static void take_others(buffer *b)
{
    buffer_filter *filter = &b->filter;
    delayed_levels before = filter->others;
    filter->others = filter->queue[filter->first];
    filter->first = (filter->first + 1) % DELAY_SLOTS;
    filter->count--;
    if (((before.levels ^ filter->others.levels) | (before.unknown ^ filter->others.unknown)) &
        BANK_SEL)
        gb_g1632_judge_shown_bank(b);
}

/* The model's clock visits each instant, which dates the findings and transactions. */
static void run_until(buffer *b, gb_time end)
{
    buffer_filter *filter = &b->filter;
    gb_time now = b->model.now;
    for (gb_time due = next_due(b); due <= end; due = next_due(b)) {
        b->model.now = due;
        take_lines(b);
        if (b->registers.job_ends == due)
            gb_g1632_end_job(b);
        while (others_due(filter) == due)
            take_others(b);
        gb_g1632_check_heat(b);
        if (b->model.output_delays)
            follow_codes(b, OUTPUT_TIME - FILTER_DELAY);
    }
    b->model.now = now;
}

void gb_g1632_advance(gb_model *model)
{
    run_until((buffer *)model, model->now);
}

gb_time gb_g1632_next_change(gb_model *model)
{
    return next_due((buffer *)model);
}

/* Many recordings end on their last STOP, whose level may be taken to hold. */
void gb_g1632_flush(gb_model *model)
{
    run_until((buffer *)model, model->now + FILTER_DELAY);
    model->outputs_fresh = false;
}
