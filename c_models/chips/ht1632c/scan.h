#ifndef GB_HT1632C_SCAN_H
#define GB_HT1632C_SCAN_H

#include "chips/ht1632c/state.h"

void gb_ht1632c_scan_advance(gb_model *model);
gb_time gb_ht1632c_next_change(gb_model *model);
void gb_ht1632c_scan_step(driver *d, const gb_step *step);
void gb_ht1632c_scan_retune(driver *d, const driver_settings *before);
void gb_ht1632c_scan_outputs(const driver *d, gb_level *by_pin);
unsigned gb_ht1632c_lit_clocks(const driver *d);

/* Its own runs, or it has had one on OSC, which may have stopped since. */
bool gb_ht1632c_has_clock(const driver *d);

/* Assumed: with no clock for longer than this, there is no picture. A frame would take 2.6 s. */
#define LONGEST_CLOCK GB_MS(1)

#endif
