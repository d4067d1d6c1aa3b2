/* DCLK's edges: set-up, hold and the pixel that each one takes. This is the hot path. */
#ifndef GB_A070VW04_SAMPLING_H
#define GB_A070VW04_SAMPLING_H

#include "chips/a070vw04/state.h"

void gb_panel_sampling_reset(panel *p); /* no interval runs across this */
void gb_panel_step(gb_model *model, const gb_step *step);

#endif
