/* The host runs ahead of the panel in a stream, which must change nothing that can be seen. */
#include "engine/clock.h"
#include "engine/rig.h"
#include "host_bench.h"

#include <setjmp.h>

typedef struct {
    uint64_t cycle;
    char state[512];
    gb_result results[GB_MAX_RULES];
    device_glass glass;
} outcome;

static void run(const char *host, const tb_op *ops, int count, outcome *seen)
{
    tb_rig *rig = tb_open((tb_setup){&host_bench, host, "panel_device", .allow = "*"});
    for (int i = 0; i < count; i++)
        tb_run_op(rig, ops[i]);
    gb_model *model = tb_model(rig);
    seen->cycle = rig->cycle;
    seen->glass = *host_glass(rig);
    snprintf(seen->state, sizeof seen->state, "%s", gb_state(model));
    for (int rule = 0; rule < gb_chip_of(model)->rule_count; rule++)
        seen->results[rule] = *gb_result_of(model, rule);
    tb_do0(rig, HOST_RESET); /* or the bench would wait a frame for its last write */
    tb_close(rig);
}

TB_TEST(random_host_traffic_is_judged_alike_in_streams_and_clock_by_clock, TB_VERILATOR)
{
    static const char *const hosts[] = {"panel_host_25mhz", "panel_host_33mhz", "panel_host_40mhz"};
    const char *host = hosts[tb_random(GB_COUNT(hosts))];
    tb_op ops[40] = {{HOST_STALL, {tb_random_between(800, 4000), tb_random(400)}},
                     {HOST_RUN, {40000}}};
    for (int i = 2; i < GB_COUNT(ops); i++)
        ops[i] = tb_random(3) ? (tb_op){HOST_RUN, {tb_random(tb_random(2) ? 40 : 1500)}}
                              : (tb_op){HOST_WRITE, {tb_random_between(1, 15), tb_random(0x800)}};

    static outcome streamed, single;
    run(host, ops, GB_COUNT(ops), &streamed);
    tb_engine.every_clock = true;
    run(host, ops, GB_COUNT(ops), &single);

    ck_assert_uint_eq(streamed.cycle, single.cycle);
    ck_assert_str_eq(streamed.state, single.state);
    ck_assert_uint_ge(single.glass.count, 4000);
    ck_assert_uint_eq(streamed.glass.count, single.glass.count);
    ck_assert(!memcmp(streamed.glass.pixels, single.glass.pixels, sizeof single.glass.pixels));
    for (const gb_result *one = streamed.results, *other = single.results;
         one < streamed.results + GB_MAX_RULES && one->rule; one++, other++)
        ck_assert_msg(one->checks == other->checks && one->count == other->count &&
                          one->min == other->min && one->max == other->max &&
                          one->first == other->first && !strcmp(one->message, other->message),
                      "%s is judged otherwise", one->rule->name);
}

/* ---- Two failures in one stream ---- */

static uint64_t bench_fails_at;
static jmp_buf failed;

static void fail_on_time(tb_rig *rig)
{
    if (rig->cycle == bench_fails_at)
        tb_fail(rig, "the bench fails");
}

static bool stream_to_the_failure(tb_rig *rig, tb_stream *clocks)
{
    clocks->clock_pin = GB_A070VW04_DCLK;
    tb_stream_hosts(rig, clocks, fail_on_time);
    return true;
}

static void leave(tb_rig *rig, tb_cause cause, const char *message)
{
    (void)rig, (void)cause;
    longjmp(failed, strstr(message, "reserved_bits") ? 'm' : 'b');
}

/* The host writes to a register that the panel lacks. Returns who objected: model or bench. */
static int first_failure(uint64_t *cycle)
{
    tb_bench bench = host_bench;
    bench.rise = fail_on_time;
    bench.stream = stream_to_the_failure;
    tb_rig *rig = tb_build_rig((tb_setup){&bench, "panel_host_33mhz", "panel_device"});
    WHOLE(rig)->on_failure = leave;
    *tb_port(rig->designs[0], "reg_valid_i") = 1;
    *tb_port(rig->designs[0], "reg_address_i") = 9;
    int who = setjmp(failed);
    if (!who) {
        tb_power_up(rig);
        tb_do(rig, HOST_RUN, 5000);
    }
    *cycle = rig->cycle;
    tb_engine.ended(rig, tb_clocks_of(rig), false);
    tb_free_rig(rig);
    return who;
}

TB_TEST(the_earlier_of_two_failures_in_a_stream_is_the_one_reported, TB_VERILATOR)
{
    uint64_t finding, cycle;
    tb_engine.every_clock = true;
    ck_assert_int_eq(first_failure(&finding), 'm');
    tb_engine.every_clock = false;
    /* After the reset, a stream starts on every 512th clock. */
    uint64_t start = TB_RESET_CLOCKS + 3 + TB_LANE_CLOCKS;
    const uint64_t moments[] = {start - 1, start, start + 1, finding - 1, finding, finding + 1};
    for (int i = 0; i < GB_COUNT(moments); i++) {
        bench_fails_at = moments[i];
        bool bench_first = bench_fails_at <= finding;
        ck_assert_int_eq(first_failure(&cycle), bench_first ? 'b' : 'm');
        ck_assert_uint_eq(cycle, bench_first ? bench_fails_at : finding);
    }
}
