/* A processor's bus, played by the bench. `.design` names a device, or is NULL for the model. */
#ifndef HD43160_BUS_BENCH_H
#define HD43160_BUS_BENCH_H

#include "module.h"

extern tb_bench hd43160_bus_bench;

enum {
    PUT,       /* RS0, byte: polls until ready, then writes */
    PUT_LATER, /* RS0, byte: waits out the longest busy time, then writes */
    STROBE,    /* RS0, byte: writes at once, busy or not */
    READ,
    OTHER, /* CS (not 15), RS0 and R/W, byte: a cycle for another chip */
    STYLE, /* one of those below */
    PAUSE, /* picoseconds, then microseconds more */
    PINS,  /* E; CS; RS0 and R/W; byte: sets them all, with no regard for timing */
    NOISE, /* whether the external ROM's pins change at every clock */
    POWER_CYCLE,
    CONNECT_DRIVERS,
    WATCH_FRAME
};

/* Both 6800 styles keep E running at 1 MHz, and are at every limit that they can meet at once. */
enum { SHORT_HIGH_6800, SHORT_LOW_6800, STROBES_8085, STYLES };

enum { SELECTED = 15, RS0_HIGH = 1, RW_HIGH = 2 };

tb_rig *open_bus(const char *device, const char *options, const char *allow);
void put_text(tb_rig *rig, const char *text);
void pause_until(tb_rig *rig, gb_time time);

/* What the last read showed. */
bool read_busy(const tb_rig *rig);

#endif
