#include "support/gatherer.h"

#include "support/hints.h"
#include "support/pins.h"

void gb_gather_for(gb_gatherer *gatherer, gb_model *model)
{
    const gb_chip *chip = gb_chip_of(model);
    *gatherer = (gb_gatherer){.model = model, .last.unknown = UINT64_MAX};
    for (int pin = chip->pin_count; gb_traits_of(chip)->takes_clocks && pin-- > 0;) {
        if (chip->pins[pin].flags & GB_CLOCK) {
            gatherer->bit = gb_pin_bits(&chip->pins[pin]);
            gatherer->block.pin = pin;
        }
    }
}

static void give_block(gb_gatherer *self)
{
    gb_clocks *block = &self->block;
    block->levels = self->levels;
    if (block->launch == GB_NEVER)
        block->launch = 0;
    if (block->count)
        gb_apply_clocks(self->model, block);
    block->count = 0;
}

void gb_gather_flush(gb_gatherer *gatherer)
{
    give_block(gatherer);
    for (int i = 0; i < gatherer->changes; i++)
        gb_apply(gatherer->model, gatherer->times[i], (gb_level){gatherer->words[i], 0});
    gatherer->changes = 0;
    gatherer->last.unknown = UINT64_MAX;
}

/* The clock that was under way is whole, and the next one rises at `end`. */
static inline void close_clock(gb_gatherer *self, gb_time end)
{
    gb_clocks *block = &self->block;
    gb_time start = self->times[0];
    bool launches_apart =
        self->launch != block->launch && self->launch != GB_NEVER && block->launch != GB_NEVER;
    if (GB_RARELY(!block->count || block->count == GB_GATHERED_CLOCKS ||
                  end - start != block->period || self->fall != block->fall || launches_apart)) {
        give_block(self);
        *block = (gb_clocks){.pin = block->pin,
                             .start = start,
                             .period = end - start,
                             .fall = self->fall,
                             .launch = GB_NEVER};
    }
    if (self->launch != GB_NEVER)
        block->launch = self->launch;
    self->levels[block->count++] = self->last.value;
    self->changes = 0;
}

void gb_gather(gb_gatherer *gatherer, gb_time time, gb_level inputs)
{
    gb_gatherer *self = gatherer;
    uint64_t moved = inputs.value ^ self->last.value;
    bool rises = moved & inputs.value & self->bit, launches = moved & ~self->bit;
    bool known = !(inputs.unknown | self->last.unknown);
    bool follows = self->changes && time > self->times[self->changes - 1] && time <= GB_TIME_MAX;
    if (known && rises && follows)
        close_clock(self, time);
    if (known && rises && !self->changes) {
        self->launch = GB_NEVER;
    } else if (GB_RARELY(!known || !follows || !moved || (launches && self->launch != GB_NEVER))) {
        gb_gather_flush(self);
        gb_apply(self->model, time, inputs);
        self->last = inputs;
        return;
    }
    self->times[self->changes] = time;
    self->words[self->changes++] = self->last.value = inputs.value;
    if (launches)
        self->launch = time - self->times[0];
    if (moved & self->bit && !rises)
        self->fall = time - self->times[0];
}
