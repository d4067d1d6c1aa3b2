/* The drop-in modules in the benches of modules/, which watch their outputs and try their
 * parameters. A new chip needs none of these: every_way_check.c covers it. */
#include "tests/project/user.h"

static void copy_the_benches(void)
{
    passes("cp \"$ROOT\"/testbench/tests/bindings/modules/* .");
}

TB_TEST(every_module_is_clean_verilog_2005, TB_MODEL)
{
    passes("for module in \"$INSTALLED\"/share/glassbench/verilog/*.v; do\n"
           "    verilator --lint-only -Wall --timing --default-language 1364-2005 "
           "$(pkg-config --variable=verilator_flags glassbench) \"$module\"\n"
           "done");
}

/* Leaves NAME.txt and NAME.png, for comparing the simulators. */
static void run_every_chip(const char *name)
{
    passes("./sim >said; cat said; grep -E '^every_chip.*: [0-9.]+ .s: ' said | sort >%s.txt\n"
           "mv hd43160.png %s.png",
           name, name);
    ck_assert_int_eq(lines_like("every_chip\\.[a-z0-9]+ done$"), 6);
    ck_assert_int_eq(lines_like("^every_chip\\.[a-z0-9.]+: PASS, "), 10);
    ck_assert_int_eq(lines_like(": (error|warning) [^b]"), 0);
    static const char *const texts[] = {"OK  ", " +42", " +HI", " +7", " +Z"};
    for (int i = 0; i < GB_COUNT(texts); i++)
        says("^  \\|%s\\|$", texts[i]);
    says("^every_chip.ht1632c.chip: [0-9.]+ us: WRITE 0x02 = 0x5$");

    passes("./sim +finish");
    ck_assert_int_eq(lines_like(": PASS, [a-z0-9]+ after 3600 s$"), 10);
    ck_assert_int_eq(lines_like("slave: .*warning"), 0);
    says("The scan pins paused at .* raise SCAN_MS");

    static const char *const faults[][2] = {
        {"a070vw04", "t_dhd"}, {"g1632", "t_scl"},  {"hd43160", "pw_eh"}, {"ht1632c", "t_wr"},
        {"max7231", "t_cs"},   {"max7232", "t_wp"}, {"max7233", "t_cs"},  {"max7234", "t_wp"}};
    for (int i = 0; i < GB_COUNT(faults); i++) {
        const char *chip = faults[i][0], *rule = faults[i][1];
        exits(1, "./sim +bad_%s +finish", chip);
        says(": FAIL, %s after", chip);
        int failed = lines_like(": FAIL, ");
        ck_assert_int_eq(lines_like(": FAIL, %s after", chip), failed);
        ck_assert_int_eq(lines_like("^every_chip.*%s.*: [0-9.]+ .s: error %s: ", chip, rule),
                         failed);
        says("^  error %s: [0-9]+ times?, first at ", rule);
    }
}

/* The write of any_timescale.v passes, and ends at the time `end`. */
static void write_at(simulator *build, const char *timescale, const char *step, const char *end)
{
    char text[128];
    snprintf(text, sizeof text, "%s%s\n", *timescale ? "`timescale " : "", timescale);
    write_file("timescale.v", text);
    snprintf(text, sizeof text,
             build == icarus ? "timescale.v -Pany_timescale.STEP=%s"
                             : "timescale.v \"-GSTEP=64'd%s\"",
             step);
    /* Steps of whole seconds look like a forgotten `timescale, and give no verdict by themselves.
     */
    if (strcmp(end, "115 s") == 0)
        snprintf(text + strlen(text), sizeof text - strlen(text), " '-%sOPTIONS=\"partial=1\"'",
                 build == icarus ? "Pany_timescale." : "G");
    build("any_timescale", text);
    passes("./sim");
    says("^any_timescale.chip: PASS, g1632 after %s$", end);
}

