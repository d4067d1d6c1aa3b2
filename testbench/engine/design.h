/* An instance of RTL in a rig, and its clock-by-clock comparison. */
#ifndef TB_DESIGN_H
#define TB_DESIGN_H

#include "simulators/sim.h"
#include "support/text.h"

typedef struct tb_rig tb_rig;

enum { TB_DELAY_SLOTS = 8 }; /* more than any latency */

/* A line of a suite's designs.txt. */
typedef struct {
    const char *name;
    unsigned latency;
    const char *parameters;
} tb_design_info;

extern const tb_design_info tb_design_table[]; /* ends with a NULL name */

typedef struct {
    const tb_design_info *info;
    tb_sim *sim;
    uint64_t *reset;
    const char *renamed_pin, *renamed_to;

    bool compared;
    size_t latency, compared_from, compared_to; /* set once the rig is built */
    uint64_t expected[TB_MAX_PORTS];
    uint64_t delayed[TB_DELAY_SLOTS][TB_MAX_PORTS];
    int wrong_port;      /* the output that failed; 0, an input, for none */
    const uint64_t *due; /* what the outputs should be now */
} tb_design;

tb_design *tb_add_design(tb_rig *rig, const char *name);

/* Write an input through the pointer, or read an output as of the last rising edge. */
uint64_t *tb_port(tb_design *design, const char *name);

/* A parameter that designs.txt sets, else `otherwise`. */
uint32_t tb_parameter(const tb_design *design, const char *name, uint32_t otherwise);

/* Where to put, on each clock, what an output must show after the design's latency. From the first
 * call on, all of the design's outputs are compared: those never set, with 0. */
uint64_t *tb_expected(tb_design *design, const char *port);

/* The ports of the chip's `pin` are named after `stem` instead. Call it before wiring. */
void tb_rename_pin(tb_design *design, const char *pin, const char *stem);

/* ---- Inside the harness ---- */

int tb_find_port(const tb_design *design, const char *stem, const char *suffix); /* or -1 */
void tb_delay_expected(const tb_rig *rig, tb_design *design);
void tb_report_outputs(tb_rig *rig, tb_design *design); /* one is unknown, or differs */

#endif
