/* The control of the power-up runs. It passes only from a start at zero. */
#include "engine/bench.h"
#include "engine/context.h"
#include "suites/runner/test.h"

const tb_design_info tb_design_table[] = {{"unreset_counter", 0, ""}, {0}};

static void build(tb_rig *rig)
{
    *(uint64_t **)rig->state = tb_expected(tb_add_design(rig, "unreset_counter"), "count_o");
}

static void rise(tb_rig *rig)
{
    uint64_t *count = *(uint64_t **)rig->state;
    *count = rig->in_reset ? 0 : *count + 1;
}

static void run(tb_rig *rig, const uint32_t *arguments)
{
    tb_wait_clocks(rig, arguments[0]);
}

static const tb_verb verbs[] = {{"run", "run %u clocks", {1000}, .run = run}};

TB_BENCH(counter_bench, verbs, .size = sizeof(uint64_t *), .build = build, .rise = rise)

TB_TEST(counts_from_zero_after_reset, TB_VERILATOR)
{
    tb_do(tb_open((tb_setup){&counter_bench, .clock_hz = 1000000}), 0, 100);
}
