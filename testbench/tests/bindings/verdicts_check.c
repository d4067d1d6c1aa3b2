/* The drop-in modules hold to docs/reference/verdicts.md. Case 0 is Icarus, and case 1 Verilator.
 */
#include "tests/project/user.h"

/* With up to two parameters, such as STRICT=1. */
static void build(const char *top, const char *first, const char *second)
{
    char text[256];
    gb_buffer arguments = gb_buffer_on(text, sizeof text);
    for (const char *setting = first; setting; setting = setting == first ? second : NULL)
        gb_append(&arguments, " '-%s%s%s%s'", tb_case ? "G" : "P", tb_case ? "" : top,
                  tb_case ? "" : ".", setting);
    (tb_case ? verilator : icarus)(top, text);
}

static void right_traffic_is_clean(void)
{
    static const char *const oddities[] = {"", "+glitches", "+sample_ns=200"};
    for (int i = 0; i < GB_COUNT(oddities); i++) {
        passes("./sim %s", oddities[i]);
        says(": PASS, ht1632c");
        says("the host read 1010");
        ck_assert_int_eq(lines_like("error|warning"), 0);
    }
}

static void nothing_vanishes(void)
{
    passes("./sim +cut_nibble");
    says("^  warning partial_word: 1 time");
    exits(2, "./sim +data_low");
    says("NOT JUDGED");
    says("accepted none of the traffic");
}

static void a_wire_has_two_ends(void)
{
    exits(1, "./sim +keep_driving");
    says("^  error contention: ");
    passes("./sim +sample_ns=199");
    says("the host read %s", tb_case ? "0101" : "xxxx");

    build("verdict_bench", "OPTIONS=\"output_delays=0\"", NULL);
    passes("./sim +sample_ns=1");
    says("the host read 1010");
}

static void strict_fails_a_warning_unless_it_is_waived(void)
{
    build("verdict_bench", "STRICT=1", "OPTIONS=\"osc_hz=250000\"");
    passes("./sim");
    exits(1, "./sim +cut_nibble");
    says(": FAIL, ht1632c");
    says("strict, so a warning fails it");

    build("verdict_bench", "STRICT=1", "WAIVE=\"partial_word\"");
    passes("./sim +cut_nibble");
    says("^  waived partial_word: 1 time");
}

static void four_lines_of_video_are_too_little(void)
{
    build("panel_bench", "OPTIONS=\"\"", NULL);
    exits(2, "./sim");
    says("NOT JUDGED");
    says("needs up to [0-9.]+ ms more video; or set partial=1");
    exits(1, "./sim +bad_a070vw04");

    build("panel_bench", "OPTIONS=\"partial=1\"", NULL);
    passes("./sim");
}

static void silence_is_measured_and_advice_comes_first(void)
{
    exits(1, "./sim +stop_dclk");
    says("^  error t_dclk: ");
    exits(1, "./sim +invert_de >said || status=$?; grep -A1 ': FAIL' said; exit $status");
    says("^  .*DE.* inverted");
}

/* A delay of 1 is then a second on Icarus, and a picosecond on Verilator. */
static void no_timescale_is_no_pass(void)
{
    passes("sed -i /timescale/d verdict_bench.v");
    build("verdict_bench", NULL, NULL);
    exits(tb_case ? 1 : 2, "./sim");
    says(tb_case ? "error t_wr" : "Give the bench a .timescale");
}

/* One test, since all of its builds share Verilator's run-time library. */
TB_TEST(a_pass_means_that_the_chip_did_its_job, TB_MODEL, .cases = 2)
{
    passes("cp \"$ROOT\"/testbench/tests/bindings/modules/* .");
    build("verdict_bench", NULL, NULL);
    right_traffic_is_clean();
    nothing_vanishes();
    a_wire_has_two_ends();
    strict_fails_a_warning_unless_it_is_waived();
    four_lines_of_video_are_too_little();
    silence_is_measured_and_advice_comes_first();
    no_timescale_is_no_pass();
}
