/* The two ways in for a digit. */
#ifndef GB_MAX723X_ENTRY_H
#define GB_MAX723X_ENTRY_H

#include "chips/max723x/state.h"

/* A reset takes the levels as first levels: no interval or word began before now. */
void gb_max723x_parallel_reset(max723x *chip);
void gb_max723x_parallel_step(max723x *chip, const gb_step *step);
void gb_max723x_parallel_deadlines(max723x *chip);
void gb_max723x_parallel_finish(max723x *chip);

void gb_max723x_serial_reset(max723x *chip, bool from_power_on);
void gb_max723x_serial_step(max723x *chip, const gb_step *step);
void gb_max723x_serial_deadlines(max723x *chip);
void gb_max723x_serial_finish(max723x *chip);
bool gb_max723x_accepted(const max723x *chip);

static inline void max723x_note_pause(max723x *chip, gb_time start)
{
    if (start != GB_NEVER && chip->model.now - start > chip->longest_pause)
        chip->longest_pause = chip->model.now - start;
}

/* The datasheet lets a word wait for ever. It is taken as abandoned once it has waited far longer
 * than this host has ever left one. */
static inline bool max723x_abandoned(const max723x *chip, gb_time start)
{
    gb_time waited = chip->model.now - start;
    return !chip->model.partial && waited > GB_US(10) && waited / 4 > chip->longest_pause;
}

#endif
