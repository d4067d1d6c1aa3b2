/* Holds a rig's chips to the set-up's `expect` and `allow`. */
#ifndef TB_ENGINE_WATCH_H
#define TB_ENGINE_WATCH_H

#include "engine/state.h"

/* From now on, a finding that neither list names fails the test. */
void tb_watch_findings(tb_rig *rig);
void tb_check_expected_findings(const tb_rig *rig);

/* Takes the next word off `list`, which may be NULL. */
bool tb_take_name(const char **list, gb_word *name);

#endif
