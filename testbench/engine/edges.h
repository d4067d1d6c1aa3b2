/* The times of a rig's rising edges. */
#ifndef TB_ENGINE_EDGES_H
#define TB_ENGINE_EDGES_H

#include "engine/state.h"

/* Moves the rig's time to its `count`th next rise. */
static inline void tb_pass_rises(tb_rig *rig, uint64_t count)
{
    rig_state *self = WHOLE(rig);
    rig->cycle += count;
    if (GB_RARELY(count > 1)) {
        uint64_t parts = self->carried + (count - 1) * self->remainder;
        self->next_rise += (count - 1) * rig->period + parts / rig->clock_hz;
        self->carried = (uint32_t)(parts % rig->clock_hz);
    }
    rig->now = self->next_rise;
    self->next_fall = rig->now + self->fall_delay;
    self->carried += self->remainder;
    bool carry = self->carried >= rig->clock_hz;
    self->carried -= carry ? rig->clock_hz : 0;
    self->next_rise += rig->period + carry;
}

/* How many rises surely come before `time`, up to a million. One more may. */
static inline uint64_t tb_rises_before(const tb_rig *rig, gb_time time)
{
    gb_time first = WHOLE(rig)->next_rise;
    uint64_t count = time > first ? (time - 1 - first) / (rig->period + 1) + 1 : 0;
    return count < 1000000 ? count : 1000000;
}

#endif
