/* The CSV of each analyser: its own layout, its gaps, and how far its times can be trusted. */
#include "suites/runner/test.h"
#include "tests/command/recordings/playback.h"

#define ILA "Sample in Buffer,Sample in Window,TRIGGER,"
#define RADIX "Radix - UNSIGNED,UNSIGNED,UNSIGNED,"
#define LAST_GAP " Nothing was recorded after the gap that starts at "
#define UNREAD(name) " The column '" name "' is in a radix that is not read.\n"

static const char *play_at_1_ghz(const char *text)
{
    return play_bytes(text, strlen(text), (time_options){.sample_period = {1000, 1}});
}

static const char *const fpga_files[][2] = {
    {"a,d,scope_clk,scope_trig,\n1,3,1,1,\n1, 101, 1, 0, \n1, 101, 0, 0, \n0, 011, 1, 1, \n0, 011, "
     "0, 1, \n",
     "0:1,101,1,0 500:1,101,0,0 1000:0,011,1,1 1500:0,011,0,1 end 1500"},
    {"A;Scope Clk;Remark\n1.0;1E+00;none\n1E+00;1;x\n0;0;y\n",
     "0:1,1, 500:0,0, end 500" UNREAD("Remark")},
    {"Groups:\r\nu:i|q[1..0] =, u:i|q[1], u:i|q[0],  hex\r\npair =, a, b,  bin\r\nn[3..0] =, n[3], "
     "n[2], n[1], n[0],  signed dec\r\n\r\n"
     "Data:\r\ntime unit: s, u:i|q[1..0], u:i|q[1], u:i|q[0], pair, n[3..0], \r\n"
     "0, X, X, X, XX, X, \r\n1, 2, 1, 0, 01, -2, \r\n2, X, X, X, XX, X, \r\n3, 1, 0, 1, 10, 7, "
     "\r\n",
     "0~1000:10,1,0,01,1110 2000~3000:01,0,1,10,0111 end 3000"},
    {"Data:\ntime unit: ns, a, c[7..0], \n0, X, X, \n1, 1, k, \n2, 0, l, \n",
     "0~1000:1, 2000:0, end 2000" UNREAD("c[7:0]")},
    {ILA "a\n0,0,1,1\n1,1,0,1\n2,0,1,0\n3,1,0,0\n4,0,1,0\n",
     "0:1,1 1000:0,1 1000~2000:1,0 3000:0,0 3000~4000:1,0 end 4000"},
    {ILA "GAP,a,d[7:0]\n" RADIX "HEX,HEX\n0,0,0,0,1,1F\n1,1,0,1,X,XX\n2,2,0,0,0,20\n",
     "0:0,0,1,00011111 1000~2000:0,0,0,00100000 end 2000"},
    {ILA "c[7:0],a\n" RADIX
         "ASCII,HEX\n0,0,0,\"\"\",1\n1,1,0,\",\",0\n2,2,0,\",1\n3,3,0,,,0\n4,4,0,\"\"\"\",1\n",
     "0:0,,1 1000:0,,0 2000:0,,1 3000:0,,0 4000:0,,1 end 4000" UNREAD("c[7:0]")},
};

TB_TEST(csv_from_inside_an_fpga_is_exact, TB_MODEL, .cases = GB_COUNT(fpga_files))
{
    ck_assert_str_eq(play_at_1_ghz(fpga_files[tb_case][0]), fpga_files[tb_case][1]);
    ck_assert(last_facts.origin == FROM_FPGA && last_facts.resolution == 0);
    tb_assert_contains(play(fpga_files[tb_case][0]), "--sample-rate");
}

TB_TEST(csv_from_signaltap_starts_after_its_row_of_x, TB_MODEL)
{
    ck_assert_str_eq(list_signals("Data:\ntime unit: s, u:i|a, \n0, X, \n1, 1, \n2, 0, \n"),
                     "u:i|a/1/1 ");
}

TB_TEST(csv_from_waveforms_has_buses_in_decimal, TB_MODEL)
{
    ck_assert_str_eq(list_signals("#Digilent WaveForms Logic Analyzer Acquisition\n\nTime "
                                  "(s),a,Bus,SPI\n0,1,0,X\n1,1,1,X\n2,0,300,h0F\n"),
                     "a/1/1 Bus/32/2 SPI/1/1 ");
}

static const char *const gaps[][2] = {
    {"0,1,1\n1,X,X\n5,0,1\n6,0,0\n", "0:1,1 1~5:0,1 6:0,0 end 6"},
    {"0,1,1\n1,X,1\n2,X,0\n3,1,X\n5,1,1\n", "0:1,1 1~5:1,1 end 5"},
    {"0,X,X\n2,1,1\n3,X,X\n4,0,0\n5,x,x\n6,1,0\n", "0~2:1,1 3~4:0,0 5~6:1,0 end 6"},
    {"0,1,1\n2,1,0\n2,X,X\n4,X,X\n4,0,0\n", "0:1,1 2:1,0 2~4:0,0 end 4"},
    {"0,1,1\n1000,X,X\n9000,X,X\n", "0:1,1 end 1000" LAST_GAP "1 ns.\n"},
};

TB_TEST(csv_x_is_a_gap, TB_MODEL, .cases = GB_COUNT(gaps))
{
    char file[128];
    snprintf(file, sizeof file, "Time [ps],a,b\n%s", gaps[tb_case][0]);
    ck_assert_str_eq(play(file), gaps[tb_case][1]);
}

static const struct {
    const char *file;
    gb_time resolution;
} resolutions[] = {
    {"Time [s],a\n0.000000000,1\n0.000002000,0\n", 0},
    {"Time [s],a\n0.000000,1\n0.000010,0\n0.000012,1\n", GB_US(1)},
    {"Time [s];a\n0;1\n0,0000100;0\n0,0000123;1\n", GB_NS(100)},
    {"Time [s],a\n0.00E+00,1\n1.00E-05,0\n1.01E-03,1\n", GB_US(10)},
    {"Time [s],a\n0,1\n0.00001,0\n0.000012,1\n", 0},
    {"Time [us],a\n0,1\n10,0\n12,1\n", GB_US(1)},
    {"Time [s],a\n2024-03-01T00:00:00.001Z,1\n2024-03-01T00:00:00.010Z,0\n", GB_MS(1)},
    {"; Sample rate: 500 kHz\nTime(s),a\n0,1\n2e-06,0\n1.2e-05,1\n", GB_US(2)},
    {"; Sample rate: 1 GHz\nTime(s),a\n0,1\n2e-09,0\n1.2e-08,1\n", GB_NS(1)},
    {"#Sample rate: 2.4e+07Hz\n\nTime (s),a\n0.000000000,1\n0.000000042,0\n", GB_NS(42)},
    {"; Sample rate: 25 MHz\nTime(s),a\n0.000000,1\n0.000010,0\n", GB_US(1)},
    {"; Samplerate: 12 MHz\na\n1\n0\n", 83334},
};

TB_TEST(csv_resolution_follows_the_rate_and_the_digits, TB_MODEL, .cases = GB_COUNT(resolutions))
{
    tb_assert_contains(play(resolutions[tb_case].file), " end ");
    ck_assert_uint_eq(last_facts.resolution, resolutions[tb_case].resolution);
}
