/* One recording in every format and wrapping, through the real converters. */
#include "tests/command/led_captures.h"
#include "tests/command/shell.h"

#include <stdio.h>

#define SESSION "sigrok-cli -I vcd:downsample=50 -i fast.vcd -o a.sr; "

/* Each ends in the arguments of a check. */
static const char *const forms[] = {
    "gzip <fast.vcd >a; led a",
    "cat fast.vcd | led -",
    "gzip <fast.vcd | led -",
    "iconv -f ascii -t utf-16 fast.vcd | gzip | led -",
    "cp fast.vcd a.csv; led a.csv",
    "vcd2fst fast.vcd a >/dev/null; led a",
    "vcd2fst -c fast.vcd a >/dev/null; led a",
    "vcd2fst fast.vcd a >/dev/null; cat a | led -",
    "vcd2fst fast.vcd a >/dev/null; gzip a; led a.gz",
    "vcd2fst fast.vcd a >/dev/null; mv a './-a; $(false) b'; led './-a; $(false) b'",
    SESSION "mv a.sr a; led a",
    SESSION "cat a.sr | led -",
    SESSION "sigrok-cli -i a.sr -O vcd | led -",
    SESSION "sigrok-cli -i a.sr -O csv >a; led a",
    SESSION "sigrok-cli -i a.sr -O csv:time=true:dedup=true:label=channel >a; led a",
    SESSION "sigrok-cli -i a.sr -O csv:header=false:label=channel | grep -v META >a;"
            "led a --sample-rate 20MHz",
    "tail -n +2 fast.vcd | led - --timescale 1ns",
    "python3 -m zipfile -c a.zip fast.vcd; led a.zip",
    "vcd2fst fast.vcd a.fst >/dev/null; python3 -m zipfile -c a.zip a.fst; cat a.zip | led -",
};

TB_TEST(every_format_gives_the_same_report, TB_MODEL, .cases = GB_COUNT(forms))
{
    static const char *const keys[] = {"findings", "measured", "state"};
    json_t *clean = json_incref(shell_json(1, "led fast.vcd --json"));
    char script[512];
    snprintf(script, sizeof script, "%s --json", forms[tb_case]);
    json_t *report = shell_json(1, script);
    for (int i = 0; i < GB_COUNT(keys); i++)
        ck_assert_msg(json_equal(json_object_get(clean, keys[i]), json_object_get(report, keys[i])),
                      "%s gives %.2000s", script, json_at(report, keys[i]));
    json_decref(clean);
}

TB_TEST(every_analysers_file_shows_the_same_display, TB_MODEL, .cases = LED_CAPTURE_FORMATS)
{
    const capture_format *format = &led_captures[tb_case];
    char script[64];
    enter_test_folder();
    ck_assert(format->write("a", 5000));
    snprintf(script, sizeof script, "led a --json %s", format->rate ? format->rate : "");
    json_t *report = shell_json(0, script);
    ck_assert_str_eq(json_at(report, "findings"), "[]");
    ck_assert_str_eq(json_at(report, "measured.t_wr.min"), "1000000");
    tb_assert_contains(json_at(report, "state.ram"), "\"A5A5A5A5");
}

/* Taken as samples, the rows of a pulse that is too short would be far enough apart. */
#define TIMES_NAMED(name)                                                                          \
    "printf '" name ",cs_n,wr_n,data\\n0,1,1,0\\n2000,0,1,0\\n3000,0,0,1\\n3400,0,1,1\\n' "        \
    ">a.csv; "

static const shell_case time_columns[] = {
    {TIMES_NAMED("Time [ns]") "led a.csv", 1, {"error t_wr"}},
    {TIMES_NAMED("Timestamp") "led a.csv", 2, {"no column is named as the time"}},
    {TIMES_NAMED("Timestamp") "led a.csv --sample-rate 1MHz",
     2,
     {"a.csv:3: '2000' in column 1 is no logic level", "'Time [us]'"}},
};
SHELL_TESTS(times_under_another_name_are_not_taken_for_samples, time_columns)

#define FST "vcd2fst good.vcd a.fst >/dev/null; "
#define WITHOUT_TOOLS "gb=$(command -v glassbench); PATH=/nowhere \"$gb\" signals "
#define STAND_IN(body)                                                                             \
    FST "printf '#!/bin/sh\\n" body "\\n' >fst2vcd; chmod +x fst2vcd; PATH=$PWD:$PATH; led a.fst"

static const shell_case converters[] = {
    {SESSION "led a.sr", 1, {"resolution of 50 ns"}},
    {FST WITHOUT_TOOLS "a.fst", 2, {"needs fst2vcd", "package gtkwave"}},
    {SESSION WITHOUT_TOOLS "a.sr", 0, {"cs_n"}},
    {SESSION "led a.sr --map wr_n=libsigrok.wr_n", 1, {"error t_wr"}},
    {FST "head -c 400 a.fst >b.fst; led b.fst", 2, {"b.fst: the FST file is cut short"}},
    {FST "head -c -1 a.fst | led -", 2, {"the FST file is cut short"}},
    {SESSION "head -c 200 a.sr >b.sr; led b.sr", 2, {"the zip file is cut short"}},
    {STAND_IN("cat good.vcd; echo no room >&2; exit 3"), 2, {"fst2vcd", "exit status 3: no room"}},
    {STAND_IN("cat good.vcd; kill -9 $$"), 2, {"killed by signal 9"}},
    {STAND_IN("true"), 2, {"it wrote nothing"}},
    {FST "mkdir t; cat a.fst | TMPDIR=$PWD/t led -; rmdir t", 0, {"PASS"}},
};
SHELL_TESTS(a_missing_or_failing_converter_is_named, converters)

/* A stand-in that leaves a helper of its own, and never ends. Once both are gone, nothing holds
 * the pipe `alive` open, and `cat` returns. */
#define ENDLESS                                                                                    \
    FST "mkfifo alive; printf '#!/bin/sh\\nexec 9>alive; sleep 100 & echo started >&9; wait\\n' "  \
        ">fst2vcd; "                                                                               \
        "chmod +x fst2vcd; PATH=$PWD:$PATH; glassbench signals a.fst & exec 8<alive; read -r "     \
        "word <&8; "

static const shell_case endless[] = {
    {ENDLESS "timeout 40 cat <&8; wait $!", 2, {"it hung, and was stopped after 10 s"}},
    {ENDLESS "kill -9 $!; timeout 20 cat <&8", 0, {0}},
    {ENDLESS "kill $!; timeout 20 cat <&8", 0, {0}},
};
SHELL_TESTS(a_converter_neither_hangs_the_command_nor_outlives_it, endless)
