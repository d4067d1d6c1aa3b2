/* What the model remembers of OSC and SYNC, and what makes it forget: a gap, or a command. */
#include "script.h"

#define PERIOD GB_US(4)
#define FILL "[101 0000000 F]"
#define SLAVE "[100 00010000 0]"
#define RC_MASTER "[100 00011000 0]"
#define START "[100 00000001 0 00000011 0]"
#define PWM "[100 10100111 0]"

enum { FRAME = 2624 };

static const gb_level x = {1, 1};

/* Goes on for 1 ms after a gap of 1 s, with `pin` at `level`. */
static gb_model *across_a_gap(tb_traffic *traffic, int pin, uint64_t level)
{
    gb_model *model = tb_play_traffic(traffic, NULL);
    traffic->count = 1;
    traffic->end = 0;
    tb_add_value(traffic, 0, pin, level);
    gb_resume(model, gb_now(model) + GB_MS(1000), traffic->changes[0].inputs);
    gb_advance(model, gb_now(model) + GB_MS(1));
    tb_free_traffic(traffic);
    return model;
}

static uint64_t count_of(gb_model *model, const char *rule)
{
    gb_finish(model);
    return gb_result_of(model, gb_find_rule(gb_chip_of(model), rule))->count;
}

TB_TEST(osc_and_sync_are_watched_afresh_after_a_gap, TB_MODEL)
{
    tb_traffic traffic = traffic_of(FILL SLAVE START);
    add_clocks(&traffic, FRAME, PERIOD, 0);
    gb_model *model = across_a_gap(&traffic, OSC, 0);
    ck_assert_int_eq(gb_display_text(model)[0], '#');
    gb_set(model, gb_now(model), OSC, 1);
    assert_outcome(model, "", "");

    for (uint64_t level = 0; level < 2; level++) {
        traffic = traffic_of(FILL START);
        assert_outcome(across_a_gap(&traffic, OSC, level), level ? "" : "contention",
                       level ? "" : "OSC is never high");
    }
}

TB_TEST(a_pause_of_osc_counts_up_to_a_gap_or_the_loss_of_power, TB_MODEL, .cases = 2)
{
    tb_traffic traffic = traffic_of(FILL SLAVE START);
    add_clocks(&traffic, 9, PERIOD, 0);
    traffic.end += GB_MS(11);
    if (tb_case)
        tb_add_value(&traffic, 1, GB_POWER, 0);
    assert_outcome(tb_case ? judge(&traffic, NULL) : across_a_gap(&traffic, OSC, 1),
                   tb_case ? "blank stuck_pin" : "stuck_pin", "OSC stops for 11");
}

TB_TEST(only_a_change_of_clock_or_leds_restarts_the_wait_for_sync, TB_MODEL)
{
    static const char *const runs[][2] = {{PWM, "stuck_pin"},
                                          {SLAVE START, "stuck_pin"},
                                          {"[100 00011100 0]" SLAVE, ""},
                                          {"[100 00000010 0 00000011 0]", ""},
                                          {"[100 00000000 0]" START, ""},
                                          {"[100 00000010 0]", "blank"}};
    for (int i = 0; i < GB_COUNT(runs); i++) {
        tb_traffic traffic = traffic_of(FILL SLAVE START);
        add_clocks(&traffic, 2000, PERIOD, 0);
        add_script(&traffic, runs[i][0]);
        add_clocks(&traffic, i == 5 ? 3000 : 2000, PERIOD, 0);
        assert_outcome(judge(&traffic, NULL), runs[i][1], "");
    }
}

