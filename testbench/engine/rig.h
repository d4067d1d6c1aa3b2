/* A rig: designs and chip models wired together, on one clock, driven by operations.
 *
 * A bench says how to build a rig and what its operations do. A test opens a rig and gives it
 * operations, which are recorded, so that a failure can be shrunk, filmed and replayed. For that to
 * work an operation depends only on its arguments and the rig, and any of them can be left out. */
#ifndef TB_RIG_H
#define TB_RIG_H

#include "engine/design.h"
#include "engine/socket.h"

enum { TB_MAX_ARGUMENTS = 4, TB_MAX_DESIGNS = 6, TB_MAX_SOCKETS = 4 };

typedef struct {
    const char *name;                /* one word, stored in replay files: never change it */
    const char *text;                /* for reports: a printf format over the arguments */
    uint32_t most[TB_MAX_ARGUMENTS]; /* each argument's largest value; 0 where there is none */
    void (*run)(tb_rig *rig, const uint32_t *arguments);
} tb_verb;

typedef struct tb_bench {
    const char *name; /* stored in replay files */
    size_t size;      /* of rig->state, which starts as zeros */
    const tb_verb *verbs;
    int verb_count;
    void (*build)(tb_rig *rig);       /* adds the designs and the chips */
    void (*rise)(tb_rig *rig);        /* optional: after each rising edge, before the comparison */
    void (*fall)(tb_rig *rig);        /* optional: half a clock later */
    void (*finish)(tb_rig *rig);      /* optional: the last checks */
    gb_image (*picture)(tb_rig *rig); /* optional: for the showcase, in place of the first chip's */
    struct tb_bench *next;
} tb_bench;

/* Defines the bench `id`, so that replay files can name it. */
#define TB_BENCH(id, verb_table, ...)                                                              \
    tb_bench id = {                                                                                \
        .name = #id, .verbs = (verb_table), .verb_count = GB_COUNT(verb_table), __VA_ARGS__};      \
    __attribute__((constructor)) static void id##_register(void)                                   \
    {                                                                                              \
        tb_register_bench(&(id));                                                                  \
    }

void tb_register_bench(tb_bench *bench);

typedef struct {
    const tb_bench *bench;
    /* These four are for the bench's `build` to interpret. */
    const char *design, *second_design; /* names from designs.txt */
    const char *chip, *options;
    uint32_t clock_hz; /* 0: the designs' CLK_HZ; with neither, the rig has no clock */

    /* Rule names, separated by spaces. Any other finding fails the test at once. */
    const char *expect; /* must be found */
    const char *allow;  /* may be found; "*" for any */

    /* The stimulus has timing that sampling can tip, so the two models may end in two states. */
    bool races;
    bool fights;   /* it may drive a pin against the chip; the wire is then low */
    bool showcase; /* leaves waves/<chip>.vcd and .png */
} tb_setup;

typedef struct {
    int verb;
    uint32_t arguments[TB_MAX_ARGUMENTS];
} tb_op;

struct tb_rig {
    tb_setup setup;
    void *state; /* the bench's */
    gb_time now;
    uint64_t cycle; /* rising edges so far */
    uint32_t clock_hz;
    bool in_reset;
    tb_design *designs[TB_MAX_DESIGNS + 1]; /* both lists end with NULL */
    tb_socket *sockets[TB_MAX_SOCKETS + 1];
    int design_count, socket_count;

    /* The rest is the harness's. */
    tb_sim *sims[TB_MAX_DESIGNS];
    gb_time next_rise, next_fall, period, fall_delay;
    uint64_t period_fraction, fraction; /* in 2^-64 ps, rounded up, so that edges never drift */
    uint64_t first_compared;
    bool wired, comparing;
    tb_op *ops;
    size_t op_count;
    char last_transaction[160];
    struct tb_trace *trace;
};

/* ---- For tests ---- */

/* Builds the rig and resets it. One is open at a time. */
tb_rig *tb_open(tb_setup setup);

#define tb_do(rig, verb, ...) tb_run_op(rig, (tb_op){verb, {__VA_ARGS__}})
#define tb_do0(rig, verb) tb_do(rig, verb, 0)
void tb_run_op(tb_rig *rig, tb_op op);

/* Makes the last checks and frees the rig. A test's end does this too. */
void tb_close(tb_rig *rig);

/* Brings every chip's model up to now, and returns the first. */
gb_model *tb_model(tb_rig *rig);

/* Leaves a dull stretch out of the showcase's VCD, which also stops by itself at 9 MB. */
void tb_pause_waves(tb_rig *rig, bool paused);

/* ---- For operations ---- */

/* A clock edge at the very end of a wait comes before what the caller does next. */
void tb_wait(tb_rig *rig, gb_time duration);
void tb_wait_clocks(tb_rig *rig, uint64_t clocks);

/* A whole operation, for a table of verbs: waits picoseconds, then microseconds more. */
void tb_pass_time(tb_rig *rig, const uint32_t *arguments);

/* Runs until the port is not 0, and fails after `timeout`. */
void tb_wait_for(tb_rig *rig, const uint64_t *port, gb_time timeout, const char *what);

/* Holds `valid` high up to and including a clock that finds `ready` high. */
void tb_handshake(tb_rig *rig, uint64_t *valid, const uint64_t *ready, gb_time timeout);

/* Resets every design and cuts every chip's power, for at least TB_RESET_CLOCKS. */
enum { TB_RESET_CLOCKS = 12 };
void tb_power_cycle(tb_rig *rig, gb_time duration);

/* Fails the test, with a shrunk report. Failures with one `format` count as the same failure. */
_Noreturn void tb_fail(tb_rig *rig, const char *format, ...) GB_PRINTF(2);

/* ---- Inside the harness ---- */

void tb_close_open_rig(void);
void tb_finish_rig(tb_rig *rig);
tb_rig *tb_build_rig(tb_setup setup);
void tb_settle_wires(tb_rig *rig);
void tb_start_clock(tb_rig *rig);
void tb_power_up(tb_rig *rig);
void tb_append_op(gb_buffer *text, const tb_bench *bench, tb_op op);
const tb_bench *tb_benches(void); /* the first; each has the `next` */
const tb_bench *tb_find_bench(const char *name);
void *tb_allocate(size_t size); /* zeros; fails the test rather than return NULL */

#endif
