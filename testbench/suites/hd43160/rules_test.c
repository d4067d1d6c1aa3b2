/* Every rule at its limit and a step past it, and what a recording may lack. */
#include "cycles.h"
#include "suites/runner/outcome.h"

enum { CS3 = GB_HD43160_CS3 };

/* Each sets its pins at the given nanoseconds; the last of them is exactly at the limit. */
static const struct {
    const char *rule;
    int limit, step;
    struct {
        int pin, level, ns;
    } changes[6];
} limits[] = {
    {"t_cyc", 1000, -1, {{RW, 1, 0}, {E, 1, 1000}, {E, 0, 1500}, {E, 1, 2000}}},
    {"pw_eh", 450, -1, {{E, 1, 1000}, {E, 0, 1450}}},
    {"pw_eh", 25000, 1, {{E, 1, 1000}, {E, 0, 26000}}},
    {"pw_el", 450, -1, {{RW, 1, 0}, {E, 1, 1000}, {E, 0, 2000}, {E, 1, 2450}}},
    {"t_as", 140, -1, {{CS0, 0, 0}, {CS0, 1, 1000}, {E, 1, 1140}}},
    {"t_as", 140, -1, {{CS3, 0, 0}, {CS3, 1, 1000}, {E, 1, 1140}}},
    {"t_as", 140, -1, {{RS0, 1, 1000}, {E, 1, 1140}}},
    {"t_as", 140, -1, {{RW, 1, 1000}, {E, 1, 1140}}},
    {"t_h", 10, -1, {{E, 1, 1000}, {E, 0, 1500}, {DB, 3, 1510}}},
    {"t_h", 10, -1, {{E, 1, 1000}, {E, 0, 1500}, {RS0, 1, 1510}}},
    {"t_h", 10, -1, {{E, 1, 1000}, {E, 0, 1500}, {RW, 1, 1510}}},
    {"t_h", 10, -1, {{RW, 1, 0}, {E, 1, 1000}, {E, 0, 1500}, {CS0, 0, 1510}}},
    {"t_ddw", 225, 1, {{E, 1, 1000}, {DB, 0xFF, 1100}, {DB, CURSOR_ON, 1225}}},
};

TB_TEST(bus_timing_at_and_past_its_limits, TB_MODEL, .cases = 2 * GB_COUNT(limits))
{
    int index = tb_case / 2, miss = tb_case % 2 * limits[index].step;
    tb_rig *rig = open_pins(NULL, miss ? limits[index].rule : NULL, "never_written");
    if (limits[index].changes[0].pin != RW || limits[index].changes[0].ns)
        tb_do(rig, TB_SET, DB, RETURN);
    for (int i = 0; limits[index].changes[i].pin; i++) {
        gb_time time = GB_NS(limits[index].changes[i].ns);
        time += limits[index].changes[i + 1].pin ? 0 : miss;
        if (limits[index].changes[i].pin == RW && !strcmp(limits[index].rule, "t_as"))
            tb_do(rig, TB_FLOAT, DB);
        tb_set_after(rig, time - rig->now, limits[index].changes[i].pin,
                     limits[index].changes[i].level);
    }
    if (!strcmp(limits[index].rule, "t_ddw"))
        tb_set_after(rig, GB_NS(500), E, 0);
    const gb_result *result = tb_result(rig, limits[index].rule);
    ck_assert_int_eq(limits[index].step < 0 ? result->min : result->max,
                     1000 * limits[index].limit + miss);
}

TB_TEST(a_change_while_e_is_high_is_a_negative_set_up_or_hold, TB_MODEL, .cases = 4)
{
    static const struct {
        int pin, first, after_ns, measured_ns;
        const char *rule;
    } changes[] = {{CS0, 0, 100, -100, "t_as"},
                   {RS0, 0, 100, -100, "t_as"},
                   {CS0, 1, 100, -400, "t_h"},
                   {CS0, 1, 0, 0, "t_as"}};
    tb_rig *rig =
        open_pins("chars=4", changes[tb_case].rule, tb_case == 1 ? NULL : "never_written");
    tb_do(rig, TB_SET, RS0, 1);
    tb_do(rig, TB_SET, DB, 'A');
    tb_do(rig, TB_SET, changes[tb_case].pin, changes[tb_case].first);
    tb_set_after(rig, GB_US(1), E, 1);
    tb_set_after(rig, GB_NS(changes[tb_case].after_ns), changes[tb_case].pin,
                 !changes[tb_case].first);
    tb_set_after(rig, GB_NS(500 - changes[tb_case].after_ns), E, 0);
    ck_assert_int_eq(tb_result(rig, changes[tb_case].rule)->measured,
                     1000 * changes[tb_case].measured_ns);
    tb_assert_text(rig, tb_case == 1 ? "A   \n" : "    \n");
}

