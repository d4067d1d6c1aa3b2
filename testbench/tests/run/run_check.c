/* glassbench run, installed, on the designs in designs/. All tests share one cache, because
 * Verilator's run-time library takes longer to compile than they do. */
#include "tests/project/user.h"

#define RUN "\"$INSTALLED/bin/glassbench\" run "
#define CACHE "export XDG_CACHE_HOME=\"$ROOT/build/checks/cache\"\n"

#define DIGIT RUN "--chip max7231 digit.v --clock clk=100kHz --clock slow_clk=10kHz --decode "
#define GAMMA RUN "--chip g1632 i2c_core.v i2c_tops.v --clock clk=400kHz --reset rst --decode "
#define PANEL RUN "--chip a070vw04 lcd_top.v --clock clk=33MHz "
#define ICARUS "--sim icarus "

static const char *const simulators[] = {ICARUS, "--sim verilator "};

static void enter(void)
{
    enter_test_folder();
    passes("cp \"$ROOT\"/testbench/tests/run/designs/* \"$ROOT/docs/examples/run/lcd_top.v\" .");
}

#define runs(status, ...) exits(status, CACHE __VA_ARGS__)

TB_TEST(a_panel_design_gets_checks_report_and_its_picture, TB_MODEL)
{
    enter();
    runs(0, PANEL "--reset '!rst_n' --json --frames 3 --png fast.png");
    says("\"frames\": 3,");
    says("lcd_top.lcd_clk");

    /* The dump of a run, which goes edge by edge and not in blocks, checks to the same end. */
    runs(0, PANEL "--reset '!rst_n' --for 17ms --png run.png >run.txt\n" PANEL
                  "--reset '!rst_n' --for 17ms --vcd run.vcd >traced.txt; cmp run.txt traced.txt\n"
                  "\"$INSTALLED/bin/glassbench\" check --chip a070vw04 run.vcd --png check.png\n"
                  "cmp run.png check.png; cmp run.png fast.png");

    runs(1, RUN "--chip a070vw04 lcd_top.v --clock clk=50MHz --reset '!rst_n'");
    says("^error t_[a-z]+: DCLK's period is 20 ns");
    runs(2, PANEL "--for 1ms");
    says("^NOT JUDGED");
    says("rst_n looks like a reset, and rests at 0. Name it with --reset '!rst_n'");

    /* By then the run has two whole frames, and partial=1 would accept less. */
    runs(2, "timeout --preserve-status -s INT 2 " PANEL
            "--reset '!rst_n' --for 1000s --set partial=1");
    says("^NOT JUDGED a070vw04");
    says("no verdict: The run was interrupted at");
}

/* The design writes back what it read, with one added. */
TB_TEST(the_chip_answers_through_an_inout, TB_MODEL, .cases = 2)
{
    enter();
    runs(0, GAMMA "%s --top with_inout --strict", simulators[tb_case]);
    says("WRITE 0x01 = 0x56");
    says("pins have been still for 200 ms");
    says("Inputs that rest at 0, for want of a --tie: pushes\\.$");
    runs(1, GAMMA "%s --top with_inout --tie pushes=1", simulators[tb_case]);
    says("^error contention");
    runs(0, GAMMA "%s --top write_only --strict", simulators[tb_case]);
    runs(1, GAMMA "%s --top write_only --tie pushes=1", simulators[tb_case]);
    says("^error contention");
}

TB_TEST(the_chip_answers_through_split_ports, TB_MODEL)
{
    static const char *const tops[] = {
        "i2c_core", "with_t", "with_odd_names --map scl=tick --map 'sda=yank?0:z' --map sda=heard"};
    enter();
    for (int i = 0; i < GB_COUNT(tops); i++) {
        runs(0, GAMMA ICARUS "--strict --for 2ms --top %s", tops[i]);
        says("WRITE 0x01 = 0x56");
        says("(sda_i|heard) reads the chip's sda");
    }
}

static const char word[] =
    "module word (input clk, rst_n, accepted_n, output reg sclk, din, write_n, output spare);\n"
    "  reg [7:0] step;\n"
    "  assign spare = 0;\n"
    "  always @(posedge clk) begin\n"
    "    step <= !rst_n ? 0 : step + (step < 60);\n"
    "    sclk <= rst_n && step < 40 && step[1];\n"
    "    din <= 0;\n"
    "    write_n <= !rst_n || step != 48;\n"
    "  end\n"
    "endmodule\n";

TB_TEST(slips_with_ports_are_named, TB_MODEL)
{
#define WORD RUN ICARUS "--chip max7232 word.v --for 1ms --clock clk=1MHz "
    enter();
    write_file("word.v", word);
    runs(0, WORD "--reset '!rst_n'");
    says("^  clk +word.sclk$");
    says("^  accepted_n +driven by the chip alone");
    says("Outputs that reach no pin, and so went unchecked: spare\\. ");
    runs(2, WORD "--reset rst_n");
    says("If rst_n is active low, the design is held in reset");
    runs(2, "sed -i 's/rst_n/go/g' word.v; " WORD "--reset go");
    says("If go is active low");
    runs(2, "sed -i 's/lcd_de/showing/g' lcd_top.v; " PANEL ICARUS "--reset '!rst_n' --for 100us");
    says("unchecked: showing\\. If one drives an absent pin, give --map PIN=PORT: de, csb");
}

