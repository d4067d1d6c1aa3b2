/* Reading font files (docs/guides/fonts.md). What a glyph's words mean is left to the chip. */
#ifndef GB_CORE_FONT_H
#define GB_CORE_FONT_H

#include "support/text.h"

enum { GB_FONT_MAX_CODES = 256, GB_FONT_MAX_WORDS = 18 };

typedef struct {
    char text[24]; /* printable ASCII; a longer word is cut short and ends in "..." */
    size_t line;
} gb_font_word;

typedef struct {
    unsigned code;
    bool second_form;
    size_t line;
    int count;
    gb_font_word words[GB_FONT_MAX_WORDS];
} gb_font_glyph;

typedef struct {
    const char *chip;
    const char *second_form; /* the word that marks one */
    const char *parts;       /* what a glyph's words are, for messages */
    unsigned codes;
    bool needs_every_code;
    /* Called once for each form, in the file's order. Its refusals start with "line N: ". */
    bool (*store)(void *font, const gb_font_glyph *glyph, gb_error *error);
} gb_font_format;

/* On failure `font` may be partly filled, so pass a spare one. */
bool gb_font_parse(const gb_font_format *format, void *font, const char *text, size_t size,
                   gb_error *error);

#endif
