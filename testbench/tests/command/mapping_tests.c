#include "tests/command/shell.h"

#include <stdio.h>

#define RENAMED(cs, wr, data)                                                                      \
    "sed 's|c cs_n |c " cs " |; s|w wr_n |w " wr " |; s|d data |d " data " |' good.vcd >a.vcd; "
/* Declares more signals in tb.dut; `values` is a sed command that gives them their levels. */
#define WITH(vars, values)                                                                         \
    "sed -e 's|^$upscope|$scope module dut $end " vars " $upscope $end &|' -e '" values            \
    "' good.vcd >a.vcd; "
#define COPY_OF_WR "s/^\\(.\\)w$/&\\n\\1W/"
#define STUCK "s/^#0$/&\\n0W/"
#define RAM "\"ram\": \"F30"

static const shell_case by_name[] = {
    {RENAMED("nCS", "WR", "DATA") "led a.vcd", 0, {"cs_n        tb.nCS"}},
    {RENAMED("o_led_csn", "HT1632_WR_N_o", "io_data") "led a.vcd", 0, {"tb.io_data"}},
    {RENAMED("CS#", "/WR", "top/ila/data_OBUF") "led a.vcd", 0, {"tb.CS#"}},
    {RENAMED("cs_n [0]", "wr_no", "data [0:0]") "led a.vcd", 0, {"tb.cs_n[0]"}},
    {RENAMED("fifo_cs_n", "wr_n", "data_valid") "led a.vcd",
     2,
     {"cs_n, data\n", "--map cs_n=tb.fifo_cs_n", "--map data=tb.data_valid"}},
    /* One signal under several names, or several identifiers, is no ambiguity. */
    {WITH("$var wire 1 w wr_n $end", "") "led a.vcd", 0, {"PASS"}},
    {WITH("$var reg 1 W wr_n $end", COPY_OF_WR) "led a.vcd", 0, {"PASS"}},
    {WITH("$var reg 1 W wr_n $end", STUCK) "led a.vcd",
     2,
     {"--map wr_n=tb.wr_n\n", "--map wr_n=tb.dut.wr_n"}},
    {WITH("$var reg 1 W wr_n $end", COPY_OF_WR) "echo 0W >>a.vcd; led a.vcd", 2, {"that differ"}},
    {WITH("$var reg 1 W o_wr_n $end", STUCK) "led a.vcd", 0, {"wr_n        tb.wr_n\n"}},
    {WITH("$var reg 1 W led_wr_n $end", STUCK) "led a.vcd", 0, {"(not tb.dut.led_wr_n"}},
    {WITH("$var reg 1 W wr $end", STUCK) "sed -i 's/w wr_n/w o_wr_n/' a.vcd; led a.vcd",
     2,
     {"that differ"}},
    {WITH("$var reg 1 W rd $end", STUCK) "led a.vcd", 0, {"absent, taken as 1  (not tb.dut.rd,"}},
    {WITH("$var reg 1 W rd $end $var wire 1 c cs_n $end", "s/^#0$/&\\n1W/") "led a.vcd",
     0,
     {"rd_n        tb.dut.rd\n"}},
    {WITH("$var reg 4 W data $end", STUCK) "led a.vcd", 0, {"data        tb.data\n"}},
    {WITH("$var parameter 1 W DATA $end", STUCK) "led a.vcd", 0, {"PASS"}},
    {WITH("$var reg 1 W power $end", STUCK) "led a.vcd", 0, {"PASS"}},
    {WITH("$var reg 1 W power $end", STUCK) "led a.vcd --map power=power", 2, {"no traffic"}},
    {"sed 's/ cs_n/ ht_cs/; s/ wr_n/ ht_wr/' good.vcd | glassbench check --chip sure_32x8 -",
     0,
     {"wr_n        tb.ht_wr\n"}},
    {"sed 's/1 c cs_n/4 c cs_n [3:0]/' good.vcd | led -", 2, {"--map 'cs_n=tb.cs_n[0]'"}},
};
SHELL_TESTS(pins_are_found_by_name_or_not_at_all, by_name)

#define CHANNELS(chip, names)                                                                      \
    "printf 'Time [ns]," names "\\n0,1,1,1\\n9,0,0,0\\n' | glassbench check --chip " chip " -"
#define LCD(select)                                                                                \
    "printf 'Time [ns],/E,/RS,/D0,/D1,/D2,/D3,/D4,/D5,/D6,/D7," select                             \
    "\\n0,0,0,0,0,0,0,0,0,0,0,0\\n' | glassbench check --chip hd43160 -"

