/* The models' rules, pin by pin: at their limits, past them, and in awkward recordings. */
#include "display.h"
#include "suites/runner/outcome.h"
#include "suites/runner/pin_bench.h"

enum { CS_N = GB_MAX7231_CS_N, BD = GB_MAX7231_BD, SHUTDOWN = GB_MAX723X_SHUTDOWN };

static tb_rig *open_chip(int part, const char *expect)
{
    return tb_open((tb_setup){&tb_pin_bench, .chip = parts[part].chip, .expect = expect});
}

static void pause_for(tb_rig *rig, uint32_t ns)
{
    tb_do(rig, TB_WAIT, 1000 * ns);
}

static void pulse(tb_rig *rig, uint32_t wait_ns, int pin)
{
    tb_set_after(rig, GB_NS(wait_ns), pin, 0);
    tb_set_after(rig, GB_US(1), pin, 1);
}

static void send_bits(tb_rig *rig, uint32_t word, int count)
{
    for (int i = 0; i < count; i++) {
        tb_set_after(rig, GB_US(3), DIN, word >> i & 1);
        tb_set_after(rig, GB_US(2), CLK, 1);
        tb_set_after(rig, GB_US(2), CLK, 0);
    }
}

static void assert_limit(tb_rig *rig, const char *rule, gb_time limit, bool past)
{
    const gb_result *result = tb_result(rig, rule);
    ck_assert_int_eq(result->min, (int64_t)limit - past);
    ck_assert_int_eq(tb_verdict(rig), past ? GB_FAIL : GB_PASS);
}

TB_TEST(parallel_rules_at_and_past_their_limits, TB_MODEL, .cases = 12)
{
    static const char *const rules[] = {"t_cs", "t_ds", "t_ics"};
    static const gb_time limits[] = {GB_NS(500), GB_NS(350), GB_NS(3500)};
    int rule = tb_case / 2 % 3;
    bool past = tb_case % 2, max7233 = tb_case >= 6;
    gb_time times[] = {limits[0], limits[1], limits[2]};
    times[rule] -= past;
    tb_rig *rig = open_chip(max7233 ? MAX7233 : MAX7231, past ? rules[rule] : NULL);
    if (max7233)
        tb_do(rig, TB_SET, GB_MAX7233_CS2_N, 0);
    for (uint32_t i = 1; i <= 2; i++) {
        tb_set_after(rig, times[2], CS_N, 0);
        tb_set_after(rig, times[0] - times[1], max7233 ? GB_MAX7233_A : BD, i);
        tb_set_after(rig, times[1], CS_N, 1);
    }
    assert_limit(rig, rules[rule], limits[rule], past);
}

TB_TEST(serial_rules_at_and_past_their_limits, TB_MODEL, .cases = 24)
{
    enum { DS, CL, PERIOD, WP, CWS, WLL };
    static const char *const rules[] = {"t_ds", "t_cl", "t_clk", "t_wp", "t_cws", "t_wll"};
    static const gb_time limits[] = {GB_NS(350), GB_NS(350), GB_US(1),
                                     GB_NS(500), GB_NS(350), GB_US(4)};
    int rule = tb_case / 2 % 6;
    bool past = tb_case % 2;
    gb_time times[] = {GB_NS(350), GB_NS(400), GB_US(1), GB_NS(500), GB_NS(350), GB_US(4)};
    times[rule] = limits[rule] - past;
    /* Data that changes before the clock falls keeps its set-up when the low time is short. */
    bool data_first = times[CL] < times[DS];
    gb_time first = times[data_first ? DS : CL], second = times[data_first ? CL : DS];
    tb_rig *rig = open_chip(tb_case < 12 ? MAX7232 : MAX7234, past ? rules[rule] : NULL);
    pulse(rig, 1000, WRITE_N);
    for (uint32_t i = 0; i < 9; i++) {
        gb_time since = i ? times[PERIOD] : times[WLL];
        tb_set_after(rig, since - first, data_first ? DIN : CLK, data_first && i == 1);
        tb_set_after(rig, first - second, data_first ? CLK : DIN, !data_first && i == 1);
        tb_set_after(rig, second, CLK, 1);
    }
    tb_set_after(rig, times[CWS], WRITE_N, 0);
    tb_set_after(rig, times[WP], WRITE_N, 1);
    assert_limit(rig, rules[rule], limits[rule], past);
}

TB_TEST(a_clock_that_rises_with_write_is_lost, TB_MODEL)
{
    tb_rig *rig = open_chip(MAX7234, "t_wll");
    send_bits(rig, 1, 9);
    pulse(rig, 1000, WRITE_N);
    tb_do(rig, TB_SET, CLK, 1);
    ck_assert_int_eq(tb_result(rig, "t_wll")->measured, 0);
    ck_assert_int_eq(gb_max723x_code(tb_model(rig), 0), 1);
}

