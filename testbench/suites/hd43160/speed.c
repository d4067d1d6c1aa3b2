/* This chip's line of `make bench`: the display is rewritten without a pause. */
#include "suites/runner/speed.h"
#include "bus_bench.h"
#include "suites/runner/test.h"

static void rewrite(tb_rig *rig)
{
    for (int line = 0; line < 10; line++)
        put_text(rig, "Sixteen letters.");
}

TB_TEST(speed_of_the_device, TB_BENCHMARK)
{
    tb_rig *rig = open_bus("hd43160_device_12mhz", NULL, NULL);
    tb_race_bare_loop(rig, rewrite, "hd43160_device, every output compared / bare loop", 0.5);
}
