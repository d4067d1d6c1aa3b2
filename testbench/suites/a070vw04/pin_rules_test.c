/* The rules in picoseconds, each at its limit and one picosecond past it, and unknown levels. */
#include "suites/runner/outcome.h"
#include "suites/runner/pin_bench.h"
#include "video.h"

#include <math.h>

enum {
    PIN_DCLK = GB_A070VW04_DCLK,
    PIN_HSYNC = GB_A070VW04_HSYNC,
    PIN_VSYNC = GB_A070VW04_VSYNC,
    PIN_DE = GB_A070VW04_DE,
    PIN_RGB = GB_A070VW04_RGB,
    PIN_CSB = GB_A070VW04_CSB,
    PIN_SCL = GB_A070VW04_SCL,
    PIN_SDA = GB_A070VW04_SDA
};

static tb_rig *open_pins(const char *expect, const char *allow, const char *options)
{
    return tb_open((tb_setup){&tb_pin_bench, .chip = "a070vw04", .options = options,
                              .expect = expect, .allow = allow});
}

/* Each starts with DCLK low, 15 ns before it rises. */
static void clocks(tb_rig *rig, int count)
{
    for (int i = 0; i < count; i++) {
        tb_set_after(rig, 15000, PIN_DCLK, 1);
        tb_set_after(rig, 15000, PIN_DCLK, 0);
    }
}

static void enter_active_line(tb_rig *rig)
{
    clocks(rig, 2);
    tb_do(rig, TB_SET, PIN_DE, 1);
    clocks(rig, 2);
}

static void assert_edge_of_limit(tb_rig *rig, const char *rule, int64_t limit, int64_t given)
{
    const gb_result *result = tb_result(rig, rule);
    ck_assert(result->checks && (result->min == given || result->max == given));
    if (given != limit)
        ck_assert(result->measured == given && result->limit == limit);
}

static const struct {
    const char *rule;
    int pin;
    int after_edge; /* negative for a set-up time */
} windows[] = {
    {"t_dsu", PIN_RGB, -5000},   {"t_dhd", PIN_RGB, 10000},  {"t_hsu", PIN_HSYNC, -5000},
    {"t_hhd", PIN_HSYNC, 10000}, {"t_vhd", PIN_VSYNC, 2000}, {"t_esu", PIN_DE, -4000},
    {"t_ehd", PIN_DE, 2000},
};

TB_TEST(set_up_and_hold_at_and_past_their_limits, TB_MODEL, .cases = 2 * GB_COUNT(windows))
{
    int pin = windows[tb_case / 2].pin, after_edge = windows[tb_case / 2].after_edge;
    const char *rule = windows[tb_case / 2].rule;
    int limit = abs(after_edge), given = limit - tb_case % 2;
    tb_rig *rig = open_pins(tb_case % 2 ? rule : NULL, "t_hd", NULL);
    enter_active_line(rig);
    if (after_edge < 0) {
        tb_set_after(rig, 15000 - given, pin, pin == PIN_RGB);
        tb_set_after(rig, given, PIN_DCLK, 1);
        tb_set_after(rig, 15000, PIN_DCLK, 0);
    } else {
        tb_set_after(rig, 15000, PIN_DCLK, 1);
        tb_set_after(rig, given, pin, pin == PIN_RGB);
        tb_set_after(rig, 15000 - given, PIN_DCLK, 0);
    }
    clocks(rig, 2);
    assert_edge_of_limit(rig, rule, limit, given);
}

TB_TEST(dclk_at_and_past_its_limits, TB_MODEL, .cases = 8)
{
    static const struct {
        const char *rule;
        int limit, high, low, high_step, low_step;
    } rows[] = {{"t_dclk", 25000, 12500, 12500, -1, 0},
                {"t_dclk", 40000, 20000, 20000, 0, 1},
                {"t_wch", 8000, 8000, 22000, -1, 0},
                {"t_wcl", 8000, 22000, 8000, 0, -1}};
    int row = tb_case / 2, past = tb_case % 2;
    tb_rig *rig = open_pins(past ? rows[row].rule : NULL, NULL, NULL);
    for (int i = 0; i < 3; i++) {
        tb_set_after(rig, rows[row].low + past * rows[row].low_step, PIN_DCLK, 1);
        tb_set_after(rig, rows[row].high + past * rows[row].high_step, PIN_DCLK, 0);
    }
    assert_edge_of_limit(rig, rows[row].rule, rows[row].limit,
                         rows[row].limit + past * (rows[row].high_step + rows[row].low_step));
}

