/* The pins that --map gives. */
#ifndef COMMAND_PIN_REQUESTS_H
#define COMMAND_PIN_REQUESTS_H

#include "command/pins/candidates.h"

bool map_requested_pins(pin_map *map, const char *const *requests, int count, gb_buffer *problem);

#endif
