/* Drawing a picture of the glass. Colours are 0xRRGGBB, and everything is clipped. */
#ifndef GB_CORE_CANVAS_H
#define GB_CORE_CANVAS_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    int width, height;
    uint8_t *rgb;
    size_t max_pixels;
} gb_canvas;

typedef struct {
    double x, y;
} gb_point;

/* Rows past `max_pixels` are cut off. */
void gb_canvas_begin(gb_canvas *canvas, int width, int height, uint32_t background);
void gb_canvas_box(gb_canvas *canvas, int x, int y, int width, int height, uint32_t colour);

/* Paints the whole of row `y`, from one inverted colour for each pixel. */
void gb_canvas_inverted_row(gb_canvas *canvas, int y, const uint32_t *colours);

/* A smooth line with round ends; a disc when both ends are one point. */
void gb_canvas_stroke(gb_canvas *canvas, gb_point from, gb_point to, double radius,
                      uint32_t colour);

/* The colour that lies `share` (0 to 1) of the way from one to the other. */
uint32_t gb_blend(uint32_t from, uint32_t to, double share);

#endif
