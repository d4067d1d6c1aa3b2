/* This chip's line of `make bench`: the display is rewritten without a pause. */
#include "suites/runner/speed.h"
#include "bus_bench.h"
#include "suites/runner/test.h"

static void rewrite(tb_rig *rig)
{
    for (uint32_t word = 0; word < 2000; word++)
        tb_do(rig, BUS_WRITE, word % 8, word % 15);
}

TB_TEST(speed_of_the_device, TB_BENCHMARK)
{
    tb_rig *rig = open_device(0, NULL, NULL);
    tb_race_bare_loop(rig, rewrite, "max723x_device, every output compared / bare loop", 0.5);
}