TB_TEST(a_pause_counts_once_and_only_while_the_leds_are_on, TB_MODEL)
{
    tb_traffic traffic = traffic_of(FILL SLAVE START);
    add_clocks(&traffic, 9, PERIOD, 0);
    traffic.end += GB_MS(20);
    add_script(&traffic, PWM);
    add_clocks(&traffic, 9, PERIOD, 0);
    gb_model *model = judge(&traffic, NULL);
    ck_assert_uint_eq(count_of(model, "stuck_pin"), 1);
    gb_destroy(model);

    traffic = traffic_of(FILL SLAVE);
    add_clocks(&traffic, 9, PERIOD, 0);
    traffic.end += GB_MS(20);
    add_script(&traffic, PWM);
    assert_outcome(judge(&traffic, NULL), "blank", "");

    /* It never had a clock, so none has stopped. */
    traffic = traffic_of(FILL SLAVE START);
    traffic.end += GB_MS(20);
    add_script(&traffic, "[100 00000010 0]" RC_MASTER START);
    assert_outcome(judge(&traffic, NULL), "", "");
}

TB_TEST(a_foreign_clock_must_be_steady_and_recent, TB_MODEL)
{
    static const struct {
        const char *before;
        unsigned clocks;
        gb_time period;
        const char *between, *rules;
    } runs[] = {{FILL RC_MASTER, 99, PERIOD, "", "contention"},
                {FILL "[100 00000000 0]" RC_MASTER, 9, GB_MS(1), "", "contention!"},
                {FILL "[100 00000000 0]" RC_MASTER, 9, GB_MS(1) + 2, "", ""},
                {FILL "[100 00000000 0]" RC_MASTER, 8, PERIOD, "", ""},
                {FILL "[100 00000000 0]" RC_MASTER, 9, PERIOD, PWM, "contention!"},
                {FILL "[100 00000000 0]", 99, PERIOD, SLAVE RC_MASTER, ""},
                {FILL RC_MASTER START, 99, PERIOD, "", ""},
                {FILL RC_MASTER START, 99, PERIOD, "[100 00000000 0]", ""}};
    for (int i = 0; i < GB_COUNT(runs); i++) {
        tb_traffic traffic = traffic_of(runs[i].before);
        traffic.end += GB_MS(2);
        add_clocks(&traffic, runs[i].clocks, runs[i].period, 0);
        add_script(&traffic, runs[i].between);
        add_script(&traffic, START);
        assert_outcome(judge(&traffic, NULL), runs[i].rules, "");
    }
}

TB_TEST(the_rate_of_osc_is_judged_from_two_samples_a_period, TB_MODEL)
{
    for (gb_time coarser = 0; coarser < 2; coarser++) {
        tb_traffic traffic = traffic_of(FILL START);
        add_clocks(&traffic, 40, GB_US(40), 0);
        gb_model *model =
            judge_from_source(&traffic, "osc_hz=250000", GB_CAPTURED, 0, GB_US(2) + coarser);
        ck_assert_uint_eq(count_of(model, "contention"), !coarser);
        gb_destroy(model);
    }
    tb_traffic traffic = traffic_of(FILL START);
    for (int burst = 0; burst < 3; burst++) {
        add_clocks(&traffic, 14, GB_US(1), 0);
        add_clocks(&traffic, 2, PERIOD, 0);
    }
    assert_outcome(judge(&traffic, NULL), "", "");
}

TB_TEST(a_masters_pin_must_go_high_within_four_periods, TB_MODEL)
{
    static const struct {
        const char *options;
        gb_time wait;
        int level;
        const char *rules;
    } runs[] = {
        {"osc_hz=250000", GB_US(16), -1, ""},  {"osc_hz=250000", GB_US(16) + 1, -1, "contention"},
        {"osc_hz=1000000", GB_US(10), -1, ""}, {"osc_hz=1000000", GB_US(10) + 1, -1, "contention"},
        {NULL, GB_MS(1), 0, "contention"},     {NULL, GB_MS(1), 1, ""}};
    for (int i = 0; i < GB_COUNT(runs); i++) {
        tb_traffic traffic = traffic_of(FILL);
        tb_add_level(&traffic, PERIOD, OSC, x);
        add_script(&traffic, "[100 00000011 0 00000001 0");
        if (runs[i].level >= 0)
            tb_add_value(&traffic, PERIOD, OSC, (uint64_t)runs[i].level);
        traffic.end += runs[i].wait;
        assert_outcome(judge(&traffic, runs[i].options), runs[i].rules, "");
    }
}

