/* The host, named by `.design`, on a module whose device is `.second_design`, or else the model
 * with the slowest answer that the datasheet allows. */
#ifndef HD43160_HOST_BENCH_H
#define HD43160_HOST_BENCH_H

#include "module.h"

extern tb_bench hd43160_host_bench;

enum {
    SEND,     /* RS0, byte, poll: returns once the host is ready again */
    SEND_TWO, /* two commands (byte, RS0 in bit 8, poll in bit 9), the second waiting its turn */
    ABORT,    /* such a command, and the clocks after which the power is cut */
    IDLE,     /* clocks */
    UNPLUG,   /* whether the module is gone */
    SHOW_FRAME
};

enum { WAIT, POLL };

#endif
