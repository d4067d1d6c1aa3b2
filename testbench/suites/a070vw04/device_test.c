/* a070vw04_device against the model, and both against the datasheet. */
#include "source_bench.h"
#include "suites/runner/outcome.h"

static tb_rig *open_device(const char *expect)
{
    return open_source("panel_device", expect, NULL);
}

static void assert_both_glasses(tb_rig *rig, painter *paint, uint32_t picture)
{
    assert_picture(rig, paint, picture);
    assert_device_drew_the_picture(rig, source_glass(rig));
}

static void pass_a_vsync(tb_rig *rig)
{
    tb_do(rig, SOURCE_RUN, TYPICAL_LINE);
}

TB_TEST(picture_is_placed_by_de_by_the_syncs_or_by_de_alone, TB_VERILATOR, .cases = 3)
{
    static const uint32_t wirings[] = {0, NO_DE, NO_SYNCS};
    tb_rig *rig = open_device(NULL);
    tb_do(rig, SOURCE_WIRING, wirings[tb_case]);
    for (uint32_t picture = 1; picture <= 2; picture++) {
        tb_do(rig, SOURCE_PICTURE, picture);
        send_frames(rig, 1);
        assert_both_glasses(rig, noise, picture);
    }
    ck_assert_uint_eq(gb_a070vw04_frames(tb_model(rig)), 2);
    ck_assert_int_eq(tb_result(rig, "t_v")->max, 505);
    ck_assert_int_eq(tb_result(rig, "t_h")->max, 1056);
    ck_assert_uint_eq(tb_result(rig, "t_hd")->checks, tb_case == 1 ? 0 : 960);
    tb_assert_state(rig, tb_case == 1 ? "\"hv\"" : "\"de\"");
}

TB_TEST(mode_is_settled_frame_by_frame, TB_VERILATOR)
{
    tb_rig *rig = open_device("stuck_pin"); /* DE is missing from the second frame */
    for (uint32_t frame = 0; frame < 3; frame++) {
        tb_do(rig, SOURCE_WIRING, frame == 1 ? NO_DE : 0);
        tb_do(rig, SOURCE_PICTURE, frame);
        send_frames(rig, 1);
        assert_both_glasses(rig, noise, frame);
        tb_assert_state(rig, frame == 1 ? "\"hv\"" : "\"de\"");
    }
}

static uint32_t flipped(uint32_t r0, uint32_t x, uint32_t y)
{
    return noise(0, r0 & 0x10 ? x : 799 - x, r0 & 0x20 ? 479 - y : y);
}

TB_TEST(shl_mirrors_and_ud_turns_over, TB_VERILATOR, .cases = 3)
{
    static const uint32_t values[] = {0x2C3, 0x2F3, 0x2E3};
    tb_rig *rig = open_device(NULL);
    tb_do(rig, SOURCE_WRITE, 0, values[tb_case]);
    send_frames(rig, 1);
    assert_both_glasses(rig, flipped, values[tb_case]);
}

TB_TEST(hdl_and_vdl_move_the_picture_in_hv_mode, TB_VERILATOR, .cases = 2)
{
    /* The datasheet's ends: 216 - 128 and 216 + 127 clocks; 24 - 8 and 24 + 7 lines. */
    static const struct {
        uint32_t hdl, clocks, vdl, lines;
    } ends[] = {{0x00, 88, 0x0, 16}, {0xFF, 343, 0xF, 31}};
    tb_rig *rig = open_device(tb_case ? NULL : "t_he"); /* which starts at 146 */
    tb_do(rig, SOURCE_WIRING, NO_DE);
    tb_do(rig, SOURCE_LINE, 20, ends[tb_case].clocks - 20, 800, 383 - ends[tb_case].clocks);
    tb_do(rig, SOURCE_FRAME, 3, ends[tb_case].lines - 3, 480, 1);
    tb_do(rig, SOURCE_WRITE, 2, ends[tb_case].hdl);
    tb_do(rig, SOURCE_WRITE, 3, ends[tb_case].vdl);
    send_frames(rig, 1);
    assert_both_glasses(rig, noise, 0);
}

