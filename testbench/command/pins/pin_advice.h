/* What to say when the pins cannot be mapped: always the --map options that would settle it. */
#ifndef COMMAND_PIN_ADVICE_H
#define COMMAND_PIN_ADVICE_H

#include "command/pins/candidates.h"

bool refuse_missing_pins(const pin_map *map, gb_buffer *problem);
bool refuse_unclear_polarity(const pin_map *map, gb_buffer *problem);
bool refuse_disputed_pins(const pin_map *map, gb_buffer *problem);
bool refuse_shared_signal(const pin_map *map, const candidate *one, const candidate *other,
                          gb_buffer *problem);

#endif
