#ifndef GB_HT1632C_BUS_H
#define GB_HT1632C_BUS_H

#include "chips/ht1632c/state.h"

/* A step on the bus goes first to the timing rules, then to the serial interface. */
void gb_ht1632c_timing_step(driver *d, const gb_step *step);
void gb_ht1632c_serial_step(driver *d, const gb_step *step);

void gb_ht1632c_serial_deadlines(driver *d);
void gb_ht1632c_drop_transfer(driver *d); /* without judging it */

#endif
