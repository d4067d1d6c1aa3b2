/* Linked into a mutated test program. MUTANT selects the mutant, and 0 none. MOST_CLOCKS turns a
 * hang into a failure. */
#include "suites/runner/run.h"
#include "suites/runner/test.h"

#include <inttypes.h>

unsigned mutant_selected(void);
void mutant_clocked(void);

static uint64_t clocks, most_clocks;

static void record_clocks(void)
{
    tb_record("netlist_clocks\t%" PRIu64, clocks);
}

unsigned mutant_selected(void)
{
    if (!most_clocks)
        ck_assert_int_eq(atexit(record_clocks), 0);
    const char *mutant = getenv("MUTANT"), *most = getenv("MOST_CLOCKS");
    most_clocks = most ? strtoull(most, NULL, 10) : UINT64_MAX;
    return mutant ? (unsigned)strtoul(mutant, NULL, 10) : 0;
}

void mutant_clocked(void)
{
    if (++clocks > most_clocks)
        ck_abort_msg("  the test still runs after %" PRIu64 " clocks", most_clocks);
}
