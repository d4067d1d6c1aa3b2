/* The rules on lines and frames, each at its limit and one step past it. */
#include "source_bench.h"
#include "suites/runner/outcome.h"

/* `step` is added to `figures` for the step past. Both are sync, back, active, front, lead. */
typedef struct {
    const char *rule;
    int64_t limit;
    uint32_t figures[5];
    int step[5];
    const char *also; /* a rule that the same step must break */
} limit;

static const limit line_limits[] = {
    {"t_h", 986, {100, 46, 800, 40, 320}, {[3] = -1}, NULL},
    {"t_h", 1183, {128, 88, 800, 167, 320}, {[3] = 1}, NULL},
    {"t_hw", 136, {136, 80, 800, 40, 320}, {1, -1}, NULL},
    {"t_he", 146, {100, 46, 800, 100, 320}, {[1] = -1}, NULL},
    {"t_he", 343, {128, 215, 800, 20, 320}, {[1] = 1}, NULL},
    {"t_hb", 10, {136, 10, 800, 100, 320}, {[1] = -1}, "t_he"},
    {"t_hb", 342, {1, 342, 800, 20, 320}, {[1] = 1}, "t_he"},
    {"t_hd", 800, {128, 88, 800, 40, 320}, {[2] = -1}, NULL},
    {"t_hd", 800, {128, 88, 800, 40, 320}, {[2] = 1}, NULL},
    {"t_vpd", 2, {128, 88, 800, 40, 2}, {[4] = -1}, NULL},
    {"t_vpd", 2, {128, 88, 800, 40, 1054}, {[4] = 1}, NULL},
};

static const limit frame_limits[] = {
    {"t_v", 497, {3, 13, 480, 1}, {[3] = -1}, NULL},
    {"t_v", 512, {3, 21, 480, 8}, {[3] = 1}, NULL},
    {"t_vw", 16, {16, 8, 480, 1}, {1, -1}, NULL},
    {"t_ve", 16, {3, 13, 480, 5}, {[1] = -1}, NULL},
    {"t_ve", 31, {3, 28, 480, 1}, {[1] = 1, [3] = -1}, NULL},
    {"t_vd", 480, {3, 21, 480, 1}, {[2] = -1}, NULL},
    {"t_vd", 480, {3, 21, 480, 1}, {[2] = 1}, NULL},
};

/* Even cases are at the limit, odd ones past it. */
static tb_rig *open_limit(const limit *row, int verb, uint32_t figures[5])
{
    bool past = tb_case % 2;
    static char expect[32];
    snprintf(expect, sizeof expect, "%s %s", row->rule, row->also ? row->also : "");
    for (int i = 0; i < 5; i++)
        figures[i] = row->figures[i] + (past ? row->step[i] : 0);
    /* Without a front porch, VSYNC falls inside the last row. */
    bool cuts_a_row = verb == SOURCE_FRAME && figures[3] == 0;
    tb_rig *rig = open_source(NULL, past ? expect : NULL,
                              cuts_a_row ? "de_misaligned t_vf" : "de_misaligned");
    tb_do(rig, verb, figures[0], figures[1], figures[2], figures[3]);
    return rig;
}

static void assert_limit(tb_rig *rig, const char *rule, int64_t limit, gb_verdict if_met)
{
    const gb_result *result = tb_result(rig, rule);
    ck_assert_uint_gt(result->checks, 0);
    if (tb_case % 2) {
        ck_assert_int_eq(result->limit, limit);
        ck_assert(result->measured == limit + 1 || result->measured == limit - 1);
    } else {
        ck_assert(result->min == limit && result->max == limit);
    }
    ck_assert_int_eq(tb_verdict(rig), tb_case % 2 ? GB_FAIL : if_met);
}

TB_TEST(line_rules_at_and_past_their_limits, TB_MODEL, .cases = 2 * GB_COUNT(line_limits))
{
    const limit *row = &line_limits[tb_case / 2];
    uint32_t figures[5];
    tb_rig *rig = open_limit(row, SOURCE_LINE, figures);
    tb_do(rig, SOURCE_LEAD, figures[4]);
    tb_do(rig, SOURCE_RUN, 30 * 1183);
    assert_limit(rig, row->rule, row->limit, GB_UNJUDGED);
}

TB_TEST(frame_rules_at_and_past_their_limits, TB_MODEL, .cases = 2 * GB_COUNT(frame_limits))
{
    const limit *row = &frame_limits[tb_case / 2];
    uint32_t figures[5];
    tb_rig *rig = open_limit(row, SOURCE_FRAME, figures);
    send_frames(rig, 1);
    tb_do(rig, SOURCE_RUN, 2 * TYPICAL_LINE);
    assert_limit(rig, row->rule, row->limit, GB_PASS);
}