static const shell_case as_people_name_them[] = {
    {CHANNELS("ht1632c", "Chip Select,Write,Data"),
     2,
     {"cs_n        Chip Select", "wr_n        Write"}},
    {CHANNELS("ht1632c", "Red lead - CS,Clock,Data"),
     2,
     {"cs_n        Red lead - CS", "wr_n        Clock"}},
    {CHANNELS("ht1632c", "CS,Write Clock,Clock") " --map data=0", 2, {"wr_n        Write Clock"}},
    {CHANNELS("g1632", "Clock,Data,Trigger"), 2, {"scl         Clock", "sda         Data"}},
    {CHANNELS("max7232", "Clock,Data,Write"), 2, {"clk         Clock", "write_n     Write"}},
    {RENAMED("chip_select_n", "write", "data") "led a.vcd", 0, {"tb.chip_select_n", "tb.write"}},
    /* Inside a design, such names are likelier to be another bus's. */
    {RENAMED("cs_n", "clock", "data") "led a.vcd", 2, {"--map wr_n=tb.clock"}},
    {WITH("$var reg 1 W write $end", STUCK) "sed -i 's/w wr_n/w o_wr/' a.vcd; led a.vcd",
     0,
     {"wr_n        tb.o_wr"}},
    {RENAMED("cs_n", "wr_n $end $var wire 1 R read", "data") "led a.vcd",
     0,
     {"rd_n        absent"}},
    {LCD("/CS"), 2, {"/CS looks active low", "--map 'cs0=!/CS'\n    --map cs0=/CS"}},
    {LCD("/CS") " --map 'cs0=!/CS'", 2, {"cs0         !/CS"}},
    {CHANNELS("ht1632c", "/CS,/WR,/DATA"), 2, {"data        /DATA"}},
    {CHANNELS("ht1632c", "CS,WR,/DATA"), 2, {"/DATA looks active low"}},
};
SHELL_TESTS(names_are_found_as_people_write_them, as_people_name_them)

TB_TEST(no_constant_counter_or_other_colour_is_offered, TB_MODEL)
{
    const char *said = shell(2, "{ echo '$timescale 1ns $end $var wire 1 c dclk $end $var wire 1 e "
                                "de $end $var wire 8 1 width $end "
                                "$var wire 8 2 x $end $var wire 8 3 frame_cnt $end $var wire 8 4 "
                                "pix_green $end $var wire 8 5 pix_r $end $var wire 8 6 pixB0 $end';"
                                "n=0; for v in 0 1 10 11 100 101; do n=$((n + 1)); echo \"#$n b11 "
                                "1 b$v 2 b${v}0 3 b${v}0 4 b${v}0 5 b${v}0 6\"; done; } | panel -");
    tb_assert_contains(said, "(red):\n    --map r=pix_r\n  For g (green):\n    --map g=pix_green\n "
                             " For b (blue):\n    --map b=pixB0\n  For");
}

/* DATA as a value that is right only while `oe` is 1, and as `low`, which pulls it down. */
#define SPLIT(oe)                                                                                  \
    WITH("$var reg 1 E oe $end $var reg 1 L low $end",                                             \
         "s/^0d$/& 1L/; s/^1d$/& 0L/; s/^#0$/& " oe "E/")

static const shell_case by_request[] = {
    {SPLIT("1") "led a.vcd --map 'data=oe?data:z' --json", 0, {RAM, "tb.dut.oe?tb.data:z"}},
    {SPLIT("0") "led a.vcd --map 'data=!oe ? data : z' --json", 0, {RAM}},
    {SPLIT("1") "led a.vcd --map 'data=low?0' --json", 0, {RAM}},
    {SPLIT("0") "led a.vcd --map 'data=oe?0:z' --vcd b.vcd || true; grep -c '^z' b.vcd",
     0,
     {"data        tb.dut.oe?0:z"}},
    {SPLIT("x") "led a.vcd --map 'data=oe?data:z'", 1, {"unknown_level"}},
    {SPLIT("1") "led a.vcd --map 'data=oe,low?0'", 2, {"must be one wire"}},
    {RENAMED("Channel 0", "x.y", "1") "led a.vcd --map 'cs_n=Channel 0' --map WR_N=tb.x.y "
                                      "--map data=.1 --json",
     0,
     {RAM}},
    {WITH("$var reg 1 W wr_n $end", STUCK) "led a.vcd --map wr_n=tb.wr_n", 0, {"PASS"}},
    {WITH("$var reg 1 W wr_n $end", STUCK) "led a.vcd --map wr_n=wr_n", 2, {"that differ"}},
    {"sed 's/^0c/2c/; s/^1c/0c/; s/^2c/1c/' good.vcd | led - --map 'cs_n=!cs_n' --json", 0, {RAM}},
    {"sed 's/1 c cs_n/99 c sel [102:4]/; s/^\\(.\\)c$/b\\1'$(printf %070d 0)' c/' good.vcd |"
     "led - --map 'cs_n=sel[74]' --json",
     0,
     {RAM, "tb.sel[74]"}},
    {"sed 's/1 c cs_n/3 c sel [0:2]/; s/^\\(.\\)c$/b\\100 c/' good.vcd |"
     "led - --map 'cs_n=sel[0]' --json",
     0,
     {RAM}},
    {"led good.vcd --map rd_n=1", 0, {"rd_n        tied to 1"}},
    {"led good.vcd --map wr_n=r_n", 2, {"no signal 'r_n'", "tb.cs_n, tb.wr_n, tb.data"}},
    {"led good.vcd --map we=wr_n", 2, {"no input 'we'", "cs_n, wr_n"}},
    {"led good.vcd --map wr_n", 2, {"PIN=SIGNAL"}},
    {"led good.vcd --map 'wr_n=wr_n[1]'", 2, {"cannot take bits [1:1] of tb.wr_n"}},
    {"led good.vcd --map wr_n=wr_n,data", 2, {"has 2 bits, and the pin has 1"}},
    {"led good.vcd --map wr_n=wr_n --map wr_n=1", 2, {"already gives that pin"}},
    {WITH("$var real 64 W volts $end", "") "led a.vcd --map rd_n=volts", 2, {"no logic levels"}},
};
SHELL_TESTS(map_gives_pins_or_says_why_not, by_request)

