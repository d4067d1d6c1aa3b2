#include "suites/runner/speed.h"

#include "engine/bench.h"
#include "simulators/sim.h"
#include "suites/runner/run.h"
#include "suites/runner/test.h"

#include <math.h>
#include <time.h>

double tb_processor_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

void tb_report_speed(const char *what, double figure, double target, const char *detail)
{
    char goal[48] = "";
    if (target > 0)
        snprintf(goal, sizeof goal, "target %g%s; ", target, figure < target ? ", MISSED" : "");
    tb_record("speed\t  %-58s %6.2f  (%s%s)", what, figure, goal, detail);
}

static tb_sim *open_bare(const char *design)
{
    gb_error error;
    tb_sim *bare = tb_sim_open(design, 1, &error);
    ck_assert_msg(bare, "%s", error.text);
    for (int reset = 1; reset >= 0; reset--) {
        for (int port = 0; port < bare->input_count; port++)
            bare->values[port] = reset && strcmp(bare->ports[port].name, "rst_i") == 0;
        for (int clock = 0; clock < TB_RESET_CLOCKS; clock++)
            tb_sim_clock(&bare, 1, 1);
    }
    return bare;
}

void tb_race_bare_loop(tb_rig *rig, void (*work)(tb_rig *rig), const char *what, double target)
{
    tb_sim *bare = open_bare(rig->designs[0]->name);
    double rig_rate = 0, bare_rate = 0;
    for (int round = 0; round < TB_ROUNDS; round++) {
        uint64_t first = rig->cycle;
        double start = tb_processor_seconds();
        work(rig);
        double middle = tb_processor_seconds(), clocks = (double)(rig->cycle - first);
        tb_sim_spin(bare, rig->cycle - first);
        bare_rate = fmax(bare_rate, clocks / (tb_processor_seconds() - middle));
        rig_rate = fmax(rig_rate, clocks / (middle - start));
    }
    tb_sim_close(bare);
    char detail[80];
    snprintf(detail, sizeof detail, "%.1f of %.1f million clocks/s", rig_rate / 1e6,
             bare_rate / 1e6);
    tb_report_speed(what, rig_rate / bare_rate, target, detail);
}

static void (*rewrite_display)(tb_rig *rig);

static void refresh_once(tb_rig *rig)
{
    gb_time next = rig->now + GB_MS(10);
    rewrite_display(rig);
    tb_wait_until(rig, next);
}

static void refresh_without_pause(tb_rig *rig)
{
    for (gb_time end = rig->now + GB_MS(5); rig->now < end;)
        rewrite_display(rig);
}

void tb_race_device(tb_rig *rig, void (*rewrite)(tb_rig *rig))
{
    char what[80];
    rewrite_display = rewrite;
    snprintf(what, sizeof what, "%s_device, rewritten every 10 ms / bare loop", tb_run.suite);
    tb_race_bare_loop(rig, refresh_once, what, 0.5);
    tb_race_bare_loop(rig, refresh_without_pause, "  the same with its bus never idle", 0);
}
