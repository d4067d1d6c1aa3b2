/* How a run ends: what is still owed, whether it was enough, and the likeliest cause. */
#ifndef GB_A070VW04_ENDING_H
#define GB_A070VW04_ENDING_H

#include "chips/a070vw04/state.h"

void gb_panel_deadlines(gb_model *model);
void gb_panel_finish(gb_model *model);

#endif
