/* g1632_host against the model and the device. */
#include "host_bench.h"
#include "suites/runner/outcome.h"

#define HOST "g1632_host_4mhz"
#define QUICK_CHIP "t_load_us=150 t_program_us=300"
#define assert_ends(rig, op, a0, wanted) ck_assert_uint_eq(run(rig, op, a0), wanted)

/* SCL falls in a transfer: nine a byte, and one for each START. */
enum { POLL_FALLS = 38, CONTROL_FALLS = 28 };

static uint32_t run(tb_rig *rig, uint32_t op, uint32_t a0)
{
    tb_do(rig, HOST_COMMAND, op, a0);
    return last_outcome(rig).status;
}

static tb_rig *open_host(const char *options, const char *allow)
{
    tb_rig *rig = tb_open((tb_setup){&g1632_host, HOST, .options = options, .allow = allow});
    tb_do(rig, HOST_WAIT, 150); /* a quick chip's power-on load */
    return rig;
}

static void assert_took(const tb_rig *rig, uint32_t least_us, uint32_t most_us)
{
    ck_assert_uint_ge(last_outcome(rig).duration, GB_US(least_us));
    ck_assert_uint_le(last_outcome(rig).duration, GB_US(most_us));
}

TB_TEST(showcase, TB_EITHER)
{
    static const uint32_t banks[2][14] = {
        {970, 858, 792, 748, 708, 660, 560, 464, 364, 316, 276, 232, 166, 54},
        {900, 770, 708, 668, 634, 598, 536, 488, 426, 390, 356, 316, 254, 124}};
    tb_rig *rig = tb_open(
        (tb_setup){&g1632_host, "g1632_host_27mhz", "g1632_device_27mhz", .showcase = true});
    tb_do(rig, HOST_SET, 0, 0, 52);
    for (uint32_t i = 0; i < 28; i += 2)
        tb_do(rig, HOST_SET, 1 + i / 2, banks[i / 14][i % 14], banks[i / 14][i % 14 + 1]);
    for (uint32_t op = OP_WRITE; op <= OP_STORE; op++)
        assert_ends(rig, op, 0, OK);
    for (int bank = 1; bank >= 0; bank--) {
        tb_do(rig, HOST_BANK_SEL, (uint32_t)bank);
        tb_do(rig, HOST_WAIT, 50);
        for (int i = 0; i < 14; i++) {
            ck_assert_uint_eq(tb_read(rig->sockets[0], GB_G1632_OUT1 + i), banks[bank][i]);
            ck_assert_int_eq(gb_g1632_code(tb_model(rig), bank, i + 1), banks[bank][i]);
        }
    }
    tb_assert_state(rig, "\"vcom\": 52, \"out_en\": true, \"nvm_writes\": 1,");
}

TB_TEST(host_runs_near_400_khz_at_4_20_and_27_mhz, TB_EITHER, .cases = 3, .icarus_cases = 1)
{
    static const char *const hosts[] = {HOST, "g1632_host_20mhz", "g1632_host_27mhz"};
    static const int64_t periods_ns[] = {2750, 2550, 2556};
    tb_rig *rig = tb_open((tb_setup){&g1632_host, hosts[tb_case], .options = QUICK_CHIP});
    tb_do(rig, HOST_SET, 1, 931, 819);
    for (uint32_t op = OP_WRITE; op <= OP_RELOAD; op++)
        assert_ends(rig, op, 0, OK);
    tb_assert_state(rig, "{\"bank_a\": [931, 819, 0, ");
    ck_assert_int_le(tb_result(rig, "t_scl")->min, GB_NS(periods_ns[tb_case]));
    ck_assert_int_le(tb_result(rig, "t_buf")->min, GB_NS(tb_case ? 5100 : 6500));
    ck_assert_int_eq(tb_verdict(rig), GB_PASS);
}

