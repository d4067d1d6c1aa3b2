#ifndef GB_HT1632C_GLASS_H
#define GB_HT1632C_GLASS_H

#include "chips/ht1632c/state.h"

enum { PITCH = 24, MARGIN = 16 }; /* of the LEDs, and around the matrix, in pixels */
#define MATRIX_PIXELS(width, height)                                                               \
    (((width)*PITCH + MARGIN + MARGIN) * ((height)*PITCH + MARGIN + MARGIN))

typedef enum { LED_RED, LED_GREEN, LED_YELLOW } led_colour;

void gb_ht1632c_begin_matrix(gb_canvas *canvas, unsigned width, unsigned height);
void gb_ht1632c_draw_led(gb_canvas *canvas, unsigned x, unsigned y, led_colour colour, double glow);

/* False also for an LED that the COM option does not have. */
bool gb_ht1632c_is_lit(const driver *d, unsigned row, unsigned common);
double gb_ht1632c_glow(const driver *d); /* of a lit LED, as the eye sees it: up to 1 */

/* Why the glass shows nothing, whatever the RAM holds; NULL if it shows the RAM. */
const char *gb_ht1632c_dark_cause(const driver *d);

void gb_ht1632c_display_text(gb_model *model, gb_buffer *text);
void gb_ht1632c_render(gb_model *model, gb_canvas *canvas);

#endif
