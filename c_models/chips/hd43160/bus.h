/* Bus cycles and their timing. A pulse of E is judged if it selects the chip at any moment. */
#ifndef GB_HD43160_BUS_H
#define GB_HD43160_BUS_H

#include "chips/hd43160/state.h"

void gb_hd43160_bus_reset(controller *c);
void gb_hd43160_bus_step(gb_model *model, const gb_step *step);
gb_level gb_hd43160_bus_answer(const controller *c); /* on DB */
void gb_hd43160_bus_finish(controller *c);

#endif
