/* Verdicts, options, the report and the outputs of `glassbench check`. */
#include "command/recordings/deglitch.h"
#include "tests/command/shell.h"

#include <inttypes.h>

/* A 20 ns spike on WR, inside the first transfer. */
#define SPIKY "sed 's/^#5000$/#4400\\n0w\\n#4420\\n1w\\n&/' good.vcd >spiky.vcd; "

TB_TEST(report_has_the_documented_json, TB_MODEL)
{
    json_t *report = shell_json(1, "led fast.vcd --json");
    ck_assert_str_eq(json_at(report, "chip"), "\"ht1632c\"");
    ck_assert_str_eq(json_at(report, "verdict"), "\"fail\"");
    /* 287 low phases, and 285 high ones between them. */
    tb_assert_contains(
        json_at(report, "findings.0"),
        "{\"rule\":\"t_wr\",\"severity\":\"error\",\"count\":572,\"first_ps\":3400000,"
        "\"measured\":400000,\"limit\":500000,\"unit\":\"ps\",\"message\":\"");
    ck_assert_str_eq(json_at(report, "findings.1"), "missing");
    ck_assert_str_eq(json_at(report, "measured.t_su1"),
                     "{\"min\":1000000,\"max\":1000000,\"unit\":\"ps\"}");
    tb_assert_contains(json_at(report, "state.ram"), "\"F3000");
    tb_assert_contains(json_at(report, "unchecked"), "\"t_rd\"");
    ck_assert_str_eq(json_at(report, "mapping.wr_n"), "\"tb.wr_n\"");
}

TB_TEST(json_stays_json_with_decode_and_on_refusals, TB_MODEL)
{
    json_t *report = shell_json(0, "led good.vcd --json --decode");
    tb_assert_contains(json_at(report, "transactions.0"), "SYS EN");
    ck_assert_str_eq(json_at(report, "verdict"), "\"pass\"");
    report = shell_json(2, "led good.vcd --json --decode --map cs_n=1");
    ck_assert_str_eq(json_at(report, "transactions"), "[]");
    report = shell_json(2, "printf '#1\\n0c\\n' >>good.vcd; led good.vcd --json --decode");
    tb_assert_contains(json_at(report, "error"), "time runs backwards");
    report = shell_json(2, "led \"$(printf 'no\\377\"file')\" --json");
    ck_assert_str_eq(json_at(report, "verdict"), "\"unjudged\"");
    tb_assert_contains(json_at(shell_json(2, "led --from soon --json"), "error"), "300ns");
}

static const shell_case verdicts[] = {
    {"led good.vcd", 0, {"PASS ht1632c: 0 errors", "wr_n        tb.wr_n", "without rd_n: t_rd"}},
    {"led fast.vcd", 1, {"FAIL ht1632c: 1 error", "(572 times, first at 3.4 us)\n  ", "-100 ns"}},
    {"led fast.vcd --waive t_wr", 0, {"PASS", "1 waived", "waived error t_wr"}},
    {"led fast.vcd --waive t_su", 1, {"FAIL"}},
    {"led fast.vcd --resolution 100ns", 0, {"warning t_wr", "resolution of 100 ns"}},
    {"led fast.vcd --resolution=99ns", 1, {"error t_wr"}},
    {"led good.vcd --strict", 0, {"PASS"}},
    {"led fast.vcd --resolution 100ns --strict",
     1,
     {"FAIL ht1632c: 0 errors, 1 warning", "is strict"}},
    {"led fast.vcd --resolution 100ns --strict --waive t_wr", 0, {"PASS"}},
    {"led good.vcd --map cs_n=1", 2, {"recorded)\n\nAdvice\n  WR pulses only while CS is high"}},
    {"led good.vcd --map cs_n=1 --json",
     2,
     {"\"advice\": [\n    \"WR", "\"reason\": \"There was no"}},
    {"led fast.vcd --from 22us", 1, {"531 times", "Nothing before 22 us"}},
    {SPIKY "led spiky.vcd", 1, {"error t_wr"}},
    {SPIKY "led spiky.vcd --deglitch 20ns", 1, {"Dropped 0 pulses"}},
    {SPIKY "led spiky.vcd --deglitch 21ns --json", 0, {"\"glitches\": 1", "\"ram\": \"F30"}},
    {"led good.vcd --decode", 0, {"SYS EN", "LED ON", "WRITE"}},
    {"led good.vcd --set osc_hz=230000 --set external_clock=1", 0, {"PASS"}},
    {"led fast.vcd --timescale 10ns", 0, {"PASS"}},
    /* Starting inside a transfer, X during reset, and a cut last line. */
    {"sed -e '/^#2000$/,/^#9000$/{/^#9000$/!d}' -e '9s/1c/0c/' good.vcd | led - --set running=1",
     0,
     {"0 errors, 0 warnings"}},
    {"sed 's/^#0$/&\\nxc\\nxw\\nxd\\n#500/' good.vcd | led -", 0, {"0 errors, 0 warnings"}},
    {"head -c -14 good.vcd | led -", 0, {"PASS", "cut off"}},
    /* Nothing to judge. */
    {"head -n 11 good.vcd | led -", 2, {"NOT JUDGED", "no verdict: There was no traffic"}},
    {"head -n 7 good.vcd | led -", 2, {"no verdict: There was no traffic"}},
    {"led good.vcd --map cs_n=1", 2, {"no verdict: There was no traffic"}},
    {"led fast.vcd --from 1s", 2, {"no verdict: No timing was measured from 1 s on"}},
};
SHELL_TESTS(verdicts_and_exit_statuses, verdicts)

