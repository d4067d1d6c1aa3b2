/* The general RGB panel's mode: given, learnt, held to and told as a modeline. */
#include "tests/chips/counters.h"

TB_TEST(a_reset_that_stretches_the_first_line_is_no_fault, TB_MODEL, .cases = 4 * 2 * 2)
{
    /* Registered outputs: all 0 at first, then held at the counters' start. */
    counters *host = open_counters(tb_case / 8 ? SMALL : NULL, tb_case % 4);
    host->inverted = tb_case / 4 % 2 ? SYNCS : 0;
    tick(host, POWER);
    for (int clock = 0; clock < 16; clock++)
        tick(host, levels_now(host));
    run_frames(host, 3);
    assert_outcome(host, GB_PASS, "");
    assert_state(host, SMALL_LINE);
}

static const char *const off_by_one[2][4] = {
    {"t_h t_hd ", "t_h t_hf ", "t_h t_hw t_he ", "t_h t_he t_hb "},
    {"t_v t_vd ", "t_v t_vf ", "t_v t_vw t_ve ", "t_v t_ve t_vb "}};

/* Cases: each part, by each axis, by one more or less, by a mode or an earlier frame. */
TB_TEST(one_more_or_less_of_any_part_fails, TB_MODEL, .cases = 4 * 2 * 2 * 2)
{
    int part = tb_case % 4, axis = tb_case / 4 % 2;
    bool learnt = tb_case / 16;
    counters *host = open_counters(learnt ? NULL : SMALL, SYNC);
    run_frames(host, learnt ? 3 : 0);
    (axis ? host->v : host->h)[part] += tb_case / 8 % 2 ? 1u : (uint32_t)-1;
    run_frames(host, 3);
    assert_outcome(host, GB_FAIL, off_by_one[axis][part]);
    ck_assert_int_eq(strstr(gb_state(host->model), SMALL_LINE) != NULL, learnt);
    ck_assert_str_eq(gb_advice(host->model), "");
}

TB_TEST(a_range_takes_both_its_ends_and_no_more, TB_MODEL, .cases = 3 * 2 * 4)
{
    static const char *const names[2][3] = {{"t_hf", "t_hw", "t_hb"}, {"t_vf", "t_vw", "t_vb"}};
    static const int steps[] = {-1, 1, -2, 2};
    int part = 1 + tb_case % 3, axis = tb_case / 3 % 2, step = steps[tb_case / 6];
    counters *host = open_counters(
        SMALL "h_front_min=2 h_front_max=4 h_sync_min=4 h_sync_max=6 h_back_min=6 h_back_max=8 "
              "v_front_min=1 v_front_max=3 v_sync_min=2 v_sync_max=4 v_back_min=7 v_back_max=9",
        SYNC);
    char rule[8];
    snprintf(rule, sizeof rule, "%s ", names[axis][part - 1]);
    (axis ? host->v : host->h)[part] += (uint32_t)step;
    run_frames(host, 3);
    assert_outcome(host, abs(step) == 1 ? GB_PASS : GB_FAIL, abs(step) == 1 ? "" : rule);
}

TB_TEST(porches_of_nothing_are_a_mode_too, TB_MODEL, .cases = 4)
{
    counters *host = open_counters(NULL, tb_case);
    host->h[FRONT] = host->h[BACK] = host->v[FRONT] = 0;
    run_frames(host, 3);
    assert_outcome(host, GB_PASS, "");
    assert_state(host, "25 40 40 45 45 12 12 15 23 -HSync -VSync");
    assert_picture(host);
}

TB_TEST(the_clock_keeps_to_the_mode, TB_MODEL, .cases = 8)
{
    /* 25 MHz within 1 % is 39.603 to 40.405 ns. */
    static const gb_time periods[] = {39603, 39602, 40405, 40406, 20000, 19999, 50000, 50001};
    counters *host = open_counters(
        tb_case < 4 ? "clock_hz=25M" : "clock_hz=25M clock_hz_min=20M clock_hz_max=50M", SYNC);
    host->period = periods[tb_case];
    run_frames(host, 3);
    assert_outcome(host, tb_case % 2 ? GB_FAIL : GB_PASS, tb_case % 2 ? "t_dclk " : "");
}

