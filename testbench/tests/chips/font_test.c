#include "chips/hd43160/font.h"
#include "chips/max723x/font.h"
#include "suites/runner/test.h"

#include <stdlib.h>
#include <string.h>

#define HEADER "glassbench-font 1\nchip hd43160\n"
#define SIX_ROWS "#....\n.#...\n..#..\n...#.\n....#\n#####\n"
#define SEVEN_ROWS SIX_ROWS "##...\n"
#define ELEVEN_ROWS SEVEN_ROWS "..... ..... ..... ...##\n"
#define SMALL_FONT HEADER "glyph 0xFF ; \xC2\xA5\n" SEVEN_ROWS "end"

static gb_hd43160_font dots;
static gb_max723x_font segments;
static gb_error error;

/* The copy has no terminator, so the sanitizer sees any read past the end. */
static bool parse_bytes(const char *text, size_t size)
{
    char *copy = malloc(size ? size : 1);
    ck_assert_ptr_nonnull(copy);
    memcpy(copy, text, size);
    bool parsed = gb_hd43160_font_parse(&dots, copy, size, &error);
    free(copy);
    return parsed;
}

static bool parse_dots(const char *text)
{
    return parse_bytes(text, strlen(text));
}

/* `glyphs` starts on line 3, and blank glyphs from `first_blank` to 0x3F follow it. */
static bool parse_segments(const char *glyphs, unsigned first_blank)
{
    char storage[2048];
    gb_buffer text = gb_buffer_on(storage, sizeof storage);
    gb_append(&text, "glassbench-font 1\nchip max723x\n%s\n", glyphs);
    for (unsigned code = first_blank; code < 64; code++)
        gb_append(&text, "glyph 0x%02x\n", code);
    gb_append(&text, "end\n");
    return gb_max723x_font_parse(&segments, text.text, text.used, &error);
}

static void assert_refused(bool parsed, const char *start)
{
    ck_assert_msg(!parsed, "accepted; expected \"%s\"", start);
    ck_assert_msg(strncmp(error.text, start, strlen(start)) == 0, "got \"%s\"; expected \"%s\"",
                  error.text, start);
}

static void assert_small_font(const char *text, size_t size)
{
    static const uint8_t rows[] = {0x10, 0x08, 0x04, 0x02, 0x01, 0x1F, 0x18, 0x00};
    memset(&dots, 0, sizeof dots);
    ck_assert_msg(parse_bytes(text, size), "%s", error.text);
    ck_assert_mem_eq(dots.glyphs[0xFF].rows, rows, sizeof rows);
}

TB_TEST(font_has_the_hd43160s_160_characters_all_different, TB_MODEL)
{
    ck_assert_msg(gb_hd43160_font_builtin(&dots, &error), "%s", error.text);
    for (int code = 0; code < 256; code++) {
        bool in_rom = (code >= 0x20 && code <= 0x7F) || (code >= 0xA0 && code <= 0xDF);
        ck_assert_int_eq(dots.glyphs[code].defined, in_rom);
        int twins = 0;
        for (int other = 0; other < 256; other++)
            twins += memcmp(dots.glyphs[code].rows, dots.glyphs[other].rows, 8) == 0;
        bool blank = !in_rom || code == 0x20 || code == 0xA0;
        ck_assert_msg(twins == (blank ? 98 : 1), "0x%02X looks like %d codes", code, twins);
    }
}

TB_TEST(font_hangs_only_g_j_p_q_and_y_below_the_line, TB_MODEL)
{
    ck_assert(gb_hd43160_font_builtin(&dots, &error));
    for (int i = 1; i < 256; i++) {
        uint8_t code = (uint8_t)i;
        bool has_tail = strchr("gjpqy", code) != NULL;
        ck_assert_int_eq(gb_hd43160_font_dots(&dots, code, 7, false) != 0, has_tail);
        ck_assert_int_eq(gb_hd43160_font_dots(&dots, code, 10, true) != 0, has_tail);
        ck_assert_int_eq(gb_hd43160_font_dots(&dots, code, 11, true), 0);
        if (!has_tail)
            ck_assert_mem_eq(dots.glyphs[code].tall_rows, dots.glyphs[code].rows, 8);
    }
}

