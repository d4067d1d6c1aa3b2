/* a070vw04_host driving the panel's model, and the device if `.second_design` names it.
 *
 * host_bench feeds it noise pictures 0, 1, 2... and checks every pixel and sync as it leaves.
 * pattern_bench feeds it from a070vw04_pattern. */
#ifndef A070VW04_HOST_BENCH_H
#define A070VW04_HOST_BENCH_H

#include "video.h"

extern tb_bench host_bench, pattern_bench;

enum {
    HOST_RUN,    /* clocks */
    HOST_VSYNC,  /* runs to the clock on which VSYNC next falls */
    HOST_WRITE,  /* register, value */
    HOST_STALL,  /* the pixel before which the source stops, and for how many clocks */
    HOST_RESIZE, /* how many pixels the source's current picture has */
    HOST_RESET
};

typedef struct {
    uint32_t picture;  /* on the glass in the last frame that had a good top-left pixel */
    int64_t spoilt_at; /* the pixel of this frame at which underflow_o rose, or -1 */
} host_frame;

host_frame host_frame_so_far(const tb_rig *rig);
const device_glass *host_glass(const tb_rig *rig);

#endif
