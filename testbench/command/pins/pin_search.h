/* Finds candidates for the pins that --map left open, by the signals' names. */
#ifndef COMMAND_PIN_SEARCH_H
#define COMMAND_PIN_SEARCH_H

#include "command/pins/candidates.h"

bool find_pins_by_name(pin_map *map, gb_buffer *problem);

#endif
