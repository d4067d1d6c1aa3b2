/* This chip's lines of `make bench`. */
#include "suites/runner/speed.h"
#include "bus_bench.h"
#include "suites/runner/test.h"

static void rewrite(tb_rig *rig)
{
    put_text(rig, "Sixteen letters.");
}

TB_TEST(speed_of_the_device, TB_BENCHMARK)
{
    tb_rig *rig = open_bus("hd43160_device_12mhz", NULL, NULL);
    tb_race_device(rig, rewrite);
}