static const shell_case ends[] = {
    {"led good.vcd --at 80us --json", 0, {"\"ram\": \"F000", "Nothing after 80 us was judged"}},
    {"led good.vcd --at 83us --json", 0, {"\"ram\": \"F300"}},
    {"led good.vcd --at 82.9us --deglitch 200ns --json", 0, {"\"ram\": \"F000"}},
    {"led good.vcd --at 1s", 0, {"The run ends at 582 us"}},
    {"led good.vcd --at 0", 2, {"no traffic"}},
    {"echo '#590000 0c #590001 1c' >>good.vcd; led good.vcd --at 589us", 0, {"(589 us recorded"}},
    {"led good.vcd --at 80us --png a.png; led good.vcd --png b.png; ! cmp a.png b.png",
     0,
     {"differ"}},
};
SHELL_TESTS(at_ends_the_run_there, ends)

#define JUNIT(options)                                                                             \
    "s=0; led " options " --junit a.xml >/dev/null || s=$?; "                                      \
    "python3 -c 'import xml.dom.minidom as m; m.parse(\"a.xml\")'; cat a.xml; exit $s"

static const shell_case junit[] = {
    {JUNIT("good.vcd"),
     0,
     {"failures=\"0\" errors=\"0\"", "name=\"t_wr\">\n    </testcase>",
      "name=\"t_rd\">\n      <skipped message=\"it needs a pin"}},
    {JUNIT("fast.vcd"),
     1,
     {"failures=\"1\" errors=\"0\"", "name=\"t_wr\">\n      <failure message=\"error t_wr"}},
    {JUNIT("fast.vcd --waive t_wr"), 0, {"failures=\"0\"", "<system-out>waived error t_wr"}},
    {JUNIT("fast.vcd --resolution 100ns --strict"), 1, {"<failure message=\"warning t_wr"}},
    {JUNIT("good.vcd --map cs_n=1"), 2, {"errors=\"1\"", "<error message=\"There was no traffic"}},
    {JUNIT("\"$(printf '<&\"\\1\\377')\""),
     2,
     {"errors=\"1\"", "&#60;&#38;&#34;\\x01\\xFF: cannot be opened"}},
};
SHELL_TESTS(junit_has_a_case_for_the_verdict_and_each_rule, junit)

static const shell_case usage[] = {
    {"glassbench --help", 0, {"usage: glassbench check"}},
    {"glassbench check --help", 0, {"--deglitch TIME"}},
    {"glassbench --version", 0, {"glassbench " GB_VERSION "\n"}},
    {"glassbench chips", 0, {"a070vw04 ", "\nht1632c "}},
    {"glassbench chips a070vw04", 0, {"dclk", "rising|falling", "25 ns to 40 ns"}},
    {"glassbench signals good.vcd",
     0,
     {"tb.cs_n      1          4\n", "tb.wr_n      1        574"}},
    {"glassbench signals - --json <good.vcd", 0, {"\"tb.cs_n\", \"width\": 1, \"changes\": 4}"}},
    {"glassbench", 2, {"usage:"}},
    {"glassbench judge", 2, {"'judge' is no command"}},
    {"glassbench chips hd44780", 2, {"no chip 'hd44780'", "hd43160"}},
    {"glassbench check good.vcd", 2, {"--chip CHIP"}},
    {"glassbench signals", 2, {"needs a FILE"}},
    {"led", 2, {"needs a FILE"}},
    {"led good.vcd fast.vcd", 2, {"takes one file"}},
    {"led absent.vcd", 2, {"absent.vcd: cannot be opened"}},
    {"led .", 2, {".: cannot be read"}},
    {"led /dev/zero", 2, {"this is no VCD"}},
    {"led good.vcd --frm 1us", 2, {"no option --frm"}},
    {"led good.vcd --png", 2, {"--png needs a value"}},
    {"led good.vcd --from 2us --at 1us", 2, {"--at must be later"}},
    {"led good.vcd --from 300", 2, {"with its unit"}},
    {"led good.vcd --from -1ns", 2, {"with its unit"}},
    {"led good.vcd --sample-rate 0", 2, {"such as 24MHz"}},
    {"led good.vcd --waive t_wrr", 2, {"no such rule"}},
    {"led good.vcd --set colour=red", 2, {"no option 'colour'", "osc_hz"}},
    {"led good.vcd --font good.vcd", 2, {"no font"}},
    {"led good.vcd >/dev/full", 2, {"cannot write to standard output"}},
};
SHELL_TESTS(usage_and_its_mistakes, usage)

