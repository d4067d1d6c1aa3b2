/* Reads transfers off g1632_host's pins, and holds it to its stated timing, clock by clock. */
#ifndef G1632_HOST_MONITOR_H
#define G1632_HOST_MONITOR_H

#include "host_plan.h"

typedef struct {
    bool pulls_scl, pulls_sda; /* the host */
    bool scl, sda;             /* the wires */
} host_lines;

typedef enum { SAW_NOTHING, SAW_FALL, SAW_START, SAW_STOP } host_sighting;

typedef struct {
    host_lines last;
    bool open, after_start;
    uint32_t bits, bit_count;
    uint64_t fell, rose, started; /* cycles */
    seen_transfer transfer;
} host_monitor;

/* Call it on every clock. After SAW_STOP, `transfer` is whole. */
host_sighting monitor_clock(tb_rig *rig, host_monitor *monitor, host_lines now);

uint64_t clocks_in(const tb_rig *rig, gb_time duration); /* rounded up */

#endif
