/* A bench that fails while its host runs ahead of the chip, which may have failed already. */
#include "engine/clock.h"
#include "engine/rig.h"
#include "glassbench/a070vw04.h"
#include "suites/runner/test.h"

#include <setjmp.h>

enum { MODEL = 1, BENCH };

static uint64_t bench_fails_at;
static jmp_buf failed;

/* The host writes to a register that the panel lacks. */
static void build(tb_rig *rig)
{
    tb_design *host = tb_add_design(rig, "panel_host_33mhz");
    tb_socket *panel = tb_add_chip(rig, "a070vw04", NULL);
    tb_read_at_the_fall(host);
    tb_connect_host(panel, host, 0, NULL);
    tb_attach_clocked_device(panel, tb_add_design(rig, "panel_device"), GB_A070VW04_DCLK);
    *tb_port(host, "reg_valid_i") = 1;
    *tb_port(host, "reg_address_i") = 9;
}

static void rise(tb_rig *rig)
{
    if (rig->cycle == bench_fails_at)
        tb_fail(rig, "the bench fails");
}

static bool stream(tb_rig *rig, tb_stream *clocks)
{
    clocks->clock_pin = GB_A070VW04_DCLK;
    tb_stream_hosts(rig, clocks, rise);
    return true;
}

static const tb_verb verbs[] = {{"run", "run %u clocks", {UINT32_MAX}, tb_pass_clocks}};
static const tb_bench bench = {"two_failures", .verbs = verbs, .verb_count = GB_COUNT(verbs),
                               .build = build, .rise = rise,   .stream = stream};

static void leave(tb_rig *rig, tb_cause cause, const char *message)
{
    (void)rig;
    (void)cause;
    longjmp(failed, strstr(message, "reserved_bits") ? MODEL : BENCH);
}

/* Returns who objected, and on which cycle. */
static int first_failure(uint64_t *cycle)
{
    tb_rig *rig = tb_build_rig((tb_setup){&bench});
    WHOLE(rig)->on_failure = leave;
    int who = setjmp(failed);
    if (!who) {
        tb_power_up(rig);
        tb_do(rig, 0, 5000);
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
    ck_assert_int_eq(first_failure(&finding), MODEL);
    tb_engine.every_clock = false;
    uint64_t second_stream = TB_RESET_CLOCKS + 3 + TB_LANE_CLOCKS;
    const uint64_t moments[] = {second_stream - 1, second_stream, second_stream + 1,
                                finding - 1,       finding,       finding + 1};
    for (int i = 0; i < GB_COUNT(moments); i++) {
        bench_fails_at = moments[i];
        bool bench_first = bench_fails_at <= finding;
        ck_assert_int_eq(first_failure(&cycle), bench_first ? BENCH : MODEL);
        ck_assert_uint_eq(cycle, bench_first ? bench_fails_at : finding);
    }
}
