/* The registers: what a write does, and when it takes effect. */
#ifndef GB_A070VW04_REGISTERS_H
#define GB_A070VW04_REGISTERS_H

#include "chips/a070vw04/state.h"

void gb_panel_registers_reset(panel *p, bool set_before_the_run);
void gb_panel_registers_write(panel *p, unsigned address, uint16_t data);
void gb_panel_registers_latch(panel *p);
int gb_panel_first_waiting(const panel *p); /* the register that VSYNC would change, or -1 */

#endif
