/* The serial port and the registers behind it. */
#ifndef GB_A070VW04_SERIAL_H
#define GB_A070VW04_SERIAL_H

#include "chips/a070vw04/state.h"

void gb_panel_serial_reset(panel *p);
void gb_panel_serial_step(panel *p, const gb_step *step);

#endif