TB_TEST(font_text_follows_jis_x_0201, TB_MODEL)
{
    static const char *const texts[256] = {
        [0x00] = " ", [0x1F] = " ", [0x20] = " ", [0x21] = "!", [0x5C] = "¥", [0x7D] = "}",
        [0x7E] = "→", [0x7F] = "←", [0x80] = " ", [0xA0] = " ", [0xA1] = "｡", [0xB1] = "ｱ",
        [0xBF] = "ｿ", [0xC0] = "ﾀ", [0xDF] = "ﾟ", [0xE0] = " "};
    for (int code = 0; code < 256; code++) {
        gb_word word = gb_hd43160_font_text((uint8_t)code);
        if (texts[code])
            ck_assert_str_eq(word.text, texts[code]);
    }
}

TB_TEST(font_has_64_different_segment_glyphs_in_both_widths, TB_MODEL)
{
    ck_assert_msg(gb_max723x_font_builtin(&segments, &error), "%s", error.text);
    for (unsigned code = 0; code < 64; code++) {
        uint32_t half = gb_max723x_font_segments(&segments, code, false);
        uint32_t full = gb_max723x_font_segments(&segments, code, true);
        ck_assert_int_eq(half != full, code >= '0' && code <= '9');
        ck_assert_int_eq(half == 0, code == ' ');
        int twins = 0;
        for (unsigned other = 0; other < code; other++)
            twins += half == gb_max723x_font_segments(&segments, other, false) ||
                     full == gb_max723x_font_segments(&segments, other, true);
        ck_assert_msg(twins == 0, "0x%02X looks like an earlier code", code);
    }
    ck_assert_uint_eq(gb_max723x_font_segments(&segments, 'T', false), 0010301);
}

TB_TEST(font_segments_follow_the_line_map, TB_MODEL)
{
    static const char *const names[6][3] = {{"a1", "f", "e"}, {"h", "g1", "k"}, {"i", "l", "d1"},
                                            {"j", "g2", "m"}, {"a2", "b", "c"}, {"up", "dp", "d2"}};
    for (int bit = 0; bit < 18; bit++) {
        char storage[32];
        gb_buffer glyph = gb_buffer_on(storage, sizeof storage);
        gb_append(&glyph, "glyph 0x00 %s", names[bit / 3][bit % 3]);
        ck_assert(parse_segments(glyph.text, 1));
        ck_assert_uint_eq(gb_max723x_font_segments(&segments, 0, false), 1U << bit);
    }
    ck_assert(parse_segments("glyph 0x0 a1 a2 b c d1 d2 e f g1 g2 h i j k l m dp up", 1));
    ck_assert_uint_eq(gb_max723x_font_segments(&segments, 0, true), 0x3FFFF);
}

TB_TEST(font_forms_come_in_either_order, TB_MODEL)
{
    ck_assert(parse_dots(HEADER "glyph 0x00 tall " ELEVEN_ROWS "glyph 0x00 " SEVEN_ROWS "#...#\n"
                                "glyph 0x01 " SEVEN_ROWS "glyph 0x01 tall " ELEVEN_ROWS ".###.\n"
                                "end"));
    ck_assert_uint_eq(gb_hd43160_font_dots(&dots, 0, 7, false), 0x11);
    ck_assert_uint_eq(gb_hd43160_font_dots(&dots, 0, 8, false), 0);
    ck_assert_uint_eq(gb_hd43160_font_dots(&dots, 0, 10, true), 0x03);
    ck_assert_uint_eq(gb_hd43160_font_dots(&dots, 1, 11, true), 0x0E);
    ck_assert_uint_eq(gb_hd43160_font_dots(&dots, 1, 12, true), 0);

    ck_assert(parse_segments("glyph 0x0 full f glyph 0x0 e glyph 0x1 e glyph 0x1 full f", 2));
    for (unsigned code = 0; code < 2; code++) {
        ck_assert_uint_eq(gb_max723x_font_segments(&segments, code, false), 4);
        ck_assert_uint_eq(gb_max723x_font_segments(&segments, code, true), 2);
    }
}

