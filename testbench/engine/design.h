/* An instance of RTL in a rig, and its clock-by-clock comparison. */
#ifndef TB_ENGINE_DESIGN_H
#define TB_ENGINE_DESIGN_H

#include "engine/state.h"

int tb_find_port(const tb_design *design, const char *stem, const char *suffix); /* or -1 */
void tb_delay_expected(const tb_rig *rig, design_state *design);
void tb_report_outputs(tb_rig *rig, design_state *design); /* one is unknown, or differs */

#endif
