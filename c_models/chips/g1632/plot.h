/* The picture: each bank's voltages against the channel, with VCOM as a level line. */
#ifndef GB_G1632_PLOT_H
#define GB_G1632_PLOT_H

#include "chips/g1632/state.h"

enum { PLOT_WIDTH = 800, PLOT_HEIGHT = 480 };
void gb_g1632_render(gb_model *model, gb_canvas *canvas);

#endif
