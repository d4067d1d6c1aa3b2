/* glassbench compare and <glassbench/lockstep.h>, from an installed copy. */
#include "tests/project/user.h"

#define COMPARE "\"$INSTALLED/bin/glassbench\" compare "
#define OURS " --reset rst_i rtl/common/*.v "
#define COUNTER "--chip max7234 word_counter.v --clock sys_clk=12MHz --reset rst "
#define VGA                                                                                        \
    "--mode '\"m\" 1 16 18 22 26 8 9 11 14 -hsync +vsync' vga.v --clock clk=1MHz --sim icarus "

TB_TEST(our_devices_pass_and_their_planted_bugs_fail, TB_MODEL, .cases = 5)
{
    static const struct {
        const char *family, *words, *bug;
        int latency;
    } rows[] = {
        {"ht1632c", "ht1632c --clock clk_i=20MHz", "device_nibble_order", 3},
        {"g1632", "g1632 --clock clk_i=20MHz", "device_data_bit_stuck", 3},
        {"hd43160", "hd43160 --clock clk_i=12MHz --tie cn_i=2 --tie curs_i=1",
         "device_busy_too_long", 2},
        {"max723x", "max7232 --clock clk_i=12MHz --param CHIP=7232",
         "device_accepts_whole_words_only", 3},
        {"a070vw04", "a070vw04 --clock clk_i=33MHz", "device_mirror", 3},
    };
    const char *family = rows[tb_case].family;
    char command[400];
    snprintf(command, sizeof command, COMPARE OURS "rtl/%s/*.v --top %s_device --chip %s", family,
             family, rows[tb_case].words);
    passes("cp -R \"$ROOT/rtl\" . && %s", command);
    says("^PASS: .* on [0-9]{6,} clocks, at a latency of %d$", rows[tb_case].latency);
    ck_assert_int_eq(lines_like("not compared"), 0);

    passes("{ read -r file; read -r edit; } <\"$ROOT/testbench/suites/%s/bugs/%s.bug\" && "
           "sed -i \"$edit\" \"$file\"",
           family, rows[tb_case].bug);
    exits(1, "%s", command);
    says("differs at cycle [0-9]+ .*: model .*, RTL ");
    says("shrunk from [0-9]+ operations? to [1-9]: ");
    passes("test -s %s_device.fail.vcd && test -s %s_device.fail.gtkw", family, family);
    exits(1, "%s --replay %s_device.fail.replay --latency %d", command, family,
          rows[tb_case].latency);
}

TB_TEST(a_part_of_a_chip_is_compared_at_one_latency, TB_MODEL)
{
    passes("cp \"$ROOT\"/docs/examples/lockstep/* . && " COMPARE COUNTER "--sim icarus");
    says("latency of 2$");
    says("^not compared: com, seg$");
    exits(1,
          "echo mine >word_counter.fail.vcd && " COMPARE COUNTER "--sim icarus --latency 3 --json");
    says("\"pin\": \"accepted_n\"");
    says("\"replay\": \"word_counter.fail2.replay\"");
    passes("grep -x mine word_counter.fail.vcd");
    exits(2, COMPARE COUNTER "--sim icarus --map accepted_n=none");
    says("nothing to compare");
    exits(2, COMPARE COUNTER "--sim icarus --for 3us");
    says("no verdict");
}

#define GLASS COMPARE COUNTER "--sim icarus "

TB_TEST(a_comparison_writes_the_files_that_check_does, TB_MODEL)
{
    passes("cp \"$ROOT\"/docs/examples/lockstep/* . && " GLASS
           "--png glass.png --pngs steps --vcd all.vcd --junit pass.xml --html pass.html --decode");
    says("--pngs wrote 7 pictures");
    says("WRITE ");
    passes("cmp glass.png \"$(ls steps/*.png | tail -n 1)\"; \"$INSTALLED/bin/glassbench\" signals "
           "all.vcd; cat pass.xml pass.html");
    says("^rtl.accepted_n +1 +[1-9]");
    says("failures=\"0\"");
    says("<h1 class=pass>PASS: word_counter equals");
    passes(GLASS "--expect glass.png");

    exits(1, GLASS "--expect steps/000001.png --png now.png --junit fail.xml --json");
    says("\"rule\": \"picture\"");
    passes("test -s now.diff.png; grep 'name=\"picture\"><failure' fail.xml");
    passes(GLASS "--expect steps/000001.png --waive picture");
    says("^  waived error picture: ");

    exits(1, GLASS "--latency 3 --html fail.html --junit fail.xml");
    passes("cat fail.html fail.xml");
    says("<h1 class=fail>");
    says(">rtl.accepted_n<");
    says("name=\"accepted_n\"><failure");
    exits(2, GLASS "--waive t_none --html fail.html");
    passes("grep 'NOT JUDGED' fail.html");
    exits(2, GLASS "--html word_counter.v");
    says("would overwrite the input");
}

