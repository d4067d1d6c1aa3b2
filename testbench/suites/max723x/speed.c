/* This chip's lines of `make bench`. */
#include "suites/runner/speed.h"
#include "bus_bench.h"
#include "suites/runner/test.h"

static void rewrite(tb_rig *rig)
{
    for (uint32_t digit = 0; digit < 8; digit++)
        tb_do(rig, BUS_WRITE, digit, rig->op_count % 15);
}

TB_TEST(speed_of_the_device, TB_BENCHMARK)
{
    tb_rig *rig = open_device(0, NULL, NULL);
    tb_race_device(rig, rewrite);
}
