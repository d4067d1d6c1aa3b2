#include "boards/matrix.h"
#include "chips/ht1632c/glass.h"

typedef struct {
    unsigned colours; /* a bit for each that is lit */
    double glow;
} board_pixel;

static board_pixel pixel_at(const board *self, unsigned x, unsigned y)
{
    const board_kind *kind = self->kind;
    board_pixel pixel = {0, 0};
    for (unsigned colour = 0; colour < kind->colours; colour++) {
        board_led led = kind->led_at(x % kind->width, y, colour);
        const driver *chip = &self->chips[x / kind->width * kind->chips + led.chip];
        if (gb_ht1632c_is_lit(chip, led.row, led.common))
            pixel = (board_pixel){pixel.colours | 1u << colour, gb_ht1632c_glow(chip)};
    }
    return pixel;
}

static void append_row(const board *self, unsigned y, gb_buffer *text)
{
    const char *signs = self->kind->colours == 1 ? ".#" : ".GRY";
    for (unsigned x = 0; x < self->boards * self->kind->width; x++)
        gb_append(text, "%c", signs[pixel_at(self, x, y).colours]);
}

void gb_board_display_text(gb_model *model, gb_buffer *text)
{
    const board *self = (board *)model;
    for (unsigned y = 0; y < self->kind->height; y++) {
        append_row(self, y, text);
        gb_append(text, "\n");
    }
}

void gb_board_state(gb_model *model, gb_buffer *json)
{
    board *self = (board *)model;
    for (unsigned y = 0; y < self->kind->height; y++) {
        gb_append(json, "%s", y ? "\", \"" : "{\"pixels\": [\"");
        append_row(self, y, json);
    }
    for (unsigned chip = 0; chip < self->chip_count; chip++) {
        gb_model *part = &self->chips[chip].model;
        gb_append(json, "%s", chip ? ", " : "\"], \"chips\": [");
        part->behaviour->state(part, json);
    }
    gb_append(json, "]}");
}

static led_colour colour_of(const board *self, board_pixel pixel)
{
    bool green = self->kind->colours == 2 && pixel.colours & 1, red = pixel.colours & 2;
    return !green ? LED_RED : red ? LED_YELLOW : LED_GREEN;
}

void gb_board_render(gb_model *model, gb_canvas *canvas)
{

    const board *self = (board *)model;
    unsigned width = self->boards * self->kind->width;
    gb_ht1632c_begin_matrix(canvas, width, self->kind->height);
    for (unsigned y = 0; y < self->kind->height; y++) {
        for (unsigned x = 0; x < width; x++) {
            board_pixel pixel = pixel_at(self, x, y);
            gb_ht1632c_draw_led(canvas, x, y, colour_of(self, pixel), pixel.glow);
        }
    }
}