TB_TEST(a_rise_of_osc_must_be_the_models_own_too, TB_MODEL)
{
    for (gb_time early = 0; early <= GB_NS(300); early += GB_NS(300)) {
        tb_traffic traffic = traffic_of(FILL "[100 00000011 0 00000001 0");
        tb_add_value(&traffic, PERIOD / 2, OSC, 0);
        tb_add_value(&traffic, PERIOD / 2 - early, OSC, 1);
        assert_outcome(judge_from_source(&traffic, "osc_hz=250000", GB_JOINED, 0, 0),
                       early ? "contention!" : "", "");
    }
}

TB_TEST(sync_is_judged_only_where_it_is_known_and_shown, TB_MODEL)
{
    tb_traffic traffic = traffic_of(FILL SLAVE START);
    tb_add_value(&traffic, PERIOD, SYNC, 0);
    tb_add_level(&traffic, PERIOD, SYNC, x);
    traffic.end += GB_MS(1);
    assert_outcome(judge(&traffic, "external_clock=1"), "", "");

    for (unsigned frame = 1; frame <= 100; frame += 99) {
        traffic = traffic_of(FILL SLAVE);
        add_clocks(&traffic, 500, PERIOD, frame);
        add_script(&traffic, START);
        add_clocks(&traffic, 2, PERIOD, 1);
        assert_outcome(judge(&traffic, NULL), "", "");
    }
    traffic = traffic_of(FILL SLAVE START);
    for (int frame = 0; frame < 3; frame++) {
        add_clocks(&traffic, 200, PERIOD, 100);
        add_clocks(&traffic, FRAME, PERIOD, FRAME);
    }
    assert_outcome(judge(&traffic, NULL), "", "");
}

TB_TEST(a_running_chip_that_is_told_to_be_master_is_held_to_it, TB_MODEL)
{
    tb_traffic traffic = traffic_of(RC_MASTER);
    add_clocks(&traffic, 40, GB_US(1), 0);
    assert_outcome(judge(&traffic, "running=1"), "contention", "OSC has a period of 1 us");
}

TB_TEST(sync_may_be_low_for_two_clocks, TB_MODEL)
{
    tb_traffic traffic = traffic_of(FILL SLAVE START);
    add_clocks(&traffic, 9, PERIOD, 0);
    tb_add_value(&traffic, PERIOD, SYNC, 0);
    add_clocks(&traffic, 2, PERIOD, 0);
    assert_outcome(judge(&traffic, NULL), "", "");
    for (gb_time clocks = 3; clocks <= 4; clocks++) {
        traffic = traffic_of(FILL SLAVE START);
        tb_add_value(&traffic, PERIOD, SYNC, 0);
        traffic.end += clocks * PERIOD;
        assert_outcome(judge(&traffic, "external_clock=1 osc_hz=250000"),
                       clocks == 4 ? "stuck_pin" : "", "");
    }
}

TB_TEST(a_fight_that_has_ended_stays_a_warning_while_the_clock_runs, TB_MODEL)
{
    tb_traffic traffic = traffic_of(FILL START);
    tb_add_level(&traffic, PERIOD, OSC, x);
    add_clocks(&traffic, 20, PERIOD, 0);
    assert_outcome(judge(&traffic, NULL), "contention", "");
}

TB_TEST(blink_counts_from_blink_on_whatever_else_is_sent, TB_MODEL)
{
    tb_traffic traffic = traffic_of(FILL START "[100 00001001 0");
    gb_time blink_on = traffic.end;
    add_script(&traffic, "]");
    traffic.end += GB_MS(100);
    add_script(&traffic, PWM);
    gb_model *model = tb_play_traffic(&traffic, "osc_hz=250000");
    for (int dark = 0; dark < 2; dark++) {
        /* The clock began with SYS EN, a whole number of periods before BLINK ON. */
        gb_advance(model, blink_on + 64000 * PERIOD - !dark);
        ck_assert_int_eq(gb_get(model, GB_HT1632C_COM).unknown == 0xFF, dark);
    }
    gb_destroy(model);
    tb_free_traffic(&traffic);
}
