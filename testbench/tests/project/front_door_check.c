/* Filters, missing packages, and the harness's guards against a false pass. */
#include "tests/project/user.h"

#define VERIFY "make verify CHIP=a070vw04 "

TB_TEST(a_wrong_choice_is_refused_with_the_right_ones, TB_MODEL)
{
    static const char *const refusals[][2] = {
        {"make verify CHIP=nothing", "CHIP=nothing matches nothing; the choices are: .*a070vw04"},
        {"make verify SIM=nothing", "the choices are: verilator icarus"},
        {VERIFY "TEST=nothing", "a070vw04 +verilator +showcase"},
        {VERIFY "SEED=soon", "SEED=soon is not a number"},
        {VERIFY "REPLAY=no.replay SIM=icarus", "cannot read no.replay"},
        {"make view", "Name one chip"},
        {"make -f testbench/make/build.mk checks CHECK=nothing", "the choices are: .*front_door"},
        {"make verify NO_INSTALL=1 VERILATOR=absent", "Missing packages: verilator$"},
    };
    copy_the_tree();
    bool has_apt = *passes("command -v apt-get || true");
    for (int i = 0; i < GB_COUNT(refusals); i++) {
        exits(MAKE_FAILED, "%s", refusals[i][0]);
        says("%s", refusals[i][1]);
    }
    if (has_apt)
        says("apt-get install -y --no-install-recommends verilator$");
}

TB_TEST(full_waves_have_inner_signals_and_the_manuals_replay_file_runs, TB_MODEL)
{
    copy_the_tree();
    passes(VERIFY "TEST='grb_*' SIM=icarus WAVES=full");
    says("a070vw04 +icarus +[1-9][0-9]* +0 +[1-9][0-9]+");
    passes("grep -q 'scope module inside' waves/a070vw04.full.vcd");

    passes("sed -n '/^glassbench-replay 1/,/^end/p' docs/guides/verifying.md >doc.replay\n" VERIFY
           "REPLAY=doc.replay");
    says("Checks: 2,");
}

static const char wrong_tests[] =
    "#include \"host_bench.h\"\n"
    "#include \"source_bench.h\"\n"
    "TB_TEST(wrong_no_rig, TB_BOTH) { ck_assert(tb_case == 0); }\n"
    "TB_TEST(wrong_no_operation, TB_BOTH) { open_source(\"panel_device\", NULL, NULL); }\n"
    "TB_TEST(wrong_no_finding, TB_MODEL)\n"
    "{ tb_do(open_source(NULL, \"t_h\", NULL), SOURCE_RUN, 3000); }\n"
    "TB_TEST(wrong_rule_name, TB_MODEL) { open_source(NULL, NULL, \"t_nothing\"); }\n"
    "TB_TEST(wrong_picture, TB_MODEL) { assert_picture(open_source(NULL, NULL, NULL), noise, 0); "
    "}\n"
    "TB_TEST(wrong_crash, TB_MODEL) { abort(); }\n"
    "TB_TEST(wrong_finding, TB_MODEL)\n"
    "{\n"
    "    tb_rig *rig = open_source(NULL, NULL, NULL);\n"
    "    tb_do(rig, SOURCE_PICTURE, 1);\n"
    "    tb_do(rig, SOURCE_LEAD, 1);\n"
    "    tb_do(rig, SOURCE_RUN, 3000);\n"
    "}\n";

TB_TEST(a_test_that_proves_nothing_fails, TB_MODEL)
{
    copy_the_tree();
    write_file("testbench/suites/a070vw04/wrong_test.c", wrong_tests);
    exits(MAKE_FAILED, VERIFY "TEST='wrong_*' SIM=icarus");
    says("^0%%: Checks: 7, Failures: 6, Errors: 1");
    says("the test compared no clock");
    says("should have found t_h");
    says("has a rule 't_nothing'");
    says("pixel \\(0, 0\\) is FFFFFF");
    says("error t_vpd at cycle");
    says("shrunk from 3 operations to 2: VSYNC leads by 1; run 3000 clocks");

    /* A deleted file must leave the build too. */
    exits(MAKE_FAILED,
          "rm testbench/suites/a070vw04/wrong_test.c\n" VERIFY "TEST='wrong_*' SIM=icarus");
    says("No test matches");
}

TB_TEST(a_hosts_pin_with_no_port_must_be_called_open, TB_MODEL)
{
    copy_the_tree();
    exits(MAKE_FAILED,
          "sed -i '/tb_connect_host/s/\"osc sync\"/\"osc\"/' testbench/suites/ht1632c/*.c\n"
          "make verify CHIP=ht1632c TEST=showcase SIM=verilator");
    says("has no port for the pin.*sync");
    says("^failed: ht1632c/showcase");
}

TB_TEST(a_tool_that_is_too_old_stops_the_build_before_it_starts, TB_MODEL)
{
    write_file("verilator", "#!/bin/sh\necho Verilator $PRETEND 2020-07-11 rev v4.036-114\n");
    write_file("iverilog", "#!/bin/sh\necho 'Icarus Verilog version 10.3 (stable) ()'\n");
    passes("chmod +x verilator iverilog; cp -R \"$ROOT/Makefile\" \"$ROOT/testbench\" .");
    exits(MAKE_FAILED, "PRETEND=4.038 PATH=$PWD:$PATH make verify");
    says("^verilator 4.038 is too old: glassbench needs 5.006 or later");
    says("^iverilog 10.3 is too old");
    says("micromamba create .* verilator$");
    passes("[ ! -e build ]; for PRETEND in 5.006 5.020 6.000; do\n"
           "    PRETEND=$PRETEND PATH=$PWD:$PATH testbench/make/packages.sh verilator\n"
           "done");
}

TB_TEST(the_printed_replay_command_quotes_its_file, TB_MODEL)
{
    copy_the_tree();
    write_file("it's; mine.replay", "glassbench-replay 1\nbench source_bench\ndesign panel_device\n"
                                    "clock_hz 33000000\ndo lead 1\ndo run 3000\nend\n");
    exits(MAKE_FAILED, VERIFY "SIM=icarus REPLAY=\"it's; mine.replay\" >said || status=$?\n"
                              "sed -n 's/^  replay: //p' said >again; exit $status");
    exits(MAKE_FAILED, "sh again");
    says("error t_vpd");
}
