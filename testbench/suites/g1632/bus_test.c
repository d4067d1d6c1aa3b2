/* The device on the bus, in lock-step with the model. */
#include "bus_bench.h"
#include "suites/runner/outcome.h"

#define DEVICE "g1632_device_20mhz"

static const char *const devices[] = {DEVICE, "g1632_device_27mhz"};

TB_TEST(three_bytes_hold_two_channels, TB_EITHER)
{
    tb_rig *rig = open_bus((tb_setup){.design = DEVICE});
    write_bank(rig, BANK_A, "3A 33 33");
    ck_assert_uint_eq(tb_read(rig->sockets[0], GB_G1632_OUT1), 931);
    ck_assert_uint_eq(tb_read(rig->sockets[0], GB_G1632_OUT1 + 1), 819);
    assert_reads(rig, BANK_A, "3A 33 33");
    tb_assert_state(rig, "{\"bank_a\": [931, 819, 0, ");
}

TB_TEST(bus_at_its_limits_at_any_phase, TB_EITHER, .cases = 6)
{
    tb_rig *rig = open_bus((tb_setup){.design = devices[tb_case / 3]});
    tb_do(rig, BUS_PACE, (uint32_t)tb_case % 3);
    for (uint32_t phase = 0; phase < 8; phase++) {
        const char *byte = phase % 2 ? "AA" : "54";
        tb_do(rig, BUS_WAIT, 0, phase == 1 ? 1 : 7143);
        write_bytes(rig, VCOM, byte);
        assert_reads(rig, VCOM, byte);
    }
    ck_assert_uint_gt(slowest_answer(rig), GB_NS(50));
    ck_assert_uint_le(slowest_answer(rig), GB_NS(300));
}

TB_TEST(only_the_address_that_a0_picks_is_answered, TB_EITHER, .cases = 2)
{
    tb_rig *rig = open_bus((tb_setup){.design = DEVICE});
    tb_do(rig, BUS_A0, (uint32_t)tb_case);
    for (uint32_t address = 0; address < 128; address++) {
        ck_assert_int_eq(start(rig, address, false), address == (tb_case ? 0x75 : 0x74));
        if (address % 3 == 0)
            tb_do0(rig, BUS_STOP);
    }
}

TB_TEST(traffic_for_other_devices_changes_nothing, TB_EITHER)
{
    tb_rig *rig = open_bus((tb_setup){.design = DEVICE});
    write_bytes(rig, VCOM, "80");
    tb_do(rig, BUS_START, 0x50, 0, 1);
    for (int i = 0; i < 3; i++) /* what would be a write to VCOM, after a START */
        tb_do(rig, BUS_SEND, (uint32_t[]){0xE8, 0x01, 0x22}[i], 1);
    tb_do(rig, BUS_START, 0x50, 1, 1);
    tb_do(rig, BUS_RECEIVE, 1, 0x16);
    ck_assert_uint_eq(receive(rig, false), 0xFF);
    assert_reads(rig, VCOM, "80");
    tb_assert_contains(tb_report(rig), "Other addresses were called: 0x50.");
}

TB_TEST(index_advances_survives_a_stop_and_ends_at_the_top, TB_EITHER)
{
    tb_rig *rig =
        open_bus((tb_setup){.design = DEVICE, .expect = "reserved_bits clocks_after_refusal"});
    ck_assert(start(rig, 0x74, true));
    ck_assert_uint_eq(receive(rig, false), OUT_EN);
    ck_assert_uint_eq(receive(rig, false), 0xFF); /* after a NACK the chip is silent */
    stop_and_rest(rig);
    write_bytes(rig, CONTROL, "00 54 3A 33 31");
    assert_reads(rig, VCOM, "54 3A");
    ck_assert(start(rig, 0x74, true));
    ck_assert_uint_eq(receive(rig, true), 0x33);
    ck_assert_uint_eq(receive(rig, false), 0x31);
    stop_and_rest(rig);

    write_bytes(rig, 0xFD, "FF FF FF 10 FF FF");
    assert_reads(rig, 0xFD, "00 00 00 00 00 00");
    write_bytes(rig, CONTROL, "02");
    assert_reads(rig, CONTROL, "02 54 3A 33 31");
}

TB_TEST(start_or_stop_in_mid_byte_drops_it, TB_EITHER, .cases = 2)
{
    tb_rig *rig = open_bus((tb_setup){
        .design = DEVICE, .expect = "byte_cut", .allow = "read_not_ended clocks_after_refusal"});
    write_bytes(rig, VCOM, "54");
    /* The START or STOP brings a rise of its own, so seven bits are as near as it gets. */
    for (uint32_t bits = 0; bits < 8; bits++) {
        for (int place = 0; place < 4; place++) {
            if (place == 0)
                tb_do(rig, BUS_CUT_ADDRESS, bits, 0xE8);
            else if (place == 1)
                ck_assert(start(rig, 0x74, false));
            else
                begin_write(rig, VCOM, "");
            if (place == 3)
                ck_assert(start(rig, 0x74, true));
            tb_do(rig, BUS_CUT_BYTE, bits, 0xAA);
            if (tb_case)
                stop_and_rest(rig);
        }
        assert_reads(rig, VCOM, "54");
    }
}

