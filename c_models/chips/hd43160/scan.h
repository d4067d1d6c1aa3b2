/* The pins for the LCD drivers and the external ROM, as arithmetic on the oscillator. */
#ifndef GB_HD43160_SCAN_H
#define GB_HD43160_SCAN_H

#include "chips/hd43160/state.h"

void gb_hd43160_scan_reset(controller *c);
void gb_hd43160_scan_advance(gb_model *model);

#endif
