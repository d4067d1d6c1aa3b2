/* The picture: where the syncs, DE and the registers put the coming pixels. */
#ifndef GB_A070VW04_RASTER_H
#define GB_A070VW04_RASTER_H

#include "chips/a070vw04/state.h"

void gb_panel_raster_reset(panel *p); /* the levels are first levels; the last frame stays */
void gb_panel_raster_blank(panel *p);
void gb_panel_raster_lose_place(panel *p); /* nothing shows until the next frame starts */
void gb_panel_raster_control(panel *p, uint64_t sampled);
void gb_panel_raster_aim(panel *p);     /* after a change of the registers */
void gb_panel_raster_release(panel *p); /* makes HV mode's held findings count */
void gb_panel_raster_show(panel *p);    /* the frame being drawn is complete */
void gb_panel_render(const panel *p, gb_canvas *canvas, int columns, int rows);
void gb_panel_note_black(panel *p); /* if the whole picture is; a design may well mean it */

#endif
