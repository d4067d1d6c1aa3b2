/* The HD43160AH's character ROM. The built-in dots, in font.txt, are a stand-in. */
#ifndef GB_HD43160_FONT_H
#define GB_HD43160_FONT_H

#include "support/text.h"

/* Both heights count the cursor's row. */
enum {
    GB_HD43160_FONT_CODES = 256,
    GB_HD43160_FONT_WIDTH = 5,
    GB_HD43160_FONT_ROWS = 8,
    GB_HD43160_FONT_TALL_ROWS = 12
};

typedef struct {
    uint8_t rows[GB_HD43160_FONT_ROWS];
    uint8_t tall_rows[GB_HD43160_FONT_TALL_ROWS];
    bool defined;       /* the font has this code, even if as a blank */
    bool has_tall_form; /* otherwise `tall_rows` starts with `rows` */
} gb_hd43160_glyph;

typedef struct {
    gb_hd43160_glyph glyphs[GB_HD43160_FONT_CODES];
} gb_hd43160_font;

/* On failure both leave `font` as it was. */
bool gb_hd43160_font_parse(gb_hd43160_font *font, const char *text, size_t size, gb_error *error);
bool gb_hd43160_font_builtin(gb_hd43160_font *font, gb_error *error);

/* One row, counted from 0, with the left dot in bit 4 and no cursor. `tall` selects 5x11.
 * Undefined codes and rows give 0. */
uint8_t gb_hd43160_font_dots(const gb_hd43160_font *font, uint8_t code, unsigned row, bool tall);

/* What the code stands for in UTF-8, whatever the font; a space outside the chip's 160. */
gb_word gb_hd43160_font_text(uint8_t code);

extern const struct gb_font_kind gb_hd43160_font_kind;

#endif
