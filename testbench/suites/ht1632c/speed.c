/* This chip's line of `make bench`: the display is rewritten without a pause. */
#include "suites/runner/speed.h"
#include "bus_bench.h"
#include "suites/runner/test.h"

static void rewrite(tb_rig *rig)
{
    for (uint32_t picture = 1; picture <= 20; picture++)
        tb_do(rig, WRITE, 0, tb_hash(picture, 0), 64);
}

TB_TEST(speed_of_the_device, TB_BENCHMARK)
{
    tb_rig *rig = tb_open((tb_setup){&ht1632c_bus, "ht1632c_20mhz"});
    switch_on(rig);
    tb_race_bare_loop(rig, rewrite, "ht1632c_device, every output compared / bare loop", 0.5);
}
