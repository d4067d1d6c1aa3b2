/* An oscillator's ticks, with no drift. */
#ifndef GB_SUPPORT_TICKS_H
#define GB_SUPPORT_TICKS_H

#include "glassbench/glassbench.h"

#define GB_SECOND GB_MS(1000)

/* Ticks of a `hz` oscillator in `elapsed`, the one at its start not counted. A tick's time is
 * rounded down to the picosecond, as a caller's clock edges are. Both functions go by way of
 * microseconds, which keeps their products within 64 bits. */
static inline uint64_t gb_ticks(gb_time elapsed, uint64_t hz)
{
    const uint64_t million = 1000000;
    uint64_t millionths =
        elapsed % GB_SECOND / million * hz + ((elapsed % million + 1) * hz - 1) / million;
    return elapsed / GB_SECOND * hz + millionths / million;
}

/* The inverse: the least elapsed time at which gb_ticks() gives `ticks`. */
static inline gb_time gb_tick_time(uint64_t ticks, uint64_t hz)
{
    const uint64_t million = 1000000;
    uint64_t rest = ticks % hz * million;
    return ticks / hz * GB_SECOND + rest / hz * million + rest % hz * million / hz;
}

#endif