TB_TEST(font_is_replaced_whole_or_not_at_all, TB_MODEL)
{
    ck_assert(gb_hd43160_font_builtin(&dots, NULL) && gb_max723x_font_builtin(&segments, NULL));
    gb_hd43160_font old_dots = dots;
    ck_assert(!parse_dots(HEADER "glyph 0x41\n" SEVEN_ROWS "glyph 0x42\nend"));
    ck_assert(!gb_hd43160_font_parse(&dots, NULL, 9, NULL));
    ck_assert_mem_eq(&dots, &old_dots, sizeof dots);
    ck_assert(!parse_segments("glyph 0x14 b", 0));
    ck_assert_uint_eq(gb_max723x_font_segments(&segments, 'T', false), 0010301);

    ck_assert(parse_dots(SMALL_FONT));
    ck_assert(!dots.glyphs['A'].defined);
    ck_assert_uint_eq(gb_hd43160_font_dots(&dots, 'A', 0, false), 0);
}

static size_t save_as(char *out, const char *text, const char *start, const char *line_end)
{
    gb_buffer saved = gb_buffer_on(out, 256);
    gb_append(&saved, "%s", start);
    for (; *text; text++) {
        if (*text == '\n')
            gb_append(&saved, "%s", line_end);
        else
            gb_append(&saved, "%c", *text);
    }
    return saved.used;
}

TB_TEST(font_reads_the_same_however_it_was_saved, TB_MODEL)
{
    static const char *const line_ends[] = {"\n", "\r\n", "\r", " \t\n", "\xC2\xA0\n", ";x\r"};
    char text[256];
    for (int i = 0; i < GB_COUNT(line_ends); i++) {
        assert_small_font(text, save_as(text, SMALL_FONT, "", line_ends[i]));
        assert_small_font(text, save_as(text, SMALL_FONT "\n\n", "\xEF\xBB\xBF", line_ends[i]));
        size_t size = save_as(text, HEADER "\nwrong\n", "", line_ends[i]);
        assert_refused(parse_bytes(text, size), "line 4: ");
    }
}

TB_TEST(font_reads_utf16_in_both_byte_orders, TB_MODEL)
{
    char text[256];
    size_t size = save_as(text, SMALL_FONT, "", "\r\n");
    for (size_t low_byte = 0; low_byte < 2; low_byte++) {
        char wide[514] = {0};
        wide[low_byte] = '\xFF';
        wide[1 - low_byte] = '\xFE';
        for (size_t i = 0; i < size; i++)
            wide[2 + 2 * i + low_byte] = text[i];
        assert_small_font(wide, 2 + 2 * size);
        assert_small_font(wide + 2, 2 * size);
        assert_refused(parse_bytes(wide, 1 + 2 * size), "line 11: the file is cut short");
    }
}

TB_TEST(font_cut_short_anywhere_is_refused, TB_MODEL)
{
    for (size_t size = 0; size < strlen(SMALL_FONT); size++)
        assert_refused(parse_bytes(SMALL_FONT, size), "line ");
}