TB_TEST(other_chips_cycles_and_rs0_in_a_read_are_not_judged, TB_MODEL)
{
    tb_rig *rig = open_pins(NULL, NULL, NULL);
    tb_do(rig, TB_SET, CS3, 0);
    for (uint32_t i = 0; i < 20; i++) {
        tb_set_after(rig, GB_NS(50), E, !(i % 2));
        tb_do(rig, TB_UNKNOWN, RS0 + i % 3);
    }
    ck_assert_int_eq(tb_verdict(rig), GB_UNJUDGED);
    tb_set_after(rig, GB_US(1), CS3, 1);
    tb_do(rig, TB_SET, CS0, 1);
    tb_do(rig, TB_SET, RW, 1);
    tb_set_after(rig, GB_US(1), E, 1);
    tb_set_after(rig, GB_NS(250), RS0, 0);
    tb_set_after(rig, GB_NS(250), E, 0);
    tb_do(rig, TB_SET, RS0, 1);
    tb_set_after(rig, GB_US(1), RW, 0);
    write_text(rig, "A", GB_US(1));
    ck_assert_int_eq(tb_verdict(rig), GB_PASS);
}

static const struct {
    const char *options, *rule;
    uint32_t first;
    gb_time limit;
} waits[] = {
    {"osc_hz=250000", "busy", RETURN, GB_US(80)},
    {"osc_hz=250000", "busy", CLEAR, GB_US(1640)},
    {"osc_hz=192000", "busy", RETURN, 104166666},
    {"font=5x7", "busy", RETURN, GB_US(100)},
    {"font=5x7", "busy", CLEAR, GB_US(2050)},
    {"font=5x11", "busy", RETURN, 69444444},
    {"font=5x7", "slow_oscillator", RETURN, 153846153},
    {"font=5x7", "slow_oscillator", CLEAR, 3153846153},
    {"font=5x11", "slow_oscillator", RETURN, GB_US(100)},
    {"font=5x11", "slow_oscillator", CLEAR, GB_US(2050)},
};

TB_TEST(fixed_waits_at_and_past_their_limits, TB_MODEL, .cases = 2 * GB_COUNT(waits))
{
    int index = tb_case / 2, past = tb_case % 2;
    bool too_short_for_some =
        !past && !strcmp(waits[index].rule, "busy") && !strstr(waits[index].options, "osc_hz");
    const char *expect = too_short_for_some ? "slow_oscillator" : past ? waits[index].rule : NULL;
    tb_rig *rig = open_pins(waits[index].options, expect, past ? "never_written" : NULL);
    write_byte(rig, INSTRUCTION, waits[index].first, waits[index].limit - past);
    write_text(rig, "A", GB_US(1));
    ck_assert_int_eq(tb_result(rig, waits[index].rule)->min, waits[index].limit - past);
    if (!past)
        ck_assert_int_eq(gb_hd43160_code(tb_model(rig), 0), 'A');
}

/* A recording holds the whole wire, so it is given to the model with no bench in between. */
static gb_model *record_poll(const char *options, gb_time read_at, gb_level answer)
{
    gb_model *model = gb_create("hd43160", options, NULL);
    const gb_time starts[] = {0, read_at, read_at + GB_US(2)};
    for (int i = 0; i < 3; i++) {
        gb_set(model, starts[i], RS0, 1);
        gb_set(model, starts[i], RW, i == 1);
        gb_set_level(model, starts[i], DB, i == 1 ? answer : (gb_level){'A' + i, 0});
        gb_set(model, starts[i] + GB_NS(200), E, 1);
        gb_set(model, starts[i] + GB_NS(700), E, 0);
    }
    return model;
}

/* The model is busy for 104 us here. The fastest chip would be ready after 40. */
TB_TEST(a_recorded_answer_counts_if_some_chip_could_have_given_it, TB_MODEL, .cases = 4)
{
    static const struct {
        unsigned read_ns;
        gb_level answer;
        gb_verdict verdict;
    } polls[] = {{39500, {0x7F, 0}, GB_PASS},
                 {39499, {0x7F, 0}, GB_FAIL},
                 {60000, {0xFF, 0}, GB_FAIL},
                 {60000, {0, 0xFF}, GB_FAIL}};
    gb_model *model = record_poll("chars=4", GB_NS(polls[tb_case].read_ns), polls[tb_case].answer);
    ck_assert_int_eq(gb_finish(model), polls[tb_case].verdict);
    ck_assert_str_eq(gb_display_text(model), tb_case ? "A   \n" : "AC  \n");
    ck_assert_int_eq(!!strstr(gb_report(model), "error busy"), tb_case > 0);
    ck_assert_int_eq(!!strstr(gb_notes(model), "DB7 was not driven"), tb_case == 3);
    ck_assert_int_eq(!!strstr(gb_notes(model), "not believed"), tb_case == 1);
    gb_destroy(model);
}

TB_TEST(a_given_oscillator_bounds_how_soon_an_answer_is_believed, TB_MODEL, .cases = 2)
{
    gb_model *model = record_poll("osc_hz=200000", GB_NS(49500 - tb_case), (gb_level){0x7F, 0});
    ck_assert_int_eq(gb_finish(model), tb_case ? GB_FAIL : GB_PASS);
    gb_destroy(model);
}

