/* Which ports a drop-in has, and how they rest. The Verilog and the VHDL generator share it. */
#ifndef GB_BINDINGS_PORTS_H
#define GB_BINDINGS_PORTS_H

#include "bindings/wiring.h"
#include "support/text.h"

#include <ctype.h>

static inline const gb_pin *end_of_pins(const gb_chip *chip)
{
    return chip->pins + chip->pin_count;
}

/* A virtual output that is driven stands for an analog pin. */
static inline bool is_port(const gb_chip *chip, const gb_pin *pin)
{
    return !(pin->flags & (GB_ALIAS | GB_VIRTUAL)) || pin_is_driven(chip, pin);
}

/* Not a pin of the package, but something that a bench sets, such as the power. */
static inline bool is_condition(const gb_chip *chip, const gb_pin *pin)
{
    return !is_port(chip, pin) && gb_pin_is_read(pin);
}

static inline bool is_colour(const gb_pin *pin)
{
    return pin->flags & GB_TOP_ALIGNED && gb_pin_is_read(pin);
}

/* The parameter for a colour's width: R_BITS for r. */
static inline gb_word width_parameter(const gb_pin *pin)
{
    gb_word name;
    gb_buffer text = gb_buffer_on(name.text, sizeof name.text);
    gb_append(&text, "%s_bits", pin->name);
    for (char *letter = name.text; *letter; letter++)
        *letter = (char)toupper((unsigned char)*letter);
    return name;
}

/* The level to which a pin is pulled while nothing drives it, or -1. */
static inline int pull_of(const gb_pin *pin)
{
    if (pin->direction == GB_OUT || pin->flags & GB_ANSWER ||
        !(pin->flags & (GB_OPTIONAL | GB_PULL_UP)))
        return -1;
    return !(pin->flags & GB_OPTIONAL) || pin->idle;
}

static inline int counter_count(const gb_chip *chip)
{
    gb_model *model = gb_create(chip->name, NULL, NULL);
    bool has_frames = frames_of(model) >= 0;
    gb_destroy(model);
    return has_frames ? COUNTERS : FRAMES;
}

static inline const char *counter_name(int counter)
{
    return counter == ERRORS ? "errors" : counter == WARNINGS ? "warnings" : "frames";
}

#endif
