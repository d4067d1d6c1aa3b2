/* What happens when a rig fails: the report, the shrunk stimulus and the waves. */
#ifndef TB_FAILURE_H
#define TB_FAILURE_H

#include "engine/rig.h"

/* Two failures with one cause are the same failure, which is what shrinking must keep. */
typedef struct {
    const void *what;
    int which;
} tb_cause;

/* Fails the test. It returns only while the failure is being filmed, to show what follows it. */
void tb_flag(tb_rig *rig, tb_cause cause, const char *format, ...) GB_PRINTF(3);

/* "cycle 18342 (1.146375 ms)" */
gb_word tb_moment_text(const tb_rig *rig);

#endif
