/* What a port's name says beyond its pin: that it is one part of a split two-way pin. */
#ifndef COMMAND_PORT_NAMES_H
#define COMMAND_PORT_NAMES_H

#include "command/pins/pin_names.h"

typedef struct {
    char stem[NAME_BYTES]; /* in lower case, without its words for a direction or an enable */
    bool enables, active_low;
} port_name;

port_name split_port_name(const char *name);

fit_rank rank_for_pin(const char *name, const gb_chip *chip, const gb_pin *pin);

#endif
