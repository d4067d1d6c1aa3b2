/* The two promises: what was written for release 0.1.0 keeps working, and what was stored with it
 * keeps opening. The files in released/ are that release's, so they never change; today's project
 * may have more than they name, but never less. */
#include "tests/project/user.h"

#include <glob.h>

#define RELEASED "testbench/tests/promises/released"
#define TODAYS_LIBRARIES "$(pkg-config --libs glassbench glassbench-vcd) -lm"

/* The script prints every line of the released file, and perhaps others. */
static void assert_keeps_lines(const char *released, const char *script)
{
    const char *lost = passes("{ %s; } >today; [ -s \"$ROOT/" RELEASED "/%s\" ]\n"
                              "grep -vxFf today \"$ROOT/" RELEASED "/%s\" || [ $? = 1 ]",
                              script, released, released);
    ck_assert_msg(!*lost, "these lines of %s no longer hold:\n%.3000s", released, lost);
}

/* Every key is still there, with a value of the same type. An array's first item stands for all. */
static void assert_keeps_keys(const char *path, json_t *released, json_t *today)
{
    ck_assert_msg(today, "the key %s is gone", path);
    ck_assert_msg(json_typeof(released) == json_typeof(today) || json_is_null(released) ||
                      (json_is_number(released) && json_is_number(today)) ||
                      (json_is_boolean(released) && json_is_boolean(today)),
                  "%s has another type", path);
    char inner[256];
    const char *key;
    json_t *value;
    json_object_foreach(released, key, value)
    {
        snprintf(inner, sizeof inner, "%s.%s", path, key);
        assert_keeps_keys(inner, value, json_object_get(today, key));
    }
    if (json_array_size(released))
        assert_keeps_keys(path, json_array_get(released, 0), json_array_get(today, 0));
}

static void assert_keeps_json(const char *released, int status, const char *script)
{
    char path[4096];
    json_t *today = shell_json(status, script);
    snprintf(path, sizeof path, "%s/" RELEASED "/%s", getenv("ROOT"), released);
    json_t *old = json_load_file(path, 0, NULL);
    ck_assert_ptr_nonnull(old);
    assert_keeps_keys(released, old, today);
    json_decref(old);
}

/* Leaves leds.vcd, states.json and descriptors.txt. */
static void run_the_program(const char *headers)
{
    passes("cc -O1 -std=c11 -Wall -Werror -I\"%s/include\" \"$ROOT/" RELEASED
           "/program.c\" " TODAYS_LIBRARIES "\n"
           "./a.out \"$ROOT/" RELEASED "\" >descriptors.txt || { cat descriptors.txt; false; }",
           headers);
}

/* Built on the old headers it stands for an old binary, and on today's for old source. */
TB_TEST(a_released_program_runs_and_reads_its_fonts_and_nvm_image, TB_MODEL, .cases = 2)
{
    run_the_program(tb_case ? "$INSTALLED" : "$ROOT/" RELEASED);
    assert_keeps_lines("descriptors.txt", "cat descriptors.txt");
    assert_keeps_json("states.json", 0, "cat states.json");
    passes("readelf -d a.out");
    says("NEEDED.*libglassbench\\.so\\.0]");
    says("NEEDED.*libglassbench-vcd\\.so\\.0]");

    passes("nm -u a.out >called; sed -n 's/^GB_API[^(]*[ *]\\(gb_[a-z0-9_]*\\)(.*/\\1/p' "
           "\"$ROOT\"/" RELEASED "/include/*/*.h |\n"
           "while read -r name; do grep -w $name called || echo $name is never called; done");
    says("U gb_create$");
    ck_assert_int_eq(lines_like("never called"), 0);
}

TB_TEST(numbers_and_layouts_are_as_released, TB_MODEL)
{
    passes("cc -I\"$ROOT/" RELEASED "/include\" \"$ROOT/" RELEASED "/numbers.c\"; ./a.out >old\n"
           "cc -I\"$INSTALLED/include\" \"$ROOT/" RELEASED
           "/numbers.c\"; ./a.out | diff old -; cat old");
    says("^GB_HT1632C_DATA is 4$");
}

TB_TEST(released_benches_build_and_pass, TB_MODEL)
{
    static const char rtl[] = "-y \"$(pkg-config --variable=rtldir glassbench)\"";
    passes("cp \"$ROOT\"/" RELEASED "/*.v .");
    icarus("bench", rtl);
    passes("./sim; [ -s bench.png ]");
    says("^bench.chip: PASS, ht1632c after");
    says("WRITE 0x00 = 0xF$");

    /* Icarus runs it for the defaults, and idle chips give no verdict. Verilator checks widths. */
    icarus("ports", rtl);
    exits(2, "./sim");
    ck_assert_int_eq(lines_like("a default changed"), 0);
    ck_assert_int_eq(lines_like(": NOT JUDGED"), 16);
    /* The bench ties every input, which leaves a RAM's loop with nothing to do. */
    passes("verilator --lint-only --timing -Wall -Wno-PINMISSING -Wno-TIMESCALEMOD "
           "-Wno-UNUSED -Wwarn-UNUSEDSIGNAL -Wwarn-UNUSEDPARAM -Wwarn-UNUSEDGENVAR "
           "$(pkg-config --variable=verilator_flags glassbench) %s ports.v",
           rtl);
    passes("ls \"$(pkg-config --variable=verilogdir glassbench)/glassbench_core.v\"");
}

