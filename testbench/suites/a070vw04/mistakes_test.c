/* Mistakes that people really make, each with what it must give. */
#include "source_bench.h"
#include "suites/runner/outcome.h"

TB_TEST(mistake_data_launched_on_the_sampling_edge, TB_MODEL, .cases = 2)
{
    tb_rig *rig =
        open_source(NULL, tb_case ? "t_dhd t_hhd t_vhd" : "t_dhd t_hhd t_vhd t_ehd", NULL);
    tb_do(rig, SOURCE_WIRING, LAUNCH_ON_RISE | (tb_case ? NO_DE : 0));
    tb_do(rig, SOURCE_RUN, 27 * TYPICAL_LINE);
    ck_assert_int_eq(tb_verdict(rig), GB_FAIL);
    tb_assert_contains(tb_report(rig),
                       "error t_dhd: RGB's hold after DCLK samples a pixel is 0 ns; the chip needs "
                       "at least 10 ns (1600 times, first at 806.");
    tb_assert_contains(tb_report(rig), "invert DCLK");
}

TB_TEST(mistake_the_common_525_line_mode, TB_MODEL)
{
    tb_rig *rig = open_source(NULL, "t_v t_ve de_misaligned", NULL);
    tb_do(rig, SOURCE_FRAME, 2, 33, 480, 10);
    send_frames(rig, 1);
    tb_do(rig, SOURCE_RUN, TYPICAL_LINE);
    ck_assert_int_eq(tb_result(rig, "t_v")->measured, 525);
    ck_assert_int_eq(tb_result(rig, "t_ve")->measured, 35);
}

TB_TEST(mistake_216_as_the_back_porch, TB_MODEL)
{
    tb_rig *rig = open_source(NULL, "t_h t_he de_misaligned", NULL);
    tb_do(rig, SOURCE_LINE, 128, 216, 800, 40);
    tb_do(rig, SOURCE_RUN, 30 * TYPICAL_LINE);
    ck_assert_int_eq(tb_result(rig, "t_he")->measured, 344);
    ck_assert_int_eq(tb_result(rig, "t_h")->measured, 1184);
}

static uint32_t one_to_the_left(uint32_t picture, uint32_t x, uint32_t y)
{
    return x == 799 ? 0 : noise(picture, x + 1, y);
}

TB_TEST(mistake_syncs_one_clock_late_in_hv_mode, TB_MODEL)
{
    /* No rule can see it, but the picture does. */
    tb_rig *rig = open_source(NULL, NULL, NULL);
    tb_do(rig, SOURCE_WIRING, NO_DE | LATE_SYNCS);
    send_frames(rig, 1);
    tb_do(rig, SOURCE_RUN, TYPICAL_LINE);
    assert_picture(rig, one_to_the_left, 0);
    ck_assert_int_eq(tb_verdict(rig), GB_PASS);
    tb_assert_contains(tb_notes(rig), "look at the picture's edges");
}

TB_TEST(mistake_vsync_and_hsync_fall_together, TB_MODEL)
{
    tb_rig *rig = open_source(NULL, "t_vpd", NULL);
    tb_do(rig, SOURCE_LEAD, 0);
    tb_do(rig, SOURCE_RUN, 27 * TYPICAL_LINE);
    ck_assert_int_eq(tb_result(rig, "t_vpd")->measured, 0);
    ck_assert_int_eq(tb_result(rig, "t_ve")->max, 24);
}
