#ifndef GB_HT1632C_GLASS_H
#define GB_HT1632C_GLASS_H

#include "chips/ht1632c/state.h"

enum { PITCH = 24, MARGIN = 16 }; /* of the LEDs, and around the matrix, in pixels */
enum { MOST_PIXELS = (24 * PITCH + 2 * MARGIN) * (16 * PITCH + 2 * MARGIN) };

/* Why the glass shows nothing, whatever the RAM holds; NULL if it shows the RAM. */
const char *gb_ht1632c_dark_cause(const driver *d);

void gb_ht1632c_display_text(gb_model *model, gb_buffer *text);
void gb_ht1632c_render(gb_model *model, gb_canvas *canvas);

#endif
