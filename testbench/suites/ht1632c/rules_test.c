/* The model alone: its rules, and what it makes of imperfect recordings. */
#include "bus_bench.h"
#include "suites/runner/outcome.h"
#include "suites/runner/pin_bench.h"

#include <math.h>

enum { CS = GB_HT1632C_CS_N, WR = GB_HT1632C_WR_N, RD = GB_HT1632C_RD_N, DATA = GB_HT1632C_DATA };

/* These runs write a few nibbles at most. */
#define open_pins(...)                                                                             \
    tb_open((tb_setup){                                                                            \
        .bench = &tb_pin_bench, .chip = "ht1632c", .options = "partial=1", __VA_ARGS__})

static const struct {
    const char *rule;
    uint32_t limit;
} limits[TIMINGS] = {
    [WR_LOW] = {"t_wr", 500000},     [WR_HIGH] = {"t_wr", 500000}, [RD_LOW] = {"t_rd", 1000000},
    [RD_HIGH] = {"t_rd", 1000000},   [SET_UP] = {"t_su", 50000},   [HOLD] = {"t_h", 100000},
    [CS_SET_UP] = {"t_su1", 200000}, [CS_HOLD] = {"t_h1", 100000}, [CS_HIGH] = {"t_cs", 250000},
};

TB_TEST(timing_rules_at_and_past_their_limits, TB_MODEL, .cases = TIMINGS)
{
    for (uint32_t variant = 0; variant < 4; variant++) {
        uint32_t short_by = variant % 2, time = limits[tb_case].limit - short_by;
        tb_rig *rig = open_bus(.expect = short_by ? limits[tb_case].rule : NULL);
        tb_do(rig, WR_IDLES, variant / 2);
        tb_do(rig, TIMING, tb_case, time);
        switch_on(rig);
        tb_do(rig, WRITE, 3, 0x69, 2);
        assert_reads(rig, 3, "96");
        ck_assert_int_eq(tb_result(rig, limits[tb_case].rule)->min, time);
        ck_assert_int_eq(tb_verdict(rig), short_by ? GB_FAIL : GB_PASS);
        tb_close(rig);
    }
}

/* At 250 kHz. An x is an unknown level. */
static void send(tb_rig *rig, const char *bits)
{
    for (; *bits; bits++) {
        if (*bits == ' ')
            continue;
        tb_set_after(rig, GB_US(2), WR, 0);
        if (*bits == 'x')
            tb_do(rig, TB_UNKNOWN, DATA);
        else
            tb_do(rig, TB_SET, DATA, *bits == '1');
        tb_set_after(rig, GB_US(2), WR, 1);
    }
}

static void transfer(tb_rig *rig, const char *bits)
{
    tb_set_after(rig, GB_US(2), CS, 0);
    send(rig, bits);
    tb_set_after(rig, GB_US(2), CS, 1);
}

TB_TEST(edges_at_one_instant_measure_zero, TB_MODEL)
{
    tb_rig *rig = open_pins(.expect = "t_su1 t_h t_h1 partial_word");
    tb_set_after(rig, GB_US(2), CS, 0);
    tb_set_after(rig, 0, WR, 0);
    tb_set_after(rig, GB_US(2), WR, 1);
    tb_set_after(rig, 0, DATA, 0);
    tb_set_after(rig, 0, CS, 1);
    ck_assert_int_eq(tb_result(rig, "t_su1")->measured, 0);
    ck_assert_int_eq(tb_result(rig, "t_h")->measured, 0);
    ck_assert_int_eq(tb_result(rig, "t_h1")->measured, 0);
}

TB_TEST(traffic_for_other_chips_is_not_judged, TB_MODEL)
{
    tb_rig *rig = open_pins();
    tb_do(rig, TB_UNKNOWN, DATA);
    for (uint32_t edge = 0; edge < 40; edge++) {
        tb_set_after(rig, GB_NS(10), WR, edge % 2);
        tb_set_after(rig, 0, RD, edge % 2);
    }
    ck_assert_int_eq(tb_verdict(rig), GB_UNJUDGED);
    tb_set_after(rig, GB_NS(10), CS, 0);
    tb_set_after(rig, GB_NS(200), WR, 0);
    send(rig, "100 00000001 0");
    ck_assert_int_eq(tb_verdict(rig), GB_PASS);
}

