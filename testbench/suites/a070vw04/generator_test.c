#include "generator_bench.h"
#include "suites/runner/outcome.h"

#include <string.h>

static void assert_measured(tb_rig *rig, const char *rule, int64_t value)
{
    const gb_result *result = tb_result(rig, rule);
    ck_assert_msg(result->checks && result->min == value && result->max == value,
                  "%s should be %ld, but is %ld to %ld", rule, value, result->min, result->max);
}

TB_TEST(generator_keeps_typical_minimum_and_maximum_timing, TB_EITHER, .cases = 3,
        .icarus_cases = 1)
{
    static const char *const rules[] = {"t_h", "t_hw", "t_he", "t_v", "t_vw", "t_ve", "t_vpd"};
    static const struct {
        const char *design, *expect;
        uint32_t hz, figures[7];
    } modes[] = {
        {"timing_typical", NULL, 33000000, {1056, 128, 216, 505, 3, 24, 320}},
        {"timing_minimum", "de_misaligned", 25000000, {986, 1, 146, 497, 1, 16, 2}},
        {"timing_maximum", "de_misaligned", 40000000, {1183, 136, 343, 512, 16, 31, 2}},
    };
    const uint32_t *figures = modes[tb_case].figures;
    uint32_t frames = tb_on_icarus() ? 1 : 2;
    tb_rig *rig =
        tb_open((tb_setup){&generator_bench, modes[tb_case].design, .chip = "a070vw04",
                           .clock_hz = modes[tb_case].hz, .expect = modes[tb_case].expect});
    tb_do(rig, GENERATOR_RUN, (frames * figures[3] + 2) * figures[0]);

    for (int i = 0; i < GB_COUNT(rules); i++)
        assert_measured(rig, rules[i], figures[i]);
    assert_measured(rig, "t_hd", 800);
    assert_measured(rig, "t_vd", 480);
    ck_assert_uint_eq(gb_a070vw04_frames(tb_model(rig)), frames);
    assert_picture(rig, noise, 0);
}

TB_TEST(generator_runs_a_tiny_mode_with_random_resets, TB_BOTH)
{
    tb_rig *rig = tb_open((tb_setup){&generator_bench, "timing_tiny", .clock_hz = TYPICAL_HZ});
    for (int i = 0; i < 60; i++) {
        tb_do(rig, GENERATOR_RUN, tb_random(100));
        tb_do(rig, GENERATOR_RESET, tb_random_between(1, 3));
    }
}

TB_TEST(generator_restarts_after_random_resets, TB_VERILATOR)
{
    /* In HSYNC, at VSYNC's fall, in VSYNC, and in the picture; then anywhere. */
    static const uint32_t moments[] = {50, 736, 2000, 27000};
    tb_rig *rig = tb_open((tb_setup){&generator_bench, "timing_typical", .clock_hz = TYPICAL_HZ});
    for (int i = 0; i < 10; i++) {
        tb_do(rig, GENERATOR_RUN, i < GB_COUNT(moments) ? moments[i] : tb_random(TYPICAL_FRAME));
        tb_do(rig, GENERATOR_RESET, tb_random_between(1, 2));
    }
    tb_do(rig, GENERATOR_RUN, 30 * TYPICAL_LINE);
}

TB_TEST(reference_places_the_typical_edges, TB_MODEL)
{
    static const struct {
        uint64_t clock;
        gb_rgb_signals signals;
    } points[] = {
        {0, {.vsync = 1}},
        {128, {.hsync = 1, .vsync = 1}},
        {736, {.hsync = 1, .frame = 1}},
        {736 + 3 * 1056, {.hsync = 1, .vsync = 1}},
        {25 * 1056 + 215, {.hsync = 1, .vsync = 1}},
        {25 * 1056 + 216, {.hsync = 1, .vsync = 1, .de = 1}},
        {504 * 1056 + 1015, {.hsync = 1, .vsync = 1, .de = 1, .x = 799, .y = 479}},
        {UINT64_C(1000000) * 505 * 1056 + 736, {.hsync = 1, .frame = 1}},
    };
    for (int i = 0; i < GB_COUNT(points); i++) {
        gb_rgb_signals got;
        ck_assert_int_eq(gb_rgb_timing(&typical_mode, points[i].clock, 1, &got), GB_OK);
        ck_assert_mem_eq(&got, &points[i].signals, sizeof got);
    }
}

TB_TEST(reference_refuses_a_bad_mode, TB_MODEL)
{
    gb_rgb_signals signals;
    gb_rgb_mode mode = typical_mode;
    ck_assert_int_eq(gb_rgb_timing(NULL, 0, 1, &signals), GB_NULL_POINTER);
    ck_assert_int_eq(gb_rgb_timing(&mode, 0, 1, NULL), GB_NULL_POINTER);
    mode.vsync_lead = 1056;
    ck_assert_int_eq(gb_rgb_timing(&mode, 0, 1, &signals), GB_BAD_VALUE);
    ck_assert_int_eq(gb_rgb_timing(&(gb_rgb_mode){0}, 0, 1, &signals), GB_BAD_VALUE);
}
