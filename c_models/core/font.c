#include "core/font.h"

#include <stdlib.h>
#include <string.h>

enum { END_OF_TEXT = -1, NO_BREAK_SPACE = 0xA0, BYTE_ORDER_MARK = 0xFEFF };

typedef struct {
    const unsigned char *bytes;
    size_t size, at, line;
    bool utf16, big_endian;
    gb_font_word word; /* the next to be used; empty at the end of the text */

    const gb_font_format *format;
    size_t line_of[GB_FONT_MAX_CODES][2]; /* of each code's two forms; 0 until seen */
    gb_error *error;
} font_reader;

/* A font starts with ASCII, so a zero byte gives UTF-16 away even without a byte-order mark. */
static void detect_encoding(font_reader *reader)
{
    const unsigned char *bytes = reader->bytes;
    if (reader->size < 3)
        return;
    unsigned first_two = (unsigned)bytes[0] << 8 | bytes[1];
    reader->big_endian = first_two == BYTE_ORDER_MARK || bytes[0] == 0;
    reader->utf16 = reader->big_endian || first_two == 0xFFFE || bytes[1] == 0;
    if (first_two == BYTE_ORDER_MARK || first_two == 0xFFFE)
        reader->at = 2;
    else if (memcmp(bytes, "\xEF\xBB\xBF", 3) == 0)
        reader->at = 3;
}

/* The next code unit. Only comments hold anything but ASCII and spaces, so no more is decoded. */
static int peek(const font_reader *reader)
{
    const unsigned char *next = reader->bytes + reader->at;
    size_t left = reader->size - reader->at;
    if (left < (reader->utf16 ? 2U : 1U))
        return END_OF_TEXT;
    if (reader->utf16)
        return reader->big_endian ? next[0] << 8 | next[1] : next[1] << 8 | next[0];
    return left > 1 && next[0] == 0xC2 && next[1] == NO_BREAK_SPACE ? ' ' : next[0];
}

static void skip(font_reader *reader)
{
    int unit = peek(reader);
    reader->at += reader->utf16 ? 2 : 1;
    if (unit == '\n' || (unit == '\r' && peek(reader) != '\n'))
        reader->line++;
}

static bool is_blank(int unit)
{
    return unit == ' ' || unit == '\t' || unit == '\r' || unit == '\n' || unit == NO_BREAK_SPACE;
}

static void skip_blanks_and_comments(font_reader *reader)
{
    bool in_comment = false;
    for (int unit = peek(reader); unit != END_OF_TEXT; unit = peek(reader)) {
        in_comment = unit == ';' || (in_comment && unit != '\r' && unit != '\n');
        if (!in_comment && !is_blank(unit))
            return;
        skip(reader);
    }
}

static void next_word(font_reader *reader)
{
    gb_font_word *word = &reader->word;
    size_t length = 0;
    skip_blanks_and_comments(reader);
    if (peek(reader) != END_OF_TEXT)
        word->line = reader->line;
    for (int unit = peek(reader); unit != END_OF_TEXT && unit != ';' && !is_blank(unit);
         unit = peek(reader)) {
        if (length < sizeof word->text - 1)
            word->text[length++] = (char)(unit > ' ' && unit <= '~' ? unit : '?');
        else
            memset(word->text + length - 3, '.', 3);
        skip(reader);
    }
    word->text[length] = '\0';
}

static bool word_is(const font_reader *reader, const char *text)
{
    return strcmp(reader->word.text, text) == 0;
}

static bool accept(font_reader *reader, const char *text)
{
    if (!word_is(reader, text))
        return false;
    next_word(reader);
    return true;
}

static bool refuse_word(const font_reader *reader, const char *expected)
{
    if (word_is(reader, ""))
        return gb_refuse(reader->error, "line %zu: the file is cut short: expected %s",
                         reader->word.line, expected);
    return gb_refuse(reader->error, "line %zu: expected %s, found '%s'", reader->word.line,
                     expected, reader->word.text);
}

