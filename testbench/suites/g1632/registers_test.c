/* The device's registers, NVM and thermal sensor, in lock-step with the model. */
#include "bus_bench.h"
#include "suites/runner/outcome.h"

#define DEVICE "g1632_device_20mhz"

enum { LOAD_US = 130, PROGRAM_US = 200, ACCESS_US = 30, POWER_CYCLE_NS = 11000 };

static uint64_t output(const tb_rig *rig, int pin)
{
    return tb_read(rig->sockets[0], pin);
}

static void set_and_settle(tb_rig *rig, int verb, uint32_t value)
{
    tb_do(rig, verb, value);
    tb_do(rig, BUS_WAIT, 0, 300000); /* the datasheet allows an output 8 us */
}

static void store(tb_rig *rig)
{
    tb_do(rig, BUS_NWR, 0);
    write_bytes(rig, CONTROL, "08");
    tb_do(rig, BUS_NWR, 1);
    tb_do(rig, BUS_WAIT, PROGRAM_US);
}

static void power_cycle(tb_rig *rig)
{
    tb_do(rig, BUS_POWER, POWER_CYCLE_NS);
    tb_do(rig, BUS_WAIT, LOAD_US + 1);
}

TB_TEST(bank_sel_picks_the_bank, TB_EITHER)
{
    tb_rig *rig = open_bus((tb_setup){.design = DEVICE});
    write_bank(rig, 0x14, "10 01 01");
    write_bank(rig, 0x37, "20 02 02");
    ck_assert_uint_eq(output(rig, GB_G1632_OUT14 - 1), 256);
    ck_assert_uint_eq(output(rig, GB_G1632_OUT14), 257);
    set_and_settle(rig, BUS_BANK_SEL, 1);
    ck_assert_uint_eq(output(rig, GB_G1632_OUT14 - 1), 512);
    ck_assert_uint_eq(output(rig, GB_G1632_OUT14), 514);
    tb_assert_state(rig, " 0, 256, 257], \"bank_b\": [0, ");
    tb_assert_state(rig, " 0, 5, 5.0195], ");
}

TB_TEST(out_en_switches_the_gamma_outputs_but_not_vcom, TB_EITHER)
{
    tb_rig *rig = open_bus((tb_setup){.design = DEVICE});
    write_bytes(rig, CONTROL, "00 FE 3F F0");
    ck_assert_uint_eq(output(rig, GB_G1632_OUT_EN), 0);
    ck_assert_uint_eq(output(rig, GB_G1632_OUT1), 0);
    ck_assert_uint_eq(output(rig, GB_G1632_VCOM), 127);
    write_bytes(rig, CONTROL, "02");
    ck_assert_uint_eq(output(rig, GB_G1632_OUT_EN), 1);
    ck_assert_uint_eq(output(rig, GB_G1632_OUT1), 1023);
}

/* From the datasheet's Register Index Mapping Table. */
static uint32_t kept_bits(uint32_t index)
{
    static const uint32_t of_pair[] = {0x3F, 0xF3, 0xFF};
    if (index >= 0x02 && index <= 0x16)
        return of_pair[(index - 0x02) % 3];
    if (index >= 0x25 && index <= 0x39)
        return of_pair[(index - 0x25) % 3];
    return index == VCOM ? 0xFE : 0;
}

/* Odd patterns are the inverse of the one before, so that every bit is seen both ways. */
static uint32_t pattern_byte(uint32_t pattern, uint32_t index)
{
    return (tb_hash(pattern / 2, index) ^ (pattern % 2 ? 0xFF : 0)) & 0xFF;
}

static void fill(tb_rig *rig, uint32_t pattern, uint32_t last)
{
    begin_write(rig, VCOM, "");
    for (uint32_t index = VCOM; index <= last; index++)
        ck_assert(send(rig, pattern_byte(pattern, index)));
    stop_and_rest(rig);
    set_and_settle(rig, BUS_BANK_SEL, 1);
    set_and_settle(rig, BUS_BANK_SEL, 0);
}

static void assert_filled(tb_rig *rig, uint32_t pattern, uint32_t last)
{
    set_and_settle(rig, BUS_BANK_SEL, 1);
    begin_write(rig, VCOM, "");
    tb_do(rig, BUS_BANK_SEL, 0);
    ck_assert(start(rig, 0x74, true));
    for (uint32_t index = VCOM; index <= last; index++)
        ck_assert_uint_eq(receive(rig, index < last),
                          pattern_byte(pattern, index) & kept_bits(index));
    stop_and_rest(rig);
}

