/* The host runs ahead of the panel in a stream, which must change nothing that can be seen. */
#include "host_bench.h"

typedef struct {
    uint64_t cycle;
    char state[512];
    gb_result results[GB_MAX_RULES];
    device_glass glass;
} outcome;

static void run(const tb_bench *bench, const char *host, const tb_op *ops, int count, outcome *seen)
{
    tb_rig *rig = tb_open((tb_setup){bench, host, "panel_device", .allow = "*"});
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
    tb_bench without_streams = host_bench;
    without_streams.stream = NULL;
    run(&host_bench, host, ops, GB_COUNT(ops), &streamed);
    run(&without_streams, host, ops, GB_COUNT(ops), &single);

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
