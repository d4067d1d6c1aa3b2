#include "chips/g1632/filter.h"
#include "chips/g1632/bus.h"
#include "chips/g1632/registers.h"

/* A host that stretches the low time this far may change SDA as late as it likes. */
#define STRETCHED_LOW GB_US(2)

static gb_time earlier(gb_time one, gb_time other)
{
    return one < other ? one : other;
}

static void timing_reset(buffer *b)
{
    b->timing = (buffer_timing){false, GB_NEVER, GB_NEVER, GB_NEVER, GB_NEVER, GB_NEVER, GB_NEVER};
}

static void time_rise(buffer *b)
{
    gb_model *model = &b->model;
    buffer_timing *t = &b->timing;
    gb_check_since(model, T_SCL, t->rose);
    gb_check_since(model, T_LOW, t->fell);
    gb_check_since(model, T_SU_DAT, t->last_change);
    if (t->first_change != GB_NEVER && model->now - t->fell < STRETCHED_LOW)
        gb_check(model, T_HD_DAT, (int64_t)(t->first_change - t->fell));
    gb_check_known(model, b->filter.sda_unknown ? SDA : 0, SDA);
    t->rose = model->now;
}

static void time_fall(buffer *b)
{
    buffer_timing *t = &b->timing;
    gb_check_since(&b->model, T_HIGH, t->rose);
    gb_check_since(&b->model, T_HD_STA, t->started);
    t->fell = b->model.now;
    t->started = t->first_change = t->last_change = GB_NEVER;
}

/* The rules hold from each START to its STOP, whoever is addressed: the chip has to follow a
 * transfer to know that it is for another. */
static void time_event(buffer *b, bus_event event)
{
    gb_model *model = &b->model;
    buffer_timing *t = &b->timing;
    if (event == START) {
        gb_check_since(model, T_SU_STA, t->rose);
        gb_check_since(model, T_BUF, t->stopped);
        timing_reset(b);
        t->in_transfer = true;
        t->started = model->now;
    } else if (event == STOP) {
        gb_check_since(model, T_SU_STO, t->rose);
        timing_reset(b);
        t->stopped = model->now;
    } else if (!t->in_transfer) {
        b->stray_clocks |= event == SCL_FELL;
    } else if (event == SCL_ROSE) {
        time_rise(b);
    } else if (event == SCL_FELL) {
        time_fall(b);
    } else {
        t->last_change = model->now;
        t->first_change = earlier(t->first_change, model->now);
    }
}

void gb_g1632_filter_reset(buffer *b)
{
    const gb_model *model = &b->model;
    b->filter = (buffer_filter){.lines = model->levels & (SCL | SDA),
                                .scl_due = GB_NEVER,
                                .sda_due = GB_NEVER,
                                .others = {0, model->levels, model->unknown}};
    timing_reset(b);
}

static void filter_line(buffer *b, const gb_step *step, uint64_t line, gb_time *due)
{
    if (!((step->before ^ step->after) & line))
        return;
    if (!((step->rose | step->fell) & line))
        b->filter.lines ^= line; /* its first known level */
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

void gb_g1632_step(gb_model *model, const gb_step *step)
{
    buffer *b = (buffer *)model;
    filter_line(b, step, SCL, &b->filter.scl_due);
    filter_line(b, step, SDA, &b->filter.sda_due);
    if (step->rose & SCL) {
        b->filter.sda_floated = step->floating_before & SDA;
        b->filter.sda_unknown = step->unknown_before & SDA;
    }
    /* While SCL is high, an unknown SDA could be a START or a STOP. */
    uint64_t watched = step->after & step->before & SCL ? SCL | SDA : SCL;
    if (b->timing.in_transfer && step->changed & watched)
        gb_check_known(model, step->unknown_after, step->changed & watched);
    if (step->changed & ~(uint64_t)(SCL | SDA))
        delay_others(b, step);
}

/* Timing is judged at the pin's own time, so that a finding points at the edge. */
static void dispatch(buffer *b, bus_event event)
{
    b->model.now -= FILTER_DELAY;
    time_event(b, event);
    b->model.now += FILTER_DELAY;
    gb_g1632_bus_event(b, event);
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

    if (clock && was_high)
        dispatch(b, SCL_FELL);
    if (data && was_high && !clock)
        dispatch(b, after & SDA ? STOP : START);
    else if (data)
        dispatch(b, DATA_CHANGED);
    if (b->model.resolution)
        filter->lines = after;
    if (clock && !was_high)
        dispatch(b, SCL_ROSE);
    filter->lines = after;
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
        while (others_due(filter) == due) {
            filter->others = filter->queue[filter->first];
            filter->first = (filter->first + 1) % DELAY_SLOTS;
            filter->count--;
        }
        gb_g1632_check_heat(b);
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
void gb_g1632_filter_flush(buffer *b)
{
    run_until(b, b->model.now + FILTER_DELAY);
    b->model.outputs_fresh = false;
}
