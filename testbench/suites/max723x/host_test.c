/* The host RTL: alone, against the model, and against the device RTL. */
#include "host_bench.h"
#include "suites/runner/outcome.h"

static const struct {
    int part;
    const char *design;
    int64_t write_ns; /* from one write to the next, at most */
} hosts[] = {
    /* The datasheet's floor is 4 us for parallel entry; 13.85 and 12.85 us for serial. */
    {MAX7231, "max7231_host_4mhz", 4000},  {MAX7232, "max7232_host_4mhz", 14250},
    {MAX7233, "max7233_host_4mhz", 4000},  {MAX7234, "max7234_host_4mhz", 13750},
    {MAX7233, "max7233_host_1mhz", 5000},  {MAX7234, "max7234_host_1mhz", 25000},
    {MAX7231, "max7231_host_27mhz", 4040}, {MAX7232, "max7232_host_27mhz", 14000},
};

enum { HOSTS = GB_COUNT(hosts) };

/* The first four run at the devices' clock. */
static tb_rig *open_host(int host, bool with_device, const char *allow)
{
    const part_facts *part = &parts[hosts[host].part];
    return tb_open((tb_setup){&max723x_host_bench, hosts[host].design,
                              with_device ? part->device : NULL, part->chip, .allow = allow});
}

static const part_facts *part_of(int host)
{
    return &parts[hosts[host].part];
}

TB_TEST(showcase, TB_EITHER)
{
    static const uint32_t digits[] = {0xC, 0x0, 0xD, 0xE, 7, 2, 3, 1};
    static const uint32_t annunciators[] = {AN2, 0, 0, AN1, 0, 0, 0, AN1};
    tb_rig *rig = tb_open((tb_setup){&max723x_showcase_bench, .showcase = true});
    for (uint32_t i = 0; i < 8; i++)
        tb_do(rig, SHOWCASE_WRITE, 7 - i, digits[i], annunciators[i], 0);
    for (uint32_t i = 0; i < 5; i++)
        tb_do(rig, SHOWCASE_WRITE, 4 - i, (uint32_t) "MAXIM"[i] & 63, 0, 1);
    tb_do0(rig, SHOWCASE_FRAME);
    tb_assert_text(rig, "C0DE7231\n");
    ck_assert_str_eq(gb_display_text(rig->sockets[1]->model), "MAXIM\n");
}

TB_TEST(host_meets_every_rule_near_the_fastest_rate, TB_EITHER, .cases = HOSTS)
{
    const part_facts *part = part_of(tb_case);
    tb_rig *rig = open_host(tb_case, false, NULL);
    tb_do(rig, HOST_WRITE, 0, 8);
    gb_time start = rig->now;
    for (uint32_t i = 0; i < part->digits; i++)
        tb_do(rig, HOST_WRITE, i, 0x15 + 7 * i % 40, i % 4);
    ck_assert_uint_le(rig->now - start, part->digits * GB_NS(hosts[tb_case].write_ns));
    tb_do0(rig, HOST_READY);
    ck_assert_int_eq(tb_verdict(rig), GB_PASS);
    ck_assert_uint_ge(tb_result(rig, part->serial ? "t_wll" : "t_ics")->checks, part->digits);
}

TB_TEST(host_waits_for_the_slowest_handshake, TB_EITHER, .cases = 5, .icarus_cases = 2)
{
    /* One delay serves both edges, so 3 us is harsher than any chip, whose fall takes 1 us. */
    static const uint32_t rows[][2] = {{5, 1000}, {3, 3000}, {1, 3000}, {7, 1000}, {7, 3000}};
    tb_rig *rig = open_host((int)rows[tb_case][0], false, "response");
    tb_do(rig, HOST_DELAY, rows[tb_case][1]);
    for (uint32_t i = 0; i < 5; i++) {
        tb_do(rig, HOST_WRITE, i, 1 + i);
        tb_do0(rig, HOST_READY);
        ck_assert_uint_eq(host_error(rig), 0);
    }
}

TB_TEST(host_refuses_a_digit_that_the_chip_lacks, TB_EITHER, .cases = HOSTS, .icarus_cases = PARTS)
{
    tb_rig *rig = open_host(tb_case, false, NULL);
    for (uint32_t address = 0; address < 16; address++) {
        tb_do(rig, HOST_WRITE, 15 - address, 1);
        tb_do0(rig, HOST_READY);
        ck_assert_uint_eq(host_error(rig), 15 - address >= part_of(tb_case)->digits);
    }
}