TB_TEST(de_wins_over_hdl_and_vdl, TB_VERILATOR)
{
    tb_rig *rig = open_device("de_misaligned");
    tb_do(rig, SOURCE_LINE, 128, 100, 800, 40);
    tb_do(rig, SOURCE_FRAME, 3, 25, 480, 1);
    send_frames(rig, 1);
    assert_both_glasses(rig, noise, 0);
}

TB_TEST(registers_power_up_and_latch_as_vsync_falls, TB_EITHER, .cases = 6, .icarus_cases = 2)
{
    static const struct {
        uint32_t address, power_on, written;
    } registers[] = {{0, 0x2DB, 0x2E3}, {1, 0x16F, 0x190}, {2, 0x080, 0x07F},
                     {3, 0x008, 0x007}, {4, 0x01F, 0x19F}, {6, 0x1CE, 0x000}};
    int pin = GB_A070VW04_R0 + tb_case;
    tb_rig *rig = open_device(NULL);
    tb_do(rig, SOURCE_WORD, 16, registers[tb_case].address << 12 | registers[tb_case].written,
          tb_case % 2);
    ck_assert_uint_eq(register_in_force(rig, pin), registers[tb_case].power_on);
    pass_a_vsync(rig);
    ck_assert_uint_eq(register_in_force(rig, pin), registers[tb_case].written);
    tb_do(rig, SOURCE_POWER, 0);
    ck_assert_uint_eq(register_in_force(rig, pin), registers[tb_case].power_on);
}

TB_TEST(grb_resets_every_register_but_itself_at_once, TB_BOTH)
{
    tb_rig *rig = open_device(NULL);
    tb_do(rig, SOURCE_WRITE, 2, 0x011);
    tb_do(rig, SOURCE_WRITE, 0, 0x2E3);
    pass_a_vsync(rig);
    tb_do(rig, SOURCE_WRITE, 0, 0x2E1);
    tb_assert_state(rig, "\"r0\": 729, \"r1\": 367, \"r2\": 128, \"r3\": 8, "
                         "\"r4\": 31, \"r6\": 462");
    tb_do(rig, SOURCE_WRITE, 0, 0x2DB);
    ck_assert_uint_eq(register_in_force(rig, GB_A070VW04_R0), 0x2DB);
}

TB_TEST(nothing_is_drawn_from_grb_low_until_the_frame_after_it, TB_VERILATOR, .cases = 3)
{
    static const uint32_t wirings[] = {0, NO_DE, NO_SYNCS};
    tb_rig *rig = open_device(NULL);
    tb_do(rig, SOURCE_WIRING, wirings[tb_case]);
    tb_do(rig, SOURCE_RUN, 27 * TYPICAL_LINE);
    tb_do(rig, SOURCE_WRITE, 0, 0x2D1);
    uint64_t drawn = source_glass(rig)->count;
    ck_assert_uint_ge(drawn, 1600);
    ck_assert_uint_eq(register_in_force(rig, GB_A070VW04_STANDBY), 0);
    tb_do(rig, SOURCE_RUN, 3 * TYPICAL_LINE);
    tb_do(rig, SOURCE_WRITE, 0, 0x2DB);
    tb_do(rig, SOURCE_RUN, 3 * TYPICAL_LINE);
    ck_assert_uint_eq(source_glass(rig)->count, drawn);
    assert_picture(rig, white, 0);
    send_frames(rig, 1);
    tb_do(rig, SOURCE_RUN, 26 * TYPICAL_LINE);
    ck_assert_uint_eq(source_glass(rig)->count, drawn + 800);
}

