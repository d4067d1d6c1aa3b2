/* The general RGB panel's verdict: too little video, the pins' times, and pins that are wrong. */
#include "tests/chips/counters.h"

TB_TEST(one_whole_frame_is_enough_and_less_is_not, TB_MODEL, .cases = 3)
{
    /* VSYNC's pulse starts at line 2, before anything shows its polarity. */
    counters *host = open_counters(tb_case ? SMALL : NULL, FRONT);
    host->inverted = SYNCS;
    host->low = tb_case == 2 ? DE : 0;
    run_clocks(host, 27 * 55);
    assert_outcome(host, GB_UNJUDGED, "");
    assert_says(host, tb_case ? "up to 1 more lines" : "Two frames of video always hold one");
    run_clocks(host, 1);
    assert_outcome(host, GB_PASS, "");
    assert_state(host, "\"frames\": 1,");
    assert_picture(host);
}

TB_TEST(a_clock_with_no_rate_may_still_not_pause, TB_MODEL, .cases = 3)
{
    counters *host = open_counters(NULL, SYNC);
    run_frames(host, 3);
    host->now += tb_case == 2 ? GB_MS(1) : 40000 + (gb_time)tb_case;
    gb_advance(host->model, host->now);
    run_clocks(host, tb_case < 2);
    assert_outcome(host, tb_case ? GB_FAIL : GB_PASS, tb_case ? "t_dclk " : "");
    if (tb_case == 2)
        assert_says(host, "DCLK has stopped");
}

TB_TEST(times_are_checked_only_where_a_limit_is_given, TB_MODEL, .cases = 9)
{
    /* The inputs change 5 ns after DCLK falls, and 15 ns before it rises. */
    static const char *const rows[][2] = {
        {"", ""},
        {"setup_ns=15 hold_ns=25 pulse_ns=20 vsync_gap=3", ""},
        {"setup_ns=15.001", "t_dsu t_hsu t_esu "},
        {"hold_ns=25.001", "t_dhd t_hhd t_vhd t_ehd "},
        {"pulse_ns=20.001", "t_wch t_wcl "},
        {"vsync_gap=4", "t_vpd "},
        {"sample_edge=falling hold_ns=5", ""},
        {"sample_edge=falling hold_ns=5.001", "t_dhd t_hhd t_vhd t_ehd "},
        {SMALL "setup_ns=15.001", "t_dsu t_hsu "},
    };
    counters *host = open_counters(rows[tb_case][0], FRONT);
    host->launch = 5000;
    host->low = tb_case == 8 ? DE : 0;
    run_frames(host, 3);
    assert_outcome(host, *rows[tb_case][1] ? GB_FAIL : GB_PASS, rows[tb_case][1]);
    static const char *const rules[] = {"t_wch", "t_wcl", "t_dsu", "t_dhd", "t_ehd", "t_vpd"};
    for (int i = 0; tb_case < 2 && i < GB_COUNT(rules); i++)
        ck_assert_int_eq(standing(host, rules[i]), tb_case ? GB_MET : GB_UNCHECKED);
}

TB_TEST(a_pin_of_the_wrong_polarity_is_named, TB_MODEL, .cases = 5)
{
    static const struct {
        const char *options, *advice;
        uint64_t inverted;
    } rows[] = {
        {SMALL "hsync_active=high", "HSYNC looks inverted", 0},
        {SMALL "vsync_active=low", "VSYNC looks inverted", VSYNC},
        {SMALL "hsync_active=low vsync_active=low", "DE looks inverted", DE},
        {NULL, "If DE is inverted, set de_active=low", DE},
        {"de_active=low", "If DE is inverted, set de_active=high", 0},
    };
    counters *host = open_counters(rows[tb_case].options, SYNC);
    host->inverted = rows[tb_case].inverted;
    run_frames(host, 3);
    ck_assert_int_eq(gb_finish(host->model), GB_FAIL);
    tb_assert_contains(gb_advice(host->model), rows[tb_case].advice);
}

TB_TEST(a_pin_that_stops_or_is_unknown_fails, TB_MODEL, .cases = 3 * 3 * 2)
{
    uint64_t pin = (uint64_t)HSYNC << tb_case % 3;
    counters *host = open_counters(tb_case / 9 ? SMALL : NULL, ACTIVE);
    run_frames(host, 3);
    *(tb_case / 3 % 3 == 0   ? &host->low
      : tb_case / 3 % 3 == 1 ? &host->high
                             : &host->unknown) = pin;
    run_frames(host, 2);
    ck_assert_int_eq(tb_judge(host->model, host->options), GB_FAIL);
}

TB_TEST(a_sync_that_never_moves_is_no_pass, TB_MODEL, .cases = 2 * 3 * 2)
{
    uint64_t pin = (uint64_t)HSYNC << tb_case % 2;
    counters *host = open_counters(tb_case / 6 ? SMALL : NULL, ACTIVE);
    *(tb_case / 2 % 3 == 0   ? &host->low
      : tb_case / 2 % 3 == 1 ? &host->high
                             : &host->unknown) = pin;
    run_frames(host, 4);
    ck_assert_int_ne(tb_judge(host->model, host->options), GB_PASS);
}

TB_TEST(each_rule_has_its_severity_and_needs_the_pins_that_it_measures, TB_MODEL)
{
    static const char *const needing[] = {
        " t_hsu t_hhd t_hw t_he t_hb t_vw t_ve t_vpd t_hf t_vb t_vf lit_blanking ",
        " t_vhd t_vw t_ve t_vpd t_vb t_vf lit_blanking ",
        " t_esu t_ehd t_he t_hb t_hd t_ve t_vd t_hf t_vb t_vf "};
    const gb_chip *chip = gb_find_chip("rgb_panel");
    for (const gb_rule *rule = chip->rules; rule < chip->rules + chip->rule_count; rule++) {
        char word[32];
        uint64_t needs = 0;
        snprintf(word, sizeof word, " %s ", rule->name);
        for (int pin = 0; pin < GB_COUNT(needing); pin++)
            needs |= strstr(needing[pin], word) ? (uint64_t)HSYNC << pin : 0;
        ck_assert_msg(rule->needs == needs, "%s needs other pins", rule->name);
        ck_assert_int_eq(rule->severity == GB_WARNING,
                         strstr(" blank unpowered lit_blanking ", word) != NULL);
    }
}
