/* What a Verilog bench can read from a drop-in as it runs, and a panel's colour widths. */
#include "tests/project/user.h"

static void copy_the_benches(void)
{
    passes("cp \"$ROOT\"/testbench/tests/bindings/benches/* .");
}

static void read_counters(simulator *build)
{
    build("counters", "");
    exits(1, "./sim");
    says("^good 0 0$");
    says("^short 1 0$");
    says("^short 2 0$");
    says("^dropped 0 1$");
    says("^filtered 1$");
}

TB_TEST(icarus_counts_findings_as_they_come, TB_MODEL)
{
    copy_the_benches();
    read_counters(icarus);
}

/* One test, since its builds share Verilator's run-time library. */
TB_TEST(verilator_counts_findings_and_frames_and_aligns_colours, TB_MODEL)
{
    copy_the_benches();
    read_counters(verilator);

    verilator("video", "");
    passes("./sim; mv video.png told.png");
    says("^frame on line 48[34]$");
    ck_assert_int_eq(lines_like("warning"), 0);
    verilator("video", "-GTOLD=0");
    passes("./sim");
    says("^  warning colour_bits: the top two bits of every colour stay low");
    passes("sed -i 's/r = 31, b = 3/r = 248, b = 24/; s/g = 33/g = 132/' video.v");
    verilator("video", "-GTOLD=0");
    passes("./sim; cmp video.png told.png");
    ck_assert_int_eq(lines_like("warning"), 0);
}

/* A few lines are enough for the warning. */
TB_TEST(low_colours_fail_a_strict_run_unless_they_are_waived, TB_MODEL)
{
    copy_the_benches();
    passes("sed -i '/panel.frames/d; s/y == 512/y == 7/; "
           "s/.PNG(\"video.png\")/.OPTIONS(\"partial=1\")/' video.v");
    icarus("video", "-Pvideo.TOLD=0 -Pvideo.STRICT=1");
    exits(1, "./sim");
    says("warning colour_bits");
    icarus("video", "-Pvideo.TOLD=0 -Pvideo.STRICT=1 '-Pvideo.WAIVE=\"colour_bits\"'");
    passes("./sim");
    says("waived colour_bits");
    icarus("video", "-Pvideo.STRICT=1");
    passes("./sim");
    ck_assert_int_eq(lines_like("colour_bits"), 0);
}