TB_TEST(vsync_is_low_for_1_to_16_lines_to_the_clock, TB_MODEL, .cases = 4)
{
    static const int low[] = {1056, 1055, 16 * 1056, 16 * 1056 + 1};
    tb_rig *rig = open_source(NULL, tb_case % 2 ? "t_vw" : NULL, NULL);
    tb_do(rig, SOURCE_FORCE, 1, 1, 0, 5);
    for (int line = 0; line < 19; line++) {
        /* VSYNC falls 320 clocks before line 1, and rises 736 into a line, give or take one. */
        int left = low[tb_case] - 320 - (line - 1) * 1056;
        int part = line == 0 || left < 1 ? 1 : left > 1056 ? 1056 : left;
        tb_do(rig, SOURCE_FORCE, 0, line == 0 || left < 1, 0, 1);
        tb_do(rig, SOURCE_FORCE, 1, 0, 0, part - 1);
        tb_do(rig, SOURCE_FORCE, 1, 1, 0, (line ? 1056 : 736) - part);
        tb_do(rig, SOURCE_FORCE, 1, 0, 0, line ? 0 : 320);
    }
    assert_limit(rig, "t_vw", tb_case < 2 ? 1 : 16, GB_UNJUDGED);
    ck_assert_uint_eq(tb_result(rig, "t_vw")->checks, 1);
    ck_assert_str_eq(
        gb_advice(tb_model(rig)),
        tb_case == 1 ? "VSYNC is low for only 1055 clocks. Its width is counted in whole lines.\n"
                     : "");
    /* One clock is HSYNC's least, and a shorter pulse is never sampled. */
    ck_assert_int_eq(tb_result(rig, "t_hw")->min, 1);
}

TB_TEST(de_alone_is_held_to_the_same_limits, TB_MODEL, .cases = 3)
{
    static const char *const rules[] = {"t_h", "t_v", "t_vd"};
    tb_rig *rig = open_source(NULL, rules[tb_case], NULL);
    tb_do(rig, SOURCE_WIRING, NO_SYNCS);
    tb_do(rig, SOURCE_LINE, 128, 88, 800, tb_case == 0 ? 168 : 40);
    tb_do(rig, SOURCE_FRAME, 3, 21, tb_case == 2 ? 479 : 480, tb_case == 1 ? 9 : 1);
    send_frames(rig, 1);
    tb_do(rig, SOURCE_RUN, 30 * 1184);
    ck_assert_int_eq(tb_result(rig, rules[tb_case])->measured, ((int[]){1184, 513, 479})[tb_case]);
}

TB_TEST(de_one_clock_or_one_line_off_is_misaligned, TB_MODEL, .cases = 2)
{
    tb_rig *rig = open_source(NULL, "de_misaligned", NULL);
    tb_do(rig, SOURCE_WRITE, 2 + tb_case, tb_case ? 0x9 : 0x81);
    tb_do(rig, SOURCE_RUN, 27 * TYPICAL_LINE);
    ck_assert_str_eq(tb_result(rig, "de_misaligned")->message,
                     tb_case ? "DE starts 24 lines after VSYNC falls, but VDL says 25"
                             : "DE rises 216 clocks after HSYNC falls, but HDL says 217");
    ck_assert_int_eq(tb_result(rig, "de_misaligned")->severity, GB_WARNING);
}

TB_TEST(inverted_syncs_are_named, TB_MODEL)
{
    tb_rig *rig = open_source(NULL, "sync_polarity t_hw", "*");
    tb_do(rig, SOURCE_WIRING, INVERTED_SYNCS);
    tb_do(rig, SOURCE_RUN, 3 * TYPICAL_LINE);
    ck_assert_str_eq(tb_result(rig, "sync_polarity")->message,
                     "HSYNC looks active high: it is low for 928 of 1056 clocks");
}

TB_TEST(a_signal_that_stops_is_an_error, TB_MODEL, .cases = 3)
{
    static const char *const rules[] = {"t_h", "t_h t_hd", "t_v"};
    tb_rig *rig = open_source(NULL, rules[tb_case], NULL);
    tb_do(rig, SOURCE_RUN, 25 * TYPICAL_LINE + (tb_case == 1 ? 500 : 0));
    for (int line = 0; line < 500 && tb_case == 2; line++) {
        tb_do(rig, SOURCE_FORCE, 0, 1, 0, 128);
        tb_do(rig, SOURCE_FORCE, 1, 1, 0, 928);
    }
    tb_do(rig, SOURCE_FORCE, 1, 1, tb_case == 1, tb_case == 2 ? 0 : 1200);
    ck_assert_int_eq(tb_verdict(rig), GB_FAIL);
}
