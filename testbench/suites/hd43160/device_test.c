/* The device in lock-step with the model: instructions, the busy flag and the bus. */
#include "bus_bench.h"
#include "suites/runner/outcome.h"
#include "suites/runner/test.h"

static int cursor(tb_rig *rig)
{
    return gb_hd43160_cursor(tb_model(rig));
}

TB_TEST(a_character_lands_at_the_cursor_and_moves_it_on, TB_EITHER, .cases = STYLES)
{
    tb_rig *rig = open_bus(DEVICE, "chars=8", NULL);
    tb_do(rig, STYLE, (uint32_t)tb_case);
    put_text(rig, "ABCD");
    tb_do(rig, PUT_LATER, CHARACTER, 'E');
    tb_assert_text(rig, "ABCDE   \n");
    ck_assert_int_eq(cursor(rig), 5);
}

TB_TEST(the_cursor_runs_into_the_lower_line_and_wraps, TB_EITHER)
{
    tb_rig *rig = open_bus(DEVICE, "chars=4 lines=2", NULL);
    put_text(rig, "abc");
    tb_assert_text(rig, "ab\nc \n");
    put_text(rig, "de");
    tb_assert_text(rig, "eb\ncd\n");
}

TB_TEST(return_keeps_the_text_and_clear_keeps_the_cursor_on, TB_EITHER)
{
    tb_rig *rig = open_bus(DEVICE, "chars=4", NULL);
    put_text(rig, "abc");
    tb_do(rig, PUT, INSTRUCTION, 0x02);
    tb_do(rig, PUT, INSTRUCTION, 0x04);
    ck_assert_str_eq(gb_state(tb_model(rig)), "{\"codes\": [97, 98, 99, 32], \"text\": [\"abc \"], "
                                              "\"cursor\": 0, \"cursor_on\": true}");
    put_text(rig, "x");
    tb_do(rig, PUT, INSTRUCTION, 0x01);
    put_text(rig, "y");
    tb_assert_state(rig, "[\"y   \"], \"cursor\": 1, \"cursor_on\": true");
    tb_do(rig, PUT, INSTRUCTION, 0x05);
    tb_assert_state(rig, "\"cursor_on\": false");
}

TB_TEST(the_datasheets_three_position_codes, TB_EITHER, .cases = 3, .icarus_cases = 1)
{
    /* Digit 55 of one line; digit 35 of the upper line, and of the lower. */
    static const int codes[] = {0xB6, 0xA2, 0xE2}, indexes[] = {54, 34, 74};
    tb_rig *rig = open_bus(DEVICE, tb_case ? "chars=80 lines=2" : "chars=80", NULL);
    tb_do(rig, PUT, INSTRUCTION, codes[tb_case]);
    put_text(rig, "*");
    ck_assert_int_eq(gb_hd43160_code(tb_model(rig), indexes[tb_case]), '*');
}

/* The character after each instruction shows on X where it left the cursor. */
TB_TEST(every_instruction_code, TB_VERILATOR, .cases = 8)
{
    tb_rig *rig = open_bus(
        DEVICE, tb_case % 2 ? "chars=80 font=5x11" : "chars=64 lines=2 font=5x11", ODD_CODES);
    for (uint32_t i = 0; i < 64; i++) {
        tb_do(rig, PUT, INSTRUCTION, (uint32_t)tb_case / 2 * 64 + (i * 37 + 1) % 64);
        tb_do(rig, PUT, CHARACTER, '0' + i);
    }
    tb_do(rig, PAUSE, 0, 1100);
    static const uint64_t unknown[] = {60, 60, 64, 64, 0, 0, 0, 0};
    static const uint64_t past_the_end[] = {0, 0, 0, 0, 32, 0, 32, 48};
    ck_assert_uint_eq(tb_result(rig, "unknown_instruction")->count, unknown[tb_case]);
    ck_assert_uint_eq(tb_result(rig, "position_range")->count, past_the_end[tb_case]);
}

/* The cursor shows on the pins only in a line's last row, which here ends after 6.7 ms. */
TB_TEST(only_0x04_and_0x05_switch_the_cursor, TB_VERILATOR, .cases = 2)
{
    tb_rig *rig = open_bus(DEVICE, "chars=80 lines=2", ODD_CODES);
    uint32_t wanted = tb_case ? CURSOR_OFF : CURSOR_ON, opposite = wanted ^ 1;
    tb_do(rig, PUT, INSTRUCTION, opposite);
    tb_do(rig, PUT, INSTRUCTION, wanted);
    for (uint32_t bit = 1; bit < 8; bit++)
        if ((opposite ^ 1u << bit) != CLEAR)
            tb_do(rig, PUT, INSTRUCTION, opposite ^ 1u << bit);
    tb_do(rig, PUT, CHARACTER, opposite);
    pause_until(rig, GB_US(6700));
    ck_assert_int_eq(gb_hd43160_dots(tb_model(rig), cursor(rig), 7), tb_case ? 0 : 0x1F);
}

