/* A rig's waves: the pins, model beside RTL, and text for what happened. */
#ifndef TB_TRACE_H
#define TB_TRACE_H

#include "engine/state.h"

typedef struct {
    const char *stem; /* the path without ".vcd" */
    bool full;        /* no pauses, no limit on size, and the RTL's inner signals too */
    const tb_rig *failed;
    gb_time from, marker, to; /* for a failure; the process ends at `to` */
} tb_trace_plan;

typedef enum { TB_OPERATION_TEXT, TB_TRANSACTION_TEXT, TB_FINDING_TEXT } tb_text_kind;

void tb_trace_start(tb_rig *rig, tb_trace_plan plan);
void tb_trace_sample(tb_rig *rig);

/* The time before which no clock need be sampled. */
gb_time tb_trace_resumes(const tb_rig *rig);

/* The same for clocks on which no port or wire changes. */
gb_time tb_trace_needs_quiet_clocks(const tb_rig *rig);

/* These do nothing unless the rig is being traced. */
void tb_trace_text(tb_rig *rig, const tb_socket *socket, tb_text_kind kind, const char *text);
void tb_trace_mismatch(tb_rig *rig);
void tb_trace_stop(tb_rig *rig);
void tb_trace_fail(tb_rig *rig); /* keeps a full dump, and drops a spoilt showcase */

#endif
