/* The 18-segment decoder of the MAX7233 and MAX7234. The built-in glyphs, in font.txt, are a
 * stand-in; the line map and the segments' places are assumptions. */
#ifndef GB_MAX723X_FONT_H
#define GB_MAX723X_FONT_H

#include "support/canvas.h"
#include "support/text.h"

enum { GB_MAX723X_FONT_CODES = 64, GB_MAX723X_FONT_SEGMENTS = 18 };

/* A stroke in a unit cell, with (0, 0) at the top left. A dot has both ends at one point.
 * The strokes stay apart in a cell 3 wide by 4 high, at a radius of up to 1/28 of its width. */
typedef struct {
    const char *name;
    gb_point from, to;
} gb_max723x_font_segment;

/* The line map: entry 3 * line + com is that bit of a glyph, with line 0-5 and com 0-2. */
extern const gb_max723x_font_segment gb_max723x_font_layout[GB_MAX723X_FONT_SEGMENTS];

typedef struct {
    uint32_t segments, full_width_segments;
    bool has_full_form; /* otherwise the two are equal */
} gb_max723x_glyph;

typedef struct {
    gb_max723x_glyph glyphs[GB_MAX723X_FONT_CODES];
} gb_max723x_font;

/* On failure both leave `font` as it was. */
bool gb_max723x_font_parse(gb_max723x_font *font, const char *text, size_t size, gb_error *error);
bool gb_max723x_font_builtin(gb_max723x_font *font, gb_error *error);

/* The lit segments. Only the low six bits of `code` count, so ASCII will do. */
uint32_t gb_max723x_font_segments(const gb_max723x_font *font, unsigned code, bool full_width);

extern const struct gb_font_kind gb_max723x_font_kind;

#endif