TB_TEST(standby_whitens_the_glass_and_keeps_the_registers, TB_VERILATOR)
{
    tb_rig *rig = open_source("panel_device", NULL, "blank");
    tb_do(rig, SOURCE_WRITE, 1, 0x1AA);
    send_frames(rig, 1);
    pass_a_vsync(rig);
    tb_do(rig, SOURCE_WRITE, 0, 0x2D2);
    ck_assert_uint_eq(register_in_force(rig, GB_A070VW04_STANDBY), 1);
    assert_picture(rig, white, 0);
    ck_assert_int_eq(tb_verdict(rig), GB_PASS);
    tb_assert_contains(tb_report(rig), "warning blank: The glass ends blank, because STB");

    /* The syncs may stop meanwhile. */
    tb_do(rig, SOURCE_FORCE, 1, 1, 0, 5000);
    send_frames(rig, 1);
    ck_assert_uint_eq(source_glass(rig)->count, PIXELS);
    tb_do(rig, SOURCE_WRITE, 0, 0x2D3);
    tb_do(rig, SOURCE_PICTURE, 7);
    send_frames(rig, 1);
    assert_both_glasses(rig, noise, 7);
    ck_assert_uint_eq(register_in_force(rig, GB_A070VW04_R1), 0x1AA);
}

TB_TEST(a_run_that_ends_in_standby_is_warned_of, TB_VERILATOR)
{
    tb_rig *rig = open_device("blank");
    send_frames(rig, 1);
    tb_do(rig, SOURCE_WRITE, 0, 0x2D2);
}

TB_TEST(only_a_whole_write_changes_a_register, TB_EITHER, .cases = 5)
{
    static const struct {
        uint32_t bits, word, r2;
        const char *finding;
    } words[] = {
        {15, 0x2055 >> 1, 0x080, "word_length"}, {17, 0x2055 << 1 | 1, 0x055, "word_length"},
        {16, 0x2855, 0x080, "read_unspecified"}, {16, 0xA055, 0x080, "reserved_bits"},
        {16, 0x2155, 0x155, "reserved_bits"},
    };
    tb_rig *rig = open_device(words[tb_case].finding);
    tb_do(rig, SOURCE_WORD, words[tb_case].bits, words[tb_case].word);
    pass_a_vsync(rig);
    ck_assert_uint_eq(register_in_force(rig, GB_A070VW04_R2), words[tb_case].r2);
}

TB_TEST(a_select_that_is_low_at_power_on_opens_no_word, TB_EITHER, .cases = 2)
{
    tb_rig *rig = open_source("panel_device", NULL, "*");
    tb_do(rig, SOURCE_SERIAL, tb_case, 0, 0, 40);
    tb_do(rig, SOURCE_POWER, 0);
    tb_do(rig, SOURCE_RUN, 40);
    for (int bit = 15; bit >= 0; bit--)
        for (uint32_t scl = 0; scl <= 1; scl++)
            tb_do(rig, SOURCE_SERIAL, 0, scl, 0x2055 >> bit & 1, 6);
    tb_do(rig, SOURCE_SERIAL, 1, 1, 0, 6);
    pass_a_vsync(rig);
    ck_assert_uint_eq(register_in_force(rig, GB_A070VW04_R2), tb_case ? 0x055 : 0x080);
}

TB_TEST(de_alone_starts_a_frame_after_two_long_lines, TB_EITHER, .cases = 2)
{
    tb_rig *rig = open_source("panel_device", NULL, "*");
    tb_do(rig, SOURCE_FORCE, 1, 1, 0, 3000);
    tb_do(rig, SOURCE_FORCE, 1, 1, 1, 10);
    tb_do(rig, SOURCE_FORCE, 1, 1, 0, 2 * 1183 + tb_case);
    tb_do(rig, SOURCE_FORCE, 1, 1, 1, 10);
    ck_assert_uint_eq(register_in_force(rig, GB_A070VW04_PIXEL_VALID), 1);
    ck_assert_uint_eq(register_in_force(rig, GB_A070VW04_PIXEL_Y), tb_case ? 0 : 1);
}

