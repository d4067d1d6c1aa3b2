#include "host_bench.h"
#include "suites/runner/outcome.h"

static uint32_t test_pattern(uint32_t picture, uint32_t x, uint32_t y)
{
    static const uint32_t bars[] = {0xFFFFFF, 0xFFFF00, 0x00FFFF, 0x00FF00,
                                    0xFF00FF, 0xFF0000, 0x0000FF, 0x000000};
    static const uint32_t ramps[] = {0x010000, 0x000100, 0x000001, 0x010101};
    (void)picture;
    if (x == 0 || x == 799 || y == 0 || y == 479)
        return WHITE;
    if (x >= 16 && x < 48 && y >= 16 && y < 48)
        return 0xFF8000;
    return y < 320 ? bars[x / 100] : ramps[(y - 320) / 40] * (x / 4 + 32);
}

static tb_rig *open_host(void)
{
    tb_rig *rig = tb_open((tb_setup){&host_bench, .design = "panel_host_33mhz"});
    tb_do0(rig, HOST_VSYNC);
    return rig;
}

/* From VSYNC's fall to just before the next. */
static host_frame run_a_frame(tb_rig *rig)
{
    tb_do(rig, HOST_RUN, TYPICAL_FRAME - 100);
    host_frame frame = host_frame_so_far(rig);
    tb_do0(rig, HOST_VSYNC);
    return frame;
}

/* From VSYNC's fall. The bench checks each pixel as it leaves, so these rows show that it is in
 * step. */
static void assert_frame_starts_with(tb_rig *rig, uint32_t picture)
{
    tb_do(rig, HOST_RUN, 40 * TYPICAL_LINE);
    ck_assert_int_eq(host_frame_so_far(rig).spoilt_at, -1);
    ck_assert_uint_eq(host_frame_so_far(rig).picture, picture);
}

TB_TEST(showcase, TB_EITHER)
{
    tb_rig *rig =
        tb_open((tb_setup){&pattern_bench, "panel_host_33mhz", "panel_device", .showcase = true});
    tb_do0(rig, HOST_VSYNC);
    tb_do(rig, HOST_RUN, 45 * TYPICAL_LINE);
    tb_pause_waves(rig, true);
    tb_do0(rig, HOST_VSYNC);
    assert_picture(rig, test_pattern, 0);
    assert_device_drew_the_picture(rig, host_glass(rig));
}

TB_TEST(pattern_reaches_the_device, TB_EITHER)
{
    tb_rig *rig = tb_open((tb_setup){&pattern_bench, "panel_host_25mhz", "panel_device"});
    tb_do0(rig, HOST_VSYNC);
    tb_do(rig, HOST_RUN, 18 * 986 + 10);
    ck_assert_uint_eq(host_glass(rig)->count, 1600);
    for (uint32_t i = 0; i < 1600; i++)
        ck_assert_uint_eq(host_glass(rig)->pixels[i], test_pattern(0, i % COLUMNS, i / COLUMNS));
}

TB_TEST(pattern_repeats, TB_VERILATOR)
{
    tb_rig *rig = tb_open((tb_setup){&pattern_bench, .design = "panel_host_40mhz"});
    for (int i = 0; i < 2; i++)
        tb_do0(rig, HOST_VSYNC);
    ck_assert_uint_eq(gb_a070vw04_frames(tb_model(rig)), 1);
    assert_picture(rig, test_pattern, 0);
    assert_frame_starts_with(rig, 0); /* the mark, which it gives only at its own top left */
}

TB_TEST(host_meets_every_rule_at_25_33_and_40_mhz, TB_VERILATOR, .cases = 3)
{
    static const struct {
        const char *design;
        int64_t half_period, scl_period;
    } hosts[] = {{"panel_host_25mhz", 20000, 320000},
                 {"panel_host_33mhz", 15151, 333334},
                 {"panel_host_40mhz", 12500, 325000}};
    tb_rig *rig = tb_open((tb_setup){&host_bench, hosts[tb_case].design, "panel_device"});
    for (int i = 0; i < 2; i++)
        tb_do0(rig, HOST_VSYNC);
    assert_picture(rig, noise, 0);
    assert_device_drew_the_picture(rig, host_glass(rig));
    assert_frame_starts_with(rig, 1);
    ck_assert_int_eq(tb_verdict(rig), GB_PASS);
    ck_assert_int_ge(tb_result(rig, "t_dsu")->min, hosts[tb_case].half_period);
    ck_assert_int_ge(tb_result(rig, "t_dhd")->min, hosts[tb_case].half_period);
    ck_assert_int_le(tb_result(rig, "t_sck")->max, hosts[tb_case].scl_period);
    ck_assert_int_le(tb_result(rig, "t_cd")->max, GB_NS(1100));
}

TB_TEST(host_sends_the_recommended_registers, TB_BOTH)
{
    tb_rig *rig = open_host();
    tb_do(rig, HOST_RUN, 1);
    tb_assert_state(rig, "\"r0\": 723, \"r1\": 367, \"r2\": 128, \"r3\": 8, "
                         "\"r4\": 415, \"r6\": 462");
    ck_assert_uint_eq(tb_result(rig, "word_length")->checks, 6);
}

static uint32_t turned_round(uint32_t picture, uint32_t x, uint32_t y)
{
    return noise(picture, 799 - x, 479 - y);
}