TB_TEST(unknown_levels_count_only_when_sampled, TB_MODEL, .cases = 5)
{
    static const char *const names[] = {"cs_n is X", "wr_n is X", "rd_n is X", "data is X"};
    tb_rig *rig = open_pins(.expect = "unknown_level");
    for (uint32_t pin = CS; pin <= DATA; pin++)
        tb_do(rig, TB_UNKNOWN, pin);
    for (int pin = CS; pin <= DATA; pin++)
        tb_set_after(rig, GB_US(1), pin, 1);
    transfer(rig, "100 00000001 0");
    ck_assert_uint_eq(tb_result(rig, "unknown_level")->count, 0);

    if (tb_case < 4)
        tb_set_after(rig, GB_US(1), CS, 0);
    tb_do(rig, TB_WAIT, 0, 1);
    if (tb_case != 3)
        tb_do(rig, TB_UNKNOWN, CS + tb_case % 4);
    send(rig, tb_case == 3 ? "x" : "1");
    tb_assert_finding(rig, "unknown_level", names[tb_case % 4]);
}

TB_TEST(a_slave_needs_a_level_on_sync, TB_MODEL)
{
    tb_rig *rig = open_pins(.expect = "unknown_level");
    transfer(rig, "100 00010000 0");
    tb_set_after(rig, GB_US(2), GB_HT1632C_OSC, 0);
    tb_set_after(rig, GB_US(2), GB_HT1632C_OSC, 1);
    tb_assert_finding(rig, "unknown_level", "sync is X or floating");
}

TB_TEST(a_recording_may_start_and_end_inside_a_transfer, TB_MODEL)
{
    tb_rig *rig = open_pins(.expect = "blank");
    tb_set_after(rig, 0, CS, 0);
    send(rig, "101 0000000 1111 01");
    tb_set_after(rig, GB_US(2), CS, 1);
    ck_assert_int_eq(tb_verdict(rig), GB_UNJUDGED);
    tb_set_after(rig, GB_US(2), CS, 0);
    send(rig, "101 0000001 1000 11");
    tb_assert_state(rig, "\"ram\": \"0100");
    ck_assert_int_eq(tb_verdict(rig), GB_PASS);
    tb_assert_contains(tb_notes(rig), "were not decoded");
    tb_assert_contains(tb_notes(rig), "ends inside a word");
    tb_assert_contains(tb_notes(rig), "No SYS EN or SYS DIS was seen");
}

/* A recording's DATA: `wire` has a character for each RD pulse. */
static void record_read(gb_model *model, gb_time *now, const char *header, const char *wire)
{
    gb_set(model, *now += GB_US(2), CS, 0);
    for (const char *bit = header; *bit; bit++) {
        gb_set(model, *now += GB_US(2), WR, 0);
        gb_set(model, *now, DATA, *bit == '1');
        gb_set(model, *now += GB_US(2), WR, 1);
    }
    for (; *wire; wire++) {
        gb_set(model, *now += GB_US(2), RD, 0);
        gb_set_level(model, *now, DATA, (gb_level){*wire == '1' || *wire == 'x', *wire > '1'});
        gb_set(model, *now += GB_US(2), RD, 1);
    }
    gb_set(model, *now += GB_US(2), CS, 1);
}

TB_TEST(response_skips_undriven_bits_and_unwritten_data, TB_MODEL)
{
    gb_time now = 0;
    gb_model *model = gb_create("ht1632c", NULL, NULL);
    int response = gb_find_rule(gb_chip_of(model), "response");
    record_read(model, &now, "10100000001100", "");
    record_read(model, &now, "1100000000", "zzzz1011");
    ck_assert_uint_eq(gb_result_of(model, response)->checks, 0);
    record_read(model, &now, "1100000000", "1100");
    ck_assert_uint_eq(gb_result_of(model, response)->checks, 4);
    ck_assert_uint_eq(gb_result_of(model, response)->count, 0);
    record_read(model, &now, "1100000000", "1x01");
    ck_assert_uint_eq(gb_result_of(model, response)->count, 2);
    ck_assert_str_eq(gb_result_of(model, response)->message,
                     "D1 of address 0x00 reads as X, but was written as 1");
    gb_finish(model);
    tb_assert_contains(gb_notes(model), "Some read data went unchecked");
    gb_destroy(model);
}