#define CARELESS "write_while_enabled reserved_bits output_range"

TB_TEST(bursts_cover_every_index, TB_VERILATOR, .cases = 2)
{
    tb_rig *rig = open_bus((tb_setup){.design = DEVICE, .expect = CARELESS});
    fill(rig, (uint32_t)tb_case, 0xFF);
    assert_filled(rig, (uint32_t)tb_case, 0xFF);
}

TB_TEST(nvm_keeps_every_bit, TB_VERILATOR, .cases = 4)
{
    uint32_t pattern = 2 + (uint32_t)tb_case;
    tb_rig *rig = open_bus((tb_setup){.design = DEVICE, .expect = CARELESS " read_while_busy"});
    fill(rig, pattern, 0x39);
    store(rig);
    /* An odd and an even number of clocks pass before the load, in case a bit toggles. */
    tb_do(rig, BUS_WAIT, 0, (uint32_t)tb_case / 2 * 50000);
    fill(rig, pattern ^ 1, 0x39);
    write_bytes(rig, CONTROL, "10");
    tb_do(rig, BUS_WAIT, LOAD_US);
    assert_filled(rig, pattern, 0x39);

    /* A read in the power-on load shows the registers before the NVM has reached them. */
    for (uint32_t index = VCOM + (uint32_t)tb_case * 2; index <= 0x39; index += 8) {
        tb_do(rig, BUS_POWER, POWER_CYCLE_NS);
        assert_reads(rig, index, "00 00");
    }
    tb_do(rig, BUS_WAIT, LOAD_US);
    assert_filled(rig, pattern, 0x04);
}

TB_TEST(store_survives_a_power_cycle_and_reset_reloads_it, TB_EITHER)
{
    tb_rig *rig = open_bus((tb_setup){.design = DEVICE});
    write_bytes(rig, VCOM, "54");
    store(rig);
    write_bytes(rig, VCOM, "AA");
    write_bytes(rig, CONTROL, "10");
    ck_assert_uint_eq(output(rig, GB_G1632_OUT_EN), 0);
    ck_assert_uint_eq(output(rig, GB_G1632_VCOM), 85);
    tb_do(rig, BUS_WAIT, LOAD_US);
    ck_assert_uint_eq(output(rig, GB_G1632_VCOM), 42);
    power_cycle(rig);
    tb_assert_state(rig, "\"vcom\": 42, \"out_en\": true, \"nvm_writes\": 1,");
}

TB_TEST(power_lost_in_a_store_leaves_the_old_nvm, TB_EITHER, .cases = 3)
{
    tb_rig *rig = open_bus(
        (tb_setup){.design = DEVICE, .races = true, .expect = tb_case < 2 ? "power_cut" : NULL});
    tb_do(rig, BUS_NWR, 0);
    write_bytes(rig, VCOM, "54");
    begin_write(rig, CONTROL, "08");
    tb_do0(rig, BUS_STOP);
    tb_do(rig, BUS_WAIT, PROGRAM_US, (uint32_t[]){0, 50000, 100000}[tb_case]);
    power_cycle(rig);
    ck_assert_uint_eq(output(rig, GB_G1632_VCOM), tb_case == 2 ? 42 : 0);
}

TB_TEST(nwr_counts_at_the_stop, TB_EITHER, .cases = 2)
{
    tb_rig *rig = open_bus((tb_setup){.design = DEVICE, .expect = tb_case ? "nvm_protected" : ""});
    tb_do(rig, BUS_NWR, !tb_case);
    write_bytes(rig, VCOM, "54");
    begin_write(rig, CONTROL, "08");
    tb_do(rig, BUS_NWR, (uint32_t)tb_case);
    tb_do0(rig, BUS_STOP);
    tb_do(rig, BUS_NWR, !tb_case); /* at the same instant, which is too late */
    stop_and_rest(rig);
    assert_reads(rig, CONTROL, tb_case ? "02" : "0A");
    tb_do(rig, BUS_WAIT, PROGRAM_US);
    power_cycle(rig);
    assert_reads(rig, VCOM, tb_case ? "00" : "54");
}

