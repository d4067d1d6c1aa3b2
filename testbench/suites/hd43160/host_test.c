/* The host, against the model and against the device. */
#include "host_bench.h"
#include "suites/runner/outcome.h"
#include "suites/runner/test.h"

#define HOST "hd43160_host_10mhz"

static void send_text(tb_rig *rig, const char *text, uint32_t poll)
{
    for (; *text; text++)
        tb_do(rig, SEND, CHARACTER, (uint8_t)*text, poll);
}

static const struct {
    const char *host, *device;
    int cycle_ns; /* the datasheet's least is 1000 */
} rates[] = {
    {"hd43160_host_1mhz", NULL, 6000},
    {HOST, DEVICE, 1300},
    {"hd43160_host_12mhz", "hd43160_device_12mhz", 1167},
    {"hd43160_host_27mhz", "hd43160_device_27mhz", 1038},
};

static void poll_through_a_clear(tb_rig *rig, int cycle_ns)
{
    send_text(rig, "old", POLL);
    tb_do(rig, SEND, INSTRUCTION, CLEAR, POLL);
    send_text(rig, "new", POLL);
    tb_assert_text(rig, "new \n");
    ck_assert_int_le(tb_result(rig, "t_cyc")->min, 1000 * cycle_ns);
}

TB_TEST(host_polls_the_model_near_the_fastest_rate, TB_EITHER, .cases = 4, .icarus_cases = 1)
{
    tb_rig *rig =
        tb_open((tb_setup){&hd43160_host_bench, rates[tb_case].host, .options = "chars=4"});
    poll_through_a_clear(rig, rates[tb_case].cycle_ns);
}

TB_TEST(host_polls_the_device_at_three_clock_rates, TB_VERILATOR, .cases = 3)
{
    tb_rig *rig = tb_open((tb_setup){&hd43160_host_bench, rates[tb_case + 1].host,
                                     rates[tb_case + 1].device, .options = "chars=4"});
    poll_through_a_clear(rig, rates[tb_case + 1].cycle_ns);
}

TB_TEST(host_waits_just_long_enough_for_the_slowest_oscillator, TB_EITHER, .cases = 6,
        .icarus_cases = 1)
{
    bool tall = tb_case % 2;
    int rate = (int[]){0, 2, 3}[tb_case / 2];
    tb_rig *rig = tb_open(
        (tb_setup){&hd43160_host_bench, rates[rate].host, rate == 3 ? rates[rate].device : NULL,
                   .options = tall ? "chars=4 font=5x11 osc_hz=200000" : "chars=4 osc_hz=130000"});
    tb_do(rig, SEND, INSTRUCTION, CLEAR, WAIT);
    send_text(rig, "abc", WAIT);
    tb_assert_text(rig, "abc \n");
    const gb_result *waits = tb_result(rig, "busy");
    ck_assert_int_le(waits->min, GB_US(tall ? 100 : 154) + GB_NS(rates[rate].cycle_ns));
    ck_assert_int_le(waits->max, GB_US(tall ? 2050 : 3154) + GB_NS(rates[rate].cycle_ns));
}

/* Each of these differs from a clear in one bit. */
TB_TEST(host_waits_long_only_after_a_clear, TB_VERILATOR, .cases = 2)
{
    tb_rig *rig =
        tb_open((tb_setup){&hd43160_host_bench, HOST, DEVICE,
                           .options = tb_case ? "font=5x11" : "font=5x7", .allow = ODD_CODES});
    for (int bit = 0; bit < 9; bit++)
        tb_do(rig, SEND, bit == 8, (CLEAR ^ 1u << bit) & 0xFF, WAIT);
    tb_do(rig, SEND, INSTRUCTION, CLEAR, WAIT);
    ck_assert_int_lt(tb_result(rig, "busy")->max, GB_US(85));
    send_text(rig, "A", WAIT);
    ck_assert_int_gt(tb_result(rig, "busy")->max, GB_MS(1));
}

