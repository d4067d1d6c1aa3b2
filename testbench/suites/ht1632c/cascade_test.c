/* The model's rules for OSC and SYNC. */
#include "script.h"

#define PERIOD GB_US(4)

enum { FRAME = 2624, SLAVE = 0x10, RC_MASTER = 0x18, EXTERNAL_MASTER = 0x1C };

static const gb_level x = {1, 1}, z = {0, 1};

/* The datasheet's start-up, as far as the mode. */
static tb_traffic stopped(unsigned mode)
{
    tb_traffic traffic = traffic_of("[100 00000000 0][101 0000000 F]");
    add_command(&traffic, mode);
    return traffic;
}

static void start(tb_traffic *traffic)
{
    add_script(traffic, "[100 00000001 0 00000011 0]");
}

static tb_traffic lit(unsigned mode)
{
    tb_traffic traffic = stopped(mode);
    start(&traffic);
    return traffic;
}

TB_TEST(each_mode_is_clean_with_a_masters_clock_in_the_recording, TB_MODEL)
{
    static const struct {
        unsigned mode;
        gb_time period;
    } runs[] = {
        {SLAVE, PERIOD}, {EXTERNAL_MASTER, GB_US(30)}, {RC_MASTER, 3546099}, {RC_MASTER, 4347826}};
    for (int i = 0; i < GB_COUNT(runs); i++) {
        tb_traffic traffic = lit(runs[i].mode);
        add_clocks(&traffic, 5 * FRAME - 1, runs[i].period, FRAME);
        assert_outcome(judge(&traffic, NULL), "", "");
    }
}

TB_TEST(a_slave_whose_clock_stops_is_dark, TB_MODEL)
{
    for (gb_time variant = 0; variant < 4; variant++) {
        gb_time late = variant % 2;
        tb_traffic traffic = lit(variant < 2 ? SLAVE : EXTERNAL_MASTER);
        traffic.end += GB_MS(5);
        add_clocks(&traffic, 1, PERIOD, 0);
        traffic.end += GB_MS(1) + late;
        gb_model *model = judge(&traffic, NULL);
        ck_assert_int_eq(gb_display_text(model)[0], late ? '.' : '#');
        assert_outcome(model, late ? "blank" : "", late ? "the clock on OSC has stopped" : "");

        traffic = lit(SLAVE);
        add_clocks(&traffic, 3, GB_MS(1) + 2 * late, 0);
        assert_outcome(judge(&traffic, NULL), late ? "blank" : "", late ? "slower than 1 kHz" : "");
    }
}

TB_TEST(a_pause_of_the_clock_counts_while_the_leds_are_on, TB_MODEL)
{
    for (gb_time late = 0; late < 2; late++) {
        tb_traffic traffic = lit(SLAVE);
        add_clocks(&traffic, 9, PERIOD, 0);
        traffic.end += GB_MS(10) - PERIOD + late;
        add_clocks(&traffic, 9, PERIOD, 0);
        assert_outcome(judge(&traffic, NULL), late ? "stuck_pin" : "",
                       late ? "OSC stops for 10" : "");
    }
    for (int off_first = 0; off_first < 2; off_first++) {
        tb_traffic traffic = lit(SLAVE);
        add_clocks(&traffic, 9, PERIOD, 0);
        traffic.end += off_first ? 0 : GB_MS(20);
        add_command(&traffic, 0x02);
        traffic.end += GB_MS(20);
        add_clocks(&traffic, 1, PERIOD, 0);
        traffic.end += GB_MS(20);
        start(&traffic);
        add_clocks(&traffic, 9, PERIOD, 0);
        assert_outcome(judge(&traffic, NULL), off_first ? "" : "stuck_pin", "");
    }
    tb_traffic traffic = lit(SLAVE);
    add_clocks(&traffic, 9, PERIOD, 0);
    traffic.end += GB_MS(20);
    assert_outcome(judge(&traffic, NULL), "blank stuck_pin", "OSC stops for 20 ms");
}

TB_TEST(a_slave_with_no_clock_is_told_only_what_fits_its_command, TB_MODEL)
{
    for (unsigned code = 0x10; code <= 0x17; code++) {
        tb_traffic traffic = lit(code);
        gb_model *model = judge(&traffic, NULL);
        ck_assert_int_eq(strstr(gb_report(model), "0x14") != NULL, code >= 0x14);
        ck_assert_int_eq(strstr(gb_report(model), "0x18") != NULL, code >= 0x14);
        assert_outcome(model, "blank", "external_clock=1");
    }
    tb_traffic traffic = lit(SLAVE);
    traffic.end += GB_MS(100);
    assert_outcome(judge(&traffic, "external_clock=1"), "", "");
}