TB_TEST(vhdl_runs_under_ghdl, TB_MODEL)
{
#define VHDL RUN "--chip g1632 --clock CLK=400kHz --reset '!rst_n' --for 1ms --decode "
    enter();
    if (*passes("command -v ghdl || true") == '\0')
        tb_skip("GHDL is not installed");
    runs(0, VHDL "i2c_top.vhd --param code=7 --strict");
    says("WRITE 0x01 = 0x0E");
    /* At another address nothing acknowledges, and the design hears that. */
    runs(2, VHDL "i2c_top.vhd --map a0=1");
    says("Other addresses were called: 0x74");
    runs(1, "sed \"s/then sda <= 'Z';/then sda <= '1';/\" i2c_top.vhd >pushes.vhd\n" VHDL
            "pushes.vhd");
    says("^error contention");
    runs(2, "sed 's/end process;//' i2c_top.vhd >broken.vhd\n" VHDL "broken.vhd");
    says("broken.vhd:[0-9]+:");
    runs(2, VHDL "i2c_top.vhd --param cod=7");
    says("generic.*cod");
    runs(2, VHDL "i2c_top.vhd digit.v");
    says("GHDL reads only VHDL");
}

/* A simulator that is run at all leaves a mark. */
TB_TEST(the_cache_builds_only_what_has_changed, TB_MODEL, .cases = 2)
{
#define WATCHED "export PATH=\"$PWD/tools:$PATH\"; rm -f built\n"
    const char *simulator = simulators[tb_case];
    enter();
    passes("mkdir tools; printf '#!/bin/sh\\n: >built; exec %%s \"$@\"\\n' \"$(command -v "
           "iverilog)\" >tools/iverilog\n"
           "printf '#!/bin/sh\\n: >built; exec %%s \"$@\"\\n' \"$(command -v verilator)\" "
           ">tools/verilator\n"
           "chmod +x tools/*; touch -r \"$ROOT/LICENSE\" tools/*; echo kept >kept.vcd");
    runs(0, WATCHED DIGIT "%s; test -e built; grep -q kept kept.vcd", simulator);
    says("WRITE 0 = 0x3");
    runs(0, WATCHED "touch digit.v; echo 4 >digit.hex\n" DIGIT "%s; test ! -e built", simulator);
    says("WRITE 0 = 0x5");
    runs(0, WATCHED "echo '`define INCLUDED 2' >digit.vh\n" DIGIT "%s", simulator);
    says("WRITE 0 = 0x6");

    static const char *const troubles[] = {"\\$finish", "\\$stop", "never settles", "never settles",
                                           "never moves"};
    for (int i = 0; i < GB_COUNT(troubles); i++) {
        /* Each simulator has one loop that takes seconds to give up on. */
        if (tb_case || i != 3)
            runs(2, WATCHED DIGIT "%s --tie trouble=%d", simulator, i + 1);
        says("%s", troubles[i]);
    }
    if (tb_case) {
        runs(2, WATCHED "rm digit.hex\n" DIGIT "%s", simulator);
        says("cannot find digit.hex for \\$readmem");
    }
}

TB_TEST(awkward_names_and_values_stay_text, TB_MODEL, .cases = 2)
{
    enter();
    runs(0,
         "odd='a \"$HOME'\\''s `folder'; mkdir \"$odd\"; mv digit.v \"$odd/my $odd.v\"; mv digit.* "
         "\"$odd\"\n" RUN
         "--chip max7231 \"$odd\"/*.v --clock clk=100kHz --clock slow_clk=10kHz --decode %s "
         "-D 'ADDED=(1 + 2)' --param \"PLACE=3'd5\" --param 'WORDS=$(a) \"b\" `c \\n' --json --png "
         "digit.png 2>said >report.json\n"
         "cat said; head -c 1 report.json; grep WRITE report.json",
         simulators[tb_case]);
    says("^WORDS is \\$\\(a\\) \"b\" `c \\\\n$");
    says("^\\{.*WRITE 5 = 0x6");
}

static const struct {
    const char *script, *says;
} refusals[] = {
    {"echo 'module a (input b) endmodule' >bad.v; " RUN "--chip g1632 bad.v SIM",
     "bad.v:1.*syntax error"},
    {"echo 'module a; SB_PLL40_CORE pll (); endmodule' >pll.v; " RUN "--chip g1632 pll.v SIM",
     "lacks SB_PLL40_CORE, .*--top, or add .* -f"},
    {GAMMA "SIM", "several tops: .*with_t"},
    {GAMMA "SIM --top nowhere", "nowhere"},
    {DIGIT "SIM --param PLAICE=1", "PLAICE"},
    {DIGIT "SIM --param WORD=text", "WORD"},
    {DIGIT "SIM --reset rst", "--reset: digit has no input 'rst'"},
    {RUN "--chip max7231 digit.v SIM", "as in --clock clk=25MHz"},
    {RUN "--chip g1632 digit.v --clock clk=1MHz SIM", "scl"},
    {"PATH=/nowhere " DIGIT "SIM", "is not installed"},
};

