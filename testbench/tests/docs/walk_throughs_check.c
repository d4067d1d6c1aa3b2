/* The examples do what their guides say. */
#include "tests/project/user.h"

TB_TEST(the_firmware_tests_and_the_command_find_the_same, TB_MODEL)
{
    passes("cp \"$ROOT\"/docs/examples/firmware/* .; ./run.sh");
    says("^100%%: Checks: 2,");
    says("READ 0x0B = 0x4");
    passes(
        "glassbench check --chip ht1632c hurried.vcd >said || [ $? = 1 ]\n"
        "grep '^error t_wr' \"$ROOT/docs/guides/firmware.md\" >promised; grep -xFf promised said");
    /* GTKWave's own reader takes the recording too, and loses nothing of it. */
    passes("vcd2fst leds.vcd leds.fst; glassbench check --chip ht1632c leds.fst --png again.png\n"
           "cmp leds.png again.png");
}

TB_TEST(the_greeter_loses_a_letter_until_it_waits_on_either_simulator, TB_MODEL)
{
    passes("cp \"$ROOT\"/docs/examples/testbench/* .");
    icarus("bench", "");
    exits(1, "./sim");
    says("error busy");
    says("^  \\|ELLO    \\|$");

    icarus("bench", "-Pbench.CLEAR_US=3200");
    passes("./sim >said; grep -E '^(bench.lcd|  )' said | tee icarus.txt; mv lcd.png icarus.png");
    says("^  \\|HELLO   \\|$");
    verilator("bench", "-Wno-fatal -GCLEAR_US=3200");
    passes(
        "./sim >said; grep -E '^(bench.lcd|  )' said | diff icarus.txt -; cmp lcd.png icarus.png");
}

TB_TEST(the_readmes_commands_print_what_it_shows, TB_MODEL, .cases = 2)
{
    passes(
        "sed -n '/^. glassbench %s/,/^```/p' \"$ROOT/README.md\" >block; ln -s \"$ROOT/docs\" .\n"
        "sed '1d; /^```/d; /^[.]*$/d' block >shown; grep ^PASS shown",
        tb_case ? "compare" : "run");
    passes("sed -n '1s/^. //p' block | XDG_CACHE_HOME=\"$ROOT/build/checks/cache\" sh >said");
    ck_assert_str_eq(passes("sed 's/ *$//' said >trimmed; grep -vxFf trimmed shown || [ $? = 1 ]"),
                     "");
}