TB_TEST(a_slave_needs_one_sync_pulse_a_frame, TB_MODEL)
{
    static const struct {
        unsigned clocks, frame, then;
        const char *text;
    } runs[] = {{FRAME, 0, 0, NULL},
                {FRAME + 1, 0, 0, "SYNC stays high"},
                {2 * FRAME - 1, 0, 1, NULL},
                {2 * FRAME, 0, 1, "SYNC stays high"},
                {3 * FRAME, 0, 0, "out of step with its master (at"},
                {2 * 1967, 1967, 0, NULL},
                {3 * 1967, 1967, 0, "SYNC pulses after 1967 clocks"},
                {3 * 1968, 1968, 0, NULL}};
    for (int i = 0; i < GB_COUNT(runs); i++) {
        tb_traffic traffic = lit(SLAVE);
        add_clocks(&traffic, runs[i].clocks, PERIOD, runs[i].frame);
        add_clocks(&traffic, runs[i].then, PERIOD, 1);
        assert_outcome(judge(&traffic, NULL), runs[i].text ? "stuck_pin" : "",
                       runs[i].text ? runs[i].text : "");
    }
    tb_traffic traffic = lit(SLAVE);
    add_clocks(&traffic, 3 * FRAME, PERIOD, 0);
    assert_outcome(judge_from_source(&traffic, NULL, GB_CAPTURED, SYNC, 0), "", "");
    traffic = lit(EXTERNAL_MASTER);
    add_clocks(&traffic, 3 * FRAME, PERIOD, 0);
    assert_outcome(judge(&traffic, NULL), "", "");
}

TB_TEST(sync_stuck_low_holds_a_slave_at_com0, TB_MODEL)
{
    for (unsigned clocks = 2; clocks <= 3; clocks++) {
        tb_traffic traffic = lit(SLAVE);
        tb_add_value(&traffic, PERIOD, SYNC, 0);
        add_clocks(&traffic, clocks, PERIOD, 0);
        assert_outcome(judge(&traffic, NULL), clocks == 3 ? "stuck_pin" : "",
                       clocks == 3 ? "never gets past COM0" : "");
    }
}

TB_TEST(sync_is_watched_though_osc_is_not_recorded, TB_MODEL)
{
    static const struct {
        bool rises;
        gb_time then;
        const char *text;
    } runs[] = {{false, PERIOD, NULL},
                {false, GB_US(20), "SYNC stays low"},
                {true, GB_MS(20), NULL},
                {true, GB_MS(21), "SYNC stays high"}};
    for (int i = 0; i < GB_COUNT(runs); i++) {
        tb_traffic traffic = lit(SLAVE);
        tb_add_value(&traffic, GB_MS(1), SYNC, 0);
        tb_add_value(&traffic, PERIOD / 2, SYNC, runs[i].rises);
        traffic.end += runs[i].then;
        assert_outcome(judge(&traffic, "external_clock=1"), runs[i].text ? "stuck_pin" : "",
                       runs[i].text ? runs[i].text : "");
    }
}

TB_TEST(an_rc_master_may_not_start_on_a_wire_that_has_a_clock, TB_MODEL)
{
    static const struct {
        unsigned mode, clocks;
        gb_time period, pause;
        const char *rules;
    } runs[] = {{RC_MASTER, 8, PERIOD, 0, "contention!"},
                {RC_MASTER, 6, PERIOD, 0, ""},
                {RC_MASTER, 99, PERIOD, GB_MS(1), ""},
                {RC_MASTER, 99, GB_MS(2), 0, ""},
                {0xA0, 99, PERIOD, 0, "contention"}};
    for (int i = 0; i < GB_COUNT(runs); i++) {
        tb_traffic traffic = stopped(runs[i].mode);
        add_clocks(&traffic, 1 + runs[i].clocks, runs[i].period, 0);
        traffic.end += runs[i].pause;
        start(&traffic);
        assert_outcome(judge(&traffic, NULL), runs[i].rules,
                       *runs[i].rules ? "another clock already runs" : "");
    }
    /* An external clock is there before the chip is told of it. */
    tb_traffic traffic = traffic_of("");
    add_clocks(&traffic, 99, PERIOD, 0);
    add_script(&traffic, "[100 00011100 0 00000001 0 00000011 0]");
    assert_outcome(judge(&traffic, "partial=1"), "", "");
}

