/* What a pass means: each way in which the bus's traffic can vanish, and its nearest legal kin. */
#include "script.h"

TB_TEST(bits_without_effect_are_named, TB_MODEL)
{
    ASSERT_ROWS(ROW(LIT, "", ""),
                ROW(LIT READ_0 "0101 1010]", "lost_data",
                    "after the address of a read (ID 110), and the chip drops them (8 times"),
                ROW(LIT READ_0 "ZZ 1]", "contention! lost_data", "after the address of a read"),
                ROW(LIT READ_0 "x]", "lost_data", "after the address of a read"),
                ROW(LIT READ_0 "]", "lost_data", "the address of a read, with no RD pulse"),
                ROW(LIT WRITE_0 "]", "lost_data", "an address with no data"),
                ROW(LIT "[100]", "lost_data", "an ID alone"),
                ROW(LIT "[101]", "lost_data", "an ID alone"),
                ROW(LIT "[10]", "partial_word", "2 of the 3 bits of an ID"),
                ROW(LIT "[101 0]", "partial_word", "1 of the 7 bits of an address"),
                ROW(LIT "[100 0000]", "partial_word", "4 of the 9 bits of a command"),
                ROW(LIT WRITE_0 "101]", "partial_word", "3 of the 4 bits of a nibble"),
                ROW(LIT "[011 x ZZ]", "invalid_id", "starts with 011"),
                ROW(LIT "[111]", "invalid_id", "starts with 111"),
                ROW(LIT "[100 00000100 0]", "unknown_command", "0x04 is no command"),
                ROW(LIT "[101 1000000 1111]", "address_range",
                    "A write at 0x40 misses the RAM, which ends at 0x3F with 8 commons (no COM"),
                ROW(LIT "[100 00100000 0][110 0111111 ZZZZ ZZZZ]", "address_wrap",
                    "A read wraps onto address 0; the RAM ends at 0x3F with 8 commons (at"));
}

TB_TEST(a_shared_bus_and_short_selects_are_no_fault, TB_MODEL)
{
    ASSERT_ROWS(ROW("[][] 101 x ZZ [lh] [wr]WR" LIT "[] 100 00000000 0 []", "",
                    "WR pulsed 17 times while CS was high"),
                ROW(LIT "[r] R", "", ""), ROW(LIT "hlhl[]", "", ""),
                ROW(LIT READ_0 "hlh ZZZZ]", "", ""), ROW(LIT WRITE_0 "111 w lh W lh]", "", ""),
                ROW(LIT WRITE_0 "1111 lh w lh]", "", ""), ROW(LIT READ_0 "lh ZZZZ]", "", ""),
                ROW(LIT WRITE_0 "1111 hlh]", "", ""),
                ROW(LIT WRITE_0 "11", "", "ends inside a word"), ROW(LIT READ_0 "HL]", "", ""));
}

TB_TEST(a_bus_pin_that_is_stuck_is_named, TB_MODEL)
{
    ASSERT_ROWS(
        ROW("r" LIT, "stuck_pin", "RD stays low while WR clocks bits in"),
        ROW(LIT "[hlh]", "stuck_pin", "WR stays high while CS is low and DATA changes 3 times"),
        ROW(LIT "w[hlhl", "stuck_pin", "WR stays low while CS is low and DATA changes 4 times"));
    for (gb_time late = 0; late < 2; late++) {
        tb_traffic traffic = traffic_of(LIT WRITE_0 "11");
        traffic.end += GB_MS(10) + late;
        assert_outcome(judge(&traffic, NULL), late ? "stuck_pin" : "",
                       late ? "after 2 of the 4 bits of a nibble" : "");
    }
    tb_traffic traffic = traffic_of(LIT WRITE_0 "1111");
    traffic.end += GB_MS(1000);
    assert_outcome(judge(&traffic, NULL), "", "");
}