static void write_rising_at(tb_rig *rig, gb_time rise, uint32_t rs0, uint32_t byte)
{
    pause_until(rig, rise - GB_NS(140));
    tb_do(rig, STROBE, rs0, byte);
}

/* Holds a read open until DB7 falls, and returns that time, to the next 100 ns. */
static gb_time busy_ends(tb_rig *rig)
{
    tb_do(rig, PINS, 0, SELECTED, RW_HIGH);
    tb_do(rig, PAUSE, GB_NS(140));
    tb_do(rig, PINS, 1, SELECTED, RW_HIGH);
    pause_until(rig, (rig->now / GB_NS(100) + 4) * GB_NS(100));
    gb_time give_up = rig->now + GB_MS(4);
    while (tb_read(rig->sockets[0], GB_HD43160_DB) >> 7 && rig->now < give_up)
        tb_do(rig, PAUSE, GB_NS(100));
    gb_time end = rig->now;
    tb_do(rig, PINS, 0, SELECTED, RW_HIGH);
    tb_do(rig, PAUSE, 0, 1);
    return end;
}

TB_TEST(busy_lasts_as_table_1_says_at_200_khz, TB_MODEL, .cases = 4)
{
    static const unsigned expected_us[] = {50, 100, 2000, 2050};
    tb_rig *rig = open_bus(NULL, "osc_hz=200000", "pw_eh never_written");
    gb_time beat = GB_US(150);
    write_rising_at(rig, beat + (tb_case % 2 ? 2 : 0), INSTRUCTION, tb_case < 2 ? RETURN : CLEAR);
    ck_assert_uint_eq(busy_ends(rig) - beat, GB_US(expected_us[tb_case]));
}

/* The device starts its oscillator on the clock after reset, and answers two clocks late. */
TB_TEST(busy_ends_on_the_first_beat_at_least_10_clocks_later, TB_EITHER, .cases = 6,
        .icarus_cases = 1)
{
    uint64_t hz = tb_case % 2 ? 240000 : 375000;
    int shift = (int[]){0, -1, 1}[tb_case / 2];
    tb_rig *rig = tb_open((tb_setup){&hd43160_bus_bench, DEVICE, .races = true,
                                     .allow = "pw_eh never_written",
                                     .options = tb_case % 2 ? "font=5x7" : "font=5x11"});
    const gb_time clock = GB_NS(100), start = rig->now + clock;
    for (uint64_t beat = 3; beat < 40; beat += 4) {
        gb_time exact = gb_tick_time(10 * beat, hz);
        gb_time sampled = (exact + clock - 1) / clock * clock + shift * clock;
        write_rising_at(rig, start + sampled - clock / 2, INSTRUCTION, RETURN);
        gb_time end = gb_tick_time(10 * beat + (sampled <= exact ? 10 : 20), hz);
        ck_assert_uint_eq(busy_ends(rig) - start, (end + clock - 1) / clock * clock + 2 * clock);
    }
}

TB_TEST(a_write_is_lost_until_the_clock_that_ends_busy, TB_EITHER, .cases = 4, .icarus_cases = 1)
{
    bool early = tb_case % 2, after_clear = tb_case / 2;
    tb_rig *rig = tb_open((tb_setup){&hd43160_bus_bench, DEVICE, .options = "chars=4 font=5x11",
                                     .expect = "busy", .allow = early ? "never_written" : NULL});
    /* At 375 kHz, every third beat is on a multiple of 80 us. */
    gb_time start = rig->now + GB_NS(100), end = after_clear ? GB_US(1120) : GB_US(80);
    write_rising_at(rig, start + GB_US(40), INSTRUCTION, after_clear ? CLEAR : RETURN);
    write_rising_at(rig, start + end - GB_NS(early ? 150 : 50), CHARACTER, 'A');
    tb_do(rig, READ, 0);
    ck_assert_int_eq(read_busy(rig), !early);
    tb_do(rig, PAUSE, 0, after_clear ? 1100 : 0);
    tb_assert_text(rig, early ? "    \n" : "A   \n");
}

