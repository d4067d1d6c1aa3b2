/* The rules for OSC and SYNC. A slave needs both to keep running, and a master must be alone on
 * them. A recording shows a real master's own clock, at a phase that the model cannot know, so
 * only a wire that this model itself drives is compared with its own level. */
#include "chips/ht1632c/cascade.h"
#include "chips/ht1632c/scan.h"

/* All assumed. A pause lets a host stop and start a master and its slaves one by one. */
#define LONGEST_PAUSE GB_MS(10)
#define HANDOVER GB_US(10)
enum { FOREIGN_CLOCKS = 8, ODD_PERIODS = 16, SHORT_FRAMES = 2, SYNC_LOWS = 3 };

static gb_time later(gb_time one, gb_time other)
{
    return one > other ? one : other;
}

static gb_time own_period(const driver *d)
{
    return gb_tick_time(1, (uint64_t)d->model.options[OSC_HZ]);
}

/* ---- A master ---- */

static void set_driving(driver *d, driver_wire *wire, uint64_t pin, bool driving)
{
    if (driving == (wire->driven_from != GB_NEVER))
        return;
    wire->driven_from = driving ? d->model.now : GB_NEVER;
    wire->fought = GB_NEVER;
    wire->was_low = false;
    wire->was_high = (d->model.levels & ~d->model.unknown & pin) != 0;
}

/* A stopped master's pins are a guess, and so is the mode of a chip that was already running. */
static void find_drivers(driver *d)
{
    driver_mode mode = d->settings.mode;
    bool sure = gb_ht1632c_has_clock(d) && (d->seen.mode_code || !d->seen.running);
    set_driving(d, &d->cascade.osc, OSC, sure && mode == RC_MASTER);
    set_driving(d, &d->cascade.sync, SYNC, sure && mode != SLAVE);
}

/* Where this model itself drives the wire. A simulator may show an edge early by less than a tick,
 * and its tick is no longer than the power of ten that divides the time. */
static bool osc_is_overridden(driver *d, const gb_step *step)
{
    gb_model *model = &d->model;
    if (!model->joined || !((step->rose | step->fell) & OSC) ||
        !!(step->after & OSC) == (d->scan.half_clocks % 2 == 0))
        return false;
    gb_time tick = 1;
    while (tick < model->now && model->now % (10 * tick) == 0)
        tick *= 10;
    return gb_ht1632c_next_change(model) - model->now >= tick;
}

static void watch_wire(driver *d, const gb_step *step, driver_wire *wire, uint64_t pin,
                       const char *name)
{
    gb_model *model = &d->model;
    gb_time steady_from = later(wire->moved, wire->driven_from);
    bool floated = step->floating_before & pin;
    bool is_x = step->unknown_after & ~model->floating & pin;
    bool was_x = step->unknown_before & pin && !floated;
    if (!(step->changed & pin))
        return;
    wire->moved = model->now;
    if (wire->driven_from == GB_NEVER)
        return;
    wire->was_high |= (step->after & ~step->unknown_after & pin) != 0;
    bool clash = is_x || (pin == OSC && osc_is_overridden(d, step));
    if (clash || (was_x && wire->fought != GB_NEVER))
        wire->fought = model->now;
    /* A chip that has yet to be made a slave is only assumed to hold the wire high. */
    rule_check *check = wire->was_low ? gb_expect : gb_suspect;
    check(model, CONTENTION, !clash, "Something else drives %s while this chip, a master, does",
          name);
    wire->was_low |= wire->fought != GB_NEVER && !((step->after | step->unknown_after) & pin);
    if (floated && model->now - steady_from > HANDOVER)
        gb_expect(model, CONTENTION, false,
                  "Something else starts to drive %s, which is this master's output", name);
}

static void check_wire_at_end(driver *d, const driver_wire *wire, uint64_t pin, const char *name,
                              gb_time recent)
{
    gb_model *model = &d->model;
    if (wire->driven_from == GB_NEVER || model->floating & pin)
        return;
    if (wire->fought != GB_NEVER && (model->unknown & pin || model->now - wire->fought <= recent))
        gb_expect(model, CONTENTION, false,
                  "Something else keeps driving %s, which is this master's output", name);
    else if (!wire->was_high && model->now - wire->driven_from > later(HANDOVER, 4 * own_period(d)))
        gb_suspect(model, CONTENTION, false,
                   "%s is never high, though this chip, a master, drives it", name);
}

static void watch_rc_clock(driver *d)
{
    gb_model *model = &d->model;
    driver_cascade *cascade = &d->cascade;
    gb_time period = d->scan.osc_period, own = own_period(d), slack = own / 4 + model->resolution;
    if (!d->settings.sys_en)
        cascade->foreign_clocks = period > LONGEST_CLOCK ? 0 : cascade->foreign_clocks + 1;
    if (cascade->osc.driven_from == GB_NEVER || 2 * model->resolution > own)
        return;
    bool odd = period + slack < own || period > own + slack;
    cascade->odd_periods = odd ? cascade->odd_periods + 1 : 0;
    if (cascade->odd_periods == ODD_PERIODS)
        gb_suspect(model, CONTENTION, false,
                   "OSC has a period of %s, but this RC master's own is %s (osc_hz)",
                   gb_time_text(period).text, gb_time_text(own).text);
}

/* It is certain only if the run has shown that this chip was a master and stopped. */
static void check_osc_is_free(driver *d)
{
    bool taken = d->cascade.foreign_clocks >= FOREIGN_CLOCKS &&
                 d->model.now - d->scan.osc_rose <= LONGEST_CLOCK;
    rule_check *check = d->seen.sys_dis && d->seen.mode_code ? gb_expect : gb_suspect;
    check(&d->model, CONTENTION, !taken,
          "SYS EN starts an RC master, but another clock already runs on OSC");
}

