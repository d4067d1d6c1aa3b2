/* g1632_host driving the model, and the device if `.second_design` names it. Every transfer, status
 * and handshake is checked against what was asked.
 *
 * g1632_two_chips has a second chip on the bus, at 0x75. g1632_board has the panel beside it, with
 * its own host and the test pattern, as the rig's second chip. */
#ifndef G1632_HOST_BENCH_H
#define G1632_HOST_BENCH_H

#include "host_plan.h"

extern tb_bench g1632_host, g1632_two_chips, g1632_board;

enum {
    HOST_SET,     /* slot, odd channel, even channel or VCOM */
    HOST_COMMAND, /* op, A0 */
    HOST_WAIT,    /* microseconds */

    /* For g1632_host alone. */
    HOST_TROUBLE, /* a host_trouble, at this SCL fall of the next command, for so many us, and
                   * so many clocks late */
    HOST_A0,      /* the chip's */
    HOST_BANK_SEL
};

/* Fall 0 means at once. */
typedef enum {
    NO_TROUBLE,
    SUPPLY_DIP, /* the chip drops out of the transfer and keeps its registers */
    SCL_HELD,
    SDA_HELD,
    POWER_CUT,  /* resets both */
    HOST_RESET, /* for one clock, while the chip carries on */
    TROUBLES
} host_trouble;

typedef struct {
    uint32_t status; /* UNDECIDED if a reset ended it */
    uint32_t falls, transfers;
    uint64_t last_fall; /* its cycle */
    gb_time duration;
} host_outcome;

host_outcome last_outcome(const tb_rig *rig);

#endif
