#include "tests/command/panel_fixture.h"

#include <inttypes.h>
#include <stdio.h>

enum { HSYNC_CLOCKS = 128, FIRST_COLUMN = 216, VSYNC_FALL = LINE_CLOCKS - 320, FIRST_LINE = 25 };

typedef struct {
    int hsync, vsync, de;
    uint32_t rgb;
} panel_pins;

static panel_pins pins_at(uint32_t clock)
{
    uint32_t in_frame = clock % FRAME_CLOCKS, column = clock % LINE_CLOCKS;
    uint32_t x = column - FIRST_COLUMN, y = in_frame / LINE_CLOCKS - FIRST_LINE;
    bool active = x < 800 && y < 480;
    return (panel_pins){column >= HSYNC_CLOCKS, in_frame - VSYNC_FALL >= 3 * LINE_CLOCKS, active,
                        active ? fixture_pixel(x, y) : 0};
}

static void write_changes(FILE *file, panel_pins before, panel_pins now)
{
    if (now.hsync != before.hsync)
        fprintf(file, "%dh\n", now.hsync);
    if (now.vsync != before.vsync)
        fprintf(file, "%dv\n", now.vsync);
    if (now.de != before.de)
        fprintf(file, "%de\n", now.de);
    if (now.rgb != before.rgb) {
        char digits[25] = "";
        for (int bit = 0; bit < 24; bit++)
            digits[23 - bit] = (char)('0' + (now.rgb >> bit & 1));
        fprintf(file, "b%s p\n", digits);
    }
}

bool write_panel_vcd(const char *path, uint32_t from, uint32_t to)
{
    FILE *file = fopen(path, "w");
    if (!file)
        return false;
    fputs("$timescale 1ns $end\n$scope module tb $end\n$var wire 1 c dclk $end\n"
          "$var wire 1 h hsync $end\n$var wire 1 v vsync $end\n$var wire 1 e de $end\n"
          "$var wire 24 p rgb [23:0] $end\n$upscope $end\n$enddefinitions $end\n",
          file);
    panel_pins before = {-1, -1, -1, UINT32_MAX};
    for (uint32_t clock = from; clock < to; clock++) {
        uint64_t time = (uint64_t)(clock - from) * CLOCK_NS;
        fprintf(file, "#%" PRIu64 "\n0c\n", time);
        write_changes(file, before, pins_at(clock));
        fprintf(file, "#%" PRIu64 "\n1c\n", time + CLOCK_NS / 2);
        before = pins_at(clock);
    }
    bool written = !ferror(file);
    return fclose(file) == 0 && written;
}
