#include "command/recordings/read_limits.h"
#include "suites/runner/test.h"
#include "tests/command/recordings/playback.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define VARS "$var wire 1 ! a $end\n$var wire 2 \" b [1:0] $end\n"
#define DEFINITIONS "$scope module tb $end\n" VARS "$upscope $end\n$enddefinitions $end\n"
#define HEADER "$timescale 1ns $end\n" DEFINITIONS
#define BODY "#0\n0!\nb00 \"\n#3\n1!\nb1z \"\n#6\nx!\n#9\n"
#define CLEAN "0:0,00 3000:1,1z 6000:x,1z end 9000"

static const char *const same_as_clean[] = {
    HEADER BODY,
    HEADER "$dumpvars 0! b0 \" $end\n#3\n1!\nb1z \"\n#6\nx!\n#9\n",
    HEADER "#0 0! b00 \"\n#3 1! b1z \"\n#6 x!\n#9",
    HEADER "#0.0 0! b00 \" #3.0 1! b1z \" #6.00 x! #9e0",
    HEADER "b0b0 !\nb0b00 \"\n#3\nb0b1 !\nb0b1z \"\n#6\nx!\n#9\n",
    HEADER "#0 L! bLL \" #3 H! BHZ \" #6 U! #7 W! #8 -! #9\n",
    HEADER "#0 b0 ! 0\" #3 1 ! b1z\n\" #6 bx ! #9\n",
    HEADER "#0 1! 0! b000 \" #3 0! #3 1! b1z \" $comment #1 $end #6 $dumpall x! b1z \" $end #9\n",
    HEADER "#0 0! b0 \" #3 $dumpoff x! bx \" $end $dumpon 1! b1z \" $end #6 x! #9\n",
    "\xEF\xBB\xBF" HEADER BODY,
    "VCD info: dumpfile /dev/stdout opened for output.\n\n" HEADER BODY,
    "$date 3 M\xE4rz $end\r\n$timescale\r\n\t1 ns\r\n$end\r\n" DEFINITIONS
    "#0\r\n0!\r\nb00 \"\r\n#3\r\n1!\r\nb1z \"\r\n#6\r\nx!\r\n#9\r\n",
    "$timescale 1ns $end\r$var wire 1 ! a $end\r$var wire 2 \" b $end\r$enddefinitions $end\r"
    "#0\r0!\rb00 \"\r#3\r1!\rb1z \"\r#6\rx!\r#9\r",
    "$timescale 1 fs $end\n$attrbegin misc 02 STD_LOGIC 1030 $end\n$attrend $end\n" DEFINITIONS
    "#0 0! b0 \" #3000000 1! b1z \" #6000000 x! #9000000\n",
    "$timescale 300 ps $end\n" DEFINITIONS "#0 0! b0 \" #10 1! b1z \" #20 x! #30\n",
    "$timescale 1us $end\n" VARS "#0 0! b0 \" #0.003 1! b1z \" #0.006 x! #0.009\n",
};

TB_TEST(vcd_forms_read_as_the_clean_file, TB_MODEL, .cases = GB_COUNT(same_as_clean))
{
    ck_assert_str_eq(play(same_as_clean[tb_case]), CLEAN);
}

TB_TEST(vcd_short_vectors_are_extended, TB_MODEL)
{
    ck_assert_str_eq(play("$timescale 1ps $end $var reg 10 ab v $end $enddefinitions $end\n"
                          "#1 b1 ab #2 bz1 ab #3 bx ab #4 b1100101011 ab #5 b11x0101011 ab\n"),
                     "1:0000000001 2:zzzzzzzzz1 3:xxxxxxxxxx 4:1100101011 5:11x0101011 end 5");
}

TB_TEST(vcd_times_pass_32_bits, TB_MODEL)
{
    ck_assert_str_eq(play(HEADER "#0 0! b0 \" #5000000000 1!\n"),
                     "0:0,00 5000000000000:1,00 end 5000000000000");
}