TB_TEST(host_drives_the_device, TB_EITHER)
{
    tb_rig *rig = tb_open((tb_setup){&g1632_host, "g1632_host_20mhz", "g1632_device_20mhz"});
    tb_do(rig, HOST_SET, 0, 0, 42);
    assert_ends(rig, OP_WRITE, 0, OK);
    ck_assert_uint_eq(tb_read(rig->sockets[0], GB_G1632_VCOM), 42);
}

TB_TEST(host_and_device_at_their_default_times, TB_VERILATOR)
{
    tb_rig *rig = tb_open((tb_setup){&g1632_host, "g1632_host_20mhz", "g1632_device_defaults"});
    tb_do(rig, HOST_BANK_SEL, 1);
    tb_do(rig, HOST_SET, 14, 300, 200);
    assert_ends(rig, OP_WRITE, 0, OK);
    assert_took(rig, 1300, 1600);
    assert_ends(rig, OP_VERIFY, 0, OK);
    assert_ends(rig, OP_RELOAD, 0, OK);
}

/* The host polls for 100 ms, which at its lowest clock is fewest clocks. */
TB_TEST(the_default_time_out_outlasts_a_real_store, TB_VERILATOR)
{
    tb_rig *rig = tb_open((tb_setup){&g1632_host, "g1632_host_defaults"});
    tb_do(rig, HOST_BANK_SEL, 1);
    tb_do(rig, HOST_SET, 14, 300, 200);
    assert_ends(rig, OP_WRITE, 0, OK);
    assert_ends(rig, OP_STORE, 0, OK);
    assert_took(rig, 100000, 100400);
    assert_ends(rig, OP_RELOAD, 0, OK);
    assert_ends(rig, OP_VERIFY, 0, OK);
}

TB_TEST(host_sends_every_bit_of_every_slot, TB_EITHER, .cases = 6)
{
    tb_rig *rig = open_host(QUICK_CHIP, "output_range");
    for (uint32_t slot = 0; slot < SLOTS; slot++) {
        uint32_t value = tb_hash((uint32_t)tb_case / 2, slot) ^ (tb_case % 2 ? UINT32_MAX : 0);
        tb_do(rig, HOST_SET, tb_case % 2 ? slot : 14 - slot, value >> 10 & 1023, value & 1023);
        tb_do(rig, HOST_SET, 15, ~value & 1023, value >> 22);
    }
    assert_ends(rig, OP_WRITE, 0, OK);
    ck_assert_uint_eq(last_outcome(rig).transfers, 6);
    assert_ends(rig, OP_VERIFY, 0, OK);
}

TB_TEST(host_sends_only_the_filled_slots, TB_EITHER)
{
    tb_rig *rig = open_host(QUICK_CHIP, NULL);
    for (uint32_t slot = 0; slot < SLOTS; slot++) {
        assert_ends(rig, OP_WRITE, 0, BAD_COMMAND);
        assert_ends(rig, OP_VERIFY, 0, BAD_COMMAND);
        tb_do(rig, HOST_SET, slot, 300 + slot, 400 + slot);
        assert_ends(rig, OP_WRITE, 0, OK);
        ck_assert_uint_eq(last_outcome(rig).falls,
                          POLL_FALLS + 2 * CONTROL_FALLS + (slot ? 46 : 28));
        assert_ends(rig, 6 + slot % 2, 0, BAD_COMMAND);
        assert_ends(rig, OP_CLEAR, 0, OK);
    }
}

TB_TEST(verify_finds_any_wrong_bit, TB_EITHER)
{
    tb_rig *rig = open_host(QUICK_CHIP, NULL);
    tb_do(rig, HOST_BANK_SEL, 1);
    tb_do(rig, HOST_SET, 0, 0, 0x2A);
    tb_do(rig, HOST_SET, 9, 0x2AA, 0x155);
    assert_ends(rig, OP_WRITE, 0, OK);
    for (uint32_t bit = 0; bit < 27; bit++) {
        uint32_t pair = 0xAA955 ^ 1U << bit;
        tb_do(rig, HOST_SET, 0, 0, 0x2A ^ (1U << bit >> 20));
        tb_do(rig, HOST_SET, 9, pair >> 10 & 1023, pair & 1023);
        assert_ends(rig, OP_VERIFY, 0, MISMATCH);
    }
}