TB_TEST(nothing_accepted_is_no_pass_and_the_advice_fits, TB_MODEL)
{
    ASSERT_ROWS(ROW("[111 1111][111]", "invalid_id unjudged", "DATA looks open"),
                ROW("[000 0000]", "invalid_id unjudged", "DATA looks stuck low"),
                ROW("[011 1111][010][001]", "invalid_id unjudged", "DATA looks inverted"),
                ROW("[011][111]", "invalid_id unjudged", "accepted none"),
                ROW("[100 11111111 0]", "unknown_command unjudged", "accepted none"),
                ROW("[110 1000000 ZZZZ]", "address_range unjudged", "accepted none"),
                ROW("[101 1000000 0000]", "blank address_range unjudged", "accepted none"),
                ROW("[HLL]", "stray_read unjudged", "the two look swapped"),
                ROW("[]100[]", "unjudged", "CS looks inverted"));
    tb_traffic traffic = traffic_of("[]10[]");
    gb_model *model = judge(&traffic, NULL);
    ck_assert_str_eq(gb_advice(model), "");
    gb_destroy(model);
    traffic = traffic_of("[1 Z 00]");
    model = judge(&traffic, NULL);
    ck_assert_str_eq(gb_advice(model), "");
    gb_destroy(model);
    traffic = traffic_of(LIT "[111]");
    model = judge(&traffic, NULL);
    ck_assert_str_eq(gb_advice(model), "");
    gb_destroy(model);
}

TB_TEST(cs_low_from_the_start_loses_bits_unless_the_run_starts_late, TB_MODEL)
{
    static const script_row rows[] = {
        ROW("100 00000001 0 101 0000000 1111", "lost_data unjudged", "It cannot be tied low"),
        ROW("100]" LIT, "lost_data", "3 bits come before CS was ever high"),
        ROW("10]" LIT, "", "were not decoded"),
        ROW("1010]" WRITE_0 "F]", "blank", "set running=1"),
        {"1010]" LIT, "", "were not decoded", "running=1"},
        {"1010 1010", "unjudged", "accepted none", "running=1"},
    };
    for (int i = 0; i < GB_COUNT(rows); i++) {
        tb_traffic traffic = traffic_of("");
        tb_add_value(&traffic, 0, CS, 0);
        add_script(&traffic, rows[i].script);
        assert_outcome(judge(&traffic, rows[i].options), rows[i].rules, rows[i].text);
    }
}

/* The first levels come long after the start: from a reset that clears every register, or with the
 * first transfer. */
TB_TEST(a_host_may_be_x_until_its_reset_or_its_first_transfer, TB_MODEL, .cases = 2)
{
    tb_traffic traffic = traffic_of("");
    for (int pin = CS; pin <= DATA; pin++)
        tb_add_level(&traffic, 0, pin, (gb_level){1, 1});
    for (int pin = CS; pin <= DATA; pin++)
        tb_add_value(&traffic, pin == CS ? GB_MS(1) : 0, pin, tb_case && pin != CS);
    add_script(&traffic, tb_case ? "100 00000001 0][100 00000011 0][101 0000000 F]" : "]WR" LIT);
    assert_outcome(judge(&traffic, NULL), "", "");
}

TB_TEST(a_dark_display_is_blamed_on_its_first_cause_alone, TB_MODEL)
{
    ASSERT_ROWS(
        {START_UP WRITE_0 "0000 0000]", "", "", "partial=1"},
        {START_UP WRITE_0 "1000]" WRITE_0 "0000]", "blank", "only zeros", "partial=1"},
        {START_UP "[101 0111111 1000]", "", "", "partial=1"},
        ROW("[100 00000001 0]" WRITE_0 "1000]" WRITE_0 "0000]", "blank", "the LEDs are off"),
        ROW("[100 00011000 0]" WRITE_0 "1000]", "blank", "then LED ON (0x03) (at"),
        ROW("[100 00000000 0]" WRITE_0 "1000]", "blank", "then LED ON (0x03) (at"),
        ROW(LIT "[110 1000000 ZZZZ]", "address_range", "A read at 0x40"));
    static const char *const runs[][3] = {{START_UP, "", ""},
                                          {WRITE_0 "1000]", "blank", "the power is off (at"}};
    for (int i = 0; i < GB_COUNT(runs); i++) {
        tb_traffic traffic = traffic_of(runs[i][0]);
        tb_add_value(&traffic, GB_US(2), GB_POWER, 0);
        assert_outcome(judge(&traffic, NULL), runs[i][1], runs[i][2]);
    }
}