TB_TEST(vcd_names_keep_their_scopes, TB_MODEL)
{
    ck_assert_str_eq(
        list_signals(
            "$scope module  $end $scope module a::b $end\n"
            "$var wire 8 ! \\s.arr[0] [7:0] $end $var wire 1 # bus [3] $end\n"
            "$upscope $end $scope begin a::b $end $var wire 8 ! alias[0:7] $end\n"
            "$upscope $end $upscope $end $upscope $end\n"
            "$var wire 1 $ Channel 0 $end $var real 64 % r $end $var string 0 & s $end\n"
            "$var event 1 ' e $end $var port 1 ( p $end $enddefinitions $end\n"
            "#0 b0 ! 0# r1.5 % sidle & 1' #1 b00 ! 1# r2 % s & 1' #2 b1 ! 1# 1' p0 ( #3 p1 (\n"),
        "a::b.s.arr[0]/8/1 a::b.bus[3]/1/1 a::b.alias/8/1 Channel 0/1/0 r/64/1 s/0/1 e/1/2 p/1/1 ");
}

TB_TEST(vcd_names_become_plain_text, TB_MODEL)
{
    ck_assert_str_eq(list_signals("$var wire 1 ! a\x7F\xC2\x9B\xFF\xC3\xA4\xE2\x80\xA8 $end #0"),
                     "a\\x7F\\xC2\\x9B\\xFF\xC3\xA4\\xE2\\x80\\xA8/1/0 ");
}

TB_TEST(vcd_gap_is_reported_and_its_x_is_not, TB_MODEL)
{
    ck_assert_str_eq(play(HEADER "#0 0! b0 \" #2 $dumpoff x! bx \" $end #5 $dumpon 1! b0 \" $end\n"
                                 "#7 $dumpoff x! bx \" $end #9\n"),
                     "0:0,00 2000~5000:1,00 end 7000 "
                     "Nothing was recorded after the gap that starts at 7 ns.\n");
}

TB_TEST(vcd_cut_inside_its_last_line_loses_only_that_instant, TB_MODEL)
{
    static const char *const endings[] = {"b", "b1", "b10 ", "0", "$dump", "$comment and so"};
    char file[256];
    for (int i = 0; i < GB_COUNT(endings); i++) {
        snprintf(file, sizeof file, HEADER "#0 0! b0 \"\n#20\n1!\n%s", endings[i]);
        tb_assert_contains(play(file), "0:0,00 end 20000 The file is cut off at line 10");
    }
    tb_assert_contains(play(HEADER "#0 0! b0 \"\n#20\n1!\n#3"),
                       "0:0,00 20000:1,00 end 20000 The file is cut off");
}

TB_TEST(vcd_last_identifier_may_be_half_of_another, TB_MODEL)
{
    tb_assert_contains(play("$timescale 1ps $end $var wire 1 ! a $end $var wire 1 !! b $end\n"
                            "#0 0! 0!! #5 1!"),
                       "0:0,0 end 5 The file is cut off");
}

TB_TEST(vcd_without_a_unit_says_which_option_gives_it, TB_MODEL)
{
    static const char bare[] = DEFINITIONS BODY;
    static const char ila[] = "$version Vivado v2023.1 $end $timescale 1ps $end\n" DEFINITIONS BODY;
    time_options rate = {.sample_period = {1000, 1}}, unit = {.timescale = {1000, 1}};
    tb_assert_contains(play(bare), "no $timescale");
    tb_assert_contains(play(bare), "--timescale");
    tb_assert_contains(play(ila), "--sample-rate");
    ck_assert_str_eq(play_bytes(bare, strlen(bare), rate), CLEAN);
    ck_assert_str_eq(play_bytes(bare, strlen(bare), unit), CLEAN);
    ck_assert_str_eq(play_bytes(ila, strlen(ila), rate), CLEAN);
}

TB_TEST(vcd_sample_rate_does_not_stretch_true_times, TB_MODEL)
{
    tb_assert_contains(
        play_bytes(HEADER BODY, strlen(HEADER BODY), (time_options){.sample_period = {50000, 1}}),
        CLEAN " The file has times of its own");
}

