/* The descriptor against the datasheet, and the font and the picture as it offers them. */
#include "glassbench/hd43160.h"
#include "scripts.h"
#include "suites/runner/outcome.h"
#include "support/font_kind.h"
#include "support/pins.h"

/* Each pin is name/width, then @shift=idle for an input, and letters for its flags. */
TB_TEST(every_bus_pin_but_e_has_a_pull_up, TB_MODEL)
{
    const gb_chip *chip = gb_find_chip("hd43160");
    char text[300];
    gb_buffer list = gb_buffer_on(text, sizeof text);
    for (const gb_pin *pin = chip->pins + 1; pin < chip->pins + chip->pin_count; pin++) {
        gb_append(&list, "%s/%u", pin->name, pin->width);
        if (pin->direction != GB_OUT || pin->shift || pin->idle)
            gb_append(&list, "@%u=%u", pin->shift, (unsigned)pin->idle);
        for (int flag = 0; flag < 10; flag++)
            gb_append(&list, "%.*s", (int)(pin->flags >> flag & 1), &"uo???vacs?"[flag]);
        gb_append(&list, " ");
    }
    ck_assert_str_eq(text,
                     "e/1@1=0c rs0/1@2=0u rw/1@3=0uo cs0/1@4=1uos cs1/1@5=1uos cs2/1@6=1uos "
                     "cs3/1@7=1uos db/8@8=0u cl1/1 cl2/1 d/1 flm/1 m/1 x/8 y/4 phi_a/1 o/5@16=0o ");
    ck_assert(gb_traits_of(chip)->drives_pins);
}

TB_TEST(each_rule_has_its_severity_its_kind_of_limit_and_its_needs, TB_MODEL)
{
    const gb_chip *chip = gb_find_chip("hd43160");
    for (const gb_rule *rule = chip->rules; rule < chip->rules + chip->rule_count; rule++) {
        uint64_t rw = gb_pin_bits(&chip->pins[GB_HD43160_RW]);
        ck_assert_uint_eq(rule->needs, strcmp(rule->name, "contention") ? 0 : rw);
        ck_assert_int_eq(
            rule->severity == GB_ERROR,
            strstr(" unknown_level t_cyc pw_eh pw_el t_as t_ddw t_h busy zero_pulse contention",
                   rule->name) != NULL);
        ck_assert_int_eq(!rule->max, !strstr("pw_eh t_ddw", rule->name));
        ck_assert_int_eq(!rule->min, !strstr("t_cyc pw_eh pw_el t_as t_h", rule->name));
    }
}

TB_TEST(the_oscillator_runs_at_100_to_400_khz, TB_MODEL)
{
    static const char *const options[] = {"osc_hz=100000", "osc_hz=400000", "osc_hz=99999",
                                          "osc_hz=400001", "osc_hz=200000.5"};
    for (int i = 0; i < GB_COUNT(options); i++) {
        gb_model *chip = gb_create("hd43160", options[i], NULL);
        ck_assert_int_eq(chip != NULL, i < 2);
        gb_destroy(chip);
    }
}

TB_TEST(what_does_not_exist_reads_as_minus_one, TB_MODEL)
{
    gb_model *chip = gb_create("hd43160", "chars=4", NULL),
             *other = gb_create("max7231", NULL, NULL);
    ck_assert(gb_hd43160_code(chip, 3) == ' ' && gb_hd43160_dots(chip, 3, 7) == 0);
    ck_assert(gb_hd43160_code(chip, 4) == -1 && gb_hd43160_code(chip, -1) == -1);
    ck_assert(gb_hd43160_dots(chip, 4, 0) == -1 && gb_hd43160_dots(chip, 0, 8) == -1);
    ck_assert(gb_hd43160_code(other, 0) == -1 && gb_hd43160_dots(other, 0, 0) == -1);
    ck_assert_int_eq(gb_hd43160_cursor(other), -1);
    gb_set(chip, 1, GB_POWER, 0);
    ck_assert_str_eq(gb_display_text(chip), "");
    gb_destroy(chip);
    gb_destroy(other);
}