TB_TEST(a_wait_short_by_less_than_the_resolution_only_warns, TB_MODEL)
{
    tb_rig *rig = open_pins("chars=4", "busy", NULL);
    gb_set_resolution(rig->sockets[0]->model, GB_US(1));
    write_text(rig, "AB", GB_NS(99001));
    ck_assert_int_eq(tb_verdict(rig), GB_PASS);
    tb_assert_text(rig, "AB  \n");
}

TB_TEST(positions_and_characters_at_and_past_their_ends, TB_MODEL, .cases = 16)
{
    static const struct {
        const char *options;
        uint32_t rs0, good, bad;
    } ends[] = {{"chars=16", 0, 0x8F, 0x90}, {"chars=80", 0, 0xCF, 0xD0},
                {"lines=2", 0, 0x87, 0x88},  {"lines=2", 0, 0xC7, 0xC8},
                {"", 1, 0x20, 0x1F},         {"", 1, 0x7F, 0x80},
                {"", 1, 0xA0, 0x9F},         {"", 1, 0xDF, 0xE0}};
    int index = tb_case / 2, past = tb_case % 2;
    const char *rule = ends[index].rs0 ? "undefined_character" : "position_range";
    tb_rig *rig = open_pins(ends[index].options, past ? rule : NULL, NULL);
    write_text(rig, "A", GB_US(200));
    write_byte(rig, ends[index].rs0, past ? ends[index].bad : ends[index].good, GB_US(200));
    if (!ends[index].rs0)
        ck_assert_int_eq(gb_hd43160_cursor(tb_model(rig)) == 1, past);
}

TB_TEST(an_external_rom_may_have_any_code, TB_MODEL)
{
    tb_rig *rig = open_pins("rom=external", NULL, NULL);
    write_text(rig, "\x10\xFF", GB_US(200));
    tb_assert_contains(tb_notes(rig), "in place of the external ROM's");
}

TB_TEST(x_is_an_error_on_each_pin_that_is_sampled, TB_MODEL, .cases = 6)
{
    static const int pins[] = {E, RS0, RW, CS0, DB, GB_HD43160_O};
    tb_rig *rig = open_pins("chars=80 rom=external", "unknown_level", NULL);
    write_text(rig, "A", GB_US(200));
    tb_do(rig, TB_UNKNOWN, pins[tb_case]);
    tb_do(rig, TB_WAIT, 0, 100);
    pulse(rig);
    const char *name = gb_chip_of(tb_model(rig))->pins[pins[tb_case]].name;
    ck_assert_int_eq(strncmp(tb_result(rig, "unknown_level")->message, name, strlen(name)), 0);
}

TB_TEST(x_before_the_host_leaves_reset_is_no_error, TB_MODEL)
{
    tb_rig *rig = open_pins("chars=4", NULL, NULL);
    for (uint32_t pin = E; pin <= DB; pin++)
        tb_do(rig, TB_UNKNOWN, pin);
    tb_set_after(rig, GB_US(1), E, 0);
    pulse(rig);
    for (uint32_t pin = RW; pin <= CS3; pin++)
        tb_do(rig, TB_SET, pin, pin != RW);
    write_text(rig, "A", GB_US(200));
    tb_assert_text(rig, "A   \n");
}

TB_TEST(a_run_may_start_and_end_inside_a_pulse, TB_MODEL, .cases = 2)
{
    tb_rig *rig = open_pins("chars=4", tb_case ? "pw_eh" : NULL, NULL);
    tb_do(rig, TB_SET, E, 1);
    tb_set_after(rig, GB_NS(5), E, 0);
    tb_do(rig, TB_WAIT, 0, 1);
    write_text(rig, "A", GB_US(200));
    tb_set_after(rig, GB_US(1), E, 1);
    tb_do(rig, TB_WAIT, (uint32_t)tb_case, 25);
    tb_assert_contains(tb_notes(rig), "E was high from the start");
    tb_assert_contains(tb_notes(rig), "ends with E high");
    tb_assert_contains(tb_notes(rig), "No clear was seen");
    ck_assert_uint_eq(tb_result(rig, "pw_eh")->count, (uint64_t)tb_case);
    tb_assert_text(rig, "A   \n");
}

TB_TEST(blank_says_why_the_glass_is_empty, TB_MODEL, .cases = 3)
{
    static const char *const reasons[] = {"after the last clear", "only spaces", "power is off"};
    tb_rig *rig = open_pins("chars=4", "blank", NULL);
    write_text(rig, "A", GB_US(200));
    if (tb_case == 0)
        write_byte(rig, INSTRUCTION, CLEAR, GB_MS(4));
    else if (tb_case == 1)
        write_text(rig, "    ", GB_US(200));
    else
        tb_do(rig, TB_SET, GB_POWER, 0);
    ck_assert_int_eq(tb_verdict(rig), GB_PASS);
    tb_assert_finding(rig, "blank", reasons[tb_case]);
    ck_assert_int_eq(gb_hd43160_dots(tb_model(rig), 0, 3), 0);
}