TB_TEST(a_bad_design_ends_with_its_cause, TB_MODEL, .cases = 2)
{
    enter();
    for (int i = 0; i < GB_COUNT(refusals); i++) {
        const char *script = refusals[i].script, *mark = strstr(script, "SIM");
        runs(2, "%.*s%s%s", (int)(mark - script), script, simulators[tb_case], mark + 3);
        says("%s", refusals[i].says);
    }
}

TB_TEST(a_bad_option_ends_with_its_cause, TB_MODEL)
{
    static const char *const rows[][2] = {
        {"missing.v", "cannot read missing.v"},  {".", "is a folder"},
        {"--tie trouble=8", "only 3 bits"},      {"--tie trouble=two", "takes PORT=VALUE"},
        {"--tie clk=1", "named twice"},          {"--reset trouble", "has 3 bits"},
        {"--clock trouble", "takes PORT=RATE"},  {"--clock trouble=12", "give the rate a unit"},
        {"--frames 2", "for a panel"},           {"--frames 0", "from 1 up"},
        {"--param 'A B=1'", "takes NAME=VALUE"}, {"-D 1", "takes NAME or"},
        {"--top 'a;b'", "name of a module"},     {"--png digit.v", "digit.v"}};
    enter();
    for (int i = 0; i < GB_COUNT(rows); i++) {
        runs(2, DIGIT ICARUS "%s", rows[i][0]);
        says("%s", rows[i][1]);
    }
    runs(2, DIGIT "--sim modelsim");
    says("takes verilator, icarus or ghdl");
    runs(2, RUN "--chip g1632");
    says("name the design's files");
    runs(2, "mkdir old; printf '#!/bin/sh\\necho Verilator 4.038\\n' >old/verilator; chmod +x "
            "old/*\nPATH=\"$PWD/old:$PATH\" " DIGIT);
    says("too old.*4.038");
    passes("cmp digit.v \"$ROOT/testbench/tests/run/designs/digit.v\"");
}

/* In its second run each gets ten times the clock that it was built for. */
static const struct {
    const char *chip, *words, *rate, *says, *bug;
} hosts[] = {
    {"g1632", "gamma_top.v --top gamma_top --for 1ms", "4", "READ 0x01 = 0x54", "t_scl"},
    {"hd43160",
     "--top hd43160_host --param CLK_HZ=10000000 --for 1ms --tie cmd_valid_i=1 --tie cmd_rs0_i=1 "
     "--tie cmd_data_i=0x41 --tie cmd_poll_i=1",
     "10", "'A' at 2", "pw_eh"},
    {"ht1632c",
     "--top ht1632c_host --param CLK_HZ=4000000 --for 2ms --tie cmd_valid_i=1 --tie cmd_op_i=3 "
     "--tie cmd_chips_i=1 --tie cmd_last_i=1 --tie cmd_data_i=0xF5",
     "4", "READ 0x00 = 0x5", "t_wr"},
    {"max7232",
     "--top max723x_host --param CHIP=7232 --param CLK_HZ=4000000 --for 1ms --tie cmd_valid_i=1 "
     "--tie cmd_code_i=7",
     "4", "accepted_n_i reads", "t_"},
};

TB_TEST(our_hosts_pass_and_fail_when_hurried, TB_MODEL, .cases = GB_COUNT(hosts))
{
#define HOST RUN ICARUS "--chip %s -f list %s --reset rst_i --decode --clock clk_i=%s%sMHz"
    enter();
    passes("ls \"$INSTALLED\"/share/glassbench/rtl/*.v >list");
    runs(0, HOST, hosts[tb_case].chip, hosts[tb_case].words, hosts[tb_case].rate, "");
    says("%s", hosts[tb_case].says);
    runs(1, HOST " --at 150us", hosts[tb_case].chip, hosts[tb_case].words, hosts[tb_case].rate,
         "0");
    says("^error %s", hosts[tb_case].bug);
}

TB_TEST(our_panel_host_passes_and_fails_with_a_planted_bug, TB_MODEL)
{
#define PANEL_HOST                                                                                 \
    RUN "--chip a070vw04 -f list --top a070vw04_host --clock clk_i=33MHz --reset rst_i --tie "     \
        "pixel_valid_i=1 --tie pixel_rgb_i=0x3080C0 "
    enter();
    passes("mkdir rtl; cp \"$INSTALLED\"/share/glassbench/rtl/*.v rtl; ls rtl/*.v >list");
    runs(0, PANEL_HOST);
    says("^PASS a070vw04");
    runs(1,
         "sed -i 's/assign dclk_o = !clk_i/assign dclk_o = clk_i/' rtl/a070vw04_host.v\n" PANEL_HOST
             ICARUS "--for 1ms");
    says("^error t_[hv]hd");
}