TB_TEST(spikes_of_50_ns_are_ignored, TB_EITHER, .cases = 2 * SPIKE_PLACES, .icarus_cases = 1)
{
    tb_rig *rig = open_bus((tb_setup){.design = devices[tb_case / SPIKE_PLACES]});
    tb_do(rig, BUS_TIME, HIGH, 1307000); /* walks the spikes through every phase of the clock */
    tb_do(rig, BUS_SPIKES, 50000, (uint32_t)tb_case % SPIKE_PLACES);
    write_bytes(rig, VCOM, "A6");
    assert_reads(rig, VCOM, "A6");
}

TB_TEST(longer_pulses_are_edges, TB_EITHER, .cases = SPIKE_PLACES)
{
    tb_rig *rig = open_bus((tb_setup){.design = DEVICE, .allow = "*"});
    tb_do(rig, BUS_SPIKES, 100000, (uint32_t)tb_case);
    ck_assert(!start(rig, 0x74, false));
    tb_do(rig, BUS_SPIKES, 0);
    write_bytes(rig, VCOM, "A6");
    tb_assert_state(rig, "\"vcom\": 83,");
}

static uint32_t random_index(void)
{
    static const uint32_t edges[] = {0x00, 0x00, 0x00, 0x01, 0x15, 0x23, 0x38, 0x44, 0xFE};
    return tb_random(2) ? edges[tb_random(GB_COUNT(edges))] : tb_random(tb_random(4) ? 0x3A : 256);
}

static void random_transfer(tb_rig *rig, uint32_t own)
{
    uint32_t address = tb_random(8) ? own : tb_random(2) ? own ^ 1 : tb_random(128);
    uint32_t kind = tb_random(8), index = random_index();
    if (kind > 0) {
        tb_do(rig, BUS_START, address, 0, 1);
        tb_do(rig, BUS_SEND, index, 1);
    }
    if (kind < 3)
        tb_do(rig, BUS_START, address, 1, 1);
    for (uint32_t left = 1 + tb_random(4); left > 0; left--, index++) {
        uint32_t byte = tb_random(256);
        if (kind < 3)
            tb_do(rig, BUS_RECEIVE, left > 1 || !tb_random(4), byte);
        else
            tb_do(rig, BUS_SEND, index == CONTROL && tb_random(2) ? (byte & 0xE7) | OUT_EN : byte,
                  1);
    }
    if (!tb_random(5))
        tb_do(rig, BUS_CUT_BYTE, tb_random(9), tb_random(256));
}

static void random_upset(tb_rig *rig, uint32_t *own)
{
    uint32_t kind = tb_random(16);
    if (kind == 0) {
        *own = 0x74 + tb_random(2);
        tb_do(rig, BUS_A0, *own & 1);
    } else if (kind < 4) {
        tb_do(rig, BUS_NWR, !tb_random(3));
    } else if (kind < 8) {
        tb_do(rig, BUS_BANK_SEL, tb_random(2));
    } else if (kind == 8) {
        tb_do(rig, BUS_TEMPERATURE, tb_random(tb_random(4) ? 151 : 256));
    } else if (kind == 9) {
        tb_do(rig, BUS_POWER, tb_random_between(10100, 12000));
    } else if (kind == 10) {
        tb_do(rig, BUS_PACE, tb_random(STANDARD_MODE));
    } else if (kind == 11) {
        tb_do(rig, BUS_SPIKES, tb_random(50001), tb_random(SPIKE_PLACES));
    } else if (kind == 12) {
        tb_do(rig, BUS_CUT_ADDRESS, tb_random(9), *own << 1 | tb_random(2));
    }
    tb_do(rig, BUS_WAIT, tb_random(2) ? tb_random(20) : 0, tb_random(50000));
}

static void random_traffic(const char *device, int transfers)
{
    tb_rig *rig = open_bus((tb_setup){
        .design = device,
        .races = true,
        .allow = "write_while_enabled write_while_busy nvm_protected reserved_bits output_range "
                 "response blank byte_cut read_not_ended clocks_after_refusal lost_data "
                 "control_bits read_while_busy power_cut bus_hung never_written"});
    uint32_t own = 0x74;
    for (int i = 0; i < transfers; i++) {
        random_transfer(rig, own);
        if (!tb_random(3))
            random_upset(rig, &own);
        if (tb_random(5))
            tb_do0(rig, BUS_STOP);
        random_upset(rig, &own);
        tb_do(rig, BUS_WAIT, tb_random(4) ? 11 : 0);
    }
}

TB_TEST(random_traffic, TB_BOTH)
{
    random_traffic(DEVICE, 10);
}

TB_TEST(random_traffic_at_length, TB_VERILATOR, .cases = 3)
{
    random_traffic(devices[tb_case / 2], tb_case < 2 ? 120 : 60);
}
