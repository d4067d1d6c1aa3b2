/* One HT1632C, as the model or with the device `.design`, on a bus that runs at the datasheet's
 * limits: DATA is wrong outside its set-up and hold. Each operation is a whole transfer. */
#ifndef HT1632C_BUS_BENCH_H
#define HT1632C_BUS_BENCH_H

#include "board.h"

extern tb_bench ht1632c_bus;

enum {
    COMMAND,  /* code, ninth bit */
    CHAIN,    /* codes as for burst_item(), count */
    WRITE,    /* address, nibbles as for burst_item(), count */
    READ,     /* address, count */
    MODIFY,   /* address, nibbles to XOR in, count */
    RAW,      /* bits with the first on top, count, RD pulses after them, 1 to cut the power then */
    RATTLE,   /* ID and address, seed, count: then pins change at random, several at a time */
    TIMING,   /* which, picoseconds */
    WR_IDLES, /* level */
    PAUSE,    /* picoseconds, then microseconds more */
    CLOCK,    /* the members of a clock_source */
    WATCH
};

enum { WR_LOW, WR_HIGH, RD_LOW, RD_HIGH, SET_UP, HOLD, CS_SET_UP, CS_HOLD, CS_HIGH, TIMINGS };

typedef struct {
    char read[130];         /* by the last transfer, a hex digit a nibble */
    gb_time slowest_answer; /* from an edge on RD, WR or CS to the device's change of DATA */
    pin_frame frame;        /* from the last WATCH */
} bus_results;

#define open_bus(...) tb_open((tb_setup){.bench = &ht1632c_bus, __VA_ARGS__})
#define FAST .design = "ht1632c_fast"

const bus_results *bus_seen(const tb_rig *rig);

/* SYS EN and LED ON. */
void switch_on(tb_rig *rig);

/* Reads over the bus, and expects these hex digits. */
void assert_reads(tb_rig *rig, uint32_t address, const char *nibbles);

#endif
