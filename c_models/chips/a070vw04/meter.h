/* The rules on lines and frames, from the sampled edges of HSYNC, VSYNC and DE. */
#ifndef GB_A070VW04_METER_H
#define GB_A070VW04_METER_H

#include "chips/a070vw04/state.h"

#define PANEL_DE_STOPS "DE stops while the syncs run on, so only they place the picture"

void gb_panel_meter_reset(panel *p);
void gb_panel_meter_control(panel *p, uint64_t rose, uint64_t fell, bool gap_starts_frame);

/* The frame's lines up to `clock`, whether syncs or DE mark them; 0 if that is not known. */
uint64_t gb_panel_lines_at(const panel *p, uint64_t clock);

/* The most lines that may pass before a whole frame has been seen, or its deadline has. */
uint64_t gb_panel_lines_to_a_whole_frame(const panel *p);

#endif