/* A MAX7234's word, with DATA ACCEPTED as a recording has it. */
static gb_model *record_handshake(gb_time fall_delay, gb_time rise_delay, gb_time resolution)
{
    gb_model *chip = gb_create("max7234", NULL, NULL);
    gb_time now = 0;
    gb_set_resolution(chip, resolution);
    gb_set(chip, 0, WRITE_N, 0);
    gb_set(chip, 0, ACCEPTED_N, 1);
    gb_set(chip, now += GB_US(1), WRITE_N, 1);
    for (int i = 0; i < 9; i++) {
        gb_set(chip, now += GB_US(5), CLK, 0);
        gb_set(chip, now += GB_US(5), CLK, 1);
    }
    if (fall_delay != GB_NEVER)
        gb_set(chip, now + fall_delay, ACCEPTED_N, 0);
    gb_set(chip, now += GB_US(5), WRITE_N, 0);
    gb_set(chip, now += GB_US(5), WRITE_N, 1);
    if (rise_delay != GB_NEVER)
        gb_set(chip, now + rise_delay, ACCEPTED_N, 1);
    gb_advance(chip, now + GB_US(10));
    return chip;
}

TB_TEST(response_at_and_past_the_output_delays, TB_MODEL, .cases = 6)
{
    static const struct {
        gb_time fall, rise, resolution;
        const char *report;
    } rows[] = {{GB_US(1), GB_US(3), 0, NULL},
                {GB_US(2), GB_US(4), GB_US(1), NULL},
                {GB_US(1) + 1, GB_US(3), 0, "response: DATA ACCEPTED is still high after 9 clocks"},
                {GB_US(1), GB_US(3) + 1, 0, "response: DATA ACCEPTED is still low after 0 clocks"},
                {GB_NEVER, GB_NEVER, 0, "response: DATA ACCEPTED is still high"},
                {0, GB_NEVER, 0, "response: DATA ACCEPTED is still low"}};
    gb_model *chip =
        record_handshake(rows[tb_case].fall, rows[tb_case].rise, rows[tb_case].resolution);
    ck_assert_int_eq(gb_finish(chip), GB_PASS);
    if (rows[tb_case].report)
        tb_assert_contains(gb_report(chip), rows[tb_case].report);
    else
        ck_assert_str_eq(gb_report(chip), "");
    gb_destroy(chip);
}

TB_TEST(response_skips_a_pin_that_was_not_recorded, TB_MODEL)
{
    gb_model *chip = gb_create("max7232", NULL, NULL);
    for (uint32_t i = 1; i < 40; i++)
        gb_set(chip, GB_US(5 * i), i < 4 ? WRITE_N : CLK, i % 2);
    ck_assert_uint_eq(gb_get(chip, ACCEPTED_N).value, 1);
    ck_assert_uint_eq(gb_result_of(chip, gb_find_rule(gb_chip_of(chip), "response"))->checks, 0);
    gb_destroy(chip);
}

TB_TEST(an_unknown_level_counts_when_it_is_sampled, TB_MODEL, .cases = 9)
{
    static const int rows[][2] = {
        {MAX7231, BD},           {MAX7231, GB_MAX7231_AN2},   {MAX7231, CS_N}, {MAX7231, SHUTDOWN},
        {MAX7233, GB_MAX7233_A}, {MAX7233, GB_MAX7233_CS2_N}, {MAX7232, DIN},  {MAX7232, CLK},
        {MAX7234, WRITE_N}};
    int part = rows[tb_case][0], pin = rows[tb_case][1];
    tb_rig *rig = open_chip(part, "unknown_level");
    if (part == MAX7233)
        tb_do(rig, TB_SET, GB_MAX7233_CS2_N, 0);
    for (int round = 0; round < 2; round++) {
        if (round) {
            pause_for(rig, 1000);
            ck_assert_uint_eq(tb_result(rig, "unknown_level")->count, 0);
            tb_do(rig, tb_case % 2 ? TB_FLOAT : TB_UNKNOWN, (uint32_t)pin);
        }
        send_bits(rig, 1, parts[part].serial && !round ? 9 : 0);
        for (int i = 0; round && pin == DIN && parts[part].serial && i < 8; i++)
            pulse(rig, 5000, CLK);
        pulse(rig, 5000, parts[part].serial ? WRITE_N : CS_N);
    }
    tb_assert_finding(rig, "unknown_level", rig->sockets[0]->chip->pins[pin].name);
}

