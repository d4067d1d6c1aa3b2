/* The I2C target: bytes in and out. */
#ifndef GB_G1632_BUS_H
#define GB_G1632_BUS_H

#include "chips/g1632/state.h"

void gb_g1632_bus_event(buffer *b, bus_event event);

#endif