TB_TEST(overlong_lines_and_frames_never_wrap_onto_the_glass, TB_VERILATOR, .cases = 2)
{
    tb_rig *rig = open_source("panel_device", NULL, "*");
    tb_do(rig, SOURCE_WIRING, tb_case ? NO_DE : 0);
    tb_do(rig, SOURCE_LINE, 128, 88, 9000, 40);
    tb_do(rig, SOURCE_RUN, 27 * 9256);
    ck_assert_uint_eq(source_glass(rig)->count, 2 * 800);
    tb_do(rig, SOURCE_LINE, 128, 88, 4, 0);
    tb_do(rig, SOURCE_LEAD, 10);
    tb_do(rig, SOURCE_FRAME, 3, 21, 2200, 1);
    tb_do(rig, SOURCE_RUN, 2200 * 220);
    ck_assert_uint_lt(source_glass(rig)->count, 2 * 800 + 481 * 4);
}

static void random_word(tb_rig *rig)
{
    static const uint32_t addresses[] = {0, 0, 1, 2, 3, 4, 6};
    uint32_t address = tb_random(8) ? addresses[tb_random(GB_COUNT(addresses))] : tb_random(16);
    uint32_t word = address << 12 | tb_random(tb_random(8) ? 0x800 : 0x1000);
    /* Mostly awake, and with the picture starting early, so that short modes reach it. */
    word |= address == 0 && tb_random(4) ? 3 : 0;
    word &= address == 2 && tb_random(2) ? 0xFF0F : 0xFFFF;
    uint32_t bits = tb_random(5) ? 16 : tb_random(33);
    word = bits > 16 ? word << (bits - 16) | tb_random(2) : word >> (16 - bits);
    tb_do(rig, SOURCE_WORD, bits, word, tb_random(2), tb_random(40000));
}

static void random_mode(tb_rig *rig)
{
    tb_do(rig, SOURCE_LINE, tb_random_between(1, 30), tb_random(200),
          tb_random_between(1, tb_random(6) ? 150 : 900), tb_random(20));
    tb_do(rig, SOURCE_FRAME, tb_random_between(1, 4), tb_random(30), tb_random_between(1, 12),
          tb_random(12));
    tb_do(rig, SOURCE_LEAD, tb_random(3) ? tb_random(30) : 0);
    tb_do(rig, SOURCE_WIRING, tb_random(4) ? tb_random(3) : tb_random(16));
    tb_do(rig, SOURCE_PICTURE, tb_random(1000));
}

TB_TEST(random_traffic, TB_BOTH, .cases = 9, .icarus_cases = 1)
{
    static const uint32_t rates[] = {25000000, 33000000, 40000000};
    /* Pins that change together, or on any clock, are a race for the model with true times. */
    tb_rig *rig = tb_open((tb_setup){&source_bench, "panel_device", .clock_hz = rates[tb_case % 3],
                                     .allow = "*", .races = true});
    random_mode(rig);
    for (int i = 0; i < (tb_case ? 150 : 50); i++) {
        uint32_t choice = tb_random(20);
        if (choice < 7)
            random_word(rig);
        else if (choice < 12)
            tb_do(rig, SOURCE_RUN, tb_random(tb_case ? 15000 : 4000));
        else if (choice < 14)
            random_mode(rig);
        else if (choice < 17)
            tb_do(rig, SOURCE_FORCE, tb_random(2), tb_random(2), tb_random(2),
                  tb_random(3) ? tb_random(5) : tb_random_between(2360, 2372));
        else if (choice < 19)
            for (uint32_t n = tb_random(80); n > 0; n--)
                tb_do(rig, SOURCE_SERIAL, !tb_random(30), tb_random(2), tb_random(2), 1);
        else
            tb_do(rig, SOURCE_POWER, tb_random(30));
    }
}
