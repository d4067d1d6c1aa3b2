/* Building a rig, running its operations, and its last checks. */
#ifndef TB_ENGINE_RIG_H
#define TB_ENGINE_RIG_H

#include "engine/state.h"

/* Its caller sets what a failure does, and then powers it up. */
tb_rig *tb_build_rig(tb_setup setup);
void tb_finish_rig(tb_rig *rig);
void tb_free_rig(tb_rig *rig);

tb_clock_count tb_clocks_of(const tb_rig *rig);

#endif
