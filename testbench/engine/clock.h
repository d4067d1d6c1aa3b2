/* The lock-step loop: time, the clock's edges, and reset. */
#ifndef TB_ENGINE_CLOCK_H
#define TB_ENGINE_CLOCK_H

#include "engine/state.h"

void tb_start_clock(tb_rig *rig);
void tb_power_up(tb_rig *rig);
void tb_settle_wires(tb_rig *rig);

#endif
