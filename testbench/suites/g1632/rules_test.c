/* Each rule at its limit and a step past it, and the mistakes that people really make. */
#include "bus_bench.h"
#include "suites/runner/outcome.h"

TB_TEST(timing_rules_at_and_past_their_limits, TB_MODEL, .cases = 18)
{
    static const struct {
        const char *rule;
        uint32_t limit_ns;
        bus_time varied;
        uint32_t varied_ns;
        int step_ps;
        uint32_t low_ns, high_ns;
    } rows[] = {
        {"t_scl", 2500, HIGH, 1000, -1, 1500, 1000},
        {"t_high", 600, HIGH, 600, -1, 2000, 600},
        {"t_low", 1200, LOW, 1200, -1, 1200, 1400},
        {"t_su_dat", 100, HOLD, 1900, 1, 2000, 1000},
        {"t_su_sta", 600, START_SETUP, 600, -1, 1500, 1000},
        {"t_hd_sta", 600, START_HOLD, 600, -1, 1500, 1000},
        {"t_buf", 4700, BUS_FREE, 4700, -1, 1500, 1000},
        {"t_hd_dat", 900, HOLD, 900, 1, 1500, 1000},
        {"t_su_sto", 600, STOP_SETUP, 600, -1, 1500, 1000},
    };
    int i = tb_case / 2, past = tb_case % 2;
    bool is_maximum = strcmp(rows[i].rule, "t_hd_dat") == 0;
    tb_rig *rig = open_bus((tb_setup){.expect = past ? rows[i].rule : NULL});
    tb_do(rig, BUS_TIME, LOW, rows[i].low_ns * 1000);
    tb_do(rig, BUS_TIME, HIGH, rows[i].high_ns * 1000);
    tb_do(rig, BUS_TIME, rows[i].varied,
          (uint32_t)((int)rows[i].varied_ns * 1000 + past * rows[i].step_ps));
    begin_write(rig, VCOM, "54");
    tb_do0(rig, BUS_STOP);
    assert_reads(rig, VCOM, "54");

    const gb_result *result = tb_result(rig, rows[i].rule);
    ck_assert_int_eq(is_maximum ? result->max - past : result->min + past, GB_NS(rows[i].limit_ns));
    ck_assert_int_eq(tb_verdict(rig), past && i < 7 ? GB_FAIL : GB_PASS);
}

TB_TEST(late_data_is_legal_in_a_low_phase_of_2_us, TB_MODEL, .cases = 2)
{
    tb_rig *rig = open_bus((tb_setup){.expect = tb_case ? "t_hd_dat" : NULL});
    tb_do(rig, BUS_TIME, LOW, 2000000 - (uint32_t)tb_case);
    tb_do(rig, BUS_TIME, HOLD, 1500000);
    write_bytes(rig, VCOM, "54");
}

TB_TEST(spike_filter_at_and_past_50_ns, TB_MODEL, .cases = 2 * SPIKE_PLACES)
{
    uint32_t past = (uint32_t)tb_case % 2;
    tb_rig *rig = open_bus((tb_setup){.allow = past ? "*" : NULL});
    tb_do(rig, BUS_SPIKES, 50000 + past, (uint32_t)tb_case / 2);
    ck_assert_int_eq(start(rig, 0x74, false), !past);
}

TB_TEST(reserved_bits_at_and_past_the_map, TB_MODEL, .cases = 14)
{
    static const struct {
        uint32_t index;
        const char *legal, *reserved, *message;
    } rows[] = {
        {0x00, "42", "43", "0x43 at index 0x00 sets the reserved bits 0x01"},
        {0x01, "FE", "7F", "sets the reserved bits 0x01"},
        {0x02, "3F", "40", "sets the reserved bits 0x40"},
        {0x26, "F3", "04", "sets the reserved bits 0x04"},
        {0x16, "FF 00", "FF 01", "at index 0x17"},
        {0x39, "FF 00", "FF 01", "at index 0x3A"},
        {0x45, "00", "00 00", "Index 0x46 lies past the last"},
    };
    int i = tb_case / 2, past = tb_case % 2;
    tb_rig *rig = open_bus((tb_setup){.expect = past ? "reserved_bits" : NULL});
    write_bank(rig, BANK_A, "20");
    write_bank(rig, rows[i].index, past ? rows[i].reserved : rows[i].legal);
    if (past)
        tb_assert_finding(rig, "reserved_bits", rows[i].message);
}

/* With 12 V, 1.5 V is code 128 and 10.5 V is code 896. */
TB_TEST(output_range_at_and_past_its_limits, TB_MODEL, .cases = 3)
{
    static const char *const out7_and_out8[] = {"08 03 80", "07 F3 80", "08 03 81"};
    tb_rig *rig =
        open_bus((tb_setup){.options = "avdd=12", .expect = tb_case ? "output_range" : NULL});
    tb_do(rig, BUS_BANK_SEL, 1);
    write_bank(rig, 0x2E, out7_and_out8[tb_case]);
    ck_assert_uint_eq(tb_result(rig, "output_range")->checks, 2);
    if (tb_case == 1)
        tb_assert_finding(rig, "output_range", "1.488 V on OUT7, which goes no lower than 1.5 V");
    if (tb_case == 2)
        tb_assert_finding(rig, "output_range",
                          "10.512 V on OUT8, which goes no higher than 10.5 V");
}

