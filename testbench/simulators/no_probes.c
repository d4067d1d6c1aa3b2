/* For builds that keep no inner signals. */
#include "simulators/sim.h"

void tb_sim_probes(tb_sim *sim, tb_probe_fn *visit, void *user)
{
    (void)sim;
    (void)visit;
    (void)user;
}

gb_level tb_probe_level(tb_probe probe)
{
    (void)probe;
    return (gb_level){UINT64_MAX, UINT64_MAX};
}
