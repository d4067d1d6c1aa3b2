/* Carries levels between the simulator and the model, and decides when to wake. */
#include "bindings/instance.h"

#include <string.h>

enum { PICOSECOND = -12 };

static uint64_t power_of_ten(int exponent)
{
    uint64_t power = 1;
    while (exponent-- > 0)
        power *= 10;
    return power;
}

/* One of the two is 1. */
static uint64_t ps_per_tick(const instance *self)
{
    return power_of_ten(self->precision - PICOSECOND);
}

static uint64_t ticks_per_ps(const instance *self)
{
    return power_of_ten(PICOSECOND - self->precision);
}

/* A time that is too large stays too large, so that the model refuses it. */
gb_time instance_time(const instance *self, uint64_t tick)
{
    uint64_t whole = tick / ticks_per_ps(self), scale = ps_per_tick(self);
    return whole > GB_TIME_MAX / scale ? GB_TIME_MAX + 1 : whole * scale;
}

/* An optional pin is unconnected, and so idle, for as long as it has only ever been Z. */
static gb_level rest_unconnected(const instance *self)
{
    uint64_t floating = self->wires.unknown & ~self->wires.value;
    uint64_t resting = self->optional & floating & ~self->connected;
    uint64_t idle = gb_idle(gb_chip_of(self->model)).value;
    return (gb_level){self->wires.value | (idle & resting), self->wires.unknown & ~resting};
}

/* The levels wait in the model until time moves on, so all delta cycles act together. */
static void give_inputs(instance *self, gb_time now, gb_level wires)
{
    const gb_chip *chip = gb_chip_of(self->model);
    uint64_t all = self->optional | self->required;
    wires = (gb_level){wires.value & all, wires.unknown & all};
    if (now > self->model->now)
        self->connected |= self->wires.value | ~self->wires.unknown;
    if (((wires.value ^ self->wires.value) | (wires.unknown ^ self->wires.unknown)) &
        self->required)
        self->bus_moved = now;
    self->wires = wires;

    gb_level inputs = self->optional & wires.unknown ? rest_unconnected(self) : wires;
    for (int i = 0; i < chip->pin_count; i++) {
        const gb_pin *pin = &chip->pins[i];
        uint64_t mask = GB_BITS(0, pin->width);
        if (pin_is_read(pin))
            gb_set_level(
                self->model, now, i,
                (gb_level){inputs.value >> pin->shift & mask, inputs.unknown >> pin->shift & mask});
    }
}

static void pack_outputs(gb_model *model, pin_drive *drive)
{
    const gb_level *levels = gb_outputs(model);
    unsigned at = 0;
    for (int i = 0; i < model->chip->pin_count; i++) {
        const gb_pin *pin = &model->chip->pins[i];
        if (!pin_is_driven(model->chip, pin))
            continue;
        for (unsigned bit = 0; bit < pin->width; bit++, at++) {
            drive->value[at / 32] |= (uint32_t)(levels[i].value >> bit & 1) << at % 32;
            drive->enable[at / 32] |= (uint32_t)(~levels[i].unknown >> bit & 1) << at % 32;
        }
    }
}

/* When the outputs may next change. A scan never ends, and would keep a simulation alive, so it
 * is followed only for a while after the bus last moved. A lone event is always waited for. */
static gb_time next_alarm(instance *self)
{
    gb_model *model = self->model;
    gb_time now = model->now;
    gb_time due = gb_powered(model) ? model->behaviour->next_change(model) : GB_NEVER;
    if (self->rested > now)
        self->rested = GB_NEVER;
    if (due == GB_NEVER || due - self->bus_moved <= self->scan_for)
        return due;
    if (gb_advance(model, due) == GB_OK && model->behaviour->next_change(model) == GB_NEVER)
        return due;
    if (self->rested == GB_NEVER)
        self->rested = due;
    return GB_NEVER;
}

/* Reading a model ends its instant, but a later delta cycle may still bring a change. So the model
 * is read in silence and then put back as it was. */
static gb_time foresee(instance *self, gb_time time, pin_drive *drive)
{
    gb_model *model = self->model;
    size_t size = model->behaviour->size;
    memcpy(self->backup, model, size);
    gb_on_finding(model, NULL, NULL);
    gb_on_transaction(model, NULL, NULL);
    bool reached = gb_advance(model, time) == GB_OK;
    pack_outputs(model, drive);
    gb_time due = reached ? next_alarm(self) : GB_NEVER;
    memcpy(model, self->backup, size);
    return due;
}

uint64_t instance_step(instance *self, uint64_t tick, gb_level inputs, pin_drive *drive)
{
    *drive = (pin_drive){0};
    if (!self || !self->model)
        return 0;
    gb_time now = instance_time(self, tick);
    self->tick = tick;
    give_inputs(self, now, inputs);
    if (!self->model->behaviour->next_change)
        return 0;

    /* A change shows in the tick that holds it: a tick later, it could meet the host's next edge.
     */
    gb_time due = foresee(self, now + ps_per_tick(self) - 1, drive);
    if (due == GB_NEVER)
        return 0;
    uint64_t alarm = due / ps_per_tick(self) * ticks_per_ps(self);
    /* On a fixed grid, so that all the steps before it share one alarm. */
    uint64_t waypoint = (tick | INT32_MAX) + 1;
    if (self->short_delays && alarm > waypoint)
        alarm = waypoint;
    if (alarm == self->alarm || alarm <= tick)
        return 0;
    self->alarm = alarm;
    return alarm - tick;
}