TB_TEST(unknown_levels_in_reset_or_between_writes_do_no_harm, TB_MODEL, .cases = 2)
{
    tb_rig *rig = open_chip(tb_case ? MAX7232 : MAX7231, NULL);
    const gb_chip *chip = rig->sockets[0]->chip;
    for (uint32_t pin = SHUTDOWN; pin <= WRITE_N; pin++)
        tb_do(rig, TB_UNKNOWN, pin);
    for (int pin = SHUTDOWN; pin <= WRITE_N; pin++)
        tb_set_after(rig, GB_NS(20), pin, (uint32_t)chip->pins[pin].idle);
    send_bits(rig, 0, tb_case ? 10 : 0);
    pulse(rig, 400, tb_case ? WRITE_N : CS_N);
    tb_do(rig, TB_FLOAT, tb_case ? DIN : BD);
    pause_for(rig, 1000);
    ck_assert_int_eq(tb_verdict(rig), GB_PASS);
}

TB_TEST(a_serial_recording_may_start_and_end_inside_a_word, TB_MODEL)
{
    tb_rig *rig = open_chip(MAX7234, NULL);
    send_bits(rig, 0, 4);
    pulse(rig, 1000, WRITE_N);
    ck_assert_int_eq(tb_verdict(rig), GB_UNJUDGED);
    send_bits(rig, 2 << 6 | 26, 9);
    pulse(rig, 1000, WRITE_N);
    send_bits(rig, 0, 5);
    ck_assert_int_eq(tb_verdict(rig), GB_PASS);
    tb_assert_text(rig, "  Z  \n");
    tb_assert_contains(tb_notes(rig), "The first word is too short");
    tb_assert_contains(tb_notes(rig), "No WRITE follows the last 5 clocks");
}

TB_TEST(a_short_first_word_after_a_silence_is_a_finding, TB_MODEL)
{
    tb_rig *rig = open_chip(MAX7234, "word_dropped");
    pause_for(rig, 10000);
    send_bits(rig, 0, 8);
    pulse(rig, 1000, WRITE_N);
    tb_assert_contains(tb_report(rig), "WRITE follows 8 clocks, which is too few");
}

TB_TEST(a_parallel_recording_may_start_and_end_inside_a_pulse, TB_MODEL)
{
    tb_rig *rig = open_chip(MAX7231, NULL);
    tb_do(rig, TB_SET, CS_N, 0);
    tb_do(rig, TB_SET, BD, 7);
    tb_set_after(rig, GB_NS(10), CS_N, 1);
    tb_set_after(rig, GB_US(4), CS_N, 0);
    ck_assert_int_eq(tb_verdict(rig), GB_PASS);
    ck_assert_int_eq(gb_max723x_code(tb_model(rig), 0), 7);
    tb_assert_contains(tb_notes(rig), "ends with the chip selected");
}

TB_TEST(blank_says_why, TB_MODEL, .cases = 3)
{
    static const char *const causes[] = {"blank code", "shutdown", "power was cut"};
    tb_rig *rig = tb_open(
        (tb_setup){&tb_pin_bench, .chip = "max7231", .options = "variant=b", .expect = "blank"});
    tb_do(rig, TB_SET, BD, tb_case ? 1 : 15);
    pulse(rig, 1000, CS_N);
    if (tb_case)
        tb_set_after(rig, GB_US(1), tb_case == 1 ? SHUTDOWN : GB_POWER, tb_case == 1);
    ck_assert_int_eq(tb_verdict(rig), GB_PASS);
    tb_assert_finding(rig, "blank", causes[tb_case]);
}

/* A 2 MHz processor's back-to-back stores are 2 us apart. */
TB_TEST(mistake_writes_closer_than_3_5_us, TB_MODEL)
{
    tb_rig *rig = open_chip(MAX7231, "t_ics");
    for (int i = 0; i < 8; i++) {
        tb_set_after(rig, GB_NS(1500), CS_N, 0);
        tb_set_after(rig, GB_NS(500), CS_N, 1);
    }
    ck_assert_int_eq(tb_verdict(rig), GB_FAIL);
    tb_assert_contains(tb_report(rig), "error t_ics: Chip select's high time is 1.5 us; "
                                       "the chip needs at least 3.5 us (7 times");
}

TB_TEST(mistake_two_whole_spi_bytes, TB_MODEL)
{
    tb_rig *rig = open_chip(MAX7232, "word_dropped");
    send_bits(rig, 5 << 8, 16);
    pulse(rig, 1000, WRITE_N);
    tb_assert_contains(tb_report(rig),
                       "WRITE follows 16 clocks, which is too many, so nothing is written");
    ck_assert_int_eq(gb_max723x_code(tb_model(rig), 0), -1);
}

TB_TEST(mistake_write_used_as_a_chip_select, TB_MODEL)
{
    tb_rig *rig = open_chip(MAX7232, "t_cws");
    tb_set_after(rig, GB_US(1), WRITE_N, 0);
    send_bits(rig, 5, 8);
    tb_set_after(rig, GB_US(1), WRITE_N, 1);
    ck_assert_int_eq(tb_result(rig, "t_cws")->measured, -54000000);
}
