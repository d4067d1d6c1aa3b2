/* The back end of programs that run models alone. */
#include "simulators/sim.h"
#include "support/text.h"

const char tb_sim_name[] = "model";
const bool tb_sim_is_slow = false;

tb_sim *tb_sim_open(const char *design, uint32_t seed, gb_error *error)
{
    (void)seed;
    gb_refuse(error, "a TB_MODEL test has no simulator for %s", design);
    return NULL;
}

void tb_sim_close(tb_sim *sim)
{
    (void)sim;
}

uint64_t tb_sim_clock(tb_sim *const *sims, int count, uint64_t most)
{
    (void)sims;
    (void)count;
    return most;
}

int main(int argc, char **argv)
{
    return tb_main(argc, argv);
}
