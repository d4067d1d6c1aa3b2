#include "chips/hd43160/busy.h"

/* In oscillator clocks. An operation ends on a multiple of BEAT, so it may take one beat more. */
enum { BEAT = 10, SHORT_OPERATION = 10, CLEAR_OPERATION = 400 };
enum { TABLE_HZ = 200000 }; /* the rate for which the datasheet lists the times */

void gb_hd43160_busy_reset(controller *c)
{
    c->busy = (lcd_busy){.began = GB_NEVER, .shown_busy = GB_NEVER};
}

static uint64_t least_clocks(const lcd_busy *busy)
{
    return busy->clear ? CLEAR_OPERATION : SHORT_OPERATION;
}

static gb_time longest_at(const lcd_busy *busy, uint64_t hz)
{
    return gb_tick_time(least_clocks(busy) + BEAT, hz);
}

bool gb_hd43160_must_be_busy(const controller *c)
{
    gb_time soonest = gb_tick_time(least_clocks(&c->busy), c->straps.fastest_hz);
    return c->busy.began != GB_NEVER &&
           c->model.now - c->busy.began + c->model.resolution < soonest;
}

bool gb_hd43160_must_be_ready(const controller *c, gb_time time)
{
    gb_time latest = longest_at(&c->busy, c->straps.slowest_hz) + c->model.resolution;
    return c->busy.began != GB_NEVER && time >= c->busy.began + latest;
}

static void schedule_end(controller *c)
{
    uint64_t hz = c->straps.osc_hz;
    gb_time elapsed = c->busy.began - c->powered_at;
    uint64_t beat = gb_ticks(elapsed, hz) / BEAT * BEAT;
    /* Both ends of `elapsed` were rounded, so a picosecond late is still on the beat. */
    if (elapsed > gb_tick_time(beat, hz) + 1)
        beat += BEAT;
    c->busy.ends = c->powered_at + gb_tick_time(beat + least_clocks(&c->busy), hz);
}

/* A host that follows the datasheet's table is not failed for an oscillator that we guessed. */
static uint64_t judged_hz(const lcd_straps *straps)
{
    return !straps->osc_given && straps->osc_hz < TABLE_HZ ? TABLE_HZ : straps->osc_hz;
}

static bool judge_wait(controller *c)
{
    gb_model *model = &c->model;
    const lcd_busy *busy = &c->busy;
    gb_time waited = model->now - busy->began;
    gb_time needed = busy->shown_ready ? 0 : longest_at(busy, judged_hz(&c->straps));
    gb_check_at_least(model, BUSY, waited, needed);
    if (waited >= needed)
        gb_check_at_least(model, SLOW_OSCILLATOR, waited,
                          busy->shown_ready ? 0 : longest_at(busy, c->straps.slowest_hz));
    return waited + model->resolution >= needed;
}

/* The table's wait does not excuse a host that has just seen busy, or saw it after that wait: it
 * needs the slowest chip's. If even that chip would have been ready, a wait starts at the read. */
static bool heeds_busy(controller *c)
{
    const lcd_busy *busy = &c->busy;
    gb_time now = c->model.now, slack = c->model.resolution, ready = 0;
    uint64_t hz = judged_hz(&c->straps);
    if (busy->shown_busy == GB_NEVER)
        return true;
    gb_time usual_end = busy->began + longest_at(busy, hz), since = now - busy->shown_busy;
    if (busy->began == GB_NEVER || gb_hd43160_must_be_ready(c, busy->shown_busy))
        ready = busy->shown_busy + gb_tick_time(SHORT_OPERATION + BEAT, hz);
    else if (now >= usual_end && (since < SHORTEST_BUSY || busy->shown_busy >= usual_end + slack))
        ready = busy->began + longest_at(busy, c->straps.slowest_hz);
    return now + slack >= ready ||
           gb_expect(&c->model, BUSY, false,
                     "DB7 reads busy, and the host writes %s later, with no read that shows ready",
                     gb_time_text(since).text);
}

bool gb_hd43160_begin_write(controller *c)
{
    const lcd_busy *busy = &c->busy;
    if (!heeds_busy(c))
        return false;
    bool too_soon = busy->began != GB_NEVER && !judge_wait(c);
    bool slower_than_ours = busy->shown_busy != GB_NEVER && busy->shown_busy >= busy->ends;
    if (too_soon && (c->model.now < busy->ends || slower_than_ours))
        return false;
    c->busy = (lcd_busy){.began = c->model.now, .shown_busy = GB_NEVER};
    schedule_end(c);
    return true;
}

void gb_hd43160_begin_clear(controller *c)
{
    c->busy.clear = true;
    schedule_end(c);
}
