/* rgb_timing_gen against its reference. With `.chip` set, it also drives the panel's model, through
 * an inverted DCLK, with noise picture 0. */
#ifndef A070VW04_GENERATOR_BENCH_H
#define A070VW04_GENERATOR_BENCH_H

#include "video.h"

extern tb_bench generator_bench;

enum {
    GENERATOR_RUN,  /* clocks */
    GENERATOR_RESET /* clocks; the generator alone */
};

#endif
