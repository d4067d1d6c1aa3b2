#include "support/canvas.h"

#include <math.h>
#include <string.h>

typedef struct {
    int first, end;
} span;

/* The part of `first` up to `end` that lies within 0 up to `size`. */
static span clipped(int first, int end, int size)
{
    return (span){first > 0 ? first : 0, end < size ? end : size};
}

static uint8_t *pixel_at(const gb_canvas *canvas, int x, int y)
{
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
    span columns = clipped(x, x + width, canvas->width);
    span rows = clipped(y, y + height, canvas->height);
    if (columns.first >= columns.end || rows.first >= rows.end)
        return;
    uint8_t *top = pixel_at(canvas, columns.first, rows.first);
    size_t size = 3 * (size_t)(columns.end - columns.first);
    for (uint8_t *pixel = top; pixel < top + size; pixel += 3)
        paint(pixel, colour);
    for (int row = rows.first + 1; row < rows.end; row++)
        memcpy(pixel_at(canvas, columns.first, row), top, size);
}

void gb_canvas_inverted_row(gb_canvas *canvas, int y, const uint32_t *colours)
{
    if (y < 0 || y >= canvas->height)
        return;
    uint8_t *pixel = pixel_at(canvas, 0, y);
    for (const uint32_t *end = colours + canvas->width; colours < end; pixel += 3)
        paint(pixel, ~*colours++);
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
    along = along < 0.0 ? 0.0 : along < 1.0 ? along : 1.0;
    double x = point.x - from.x - along * dx, y = point.y - from.y - along * dy;
    return sqrt(x * x + y * y);
}

/* The pixels that a stroke from `one` to `other` may touch, along one axis. */
static span reached(double one, double other, double radius, int size)
{
    return clipped((int)(fmin(one, other) - radius), (int)ceil(fmax(one, other) + radius), size);
}

void gb_canvas_stroke(gb_canvas *canvas, gb_point from, gb_point to, double radius, uint32_t colour)
{
    span columns = reached(from.x, to.x, radius, canvas->width);
    span rows = reached(from.y, to.y, radius, canvas->height);
    for (int y = rows.first; y < rows.end; y++) {
        for (int x = columns.first; x < columns.end; x++) {
            double cover = radius + 0.5 - distance_to_line((gb_point){x + 0.5, y + 0.5}, from, to);
            if (cover <= 0.0)
                continue;
            uint8_t *pixel = pixel_at(canvas, x, y);
            uint32_t old = (uint32_t)pixel[0] << 16 | (uint32_t)pixel[1] << 8 | pixel[2];
            paint(pixel, cover < 1.0 ? gb_blend(old, colour, cover) : colour);
        }
    }
}