TB_TEST(a_read_is_answered_within_300_ns_at_any_phase, TB_EITHER)
{
    tb_rig *rig = open_bus(DEVICE, NULL, "never_written");
    const gb_level *db = &rig->sockets[0]->outputs[GB_HD43160_DB];
    unsigned slowest[2] = {0, 0};
    tb_do(rig, PINS, 0, SELECTED, RW_HIGH);
    for (uint32_t edge = 0; edge < 40; edge++) {
        uint32_t high = !(edge % 2), ns = 0;
        pause_until(rig, GB_US(2 + edge) + GB_NS(edge / 2 * 5));
        tb_do(rig, PINS, high, SELECTED, RW_HIGH);
        for (; ns < 400 && db->unknown != (high ? 0x7F : 0xFF); ns += 5)
            tb_do(rig, PAUSE, GB_NS(5));
        slowest[high] = ns > slowest[high] ? ns : slowest[high];
    }
    ck_assert_uint_eq(slowest[1], 300);
    ck_assert_uint_eq(slowest[0], 300);
}

TB_TEST(the_chip_answers_only_with_all_four_selects_high, TB_EITHER)
{
    tb_rig *rig = open_bus(DEVICE, "chars=4", NULL);
    for (uint32_t cycle = 0; cycle < 4 * SELECTED; cycle++)
        tb_do(rig, OTHER, cycle / 4, cycle % 4, 'x');
    ck_assert_int_eq(tb_verdict(rig), GB_UNJUDGED);
    put_text(rig, "A");
    tb_assert_text(rig, "A   \n");
}

TB_TEST(a_pulse_that_began_before_power_on_writes_nothing, TB_EITHER)
{
    tb_rig *rig = open_bus(DEVICE, "chars=4", NULL);
    put_text(rig, "A");
    tb_do(rig, PINS, 0, SELECTED, RS0_HIGH, 'B');
    tb_do(rig, PAUSE, 0, 160);
    tb_do(rig, PINS, 1, SELECTED, RS0_HIGH, 'B');
    tb_do(rig, PAUSE, 0, 1);
    tb_do0(rig, POWER_CYCLE);
    tb_do(rig, PAUSE, 0, 1);
    tb_do(rig, PINS, 0, SELECTED, RS0_HIGH, 'B');
    tb_do(rig, PAUSE, 0, 1);
    tb_do(rig, PINS, 0, SELECTED, RW_HIGH);
    tb_do0(rig, READ);
    ck_assert(!read_busy(rig));
    put_text(rig, "C");
    tb_assert_text(rig, "C   \n");
}

static void random_traffic(tb_rig *rig, int commands)
{
    tb_do(rig, NOISE, 1);
    for (int i = 0; i < commands; i++) {
        uint32_t command = random_command();
        tb_do(rig, STYLE, tb_random(STYLES));
        tb_do(rig, PAUSE, tb_random(GB_NS(100)));
        if (!tb_random(3))
            tb_do(rig, OTHER, tb_random(SELECTED), tb_random(4), tb_random(256));
        if (!tb_random(60))
            tb_do0(rig, POWER_CYCLE);
        tb_do(rig, tb_random(3) ? PUT : PUT_LATER, command >> 8, command & 0xFF);
    }
}

TB_TEST(random_traffic_at_the_bus_limits, TB_BOTH, .cases = 9, .icarus_cases = 1)
{
    const char *options = strap_options(tb_random(STRAP_SETTINGS) | (tb_case ? 0 : 16));
    tb_rig *rig = open_bus(DEVICE, options, ODD_CODES NO_TEXT);
    random_traffic(rig, tb_case ? 100 : 10);
}

TB_TEST(random_traffic_at_other_clock_rates, TB_VERILATOR, .cases = 2)
{
    tb_rig *rig = open_bus(tb_case ? "hd43160_device_27mhz" : "hd43160_device_12mhz",
                           strap_options(tb_random(STRAP_SETTINGS)), ODD_CODES NO_TEXT);
    random_traffic(rig, 30);
}

/* Glitches, aborted cycles, writes while busy, and resets in the middle of a pulse. */
TB_TEST(random_pins_with_no_regard_for_the_rules, TB_BOTH, .cases = 7, .icarus_cases = 1)
{
    tb_rig *rig =
        tb_open((tb_setup){&hd43160_bus_bench, DEVICE, .allow = "*", .races = true, .fights = true,
                           .options = strap_options(tb_random(STRAP_SETTINGS))});
    tb_do(rig, NOISE, 1);
    for (int i = 0; i < (tb_case ? 3000 : 300); i++) {
        uint32_t command = random_command(), control = command >> 8 | (tb_random(3) ? 0 : RW_HIGH);
        uint32_t selects = tb_random(5) ? SELECTED : SELECTED ^ 1u << tb_random(4);
        tb_do(rig, PINS, tb_random(2), selects, control, command & 0xFF);
        tb_do(rig, PAUSE, tb_random(GB_NS(400)), tb_random(12) ? 0 : tb_random(60));
        if (!tb_random(150))
            tb_do0(rig, POWER_CYCLE);
    }
}
