/* Every rerun happens in a forked copy of the failed test, on a new rig. */
#include "engine/failure.h"

#include "engine/clock.h"
#include "engine/replay.h"
#include "engine/rig.h"
#include "engine/shrink.h"
#include "engine/trace.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

enum { CLOCKS_BEFORE = 2000, CLOCKS_AFTER = 50, OPS_SHOWN = 12, SAME_FAILURE = 42 };

typedef struct {
    const tb_rig *failed;
    tb_cause cause;
    uint64_t *clocks_spent; /* shared with the reruns */
} investigation;

static investigation under_way;

static _Noreturn void end_rerun(tb_rig *rig, int status)
{
    *under_way.clocks_spent += rig->cycle;
    tb_trace_stop(rig);
    _exit(status);
}

static void give_up(tb_rig *rig)
{
    end_rerun(rig, 0);
}

static void end_trial(tb_rig *rig, tb_cause cause, const char *message)
{
    (void)message;
    bool same = cause.what == under_way.cause.what && cause.which == under_way.cause.which;
    end_rerun(rig, same ? SAME_FAILURE : 0);
}

static void film_on(tb_rig *rig, tb_cause cause, const char *message)
{
    (void)cause;
    (void)message;
    tb_trace_mismatch(rig);
}

/* Returns whether the same failure came again. */
static bool rerun(const tb_op *ops, size_t count, const tb_trace_plan *film)
{
    fflush(NULL);
    pid_t child = fork();
    if (child == 0) {
        tb_rig *rig = tb_build_rig(under_way.failed->setup);
        WHOLE(rig)->on_failure = film ? film_on : end_trial;
        WHOLE(rig)->on_dead_end = give_up;
        if (film)
            tb_trace_start(rig, *film);
        tb_power_up(rig);
        for (size_t i = 0; i < count; i++)
            tb_run_op(rig, ops[i]);
        tb_finish_rig(rig);
        end_rerun(rig, 0);
    }
    int status;
    return child > 0 && waitpid(child, &status, 0) == child && WIFEXITED(status) &&
           WEXITSTATUS(status) == SAME_FAILURE;
}

/* Shrinking is bounded in clocks, not seconds, so that its outcome is repeatable. */
static tb_trial try_ops(const tb_op *ops, size_t count)
{
    uint64_t budget = tb_sim_is_slow ? 3000000 : 60000000;
    if (*under_way.clocks_spent > budget)
        return TB_OUT_OF_BUDGET;
    *under_way.clocks_spent += budget / 4000;
    return rerun(ops, count, NULL) ? TB_STILL_FAILS : TB_PASSES;
}

static void film(const char *stem)
{
    const tb_rig *failed = under_way.failed;
    gb_time clock = failed->clock_hz ? failed->period : GB_NS(100);
    gb_time before = CLOCKS_BEFORE * clock;
    tb_trace_plan plan = {.stem = stem,
                          .full = tb_engine.full_waves,
                          .failed = failed,
                          .from = failed->now > before ? failed->now - before : 0,
                          .marker = failed->now,
                          .to = failed->now + CLOCKS_AFTER * clock};
    rerun(failed->ops, failed->op_count, &plan);
}

static void append_shrunk(gb_buffer *report, const char *stem)
{
    const tb_rig *failed = under_way.failed;
    tb_op *ops = tb_allocate(failed->op_count * sizeof *ops);
    if (failed->op_count)
        memcpy(ops, failed->ops, failed->op_count * sizeof *ops);
    size_t count = tb_shrink(ops, failed->op_count, try_ops);
    gb_append(report, "  shrunk from %zu operation%s to %zu", failed->op_count,
              failed->op_count == 1 ? "" : "s", count);
    for (size_t i = 0; i < count && i < OPS_SHOWN; i++) {
        gb_append(report, i ? "; " : ": ");
        tb_append_op(report, failed->setup.bench, ops[i]);
    }
    gb_append(report, "%s\n", count > OPS_SHOWN ? "; ..." : "");

    char path[PATH_MAX];
    gb_error error;
    snprintf(path, sizeof path, "%s.replay", stem);
    if (!tb_engine.say_how_to_replay)
        return;
    if (!tb_write_replay(path, &failed->setup, ops, count, &error))
        gb_append(report, "  %s\n", error.text);
    else
        tb_engine.say_how_to_replay(report, failed, path);
}

static void append_investigation(gb_buffer *report, tb_rig *rig, tb_cause cause)
{
    const char *stem = tb_engine.failure_stem ? tb_engine.failure_stem() : NULL;
    void *shared =
        mmap(NULL, sizeof(uint64_t), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (!stem || shared == MAP_FAILED)
        return;
    under_way = (investigation){rig, cause, shared};
    append_shrunk(report, stem);
    film(stem);
    gb_append(report, "  view:   gtkwave %s.gtkw\n", stem);
}

void tb_investigate(tb_rig *rig, tb_cause cause, const char *message)
{
    char text[3900];
    gb_buffer report = gb_buffer_on(text, sizeof text);
    gb_append(&report, "%s\n", message);
    if (rig->last_transaction[0])
        gb_append(&report, "  last transaction: %s\n", rig->last_transaction);
    tb_trace_fail(rig);
    if (rig->period || rig->socket_count)
        append_investigation(&report, rig, cause);
    if (tb_engine.ended)
        tb_engine.ended(rig, tb_clocks_of(rig), false);
    tb_abort("%s", text);
}
