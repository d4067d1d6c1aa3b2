#include "suites/runner/rigs.h"

#include "engine/bench.h"
#include "simulators/sim.h"
#include "suites/runner/coverage.h"
#include "suites/runner/run.h"
#include "suites/runner/test.h"

#include <fcntl.h>
#include <inttypes.h>
#include <unistd.h>

static uint64_t clocks_so_far;

/* Whether this is the run's first failure to ask for `name`. */
static bool claim(const char *name)
{
    char path[512];
    if (!tb_run.scratch)
        return true;
    snprintf(path, sizeof path, "%s/%s.%s.claim", tb_run.scratch, tb_run.suite, name);
    int file = open(path, O_CREAT | O_EXCL | O_WRONLY, 0600);
    return file >= 0 && close(file) == 0;
}

/* Only a test's first failing case is investigated. */
static const char *failure_stem(void)
{
    static char stem[256];
    char name[160];
    snprintf(name, sizeof name, ".%s.%s.fail", tb_run.test, tb_sim_name);
    if (!claim(name))
        return NULL;
    snprintf(stem, sizeof stem, "waves/%s%s", tb_run.suite, claim("first") ? ".fail" : name);
    return stem;
}

static void say_how_to_replay(gb_buffer *report, const tb_rig *rig, const char *path)
{
    if (rig->design_count)
        gb_append(report, "  shrunk: make verify CHIP=%s REPLAY=%s SEED=%u SIM=%s\n", tb_run.suite,
                  path, tb_run.seed, tb_sim_name);
}

static void ended(const tb_rig *rig, tb_clock_count clocks, bool passed)
{
    bool judged = !passed || tb_record_coverage(rig) || clocks.compared;
    /* Clocks count only if there was something to judge, though a shrunk replay may have less. */
    if (!rig->design_count || !((judged && rig->op_count) || tb_run.replay))
        return;
    clocks_so_far += clocks.compared + clocks.monitored;
    tb_record("clocks\t%" PRIu64 "\t%" PRIu64, clocks.compared, clocks.monitored);
}

static void fail_case(const char *report)
{
    ck_abort_msg("%s", report);
}

void tb_prepare_rigs(void)
{
    static char showcase[128], full[160];
    snprintf(showcase, sizeof showcase, "waves/%s", tb_run.suite);
    snprintf(full, sizeof full, "%s.full", showcase);
    tb_engine = (tb_context){.designs = tb_design_table,
                             .seed = tb_hash(tb_run.seed, (uint32_t)tb_case),
                             .every_clock = getenv("TB_EVERY_CLOCK") != NULL,
                             .full_waves = *tb_run.waves,
                             .say_how_to_replay = tb_run.replay ? NULL : say_how_to_replay,
                             .ended = ended,
                             .fail = fail_case};
    if (tb_run.brief)
        return;
    tb_engine.showcase_stem = showcase;
    tb_engine.every_rig_stem = strcmp(tb_run.waves, "test") == 0 ? full : NULL;
    tb_engine.failure_stem = failure_stem;
}

uint64_t tb_clocks_so_far(void)
{
    return clocks_so_far;
}
