/* How a chip's pins reach glassbench_core. The generator and the glue must agree on it.
 *
 * Inputs travel as the word of gb_apply(). Driven pins are packed from bit 0 up, in their order. */
#ifndef GB_BINDINGS_WIRING_H
#define GB_BINDINGS_WIRING_H

#include "support/pins.h"

#include <stdlib.h>
#include <string.h>

enum { DRIVE_WORDS = 8, DRIVE_BITS = 32 * DRIVE_WORDS }; /* as in glassbench_core.v */
enum { ERRORS, WARNINGS, FRAMES, COUNTERS };             /* of 32 bits each, from bit 0 up */

/* -1 for a chip whose state counts no frames. */
static inline int64_t frames_of(gb_model *model)
{
    static const char key[] = "\"frames\": ";
    const char *found = strstr(gb_state(model), key);
    return found ? strtoll(found + sizeof key - 1, NULL, 10) : -1;
}

/* A chip that drives no real pin is spared the cost of its probes. */
static inline bool pin_is_driven(const gb_chip *chip, const gb_pin *pin)
{
    return pin->direction != GB_IN && !(pin->flags & GB_ALIAS) && gb_traits_of(chip)->drives_pins;
}

#endif