TB_TEST(the_mode_outlasts_a_gap_and_the_power, TB_MODEL)
{
    counters *host = open_counters(NULL, SYNC);
    host->inverted = SYNCS;
    run_frames(host, 3);
    host->x = 20;
    host->y = 15;
    host->now += GB_MS(5);
    gb_resume(host->model, host->now, (gb_level){levels_now(host), 0});
    run_frames(host, 2);
    assert_outcome(host, GB_PASS, "");
    put(host, 0, 0);
    host->now += GB_MS(5);
    put(host, 0, POWER);
    assert_outcome(host, GB_PASS, "blank ");
    run_frames(host, 2);
    assert_outcome(host, GB_PASS, "");
    assert_picture(host);
    assert_state(host, SMALL_LINE " +HSync +VSync");
}

TB_TEST(a_clock_twice_the_pixels_is_named, TB_MODEL, .cases = 2)
{
    counters *host = open_counters(SMALL "h_front_max=4", SYNC);
    host->h[FRONT] += tb_case ? 0 : 55; /* as long a line, for another reason */
    for (int i = 0; i < 3 * 110 * 25; i++, count_on(host))
        for (int again = 0; again <= tb_case; again++)
            tick(host, levels_now(host));
    ck_assert_int_eq(gb_finish(host->model), GB_FAIL);
    ck_assert_int_eq(strstr(gb_advice(host->model), "Each pixel lasts 2 clocks") != NULL, tb_case);
}

TB_TEST(a_mode_with_a_hole_is_refused, TB_MODEL, .cases = 9)
{
    static const char *const rows[][2] = {
        {"h_active=640 v_active=480", "the mode lacks h_front"},
        {"h_active=1921", "from 1 to 1920"},
        {"v_active=1201", "from 1 to 1200"},
        {SMALL "v_back_min=9", "v_back must lie between v_back_min and v_back_max"},
        {SMALL "h_sync_max=4", "h_sync must lie between"},
        {"clock_hz_max=9M", "need clock_hz too"},
        {"clock_hz_min=9M", "need clock_hz too"},
        {"clock_hz=999", "from 1000"},
        {SMALL "h_sync_max=5.5", "whole"},
    };
    gb_error error;
    ck_assert_ptr_null(gb_create("rgb_panel", rows[tb_case][0], &error));
    tb_assert_contains(error.text, rows[tb_case][1]);
}

TB_TEST(a_range_may_end_at_its_typical_value, TB_MODEL)
{
    counters *host =
        open_counters(SMALL "h_sync_min=5 h_sync_max=5 clock_hz=25M clock_hz_min=1000", SYNC);
    run_frames(host, 3);
    assert_outcome(host, GB_PASS, "");
}

TB_TEST(the_modeline_has_the_roundest_rate_that_gives_the_period, TB_MODEL, .cases = 3)
{
    static const char *const rates[] = {"\"74.25 40", "\"25.175 40", "\"33.3 40"};
    counters *host = open_counters(NULL, SYNC);
    host->period = ((gb_time[]){13469, 39722, 30031})[tb_case];
    run_frames(host, 3);
    assert_state(host, rates[tb_case]);
}

TB_TEST(syncs_that_never_pulse_give_a_modeline_no_polarity, TB_MODEL)
{
    counters *host = open_counters(SMALL, ACTIVE);
    host->high = SYNCS;
    run_frames(host, 3);
    assert_state(host, SMALL_LINE "\"}");
}

TB_TEST(the_mode_is_not_learnt_before_the_rules_apply, TB_MODEL)
{
    counters *host = open_counters(NULL, SYNC);
    gb_judge_from(host->model, 4 * 55 * 25 * host->period);
    host->h[FRONT]--;
    run_frames(host, 2);
    host->h[FRONT]++;
    run_frames(host, 6);
    assert_outcome(host, GB_PASS, "");
    assert_state(host, SMALL_LINE);
}
