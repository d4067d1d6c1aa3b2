/* Reads of the busy flag: what the chip drives, and who else drives DB. */
#ifndef GB_HD43160_READS_H
#define GB_HD43160_READS_H

#include "chips/hd43160/state.h"

/* Follows every step, before the step's edges of E are acted on. */
void gb_hd43160_read_step(controller *c, const gb_step *step);
void gb_hd43160_end_read(controller *c, const gb_step *step);
gb_level gb_hd43160_answer(const controller *c); /* on DB */

#endif