TB_TEST(a_clock_at_another_rate_is_not_the_masters_own, TB_MODEL)
{
    static const struct {
        unsigned clocks;
        gb_time period, resolution;
        bool odd;
    } runs[] = {{16, GB_US(1), 0, true},
                {15, GB_US(1), 0, false},
                {40, GB_NS(2990), 0, true},
                {40, GB_NS(3000), 0, false},
                {40, GB_NS(5000), 0, false},
                {40, GB_NS(5010), 0, true},
                {40, GB_NS(5010), GB_NS(10), false},
                {40, GB_US(40), GB_US(3), false}};
    for (int i = 0; i < GB_COUNT(runs); i++) {
        tb_traffic traffic = lit(RC_MASTER);
        add_clocks(&traffic, runs[i].clocks, runs[i].period, 0);
        assert_outcome(
            judge_from_source(&traffic, "osc_hz=250000", GB_CAPTURED, 0, runs[i].resolution),
            runs[i].odd ? "contention" : "", runs[i].odd ? "this RC master's own is 4 us" : "");
    }
    tb_traffic traffic = lit(EXTERNAL_MASTER);
    add_clocks(&traffic, 3000, PERIOD, 1000);
    assert_outcome(judge(&traffic, NULL), "contention", "SYNC pulses after 1000 clocks");
    /* This chip may be anything, until it is told. */
    traffic = traffic_of("[101 0000000 F]");
    add_clocks(&traffic, 3000, GB_US(1), 1000);
    add_command(&traffic, 0x00);
    add_clocks(&traffic, 99, PERIOD, 0);
    start(&traffic);
    assert_outcome(judge(&traffic, "running=1"), "", "");
}

TB_TEST(two_drivers_on_osc_or_sync_are_an_error_if_they_stay, TB_MODEL, .cases = 2)
{
    int pin = tb_case ? SYNC : OSC;
    gb_time recent = (tb_case ? 2 * FRAME : 4) * PERIOD;
    for (gb_time variant = 0; variant < 3; variant++) {
        tb_traffic traffic = lit(RC_MASTER);
        tb_add_level(&traffic, PERIOD, pin, x);
        if (variant < 2)
            tb_add_value(&traffic, GB_MS(1), pin, 1);
        traffic.end += recent + variant;
        assert_outcome(judge(&traffic, "osc_hz=250000"),
                       variant == 1 ? "contention" : "contention!",
                       variant == 1 ? "while this chip, a master, does"
                       : tb_case    ? "keeps driving SYNC"
                                    : "keeps driving OSC");
    }
    for (gb_time late = 0; late < 2; late++) {
        tb_traffic traffic = lit(RC_MASTER);
        tb_add_level(&traffic, PERIOD, pin, z);
        tb_add_value(&traffic, GB_US(10) + late, pin, 1);
        assert_outcome(judge(&traffic, NULL), late ? "contention!" : "",
                       late ? "starts to drive" : "");
    }
    static const gb_level levels[] = {{0, 0}, {1, 1}, {0, 1}};
    for (int i = 0; i < 6; i++) {
        tb_traffic traffic = stopped(RC_MASTER);
        tb_add_level(&traffic, PERIOD, pin, levels[i % 3]);
        start(&traffic);
        if (i >= 3)
            add_script(&traffic, "[100 00000000 0]");
        assert_outcome(judge(&traffic, NULL),
                       i >= 3  ? "blank"
                       : i < 2 ? "contention"
                               : "",
                       i < 2 ? "is never high" : "");
    }
}

TB_TEST(a_second_master_that_runs_is_an_error_at_once, TB_MODEL)
{
    static const char *const wires[][2] = {
        {"0X1X1", "contention"}, {"X1010", "contention"}, {"X0X1", "contention!"}};
    for (int i = 0; i < GB_COUNT(wires); i++) {
        tb_traffic traffic = lit(RC_MASTER);
        for (const char *level = wires[i][0]; *level; level++)
            tb_add_level(&traffic, PERIOD / 2, OSC, (gb_level){*level != '0', *level == 'X'});
        traffic.end += GB_MS(1);
        assert_outcome(judge(&traffic, NULL), wires[i][1], "Something else drives OSC");
    }
}

/* A simulator without X shows only that the wire does not follow the chip. */
TB_TEST(osc_must_follow_a_model_that_drives_it, TB_MODEL)
{
    static const struct {
        gb_time early;
        const char *rules;
    } runs[] = {{0, ""}, {GB_NS(1000), "contention!"}, {GB_NS(300), "contention!"}};
    for (int i = 0; i < GB_COUNT(runs); i++) {
        tb_traffic traffic = traffic_of("[101 0000000 F][100 00000011 0 00000001 0");
        tb_add_value(&traffic, PERIOD / 2 - runs[i].early, OSC, 0);
        assert_outcome(judge_from_source(&traffic, "osc_hz=250000", GB_JOINED, 0, 0), runs[i].rules,
                       "");
    }
    /* With ticks of 1 us, a fall that is due after 1.953 us shows after 1 us. */
    tb_traffic traffic = traffic_of("[101 0000000 F][100 00000011 0 00000001 0");
    tb_add_value(&traffic, GB_US(1), OSC, 0);
    assert_outcome(judge_from_source(&traffic, NULL, GB_JOINED, 0, 0), "", "");
}