TB_TEST(control_byte_in_every_combination, TB_EITHER, .cases = 2)
{
    /* Written; read back before the STOP, from OUT_EN clear and set; and once all is done. */
    static const uint32_t rows[][5] = {
        {0x00, 0x00, 0x00, 0x00, 0x00}, {0x02, 0x02, 0x02, 0x02, 0x02},
        {0x08, 0x08, 0x0A, 0x00, 0x02}, {0x0A, 0x08, 0x0A, 0x00, 0x02},
        {0x10, 0x10, 0x10, 0x02, 0x02}, {0x12, 0x10, 0x10, 0x02, 0x02},
        {0x18, 0x10, 0x10, 0x02, 0x02}, {0x1A, 0x10, 0x10, 0x02, 0x02},
    };
    tb_rig *rig = open_bus(
        (tb_setup){.design = DEVICE, .expect = "reserved_bits control_bits never_written"});
    tb_do(rig, BUS_NWR, 0);
    for (int i = 0; i < 2 * GB_COUNT(rows); i++) {
        const uint32_t *row = rows[i / 2];
        uint32_t hot_en = i % 2 ? HOT_EN : 0, reserved = i % 3 ? 0 : 0xA5;
        char byte[8];
        begin_write(rig, CONTROL, tb_case ? "02" : "00");
        begin_write(rig, CONTROL, "");
        ck_assert(send(rig, row[0] | hot_en | reserved));
        snprintf(byte, sizeof byte, "%02X", row[1 + tb_case] | hot_en);
        assert_reads(rig, CONTROL, byte);
        tb_do(rig, BUS_WAIT, row[0] & (RESET | WR2NVM) ? PROGRAM_US : 0);
        snprintf(byte, sizeof byte, "%02X", row[3 + tb_case] | hot_en);
        assert_reads(rig, CONTROL, byte);
    }
    tb_assert_state(rig, "\"nvm_writes\": 4,");
}

TB_TEST(data_after_reset_or_wr2nvm_is_refused_before_the_stop_too, TB_EITHER, .cases = 4)
{
    bool storing = tb_case % 2, restarts = tb_case / 2;
    tb_rig *rig = open_bus(
        (tb_setup){.design = restarts ? "g1632_device_27mhz" : DEVICE, .expect = "lost_data"});
    tb_do(rig, BUS_NWR, 0);
    write_bytes(rig, VCOM, "54");
    begin_write(rig, CONTROL, storing ? "08" : "10");
    if (restarts)
        begin_write(rig, CONTROL, "");
    ck_assert(!send(rig, 0x02));
    ck_assert_uint_eq(output(rig, GB_G1632_VCOM), 42);
    ck_assert_uint_eq(output(rig, GB_G1632_OUT_EN), storing);
    stop_and_rest(rig);
    tb_assert_finding(rig, "lost_data",
                      restarts ? "0x02 for index 0x00 is lost" : "0x02 for index 0x01 is lost");
    tb_assert_finding(rig, "lost_data", storing ? "while WR2NVM is set" : "while RESET is set");
    ck_assert_int_eq(tb_verdict(rig), GB_FAIL);
    tb_do(rig, BUS_WAIT, PROGRAM_US);
    assert_reads(rig, CONTROL, storing ? "02 54" : "02 00");
}

TB_TEST(busy_chip_answers_its_address_or_nothing, TB_EITHER, .cases = 4)
{
    bool silent = tb_case / 2, storing = tb_case % 2;
    tb_rig *rig = open_bus((tb_setup){.design = silent ? "g1632_device_27mhz" : DEVICE,
                                      .expect = "write_while_busy never_written"});
    tb_do(rig, BUS_NWR, 0);
    for (int reading = 0; reading < 2; reading++) {
        write_bytes(rig, CONTROL, storing ? "08" : "10");
        if (reading && silent) {
            ck_assert(!start(rig, 0x74, true));
        } else if (reading) {
            assert_reads(rig, CONTROL, storing ? "0A" : "10");
        } else {
            ck_assert_int_eq(start(rig, 0x74, false), !silent);
            ck_assert_int_eq(send(rig, VCOM), !silent);
            ck_assert(!send(rig, 0x54));
        }
        tb_do(rig, BUS_WAIT, PROGRAM_US);
        ck_assert(reading || !send(rig, 0x54)); /* once refused, always, until the next START */
        stop_and_rest(rig);
        assert_reads(rig, CONTROL, "02 00");
    }
}