/* While CS is X, only an edge that would act is a fault. */
TB_TEST(an_unknown_cs_counts_as_wr_rises_or_rd_falls, TB_MODEL)
{
    static const char *const runs[][2] = {
        {"w", ""}, {"wW", "unknown_level!"}, {"r", "unknown_level!"}, {"lh", ""}};
    for (int i = 0; i < GB_COUNT(runs); i++) {
        tb_traffic traffic = traffic_of(LIT);
        tb_add_level(&traffic, GB_US(2), CS, (gb_level){1, 1});
        add_script(&traffic, runs[i][0]);
        assert_outcome(judge(&traffic, NULL), runs[i][1], "");
    }
}

TB_TEST(an_edge_takes_the_level_before_it_and_cs_is_timed_to_the_first_edge_alone, TB_MODEL)
{
    tb_traffic traffic = traffic_of(LIT WRITE_0 "1111");
    tb_add_value(&traffic, 0, DATA, 0);
    gb_model *model = judge(&traffic, NULL);
    ck_assert_int_eq(gb_ht1632c_nibble(model, 0), 0xF);
    ck_assert_int_eq(gb_result_of(model, gb_find_rule(traffic.chip, "t_su1"))->max, GB_US(2));
    assert_outcome(model, "t_h!", "");
}

TB_TEST(ram_that_was_never_written_is_named, TB_MODEL)
{
    ASSERT_ROWS(ROW(START_UP, "never_written", "Nothing is written to the RAM after power-on (at"),
                ROW(START_UP "101", "never_written", "WR also pulses while CS is high"),
                ROW(READ_0 "ZZZZ]", "never_written", "Nothing is written"),
                ROW(START_UP WRITE_0 "1111 1111]", "never_written",
                    "62 of the 64 nibbles were never written, from address 0x02"),
                ROW(LIT "[100 00100100 0]", "never_written",
                    "32 of the 96 nibbles were never written, from address 0x40"),
                ROW(START_UP WRITE_0 "1111", "", "63 of the 64 nibbles are not known"),
                ROW(START_UP WRITE_0 "1111][100 00000010 0]", "blank",
                    "the LEDs are off: send LED ON (0x03), also after a SYS DIS (at"),
                {START_UP, "", "64 of the 64 nibbles are not known", "partial=1"});
    tb_traffic traffic = traffic_of(LIT);
    gb_model *model = judge(&traffic, NULL);
    ck_assert_str_eq(gb_report(model), "");
    gb_destroy(model);
}

TB_TEST(running_takes_the_display_as_on_until_the_power_goes, TB_MODEL)
{
    ASSERT_ROWS(
        {"[101 1011111 1111]", "", "95 of the 96 nibbles are not known", "running=1 commons=16"},
        {"[101 1011111 1111]", "address_range unjudged", "set commons=16", "running=1"},
        {"[101 1100000 1111][100 10100000 0]", "address_range", "with 16 commons (at",
         "running=1 commons=16"},
        {WRITE_0 "1111]" WRITE_0 "0000]", "", "", "running=1"},
        {"[100 10100011 0]", "", "", "running=1"},
        {"[100 00000010 0]", "blank", "also after a SYS DIS (at", "running=1"},
        ROW(WRITE_0 "F]", "blank", "No SYS EN or SYS DIS was seen"));

    tb_traffic traffic = traffic_of(WRITE_0 "1000]");
    gb_model *model = tb_play_traffic(&traffic, "running=1 commons=16");
    tb_assert_contains(gb_state(model),
                       "\"commons\": 16, \"pwm_code\": 15, \"sys_en\": true, \"led_on\": true");
    ck_assert_int_eq(gb_display_text(model)[0], '#');
    gb_destroy(model);
    tb_add_value(&traffic, GB_US(2), GB_POWER, 0);
    tb_add_value(&traffic, GB_US(2), GB_POWER, 1);
    model = judge(&traffic, "running=1 commons=16");
    tb_assert_contains(gb_state(model),
                       "\"commons\": 8, \"pwm_code\": 15, \"sys_en\": false, \"led_on\": false");
    assert_outcome(model, "never_written", "after power-on");
}

