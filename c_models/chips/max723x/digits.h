/* The digits: their decoders, their latches, and how they look on the glass. */
#ifndef GB_MAX723X_DIGITS_H
#define GB_MAX723X_DIGITS_H

#include "chips/max723x/state.h"

enum { PICTURE_HEIGHT = 260, MAX_PICTURE_WIDTH = 1120 };

/* `data` is a character, or a digit's code with AN1 and AN2 above it. */
void gb_max723x_write(max723x *chip, unsigned address, unsigned data);
void gb_max723x_decode(max723x *chip);        /* again, after a change to the digits or the font */
gb_word gb_max723x_text(const max723x *chip); /* from left to right */
void gb_max723x_render(gb_model *model, gb_canvas *canvas);

#endif
