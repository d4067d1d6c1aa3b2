#include "glassbench/rgb_timing.h"

gb_status gb_rgb_timing(const gb_rgb_mode *mode, uint64_t clock, gb_rgb_signals *signals)
{
    if (!mode || !signals)
        return GB_NULL_POINTER;
    uint64_t left = (uint64_t)mode->h_sync + mode->h_back;
    uint64_t top = (uint64_t)mode->v_sync + mode->v_back;
    uint64_t line = left + mode->h_active + mode->h_front;
    uint64_t lines = top + mode->v_active + mode->v_front;
    if (!mode->h_sync || !mode->h_active || !mode->v_sync || !mode->v_active ||
        (line | lines) > INT32_MAX || mode->vsync_lead >= line)
        return GB_BAD_VALUE;

    /* Clock 0 opens the last line, so that the first VSYNC edge comes at once. */
    uint64_t row = clock / line % lines;
    uint64_t column = clock % line;
    row = row ? row - 1 : lines - 1;

    uint64_t since_vsync = row * line + column + mode->vsync_lead;
    since_vsync -= since_vsync >= line * lines ? line * lines : 0;
    bool de = column - left < mode->h_active && row - top < mode->v_active;
    *signals = (gb_rgb_signals){
        .hsync = (column < mode->h_sync) == mode->hsync_high,
        .vsync = (since_vsync < mode->v_sync * line) == mode->vsync_high,
        .de = de,
        .frame = since_vsync == 0,
        .x = de ? (uint32_t)(column - left) : 0,
        .y = de ? (uint32_t)(row - top) : 0,
    };
    return GB_OK;
}
