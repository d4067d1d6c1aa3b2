/* The picture, from the RAM and the font. */
#ifndef GB_HD43160_GLASS_H
#define GB_HD43160_GLASS_H

#include "chips/hd43160/state.h"

enum { MAX_PIXELS = 1500 * 250 };

uint8_t gb_hd43160_glass_dots(const controller *c, unsigned index, unsigned row);
void gb_hd43160_render(gb_model *model, gb_canvas *canvas);

#endif
