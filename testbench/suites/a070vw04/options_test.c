#include "source_bench.h"

TB_TEST(data_launched_on_the_rise_suits_a_panel_that_samples_on_the_fall, TB_MODEL)
{
    tb_rig *rig = tb_open(
        (tb_setup){&source_bench, .options = "sample_edge=falling", .clock_hz = TYPICAL_HZ});
    tb_do(rig, SOURCE_WIRING, LAUNCH_ON_RISE);
    send_frames(rig, 1);
    tb_do(rig, SOURCE_RUN, 2 * TYPICAL_LINE);
    ck_assert_uint_eq(gb_a070vw04_frames(tb_model(rig)), 1);
    assert_picture(rig, noise, 0);
}
