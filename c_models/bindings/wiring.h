/* How a chip's pins reach glassbench_core. The generator and the glue must agree on it.
 *
 * Inputs travel as the word of gb_apply(). Driven pins are packed from bit 0 up, in their order. */
#ifndef GB_BINDINGS_WIRING_H
#define GB_BINDINGS_WIRING_H

#include "support/pins.h"

enum { DRIVE_WORDS = 8, DRIVE_BITS = 32 * DRIVE_WORDS }; /* as in glassbench_core.v */

/* A chip that drives no real pin is spared the cost of its probes. */
static inline bool pin_is_driven(const gb_chip *chip, const gb_pin *pin)
{
    return pin->direction != GB_IN && !(pin->flags & GB_ALIAS) && gb_traits_of(chip)->drives_pins;
}

#endif
