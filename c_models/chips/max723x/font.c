#include "chips/max723x/font.h"

#include "core/font.h"

#include <string.h>

static const unsigned char builtin_text[] = {
#include "chips/max723x/font.inc"
};

const gb_max723x_font_segment gb_max723x_font_layout[GB_MAX723X_FONT_SEGMENTS] = {
    /* line 0 */
    {"a1", {0.15, 0.08}, {0.38, 0.08}},
    {"f", {0.09, 0.13}, {0.09, 0.45}},
    {"e", {0.09, 0.55}, {0.09, 0.87}},
    /* line 1 */
    {"h", {0.18, 0.16}, {0.34, 0.42}},
    {"g1", {0.15, 0.50}, {0.38, 0.50}},
    {"k", {0.34, 0.58}, {0.18, 0.84}},
    /* line 2 */
    {"i", {0.43, 0.13}, {0.43, 0.45}},
    {"l", {0.43, 0.55}, {0.43, 0.87}},
    {"d1", {0.15, 0.92}, {0.38, 0.92}},
    /* line 3 */
    {"j", {0.68, 0.16}, {0.52, 0.42}},
    {"g2", {0.48, 0.50}, {0.71, 0.50}},
    {"m", {0.52, 0.58}, {0.68, 0.84}},
    /* line 4 */
    {"a2", {0.48, 0.08}, {0.71, 0.08}},
    {"b", {0.77, 0.13}, {0.77, 0.45}},
    {"c", {0.77, 0.55}, {0.77, 0.87}},
    /* line 5 */
    {"up", {0.88, 0.40}, {0.88, 0.40}},
    {"dp", {0.88, 0.92}, {0.88, 0.92}},
    {"d2", {0.48, 0.92}, {0.71, 0.92}},
};

static bool add_segment(const gb_font_word *word, uint32_t *segments, gb_error *error)
{
    for (int bit = 0; bit < GB_MAX723X_FONT_SEGMENTS; bit++) {
        if (strcmp(word->text, gb_max723x_font_layout[bit].name) != 0)
            continue;
        if (*segments >> bit & 1)
            return gb_refuse(error, "line %zu: segment %s is given twice", word->line, word->text);
        *segments |= 1U << bit;
        return true;
    }
    return gb_refuse(error,
                     "line %zu: no segment is named '%s'; "
                     "the names are a1 a2 b c d1 d2 e f g1 g2 h i j k l m dp up",
                     word->line, word->text);
}

static bool store_glyph(void *table, const gb_font_glyph *source, gb_error *error)
{
    gb_max723x_font *font = table;
    gb_max723x_glyph *glyph = &font->glyphs[source->code];
    uint32_t segments = 0;
    for (int i = 0; i < source->count; i++) {
        if (!add_segment(&source->words[i], &segments, error))
            return false;
    }
    if (source->second_form || !glyph->has_full_form)
        glyph->full_width_segments = segments;
    if (source->second_form)
        glyph->has_full_form = true;
    else
        glyph->segments = segments;
    return true;
}

bool gb_max723x_font_parse(gb_max723x_font *font, const char *text, size_t size, gb_error *error)
{
    static const gb_font_format format = {.chip = "max723x",
                                          .second_form = "full",
                                          .parts = "segments",
                                          .codes = GB_MAX723X_FONT_CODES,
                                          .needs_every_code = true,
                                          .store = store_glyph};
    gb_max723x_font parsed = {0};
    if (!gb_font_parse(&format, &parsed, text, size, error))
        return false;
    *font = parsed;
    return true;
}

bool gb_max723x_font_builtin(gb_max723x_font *font, gb_error *error)
{
    return gb_max723x_font_parse(font, (const char *)builtin_text, sizeof builtin_text, error);
}

uint32_t gb_max723x_font_segments(const gb_max723x_font *font, unsigned code, bool full_width)
{
    const gb_max723x_glyph *glyph = &font->glyphs[code % GB_MAX723X_FONT_CODES];
    return full_width ? glyph->full_width_segments : glyph->segments;
}