TB_TEST(a_comparison_that_is_cut_short_is_no_pass, TB_MODEL)
{
    exits(2, "cp \"$ROOT\"/docs/examples/lockstep/* . && " GLASS "--for 60us");
    says("no verdict: the run ended after [0-9]+ of its");
    exits(2, GLASS "--for 60us --set partial=1 --set partial=0");
    passes(GLASS "--for 60us --set partial=1");
    says("^note: The run ended after");
    exits(1, GLASS "--for 60us --latency 3");
}

TB_TEST(the_installed_engine_runs_a_test_of_ones_own, TB_MODEL)
{
    passes("cp \"$ROOT\"/docs/examples/lockstep/* . && cc word_counter_test.c -o mine "
           "$(pkg-config --cflags --libs glassbench-lockstep check) && ./mine");
    exits(1, "sed -i \"s/4'd9/4'd8/\" word_counter.v && ./mine");
    says("accepted_n differs at cycle");
    exits(1, COMPARE COUNTER "--replay word_counter.fail.replay");
}

/* Its counters start at the first pixel, and VSYNC moves there. */
static const char vga[] =
    "module vga #(parameter LINE = 26, LINES = 14, HS = 18, VS = 9, LOW = 1, GO = 1)\n"
    "    (input clk, output reg hs, vs, de);\n"
    "  reg [7:0] x = 0, y = 0;\n"
    "  always @(posedge clk) begin\n"
    "    x <= x == LINE - 1 ? 0 : x + GO;\n"
    "    if (x == LINE - 1) y <= y == LINES - 1 ? 0 : y + 1;\n"
    "    hs <= (x >= HS && x < HS + 4) ^ LOW;\n"
    "    vs <= y >= VS && y < VS + 2;\n"
    "    de <= x < 16 && y < 8;\n"
    "  end\n"
    "endmodule\n";

TB_TEST(a_generators_difference_is_told_in_the_modes_terms, TB_MODEL)
{
    static const char *const rows[][2] = {{"LINE=27", "the line is 27 clocks, not 26"},
                                          {"LINES=15", "the frame is 15 lines, not 14"},
                                          {"HS=19", "the horizontal back porch is 3 clocks, not 4"},
                                          {"VS=10", "the vertical back porch is 2 lines, not 3"},
                                          {"LOW=0", "HSYNC is active high, not low"}};
    write_file("vga.v", vga);
    passes(COMPARE VGA);
    says("VSYNC follows HSYNC by 8 clocks");
    for (int i = 0; i < GB_COUNT(rows); i++) {
        exits(1, COMPARE VGA "--param %s", rows[i][0]);
        says("^  %s$", rows[i][1]);
    }
    exits(2, COMPARE VGA "--param GO=0");
    says("no output of vga moves");
    exits(2, COMPARE VGA "--for 100us");
    says("no whole frame");
    passes(COMPARE VGA "--map de=none");
    says("the porches went unchecked");
}

static const char gamma_chip[] =
    "module gamma #(parameter MUTE = 0) (input clk, rst, scl, inout sda);\n"
    "  wire pull;\n"
    "  assign sda = pull && !MUTE ? 1'b0 : 1'bz;\n"
    "  g1632_device #(.T_LOAD_US(5)) chip (.clk_i(clk), .rst_i(rst), .scl_i(scl), .sda_i(sda),\n"
    "      .a0_i(1'b0), .nwr_i(1'b1), .bank_sel_i(1'b0), .temperature_i(8'd25), .sda_oe(pull));\n"
    "endmodule\n";

#define GAMMA                                                                                      \
    COMPARE                                                                                        \
    "--chip g1632 gamma.v \"$ROOT\"/rtl/g1632/*.v \"$ROOT\"/rtl/common/*.v --top gamma "           \
    "--clock clk=20MHz --reset rst --set t_load_us=5 --set partial=1 --for 150us --sim %s "

TB_TEST(a_real_inout_is_compared_as_its_wire, TB_MODEL, .cases = 2)
{
    const char *simulator_name = tb_case ? "verilator" : "icarus";
    write_file("gamma.v", gamma_chip);
    passes(GAMMA, simulator_name);
    says("latency of 3$");
    exits(1, GAMMA "--param MUTE=1", simulator_name);
    says("sda differs at cycle .*: model 0, RTL 1");
}
