/* Records what a test exercised, for the summary of `make verify` and for signoff. */
#ifndef TB_COVERAGE_H
#define TB_COVERAGE_H

#include "engine/bench.h"

void tb_record_verbs(void);                 /* of every bench, as not yet run */
bool tb_record_coverage(const tb_rig *rig); /* returns whether a chip measured anything */

/* gb_finish() for a model outside a rig, so that its rules and `options` count too. */
gb_verdict tb_judge(gb_model *model, const char *options);

#endif
