/* Records what a test exercised, for the summary of `make verify` and for signoff. */
#ifndef TB_COVERAGE_H
#define TB_COVERAGE_H

#include "engine/rig.h"

void tb_record_verbs(void); /* of every bench, as not yet run */
void tb_record_coverage(const tb_rig *rig);

#endif
