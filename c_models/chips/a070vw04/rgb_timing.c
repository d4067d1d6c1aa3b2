#include "glassbench/rgb_timing.h"

/* The signals at one place. Returns how many clocks pass until any but `x` changes. */
static uint64_t signals_at(const gb_rgb_mode *mode, uint64_t line, uint64_t lines, uint64_t clock,
                           gb_rgb_signals *signals)
{
    /* Clock 0 opens the last line, so that the first VSYNC edge comes at once. */
    uint64_t row = (clock / line + lines - 1) % lines, column = clock % line;
    uint64_t since_vsync = (row * line + column + mode->vsync_lead) % (line * lines);
    uint64_t left = mode->h_sync + mode->h_back, top = mode->v_sync + mode->v_back;
    bool de = column - left < mode->h_active && row - top < mode->v_active;
    *signals = (gb_rgb_signals){
        .hsync = (column < mode->h_sync) == mode->hsync_high,
        .vsync = (since_vsync < mode->v_sync * line) == mode->vsync_high,
        .de = de,
        .frame = since_vsync == 0,
        .x = de ? (uint32_t)(column - left) : 0,
        .y = de ? (uint32_t)(row - top) : 0,
    };

    const uint64_t changes[] = {mode->h_sync, left, left + mode->h_active, line - mode->vsync_lead};
    uint64_t next = signals->frame ? column + 1 : line;
    for (size_t i = 0; i < sizeof changes / sizeof *changes; i++)
        next = changes[i] > column && changes[i] < next ? changes[i] : next;
    return next - column;
}

uint64_t gb_rgb_span(const gb_rgb_mode *mode, uint64_t clock, gb_rgb_signals *signals)
{
    if (!mode || !signals)
        return 0;
    uint64_t line = (uint64_t)mode->h_sync + mode->h_back + mode->h_active + mode->h_front;
    uint64_t lines = (uint64_t)mode->v_sync + mode->v_back + mode->v_active + mode->v_front;
    if (!mode->h_sync || !mode->h_active || !mode->v_sync || !mode->v_active ||
        (line | lines) > INT32_MAX || mode->vsync_lead >= line)
        return 0;
    return signals_at(mode, line, lines, clock, signals);
}

gb_status gb_rgb_timing(const gb_rgb_mode *mode, uint64_t first, size_t count,
                        gb_rgb_signals *signals)
{
    gb_rgb_signals now;
    if (!mode || !signals)
        return GB_NULL_POINTER;
    if (!gb_rgb_span(mode, first, &now))
        return GB_BAD_VALUE;
    for (size_t done = 0; done < count;) {
        uint64_t steady = gb_rgb_span(mode, first + done, &now);
        size_t end = steady < count - done ? done + (size_t)steady : count;
        for (const gb_rgb_signals start = now; done < end; now.x += start.de) {
            signals[done] = start;
            signals[done++].x = now.x;
        }
    }
    return GB_OK;
}