/* One test, since all of its builds share Verilator's run-time library. */
TB_TEST(verilator_does_as_icarus_does, TB_MODEL)
{
    copy_the_benches();
    icarus("every_chip", "");
    run_every_chip("icarus");
    verilator("every_chip", "");
    run_every_chip("verilator");
    passes("cmp icarus.txt verilator.txt; cmp icarus.png verilator.png");

    write_at(verilator, "10ns / 1fs", "100", "115 us");
    write_at(verilator, "1s / 1s", "1", "115 s");
    write_at(verilator, "", "1000000", "115 us");
    verilator("any_timescale", "'-GOPTIONS=\"avdd=99\"'");
    exits(2, "./sim");
    says("^any_timescale.chip: error: OPTIONS: .*avdd");

    verilator("own_main", "--cc --exe --build \"$PWD/own_main.cpp\"");
    passes("./sim 1200");
    says("^SDA is 0, then 1$");
    says("PASS");
    exits(1, "./sim 1199");
    exits(1, "./sim 1199 careless");
    says("FAIL, g1632");
    passes("./sim 1200 careless");
    says("PASS");
}

TB_TEST(any_timescale_works, TB_MODEL)
{
    copy_the_benches();
    write_at(icarus, "1fs / 1fs", "1000000000", "115 us");
    write_at(icarus, "100ps / 10fs", "10000", "115 us");
    write_at(icarus, "1ns / 1ns", "1000", "115 us");
    write_at(icarus, "1us / 1us", "1", "115 us");
    write_at(icarus, "10ms / 1ms", "1", "1.15 s");
    write_at(icarus, "1s / 1s", "1", "115 s");
    write_at(icarus, "", "1", "115 s");
    says("Give the bench a .timescale");
}

static const struct {
    const char *settings[2];
    int status;
    const char *says;
} parameters[] = {
    {{"LOW=1200000000"}, 0, "PASS"},
    {{"LOW=1199999000"}, 1, "error t_low: .* 1.199999 us"},
    {{"LOW=1199999000", "WAIVE=\"t_buf, t_low\""}, 0, "waived t_low: 28 times"},
    {{"ADDRESS=160"}, 2, "NOT JUDGED"},
    {{"LOW=1199999000", "FROM_NS=1000000"}, 2, "No timing was measured from 1 ms on"},
    {{"PNG=\"absent/a.png\""}, 2, "PNG: cannot write absent/a.png"},
    {{"WAIVE=\"t_lo\""}, 2, "WAIVE: there is no rule 't_lo'"},
    {{"FONT=\"absent.txt\""}, 2, "FONT: cannot read absent.txt"},
    {{"FONT=\"expect.vh\""}, 2, "FONT: .* has no font"},
    {{"SCAN_MS=0"}, 2, "SCAN_MS is 0"},
    {{"OPTIONS=\"avdd=99\"", "PNG=\"kept.png\""}, 2, "^any_timescale.chip: error: OPTIONS: .*avdd"},
};

/* The same write, in steps of 1 us. */
TB_TEST(each_parameter_acts_or_is_refused, TB_MODEL, .cases = GB_COUNT(parameters))
{
    copy_the_benches();
    write_file("timescale.v", "`timescale 1fs / 1fs\n");
    write_file("kept.png", "an earlier picture");
    char text[256];
    gb_buffer arguments = gb_buffer_on(text, sizeof text);
    gb_append(&arguments, "timescale.v -Pany_timescale.STEP=1000000000");
    for (int i = 0; i < 2 && parameters[tb_case].settings[i]; i++)
        gb_append(&arguments, " '-Pany_timescale.%s'", parameters[tb_case].settings[i]);
    icarus("any_timescale", text);
    exits(parameters[tb_case].status, "./sim");
    says("%s", parameters[tb_case].says);
    ck_assert_str_eq(passes("cat kept.png"), "an earlier picture");
}

TB_TEST(a_font_file_reaches_the_picture_and_a_bad_one_is_refused, TB_MODEL)
{
    copy_the_benches();
    icarus("text_bench", "");
    passes("./sim; mv hd43160.png built_in.png; cp \"$ROOT/c_models/chips/hd43160/font.txt\" .\n"
           "sed -i 's/\\.SCAN_MS(1)/&, .FONT(\"font.txt\")/' text_bench.v");
    icarus("text_bench", "");
    passes("./sim; cmp hd43160.png built_in.png; sed -i '/^[.#][.# ]*$/y/.#/#./' font.txt; ./sim");
    exits(1, "cmp hd43160.png built_in.png");
    exits(2, "echo nonsense >>font.txt; ./sim");
    says("FONT: font.txt: line [0-9]+");
}
