/* The I2C target: bytes in and out, and the comparison with the answers that a recording holds. */
#ifndef GB_G1632_BUS_H
#define GB_G1632_BUS_H

#include "chips/g1632/state.h"

typedef enum { SCL_ROSE, SCL_FELL, DATA_CHANGED, START, STOP } bus_event;

void gb_g1632_bus_event(buffer *b, bus_event event);

#endif