/* Writes a CSV in which an HD43160AH is sent "K", with these names for DB0 to DB7. */
static void write_bus_csv(const char *name_format)
{
    enter_test_folder();
    FILE *file = fopen("a.csv", "w");
    ck_assert_ptr_nonnull(file);
    fputs("Time [ns],E,RS", file);
    for (int bit = 0; bit < 8; bit++)
        for (const char *c = name_format; *c; c++)
            fprintf(file, "%s%c", c == name_format ? "," : "", *c == '?' ? '0' + bit : *c);
    for (int time = 0; time < 3; time++)
        fprintf(file, "\n%d,%d,1,1,1,0,1,0,0,1,0", 1000 * time, time == 1);
    ck_assert_int_eq(fclose(file), 0);
}

static const char *const buses[][2] = {
    {"db?", ""},
    {"DB[?]", ""},
    {"lcd_db_?_o", ""},
    {"D?", ""},
    {"db(?)", ""},
    {"pins[?]", "--map db=pins"},
    {"Channel ?", "--map 'db=Channel[7:0]'"},
    {"p?", "--map db=0,p6,p5,'p[4:1]',1"},
    {"p?", "$(for i in 0 1 2 3 4 5 6 7; do echo --map db[$i]=p$i; done)"},
};

TB_TEST(a_bus_may_be_one_channel_per_bit, TB_MODEL, .cases = GB_COUNT(buses))
{
    char script[256];
    write_bus_csv(buses[tb_case][0]);
    snprintf(script, sizeof script, "glassbench check --chip hd43160 a.csv --json %s",
             buses[tb_case][1]);
    ck_assert_str_eq(json_at(shell_json(0, script), "state.codes.0"), "75");
}

TB_TEST(a_bus_with_a_bit_missing_is_not_guessed, TB_MODEL)
{
    write_bus_csv("db?");
    shell(0, "sed -i s/db3/spare/ a.csv");
    tb_assert_contains(shell(2, "glassbench check --chip hd43160 a.csv"), "hd43160's db\n");
    tb_assert_contains(shell(2, "glassbench check --chip hd43160 a.csv --map 'db[3]=spare'"),
                       "but not db[0]");
}

TB_TEST(numbered_pins_may_be_one_bus, TB_MODEL)
{
    const char *said =
        shell(0, "echo '$timescale 1us $end $var wire 1 e e $end $var wire 1 r rs0 "
                 "$end $var wire 8 d db $end $var wire 4 c cs [3:0] $end #0 0e 1r "
                 "b1001011 d b1101 c #1 1e #2 0e #3 b1111 c b1001100 d #4 1e #5 0e' |"
                 "glassbench check --chip hd43160 -");
    tb_assert_contains(said, "cs1         cs[1]\n");
    tb_assert_contains(said, "Display\n  L ");
}

/* A WRITE, eight bits and a WRITE for a MAX7232, with no DATA ACCEPTED. */
#define SERIAL_WORD                                                                                \
    "{ echo 'Time [s],clk,din,write_n'; echo 0,0,0,1; echo 0.0001,0,0,0; echo 0.0002,0,0,1; for "  \
    "i in 1 2 3 4 5 6 7 8; do "                                                                    \
    "echo 0.00${i}0,1,0,1; echo 0.00${i}5,0,0,1; done; echo 0.01,0,0,0; echo 0.02,0,0,1; "         \
    "echo 0.03,0,0,1; } >word.csv; glassbench check --chip max7232 word.csv "

static const shell_case answers[] = {
    {SERIAL_WORD, 0, {"accepted_n  absent\n"}},
    {SERIAL_WORD "--map accepted_n=1", 0, {"warning response"}},
};
SHELL_TESTS(a_tied_answer_is_checked_and_an_absent_one_is_not, answers)