TB_TEST(rgb_is_free_outside_the_active_area, TB_MODEL)
{
    tb_rig *rig = open_pins(NULL, NULL, NULL);
    clocks(rig, 2);
    tb_set_after(rig, 15000, PIN_DCLK, 1);
    tb_do(rig, TB_UNKNOWN, PIN_RGB);
    tb_set_after(rig, 15000, PIN_DCLK, 0);
    clocks(rig, 2);
    ck_assert_uint_eq(tb_result(rig, "t_dhd")->checks, 0);
}

TB_TEST(sample_edge_picks_the_edge, TB_MODEL, .cases = 2)
{
    tb_rig *rig = open_pins(tb_case ? "t_ehd" : NULL, NULL,
                            tb_case ? "sample_edge=falling" : "sample_edge=rising");
    enter_active_line(rig);
    ck_assert_int_eq(tb_result(rig, "t_ehd")->min, tb_case ? 0 : 15000);
}

TB_TEST(an_unknown_level_is_named_when_sampled, TB_MODEL, .cases = 10)
{
    static const int pins[] = {PIN_DCLK, PIN_HSYNC, PIN_VSYNC, PIN_DE, GB_A070VW04_G};
    static const char *const names[] = {"dclk is", "hsync is", "vsync is", "de is", "g is"};
    tb_rig *rig = open_pins("unknown_level", NULL, NULL);
    enter_active_line(rig);
    tb_do(rig, tb_case % 2 ? TB_FLOAT : TB_UNKNOWN, pins[tb_case / 2]);
    clocks(rig, 1);
    tb_assert_finding(rig, "unknown_level", names[tb_case / 2]);
}

TB_TEST(x_during_reset_is_no_finding, TB_MODEL)
{
    tb_rig *rig = open_pins(NULL, NULL, NULL);
    for (int pin = PIN_HSYNC; pin <= PIN_RGB; pin++)
        tb_do(rig, TB_UNKNOWN, pin);
    clocks(rig, 3);
    tb_set_after(rig, 15000, PIN_DCLK, 1);
    for (int pin = PIN_HSYNC; pin <= PIN_RGB; pin++)
        tb_do(rig, TB_SET, pin, pin == PIN_HSYNC || pin == PIN_CSB);
    tb_set_after(rig, 15000, PIN_DCLK, 0);
    enter_active_line(rig);
    ck_assert_uint_gt(tb_result(rig, "unknown_level")->checks, 0);
}

enum { HIGH, LOW, SDA_AFTER_RISE, CSB_SET_UP, CSB_HOLD, CSB_HIGH, VSYNC_AFTER, TIMES };
static const gb_time easy[TIMES] = {300000, 300000, 300000, 200000, 200000, 2000000, 2000000};

/* Leaves SCL high, so that CSB's hold can be shorter than SCL's high time. */
static void send_word(tb_rig *rig, const gb_time *t, uint32_t word, gb_time pause)
{
    tb_set_after(rig, t[CSB_HIGH] / 2, PIN_SCL, 0);
    tb_do(rig, TB_SET, PIN_SDA, word >> 15);
    tb_set_after(rig, t[CSB_HIGH] - t[CSB_HIGH] / 2, PIN_CSB, 0);
    tb_set_after(rig, t[CSB_SET_UP], PIN_SCL, 1);
    for (int bit = 14; bit >= 0; bit--) {
        bool sda_first = t[SDA_AFTER_RISE] < t[HIGH];
        gb_time first = sda_first ? t[SDA_AFTER_RISE] : t[HIGH];
        gb_time second = t[SDA_AFTER_RISE] + t[HIGH] - first;
        tb_set_after(rig, first, sda_first ? PIN_SDA : PIN_SCL, sda_first && word >> bit & 1);
        tb_set_after(rig, second - first, sda_first ? PIN_SCL : PIN_SDA,
                     !sda_first && word >> bit & 1);
        tb_set_after(rig, t[HIGH] + t[LOW] - second + (bit == 7 ? pause : 0), PIN_SCL, 1);
    }
    tb_set_after(rig, t[CSB_HOLD], PIN_CSB, 1);
}

