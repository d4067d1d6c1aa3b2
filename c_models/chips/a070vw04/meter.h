/* The rules on lines and frames, from the sampled edges of HSYNC, VSYNC and DE. */
#ifndef GB_A070VW04_METER_H
#define GB_A070VW04_METER_H

#include "chips/a070vw04/state.h"

void gb_panel_meter_reset(panel *p);
void gb_panel_meter_control(panel *p, uint64_t rose, uint64_t fell, bool gap_starts_frame);
void gb_panel_meter_finish(panel *p);

#endif
