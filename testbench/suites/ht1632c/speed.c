/* This chip's lines of `make bench`. */
#include "suites/runner/speed.h"
#include "bus_bench.h"
#include "suites/runner/test.h"

static void rewrite(tb_rig *rig)
{
    tb_do(rig, WRITE, 0, tb_hash((uint32_t)rig->cycle, 0), 64);
}

TB_TEST(speed_of_the_device, TB_BENCHMARK)
{
    tb_rig *rig = tb_open((tb_setup){&ht1632c_bus, "ht1632c_20mhz"});
    switch_on(rig);
    tb_race_device(rig, rewrite);
}
