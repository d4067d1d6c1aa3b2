/* Saying that a rig has failed. */
#ifndef TB_ENGINE_FLAG_H
#define TB_ENGINE_FLAG_H

#include "engine/state.h"

/* Fails the test. It returns only while the failure is being filmed. */
void tb_flag(tb_rig *rig, tb_cause cause, const char *format, ...) GB_PRINTF(3);

/* "cycle 18342 (1.146375 ms)" */
gb_word tb_moment_text(const tb_rig *rig);

#endif
