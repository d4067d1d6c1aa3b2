/* The host `.design` with a chip on each select. The chips are models that answer as late as the
 * datasheet allows, or devices if `.second_design` names one. A transfer's operation
 * ends as its last word is accepted. */
#ifndef HT1632C_HOST_BENCH_H
#define HT1632C_HOST_BENCH_H

#include "board.h"

extern tb_bench ht1632c_host;

enum {
    HOST_COMMANDS, /* chips, codes as for burst_item(), count */
    HOST_WRITE,    /* chips, address, nibbles as for burst_item(), count */
    HOST_READ,     /* chips, address, count */
    HOST_MODIFY,   /* chips, address, bytes for cmd_data_i as for burst_item(), count */
    HOST_DAWDLE,   /* the most clocks between a transfer's words */
    HOST_WAIT,     /* clocks */
    HOST_FINISH,   /* waits until the host is idle, and checks the chips */
    HOST_RESET,
    HOST_CLOCK,  /* rig clocks a level of an external OSC */
    HOST_WATCH,  /* a frame of each chip */
    HOST_IN_STEP /* rig clocks by which the slaves' commons follow the master's; for how many */
};

#define open_host(...) tb_open((tb_setup){.bench = &ht1632c_host, __VA_ARGS__})

#endif
