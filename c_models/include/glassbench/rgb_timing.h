/* The reference for rgb_timing_gen: what its outputs show on any clock after reset. */
#ifndef GLASSBENCH_RGB_TIMING_H
#define GLASSBENCH_RGB_TIMING_H

#include "glassbench.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The module's parameters, under the same names. */
typedef struct {
    uint32_t h_active, h_front, h_sync, h_back;
    uint32_t v_active, v_front, v_sync, v_back;
    bool hsync_high, vsync_high;
    uint32_t vsync_lead;
} gb_rgb_mode;

typedef struct {
    bool hsync, vsync, de, frame;
    uint32_t x, y;
} gb_rgb_signals;

/* Fills `signals` for `count` clocks from `first`; clock 0 is the first with reset low.
 * GB_BAD_VALUE: an empty sync or active area, a line or frame of 2^31 or more, or a lead of a line
 * or more. */
GB_API gb_status gb_rgb_timing(const gb_rgb_mode *mode, uint64_t first, size_t count,
                               gb_rgb_signals *signals);

/* The signals on one clock. Returns for how many clocks they then stay, but that `x` counts up
 * while `de` is high; 0 for a mode that gb_rgb_timing() refuses. */
GB_API uint64_t gb_rgb_span(const gb_rgb_mode *mode, uint64_t clock, gb_rgb_signals *signals);

#ifdef __cplusplus
}
#endif
#endif