#define KEPT(command) "cp good.vcd kept; s=0; " command " || s=$?; cmp good.vcd kept; exit $s"

static const shell_case outputs[] = {
    {"led good.vcd --png a.png; head -c 4 a.png", 0, {"PNG"}},
    {"led fast.vcd --vcd a.vcd >first || true; cat a.gtkw; grep -c '^st_wr' a.vcd; grep -c SYS "
     "a.vcd;"
     "led a.vcd",
     1,
     {"ht1632c.pins.wr_n", "\n572\n1\n", "572 times, first at 3.4 us"}},
    {"led good.vcd --json >plain; led good.vcd --json --vcd a.vcd >traced; cmp plain traced",
     0,
     {0}},
    {KEPT("led good.vcd --png good.vcd"), 2, {"would overwrite the input"}},
    {KEPT("led good.vcd --vcd ./good.vcd"), 2, {"would overwrite the input"}},
    {KEPT("led - --vcd good.vcd <good.vcd"), 2, {"would overwrite the input"}},
    {KEPT("ln -s good.vcd a.gtkw; led good.vcd --vcd a.vcd"), 2, {"a.gtkw would overwrite"}},
    {KEPT("ln good.vcd hard; led good.vcd --png hard"), 2, {"would overwrite the input"}},
    {KEPT("echo '#1 0c' >>fast.vcd; led fast.vcd --vcd good.vcd"), 2, {"runs backwards"}},
    {KEPT("led good.vcd --junit good.vcd"), 2, {"would overwrite the input"}},
    {"led good.vcd --png a --vcd ./a", 2, {"two outputs"}},
    {"led good.vcd --png no/folder.png", 2, {"cannot write no/folder.png"}},
};
SHELL_TESTS(outputs_never_cost_a_good_file, outputs)

TB_TEST(names_from_a_file_stay_plain_text, TB_MODEL)
{
    shell(0, "printf '$timescale 1ns $end $scope module a\\302\\233\\377\"\\177 $end\\n' >odd.vcd;"
             "tail -n +3 good.vcd >>odd.vcd");
    tb_assert_contains(shell(0, "led odd.vcd"), "a\\xC2\\x9B\\xFF\"\\x7F.cs_n");
    tb_assert_contains(json_at(shell_json(0, "led odd.vcd --json"), "mapping.cs_n"), "\\\\xFF\\\"");
    tb_assert_contains(shell(0, "printf 'Time [s],a\\033[2Ja\\n0,1\\n' | glassbench signals -"),
                       "\\x1B[2Ja");
}

static void list_levels(void *user, gb_time time, gb_level levels)
{
    gb_append(user, "%" PRIu64 ":%" PRIu64 " ", time, levels.value);
}

TB_TEST(deglitch_keeps_the_times_and_order_of_what_stays, TB_MODEL)
{
    /* Wire 0 rings as it rises; wire 1 moves meanwhile, and later has a pulse of just the width. */
    static const uint64_t steps[][2] = {{0, 0},   {100, 1}, {102, 3}, {104, 2},
                                        {106, 3}, {200, 1}, {210, 3}};
    char text[128];
    gb_buffer list = gb_buffer_on(text, sizeof text);
    deglitcher filter = {.width = 10, .pass_on = list_levels, .user = &list};
    for (int i = 0; i < GB_COUNT(steps); i++)
        deglitch_push(&filter, steps[i][0], (gb_level){steps[i][1], 0});
    deglitch_flush(&filter);
    ck_assert_str_eq(text, "0:0 102:2 106:3 200:1 210:3 ");
    ck_assert_uint_eq(filter.dropped, 1);
}
