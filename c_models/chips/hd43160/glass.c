#include "chips/hd43160/glass.h"

enum { BEZEL = 0x1E2422, BACKLIGHT = 0xA9C44E, DOT_OFF = 0x9DB847, DOT_ON = 0x18260F };

/* In dots. */
enum { BEZEL_WIDTH = 2, MARGIN = 5, CHARACTER_GAP = 1, LINE_GAP = 2 };

uint8_t gb_hd43160_glass_dots(const controller *c, unsigned index, unsigned row)
{
    const lcd_text *text = &c->text;
    if (!gb_powered(&c->model))
        return 0;
    uint8_t dots = gb_hd43160_font_dots(&c->font, text->codes[index], row, c->straps.tall);
    bool cursor = text->cursor_on && text->cursor == index && row == c->straps.rows - 1;
    return cursor ? dots | c->straps.cursor_shape : dots;
}

static void draw_character(const controller *c, gb_canvas *canvas, unsigned index, int pitch)
{
    int rows = (int)c->straps.rows;
    int left = MARGIN + (int)(index % c->straps.columns) * (DOTS + CHARACTER_GAP);
    int top = MARGIN + (int)(index / c->straps.columns) * (rows + LINE_GAP);
    for (int row = 0; row < rows; row++) {
        unsigned dots = gb_hd43160_glass_dots(c, index, (unsigned)row);
        for (int dot = 0; dot < DOTS; dot++)
            gb_canvas_box(canvas, (left + dot) * pitch, (top + row) * pitch, pitch - 1, pitch - 1,
                          dots >> (DOTS - 1 - dot) & 1 ? DOT_ON : DOT_OFF);
    }
}

void gb_hd43160_render(gb_model *model, gb_canvas *canvas)
{
    const controller *c = (controller *)model;
    const lcd_straps *straps = &c->straps;
    int pitch = straps->columns <= 20 ? 7 : straps->columns <= 40 ? 5 : 3;
    int width = 2 * MARGIN + (int)straps->columns * (DOTS + CHARACTER_GAP) - CHARACTER_GAP;
    int height = 2 * MARGIN + (int)(straps->lines * (straps->rows + LINE_GAP)) - LINE_GAP;
    gb_canvas_begin(canvas, width * pitch, height * pitch, BEZEL);
    gb_canvas_box(canvas, BEZEL_WIDTH * pitch, BEZEL_WIDTH * pitch,
                  (width - 2 * BEZEL_WIDTH) * pitch, (height - 2 * BEZEL_WIDTH) * pitch, BACKLIGHT);
    for (unsigned index = 0; index < straps->chars; index++)
        draw_character(c, canvas, index, pitch);
}