static bool read_header(font_reader *reader)
{
    const gb_font_word *word = &reader->word;
    if (!accept(reader, "glassbench-font"))
        return gb_refuse(reader->error,
                         "line %zu: not a font file, which starts with 'glassbench-font 1'",
                         word->line);
    if (!word_is(reader, "1") && strtol(word->text, NULL, 10) > 1)
        return gb_refuse(reader->error,
                         "line %zu: font format %s needs a newer glassbench; this one reads 1",
                         word->line, word->text);
    if (!accept(reader, "1"))
        return refuse_word(reader, "the format's version, 1");

    char storage[48];
    gb_buffer expected = gb_buffer_on(storage, sizeof storage);
    gb_append(&expected, "'chip %s'", reader->format->chip);
    if (accept(reader, "chip") && accept(reader, reader->format->chip))
        return true;
    return refuse_word(reader, expected.text);
}

/* The 0x is required, because "41" could be read in either base. */
static bool read_code(font_reader *reader, unsigned *code)
{
    const char *text = reader->word.text;
    bool prefixed = text[0] == '0' && (text[1] == 'x' || text[1] == 'X');
    if (!prefixed || !text[2] || text[2 + strspn(text + 2, "0123456789abcdefABCDEF")])
        return refuse_word(reader, "a hexadecimal code such as 0x21");
    unsigned long value = strtoul(text, NULL, 16);
    if (value >= reader->format->codes)
        return gb_refuse(reader->error, "line %zu: code %s is past the last one, 0x%02X",
                         reader->word.line, text, reader->format->codes - 1);
    *code = (unsigned)value;
    next_word(reader);
    return true;
}

static bool read_glyph(font_reader *reader, gb_font_glyph *glyph)
{
    glyph->line = reader->word.line;
    if (!accept(reader, "glyph"))
        return refuse_word(reader, "'glyph'");
    if (!read_code(reader, &glyph->code))
        return false;
    glyph->second_form = accept(reader, reader->format->second_form);
    while (!word_is(reader, "glyph") && !word_is(reader, "end")) {
        if (word_is(reader, ""))
            return refuse_word(reader, "'end' after the last glyph");
        if (glyph->count == GB_FONT_MAX_WORDS)
            return gb_refuse(reader->error, "line %zu: glyph 0x%02X has too many %s", glyph->line,
                             glyph->code, reader->format->parts);
        glyph->words[glyph->count++] = reader->word;
        next_word(reader);
    }
    return true;
}

static bool claim_code(font_reader *reader, const gb_font_glyph *glyph)
{
    size_t *first = &reader->line_of[glyph->code][glyph->second_form];
    if (*first)
        return gb_refuse(reader->error, "line %zu: glyph 0x%02X was already given on line %zu",
                         glyph->line, glyph->code, *first);
    *first = glyph->line;
    return true;
}

static bool check_codes(const font_reader *reader)
{
    for (unsigned code = 0; code < reader->format->codes; code++) {
        const size_t *lines = reader->line_of[code];
        if (!lines[0] && lines[1])
            return gb_refuse(reader->error, "line %zu: glyph 0x%02X has a %s form but no plain one",
                             lines[1], code, reader->format->second_form);
        if (!lines[0] && reader->format->needs_every_code)
            return gb_refuse(reader->error,
                             "line %zu: glyph 0x%02X is missing; give a blank one with no %s",
                             reader->word.line, code, reader->format->parts);
    }
    return true;
}

bool gb_font_parse(const gb_font_format *format, void *font, const char *text, size_t size,
                   gb_error *error)
{
    if (!text)
        return gb_refuse(error, "%s", gb_strerror(GB_NULL_POINTER));
    font_reader reader = {.bytes = (const unsigned char *)text,
                          .size = size,
                          .line = 1,
                          .word.line = 1,
                          .format = format,
                          .error = error};
    detect_encoding(&reader);
    next_word(&reader);
    if (!read_header(&reader))
        return false;
    do {
        gb_font_glyph glyph = {0};
        if (!read_glyph(&reader, &glyph) || !claim_code(&reader, &glyph) ||
            !format->store(font, &glyph, error))
            return false;
    } while (!word_is(&reader, "end"));
    if (!check_codes(&reader))
        return false;
    next_word(&reader);
    return word_is(&reader, "") || refuse_word(&reader, "nothing after 'end'");
}