#define CHECK "check --chip ht1632c "
#define HASTY CHECK "leds.vcd --timescale 0.4ps "
#define FONT "\"$ROOT/" RELEASED "/"

static const struct {
    const char *arguments;
    int status;
    const char *says;
} commands[] = {
    {"--help", 0, "usage"},
    {"--version", 0, "[0-9]+\\.[0-9]+"},
    {"chips", 0, "max7234"},
    {"chips ht1632c", 0, "t_wr"},
    {"signals leds.vcd", 0, "ht1632c.wr_n"},
    {CHECK "leds.vcd --png a.png --vcd a.vcd --decode && ls a.png a.vcd a.gtkw", 0,
     "WRITE 0x00 = 0xF"},
    {CHECK "- --map wr_n=ht1632c.wr_n --map=rd_n=1 --set osc_hz=250000 --from 1ns <leds.vcd", 0,
     "^PASS"},
    {CHECK "leds.vcd --sample-rate 100MHz --deglitch 20ns", 0, "^PASS"},
    {HASTY, 1, "^FAIL"},
    {HASTY "--waive t_wr", 0, "t_wr"},
    {HASTY "--resolution 101ns", 0, "warning t_wr"},
    {CHECK "leds.vcd --map cs_n=1", 2, "."},
    {CHECK "absent.vcd", 2, "absent.vcd"},
    {CHECK "leds.vcd --no-such-flag", 2, "no-such-flag"},
    {CHECK "leds.vcd --font " FONT "hd43160.font\"", 2, "has no font"},
    {"font --chip hd43160 " FONT "hd43160.font\" --verilog a.v --png b.png && cat a.v && ls b.png",
     0, "^module hd43160_font_rom"},
    {"font --chip max7234 " FONT "max723x.font\" --verilog a.v && cat a.v", 0,
     "^module max723x_font_rom"},
};

TB_TEST(the_command_keeps_its_flags_statuses_and_json_keys, TB_MODEL)
{
    run_the_program("$INSTALLED");
    for (int i = 0; i < GB_COUNT(commands); i++) {
        exits(commands[i].status, "\"$INSTALLED/bin/glassbench\" %s", commands[i].arguments);
        says("%s", commands[i].says);
    }
    assert_keeps_json("report.json", 1, "glassbench " HASTY "--deglitch 1ns --decode --json");
    assert_keeps_json("refusal.json", 2, "glassbench " CHECK "absent.vcd --json");
    assert_keeps_json("signals.json", 0, "glassbench signals leds.vcd --json");
}

TB_TEST(make_targets_designs_and_installed_names_stay, TB_MODEL)
{
    assert_keeps_lines("installed.txt", "cd \"$INSTALLED\"; find . | cut -c3-; cd - >/dev/null");
    assert_keeps_lines("designs.txt", "cat \"$ROOT\"/testbench/suites/*/designs.txt | awk '{ $3 = "
                                      "\"\"; $0 = $0; $1 = $1; print }'");
    /* A target is known to the front door, and but for two is phony in the rules behind it. */
    assert_keeps_lines(
        "targets.txt",
        "phony() { make -C \"$ROOT\" -pq \"$@\" Makefile | sed -n 's/^.PHONY://p' | tr ' ' '\\n' | "
        "sort -u; }\n"
        "{ phony; phony -f testbench/make/build.mk; echo help; echo clean; } | sort | uniq -d");
}

/* CHIP.NAME.replay: between them, every bench and every operation. */
TB_TEST(released_replay_files_run, TB_MODEL)
{
    glob_t files;
    ck_assert_int_eq(glob(RELEASED "/replays/*.replay", 0, NULL, &files), 0);
    ck_assert_uint_eq(files.gl_pathc, 19);
    copy_the_tree();
    for (size_t i = 0; i < files.gl_pathc; i++) {
        const char *path = files.gl_pathv[i], *name = strrchr(path, '/') + 1;
        /* The pin bench has no design. Its file is played whole, but cannot count as a comparison.
         */
        bool has_design = !strstr(name, ".pins.");
        passes("make verify SIM=verilator CHIP=%.*s REPLAY=%s%s", (int)strcspn(name, "."), name,
               path, has_design ? "" : " || true");
        says("^100%%: Checks: 1,%s", has_design ? "" : "|the test compared no clock");
    }
    globfree(&files);
}
