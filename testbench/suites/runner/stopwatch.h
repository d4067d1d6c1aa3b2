/* Times a device's answers: from the edge that asks to the change of an output. */
#ifndef TB_STOPWATCH_H
#define TB_STOPWATCH_H

#include "engine/test.h"

typedef struct {
    gb_time asked;      /* the bench sets it; GB_NEVER while a change is no answer */
    gb_time slowest[2]; /* by the level that was answered */
    gb_level last;
} tb_stopwatch;

/* Call it on each clock. Returns the delay of a change that has just come, or else 0. */
static inline gb_time tb_time_answer(const tb_rig *rig, tb_stopwatch *watch, gb_level output)
{
    bool moved = output.value != watch->last.value || output.unknown != watch->last.unknown;
    gb_time delay = moved && watch->asked != GB_NEVER ? rig->now - watch->asked : 0;
    gb_time *slowest = &watch->slowest[output.value & 1];
    *slowest = delay > *slowest ? delay : *slowest;
    watch->last = output;
    return delay;
}

static inline gb_time tb_slowest_answer(const tb_stopwatch *watch)
{
    return watch->slowest[watch->slowest[1] > watch->slowest[0]];
}

#endif