/* ---- A slave, or a master on an external clock ---- */

static void check_pause(driver *d, gb_time from)
{
    gb_time pause = d->model.now - later(from, d->cascade.changed);
    gb_expect(&d->model, STUCK_PIN, pause <= LONGEST_PAUSE,
              "OSC stops for %s while the LEDs are on, and the scan with it",
              gb_time_text(pause).text);
}

static bool is_lit_slave(const driver *d)
{
    return d->settings.mode == SLAVE && d->settings.led_on;
}

static void check_sync_comes(driver *d, bool overdue)
{
    if (overdue && is_lit_slave(d) && !(d->model.absent & SYNC) && d->model.levels & SYNC)
        gb_expect(&d->model, STUCK_PIN, false,
                  "SYNC stays high for more than a frame, so this slave may be out of step with "
                  "its master");
}

static void watch_external_clock(driver *d, const gb_step *step)
{
    driver_cascade *cascade = &d->cascade;
    if (d->settings.led_on)
        check_pause(d, d->model.now - d->scan.osc_period);
    /* A master that restarts its scan may be late by up to a frame. */
    check_sync_comes(d, d->scan.clocks - cascade->sync_fell == 2 * (uint64_t)FRAME_CLOCKS);
    bool low = is_lit_slave(d) && !((step->before | step->unknown_before) & SYNC);
    cascade->sync_lows = low ? cascade->sync_lows + 1 : 0;
    if (cascade->sync_lows == SYNC_LOWS)
        gb_expect(&d->model, STUCK_PIN, false,
                  "SYNC stays low, or is inverted, so this slave never gets past COM0");
}

/* ---- Either ---- */

static void take_sync_fall(driver *d)
{
    driver_cascade *cascade = &d->cascade;
    uint64_t frame = d->scan.clocks - cascade->sync_fell;
    bool drives = cascade->sync.driven_from != GB_NEVER;
    bool counts = drives || (is_lit_slave(d) && gb_ht1632c_has_clock(d));
    cascade->sync_fell = d->scan.clocks;
    cascade->short_frames = counts && frame < FRAME_CLOCKS * 3 / 4 ? cascade->short_frames + 1 : 0;
    /* The first is measured from a command, not from a pulse. */
    if (cascade->short_frames == SHORT_FRAMES + 1)
        gb_suspect(&d->model, drives ? CONTENTION : STUCK_PIN, false,
                   "SYNC pulses after %u clocks, where a master's frame has 2624", (unsigned)frame);
}

static void count_afresh(driver *d)
{
    driver_cascade *cascade = &d->cascade;
    cascade->changed = d->model.now;
    cascade->sync_fell = d->scan.clocks;
    cascade->odd_periods = cascade->short_frames = cascade->sync_lows = 0;
}

void gb_ht1632c_cascade_restart(driver *d)
{
    driver_wire free = {.driven_from = GB_NEVER, .moved = d->model.now, .fought = GB_NEVER};
    d->cascade = (driver_cascade){.osc = free, .sync = free};
    count_afresh(d);
    find_drivers(d);
}

void gb_ht1632c_cascade_step(driver *d, const gb_step *step)
{
    find_drivers(d);
    watch_wire(d, step, &d->cascade.osc, OSC, "OSC");
    watch_wire(d, step, &d->cascade.sync, SYNC, "SYNC");
    if (step->rose & OSC && d->settings.mode == RC_MASTER)
        watch_rc_clock(d);
    else if (step->rose & OSC && d->scan.clocked)
        watch_external_clock(d, step);
    if (step->fell & SYNC)
        take_sync_fall(d);
}

void gb_ht1632c_cascade_retune(driver *d, const driver_settings *before)
{
    const driver_settings *now = &d->settings;
    bool same_clock = now->mode == before->mode && now->sys_en == before->sys_en;
    if (before->led_on && !now->led_on && d->scan.clocked)
        check_pause(d, d->scan.osc_rose);
    find_drivers(d);
    if (d->cascade.osc.driven_from != GB_NEVER && !before->sys_en)
        check_osc_is_free(d);
    if (!same_clock)
        d->cascade.foreign_clocks = 0;
    if (!same_clock || now->led_on != before->led_on)
        count_afresh(d);
}

void gb_ht1632c_cascade_deadlines(driver *d)
{
    gb_model *model = &d->model;
    const driver_cascade *cascade = &d->cascade;
    check_wire_at_end(d, &cascade->osc, OSC, "OSC", 4 * own_period(d));
    check_wire_at_end(d, &cascade->sync, SYNC, "SYNC", 2 * (gb_time)FRAME_CLOCKS * own_period(d));
    if (d->scan.clocked && d->settings.led_on)
        check_pause(d, d->scan.osc_rose);
    uint64_t waited = d->scan.clocks - cascade->sync_fell;
    bool timed = !d->scan.clocked && gb_ht1632c_has_clock(d);
    /* With external_clock=1 the run may well lack SYNC too, unless that has been seen to move. */
    if (timed ? cascade->sync.moved > cascade->changed && waited > 2 * (uint64_t)FRAME_CLOCKS
              : waited > FRAME_CLOCKS && waited < 2 * (uint64_t)FRAME_CLOCKS)
        check_sync_comes(d, true);
    if (timed && is_lit_slave(d) && !((model->levels | model->unknown) & SYNC) &&
        waited > SYNC_LOWS)
        gb_expect(model, STUCK_PIN, false,
                  "SYNC stays low, or is inverted, so this slave never gets past COM0");
}
