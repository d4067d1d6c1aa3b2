/* Every suite has this test, so that Icarus sees each design, whichever its other tests leave out.
 */
#include "engine/bench.h"
#include "simulators/sim.h"
#include "suites/runner/run.h"
#include "suites/runner/test.h"

enum { CLOCKS = 60 };

static void run_from_reset(const char *design)
{
    gb_error error;
    tb_sim *sim = tb_sim_open(design, 1, &error);
    ck_assert_msg(sim, "%s", error.text);
    for (uint32_t clock = 0; clock < TB_RESET_CLOCKS + CLOCKS; clock++) {
        for (int port = 0; port < sim->input_count; port++) {
            bool is_reset = strcmp(sim->ports[port].name, "rst_i") == 0;
            sim->values[port] =
                is_reset ? clock < TB_RESET_CLOCKS
                         : tb_hash(clock / 8, (uint32_t)port) & GB_BITS(0, sim->ports[port].width);
        }
        tb_sim_clock(&sim, 1, 1);
        if (clock >= TB_RESET_CLOCKS && sim->unknown_port >= 0)
            ck_abort_msg("  %s is X or Z at cycle %u, after reset (%s)",
                         sim->ports[sim->unknown_port].name, clock + 1, design);
    }
    tb_sim_close(sim);
    tb_record("design\t%s\t0", design);
    tb_record("clocks\t0\t%d", CLOCKS);
}

TB_TEST(no_design_shows_x_after_reset, TB_ICARUS)
{
    ck_assert_ptr_nonnull(tb_design_table->name);
    for (const tb_design_info *design = tb_design_table; design->name; design++)
        run_from_reset(design->name);
}
