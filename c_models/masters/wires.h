/* What the masters share. These cost no time of their own, and take a model that is not null. */
#ifndef GB_MASTERS_WIRES_H
#define GB_MASTERS_WIRES_H

#include "core/model.h"
#include "glassbench/masters.h"

void gb_pass(gb_model *model, gb_time duration);
uint64_t gb_wire_level(gb_model *model, int pin);

/* Starts a master's call: checks its rate and that `pins` are pins of the chip, where 0 is
 * allowed after the first `needed`, and lets the call's time pass. */
gb_status gb_begin_call(const gb_test_clock *clock, uint32_t hz, const int *pins, int count,
                        int needed);

/* `percent` of a period, rounded up, so that a bus never runs faster than it was asked to. */
static inline gb_time gb_share_of_period(uint32_t hz, unsigned percent)
{
    return (GB_SECOND / 100 * percent + hz - 1) / hz;
}

#endif
