/* A video source and a serial master, written in C, that drive the panel's model and, if `.design`
 * names it, the device. The source starts in the typical mode, and is black while blanking. */
#ifndef A070VW04_SOURCE_BENCH_H
#define A070VW04_SOURCE_BENCH_H

#include "video.h"

extern tb_bench source_bench;

enum {
    SOURCE_LINE,    /* sync, back, active, front. This and the next two restart the source */
    SOURCE_FRAME,   /* sync, back, active, front */
    SOURCE_LEAD,    /* clocks by which VSYNC falls before HSYNC */
    SOURCE_WIRING,  /* a sum of the flags below */
    SOURCE_PICTURE, /* which noise picture */
    SOURCE_RUN,     /* clocks */
    SOURCE_FORCE,   /* HSYNC, VSYNC, DE, clocks: the source waits meanwhile */
    SOURCE_WRITE,   /* register, value */
    SOURCE_WORD,    /* bits, their value, SCL's idle level, picoseconds to wait first */
    SOURCE_SERIAL,  /* CSB, SCL, SDA, clocks to hold them */
    SOURCE_POWER    /* clocks without power */
};

enum {
    NO_DE = 1,
    NO_SYNCS = 2,
    LATE_SYNCS = 4, /* by one clock */
    INVERTED_SYNCS = 8,
    LAUNCH_ON_RISE = 16 /* the model alone: a device's hold time is 0 */
};

tb_rig *open_source(const char *design, const char *expect, const char *allow);

/* Runs from the start of a frame's last line to that of a later frame. */
void send_frames(tb_rig *rig, uint32_t count);

const device_glass *source_glass(const tb_rig *rig);

#endif
