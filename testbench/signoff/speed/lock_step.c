/* How fast the lock-step loop runs, beside the bare Verilator loop on the same RTL. It borrows the
 * test runner for its rig, but is no part of any test run. */
#include "simulators/sim.h"
#include "suites/a070vw04/generator_bench.h"

#include <sys/resource.h>
#include <time.h>

enum { ROUNDS = 30, FRAMES = 2, CLOCKS = FRAMES * TYPICAL_FRAME };
static const double target_ratio = 0.4;

/* Processor time, and the best of several rounds, so that a busy machine matters little. */
static double seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static void keep_best(double *clocks_per_second, double start)
{
    double rate = CLOCKS / (seconds() - start);
    *clocks_per_second = rate > *clocks_per_second ? rate : *clocks_per_second;
}

static long peak_kilobytes(void)
{
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return usage.ru_maxrss;
}

static uint32_t frame_of_levels[TYPICAL_FRAME];

static void draw_levels(void)
{
    for (uint32_t clock = 0; clock < TYPICAL_FRAME; clock++) {
        gb_rgb_signals now;
        gb_rgb_timing(&typical_mode, clock, 1, &now);
        frame_of_levels[clock] = 1u | levels_of(now, 0);
    }
}

static void run_model(gb_model *panel, gb_time *now)
{
    for (int frame = 0; frame < FRAMES; frame++) {
        for (int clock = 0; clock < TYPICAL_FRAME; clock++) {
            gb_apply(panel, *now += 15151, (gb_level){frame_of_levels[clock], 0});
            gb_apply(panel, *now += 15152, (gb_level){frame_of_levels[clock] | DCLK, 0});
        }
    }
}

TB_TEST(lock_step, TB_VERILATOR)
{
    gb_error error;
    tb_sim *bare = tb_sim_open("timing_typical", 1, &error);
    bare->values[0] = 1;
    tb_sim_clock(&bare, 1);
    bare->values[0] = 0;
    tb_sim_clock(&bare, 1);
    tb_rig *rig = tb_open(
        (tb_setup){&generator_bench, "timing_typical", .chip = "a070vw04", .clock_hz = TYPICAL_HZ});
    gb_model *panel = gb_create("a070vw04", NULL, NULL);
    draw_levels();

    double bare_rate = 0, lock_step_rate = 0, model_rate = 0;
    long early_peak = 0;
    gb_time now = 0;
    for (int round = 0; round < ROUNDS; round++) {
        double start = seconds();
        tb_sim_spin(bare, CLOCKS);
        keep_best(&bare_rate, start);
        start = seconds();
        tb_do(rig, GENERATOR_RUN, CLOCKS);
        keep_best(&lock_step_rate, start);
        start = seconds();
        run_model(panel, &now);
        keep_best(&model_rate, start);
        early_peak = round ? early_peak : peak_kilobytes();
    }
    double ratio = lock_step_rate / bare_rate;
    double growth = (double)peak_kilobytes() / (double)early_peak;

    printf("Lock-step, on rgb_timing_gen at 1056 x 505\n");
    printf("  bare Verilator loop             %6.1f million clocks/s\n", bare_rate / 1e6);
    printf("  with reference and panel model  %6.1f million clocks/s, %.2f of bare (target %.1f)\n",
           lock_step_rate / 1e6, ratio, target_ratio);
    printf("  the panel model alone           %6.1f million clocks/s, %.1f x real time at 33 MHz\n",
           model_rate / 1e6, model_rate / TYPICAL_HZ);
    printf("  peak memory after %d frames      %6.2f x that after %d (target 1.05)\n",
           ROUNDS * FRAMES, growth, FRAMES);
    fflush(stdout);
    ck_assert_int_eq(gb_finish(panel), GB_PASS);
    ck_assert_uint_eq(gb_a070vw04_frames(tb_model(rig)), ROUNDS * FRAMES);
    ck_assert_msg(ratio >= target_ratio && growth <= 1.05, "a target is missed");
}
