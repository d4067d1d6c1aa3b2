/* Carries levels between the simulator and the model, and decides when to wake. */
#include "bindings/instance.h"
#include "support/ticks.h"

#include <stdatomic.h>

#define LONGEST_FILTER GB_US(1) /* a chip may act on a change as late as this */

/* When the scans of the latest few instances paused. */
enum { PAUSES = 16 };
static _Atomic gb_time pauses[PAUSES];
static atomic_uint pause_count;

/* A time that is too large stays too large, so that the model refuses it. */
gb_time instance_time(const instance *self, uint64_t tick)
{
    uint64_t whole = self->ticks_per_ps == 1 ? tick : tick / self->ticks_per_ps,
             scale = self->ps_per_tick;
    if (scale == 1)
        return whole;
    return whole > GB_TIME_MAX / scale ? GB_TIME_MAX + 1 : whole * scale;
}

/* An optional pin is unconnected, and so idle, for as long as it has only ever been Z. */
static gb_level inputs_of(const instance *self)
{
    uint64_t floating = self->wires.unknown & ~self->wires.value;
    uint64_t resting = self->optional & floating & ~self->connected;
    return (gb_level){self->wires.value | (self->idle & resting), self->wires.unknown & ~resting};
}

/* Another instance may be this one's clock. Its pause then follows this one's last input closely,
 * and is a gap, not a clock that has stopped. */
static void bridge_pause(instance *self, gb_time next)
{
    for (int i = 0; i < PAUSES; i++) {
        gb_time pause = pauses[i];
        if (self->bus_moved < self->now && self->now <= pause && pause - self->now <= GB_MS(1) &&
            pause < next) {
            gb_advance(self->model, pause);
            gb_resume(self->model, next - 1, inputs_of(self));
            return;
        }
    }
}

/* The model gets the levels only once time moves on, so that all delta cycles act together. */
static void give_instant(instance *self)
{
    if (self->given)
        return;
    gb_gather(&self->gatherer, self->now, inputs_of(self));
    self->connected |= self->wires.value | ~self->wires.unknown;
    self->ever_high |= self->wires.value & ~self->wires.unknown;
    self->given = true;
}

void instance_end_instant(instance *self, gb_time next)
{
    if (!self->stepped)
        return;
    give_instant(self);
    if (self->drives_pins && self->rested == GB_NEVER && self->connected & self->optional)
        bridge_pause(self, next);
}

static void take_wires(instance *self, gb_time now, gb_level wires)
{
    if (now > self->now)
        instance_end_instant(self, now);
    if (((wires.value ^ self->wires.value) | (wires.unknown ^ self->wires.unknown)) &
        self->required) {
        self->bus_moved = now;
        self->moved |= now != 0;
        self->moved_within_a_second = self->moved_within_a_second || now % GB_SECOND;
    }
    self->wires = wires;
    self->now = now;
    self->stepped = true;
    self->given = false;
}

static void pack_outputs(const gb_chip *chip, const gb_level *levels, pin_drive *drive)
{
    unsigned at = 0;
    for (int i = 0; i < chip->pin_count; i++) {
        const gb_pin *pin = &chip->pins[i];
        if (!pin_is_driven(chip, pin))
            continue;
        uint64_t driven = levels[i].value | ~levels[i].unknown;
        for (unsigned bit = 0; bit < pin->width; bit++, at++) {
            drive->value[at / 32] |= (uint32_t)(levels[i].value >> bit & 1) << at % 32;
            drive->enable[at / 32] |= (uint32_t)(driven >> bit & 1) << at % 32;
            drive->unknown[at / 32] |= (uint32_t)((driven & levels[i].unknown) >> bit & 1)
                                       << at % 32;
        }
    }
}

/* Returns when the outputs may next change. A scan never ends, and would keep a simulation alive,
 * so it is followed only for a while after the bus last moved. A lone event is always waited for.
 */
static gb_time foresee(instance *self, gb_time until, pin_drive *drive)
{
    gb_level levels[GB_MAX_PINS], inputs = inputs_of(self);
    gb_time due = gb_foresee(self->model, self->now, inputs, until, levels);
    pack_outputs(gb_chip_of(self->model), levels, drive);
    if (self->rested > until)
        self->rested = GB_NEVER;
    if (due == GB_NEVER || due - self->bus_moved <= self->scan_for ||
        gb_foresee(self->model, self->now, inputs, due, levels) == GB_NEVER)
        return due;
    if (self->rested == GB_NEVER)
        pauses[pause_count++ % PAUSES] = self->rested = due;
    return GB_NEVER;
}

/* Returns whether this step opens an instant that a count should follow. */
static bool take_step(instance *self, uint64_t tick, gb_time now, gb_level wires)
{
    uint64_t all = self->optional | self->required;
    wires = (gb_level){wires.value & all, wires.unknown & all};
    bool moved = wires.value != self->wires.value || wires.unknown != self->wires.unknown;
    bool counts = tick >= self->count_at;
    bool quiet = !moved && self->stepped && (counts || (tick && tick == self->quiet_tick));
    if (quiet) {
        self->quiet_tick = tick;
        give_instant(self);
    } else {
        self->tick = tick;
        self->wires_moved = moved ? now : self->wires_moved;
        take_wires(self, now, wires);
    }
    if (counts) {
        instance_count(self);
        self->count_at = UINT64_MAX;
    }
    return !quiet && now - self->wires_moved <= LONGEST_FILTER;
}

uint64_t instance_step(instance *self, uint64_t tick, gb_level inputs, pin_drive *drive)
{
    *drive = (pin_drive){0};
    if (!self || !self->model)
        return 0;
    gb_time now = instance_time(self, tick);
    bool uncounted = take_step(self, tick, now, inputs);

    /* A change shows in the tick that holds it: a tick later, it could meet the host's next edge.
     */
    gb_time due = self->drives_pins ? foresee(self, now + self->ps_per_tick - 1, drive) : GB_NEVER;
    /* Some simulators keep only the last alarm, so the outputs' is set again after the count. */
    if (self->count_at != UINT64_MAX)
        return 0;
    if (uncounted && self->lag) {
        self->count_at = tick + self->lag;
        self->alarm = 0;
        return self->lag;
    }
    if (due == GB_NEVER)
        return 0;
    uint64_t alarm = due / self->ps_per_tick * self->ticks_per_ps;
    /* On a fixed grid, so that all the steps before it share one alarm. */
    uint64_t waypoint = (tick | INT32_MAX) + 1;
    if (self->short_delays && alarm > waypoint)
        alarm = waypoint;
    if (alarm == self->alarm || alarm <= tick)
        return 0;
    self->alarm = alarm;
    return alarm - tick;
}