/* The chip drops out as a byte begins, so that it reads as 0xFF. */
TB_TEST(verify_ignores_the_unused_bits, TB_EITHER, .cases = 2)
{
    tb_rig *rig = open_host(QUICK_CHIP, "power_cut never_written");
    tb_do(rig, HOST_SET, (uint32_t)tb_case, 1023, 1023);
    tb_do(rig, HOST_TROUBLE, SUPPLY_DIP, POLL_FALLS + 29);
    assert_ends(rig, OP_VERIFY, 0, OK);
    assert_ends(rig, OP_VERIFY, 0, MISMATCH);
}

TB_TEST(host_stores_and_reloads_with_either_busy_answer, TB_EITHER, .cases = 3)
{
    static const char *const chips[] = {"t_load_us=700 t_program_us=700",
                                        "t_load_us=700 t_program_us=700 busy_ack=none",
                                        QUICK_CHIP " t_access_us=100"};
    tb_rig *rig = open_host(chips[tb_case], NULL);
    tb_do(rig, HOST_SET, 0, 0, 42);
    assert_ends(rig, OP_WRITE, 0, OK);
    assert_ends(rig, OP_STORE, 0, OK);
    tb_do(rig, HOST_SET, 0, 0, 85);
    assert_ends(rig, OP_WRITE, 0, OK);
    assert_ends(rig, OP_RELOAD, 0, OK);
    assert_ends(rig, OP_VERIFY, 0, MISMATCH);
    tb_assert_state(rig, "\"vcom\": 42, \"out_en\": true, \"nvm_writes\": 1,");
}

TB_TEST(two_chips_share_a_bus, TB_EITHER)
{
    tb_rig *rig = tb_open((tb_setup){&g1632_two_chips, HOST, .options = QUICK_CHIP});
    tb_do(rig, HOST_WAIT, 150);
    for (uint32_t a0 = 0; a0 < 2; a0++) {
        tb_do(rig, HOST_SET, 1, 931 - a0, 819);
        assert_ends(rig, OP_WRITE, a0, OK);
    }
    assert_ends(rig, OP_VERIFY, 0, MISMATCH);
    assert_ends(rig, OP_VERIFY, 1, OK);
    ck_assert_int_eq(gb_g1632_code(tb_model(rig), 0, 1), 931);
    ck_assert_int_eq(gb_g1632_code(rig->sockets[1]->model, 0, 1), 930);
}

TB_TEST(host_reports_a_missing_chip_and_a_time_out, TB_EITHER, .cases = 2, .icarus_cases = 1)
{
    tb_rig *rig =
        open_host(tb_case ? "t_load_us=100 busy_ack=none" : "t_load_us=100", "never_written");
    assert_ends(rig, OP_RELOAD, 1, NO_CHIP);
    assert_took(rig, 900, 940);
    assert_ends(rig, OP_STORE, 0, TIMEOUT);
    assert_ends(rig, OP_RELOAD, 0, tb_case ? NO_CHIP : TIMEOUT);
}

/* Stretching one clock moves the attempts' ends across the time-out. */
TB_TEST(time_out_ends_with_the_attempt_that_passes_it, TB_VERILATOR)
{
    tb_rig *rig = open_host(QUICK_CHIP, "never_written");
    assert_ends(rig, OP_RELOAD, 0, OK);
    for (uint32_t clocks = 0; clocks <= 120; clocks++) {
        tb_do(rig, HOST_TROUBLE, SCL_HELD, 3, clocks / 4, clocks % 4);
        assert_ends(rig, OP_STORE, 1, NO_CHIP);
        assert_took(rig, 900, 940);
    }
}