TB_TEST(nvm_endurance_at_and_past_100_stores, TB_MODEL, .cases = 2)
{
    tb_rig *rig = open_bus((tb_setup){.expect = tb_case ? "nvm_endurance" : NULL});
    tb_do(rig, BUS_NWR, 0);
    write_bytes(rig, VCOM, "54");
    for (int i = 0; i < 100 + tb_case; i++) {
        write_bytes(rig, CONTROL, "08");
        tb_do(rig, BUS_WAIT, 100000);
    }
    tb_assert_state(rig, tb_case ? "\"nvm_writes\": 101," : "\"nvm_writes\": 100,");
    ck_assert_int_eq(tb_verdict(rig), GB_PASS); /* wear is a warning */
}

TB_TEST(writing_a_bank_while_enabled_warns_but_works, TB_MODEL)
{
    tb_rig *rig = open_bus((tb_setup){.expect = "write_while_enabled"});
    write_bytes(rig, VCOM, "54");
    ck_assert_uint_eq(tb_result(rig, "write_while_enabled")->count, 0);
    write_bytes(rig, BANK_A, "3A 30");
    ck_assert_int_eq(gb_g1632_code(tb_model(rig), 0, 1), 931);
}

TB_TEST(unknown_level_names_the_sampled_pin, TB_MODEL, .cases = 4)
{
    static const int pins[] = {GB_G1632_SCL, GB_G1632_A0, GB_G1632_NWR, GB_G1632_BANK_SEL};
    static const char *const messages[] = {"scl is X", "a0 is X", "nwr is X", "bank_sel is X"};
    tb_rig *rig = open_bus((tb_setup){.expect = "unknown_level"});
    tb_do(rig, BUS_NWR, 0);
    ck_assert(start(rig, 0x74, false));
    tb_do(rig, BUS_UNKNOWN, (uint32_t)pins[tb_case]);
    tb_do(rig, BUS_WAIT, 1);
    if (pins[tb_case] != GB_G1632_SCL)
        write_bytes(rig, CONTROL, "02 54");
    if (pins[tb_case] == GB_G1632_NWR)
        write_bytes(rig, CONTROL, "08");
    tb_assert_finding(rig, "unknown_level", messages[tb_case]);
}

TB_TEST(mistake_fast_modes_bus_free_time, TB_MODEL)
{
    tb_rig *rig = open_bus((tb_setup){.expect = "t_buf"});
    tb_do(rig, BUS_TIME, BUS_FREE, 1300000);
    begin_write(rig, CONTROL, "00 54");
    tb_do0(rig, BUS_STOP);
    write_bytes(rig, CONTROL, "02");
    tb_assert_finding(rig, "t_buf", "is 1.3 us; the chip needs at least 4.7 us");
    ck_assert_int_eq(tb_verdict(rig), GB_FAIL);
}

TB_TEST(mistake_write_during_nvm_programming, TB_MODEL, .cases = 2)
{
    tb_rig *rig = open_bus((tb_setup){.options = tb_case ? "busy_ack=none" : "busy_ack=address",
                                      .expect = "write_while_busy"});
    tb_do(rig, BUS_NWR, 0);
    write_bytes(rig, VCOM, "22");
    write_bytes(rig, CONTROL, "08");
    tb_do(rig, BUS_WAIT, 5000); /* enough for a usual EEPROM */
    start(rig, 0x74, false);
    send(rig, VCOM);
    ck_assert(!send(rig, 0x54));
    stop_and_rest(rig);
    tb_assert_finding(rig, "write_while_busy", "0x54 is lost: the chip is programming its NVM");
    tb_assert_contains(tb_report(rig), "ends before the store");
    tb_do(rig, BUS_WAIT, 95000);
    assert_reads(rig, CONTROL, "02 22");
}

TB_TEST(mistake_out_en_left_clear, TB_MODEL)
{
    tb_rig *rig = open_bus((tb_setup){.expect = "blank"});
    write_bytes(rig, CONTROL, "00");
    write_bytes(rig, BANK_A, "3A 33 33");
    tb_assert_contains(tb_report(rig), "because OUT_EN (0x02 in the control byte) is clear");
    tb_assert_state(rig, "\"out_en\": false, \"nvm_writes\": 0, \"volts\": [null, null, ");
}

TB_TEST(mistake_0x74_taken_for_the_shifted_address, TB_MODEL)
{
    tb_rig *rig = open_bus((tb_setup){0});
    ck_assert(!start(rig, 0x74 >> 1, false));
    stop_and_rest(rig);
    ck_assert_int_eq(tb_verdict(rig), GB_UNJUDGED);
    tb_assert_contains(tb_report(rig), "called: 0x3A. The chip's is 0x74 with a0 low");
}
