#include "chips/g1632/plot.h"
#include "chips/g1632/registers.h"

#include <math.h>
#include <string.h>

enum { LEFT = 70, RIGHT = PLOT_WIDTH - 30, TOP = 70, BOTTOM = PLOT_HEIGHT - 66 };
enum { PAPER = 0x12161C, GRID = 0x2A313B, INK = 0xC9D1DB, VCOM_COLOUR = 0x7BD88F, RED = 0xFF6B6B };

static const uint32_t bank_colours[BANKS] = {0xFFB347, 0x5BB8FF};

/* The few characters that the plot needs, as pen strokes. Each pair of digits is a point, 0 to 4
 * across and 0 to 8 down, and a space lifts the pen. */
/* clang-format off */
static const char *const strokes[128] = {
    ['0'] = "103041473818070110",               ['1'] = "022028 0848",
    ['2'] = "01103041430848",                   ['3'] = "01103041433424 344547381807",
    ['4'] = "38300646",                         ['5'] = "400003334447381807",
    ['6'] = "30100107183847443303",             ['7'] = "004018",
    ['8'] = "14030110304143341405071838474534", ['9'] = "18384741301001041545",
    ['.'] = "2828",                             ['-'] = "0444",
    ['A'] = "082048 1636",                      ['B'] = "04344547380800304143 4334",
    ['C'] = "4130100107183847",                 ['F'] = "400008 0434",
    ['K'] = "0008 4005 1448",                   ['M'] = "0800254048",
    ['N'] = "08004840",                         ['O'] = "103041473818070110",
    ['T'] = "0040 2028",                        ['U'] = "000718384740",
    ['V'] = "002840",
};
/* clang-format on */

#define GRID_STEP 1.5 /* pixels */
#define ADVANCE (6.5 * GRID_STEP)

static gb_point pen_at(gb_point corner, const char *digits)
{
    return (gb_point){corner.x + (digits[0] - '0') * GRID_STEP,
                      corner.y + (digits[1] - '0') * GRID_STEP};
}

/* `align` is the share of the text that lies left of `at`. */
static void label(gb_canvas *canvas, gb_point at, double align, uint32_t colour, const char *text)
{
    double left = at.x - align * (double)strlen(text) * ADVANCE + 2;
    for (int i = 0; text[i]; i++) {
        gb_point corner = {left + i * ADVANCE, at.y - 4 * GRID_STEP};
        for (const char *pen = strokes[text[i] & 0x7F]; pen && pen[2]; pen += 2)
            if (pen[2] == ' ')
                pen++;
            else
                gb_canvas_stroke(canvas, pen_at(corner, pen), pen_at(corner, pen + 2), 0.75,
                                 colour);
    }
}

static double x_of(int channel)
{
    return LEFT + (channel + 0.5) * (RIGHT - LEFT) / CHANNELS;
}

static double y_of(const buffer *b, double volts)
{
    return BOTTOM - fmax(volts, 0) / ceil(b->model.options[AVDD]) * (BOTTOM - TOP);
}

static void draw_axes(const buffer *b, gb_canvas *canvas)
{
    for (int i = 0; i < CHANNELS; i++) {
        gb_canvas_box(canvas, (int)x_of(i), TOP, 1, BOTTOM - TOP, GRID);
        label(canvas, (gb_point){x_of(i), BOTTOM + 18}, 0.5, INK, gb_decimal_text(i + 1, 0).text);
    }
    for (int volts = 0; volts <= ceil(b->model.options[AVDD]); volts++) {
        double y = y_of(b, volts);
        gb_canvas_box(canvas, LEFT, (int)y, RIGHT - LEFT, 1, volts ? GRID : INK);
        label(canvas, (gb_point){LEFT - 10, y}, 1, INK, gb_decimal_text(volts, 0).text);
    }
    gb_canvas_box(canvas, LEFT, TOP, 1, BOTTOM - TOP, INK);
    label(canvas, (gb_point){(LEFT + RIGHT) / 2.0, BOTTOM + 44}, 0.5, INK, "OUT");
    label(canvas, (gb_point){22, (TOP + BOTTOM) / 2.0}, 0.5, INK, "V");
}

/* The bank on the outputs is bright and carries its voltages; one that is not is dim. */
static void draw_bank(const buffer *b, gb_canvas *canvas, int bank)
{
    bool live = buffer_driving(b) && bank == buffer_bank(b);
    uint32_t colour = gb_blend(PAPER, bank_colours[bank], live ? 1 : 0.45);
    gb_point last = {0, 0};
    for (int i = 0; i < CHANNELS; i++) {
        double volts = buffer_gamma_volts(b, bank, i);
        gb_point point = {x_of(i), y_of(b, volts)};
        gb_canvas_stroke(canvas, i ? last : point, point, live ? 1.4 : 0.9, colour);
        gb_canvas_stroke(canvas, point, point, live ? 4.5 : 3, colour);
        /* The figure goes on the side away from the other bank's curve. */
        bool below = buffer_gamma_volts(b, !bank, i) > volts;
        gb_point at = {point.x - 4, below ? fmin(point.y + 16, BOTTOM - 10) : point.y - 16};
        if (live)
            label(canvas, at, below ? 1 : 0, colour, gb_decimal_text(volts, 2).text);
        last = point;
    }
    gb_point key = {LEFT + 130 * bank, 28};
    gb_canvas_stroke(canvas, key, key, 4.5, colour);
    label(canvas, (gb_point){key.x + 12, key.y}, 0, colour, bank ? "BANK B" : "BANK A");
}

static void draw_vcom(const buffer *b, gb_canvas *canvas)
{
    char text[64];
    gb_buffer key = gb_buffer_on(text, sizeof text);
    double volts = buffer_vcom_volts(b);
    for (int x = LEFT + 4; x < RIGHT - 8; x += 14)
        gb_canvas_box(canvas, x, (int)y_of(b, volts), 8, 2, VCOM_COLOUR);
    gb_append(&key, "-- VCOM %s V", gb_decimal_text(volts, 3).text);
    label(canvas, (gb_point){LEFT + 260, 28}, 0, VCOM_COLOUR, text);
}

void gb_g1632_render(gb_model *model, gb_canvas *canvas)
{
    const buffer *b = (buffer *)model;
    gb_canvas_begin(canvas, PLOT_WIDTH, PLOT_HEIGHT, PAPER);
    draw_axes(b, canvas);
    draw_vcom(b, canvas);
    draw_bank(b, canvas, !buffer_bank(b));
    draw_bank(b, canvas, buffer_bank(b));
    if (!buffer_driving(b))
        label(canvas, (gb_point){RIGHT, 28}, 1, RED, "OUT1-14 OFF");
}
