/* How a chip's pins reach glassbench_core. The generator and the glue must agree on it.
 *
 * Inputs travel as the word of gb_apply(). Driven pins are packed from bit 0 up, in their order. */
#ifndef GB_BINDINGS_WIRING_H
#define GB_BINDINGS_WIRING_H

#include "core/model.h"

enum { DRIVE_WORDS = 8, DRIVE_BITS = 32 * DRIVE_WORDS }; /* as in glassbench_core.v */

static inline bool pin_is_read(const gb_pin *pin)
{
    return pin->direction != GB_OUT && !(pin->flags & GB_ALIAS);
}

/* A chip with no `next_change` drives no real pin, and is spared the cost of its probes. */
static inline bool pin_is_driven(const gb_chip *chip, const gb_pin *pin)
{
    return pin->direction != GB_IN && !(pin->flags & GB_ALIAS) && chip->behaviour->next_change;
}

#endif
