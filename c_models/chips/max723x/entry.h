/* The two ways in for a digit. */
#ifndef GB_MAX723X_ENTRY_H
#define GB_MAX723X_ENTRY_H

#include "chips/max723x/state.h"

void gb_max723x_parallel_step(max723x *chip, const gb_step *step);
void gb_max723x_parallel_finish(max723x *chip);

void gb_max723x_serial_reset(max723x *chip, bool from_power_on);
void gb_max723x_serial_step(max723x *chip, const gb_step *step);
void gb_max723x_serial_finish(max723x *chip);
bool gb_max723x_accepted(const max723x *chip);

#endif