TB_TEST(host_times_out_on_a_missing_module_and_carries_on, TB_EITHER, .cases = 4)
{
    int rate = tb_case > 0;
    tb_rig *rig = tb_open((tb_setup){&hd43160_host_bench, rates[rate].host,
                                     .options = tb_case == 3 ? "chars=4 font=5x11" : "chars=4"});
    const uint64_t *timeout = tb_port(rig->designs[0], "timeout_o");
    gb_time limit = rate ? GB_US(2200) : GB_MS(4);
    send_text(rig, "a", POLL);
    tb_do(rig, UNPLUG, 1);
    gb_time start = rig->now;
    send_text(rig, "b", POLL);
    ck_assert(*timeout && rig->now - start >= limit && rig->now - start < limit + GB_US(20));
    tb_do(rig, IDLE, 50);
    tb_do(rig, UNPLUG, 0);
    send_text(rig, "c", tb_case == 1 ? POLL : WAIT);
    ck_assert(!*timeout);
    tb_assert_text(rig, "ac  \n");
}

TB_TEST(host_reset_clears_a_time_out_and_any_part_of_a_cycle, TB_VERILATOR, .cases = 2)
{
    tb_rig *rig = tb_open((tb_setup){&hd43160_host_bench, HOST, DEVICE,
                                     .options = tb_case ? "chars=4 font=5x11" : "chars=4"});
    for (uint32_t clocks = 0; clocks < 30; clocks++)
        tb_do(rig, ABORT, clocks % 2 ? 0x37F : 0x280, clocks);
    tb_do(rig, UNPLUG, 1);
    tb_do(rig, ABORT, 0x3FF, 22100);
    tb_do(rig, UNPLUG, 0);
    send_text(rig, "a", WAIT);
    tb_assert_text(rig, "a   \n");
}

static uint32_t random_host_command(void)
{
    return random_command() | (tb_random(3) != 0) << 9;
}

static void random_commands(tb_rig *rig, int count)
{
    for (int i = 0; i < count; i++) {
        uint32_t command = random_host_command(), kind = tb_random(40);
        if (kind == 0)
            tb_do(rig, ABORT, command, tb_random(40));
        else if (kind < 10)
            tb_do(rig, SEND_TWO, command, random_host_command());
        else
            tb_do(rig, SEND, command >> 8 & 1, command & 0xFF, command >> 9);
        if (!tb_random(3))
            tb_do(rig, IDLE, tb_random(1u << tb_random(11)));
    }
}

TB_TEST(host_random_commands_to_the_model, TB_EITHER, .cases = 4, .icarus_cases = 1)
{
    char options[100];
    unsigned straps = tb_random(STRAP_SETTINGS);
    unsigned slowest = straps & 16 ? 200000 : 130000, fastest = straps & 16 ? 375000 : 250000;
    if (tb_case == 1)
        slowest = straps & 16 ? 375000 : 240000;
    snprintf(options, sizeof options, "%s osc_hz=%u", strap_options(straps),
             tb_random_between(slowest, fastest));
    tb_rig *rig = tb_open((tb_setup){&hd43160_host_bench, rates[tb_case].host, .options = options,
                                     .allow = ODD_CODES NO_TEXT});
    random_commands(rig, tb_case == 1 ? 80 : 20);
}

TB_TEST(host_random_commands_to_the_device, TB_BOTH, .cases = 3, .icarus_cases = 1)
{
    tb_rig *rig = tb_open((tb_setup){&hd43160_host_bench, HOST, DEVICE,
                                     .options = strap_options(tb_random(STRAP_SETTINGS)),
                                     .allow = ODD_CODES NO_TEXT});
    tb_do(rig, SEND, CHARACTER, 'A', POLL);
    random_commands(rig, tb_case ? 60 : 3);
}

TB_TEST(showcase, TB_EITHER)
{
    tb_rig *rig =
        tb_open((tb_setup){&hd43160_host_bench, "hd43160_host_12mhz", "hd43160_device_12mhz",
                           .options = "chars=40 lines=2", .showcase = true});
    tb_do(rig, SEND, INSTRUCTION, CURSOR_ON, POLL);
    send_text(rig, "glassbench HD43160AH", POLL);
    send_text(rig, "\xB6\xDE\xD7\xBD\xCD\xDE\xDD\xC1 \x7E \x5C", WAIT);
    send_text(rig, "1980", POLL);
    tb_do0(rig, SHOW_FRAME);
    tb_assert_text(rig, "glassbench HD43160AH\nｶﾞﾗｽﾍﾞﾝﾁ → ¥1980    \n");
}
