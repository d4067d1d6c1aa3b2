/* This chip's lines of `make bench`. */
#include "suites/runner/speed.h"
#include "bus_bench.h"
#include "suites/runner/test.h"

static void rewrite(tb_rig *rig)
{
    write_bytes(rig, 0x02, "3A 33 33 30 02 F0 2C 02 A0 28 01 80 16 01 20 10 00 E0 0C 00 80");
}

TB_TEST(speed_of_the_device, TB_BENCHMARK)
{
    tb_rig *rig = open_bus((tb_setup){.design = "g1632_device_20mhz", .allow = "*"});
    tb_race_device(rig, rewrite);
}
