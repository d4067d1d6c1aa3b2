/* Pins in the word of inputs that gb_apply() takes. */
#ifndef GB_SUPPORT_PINS_H
#define GB_SUPPORT_PINS_H

#include "glassbench/glassbench.h"

/* No descriptor has more. */
enum { GB_MAX_PINS = 32, GB_MAX_OPTIONS = 40, GB_MAX_RULES = 56 };

#define GB_BITS(shift, width) ((UINT64_MAX >> (64 - (width))) << (shift))

/* It has bits of its own in the word. */
static inline bool gb_pin_is_read(const gb_pin *pin)
{
    return pin->direction != GB_OUT && !(pin->flags & GB_ALIAS);
}

/* 0 for an output. */
static inline uint64_t gb_pin_bits(const gb_pin *pin)
{
    return pin->direction == GB_OUT ? 0 : GB_BITS(pin->shift, pin->width);
}

/* The bits of the inputs that have any of `flags`. */
static inline uint64_t gb_flagged_bits(const gb_chip *chip, unsigned flags)
{
    uint64_t bits = 0;
    for (int i = 0; i < chip->pin_count; i++)
        bits |= chip->pins[i].flags & flags ? gb_pin_bits(&chip->pins[i]) : 0;
    return bits;
}

static inline gb_level gb_pin_level(const gb_pin *pin, gb_level inputs)
{
    uint64_t mask = GB_BITS(0, pin->width);
    return (gb_level){inputs.value >> pin->shift & mask, inputs.unknown >> pin->shift & mask};
}

static inline gb_level gb_with_pin(gb_level inputs, const gb_pin *pin, gb_level level)
{
    uint64_t others = ~gb_pin_bits(pin);
    return (gb_level){(inputs.value & others) | level.value << pin->shift,
                      (inputs.unknown & others) | level.unknown << pin->shift};
}

/* The name of the first input that has one of `bits`, as one must. */
static inline const char *gb_input_name(const gb_chip *chip, uint64_t bits)
{
    const gb_pin *pin = chip->pins;
    while (!(bits & gb_pin_bits(pin)))
        pin++;
    return pin->name;
}

static inline gb_level gb_pulled(gb_level level, uint64_t pulled_up)
{
    uint64_t pulled = level.unknown & ~level.value & pulled_up;
    return (gb_level){level.value | pulled, level.unknown & ~pulled};
}

/* The bits that go from one known level to the other, and back. */
static inline uint64_t gb_undone(gb_level first, gb_level then, gb_level last, uint64_t pulled_up)
{
    first = gb_pulled(first, pulled_up);
    then = gb_pulled(then, pulled_up);
    last = gb_pulled(last, pulled_up);
    return (first.value ^ then.value) & (then.value ^ last.value) &
           ~(first.unknown | then.unknown | last.unknown);
}

/* Whether gb_set_level() takes this level on this pin. */
static inline gb_status gb_pin_takes(const gb_chip *chip, int pin, gb_level level)
{
    if (pin < 0 || pin >= chip->pin_count || chip->pins[pin].direction == GB_OUT)
        return GB_BAD_PIN;
    return (level.value | level.unknown) & ~GB_BITS(0, chip->pins[pin].width) ? GB_BAD_VALUE
                                                                              : GB_OK;
}

#endif
