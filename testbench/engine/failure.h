/* What happens when a rig fails: the report, the shrunk stimulus and the waves. */
#ifndef TB_ENGINE_FAILURE_H
#define TB_ENGINE_FAILURE_H

#include "engine/state.h"

_Noreturn void tb_investigate(tb_rig *rig, tb_cause cause, const char *message);

#endif
