/* The busy flag, and whether a host has waited for it. */
#include "chips/hd43160/state.h"

/* In oscillator clocks. An operation ends on a multiple of BEAT, so it may take one beat more. */
enum { BEAT = 10, SHORT_OPERATION = 10, CLEAR_OPERATION = 400 };

enum { TABLE_HZ = 200000 }; /* the rate for which the datasheet lists the times */

static uint64_t least_clocks(const lcd_busy *busy)
{
    return busy->clear ? CLEAR_OPERATION : SHORT_OPERATION;
}

static gb_time longest_at(const lcd_busy *busy, uint64_t hz)
{
    return gb_tick_time(least_clocks(busy) + BEAT, hz);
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
static gb_time needed_wait(const controller *c)
{
    const lcd_straps *straps = &c->straps;
    bool by_table = !straps->osc_given && straps->osc_hz < TABLE_HZ;
    return longest_at(&c->busy, by_table ? TABLE_HZ : straps->osc_hz);
}

static bool judge_wait(controller *c)
{
    gb_model *model = &c->model;
    const lcd_busy *busy = &c->busy;
    gb_time waited = model->now - busy->began;
    gb_time needed = busy->shown_ready ? 0 : needed_wait(c);
    gb_check_at_least(model, BUSY, waited, needed);
    if (waited >= needed)
        gb_check_at_least(model, SLOW_OSCILLATOR, waited,
                          busy->shown_ready ? 0 : longest_at(busy, c->straps.slowest_hz));
    return waited >= needed || needed - waited < model->resolution;
}

bool gb_hd43160_begin_write(controller *c)
{
    if (c->busy.began != GB_NEVER && !judge_wait(c) && c->model.now < c->busy.ends)
        return false;
    c->busy = (lcd_busy){.began = c->model.now};
    schedule_end(c);
    return true;
}

void gb_hd43160_begin_clear(controller *c)
{
    c->busy.clear = true;
    schedule_end(c);
}

/* A recorded chip has an oscillator of its own, so its answer counts instead of the model's,
 * unless no oscillator could have been ready so soon. */
void gb_hd43160_end_read(controller *c, const gb_step *step)
{
    gb_model *model = &c->model;
    lcd_busy *busy = &c->busy;
    bool ready = model->now >= busy->ends;
    if ((step->floating_before | step->unknown_before) & DB7) {
        c->seen.unrecorded_answer = true;
    } else if (step->before & DB7) {
        ready = false;
    } else if (!ready) {
        gb_time soonest = gb_tick_time(least_clocks(busy), c->straps.fastest_hz);
        ready = model->now - busy->began + model->resolution >= soonest;
        c->seen.early_answer |= !ready;
    }
    busy->shown_ready |= ready;
    gb_announce(model, "READ %s", ready ? "ready" : "busy");
}
