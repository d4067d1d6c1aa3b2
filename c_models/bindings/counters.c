/* What a bench can read while it runs, and the watch on a panel's colours. */
#include "bindings/instance.h"

/* A model takes an instant only once time has moved on, so its counts need a call after the last
 * change. A panel's calls are rare, so that its clocks still go in blocks. */
#define PANEL_LAG GB_US(10)

void instance_watch(instance *self, bool narrowed)
{
    if (!self)
        return;
    uint64_t lag = self->drives_pins ? 1 : PANEL_LAG * self->ticks_per_ps / self->ps_per_tick;
    self->lag = lag < 1 ? 1 : lag > INT32_MAX ? INT32_MAX : lag;
    self->has_frames = frames_of(self->model) >= 0;
    self->narrowed = narrowed;
}

static uint32_t at_most_an_integer(uint64_t count)
{
    return count < INT32_MAX ? (uint32_t)count : INT32_MAX;
}

void instance_count(instance *self)
{
    gb_gather_flush(&self->gatherer);
    if (self->has_frames)
        self->counters[FRAMES] = at_most_an_integer((uint64_t)frames_of(self->model));
    uint64_t found = (self->printed[GB_WARNING] | self->printed[GB_ERROR]) & ~self->waived;
    for (int rule = 0; found >> rule; rule++) {
        if (!(found >> rule & 1))
            continue;
        const gb_result *result = gb_result_of(self->model, rule);
        uint32_t *counter = &self->counters[result->severity == GB_ERROR ? ERRORS : WARNINGS];
        *counter = at_most_an_integer(*counter + result->count - self->counted[rule]);
        self->counted[rule] = result->count;
    }
}

const uint32_t *instance_counters(const instance *self)
{
    static const uint32_t none[COUNTERS];
    return self ? self->counters : none;
}

/* RGB565 and RGB666 both leave the top two bits of every colour low. */
bool instance_lacks_top_bits(const instance *self)
{
    const gb_chip *chip = gb_chip_of(self->model);
    uint64_t top = 0, colours = gb_flagged_bits(chip, GB_TOP_ALIGNED);
    for (const gb_pin *pin = chip->pins; pin < chip->pins + chip->pin_count; pin++)
        if (pin->flags & GB_TOP_ALIGNED)
            top |= gb_pin_bits(pin) & ~(gb_pin_bits(pin) >> 2);
    return !self->narrowed && self->ever_high & colours && !(self->ever_high & top);
}
