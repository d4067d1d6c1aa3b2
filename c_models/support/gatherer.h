/* Takes a chip's inputs one change at a time, and gives its model steady clocks in blocks. The
 * model lags by up to a block, so flush before you read it. */
#ifndef GB_SUPPORT_GATHERER_H
#define GB_SUPPORT_GATHERER_H

#include "glassbench/glassbench.h"

enum { GB_GATHERED_CLOCKS = 512, GB_CLOCK_CHANGES = 3 };

typedef struct {
    gb_model *model;
    uint64_t bit; /* the clock's; 0 for a chip that gains nothing by blocks */
    gb_level last;
    gb_clocks
        block; /* whole clocks, each from a rise. Its `launch` is GB_NEVER until one has any */

    /* The clock that is under way, from its rise. */
    int changes;
    gb_time times[GB_CLOCK_CHANGES], fall, launch;
    uint64_t words[GB_CLOCK_CHANGES];
    uint64_t levels[GB_GATHERED_CLOCKS];
} gb_gatherer;

void gb_gather_for(gb_gatherer *gatherer, gb_model *model);

/* As gb_apply(), whose refusals the model remembers. */
void gb_gather(gb_gatherer *gatherer, gb_time time, gb_level inputs);

/* Gives the model all that was gathered. Other calls may then give it inputs too. */
void gb_gather_flush(gb_gatherer *gatherer);

#endif
