/* Drops pulses shorter than a width from a stream of levels, wire by wire. Edges that stay keep
 * their times, so they are passed on only once they have proved to last. */
#ifndef COMMAND_DEGLITCH_H
#define COMMAND_DEGLITCH_H

#include "glassbench/glassbench.h"

typedef void levels_fn(void *user, gb_time time, gb_level levels);

/* Set the first three, and leave the rest zero. */
typedef struct {
    gb_time width;
    levels_fn *pass_on;
    void *user;

    uint64_t dropped;
    bool started;
    gb_level passed, latest; /* wires that differ are waiting */
    gb_time changed_at[64];
} deglitcher;

void deglitch_push(deglitcher *filter, gb_time time, gb_level levels);

/* Both pass on all that waits. After a gap, `levels` are what the next ones are compared with. */
void deglitch_flush(deglitcher *filter);
void deglitch_restart(deglitcher *filter, gb_level levels);

#endif
