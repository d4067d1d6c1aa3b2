#ifndef GB_HT1632C_CASCADE_H
#define GB_HT1632C_CASCADE_H

#include "chips/ht1632c/state.h"

/* At power-on and after a gap. */
void gb_ht1632c_cascade_restart(driver *d);

void gb_ht1632c_cascade_step(driver *d, const gb_step *step); /* after the scan's */
void gb_ht1632c_cascade_retune(driver *d, const driver_settings *before);
void gb_ht1632c_cascade_deadlines(driver *d);

#endif