TB_TEST(host_tries_a_refused_byte_again, TB_VERILATOR)
{
    tb_rig *rig = open_host(QUICK_CHIP, "power_cut");
    /* Once in each of the 18 bytes: a poll, a control byte, a burst of two slots, and another. */
    for (uint32_t byte = 0; byte < 18; byte++) {
        uint32_t fall = 9 * byte + 6;
        tb_do(rig, HOST_SET, 2, 300 + fall, 500 + fall);
        tb_do(rig, HOST_SET, 3, 400 + fall, 600 + fall);
        tb_do(rig, HOST_TROUBLE, SUPPLY_DIP, fall);
        assert_ends(rig, OP_WRITE, 0, OK);
        ck_assert_uint_eq(last_outcome(rig).transfers, 5);
    }
}

TB_TEST(host_waits_for_a_stretched_clock_but_not_for_ever, TB_EITHER, .cases = 2)
{
    tb_rig *rig = open_host(QUICK_CHIP,
                            tb_case ? "t_su_dat t_hd_dat byte_cut never_written" : "never_written");
    tb_do(rig, HOST_TROUBLE, SCL_HELD, 13, tb_case ? 32 : 30);
    assert_ends(rig, OP_RELOAD, 0, tb_case ? STUCK_BUS : OK);
    assert_ends(rig, OP_RELOAD, 0, OK);
}

TB_TEST(host_reports_a_stuck_bus, TB_EITHER, .cases = 8, .icarus_cases = 1)
{
    /* In clocks at 4 MHz: SCL's low and high times, and T_STUCK_US. */
    enum { LOW = 6, HIGH = 5, STUCK = 120 };
    static const struct {
        host_trouble line;
        uint32_t from_fall, last_fall, clocks_after_it;
    } rows[] = {
        {SDA_HELD, 0, 9, LOW + HIGH + STUCK},   /* nine clocks do not free it */
        {SCL_HELD, 0, 1, LOW + STUCK},          /* the first of them never rises */
        {SDA_HELD, 4, 5, LOW + HIGH},           /* at the address's next 1 */
        {SDA_HELD, 10, 19, LOW + HIGH},         /* at the repeated START, as the index is 0 */
        {SDA_HELD, 29, 37, LOW + HIGH},         /* at the NACK */
        {SDA_HELD, 38, 38, LOW + HIGH + STUCK}, /* after the STOP */
        {SCL_HELD, 38, 38, LOW + STUCK},        /* before it */
        {SDA_HELD, 66, 66, LOW + HIGH + STUCK}, /* with nWR low */
    };
    tb_rig *rig = open_host(QUICK_CHIP, "*");
    tb_do(rig, HOST_TROUBLE, rows[tb_case].line, rows[tb_case].from_fall, 200);
    assert_ends(rig, OP_STORE, 0, STUCK_BUS);
    ck_assert_uint_eq(last_outcome(rig).falls, rows[tb_case].last_fall);
    ck_assert_uint_eq(rig->cycle - last_outcome(rig).last_fall, rows[tb_case].clocks_after_it + 1);
    if (tb_case == 0)
        assert_took(rig, 30 + 24 + 30, 86);
    tb_do(rig, HOST_WAIT, 200);
    assert_ends(rig, OP_RELOAD, 0, OK);
}

TB_TEST(host_frees_a_chip_that_its_reset_left_in_mid_byte, TB_EITHER, .cases = 3)
{
    tb_rig *rig = open_host(QUICK_CHIP, "*");
    tb_do(rig, HOST_SET, 0, 0, 0);
    tb_do(rig, HOST_TROUBLE, HOST_RESET, POLL_FALLS + 29 + 3 * (uint32_t)tb_case);
    assert_ends(rig, OP_VERIFY, 0, UNDECIDED);
    tb_do(rig, HOST_WAIT, 5);
    ck_assert_uint_eq(tb_read(rig->sockets[0], GB_G1632_SDA), 0);
    assert_ends(rig, OP_WRITE, 0, BAD_COMMAND);
    tb_do(rig, HOST_SET, 0, 0, 42);
    assert_ends(rig, OP_WRITE, 0, OK);
    ck_assert_uint_eq(last_outcome(rig).falls,
                      8 - 3 * (uint32_t)tb_case + POLL_FALLS + 3 * CONTROL_FALLS);
}

