/* The panel's lines of `make bench`. */
#include "suites/runner/speed.h"
#include "generator_bench.h"
#include "source_bench.h"

#include <math.h>
#include <sys/resource.h>

static void generate_a_frame(tb_rig *rig)
{
    tb_do(rig, GENERATOR_RUN, TYPICAL_FRAME);
}

static long peak_kilobytes(void)
{
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return usage.ru_maxrss;
}

TB_TEST(speed_of_the_generator, TB_BENCHMARK)
{
    tb_rig *rig = tb_open(
        (tb_setup){&generator_bench, "timing_typical", .chip = "a070vw04", .clock_hz = TYPICAL_HZ});
    tb_do(rig, GENERATOR_RUN, 2 * TYPICAL_FRAME);
    tb_race_bare_loop(rig, generate_a_frame, "rgb_timing_gen with reference and panel / bare loop",
                      0.85);
    double early_peak = (double)peak_kilobytes();
    tb_do(rig, GENERATOR_RUN, 9 * (2 + TB_ROUNDS) * TYPICAL_FRAME);
    tb_report_speed("peak memory / that after ten times the frames",
                    early_peak / (double)peak_kilobytes(), 0.95, "1 is no growth");
    ck_assert_uint_eq(gb_a070vw04_frames(tb_model(rig)), 10 * (2 + TB_ROUNDS));
}

static void show_a_frame(tb_rig *rig)
{
    send_frames(rig, 1);
}

TB_TEST(speed_of_the_device, TB_BENCHMARK)
{
    tb_rig *rig = open_source("panel_device", NULL, NULL);
    tb_race_bare_loop(rig, show_a_frame, "a070vw04_device, every output compared / bare loop", 0.6);
    assert_device_drew_the_picture(rig, source_glass(rig));
}

TB_TEST(speed_of_the_model, TB_BENCHMARK)
{
    static uint64_t levels[TYPICAL_FRAME];
    timing video = {typical_mode};
    for (int clock = 0; clock < TYPICAL_FRAME; clock++)
        levels[clock] = 1u | CSB | levels_of(*next_signals(&video), 0);
    gb_model *panel = gb_create("a070vw04", NULL, NULL);
    gb_clocks frame = {GB_A070VW04_DCLK, TYPICAL_FRAME, levels, .period = 30303, .rise = 15151};
    double rate = 0;
    for (int round = 0; round < TB_ROUNDS; round++, frame.start += frame.count * frame.period) {
        double start = tb_processor_seconds();
        gb_apply_clocks(panel, &frame);
        rate = fmax(rate, TYPICAL_FRAME / (tb_processor_seconds() - start));
    }
    ck_assert_int_eq(gb_finish(panel), GB_PASS);
    assert_image(gb_render(panel), noise, 0);
    gb_destroy(panel);
    tb_report_speed("the panel model alone / real time", rate / TYPICAL_HZ, 15,
                    "at 33 MHz, every pixel new");
}