static const struct {
    const char *rule;
    int64_t limit, past;
    gb_time times[TIMES]; /* 0: an easy time */
    int stepped, step;
    const char *allow;
} serial_limits[] = {
    {"t_sck", 320000, 319999, {160000, 160000, 160000}, LOW, -1, NULL},
    {"t_ssw", 120000, 119999, {120000, 250000, 200000}, HIGH, -1, "t_scw"},
    {"t_ssw", 120000, 119999, {250000, 120000, 200000}, LOW, -1, "t_scw"},
    {"t_scw", 40, 39, {240000, 360000}, HIGH, -1, NULL},
    {"t_scw", 60, 61, {360000, 240000}, HIGH, 1, NULL},
    {"t_ist", 120000, 119999, {[SDA_AFTER_RISE] = 480000}, SDA_AFTER_RISE, 1, NULL},
    {"t_ihd", 120000, 119999, {[SDA_AFTER_RISE] = 120000}, SDA_AFTER_RISE, -1, NULL},
    {"t_cst", 120000, 119999, {[CSB_SET_UP] = 120000}, CSB_SET_UP, -1, NULL},
    {"t_chd", 120000, 119999, {[CSB_HOLD] = 120000}, CSB_HOLD, -1, NULL},
    {"t_cd", 1000000, 999999, {[CSB_HIGH] = 1000000}, CSB_HIGH, -1, NULL},
    {"t_cv", 1000000, 999999, {[VSYNC_AFTER] = 1000000}, VSYNC_AFTER, -1, NULL},
};

TB_TEST(serial_rules_at_and_past_their_limits, TB_MODEL, .cases = 2 * GB_COUNT(serial_limits))
{
    int row = tb_case / 2, past = tb_case % 2;
    gb_time times[TIMES];
    for (int i = 0; i < TIMES; i++)
        times[i] = serial_limits[row].times[i] ? serial_limits[row].times[i] : easy[i];
    times[serial_limits[row].stepped] += (gb_time)(past * serial_limits[row].step);
    tb_rig *rig = open_pins(past ? serial_limits[row].rule : NULL, serial_limits[row].allow, NULL);
    send_word(rig, times, 0x2055, 0);
    send_word(rig, times, 0x20AA, 0);
    tb_set_after(rig, times[VSYNC_AFTER], PIN_VSYNC, 0);

    assert_edge_of_limit(rig, serial_limits[row].rule, serial_limits[row].limit,
                         past ? serial_limits[row].past : serial_limits[row].limit);
    /* DCLK has stood still throughout. */
    ck_assert_uint_eq(register_in_force(rig, GB_A070VW04_R2), 0xAA);
}

TB_TEST(a_pause_between_two_bytes_has_no_duty, TB_MODEL)
{
    tb_rig *rig = open_pins(NULL, NULL, NULL);
    send_word(rig, easy, 0x2055, GB_NS(200));
    ck_assert_uint_eq(tb_result(rig, "t_scw")->checks, 14);
    ck_assert_int_eq(tb_verdict(rig), GB_PASS);
}

TB_TEST(serial_faults_at_the_start_of_a_word, TB_MODEL)
{
    tb_rig *rig = open_pins("t_cst unknown_level", NULL, NULL);
    tb_set_after(rig, GB_US(1), PIN_CSB, 0);
    tb_do(rig, TB_SET, PIN_SCL, 1);
    tb_set_after(rig, GB_US(1), PIN_SCL, 0);
    tb_do(rig, TB_FLOAT, PIN_SDA);
    tb_set_after(rig, GB_US(1), PIN_SCL, 1);
    ck_assert_int_eq(tb_result(rig, "t_cst")->measured, 0);
    tb_assert_finding(rig, "unknown_level", "sda is");
    tb_assert_contains(tb_notes(rig), "ends inside a serial word");
}

TB_TEST(vcom_follows_r1, TB_MODEL, .cases = 7)
{
    static const struct {
        uint32_t r1;
        double volts;
    } rows[] = {{0x180, 4.78125}, {0x181, 4.8125}, {0x1AF, 6.25}, {0x1FE, 6.71875},
                {0x1FF, 6.75},    {0x16F, 3.6},    {0x12F, NAN}};
    tb_rig *rig = open_pins(NULL, NULL, NULL);
    send_word(rig, easy, 0x1000 | rows[tb_case].r1, 0);
    tb_set_after(rig, GB_US(1), PIN_VSYNC, 0);
    double volts = gb_a070vw04_vcom(tb_model(rig), 12.5, 12.5, 3.6);
    ck_assert(isnan(rows[tb_case].volts) ? isnan(volts) : volts == rows[tb_case].volts);
}
