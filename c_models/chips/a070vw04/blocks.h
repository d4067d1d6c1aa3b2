/* Clocks on which nothing but DCLK and the colours moves, taken many at a time. */
#ifndef GB_A070VW04_BLOCKS_H
#define GB_A070VW04_BLOCKS_H

#include "chips/a070vw04/state.h"

size_t gb_panel_take_clocks(gb_model *model, const gb_clocks *clocks, size_t first);

#endif
