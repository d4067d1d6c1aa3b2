/* The serial port: its timing, its words, and the bits that never make one. */
#ifndef GB_A070VW04_SERIAL_H
#define GB_A070VW04_SERIAL_H

#include "chips/a070vw04/state.h"

void gb_panel_serial_reset(panel *p, bool joined_late);
void gb_panel_serial_step(panel *p, const gb_step *step);
void gb_panel_serial_close(panel *p, bool power_goes); /* judges a word that has not ended */

#endif
