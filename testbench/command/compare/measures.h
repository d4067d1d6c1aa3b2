/* A timing generator's syncs and DE, measured in the terms of a video mode. */
#ifndef COMMAND_MEASURES_H
#define COMMAND_MEASURES_H

#include "command/compare/result.h"
#include "glassbench/rgb_timing.h"

enum { HSYNC = 1, VSYNC, DE, VIDEO_PINS }; /* pins, and bits of a sample */

typedef struct {
    uint8_t *samples; /* a bit is 1 while its signal is active; four bits up, while it is X or Z */
    int64_t count;
    int64_t from; /* the first that counts */
    uint32_t pins;
} video_take;

/* The first clock from `from` on at which the signal turns active, or inactive; -1 for none. */
int64_t next_edge(const video_take *take, int pin, bool active, int64_t from);

/* DE's first rise after more than a line of rest. */
int64_t next_first_row(const video_take *take, int64_t line, int64_t from);

/* A line of advice for each number that is not the mode's. */
void describe_differences(const video_take *take, const gb_rgb_mode *mode, comparison *result);

#endif
