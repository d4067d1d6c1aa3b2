/* The descriptors against the datasheet, and the font and the picture as they offer them. */
#include "display.h"
#include "suites/runner/outcome.h"
#include "support/font_kind.h"
#include "support/pins.h"

/* Each pin is name/width, then @shift=idle for an input, and letters for its flags. */
TB_TEST(pins_are_the_datasheets_terminals, TB_MODEL, .cases = PARTS)
{
    static const char serial[] =
        "seg/60v shutdown/1@1=0o clk/1@2=0c din/1@3=0 write_n/1@4=1s accepted_n/1@5=0oa ";
    static const char *const wanted[] = {
        "seg/48v shutdown/1@1=0o cs_n/1@2=1s a/3@4=0 bd/4@7=0 an1/1@11=0o an2/1@12=0o ", serial,
        "seg/48v shutdown/1@1=0o cs1_n/1@2=1s cs2_n/1@3=1s a/2@4=0 d/6@7=0 ", serial};
    const gb_chip *chip = gb_find_chip(parts[tb_case].chip);
    char text[200];
    gb_buffer list = gb_buffer_on(text, sizeof text);
    for (const gb_pin *pin = chip->pins + 1; pin < chip->pins + chip->pin_count; pin++) {
        gb_append(&list, "%s/%u", pin->name, pin->width);
        if (pin->direction != GB_OUT || pin->shift || pin->idle)
            gb_append(&list, "@%u=%u", pin->shift, (unsigned)pin->idle);
        for (int flag = 0; flag < 10; flag++)
            gb_append(&list, "%.*s", (int)(pin->flags >> flag & 1), &"uo???vacs?"[flag]);
        gb_append(&list, " ");
    }
    ck_assert_int_eq(strncmp(text, "com/6v ", 7), 0);
    ck_assert_str_eq(text + 7, wanted[tb_case]);
    ck_assert(gb_traits_of(chip)->drives_pins);
}

TB_TEST(no_rule_has_a_greatest_time_and_two_need_data_accepted, TB_MODEL, .cases = 2)
{
    const gb_chip *chip = gb_find_chip(parts[tb_case].chip);
    for (const gb_rule *rule = chip->rules; rule < chip->rules + chip->rule_count; rule++) {
        bool of_the_answer = !strcmp(rule->name, "response") || !strcmp(rule->name, "contention");
        ck_assert_uint_eq(rule->needs, of_the_answer ? gb_pin_bits(&chip->pins[ACCEPTED_N]) : 0);
        ck_assert_int_eq(rule->max, 0);
        ck_assert(rule->unit != GB_PS || rule->severity == GB_ERROR);
    }
}

TB_TEST(the_frame_rate_is_a_whole_number_from_1_to_a_million, TB_MODEL)
{
    static const char *const options[] = {"frame_hz=1", "frame_hz=1000000", "frame_hz=0",
                                          "frame_hz=1000001", "frame_hz=90.5"};
    for (int i = 0; i < GB_COUNT(options); i++) {
        gb_model *chip = gb_create("max7233", options[i], NULL);
        ck_assert_int_eq(chip != NULL, i < 2);
        gb_destroy(chip);
    }
}

/* Users compare pictures with ones that they keep, so the strokes stay where they were released.
 * The figures are the number of pixels that are not bare glass, and the sums of their places. */