TB_TEST(font_errors_give_the_line_and_the_cause, TB_MODEL)
{
    static const char *const cases[][2] = {
        {"", "line 1: not a font file"},
        {"glassbench-font 2\n", "line 1: font format 2 needs a newer glassbench"},
        {"glassbench-font one\n", "line 1: expected the format's version, 1, found 'one'"},
        {"glassbench-font 1.0\n", "line 1: expected the format's version, 1, found '1.0'"},
        {HEADER "\xC2\xA5", "line 3: expected 'glyph', found '?\?'"},
        {"glassbench-font 1\nchip max723x\n", "line 2: expected 'chip hd43160', found 'max723x'"},
        {HEADER "end", "line 3: expected 'glyph', found 'end'"},
        {HEADER "\x1B[0m", "line 3: expected 'glyph', found '?[0m'"},
        {HEADER "0123456789012345678901234",
         "line 3: expected 'glyph', found '01234567890123456789...'"},
        {HEADER "glyph 41", "line 3: expected a hexadecimal code such as 0x21, found '41'"},
        {HEADER "glyph 0x", "line 3: expected a hexadecimal code"},
        {HEADER "glyph 0x4G", "line 3: expected a hexadecimal code"},
        {HEADER "glyph 0x100", "line 3: code 0x100 is past the last one, 0xFF"},
        {HEADER "glyph 0x10000000000000041", "line 3: code 0x10000000000000041 is past"},
        {HEADER "glyph 0x41\n" SEVEN_ROWS, "line 10: the file is cut short: expected 'end'"},
        {HEADER "glyph 0x41\n" SIX_ROWS "#..#\nend", "line 10: expected a row of five"},
        {HEADER "glyph 0x41\n" SIX_ROWS "#..#.x\nend", "line 10: expected a row of five"},
        {HEADER "glyph 0x41\n" SIX_ROWS "end", "line 3: glyph 0x41 has 6 rows; it needs 7, or 8"},
        {HEADER "glyph 0x41\n" SEVEN_ROWS "..... ..... end", "line 3: glyph 0x41 has 9 rows"},
        {HEADER "glyph 0x41 tall\n" SEVEN_ROWS "end", "line 3: glyph 0x41 has 7 rows; it needs 11"},
        {HEADER "glyph 0x41\n" SIX_ROWS SIX_ROWS SEVEN_ROWS "end",
         "line 3: glyph 0x41 has too many rows"},
        {HEADER "glyph 0x41 tall\n" ELEVEN_ROWS "end",
         "line 3: glyph 0x41 has a tall form but no plain one"},
        {HEADER "glyph 0x41\n" SEVEN_ROWS "glyph 0x41\n" SEVEN_ROWS "end",
         "line 11: glyph 0x41 was already given on line 3"},
        {SMALL_FONT "\nglyph", "line 12: expected nothing after 'end', found 'glyph'"},
    };
    for (int i = 0; i < GB_COUNT(cases); i++)
        assert_refused(parse_dots(cases[i][0]), cases[i][1]);

    assert_refused(parse_segments("glyph 0x00 b\na", 1), "line 4: no segment is named 'a'");
    assert_refused(parse_segments("glyph 0x00 b c b", 1), "line 3: segment b is given twice");
    assert_refused(parse_segments("glyph 0x40", 0), "line 3: code 0x40 is past the last one, 0x3F");
    assert_refused(parse_segments("glyph 0x00", 2), "line 66: glyph 0x01 is missing");
}

TB_TEST(font_with_a_damaged_row_is_never_misread, TB_MODEL)
{
    ck_assert(parse_dots(SMALL_FONT));
    gb_hd43160_glyph good = dots.glyphs[0xFF];
    int misread = 0;
    for (size_t at = strlen(SMALL_FONT) - strlen(SEVEN_ROWS "end"); at < strlen(SMALL_FONT); at++) {
        for (int byte = 0; byte < 256; byte++) {
            char text[] = SMALL_FONT;
            bool flips_a_dot = (text[at] == '#' && byte == '.') || (text[at] == '.' && byte == '#');
            text[at] = (char)byte;
            if (gb_hd43160_font_parse(&dots, text, sizeof text - 1, NULL))
                misread += flips_a_dot != (memcmp(dots.glyphs[0xFF].rows, good.rows, 8) != 0);
            else
                misread += flips_a_dot;
        }
    }
    ck_assert_int_eq(misread, 0);
}
