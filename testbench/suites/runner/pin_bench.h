/* A bench for any chip's model alone, driven pin by pin. Set `.chip` in the set-up. */
#ifndef TB_PIN_BENCH_H
#define TB_PIN_BENCH_H

#include "engine/bench.h"

extern tb_bench tb_pin_bench;

enum {
    TB_SET,     /* pin, value */
    TB_FLOAT,   /* pin */
    TB_UNKNOWN, /* pin */
    TB_WAIT     /* picoseconds, then microseconds more */
};

/* Waits, then sets the pin. With no wait, it changes together with the pin before. */
void tb_set_after(tb_rig *rig, gb_time wait, int pin, uint32_t value);

#endif