#define ILA(version)                                                                               \
    "$version " version                                                                            \
    " $end $timescale 1ps $end $var reg 1 a a $end $var reg 1 T _TRIGGER $end "                    \
    "$var reg 1 W _WINDOW $end $var reg 1 G _GAP $end $enddefinitions $end\n"

static const char *const ila_files[][2] = {
    {ILA("ChipScoPy Version 2023.2") "#0 0a 0T 0W 0G #3 1a #5\n",
     "0:0,0,0,0 3000:1,0,0,0 end 5000"},
    {ILA("Vivado v2019.2") "#0 0a 0T 1W 0G #4 1a 0W #8 1W #9\n",
     "0:0,0,1,0 3000~4000:1,0,0,0 7000~8000:1,0,1,0 end 9000"},
    {ILA("another tool") "#0 xa 0T 0W 1G #2 0a 0G #4 xa 1G #5 1W #7 1a 0G #9 xa 1G #12\n",
     "0~2000:0,0,0,0 3000~7000:1,0,1,0 end 8000 Nothing was recorded after the gap that starts at "
     "8 ns.\n"},
};

TB_TEST(vcd_from_an_ila_counts_samples_and_has_seams, TB_MODEL, .cases = GB_COUNT(ila_files))
{
    const char *file = ila_files[tb_case][0];
    ck_assert_str_eq(play_bytes(file, strlen(file), (time_options){.sample_period = {1000, 1}}),
                     ila_files[tb_case][1]);
    ck_assert(last_facts.origin == FROM_FPGA && last_facts.resolution == 0);
}

TB_TEST(vcd_from_sigrok_counts_its_sample_in_whole_steps, TB_MODEL)
{
    play(
        "$comment Acquisition with 2/8 channels at 24 MHz $end $timescale 100 ps $end\n" DEFINITIONS
            BODY);
    ck_assert(last_facts.origin == FROM_BENCH);
    ck_assert_uint_eq(last_facts.resolution, 41700);
}

TB_TEST(vcd_that_stopped_at_its_limit_says_so, TB_MODEL)
{
    play(HEADER BODY "$comment the limit of the counter was reached $end\n");
    ck_assert(!last_facts.stopped_early);
    play(HEADER BODY "$comment Dump file limit (100 bytes) exceeded. $end\n");
    ck_assert(last_facts.stopped_early);
}

TB_TEST(vcd_with_a_run_of_nuls_is_damaged_wherever_it_lies, TB_MODEL, .cases = 4)
{
    static const size_t places[] = {30, 300, STREAM_PEEK_BYTES - 1, 9998};
    static char file[10000] = HEADER BODY;
    memset(file + strlen(file), '\n', sizeof file - strlen(file));
    ck_assert_str_eq(play_bytes(file, sizeof file, (time_options){0}), CLEAN);
    memset(file + places[tb_case], 0, 2);
    tb_assert_contains(play_bytes(file, sizeof file, (time_options){0}),
                       "damaged: a run of NUL bytes");
}

