/* What a descriptor says of a chip's font: how to load it, write it as a ROM, and draw it. */
#ifndef GB_SUPPORT_FONT_KIND_H
#define GB_SUPPORT_FONT_KIND_H

#include "support/canvas.h"
#include "support/text.h"

enum { GB_FONT_FORMS = 2, GB_GLYPH_LIT = 0x18220F, GB_GLYPH_UNLIT = 0xC5D0AE };

typedef struct gb_font_kind {
    unsigned codes;
    int cell_width; /* of a drawn glyph, in pixels */
    struct {
        const char *title;
        int cell_height;
    } forms[GB_FONT_FORMS];

    /* On failure the old font stays. */
    bool (*load)(gb_model *model, const char *text, size_t size, gb_error *error);
    void (*write_rom)(const gb_model *model, gb_buffer *verilog);
    bool (*has_glyph)(const gb_model *model, unsigned code, int form);
    void (*draw_glyph)(const gb_model *model, unsigned code, int form, gb_canvas *canvas, int x,
                       int y);
    /* Optional, for a font that can letter a picture: one of 8 rows, with the left dot in bit 4. */
    unsigned (*dots)(const gb_model *model, unsigned code, unsigned row);
} gb_font_kind;

#endif
