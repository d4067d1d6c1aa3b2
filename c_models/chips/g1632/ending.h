/* How a run ends: what is dark, hung or unwritten, what was not seen, and the likeliest cause. */
#ifndef GB_G1632_ENDING_H
#define GB_G1632_ENDING_H

#include "chips/g1632/state.h"

void gb_g1632_finish(gb_model *model);

/* As the supply returns, or the run ends without it. */
void gb_g1632_judge_supply_drop(buffer *b);

#endif
