/* Bus cycles and their timing. A pulse of E is judged if it selects the chip at any moment. */
#ifndef GB_HD43160_BUS_H
#define GB_HD43160_BUS_H

#include "chips/hd43160/state.h"

/* Takes the levels as first levels: no interval or cycle began before now. */
void gb_hd43160_bus_reset(controller *c);
void gb_hd43160_bus_step(gb_model *model, const gb_step *step);
void gb_hd43160_bus_deadlines(gb_model *model);

#endif
