/* Shifting and latching, and their timing. */
#ifndef GB_HD44100_BUS_H
#define GB_HD44100_BUS_H

#include "chips/hd44100/state.h"

/* Takes the levels as first levels: no interval or row began before now. */
void gb_hd44100_resume(gb_model *model);
void gb_hd44100_step(gb_model *model, const gb_step *step);
void gb_hd44100_deadlines(gb_model *model);

#endif
