/* Any parallel RGB or VGA display, up to 1920x1200: gb_create("rgb_panel", ...).
 *
 *   dclk, r, g, b      the pixel clock, and 8 bits of each colour
 *   hsync, vsync, de   of either polarity; either de or both syncs may be left out
 *
 * The options may give a mode. Otherwise the first frame does.
 * Not modelled: interlaced video, and the supplies and registers of any one panel. */
#ifndef GLASSBENCH_RGB_PANEL_H
#define GLASSBENCH_RGB_PANEL_H

#include "glassbench.h"

enum {
    GB_RGB_PANEL_DCLK = 1,
    GB_RGB_PANEL_HSYNC,
    GB_RGB_PANEL_VSYNC,
    GB_RGB_PANEL_DE,
    GB_RGB_PANEL_R,
    GB_RGB_PANEL_G,
    GB_RGB_PANEL_B,
    GB_RGB_PANEL_RGB /* all three, red on top */
};

#endif
