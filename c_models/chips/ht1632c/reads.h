#ifndef GB_HT1632C_READS_H
#define GB_HT1632C_READS_H

#include "chips/ht1632c/state.h"

/* Judges the level that DATA had up to this step, before anything else sees the step. */
void gb_ht1632c_watch_data(driver *d, const gb_step *step);

/* Within a transfer, before WR's rise takes its bit. */
void gb_ht1632c_read_step(driver *d, const gb_step *step);

void gb_ht1632c_end_reads(driver *d);

#endif