TB_TEST(host_gives_up_to_nine_clocks_to_free_sda, TB_EITHER)
{
    tb_rig *rig = open_host(QUICK_CHIP, "*");
    tb_do(rig, HOST_SET, 0, 0, 0);
    tb_do(rig, HOST_TROUBLE, SDA_HELD, 0, 55);
    assert_ends(rig, OP_VERIFY, 0, OK);
    ck_assert_uint_eq(last_outcome(rig).falls, 9 + 2 * POLL_FALLS);
}

TB_TEST(host_tries_to_free_the_bus_only_once, TB_EITHER)
{
    tb_rig *rig = open_host(QUICK_CHIP, "*");
    for (uint32_t pulses = 1; pulses <= 8; pulses++) {
        /* SDA lets go within that pulse, and SCL sticks just after it. */
        tb_do(rig, HOST_TROUBLE, SDA_HELD, 0, 30 + pulses * 11 / 4);
        tb_do(rig, HOST_TROUBLE, SCL_HELD, pulses, 100, 14);
        assert_ends(rig, OP_RELOAD, 0, STUCK_BUS);
        ck_assert_uint_eq(last_outcome(rig).falls, pulses);
        tb_do(rig, HOST_WAIT, 100);
    }
    assert_ends(rig, OP_RELOAD, 0, OK);
}

/* A missing chip costs a time-out, which only the first host has short. */
static void random_commands(tb_rig *rig, int count, bool misaddress)
{
    uint32_t a0 = 0;
    for (int i = 0; i < count; i++) {
        for (uint32_t sets = 1 + tb_random(3); sets > 0; sets--)
            tb_do(rig, HOST_SET, tb_random(16), tb_random(1024), tb_random(1024));
        if (!tb_random(4))
            tb_do(rig, HOST_A0, a0 = tb_random(2));
        if (!tb_random(4))
            tb_do(rig, HOST_WAIT, tb_random(12));
        if (i > 0 && tb_random(2))
            tb_do(rig, HOST_TROUBLE, (uint32_t[]){SUPPLY_DIP, SCL_HELD, POWER_CUT}[tb_random(3)],
                  tb_random_between(1, 150), tb_random(30));
        uint32_t op = i == 0 ? OP_WRITE : tb_random(3) ? tb_random_between(2, 5) : tb_random(8);
        tb_do(rig, HOST_COMMAND, op, misaddress && i > 0 && !tb_random(12) ? !a0 : a0);
    }
}

/* The tables are random, and the supply is cut. */
#define CARELESS "output_range blank never_written power_cut"

TB_TEST(random_commands, TB_BOTH)
{
    tb_rig *rig = open_host(QUICK_CHIP, CARELESS);
    tb_do(rig, HOST_SET, tb_random_between(1, 14), tb_random(1024), tb_random(1024));
    random_commands(rig, 6, true);
}

TB_TEST(random_commands_at_length, TB_VERILATOR, .cases = 3)
{
    static const char *const chips[] = {QUICK_CHIP, QUICK_CHIP " busy_ack=none t_access_us=60"};
    tb_setup with_device = {&g1632_host, "g1632_host_27mhz", "g1632_device_27mhz",
                            .allow = CARELESS, .races = true};
    tb_rig *rig = tb_case < 2 ? open_host(chips[tb_case], with_device.allow) : tb_open(with_device);
    tb_do(rig, HOST_SET, 0, 0, 0);
    random_commands(rig, tb_case < 2 ? 60 : 8, tb_case < 2);
}
