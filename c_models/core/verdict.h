#ifndef GB_CORE_VERDICT_H
#define GB_CORE_VERDICT_H

#include "support/text.h"

/* Two lines: "error t_dhd: what was wrong (how often, first when)", then the cure. */
void gb_append_finding(gb_buffer *text, const gb_result *result);

#endif
