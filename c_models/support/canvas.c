#include "support/canvas.h"

#include <math.h>

static uint8_t *pixel_at(const gb_canvas *canvas, int x, int y)
{
    if (x < 0 || y < 0 || x >= canvas->width || y >= canvas->height)
        return NULL;
    return canvas->rgb + 3 * ((size_t)y * (size_t)canvas->width + (size_t)x);
}

static void paint(uint8_t *pixel, uint32_t colour)
{
    pixel[0] = (uint8_t)(colour >> 16);
    pixel[1] = (uint8_t)(colour >> 8);
    pixel[2] = (uint8_t)colour;
}

void gb_canvas_begin(gb_canvas *canvas, int width, int height, uint32_t background)
{
    int rows = (int)(canvas->max_pixels / (size_t)width);
    canvas->width = width;
    canvas->height = height < rows ? height : rows;
    gb_canvas_box(canvas, 0, 0, width, height, background);
}

void gb_canvas_box(gb_canvas *canvas, int x, int y, int width, int height, uint32_t colour)
{
    for (int row = y; row < y + height; row++) {
        for (int column = x; column < x + width; column++) {
            uint8_t *pixel = pixel_at(canvas, column, row);
            if (pixel)
                paint(pixel, colour);
        }
    }
}

uint32_t gb_blend(uint32_t from, uint32_t to, double share)
{
    uint32_t colour = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        double level = (from >> shift & 0xFF) * (1 - share) + (to >> shift & 0xFF) * share;
        colour |= (uint32_t)lround(level) << shift;
    }
    return colour;
}

static double distance_to_line(gb_point point, gb_point from, gb_point to)
{
    double dx = to.x - from.x, dy = to.y - from.y;
    double along = ((point.x - from.x) * dx + (point.y - from.y) * dy) / (dx * dx + dy * dy + 1e-9);
    along = fmin(1, fmax(0, along));
    return hypot(point.x - from.x - along * dx, point.y - from.y - along * dy);
}

void gb_canvas_stroke(gb_canvas *canvas, gb_point from, gb_point to, double radius, uint32_t colour)
{
    double reach = radius + 1;
    for (int y = (int)(fmin(from.y, to.y) - reach); y <= fmax(from.y, to.y) + reach; y++) {
        for (int x = (int)(fmin(from.x, to.x) - reach); x <= fmax(from.x, to.x) + reach; x++) {
            double cover = radius + 0.5 - distance_to_line((gb_point){x + 0.5, y + 0.5}, from, to);
            uint8_t *pixel = pixel_at(canvas, x, y);
            if (pixel && cover > 0) {
                uint32_t old = (uint32_t)pixel[0] << 16 | (uint32_t)pixel[1] << 8 | pixel[2];
                paint(pixel, gb_blend(old, colour, fmin(1, cover)));
            }
        }
    }
}