/* The chip decides at a byte's eighth fall. At the very end of a job it is still busy. */
TB_TEST(load_store_and_access_times_are_exact, TB_EITHER, .cases = 3)
{
    static const char *const controls[] = {"10", "08", "02"};
    static const uint32_t job_ns[] = {LOAD_US * 1000, PROGRAM_US * 1000, ACCESS_US * 1000};
    bool access = tb_case == 2;
    uint32_t start_to_decision_ns = 600 + (access ? 8 : 26) * 2500;
    tb_rig *rig = open_bus((tb_setup){.design = DEVICE, .allow = "write_while_busy never_written"});
    tb_do(rig, BUS_NWR, 0);
    for (uint32_t late_ns = 0; late_ns <= 50; late_ns += 50) {
        begin_write(rig, CONTROL, controls[tb_case]);
        tb_do0(rig, BUS_STOP);
        tb_do(rig, BUS_WAIT, 0, (job_ns[tb_case] - start_to_decision_ns + late_ns) * 1000);
        bool taken = start(rig, 0x74, false) && (access || (send(rig, VCOM) && send(rig, 0)));
        ck_assert_int_eq(taken, late_ns > 0);
        stop_and_rest(rig);
    }
}

TB_TEST(a_store_takes_100_ms_by_default, TB_VERILATOR)
{
    tb_rig *rig = open_bus((tb_setup){.design = "g1632_device_defaults"});
    tb_do(rig, BUS_NWR, 0);
    write_bytes(rig, VCOM, "54");
    write_bytes(rig, CONTROL, "08");
    tb_do(rig, BUS_WAIT, 99800);
    assert_reads(rig, CONTROL, "0A");
    tb_do(rig, BUS_WAIT, 200);
    assert_reads(rig, CONTROL, "02");
}

TB_TEST(access_time_follows_data_only, TB_EITHER)
{
    tb_rig *rig = open_bus((tb_setup){.design = DEVICE, .expect = "never_written"});
    begin_write(rig, VCOM, "");
    tb_do0(rig, BUS_STOP);
    ck_assert(start(rig, 0x74, true));
    receive(rig, false);
    tb_do0(rig, BUS_STOP);
    ck_assert(!start(rig, 0x74, false));
    tb_do0(rig, BUS_STOP);
    ck_assert(start(rig, 0x74, false));
}

TB_TEST(over_150_degrees_the_outputs_stay_off_until_power_on, TB_EITHER)
{
    tb_rig *rig = open_bus((tb_setup){.design = DEVICE});
    for (uint32_t degrees = 0; degrees <= 150; degrees++)
        set_and_settle(rig, BUS_TEMPERATURE, degrees);
    ck_assert_uint_eq(output(rig, GB_G1632_OUT_EN), 1);
    for (uint32_t excess = 1; excess < 128; excess += (excess + 1) / 2) {
        set_and_settle(rig, BUS_TEMPERATURE, 150 + excess);
        set_and_settle(rig, BUS_TEMPERATURE, 25);
        ck_assert_uint_eq(output(rig, GB_G1632_OUT_EN), 0);
        power_cycle(rig);
        ck_assert_uint_eq(output(rig, GB_G1632_OUT_EN), 1);
    }
}

TB_TEST(nwr_guards_the_nvm_of_a_hot_chip_too, TB_EITHER, .cases = 2)
{
    tb_rig *rig = open_bus((tb_setup){.design = DEVICE, .expect = tb_case ? "nvm_protected" : ""});
    tb_do(rig, BUS_NWR, (uint32_t)tb_case);
    write_bytes(rig, VCOM, "54");
    set_and_settle(rig, BUS_TEMPERATURE, 200);
    write_bytes(rig, CONTROL, "08");
    tb_do(rig, BUS_WAIT, PROGRAM_US);
    set_and_settle(rig, BUS_TEMPERATURE, 25);
    power_cycle(rig);
    assert_reads(rig, VCOM, tb_case ? "00" : "54");
}

TB_TEST(hot_en_turns_the_sensor_off_but_undoes_no_shutdown, TB_EITHER)
{
    tb_rig *rig = open_bus((tb_setup){.design = DEVICE, .expect = "blank"});
    write_bytes(rig, CONTROL, "42 54");
    set_and_settle(rig, BUS_TEMPERATURE, 255);
    ck_assert_uint_eq(output(rig, GB_G1632_OUT_EN), 1);
    write_bytes(rig, CONTROL, "02");
    ck_assert_uint_eq(output(rig, GB_G1632_OUT_EN), 0);
    set_and_settle(rig, BUS_TEMPERATURE, 25);
    write_bytes(rig, CONTROL, "50");
    tb_do(rig, BUS_WAIT, LOAD_US);
    assert_reads(rig, CONTROL, "42");
    ck_assert_uint_eq(output(rig, GB_G1632_OUT_EN), 0);
    tb_assert_contains(tb_report(rig), "because the chip passed 150 degrees");
}
