/* Whether the picture fits its line and its frame: each front porch must be 0 or more. */
#ifndef GB_A070VW04_FIT_H
#define GB_A070VW04_FIT_H

#include "chips/a070vw04/state.h"

void gb_panel_check_de_row(panel *p);    /* as HSYNC ends a line */
void gb_panel_check_hv_rows(panel *p);   /* the rows so far of a frame that has no DE */
void gb_panel_check_frame_fit(panel *p); /* as VSYNC ends a frame */

#endif