/* The bezel is 2 dots wide and the first dot is 5 in. A dot is a pixel smaller than its pitch. */
TB_TEST(the_picture_has_a_bezel_and_gaps_between_its_dots, TB_MODEL, .cases = 4)
{
    enum { BEZEL = 0x1E2422, BACKLIGHT = 0xA9C44E, DOT = 0x9DB847 };
    static const char *const options[] = {"chars=40 lines=2", "chars=24", "chars=40", "chars=64"};
    int pitch = (int[]){7, 5, 5, 3}[tb_case];
    gb_model *chip = gb_create("hd43160", options[tb_case], NULL);
    gb_image image = gb_render(chip);
    for (int i = 0; i < 6 * pitch; i++) {
        uint32_t due = i < 2 * pitch                         ? BEZEL
                       : i >= 5 * pitch && i < 6 * pitch - 1 ? DOT
                                                             : BACKLIGHT;
        ck_assert(tb_colour_at(image, i, 5 * pitch) == due &&
                  tb_colour_at(image, 5 * pitch, i) == due);
        due = i < 2 * pitch ? BEZEL : BACKLIGHT;
        ck_assert(tb_colour_at(image, image.width - 1 - i, 2 * pitch) == due &&
                  tb_colour_at(image, 2 * pitch, image.height - 1 - i) == due);
    }
    gb_destroy(chip);
}

static gb_model *with_small_font(void)
{
    static const char font[] = "glassbench-font 1\nchip hd43160\n"
                               "glyph 0x00 ....# #.... ..... ..... ..... ..... ..... ..#..\n"
                               "glyph 0xFF ..... ..... ..... ..... ..... ..... .....\n"
                               "glyph 0x00 tall ...#. ..... ..... ..... ..... ..... ..... "
                               "..... ..... ..... ..... #....\nend\n";
    gb_error error;
    gb_model *chip = gb_create("hd43160", NULL, NULL);
    ck_assert_msg(gb_load_font(chip, font, strlen(font), &error), "%s", error.text);
    return chip;
}

TB_TEST(the_font_is_written_as_a_rom, TB_MODEL)
{
    char text[4096];
    gb_buffer rom = gb_buffer_on(text, sizeof text);
    gb_model *chip = with_small_font();
    gb_traits_of(gb_chip_of(chip))->font->write_rom(chip, &rom);
    tb_assert_contains(
        text, "100'd0;\n    glyphs[8'h00] = {60'h800000000000002, 40'h2000000201};\n"
              "    glyphs[8'hFF] = {60'h000000000000000, 40'h0000000000};\n  end\nendmodule\n");
    gb_destroy(chip);
}

/* A dot is 3 pixels wide, every 4, inside a border of 3. */
TB_TEST(a_glyph_is_drawn_in_its_cell, TB_MODEL, .cases = 2)
{
    enum { WIDTH = 40, HEIGHT = 80, LEFT = 5 + 3, TOP = 10 + 3 };
    static const unsigned rows[2][12] = {{0x01, 0x10, [7] = 0x04}, {0x02, [11] = 0x10}};
    static uint8_t rgb[3 * WIDTH * HEIGHT];
    gb_canvas canvas = {.rgb = rgb, .max_pixels = sizeof rgb / 3};
    gb_model *chip = with_small_font();
    const gb_font_kind *kind = gb_traits_of(gb_chip_of(chip))->font;
    int height = tb_case ? 4 * 12 : 4 * 8, wrong = 0;
    ck_assert(kind->codes == 256 && kind->cell_width == 25 &&
              kind->forms[tb_case].cell_height == height + 5);
    ck_assert(kind->has_glyph(chip, 0, tb_case) && !kind->has_glyph(chip, 1, tb_case));
    ck_assert(kind->has_glyph(chip, 0xFF, tb_case) == !tb_case && kind->dots(chip, 0, 1) == 0x10);
    gb_canvas_begin(&canvas, WIDTH, HEIGHT, 0xFFFFFF);
    kind->draw_glyph(chip, 0, tb_case, &canvas, 5, 10);
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        int x = i % WIDTH - LEFT, y = i / WIDTH - TOP;
        bool in_dot = x >= 0 && x < 20 && x % 4 < 3 && y >= 0 && y < height && y % 4 < 3;
        int due = !in_dot                                ? 0xFFFFFF
                  : rows[tb_case][y / 4] << x / 4 & 0x10 ? GB_GLYPH_LIT
                                                         : GB_GLYPH_UNLIT;
        wrong += rgb[(size_t)3 * (size_t)i] != due >> 16;
    }
    ck_assert_int_eq(wrong, 0);
    gb_destroy(chip);
}
