/* Opening and closing the rig of a test. */
#include "engine/clock.h"
#include "engine/failure.h"
#include "engine/replay.h"
#include "engine/rig.h"
#include "engine/trace.h"
#include "engine/watch.h"
#include "writers/png_writer.h"

#include <limits.h>
#include <stdio.h>

static tb_rig *open_rig;

tb_rig *tb_open(tb_setup setup)
{
    tb_close_open_rig();
    tb_rig *rig = open_rig = tb_build_rig(setup);
    WHOLE(rig)->on_failure = tb_investigate;
    const char *stem = tb_engine.every_rig_stem;
    if (!stem && setup.showcase)
        stem = tb_engine.showcase_stem;
    if (stem)
        tb_trace_start(rig, (tb_trace_plan){.stem = stem, .full = tb_engine.full_waves});
    tb_power_up(rig);
    return rig;
}

static void save_picture(tb_rig *rig)
{
    char path[PATH_MAX];
    gb_error error;
    snprintf(path, sizeof path, "%s.png", tb_engine.showcase_stem);
    const tb_bench *bench = rig->setup.bench;
    gb_image picture = bench->picture ? bench->picture(rig) : gb_render(tb_model(rig));
    tb_require(write_png(path, picture, &error), "%s", error.text);
}

void tb_close(tb_rig *rig)
{
    tb_finish_rig(rig);
    tb_check_expected_findings(rig);
    if (tb_engine.ended)
        tb_engine.ended(rig, tb_clocks_of(rig), true);
    if (rig->setup.showcase && tb_engine.showcase_stem)
        save_picture(rig);
    tb_trace_stop(rig);
    tb_free_rig(rig);
    open_rig = NULL;
}

void tb_close_open_rig(void)
{
    if (open_rig)
        tb_close(open_rig);
}

void tb_run_replay(const char *path)
{
    tb_replay replay;
    gb_error error;
    if (!tb_read_replay(path, &replay, &error))
        tb_abort("%s\n", error.text);
    tb_rig *rig = tb_open(replay.setup);
    for (size_t i = 0; i < replay.count; i++)
        tb_run_op(rig, replay.ops[i]);
    /* Shrinking may have deleted what gave the expected findings. */
    rig->setup.expect = NULL;
    tb_close(rig);
    tb_free_replay(&replay);
}
