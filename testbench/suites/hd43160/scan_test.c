/* The scan, and the two routes to the glass: from the RAM, and through HD44100H drivers. */
#include "bus_bench.h"
#include "suites/runner/outcome.h"
#include "suites/runner/test.h"

/* With a clock at each of the oscillator's edges, the model's own pins feed the drivers. */
static tb_rig *open_model(const char *options, const char *allow)
{
    uint32_t clock_hz = strstr(options, "5x11") ? 2 * 288000 : 2 * 192000;
    return tb_open(
        (tb_setup){&hd43160_bus_bench, .options = options, .clock_hz = clock_hz, .allow = allow});
}

/* One character more than fits, so that the cursor wraps. */
static void fill_and_watch(tb_rig *rig, unsigned straps, int verb)
{
    tb_do0(rig, CONNECT_DRIVERS);
    tb_do(rig, STYLE, STROBES_8085);
    tb_do(rig, verb, INSTRUCTION, CURSOR_ON);
    int count = strap_chars(straps) + 1 + (int)(tb_hash(straps, 0) % 4);
    for (int i = 0; i < count; i++)
        tb_do(rig, verb, CHARACTER, 0x21 + tb_hash(straps, (uint32_t)i) % 0x5F);
    if (straps % 3)
        tb_do(rig, verb, INSTRUCTION,
              straps & 8 ? 0xBF + strap_chars(straps) / 2 : 0x7F + strap_chars(straps));
    /* The scan must not care whether the idle bus rests low or high. */
    if (straps % 8 < 4)
        tb_do(rig, PINS, 0, 0, 0, 0x00);
    tb_do0(rig, WATCH_FRAME);
}

/* Every size, number of lines and font, with one pairing of cursor and ROM that the device's test
 * below leaves out. Other seeds take the other two. */
TB_TEST(random_straps_show_the_models_ram_in_every_layout, TB_MODEL, .cases = 8)
{
    for (unsigned layout = (unsigned)tb_case; layout < 32; layout += 8) {
        unsigned straps = layout | (layout + layout / 8 + tb_random_between(1, 3)) % 4 << 5;
        fill_and_watch(open_model(strap_options(straps), "slow_oscillator"), straps, PUT_LATER);
    }
}

/* Every size, number of lines and font; each of those values meets each cursor with each ROM. */
TB_TEST(drivers_show_the_devices_ram_in_every_layout, TB_VERILATOR, .cases = 32)
{
    unsigned layout = (unsigned)tb_case, straps = layout | (layout + layout / 8) % 4 << 5;
    fill_and_watch(open_bus(DEVICE, strap_options(straps), "slow_oscillator"), straps, PUT_LATER);
}

TB_TEST(every_code_reaches_the_drivers_in_both_fonts, TB_VERILATOR, .cases = 6)
{
    /* The ROM's 160 characters, then 80 of the 96 codes that it lacks, at either end of it. */
    tb_rig *rig = open_bus(DEVICE, tb_case % 2 ? "chars=80 font=5x11" : "chars=80",
                           "slow_oscillator undefined_character blank");
    tb_do0(rig, CONNECT_DRIVERS);
    tb_do(rig, STYLE, STROBES_8085);
    for (uint32_t i = 0; i < 80; i++) {
        uint32_t n = (uint32_t)tb_case / 2 * 80 + i, gap = i + (uint32_t)tb_case % 2 * 16;
        uint32_t undefined = gap < 32 ? gap : gap < 64 ? gap + 0x60 : gap + 0xA0;
        tb_do(rig, PUT_LATER, CHARACTER, n < 96 ? 0x20 + n : n < 160 ? 0x40 + n : undefined);
    }
    tb_do0(rig, WATCH_FRAME);
    ck_assert_uint_eq(tb_result(rig, "undefined_character")->count, tb_case < 4 ? 0 : 80);
}

TB_TEST(a_clear_and_a_power_cycle_empty_every_place, TB_VERILATOR, .cases = 2)
{
    tb_rig *rig = open_bus(DEVICE, "chars=80 font=5x11", "blank");
    for (uint32_t i = 0; i < 80; i++)
        tb_do(rig, PUT, CHARACTER, 0x7F - i);
    if (tb_case)
        tb_do0(rig, POWER_CYCLE);
    else
        tb_do(rig, PUT, INSTRUCTION, CLEAR);
    tb_do(rig, PAUSE, 0, 1100);
    ck_assert_uint_eq(strspn(gb_display_text(tb_model(rig)), " "), 80);
}

/* The shortest whole frame, so that SIM=icarus, where an X on any pin fails, has one too. */
TB_TEST(drivers_show_a_whole_frame, TB_EITHER)
{
    tb_rig *rig = open_bus(DEVICE, "chars=8 lines=2 font=5x11", NULL);
    tb_do0(rig, CONNECT_DRIVERS);
    put_text(rig, "Hi, gy");
    tb_do(rig, PUT, INSTRUCTION, CURSOR_ON);
    tb_do0(rig, WATCH_FRAME);
    ck_assert_int_eq(gb_hd43160_dots(tb_model(rig), 0, 3), 0x1F);
}

