/* A chip's behaviour: its power, its inputs, and the scan of its lines. */
#ifndef GB_MAX723X_DRIVER_H
#define GB_MAX723X_DRIVER_H

#include "chips/max723x/state.h"

void gb_max723x_resume(gb_model *model);
void gb_max723x_power_off(gb_model *model);
void gb_max723x_power_on(gb_model *model, gb_time off_for);
void gb_max723x_step(gb_model *model, const gb_step *step);
void gb_max723x_deadlines(gb_model *model);
void gb_max723x_outputs(gb_model *model, gb_level *by_pin);
gb_time gb_max723x_next_change(gb_model *model);

#endif
