/* Recordings of the panel: whole frames, parts of frames, and narrow colour buses. */
#include "tests/command/panel_fixture.h"
#include "tests/command/picture.h"
#include "tests/command/shell.h"

enum { ACTIVE_LINE = 100 * LINE_CLOCKS };

static void record(uint32_t from, uint32_t to)
{
    enter_test_folder();
    ck_assert(write_panel_vcd("a.vcd", from, to));
}

static uint32_t fixture_as_565(uint32_t x, uint32_t y)
{
    uint32_t word = fixture_pixel(x, y) & 0xFFFF;
    return (word >> 11) << 19 | (word >> 5 & 0x3F) << 10 | (word & 0x1F) << 3;
}

TB_TEST(a_whole_frame_passes_and_is_the_picture, TB_MODEL)
{
    record(FRAME_CLOCKS - 2500, 2 * FRAME_CLOCKS + 2 * LINE_CLOCKS);
    json_t *report = shell_json(0, "panel a.vcd --json --png a.png");
    ck_assert_str_eq(json_at(report, "findings"), "[]");
    ck_assert_str_eq(json_at(report, "state.frames"), "1");
    ck_assert_str_eq(json_at(report, "measured.t_v"),
                     "{\"min\":505,\"max\":505,\"unit\":\"lines\"}");
    assert_picture("a.png", fixture_pixel);
    shell(0, "panel a.vcd --map 'rgb=rgb[15:0]' --png a.png");
    assert_picture("a.png", fixture_as_565);
}

TB_TEST(random_part_of_a_frame_raises_no_false_alarm, TB_MODEL, .cases = 6)
{
    uint32_t from = tb_random(tb_case % 2 ? FRAME_CLOCKS : 4 * LINE_CLOCKS);
    record(from, from + tb_random_between(3 * LINE_CLOCKS, 30 * LINE_CLOCKS));
    const char *said = shell(0, "panel a.vcd --set partial=1");
    tb_assert_contains(said, "0 errors, 0 warnings");
    tb_assert_contains(shell(2, "panel a.vcd"), "no verdict: No whole frame");
}

#define PANEL_RENAMED(edits) "sed '1,9{" edits "}' a.vcd | lines -"

#define CLOCKS_EVERYWHERE(id)                                                                      \
    "seq 5000 | sed 's/.*/$scope module u& $end $var wire 1 " id                                   \
    " clk $end $upscope $end/' | cat - a.vcd"

static const shell_case parts[] = {
    {"head -n 4000 a.vcd | lines -", 2, {"no verdict"}},
    {PANEL_RENAMED("s/dclk/LCD_CLK/; s/hsync/o_hsync_n/; s/vsync/VGA_VS/; s/ de / lcdDEN /"),
     0,
     {"tb.LCD_CLK", "tb.o_hsync_n", "tb.lcdDEN"}},
    {PANEL_RENAMED("s/dclk/pclk $end $var wire 1 k clk/"), 0, {"dclk        tb.pclk"}},
    {PANEL_RENAMED("s/dclk/pclk $end $var wire 1 k lcd_clk/"), 2, {"--map dclk=tb.lcd_clk"}},
    {CLOCKS_EVERYWHERE("c") "| lines -", 0, {"dclk        tb.dclk"}},
    {CLOCKS_EVERYWHERE("k&") "| lines -", 0, {"dclk        tb.dclk"}},
    {CLOCKS_EVERYWHERE("k&") "| sed s/dclk/clk/ | lines -", 2, {"--map dclk=SIGNAL"}},
    {PANEL_RENAMED("s/ de / de_n /"), 0, {"de          absent", "without de: t_esu"}},
    {PANEL_RENAMED("s/hsync/a/; s/vsync/z/"), 0, {"without hsync: t_hsu"}},
    {PANEL_RENAMED("s/hsync/a/; s/ de / z /"), 2, {"either de or hsync", "--map de=tb.z"}},
    {"lines a.vcd --map 'dclk=!dclk'", 1, {"error t_dhd", "invert DCLK"}},
    {"lines a.vcd --map 'dclk=!dclk' --set sample_edge=falling", 0, {"PASS"}},
    {"lines a.vcd --map r=0 --map 'g=rgb[5:0]' --map b=1", 0, {"on the top 6 bits"}},
    {"lines a.vcd --map rgb=rgb --map r=0", 2, {"already gives that pin"}},
    {"sed '/^#90000$/,/^#120000$/c $dumpoff xc xh $end #120000 $dumpon' a.vcd | lines -",
     0,
     {"0 errors, 0 warnings", "has 1 gap"}},
};

TB_TEST(a_few_lines_of_the_panel, TB_MODEL, .cases = GB_COUNT(parts))
{
    record(ACTIVE_LINE, ACTIVE_LINE + 8 * LINE_CLOCKS);
    char script[512];
    shell_case given = parts[tb_case];
    snprintf(script, sizeof script, "lines() { panel --set partial=1 \"$@\"; }; %s", given.script);
    given.script = script;
    run_shell_case(&given);
}

/* The pipe pauses for longer than the command stays quiet. */
TB_TEST(progress_shows_only_on_a_terminal, TB_MODEL)
{
    record(ACTIVE_LINE, ACTIVE_LINE + 8 * LINE_CLOCKS);
    shell(0, "echo '(head -c 200000 a.vcd; sleep 0.6; tail -c +200001 a.vcd) | glassbench check "
             "--chip a070vw04 --set partial=1 -' >slow.sh");
    tb_assert_contains(shell(0, "script -qec 'sh slow.sh' /dev/null"), "\rreading: ");
    ck_assert_ptr_null(strstr(shell(0, "sh slow.sh"), "reading"));
}