TB_TEST(x_is_allowed_exactly_where_the_command_summary_has_it, TB_MODEL)
{
    static const char *const summary[] = {
        "00000000X", "00000001X", "00000010X", "00000011X", "00001000X", "00001001X", "00010XXXX",
        "000110XXX", "000111XXX", "001000XXX", "001011XXX", "101X0000X", "101X1111X"};
    for (int i = 0; i < 9 * GB_COUNT(summary); i++) {
        const char *pattern = summary[i / 9];
        for (const char *filler = "01"; *filler; filler++) {
            char script[] = "[100.........]";
            for (int bit = 0; bit < 9; bit++)
                script[4 + bit] = (char)(bit == i % 9          ? 'x'
                                         : pattern[bit] == 'X' ? *filler
                                                               : pattern[bit]);
            tb_traffic traffic = traffic_of(script);
            gb_model *model = judge(&traffic, NULL);
            ck_assert_msg(gb_result_of(model, gb_find_rule(traffic.chip, "unknown_level"))->count ==
                              (pattern[i % 9] != 'X'),
                          "%s", script);
            gb_destroy(model);
        }
    }
    ASSERT_ROWS(ROW(LIT "[101 000000x 1111]", "unknown_level!", "data is X"),
                ROW(LIT WRITE_0 "111x]", "unknown_level!", "data is X"));
}

/* The gap is 1 ps long, so any interval across it would break its rule. */
TB_TEST(a_gap_cuts_a_transfer_without_fault_and_keeps_the_state, TB_MODEL)
{
    static const char *const cuts[][2] = {{LIT WRITE_0 "11w", "11 0000]"},
                                          {LIT READ_0 "zr", "ZZZ]"},
                                          {LIT "[", "101]"},
                                          {LIT, READ_0 "LLLL]"}};
    for (int i = 0; i < GB_COUNT(cuts); i++) {
        tb_traffic before = traffic_of(cuts[i][0]), after = traffic_of("");
        tb_add_value(&after, 0, CS, i == 3);
        add_script(&after, cuts[i][1]);
        gb_model *model = tb_play_traffic(&before, NULL);
        gb_time start = before.end + 1;
        ck_assert_int_eq(gb_resume(model, start, after.changes[0].inputs), GB_OK);
        ck_assert(gb_get(model, DATA).unknown && !gb_get(model, DATA).value);
        for (size_t at = 1; at < after.count; at++)
            gb_apply(model, start + after.changes[at].time - GB_US(2) + 1,
                     after.changes[at].inputs);
        ck_assert_int_eq(gb_ht1632c_nibble(model, 0), 0x5);
        ck_assert_int_eq(gb_display_text(model)[0], '#');
        gb_finish(model);
        ck_assert_ptr_null(strstr(gb_notes(model), "not known"));
        assert_outcome(model, "", "1 gap");
        tb_free_traffic(&before);
        tb_free_traffic(&after);
    }
}

TB_TEST(a_driver_that_does_not_wait_between_transfers_fails, TB_MODEL)
{
    tb_traffic traffic = traffic_of(LIT WRITE_0 "1111");
    gb_model *model = judge(&traffic, NULL);
    gb_set(model, traffic.end + GB_US(1), CS, 1);
    gb_set(model, traffic.end + GB_US(1), CS, 0);
    assert_outcome(model, "t_cs! zero_pulse!", "cs_n is set to 1 and back to 0");
}
