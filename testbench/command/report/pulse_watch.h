/* Keeps the widths of the pulses on single wires, to tell spikes and too slow a sample rate from
 * faults of the design. */
#ifndef COMMAND_PULSE_WATCH_H
#define COMMAND_PULSE_WATCH_H

#include "support/pins.h"
#include "support/text.h"

/* Pulses of one level on one wire, by the power of two of their width. */
typedef struct {
    struct {
        uint64_t count;
        gb_time least, most;
    } sizes[64];
    uint64_t count, single_samples;
} pulse_tally;

typedef struct {
    const gb_chip *chip;
    uint64_t wires;     /* the input bits that are watched */
    int pins[64];       /* by input bit */
    gb_time resolution; /* the owner keeps it up to date */

    gb_level levels;
    uint64_t timed; /* wires whose level began with an edge that was seen */
    gb_time edges[GB_MAX_PINS];
    pulse_tally tallies[GB_MAX_PINS][2];
    gb_time grain; /* the greatest time that divides every width */
} pulse_watch;

/* `watch` starts as zeros. */
void watch_start(pulse_watch *watch, const gb_chip *chip, uint64_t present);
void watch_levels(pulse_watch *watch, gb_time time, gb_level levels);
void watch_gap(pulse_watch *watch, gb_level levels_after);

/* Whether a clock has phases of a single sample. If so, `why` names the rate that is needed. */
bool watch_too_coarse(const pulse_watch *watch, gb_model *model, gb_buffer *why);

/* After gb_finish(). Each adds a line of advice if the findings fit its cause. */
void watch_advise_on_spikes(const pulse_watch *watch, gb_model *model, gb_buffer *advice);
void watch_advise_on_grain(const pulse_watch *watch, gb_model *model, gb_buffer *advice);

#endif