TB_TEST(the_bezel_and_the_unlit_segments_stay_in_place, TB_MODEL, .cases = 3)
{
    static const struct {
        const char *chip, *options;
        int width;
        int64_t pixels, x, y;
    } rows[] = {
        {"max7232", "variant=a", 1120, 85456, 47648142, 11241602},
        {"max7231", "variant=c", 912, 70072, 31799264, 9073184},
        {"max7234", "variant=a", 755, 68801, 25589582, 8930227},
    };
    gb_model *chip = gb_create(rows[tb_case].chip, rows[tb_case].options, NULL);
    gb_image image = gb_render(chip);
    int64_t pixels = 0, x = 0, y = 0;
    ck_assert(image.width == rows[tb_case].width && image.height == 260);
    for (int i = 0; i < image.width * image.height; i++) {
        bool drawn = image.rgb[3 * i + 1] < 0xBC;
        pixels += drawn;
        x += drawn * (i % image.width);
        y += drawn * (i / image.width);
    }
    ck_assert_int_eq(pixels, rows[tb_case].pixels);
    ck_assert_int_eq(x, rows[tb_case].x);
    ck_assert_int_eq(y, rows[tb_case].y);
    gb_destroy(chip);
}

static gb_model *with_font(const char *first_glyphs)
{
    char text[2048];
    gb_buffer font = gb_buffer_on(text, sizeof text);
    gb_append(&font, "glassbench-font 1\nchip max723x\n%s\n", first_glyphs);
    for (int code = 1; code < 64; code++)
        gb_append(&font, "glyph 0x%02X\n", code);
    gb_append(&font, "end\n");
    gb_error error;
    gb_model *chip = gb_create("max7234", NULL, NULL);
    ck_assert_msg(gb_load_font(chip, text, font.used, &error), "%s", error.text);
    return chip;
}

TB_TEST(the_font_is_written_as_a_rom, TB_MODEL, .cases = 2)
{
    char text[4096];
    gb_buffer rom = gb_buffer_on(text, sizeof text);
    gb_model *chip = with_font(tb_case ? "glyph 0x00 a1 glyph 0x00 full dp" : "glyph 0x00 a1");
    gb_traits_of(gb_chip_of(chip))->font->write_rom(chip, &rom);
    tb_assert_contains(
        text, tb_case
                  ? "(code_i)\n      6'h00: segments_o = full_width_i ? 18'o200000 : 18'o000001;\n"
                  : "(code_i)\n      6'h00: segments_o = 18'o000001;\n");
    tb_assert_contains(text, "6'h3F: segments_o = 18'o000000;\n    endcase\n");
    tb_assert_contains(text, tb_case ? "endcase\nendmodule\n" : "one set of numerals\nendmodule\n");
    gb_destroy(chip);
}

/* Form 0 has the upper left stroke, from (8.1, 5.8) to (20.5, 5.8); form 1 the dot at (47.5, 66.2).
 */
TB_TEST(a_glyph_is_drawn_in_its_cell, TB_MODEL, .cases = 2)
{
    static uint8_t rgb[3 * 80 * 100];
    gb_canvas canvas = {.rgb = rgb, .max_pixels = sizeof rgb / 3};
    gb_model *chip = with_font("glyph 0x00 a1 glyph 0x00 full dp");
    const gb_font_kind *kind = gb_traits_of(gb_chip_of(chip))->font;
    ck_assert(kind->codes == 64 && kind->cell_width == 54 &&
              kind->forms[tb_case].cell_height == 72);
    ck_assert(kind->has_glyph(chip, 0, tb_case) && kind->has_glyph(chip, 1, tb_case) == !tb_case);
    gb_canvas_begin(&canvas, 80, 100, 0xFFFFFF);
    kind->draw_glyph(chip, 0, tb_case, &canvas, 10, 20);
    gb_image image = {80, 100, rgb};
    ck_assert_uint_eq(tb_colour_at(image, 24, 25), tb_case ? GB_GLYPH_UNLIT : GB_GLYPH_LIT);
    ck_assert_uint_eq(tb_colour_at(image, 24, 28), 0xFFFFFF);
    ck_assert_uint_eq(tb_colour_at(image, 59, 86), tb_case ? GB_GLYPH_LIT : GB_GLYPH_UNLIT);
    ck_assert_uint_eq(tb_colour_at(image, 11, 40), 0xFFFFFF);
    gb_destroy(chip);
}