TB_TEST(a_frame_is_a_60th_of_a_second_at_the_typical_rates, TB_MODEL, .cases = 4)
{
    gb_model *model = gb_create("hd43160", strap_options((unsigned)tb_case << 3), NULL);
    static const int rows[] = {8, 16, 12, 24};
    int rises[GB_MAX_PINS] = {0};
    uint64_t last[GB_MAX_PINS] = {0};
    /* An hour costs one step, and holds a whole number of frames. */
    for (gb_time time = 0; time < GB_SECOND / 60; time += GB_US(1)) {
        gb_advance(model, 3600 * GB_SECOND + time);
        for (int pin = GB_HD43160_CL1; pin <= GB_HD43160_PHI_A; pin++) {
            rises[pin] += gb_get(model, pin).value > last[pin];
            last[pin] = gb_get(model, pin).value;
        }
    }
    ck_assert_int_eq(rises[GB_HD43160_FLM], 1);
    ck_assert(rises[GB_HD43160_CL1] == rows[tb_case] && rises[GB_HD43160_M] == rows[tb_case]);
    ck_assert_int_eq(rises[GB_HD43160_CL2], tb_case < 2 ? 3200 : 4800);
    ck_assert_int_eq(rises[GB_HD43160_PHI_A], tb_case < 2 ? 640 : 960);
    gb_destroy(model);
}

TB_TEST(random_jumps_in_time_leave_the_scan_where_small_steps_do, TB_MODEL)
{
    const char *options = strap_options(tb_random(64) | 7);
    gb_model *models[] = {gb_create("hd43160", options, NULL), gb_create("hd43160", options, NULL)};
    gb_time now = 0;
    for (int i = 0; i < 400; i++) {
        uint32_t command = random_command();
        gb_time next = now + GB_NS(tb_random_between(1000, 400000));
        for (; now < next; now += GB_US(1))
            gb_advance(models[1], now);
        for (int m = 0; m < 2; m++) {
            gb_set(models[m], now, GB_HD43160_RS0, command >> 8);
            gb_set(models[m], now, GB_HD43160_DB, command & 0xFF);
            gb_set(models[m], now, GB_HD43160_E, (uint64_t)i % 2);
        }
        for (int pin = GB_HD43160_CL1; pin <= GB_HD43160_PHI_A; pin++)
            ck_assert_uint_eq(gb_get(models[0], pin).value, gb_get(models[1], pin).value);
    }
    gb_destroy(models[0]);
    gb_destroy(models[1]);
}

TB_TEST(the_cursor_is_five_dots_or_one_on_row_8_or_12, TB_MODEL, .cases = 4)
{
    tb_rig *rig = open_bus(NULL, strap_options((unsigned)tb_case << 4), NULL);
    int rows = tb_case % 2 ? 12 : 8;
    put_text(rig, "g");
    tb_do(rig, PUT, INSTRUCTION, CURSOR_ON);
    gb_model *model = tb_model(rig);
    for (int row = 0; row < rows - 1; row++)
        ck_assert_int_eq(gb_hd43160_dots(model, 1, row), 0);
    ck_assert_int_eq(gb_hd43160_dots(model, 1, rows - 1), tb_case < 2 ? 0x1F : 0x04);
    ck_assert_int_gt(gb_hd43160_dots(model, 0, rows == 8 ? 7 : 8), 0); /* the tail */
    ck_assert(gb_hd43160_dots(model, 0, rows) == -1 && gb_hd43160_dots(model, 4, 0) == -1);
    ck_assert(gb_hd43160_code(model, -1) == -1 && gb_hd43160_cursor(NULL) == -1);
}

static bool dark_at(gb_image image, int pitch, int x, int y)
{
    return (tb_colour_at(image, x * pitch + 1, y * pitch + 1) >> 8 & 0xFF) < 0x40;
}

/* The glass has a margin of 5 dots, 1 dot between characters, and 2 between lines. */
TB_TEST(the_picture_has_every_dot_of_the_ram, TB_MODEL, .cases = 3)
{
    static const unsigned straps[] = {8 | 4, 24 | 7, 16 | 7};
    int chars = tb_case ? 80 : 32, lines = tb_case < 2 ? 2 : 1, columns = chars / lines;
    int rows = tb_case ? 12 : 8, pitch = 7 - 2 * tb_case;
    tb_rig *rig = open_bus(NULL, strap_options(straps[tb_case]), NULL);
    for (int i = 0; i < chars; i++)
        tb_do(rig, PUT, CHARACTER, 0x7F - i);
    gb_model *model = tb_model(rig);
    gb_image image = gb_render(model);
    ck_assert_int_eq(image.width, (6 * columns + 9) * pitch);
    ck_assert_int_eq(image.height, (lines * (rows + 2) + 8) * pitch);
    for (int i = 0; i < chars * rows; i++) {
        int index = i / rows, y = 5 + index / columns * (rows + 2) + i % rows, dots = 0;
        for (int dot = 0; dot < 5; dot++)
            dots = dots << 1 | dark_at(image, pitch, 5 + index % columns * 6 + dot, y);
        ck_assert_int_eq(dots, gb_hd43160_dots(model, index, i % rows));
    }
}

TB_TEST(a_loaded_font_replaces_the_dots_and_a_bad_one_does_not, TB_MODEL)
{
    static const char font[] = "glassbench-font 1\nchip hd43160\n"
                               "glyph 0x01 #.... ..... ..... ..... ..... ..... ...##\nend\n";
    tb_rig *rig = open_bus(NULL, NULL, NULL);
    gb_model *model = rig->sockets[0]->model;
    gb_error error;
    ck_assert(gb_load_font(model, font, strlen(font), &error));
    ck_assert(!gb_load_font(model, font, strlen(font) - 7, &error));
    tb_assert_contains(error.text, "line 3");
    put_text(rig, "\1");
    ck_assert(gb_hd43160_dots(model, 0, 0) == 0x10 && gb_hd43160_dots(model, 0, 6) == 0x03);
}

TB_TEST(text_is_utf_8_with_yen_arrows_and_katakana, TB_MODEL)
{
    tb_rig *rig = open_bus(NULL, "chars=8 lines=2", NULL);
    put_text(rig, "\x5C\x7E\x7F\"\xB1\xDF");
    tb_assert_state(rig, "\"text\": [\"¥→←\\\"\", \"ｱﾟ  \"]");
}