TB_TEST(a_write_in_mid_frame_shows_in_the_next, TB_VERILATOR)
{
    tb_rig *rig = open_host();
    tb_do(rig, HOST_RUN, 200 * TYPICAL_LINE);
    tb_do(rig, HOST_WRITE, 0, 0x2E3);
    tb_do0(rig, HOST_VSYNC);
    assert_picture(rig, noise, 0);
    tb_do0(rig, HOST_VSYNC);
    assert_picture(rig, turned_round, 1);
}

TB_TEST(back_to_back_writes_keep_clear_of_vsync, TB_VERILATOR, .cases = 2)
{
    tb_rig *rig = open_host();
    tb_do(rig, HOST_RUN, TYPICAL_FRAME - 4000 + 53 * tb_case);
    for (uint32_t i = 0; i < 30; i++)
        tb_do(rig, HOST_WRITE, 1, 0x100 | i);
    ck_assert_uint_eq(tb_result(rig, "t_cv")->checks, 2);
}

static uint32_t black_from(uint32_t pixel, uint32_t x, uint32_t y)
{
    return y * COLUMNS + x < pixel ? noise(0, x, y) : 0;
}

TB_TEST(running_dry_is_flagged_and_the_next_frame_is_aligned, TB_VERILATOR, .cases = 4)
{
    static const struct {
        uint32_t pixel, clocks;
    } stalls[] = {{1001, 1}, {8000, 3000}, {PIXELS - 1, 10}, {0, 30000}};
    tb_rig *rig = tb_open((tb_setup){&host_bench, .design = "panel_host_33mhz"});
    tb_do(rig, HOST_STALL, stalls[tb_case].pixel, stalls[tb_case].clocks);
    tb_do0(rig, HOST_VSYNC);
    ck_assert_int_eq(run_a_frame(rig).spoilt_at, stalls[tb_case].pixel);
    assert_picture(rig, black_from, stalls[tb_case].pixel);
    assert_frame_starts_with(rig, stalls[tb_case].pixel ? 1 : 0);
}

TB_TEST(a_stall_in_the_blanking_does_no_harm, TB_VERILATOR)
{
    tb_rig *rig = open_host();
    tb_do(rig, HOST_STALL, 8000, 250);
    ck_assert_int_eq(run_a_frame(rig).spoilt_at, -1);
    assert_picture(rig, noise, 0);
}

TB_TEST(a_picture_of_the_wrong_size_spoils_one_frame, TB_VERILATOR, .cases = 2)
{
    tb_rig *rig = open_host();
    tb_do(rig, HOST_RESIZE, tb_case ? PIXELS + 5 : 4000);
    ck_assert_int_eq(run_a_frame(rig).spoilt_at, tb_case ? -1 : 4000);
    if (tb_case) {
        ck_assert_int_eq(run_a_frame(rig).spoilt_at, 0);
        assert_frame_starts_with(rig, 1);
    } else {
        ck_assert_int_eq(run_a_frame(rig).spoilt_at, -1);
        assert_picture(rig, noise, 1);
    }
}

TB_TEST(random_host_traffic, TB_VERILATOR, .cases = 3)
{
    static const char *const designs[] = {"panel_host_33mhz", "panel_host_25mhz",
                                          "panel_host_40mhz"};
    static const struct {
        uint32_t address, fixed, free;
    } registers[] = {{0, 0x2C3, 0x038}, {1, 0x100, 0x0FF}, {4, 0x01F, 0}, {6, 0, 0x1CE}};
    /* A reset also cuts the power, which may fall inside a word, or a clock before HSYNC does. */
    tb_rig *rig = tb_open(
        (tb_setup){&host_bench, .design = designs[tb_case], .allow = "lost_data unpowered"});
    for (int i = 0; i < 28; i++) {
        uint32_t choice = tb_random(16), which = tb_random(GB_COUNT(registers));
        if (choice < 6)
            tb_do(rig, HOST_WRITE, registers[which].address,
                  registers[which].fixed | (tb_random(0x800) & registers[which].free));
        else if (choice < 12)
            tb_do(rig, HOST_RUN, tb_random(tb_random(2) ? 2000 : 250000));
        else if (choice < 14)
            tb_do(rig, HOST_STALL, tb_random(PIXELS), tb_random(3000));
        else if (choice < 15)
            tb_do(rig, HOST_RESIZE, tb_random_between(1, PIXELS + 2000));
        else
            tb_do0(rig, HOST_RESET);
    }
}

/* Many starts, each cut off within the picture's first rows. */
TB_TEST(random_writes_and_stalls_at_the_top_of_a_frame, TB_VERILATOR)
{
    tb_rig *rig = tb_open((tb_setup){&host_bench, .design = "panel_host_33mhz", .allow = "*"});
    for (int start = 0; start < 6; start++) {
        if (start % 3 == 1)
            tb_do(rig, HOST_STALL, tb_random(2 * COLUMNS), tb_random_between(1, 300));
        else if (start % 3 == 2)
            tb_do(rig, HOST_RESIZE, tb_random_between(1, 2 * COLUMNS));
        for (int i = 0; i < 8; i++) {
            tb_do(rig, HOST_WRITE, tb_random(16), tb_random(0x800));
            tb_do(rig, HOST_RUN, tb_random(400));
        }
        tb_do(rig, HOST_RUN, 26 * TYPICAL_LINE + tb_random(TYPICAL_LINE));
        tb_do(rig, HOST_WRITE, tb_random(16), tb_random(0x800));
        tb_do(rig, HOST_RUN, tb_random(200));
        tb_do0(rig, HOST_RESET);
    }
}
