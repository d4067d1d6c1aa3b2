#include "chips/hd43160/font.h"

#include "core/font.h"

#include <string.h>

static const unsigned char builtin_text[] = {
#include "chips/hd43160/font.inc"
};

static bool read_row(const gb_font_word *word, uint8_t *dots, gb_error *error)
{
    if (strspn(word->text, "#.") != GB_HD43160_FONT_WIDTH || word->text[GB_HD43160_FONT_WIDTH])
        return gb_refuse(error, "line %zu: expected a row of five '#' or '.', found '%s'",
                         word->line, word->text);
    for (const char *dot = word->text; *dot; dot++)
        *dots = (uint8_t)(*dots << 1 | (*dot == '#'));
    return true;
}

static bool store_glyph(void *table, const gb_font_glyph *source, gb_error *error)
{
    gb_hd43160_font *font = table;
    gb_hd43160_glyph *glyph = &font->glyphs[source->code];
    uint8_t rows[GB_FONT_MAX_WORDS] = {0};
    for (int row = 0; row < source->count; row++) {
        if (!read_row(&source->words[row], &rows[row], error))
            return false;
    }
    int height = source->second_form ? GB_HD43160_FONT_TALL_ROWS : GB_HD43160_FONT_ROWS;
    if (source->count != height && source->count != height - 1)
        return gb_refuse(error,
                         "line %zu: glyph 0x%02X has %d rows; it needs %d, or %d with the cursor's",
                         source->line, source->code, source->count, height - 1, height);

    if (source->second_form || !glyph->has_tall_form)
        memcpy(glyph->tall_rows, rows, sizeof glyph->tall_rows);
    if (source->second_form)
        glyph->has_tall_form = true;
    else
        memcpy(glyph->rows, rows, sizeof glyph->rows);
    glyph->defined = true;
    return true;
}

bool gb_hd43160_font_parse(gb_hd43160_font *font, const char *text, size_t size, gb_error *error)
{
    static const gb_font_format format = {.chip = "hd43160",
                                          .second_form = "tall",
                                          .parts = "rows",
                                          .codes = GB_HD43160_FONT_CODES,
                                          .store = store_glyph};
    gb_hd43160_font parsed = {0};
    if (!gb_font_parse(&format, &parsed, text, size, error))
        return false;
    *font = parsed;
    return true;
}

bool gb_hd43160_font_builtin(gb_hd43160_font *font, gb_error *error)
{
    return gb_hd43160_font_parse(font, (const char *)builtin_text, sizeof builtin_text, error);
}

uint8_t gb_hd43160_font_dots(const gb_hd43160_font *font, uint8_t code, unsigned row, bool tall)
{
    const gb_hd43160_glyph *glyph = &font->glyphs[code];
    if (tall)
        return row < GB_HD43160_FONT_TALL_ROWS ? glyph->tall_rows[row] : 0;
    return row < GB_HD43160_FONT_ROWS ? glyph->rows[row] : 0;
}

gb_word gb_hd43160_font_text(uint8_t code)
{
    if (code == 0x5C)
        return (gb_word){"\xC2\xA5"}; /* yen sign */
    if (code == 0x7E)
        return (gb_word){"\xE2\x86\x92"}; /* right arrow */
    if (code == 0x7F)
        return (gb_word){"\xE2\x86\x90"}; /* left arrow */
    if (code > ' ' && code < 0x7E)
        return (gb_word){{(char)code}};
    if (code < 0xA1 || code > 0xDF)
        return (gb_word){" "};
    /* Unicode keeps JIS X 0201's order in its half-width katakana. */
    unsigned point = 0xFF61U + code - 0xA1;
    return (gb_word){{'\xEF', (char)(0x80 | (point >> 6 & 0x3F)), (char)(0x80 | (point & 0x3F))}};
}