static const char *const refusals[][2] = {
    {"", "memory: the file is empty"},
    {"hello\n", "no VCD, FST or analyser's session"},
    {"GHDLwave\n\x10", "GHW format, which is not read\n  Run GHDL with --vcd=FILE"},
    {"<SALEAE>\1", "binary export, which is not read\n  In Logic, choose Export Raw Data"},
    {"\x7F\1\nData save2", ".logicdata"},
    {"$var port 1 <0 clk $end\n", "extended VCD"},
    {"$var port [3:0] <1 d $end\n", "$dumpvars in place of $dumpports"},
    {"$timescale 1ns $end $var port 1 ! a $end $enddefinitions $end #0\npD 6 0 !\n",
     "extended VCD"},
    {HEADER "#0\n$dumpports\n", "extended VCD"},
    {"$timescale 1ns $end\n$var wire 1 ! a", "memory:2: the file ends inside its header"},
    {"$timescale 1 parsec $end\n" DEFINITIONS, "memory:1: the $timescale is '1 parsec'"},
    {"$timescale 0ns $end\n" DEFINITIONS, "memory:1: the $timescale is '0ns'"},
    {"$timescale 1ns $end $enddefinitions $end\n", "declares no signals"},
    {"$var wire -1 ! a $end\n", "memory:1: the width of a $var is '-1'"},
    {"$var wire 99999999999 ! a $end\n", "wider than the limit of 1048576"},
    {"$var wire 1 ! a $end\n$var wire 2 ! b $end\n", "memory:2: the identifier '!' is declared"},
    {"$var wire 1 ! a\n$var wire 1 # b $end\n", "has no $end"},
    {HEADER "#5\n0!\n#4\n1!\n", "memory:9: time runs backwards: '#4'"},
    {HEADER "#5.5\n0!\n#5.25\n1!\n", "memory:9: time runs backwards"},
    {HEADER "#-5\n", "memory:7: '#-5' is no time"},
    {HEADER "#4611686018427388\n", "memory:7: the time #4611686018427388 is past the limit"},
    {HEADER "#99999999999999999999999999999999999999999999\n", "is past the limit"},
    {HEADER "#0\n1?\n", "memory:8: the identifier '?' has no $var"},
    {HEADER "#0\nb12 \"\n", "memory:8: the value '12' has a digit that is no logic level"},
    {HEADER "#0\nb101 \"\n", "memory:8: the value '101' has more bits"},
    {HEADER "#0\nr0.5 !\n", "where a pin needs levels"},
    {HEADER "#0\nnonsense\n", "memory:8: 'nonsense' is no time, value or command"},
    {HEADER "#0\n$comment\n#1\n1!\n#2\n0!\n", "memory:8: this command has no $end"},
    {HEADER BODY HEADER BODY, "Were two files joined?"},
};

TB_TEST(vcd_faults_are_refused_with_their_line, TB_MODEL, .cases = GB_COUNT(refusals))
{
    const char *said = play(refusals[tb_case][0]);
    tb_assert_contains(said, "error: ");
    tb_assert_contains(said, refusals[tb_case][1]);
}

static const char *list_repeated(const char *before, const char *part, int times, const char *after)
{
    size_t size = strlen(before) + strlen(part) * (size_t)times + strlen(after) + 1;
    char *text = malloc(size), *end = stpcpy(text, before);
    for (int i = 0; i < times; i++)
        end = stpcpy(end, part);
    stpcpy(end, after);
    const char *said = list_signals(text);
    free(text);
    return said;
}

TB_TEST(vcd_limits_hold_exactly, TB_MODEL)
{
    static const char var[] = "$var wire 1 ! a $end #0\n", scope[] = "$scope module s $end\n";
    tb_assert_contains(list_repeated("", scope, MAX_SCOPE_DEPTH, var), "s.s.a/1/0");
    tb_assert_contains(list_repeated("", scope, MAX_SCOPE_DEPTH + 1, var),
                       "memory:257: scopes are nested deeper than the limit of 256");
    tb_assert_contains(list_repeated("$var wire 1 ! ", "n", MAX_NAME_BYTES, " $end #0"), "n/1/0");
    tb_assert_contains(list_repeated("$var wire 1 ! ", "n", MAX_NAME_BYTES + 1, " $end #0"),
                       "longer than the limit of 4096");
    tb_assert_contains(list_repeated("$var wire 1 ", "i", MAX_ID_BYTES, " a $end #0"), "a/1/0");
    tb_assert_contains(list_repeated("$var wire 1 ", "i", MAX_ID_BYTES + 1, " a $end #0"),
                       "longer than the limit of 64");
    tb_assert_contains(list_repeated("$comment\n", "c", MAX_LINE_BYTES, "\n$end " VARS "#0"),
                       "a/1");
    tb_assert_contains(list_repeated("$comment\n", "c", MAX_LINE_BYTES + 1, "\n$end " VARS "#0"),
                       "memory:2: the line is longer than the limit of 4194304");
    tb_assert_contains(list_repeated("", "$var wire 1 ! a $end\n", MAX_SIGNALS + 1, "#0"),
                       "memory:1000001: there are more signals than the limit");
}
