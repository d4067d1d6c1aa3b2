/* The bus's timing rules, and lines that stand still. */
#ifndef GB_G1632_TIMING_H
#define GB_G1632_TIMING_H

#include "chips/g1632/state.h"

void gb_g1632_timing_reset(buffer *b);
void gb_g1632_time_event(buffer *b, bus_event event);

/* Reports what was measured while the transfer was not known to be the chip's. */
void gb_g1632_release_timing(buffer *b);

#endif
