#include "chips/g1632/timing.h"

/* A host that stretches the low time this far may change SDA as late as it likes. */
#define STRETCHED_LOW GB_US(2)

#define SHORTEST_PULSE GB_NS(600) /* that the rules allow */

/* Assumed: SMBus takes a bus for free once both lines have been high for so long. */
#define LONG_REST GB_US(50)

/* SDA moves up to four times as it changes hands. Freeing a bus takes 9 clocks, or twice that. */
enum { MOST_SDA_MOVES = 5, MOST_STRAYS = 18 };

static void forget_intervals(buffer *b)
{
    b->timing.since =
        (buffer_intervals){GB_NEVER, GB_NEVER, GB_NEVER, GB_NEVER, GB_NEVER, GB_NEVER, 0};
}

static void hold_all(buffer *b)
{
    for (int rule = T_SCL; rule <= T_SU_STO; rule++)
        gb_hold(&b->model, rule, &b->timing.held[rule]);
}

void gb_g1632_timing_reset(buffer *b)
{
    b->timing = (buffer_timing){.last_edge = b->model.now};
    forget_intervals(b);
    hold_all(b);
}

/* That the chip is upset by the timing of other devices' transfers is only assumed. */
void gb_g1632_release_timing(buffer *b)
{
    for (int rule = T_SCL; rule <= T_SU_STO; rule++) {
        gb_tally *held = &b->timing.held[rule];
        if (b->bus.party == OURS) {
            gb_release(&b->model, held);
        } else if (held->result.count) {
            char text[64];
            gb_buffer why = gb_buffer_on(text, sizeof text);
            if (b->bus.party == THEIRS)
                gb_append(&why, ", but the transfer is to 0x%02X", b->bus.address);
            else
                gb_append(&why, ", but no whole address follows");
            gb_release_as_warning(&b->model, held, text);
        }
    }
}

static void check_between(buffer *b, int rule, gb_time from, gb_time to, bool ours)
{
    if (from == GB_NEVER)
        return;
    if (ours)
        gb_check(&b->model, rule, (int64_t)(to - from));
    else
        gb_tally_check(&b->model, &b->timing.held[rule], (int64_t)(to - from));
}

static void check_since(buffer *b, int rule, gb_time from)
{
    check_between(b, rule, from, b->model.now, b->bus.party == OURS);
}

static void time_rise(buffer *b)
{
    buffer_intervals *t = &b->timing.since;
    gb_time now = b->model.now;
    check_since(b, T_SCL, t->rose);
    check_since(b, T_LOW, t->fell);
    check_since(b, T_SU_DAT, t->last_change);
    if (t->first_change != GB_NEVER && now - t->fell < STRETCHED_LOW)
        check_between(b, T_HD_DAT, t->fell, t->first_change, b->bus.party == OURS);
    if (t->rose != GB_NEVER && now - t->rose > t->longest_period)
        t->longest_period = now - t->rose;
    t->rose = now;
}

static void time_fall(buffer *b)
{
    buffer_intervals *t = &b->timing.since;
    check_since(b, T_HIGH, t->rose);
    check_since(b, T_HD_STA, t->started);
    t->fell = b->model.now;
    t->started = t->first_change = t->last_change = GB_NEVER;
}

static void time_data(buffer *b)
{
    buffer_intervals *t = &b->timing.since;
    t->last_change = b->model.now;
    if (t->first_change == GB_NEVER)
        t->first_change = b->model.now;
}

/* A START's set-up and the free time before it belong to the transfer that it opens. */
static void time_start(buffer *b)
{
    buffer_intervals *t = &b->timing.since;
    gb_g1632_release_timing(b);
    hold_all(b);
    check_between(b, T_SU_STA, t->rose, b->model.now, false);
    check_between(b, T_BUF, t->stopped, b->model.now, false);
    forget_intervals(b);
    t->started = b->model.now;
}

static void time_stop(buffer *b)
{
    check_since(b, T_SU_STO, b->timing.since.rose);
    gb_g1632_release_timing(b);
    forget_intervals(b);
    b->timing.since.stopped = b->model.now;
}

/* A recording may begin inside a transfer, so clocks with no START count only once in step. */
static void watch_stray_clock(buffer *b)
{
    buffer_timing *t = &b->timing;
    b->seen.stray_clocks = true;
    t->in_step |= b->filter.lines & SDA && b->model.now - t->last_edge > LONG_REST;
    if (t->in_step && ++t->strays == MOST_STRAYS + 1)
        gb_expect(&b->model, STUCK_PIN, false,
                  "SCL pulses over %d times with no START, and SDA is %s: that traffic is lost",
                  MOST_STRAYS,
                  b->model.unknown & SDA  ? "X"
                  : b->filter.lines & SDA ? "high"
                                          : "low");
}

static void watch_samples(buffer *b)
{
    gb_time phase = b->model.now - b->timing.last_clock_edge, sample = b->model.resolution;
    b->seen.coarse |= b->bus.phase != IDLE && sample > SHORTEST_PULSE && phase <= 2 * sample;
    b->timing.last_clock_edge = b->model.now;
}

static void watch_lines(buffer *b, bus_event event)
{
    buffer_timing *t = &b->timing;
    bool clock = event == SCL_ROSE || event == SCL_FELL;
    *(clock ? &b->seen.scl_edges : &b->seen.sda_edges) += 1;
    if (clock)
        watch_samples(b);
    t->sda_moves = clock ? 0 : t->sda_moves + 1;
    if (t->sda_moves == MOST_SDA_MOVES + 1)
        gb_expect(&b->model, STUCK_PIN, false,
                  "SDA changes over %d times while SCL stays %s: that traffic is lost",
                  MOST_SDA_MOVES,
                  b->model.unknown & SCL  ? "X"
                  : b->filter.lines & SCL ? "high"
                                          : "low");
    if (event == START || event == STOP) {
        t->in_step = true;
        t->strays = 0;
    } else if (event == SCL_FELL && b->bus.phase == IDLE) {
        watch_stray_clock(b);
    }
    t->last_edge = b->model.now;
}

void gb_g1632_time_event(buffer *b, bus_event event)
{
    watch_lines(b, event);
    if (event == START)
        time_start(b);
    else if (event == STOP)
        time_stop(b);
    else if (b->bus.phase == IDLE)
        return;
    else if (event == SCL_ROSE)
        time_rise(b);
    else if (event == SCL_FELL)
        time_fall(b);
    else
        time_data(b);
}
