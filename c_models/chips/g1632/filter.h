/* The spike filter, the outputs' delay, and the order of events. The pins beside the bus are
 * delayed as much as it is, so that each keeps its place among the bus's edges. */
#ifndef GB_G1632_FILTER_H
#define GB_G1632_FILTER_H

#include "chips/g1632/state.h"

void gb_g1632_filter_reset(buffer *b);
void gb_g1632_settle_codes(buffer *b); /* the outputs have had theirs for long */
void gb_g1632_step(gb_model *model, const gb_step *step);
void gb_g1632_advance(gb_model *model);
gb_time gb_g1632_next_change(gb_model *model);
void gb_g1632_flush(gb_model *model);

#endif
