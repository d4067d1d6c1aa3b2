/* The VHDL entities under GHDL, from an installed copy. */
#include "glassbench/glassbench.h"
#include "tests/project/user.h"

#include <png.h>

static void analyse(const char *standard, const char *files)
{
    if (!*passes("command -v ghdl || true"))
        tb_skip("there is no GHDL");
    passes("cp \"$ROOT\"/testbench/tests/bindings/benches/* .\n"
           "ghdl -a --std=%s -Werror \"$(pkg-config --variable=vhdldir glassbench)\"/*.vhd %s",
           standard, files);
}

TB_TEST(every_chip_has_an_entity_that_gives_no_verdict_without_traffic, TB_MODEL)
{
    analyse("93", "");
    for (int i = 0; gb_chip_at(i); i++) {
        const char *chip = gb_chip_at(i)->name;
        exits(2, "ghdl -r --std=93 glassbench_%s --stop-time=1us", chip);
        says("^glassbench_%s: NOT JUDGED, %s after", chip, chip);
    }
}

TB_TEST(the_guide_gives_the_summary_and_picture_of_the_verilog_guide, TB_MODEL)
{
    analyse("08", "");
    passes("cp \"$ROOT\"/docs/examples/vhdl/* \"$ROOT\"/docs/examples/testbench/*.v .\n"
           "sh run.sh; mv lcd.png vhdl.png");
    icarus("bench", "");
    exits(1, "./sim >verilog.log");
    icarus("bench", "-Pbench.CLEAR_US=3200");
    passes("./sim >>verilog.log; cmp lcd.png vhdl.png\n"
           "grep -E '^(bench.lcd|  )' verilog.log >wanted\n"
           "grep -hE '^(bench.lcd|  )' mistake.log fixed.log | diff wanted -");
}

TB_TEST(a_two_way_pin_answers_late_is_pulled_up_and_can_be_fought, TB_MODEL)
{
    analyse("93", "poll.vhd");
    passes("ghdl -r --std=93 poll");
    says("write '0''0''0' 0 0$");
    says("busy 'X''1''H' 0 0$");
    says("ready 'X''0''H' 0 0$");
    says("^poll.lcd: 1.45 us: CHARACTER 0x41");
    says("^poll.lcd: PASS, hd43160 after 1\\.2[0-9]* ms$");

    exits(1, "ghdl -r --std=93 poll -gHIGH_NS=449");
    says("write .* 1 0$");
    says("ready .* 3 0$");
    exits(1, "ghdl -r --std=93 poll -gFIGHT=1");
    says("^  error contention: ");
}

TB_TEST(each_generic_acts_or_is_refused, TB_MODEL)
{
    analyse("93", "poll.vhd");
    passes("ghdl -r --std=93 poll -gCUT=1");
    says("^  warning blank: ");
    exits(1, "ghdl -r --std=93 poll -gCUT=1 -gSTRICT=1");
    exits(2, "ghdl -r --std=93 poll -gOPTIONS=chars=5");
    says("^poll.lcd: error: OPTIONS: ");
    ck_assert_int_eq(lines_like("PASS|FAIL"), 0);
    passes("ghdl -r --std=93 poll --stop-time=100us");
    says("PASS, hd43160 after (100|9[0-9.]+) us$");
}

/* No pin ever moves, and the scan pauses after 1 ms. */
TB_TEST(a_deadline_runs_until_the_simulation_ends, TB_MODEL)
{
    write_file("stuck.vhd", "library ieee; use ieee.std_logic_1164.all;\nentity stuck is end;\n"
                            "architecture test of stuck is signal cs_n : std_logic; begin\n"
                            "  cs_n <= 'Z';\n"
                            "  chip : entity work.glassbench_max7231 generic map (SCAN_MS => 1.0) "
                            "port map (cs_n => cs_n);\n"
                            "  process begin wait for 7 ms; std.env.finish; end process;\nend;\n");
    analyse("08", "stuck.vhd");
    exits(2, "ghdl -r --std=08 stuck");
    says("NOT JUDGED, max7231 after 7 ms$");
    says("select floats for 7 ms");
}

TB_TEST(a_panel_counts_frames_and_takes_narrow_colours, TB_MODEL)
{
    analyse("08", "video.vhd");
    passes("ghdl -r --std=08 video");
    says("frame on line 48[34]$");
    says("^video.panel: PASS");
    ck_assert_int_eq(lines_like("warning"), 0);
    static uint8_t rgb[480][800][3];
    png_image image = {.version = PNG_IMAGE_VERSION};
    ck_assert(png_image_begin_read_from_file(&image, "video.png"));
    ck_assert(image.width == 800 && image.height == 480);
    image.format = PNG_FORMAT_RGB;
    ck_assert(png_image_finish_read(&image, NULL, rgb, 0, NULL));
    ck_assert_mem_eq(rgb[240][400], "\xF8\x84\x18", 3);
}
