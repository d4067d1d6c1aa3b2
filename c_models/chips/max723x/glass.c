/* The picture: a grey reflective LCD with slanted digits, whose unlit segments show faintly. */
#include "chips/max723x/state.h"

enum { BEZEL = 0x23272B, GLASS = 0xB7C2A9, INK = 0x161B17, UNLIT = 0xACB79F };
enum { BEZEL_WIDTH = 14, MARGIN = 40, DIGIT_WIDTH = 104, CHARACTER_WIDTH = 135, CELL_HEIGHT = 180 };

#define SLANT 0.08

/* In a unit cell, like the 18-segment layout. L and R are the annunciators. */
static const gb_point seven_segments[][2] = {
    ['a'] = {{0.31, 0.08}, {0.63, 0.08}}, ['b'] = {{0.72, 0.14}, {0.72, 0.44}},
    ['c'] = {{0.72, 0.56}, {0.72, 0.86}}, ['d'] = {{0.31, 0.92}, {0.63, 0.92}},
    ['e'] = {{0.22, 0.56}, {0.22, 0.86}}, ['f'] = {{0.22, 0.14}, {0.22, 0.44}},
    ['g'] = {{0.31, 0.50}, {0.63, 0.50}}, ['L'] = {{0.07, 0.94}, {0.07, 0.94}},
    ['R'] = {{0.87, 0.94}, {0.87, 0.94}}};

static gb_max723x_font_segment shape_of(const max723x *chip, unsigned bit)
{
    if (!chip->part->numeric)
        return gb_max723x_font_layout[bit];
    int name = (unsigned char)gb_max723x_line_map(chip)[bit];
    gb_max723x_font_segment shape = {NULL, seven_segments[name][0], seven_segments[name][1]};
    if (name == 'L' && bit % COMS == 0) /* COM1 runs along the top of the glass */
        shape.from.y = shape.to.y = 0.06;
    return shape;
}

static gb_point on_glass(gb_point point, int left, int width)
{
    return (gb_point){left + point.x * width + (0.5 - point.y) * SLANT * CELL_HEIGHT,
                      MARGIN + point.y * CELL_HEIGHT};
}

void gb_max723x_render(gb_model *model, gb_canvas *canvas)
{
    const max723x *chip = (max723x *)model;
    const max723x_part *part = chip->part;
    int cell = part->numeric ? DIGIT_WIDTH : CHARACTER_WIDTH;
    int width = 2 * MARGIN + (int)part->digits * cell;
    double radius = part->numeric ? 6.0 : CHARACTER_WIDTH / 28.0;
    gb_canvas_begin(canvas, width, PICTURE_HEIGHT, BEZEL);
    gb_canvas_box(canvas, BEZEL_WIDTH, BEZEL_WIDTH, width - 2 * BEZEL_WIDTH,
                  PICTURE_HEIGHT - 2 * BEZEL_WIDTH, GLASS);

    for (unsigned place = 0; place < part->digits; place++) {
        uint32_t lit = chip->digits[gb_max723x_address_at(chip, place)].segments;
        int left = MARGIN + (int)place * cell;
        for (unsigned bit = 0; bit < COMS * part->lines; bit++) {
            gb_max723x_font_segment shape = shape_of(chip, bit);
            bool dark = lit >> bit & 1 && !(model->levels & SHUTDOWN);
            gb_canvas_stroke(canvas, on_glass(shape.from, left, cell),
                             on_glass(shape.to, left, cell), radius, dark ? INK : UNLIT);
        }
    }
}
