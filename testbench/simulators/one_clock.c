/* For back ends that take a clock at a time. The engine does not ask them for more. */
#include "simulators/sim.h"

#include <stdlib.h>

void tb_sim_stream(tb_sim *sim, const tb_input_stream *inputs, tb_lane *lanes, size_t clocks)
{
    (void)sim;
    (void)inputs;
    (void)lanes;
    (void)clocks;
    abort();
}

void tb_sim_spin(tb_sim *sim, uint64_t clocks)
{
    while (clocks--)
        tb_sim_clock(&sim, 1, 1);
}
