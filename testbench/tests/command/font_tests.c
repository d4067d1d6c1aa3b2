#include "tests/command/picture.h"
#include "tests/command/shell.h"

#include <stdio.h>
#include <stdlib.h>

static const char *const fonts[][2] = {{"hd43160", "hd43160"}, {"max7233", "max723x"}};

/* Pixels are compared, since another zlib packs them differently. */
TB_TEST(tracked_roms_and_sheets_come_from_the_font_sources, TB_MODEL, .cases = GB_COUNT(fonts))
{
    char script[512];
    snprintf(script, sizeof script,
             "chip=%s folder=%s; cp \"$ROOT/docs/images/$folder-font.png\" tracked.png\n"
             "glassbench font --chip $chip \"$ROOT/c_models/chips/$folder/font.txt\" --verilog a.v "
             "--png a.png; glassbench font --chip $chip --verilog builtin.v; diff a.v builtin.v\n"
             "diff a.v \"$ROOT/rtl/$folder/${folder}_font_rom.v\"",
             fonts[tb_case][0], fonts[tb_case][1]);
    shell(0, script);
    gb_image made = read_picture("a.png"), tracked = read_picture("tracked.png");
    ck_assert(made.width == tracked.width && made.height == tracked.height);
    ck_assert_msg(!memcmp(made.rgb, tracked.rgb, 3 * (size_t)(made.width * made.height)),
                  "the sheet in docs/images is not what the font gives");
    free((void *)made.rgb);
    free((void *)tracked.rgb);
}

#define BLOCK_FONT                                                                                 \
    "echo 'glassbench-font 1 chip hd43160 glyph 0x4B ##### ##### ##### ##### ##### ##### ##### "   \
    "end' >font; "
#define SEND_K                                                                                     \
    "echo '$timescale 1us $end $var wire 1 e e $end $var wire 1 r rs0 $end $var wire 8 d db $end " \
    "#0 0e 1r b1001011 d #1 1e #2 0e' >k.vcd; lcd() { glassbench check --chip hd43160 \"$@\"; }; "

static const shell_case uses[] = {
    {BLOCK_FONT SEND_K "lcd k.vcd --png a.png; lcd k.vcd --png b.png --font font; cmp a.png b.png",
     1,
     {"a.png b.png differ"}},
    {BLOCK_FONT SEND_K "lcd k.vcd --font font --png font", 2, {"would overwrite the input"}},
    {SEND_K "lcd k.vcd --font k.vcd", 2, {"k.vcd: line 1"}},
    {BLOCK_FONT "glassbench font --chip hd43160 font --verilog font", 2, {"would overwrite"}},
    {BLOCK_FONT "glassbench font --chip max7234 font --verilog a.v || ls a.v", 2, {"font: line 1"}},
    {"glassbench font --chip hd43160 absent --png a.png", 2, {"cannot read absent: "}},
    {SEND_K "lcd k.vcd --font /dev/zero", 2, {"a font may have at most 4194304 bytes"}},
    {"glassbench font --chip hd43160 --verilog /dev/full", 2, {"cannot write /dev/full: No space"}},
    {"glassbench font --chip hd43160", 2, {"--verilog OUT"}},
    {"glassbench font --chip g1632 --png a.png", 2, {"no other has a font"}},
};
SHELL_TESTS(a_font_can_be_replaced, uses)
