/* For those who write tests: open a rig, and give it operations.
 *
 * A rig is designs and chip models wired together on one clock. Its bench (bench.h) says how to
 * build it and what each operation does. The operations are recorded, so that a failure can be
 * shrunk, filmed and replayed. */
#ifndef TB_ENGINE_TEST_H
#define TB_ENGINE_TEST_H

#include "glassbench/glassbench.h"

enum { TB_MAX_ARGUMENTS = 4, TB_MAX_DESIGNS = 6, TB_MAX_SOCKETS = 4 };

typedef struct tb_bench tb_bench;
typedef struct tb_design tb_design;
typedef struct tb_socket tb_socket;

typedef struct {
    const tb_bench *bench;
    /* These four are for the bench's `build` to interpret. */
    const char *design, *second_design; /* names from designs.txt */
    const char *chip, *options;
    uint32_t clock_hz; /* 0: the designs' CLK_HZ; with neither, the rig has no clock */

    /* Rule names, separated by spaces. Any other finding fails the test at once. */
    const char *expect; /* must be found */
    const char *allow;  /* may be found; "*" for any */

    bool first_rules_only; /* those of the first release; any later one may be found */

    /* The stimulus has timing that sampling can tip, so the two models may end in two states. */
    bool races;
    bool fights;   /* it may drive a pin against the chip; the wire is then low */
    bool showcase; /* leaves its waves and its picture */
} tb_setup;

typedef struct {
    int verb;
    uint32_t arguments[TB_MAX_ARGUMENTS];
} tb_op;

/* To read, not to write. */
typedef struct {
    tb_setup setup;
    void *state; /* the bench's */
    gb_time now, period;
    uint64_t cycle; /* rising edges so far */
    uint32_t clock_hz;
    bool in_reset;
    bool comparing; /* the first reset has run its course, so the designs' outputs count */
    tb_design *designs[TB_MAX_DESIGNS + 1]; /* both lists end with NULL */
    tb_socket *sockets[TB_MAX_SOCKETS + 1];
    int design_count, socket_count;
    tb_op *ops; /* those so far */
    size_t op_count;
    char last_transaction[160];
} tb_rig;

/* Builds the rig and resets it. One is open at a time. */
tb_rig *tb_open(tb_setup setup);

#define tb_do(rig, verb, ...) tb_run_op(rig, (tb_op){verb, {__VA_ARGS__}})
#define tb_do0(rig, verb) tb_do(rig, verb, 0)
void tb_run_op(tb_rig *rig, tb_op op);

/* Makes the last checks and frees the rig. */
void tb_close(tb_rig *rig);
void tb_close_open_rig(void); /* if there is one: for the end of a test */

/* Brings every chip's model up to now, and returns the first. */
gb_model *tb_model(tb_rig *rig);

/* Leaves a dull stretch out of the showcase's VCD, which also stops by itself at 9 MB. */
void tb_pause_waves(tb_rig *rig, bool paused);

#endif
