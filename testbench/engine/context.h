/* For those who write a program that runs rigs: what the engine asks of it. */
#ifndef TB_ENGINE_CONTEXT_H
#define TB_ENGINE_CONTEXT_H

#include "engine/test.h"
#include "support/text.h"

typedef struct {
    const char *name;
    unsigned latency;
    const char *parameters; /* " NAME=value" for each */
} tb_design_info;

/* A rig's clocks are compared if a design has a reference for every output, and else monitored. */
typedef struct {
    uint64_t compared, monitored;
} tb_clock_count;

/* A stem is a path without its ending. All but `designs` may be NULL. */
typedef struct {
    const tb_design_info *designs; /* those that the simulator has; ends with a NULL name */
    uint32_t seed;                 /* of the registers' power-up values */

    bool every_clock; /* no shortcut: each clock is fed and compared by itself, to the same end */

    const char *showcase_stem;  /* for a showcase's VCD, save file and picture */
    const char *every_rig_stem; /* dumps every rig there instead */
    bool full_waves;            /* no pauses, no limit on size, and the RTL's inner signals too */

    /* Where a failure's VCD, save file and shrunk operations go. NULL: it is only reported. */
    const char *(*failure_stem)(void);
    /* Adds the line that says how to run those operations. Without it they are not written. */
    void (*say_how_to_replay)(gb_buffer *report, const tb_rig *rig, const char *path);
    /* A rig has ended, with `passed` or just before `fail`. */
    void (*ended)(const tb_rig *rig, tb_clock_count clocks, bool passed);
    /* Ends the test, and does not return. By default the report is printed, and the status is 1. */
    void (*fail)(const char *report);
} tb_context;

extern tb_context tb_engine;

/* Ends the test, for a mistake that no stimulus caused. */
_Noreturn void tb_abort(const char *format, ...) GB_PRINTF(1);
#define tb_require(condition, ...) ((condition) ? (void)0 : tb_abort(__VA_ARGS__))

void *tb_allocate(size_t size); /* zeros; ends the test rather than return NULL */

const tb_bench *tb_benches(void); /* the first; each has the `next` */
const tb_bench *tb_find_bench(const char *name);

#endif
