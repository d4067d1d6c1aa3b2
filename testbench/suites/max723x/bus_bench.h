/* A bus master in C that keeps every time exactly at the datasheet's limit, with a hold time of 0.
 * Set `.chip`, and `.design` for a device. */
#ifndef MAX723X_BUS_BENCH_H
#define MAX723X_BUS_BENCH_H

#include "display.h"

extern tb_bench max723x_bus_bench;

enum {
    BUS_WRITE,    /* address, code, annunciators, and the MAX7233's select that rises first */
    BUS_SHIFT,    /* serial: address, code, annunciators, clocks; the word's last bits are sent */
    BUS_HIGH,     /* serial: the clock's high time from now on, in ns above 250 */
    BUS_WAIT,     /* picoseconds */
    BUS_SHUTDOWN, /* level */
    BUS_FRAME,    /* measures a frame, unless the chip is shut down */
    BUS_FLIP,     /* pin from `shutdown` on, bits to invert; the shadow is then in doubt */
    BUS_POWER     /* cycles it */
};

tb_rig *open_device(int part, const char *options, const char *allow);
const display *bus_display(const tb_rig *rig);

/* The longest delay so far from a strobe to DATA ACCEPTED reaching `level`. */
gb_time slowest_answer(const tb_rig *rig, int level);

#endif
