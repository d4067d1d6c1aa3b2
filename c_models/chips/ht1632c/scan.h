#ifndef GB_HT1632C_SCAN_H
#define GB_HT1632C_SCAN_H

#include "chips/ht1632c/state.h"

void gb_ht1632c_scan_advance(gb_model *model);
gb_time gb_ht1632c_next_change(gb_model *model);
void gb_ht1632c_scan_step(driver *d, const gb_step *step);
void gb_ht1632c_scan_retune(driver *d, const driver_settings *before);
void gb_ht1632c_scan_outputs(const driver *d, gb_level *by_pin);
unsigned gb_ht1632c_lit_clocks(const driver *d);
const char *gb_ht1632c_dark_cause(const driver *d); /* whatever the RAM holds; NULL if it scans */

#endif
