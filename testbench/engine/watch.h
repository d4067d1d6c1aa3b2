/* Holds a rig's chips to the set-up's `expect` and `allow`. */
#ifndef TB_FINDINGS_H
#define TB_FINDINGS_H

#include "engine/rig.h"

/* From now on, a finding that neither list names fails the test. */
void tb_watch_findings(tb_rig *rig);
void tb_check_expected_findings(const tb_rig *rig);

#endif
