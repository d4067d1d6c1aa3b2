/* What a capture can prove: resolution, spikes, gaps, and dumps that cannot be trusted. */
#include "tests/command/recordings/zip_writer.h"
#include "tests/command/shell.h"

/* `rows VCD NS FORMAT` samples an LED fixture, and prints each sample with the awk FORMAT, of which
 * n is the sample's number, t its time in seconds, and c, w and d are the levels. */
#define ROWS                                                                                       \
    "rows() { awk -v step=$2 '/^#/ { for (; n * step < substr($0, 2) + 0; n++) { "                 \
    "t = n * step / 1e9; c = v[\"c\"]; w = v[\"w\"]; d = v[\"d\"]; printf '\"$3\"' } } "           \
    "/^[01].$/ { v[substr($0, 2)] = substr($0, 1, 1) }' $1; }; "
#define CSV(head, vcd, step, format)                                                               \
    ROWS "{ printf '" head "'; rows " vcd " " #step " '" format "'; } >a.csv; "
#define TIMED(head, vcd, step, time)                                                               \
    CSV(head "Time [s],CS,WR,DATA\\n", vcd, step, "\"" time ",%d,%d,%d\\n\", t, c, w, d")
#define AT_RATE(rate, vcd, step) TIMED("; Sample rate: " rate "\\n", vcd, step, "%.9g")
#define ILA(vcd, step, window)                                                                     \
    CSV("Sample in Buffer,Sample in Window,cs_n,wr_n,data\\n", vcd, step,                          \
        "\"%d,%d,%d,%d,%d\\n\", n, n % " #window ", c, w, d")

static const shell_case samples[] = {
    {AT_RATE("10 MHz", "fast.vcd", 100) "led a.csv",
     0,
     {"warning t_wr", "finer than the resolution: t_su t_h t_h1"}},
    {AT_RATE("20 MHz", "fast.vcd", 50) "led a.csv", 1, {"error t_wr"}},
    {AT_RATE("2 MHz", "good.vcd", 500) "led a.csv", 0, {"finer than the resolution: t_wr"}},
    {AT_RATE("2.5 MHz", "fast.vcd", 400) "led a.csv",
     2,
     {"no verdict: wr_n has phases of a single sample (400 ns)", "10 MHz or more"}},
    {AT_RATE("1 MHz", "good.vcd", 1000) "led a.csv", 2, {"8 MHz or more"}},
    {AT_RATE("1 MHz", "good.vcd", 1000) "led a.csv --set partial=1", 0, {"single sample"}},
    {TIMED("", "fast.vcd", 130, "%.9f") "led a.csv", 1, {"taken as exact", "--resolution 130ns"}},
    {TIMED("", "good.vcd", 1000, "%.9f") "led a.csv", 0, {"0 warnings"}},
    {TIMED("", "good.vcd", 1000, "%.6f") "led a.csv",
     2,
     {"last digit of the file's times is 1 us", "too few digits"}},
    {TIMED("", "good.vcd", 1000, "%.6f") "led a.csv --resolution 0", 0, {"0 warnings"}},
    {TIMED("", "fast.vcd", 200, "%.6f") "led a.csv", 2, {"the times were rounded"}},
    {ILA("fast.vcd", 400, 99999) "led a.csv --sample-rate 2.5MHz", 1, {"is 400 ns"}},
    {ILA("fast.vcd", 100, 99999) "led a.csv --sample-rate 10MHz --resolution 100ns",
     0,
     {"warning t_wr"}},
    {CSV("cs_n,wr_n,data,scope_clk,scope_trig,\\n1,1,1,1,1,\\n", "fast.vcd", 50,
         "\"%d, %d, %d, %d, 0, \\n\", c, w, d, 1 - n % 2") "led a.csv --sample-rate 10MHz",
     1,
     {"is 400 ns"}},
    {CSV("Data:\\ntime unit: s, led:u|cs_n~reg0, led:u|wr, led:u|data, \\n0, X, X, X, \\n",
         "fast.vcd", 100,
         "\"%d, %d, %d, %d, \\n\", n + 1, c, w, d") "led a.csv --sample-rate 10MHz --map wr_n=wr",
     1,
     {"is 400 ns", "led:u|cs_n~reg0"}},
};
SHELL_TESTS(a_sample_proves_only_so_much, samples)

/* Each cuts a phase of WR short, at 101 us or so. */
static const shell_case gaps[] = {
    {"sed 's/^#101000$/#100100 $dumpoff $end #100200 $dumpon 1w $end &/' good.vcd | led -",
     0,
     {"0 errors", "has 1 gap"}},
    {"sed 's/^#101000$/#100100 #100200 1w &/' good.vcd | led -", 1, {"error t_wr"}},
    {"sed 's/^#101000$/#100100\\n$dumpoff\\nxw\\n$end\\n#100200\\n$dumpon\\n1w\\n$end\\n&/' "
     "good.vcd >a.vcd; vcd2fst a.vcd a.fst; led a.fst",
     0,
     {"has 1 gap"}},
    {TIMED("", "good.vcd", 100,
           "%.9f") "sed '/^0.0001001/s/,0,0,/,0,X,/; /^0.000100[3-9]/s/,0,0,/,0,1,/' a.csv | led - "
                   "--deglitch 50ns --vcd a.vcd; grep gap a.vcd",
     0,
     {"0 errors", "has 1 gap", "sgap"}},
    {ILA("good.vcd", 100, 1009) "sed 1004,1010d a.csv | awk -F, -v OFS=, 'NR > 1 { $1 = NR } 1' | "
                                "led - --sample-rate 10MHz",
     0,
     {"0 errors", "has 5 gaps"}},
    {"sed 's/^#101000$/#100100 $dumpoff $end #100900 $dumpon $end &/' good.vcd | led - --at "
     "100.5us",
     0,
     {"The run ends at 100.1 us"}},
    /* E is high at both ends of a gap that is longer than it may stay high. */
    {"echo '$timescale 1us $end $var wire 1 e e $end $var wire 1 r rs0 $end $var wire 8 d db $end "
     "#0 0e 1r b1001011 d #1 1e #2 0e "
     "#500 1e #501 $dumpoff $end #1000 $dumpon 1e $end #1001 0e #2000' | glassbench check --chip "
     "hd43160 -",
     0,
     {"0 errors", "has 1 gap"}},
};
SHELL_TESTS(no_interval_is_measured_across_a_gap, gaps)

#define PULSE(width) "sed 's/^#5000$/#4400\\n0w\\n#" #width "\\n1w\\n&/' good.vcd >a.vcd; "
#define WITHOUT(text) " >said || true; cat said; ! grep -q " text " said"

static const shell_case spikes[] = {
    {PULSE(4420) "led a.vcd",
     1,
     {"Advice\n  Some pulses look like spikes: 1 of up to 20 ns on wr_n", "--deglitch 50ns"}},
    {PULSE(4520) "led a.vcd --json", 1, {"--deglitch 150ns"}},
    {PULSE(4520) "led a.vcd --deglitch 150ns", 0, {"0 warnings"}},
    {PULSE(4440) AT_RATE("25 MHz", "a.vcd", 40) "led a.csv", 1, {"--deglitch 50ns"}},
    {PULSE(4700) "led a.vcd" WITHOUT("spikes"), 0, {"FAIL"}},
    /* Every low phase is short, so that is the design. */
    {"awk '/^#/ { t = substr($0, 2); next } $0 == \"0w\" { t += 900 } t != at { print \"#\" (at = "
     "t) } 1' good.vcd | led -" WITHOUT("spikes"),
     0,
     {"is 100 ns"}},
};
SHELL_TESTS(spikes_are_told_from_a_fast_clock, spikes)

#define LIMITED(vcd)                                                                               \
    "echo '$comment Dump file limit (100 bytes) exceeded. $end' | cat " vcd " - | led -"
#define GHDL(version, edit) "sed '1s/^/$version " version " $end /; " edit "' good.vcd | led -"

static const shell_case dumps[] = {
    {LIMITED("good.vcd"), 2, {"no verdict: The dump says that it stopped", "$dumplimit"}},
    {LIMITED("good.vcd") " --set partial=1", 0, {"stopped at its size limit"}},
    {LIMITED("good.vcd") " --at 581us", 0, {"PASS"}},
    {"printf 'Time [s],CS,WR,DATA\\n0,NaN,1,1\\n' | led -",
     2,
     {"The column 'CS' starts with 'NaN'"}},
    {LIMITED("fast.vcd"), 1, {"error t_wr"}},
    {"sed 's/1ns/1s/' fast.vcd | led -",
     2,
     {"no verdict: Every pin moves on a whole second", "--timescale"}},
    {"sed 's/^#.*/&000000000/' fast.vcd | led -", 2, {"no `timescale"}},
    {"sed 's/1ns/1s/' fast.vcd | led - --timescale 1ns", 1, {"error t_wr"}},
    {"sed 's/1ns/1s/' fast.vcd | led - --set partial=1", 0, {"whole second"}},
    {"echo '$timescale 1s $end $var wire 1 e e $end $var wire 1 r rs0 $end $var wire 8 d db $end "
     "#0 0e 1r b1001011 d #1 1e #2 0e #3' |"
     "glassbench check --chip hd43160 -",
     2,
     {"NOT JUDGED", "no `timescale"}},
    {GHDL("GHDL v0", "s/$var wire 1 d data/$comment bus is not handled $end $var wire 1 d other/"),
     2,
     {"GHDL left bus out", "std_logic signal"}},
    {GHDL("GHDL FST v0", "s/wire 1 d/integer 1 d/"),
     2,
     {"has lost the values of data", "--vcd=FILE"}},
    {GHDL("GHDL FST v0", "s/wire 1 d/integer 1 d/") " --map data=data",
     2,
     {"has lost the values of data"}},
};
SHELL_TESTS(a_dump_that_lacks_something_gives_no_pass, dumps)

/* The damage lies past --at, but in the same member. */
TB_TEST(stopping_early_still_checks_what_was_read, TB_MODEL)
{
    static const char metadata[] =
        "capturefile=logic-1\nsamplerate=1 MHz\nprobe1=cs\nprobe2=wr\nprobe3=data\nunitsize=1\n";
    static char levels[100000];
    for (int i = 0; i < GB_COUNT(levels); i++)
        levels[i] = (char)(i / 100);
    zip_part parts[] = {{"metadata", metadata, strlen(metadata)},
                        {"logic-1-1", levels, sizeof levels}};
    size_t size;
    char *zip = pack_zip(parts, GB_COUNT(parts), false, &size);
    zip[size - 1000] ^= 1;
    enter_test_folder();
    FILE *file = fopen("a.sr", "wb");
    ck_assert(file && fwrite(zip, 1, size, file) == size && fclose(file) == 0);
    free(zip);
    tb_assert_contains(shell(2, "led a.sr --at 1ms"), "damaged or unreadable at 'logic-1-1'");
}