TB_TEST(response_finds_a_host_that_keeps_driving_data, TB_MODEL)
{
    tb_rig *rig = open_pins(.expect = "response", .allow = "blank", .fights = true);
    transfer(rig, "101 0000000 1000");
    tb_set_after(rig, GB_US(2), CS, 0);
    send(rig, "110 0000000");
    tb_set_after(rig, GB_US(2), RD, 0);
    tb_set_after(rig, GB_US(2), RD, 1);
    tb_assert_finding(rig, "response", "D0 of address 0x00 reads as 0");
}

TB_TEST(blank_names_its_cause, TB_MODEL, .cases = 6)
{
    static const struct {
        uint32_t commands;
        const char *cause;
    } cases[] = {{0x030300, "the oscillator is off"},
                 {0x010003, "the LEDs are off"},
                 {0x03011C, "external-clock master with no clock"},
                 {0x030110, "slave with no clock"},
                 {0x030118, "only zeros"},
                 {0x030118, "the power is off"}};
    tb_rig *rig = open_bus(.expect = "blank");
    tb_do(rig, CHAIN, cases[tb_case].commands, 3);
    tb_do(rig, WRITE, 0, 0x1, 1);
    if (tb_case == 4)
        tb_do(rig, WRITE, 0, 0x0, 1);
    if (tb_case == 5)
        tb_drive(rig->sockets[0], GB_POWER, 0);
    ck_assert_int_eq(tb_verdict(rig), GB_PASS);
    tb_assert_finding(rig, "blank", cases[tb_case].cause);
    ck_assert_ptr_null(strchr(gb_display_text(tb_model(rig)), '#'));
}

TB_TEST(external_clock_option_stands_in_for_osc, TB_MODEL)
{
    tb_rig *rig = open_bus(.options = "external_clock=1 osc_hz=250000");
    tb_do(rig, WRITE, 0, 0x1, 1);
    tb_do(rig, CHAIN, SLAVE_MODE << 8 | LED_ON, 2);
    tb_do(rig, PAUSE, 0, 4 * 330);
    ck_assert_uint_eq(selected_commons(rig->sockets[0]), 1 << 1);
    ck_assert_double_eq(gb_ht1632c_brightness(tb_model(rig), 0, 0), 320.0 / 2624);
}

TB_TEST(blink_is_a_quarter_second_on_and_off_even_an_hour_later, TB_MODEL)
{
    tb_rig *rig = open_bus(.options = "external_clock=0");
    tb_do(rig, CHAIN, SYS_EN << 16 | LED_ON << 8 | BLINK_ON, 3);
    tb_do(rig, PAUSE, 0, 3600000000u);
    for (int half = 0; half < 4; half++) {
        ck_assert_int_eq(selected_commons(rig->sockets[0]) != 0, half % 2 == 0);
        tb_do(rig, PAUSE, 0, 249999);
        ck_assert_int_eq(selected_commons(rig->sockets[0]) != 0, half % 2 == 0);
        tb_do(rig, PAUSE, 0, 1);
    }
}

static uint32_t led_red(gb_image image, int row, int common)
{
    return tb_colour_at(image, 28 + 24 * row, 28 + 24 * common) >> 16;
}

TB_TEST(text_and_picture_show_the_ram, TB_MODEL)
{
    tb_rig *rig = open_bus();
    switch_on(rig);
    tb_do(rig, WRITE, 0, 0x201, 3);
    gb_model *model = tb_model(rig);
    tb_assert_contains(gb_display_text(model), "#...............................\n.#......");
    gb_image image = gb_render(model);
    ck_assert(image.width == 800 && image.height == 224);
    ck_assert_uint_eq(led_red(image, 1, 1), 255);
    ck_assert_uint_lt(led_red(image, 1, 0), 64);
    tb_do(rig, COMMAND, PWM);
    uint32_t dim = led_red(gb_render(tb_model(rig)), 1, 1);
    ck_assert(dim > 64 && dim < 200);
    ck_assert(isnan(gb_ht1632c_brightness(model, 0, 8)) &&
              isnan(gb_ht1632c_brightness(NULL, 0, 0)));
    ck_assert_int_eq(gb_ht1632c_nibble(NULL, 0), -1);
}
