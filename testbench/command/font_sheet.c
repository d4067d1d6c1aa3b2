#include "command/font_sheet.h"

#include "support/font_kind.h"
#include "writers/png_writer.h"

#include <stdio.h>
#include <stdlib.h>

enum { PAPER = 0xF4F5EE, GLASS = 0xD3DDBE, LABEL = 0x55606B, MOST_PIXELS = 1280 * 1024 };
enum { COLUMNS = 16, MARGIN = 12, LABEL_PITCH = 2, LABEL_HEIGHT = 18, GAP = 8 };
enum { LETTER_DOTS = 5, LETTER_ROWS = 8 };

/* Labelled cells in rows of 16, in sections that each start with a title. */
typedef struct {
    gb_canvas canvas;
    gb_model *lettering;
    int top;
} sheet;

static const gb_font_kind *font_of(const gb_chip *chip)
{
    return gb_traits_of(chip)->font;
}

static gb_model *create_lettering(void)
{
    for (int i = 0; gb_chip_at(i); i++)
        if (font_of(gb_chip_at(i)) && font_of(gb_chip_at(i))->dots)
            return gb_create(gb_chip_at(i)->name, NULL, NULL);
    return NULL;
}

static void draw_text(sheet *page, int x, int y, const char *text)
{
    const gb_font_kind *font = font_of(gb_chip_of(page->lettering));
    for (; *text; text++, x += (LETTER_DOTS + 1) * LABEL_PITCH) {
        for (int row = 0; row < LETTER_ROWS; row++) {
            unsigned dots = font->dots(page->lettering, (uint8_t)*text, (unsigned)row);
            for (int dot = 0; dot < LETTER_DOTS; dot++)
                if (dots << dot & 0x10)
                    gb_canvas_box(&page->canvas, x + dot * LABEL_PITCH, y + row * LABEL_PITCH,
                                  LABEL_PITCH, LABEL_PITCH, LABEL);
        }
    }
}

static void draw_section(sheet *page, const gb_model *model, int form)
{
    const gb_font_kind *font = font_of(gb_chip_of(model));
    int height = font->forms[form].cell_height, pitch = LABEL_HEIGHT + height + GAP, drawn = 0;
    draw_text(page, MARGIN, page->top + MARGIN, font->forms[form].title);
    page->top += MARGIN + LABEL_HEIGHT + GAP;
    for (unsigned code = 0; code < font->codes; code++) {
        if (!font->has_glyph(model, code, form))
            continue;
        int x = MARGIN + drawn % COLUMNS * (font->cell_width + GAP);
        int y = page->top + drawn++ / COLUMNS * pitch;
        char label[12];
        snprintf(label, sizeof label, "%02X", code);
        draw_text(page, x, y, label);
        gb_canvas_box(&page->canvas, x, y + LABEL_HEIGHT, font->cell_width, height, GLASS);
        font->draw_glyph(model, code, form, &page->canvas, x, y + LABEL_HEIGHT);
    }
    page->top += (drawn + COLUMNS - 1) / COLUMNS * pitch;
}

/* The canvas starts at its greatest height, and is then cut to what was used. */
static gb_image draw_sheet(sheet *page, const gb_model *model)
{
    int width = 2 * MARGIN + COLUMNS * (font_of(gb_chip_of(model))->cell_width + GAP) - GAP;
    gb_canvas_begin(&page->canvas, width, MOST_PIXELS / width, PAPER);
    for (int form = 0; form < GB_FONT_FORMS; form++)
        draw_section(page, model, form);
    int used = page->top + MARGIN;
    return (gb_image){width, used < page->canvas.height ? used : page->canvas.height,
                      page->canvas.rgb};
}

bool write_font_sheet(const char *path, const gb_model *model, gb_error *error)
{
    sheet page = {.canvas = {.rgb = calloc(MOST_PIXELS, 3), .max_pixels = MOST_PIXELS},
                  .lettering = create_lettering()};
    bool written = page.canvas.rgb && page.lettering
                       ? write_png(path, draw_sheet(&page, model), error)
                       : gb_refuse(error, "out of memory");
    gb_destroy(page.lettering);
    free(page.canvas.rgb);
    return written;
}