static tb_rig *open_handshake(int host)
{
    return tb_open(
        (tb_setup){&max723x_handshake_bench, hosts[host].design, .chip = part_of(host)->chip});
}

TB_TEST(host_reports_a_stuck_handshake_and_recovers, TB_EITHER, .cases = 4, .icarus_cases = 2)
{
    tb_rig *rig = open_handshake(2 * tb_case + 1);
    for (uint32_t level = 0; level < 2; level++) {
        tb_do(rig, HOST_ANSWER, level, 3);
        tb_do(rig, HOST_WRITE, 0, 1);
        tb_do0(rig, HOST_READY);
        ck_assert_uint_eq(host_error(rig), 2);
    }
    tb_do(rig, HOST_WRITE, 0, 1);
    tb_do(rig, HOST_ANSWER, 0, 0);
    tb_do0(rig, HOST_READY);
    ck_assert_uint_eq(host_error(rig), 0);
}

TB_TEST(host_waits_exactly_4_us_for_the_handshake, TB_EITHER, .cases = 2)
{
    /* The word's clocks, then 4 us, less the two synchroniser stages and the deciding edge. */
    uint32_t latest = (tb_case ? 10 * 27 + 108 : 9 * 4 + 16) - 3;
    tb_rig *rig = open_handshake(tb_case ? 7 : 3);
    for (uint32_t late = 0; late < 2; late++) {
        tb_do(rig, HOST_ANSWER, 1, 0);
        tb_do(rig, HOST_WRITE, 0, 1);
        tb_do(rig, HOST_IDLE, latest + late);
        tb_do(rig, HOST_ANSWER, 0, 0);
        tb_do0(rig, HOST_READY);
        ck_assert_uint_eq(host_error(rig), late ? 2 : 0);
    }
}

static void random_command(tb_rig *rig, const part_facts *part)
{
    uint32_t address = tb_random(tb_random(5) ? part->digits : 16), code = tb_random(64);
    tb_do(rig, HOST_WRITE, address, code, tb_random(4));
}

/* Up to a little more than one write takes. */
static uint32_t random_clocks(const tb_rig *rig, int host)
{
    return tb_random((uint32_t)(GB_NS(hosts[host].write_ns + 5000) / rig->period));
}

/* The first four cases add the device. */
TB_TEST(random_commands, TB_BOTH, .cases = PARTS + HOSTS, .icarus_cases = PARTS)
{
    int host = tb_case < PARTS ? tb_case : tb_case - PARTS;
    tb_rig *rig = open_host(host, tb_case < PARTS, "blank");
    for (int i = 0; i < (tb_case < PARTS ? 50 : 300); i++) {
        uint32_t choice = tb_random(20);
        random_command(rig, part_of(host));
        if (choice < 6)
            tb_do(rig, HOST_IDLE, random_clocks(rig, host));
        else if (choice < 12)
            tb_do0(rig, HOST_READY);
        if (choice == 0)
            tb_do0(rig, HOST_POWER);
    }
}

TB_TEST(random_host_resets_spoil_no_later_command, TB_EITHER, .cases = HOSTS, .icarus_cases = 2)
{
    const part_facts *part = part_of(tb_case);
    tb_rig *rig =
        open_host(tb_case, false,
                  part->serial ? "blank t_wp t_cws no_such_digit word_dropped" : "blank t_cs t_ds");
    for (int i = 0; i < 30; i++) {
        random_command(rig, part);
        tb_do(rig, HOST_IDLE, random_clocks(rig, tb_case));
        tb_do(rig, HOST_RESET, 1 + tb_random(3));
        random_command(rig, part);
        tb_do0(rig, HOST_READY);
    }
}

TB_TEST(random_handshakes, TB_VERILATOR, .cases = HOSTS)
{
    tb_rig *rig = open_handshake(tb_case);
    for (int i = 0; i < 400; i++) {
        random_command(rig, part_of(tb_case));
        for (uint32_t changes = tb_random(4); changes; changes--) {
            uint32_t clocks = tb_random(3) ? random_clocks(rig, tb_case) : tb_random(4);
            tb_do(rig, HOST_ANSWER, tb_random(2), clocks);
        }
        if (!tb_random(8))
            tb_do(rig, HOST_RESET, 1);
        if (!tb_random(40))
            tb_do(rig, HOST_IDLE, 600);
    }
}
