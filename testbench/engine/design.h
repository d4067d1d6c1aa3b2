/* An instance of RTL in a rig, and its clock-by-clock comparison. */
#ifndef TB_ENGINE_DESIGN_H
#define TB_ENGINE_DESIGN_H

#include "engine/state.h"

int tb_find_port(const tb_design *design, const char *stem, const char *suffix); /* or -1 */

/* `expected` is as of that cycle. */
void tb_queue_expected(design_state *design, uint64_t cycle);

/* When the outputs are next due to change; UINT64_MAX if that is not known yet. */
static inline uint64_t tb_next_due(const design_state *design)
{
    return design->oldest == design->newest
               ? UINT64_MAX
               : design->coming[(design->oldest + 1) % TB_COMING].cycle;
}

static inline void tb_bring_due(design_state *design, uint64_t cycle)
{
    while (tb_next_due(design) <= cycle)
        design->oldest = (design->oldest + 1) % TB_COMING;
    design->due = design->coming[design->oldest].values;
}

void tb_report_outputs(tb_rig *rig, design_state *design); /* one is unknown, or differs */

#endif
