/* Every rerun happens in a forked copy of the failed test, on a new rig. */
#include "engine/failure.h"

#include "engine/replay.h"
#include "engine/shrink.h"
#include "engine/trace.h"
#include "suites/runner/run.h"
#include "suites/runner/test.h"

#include <fcntl.h>
#include <inttypes.h>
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

static enum { TESTING, SHRINKING, FILMING } role;
static investigation under_way;

gb_word tb_moment_text(const tb_rig *rig)
{
    gb_word time = gb_time_text(rig->now), word;
    if (!rig->clock_hz)
        return time;
    gb_buffer text = gb_buffer_on(word.text, sizeof word.text);
    gb_append(&text, "cycle %" PRIu64 " (%s)", rig->cycle, time.text);
    return word;
}

static _Noreturn void end_rerun(tb_rig *rig, int status)
{
    *under_way.clocks_spent += rig->cycle;
    tb_trace_stop(rig);
    _exit(status);
}

/* Returns whether the same failure came again. */
static bool rerun(const tb_op *ops, size_t count, const tb_trace_plan *film)
{
    fflush(NULL);
    pid_t child = fork();
    if (child == 0) {
        role = film ? FILMING : SHRINKING;
        tb_rig *rig = tb_build_rig(under_way.failed->setup);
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
    uint64_t budget = strcmp(tb_sim_name, "icarus") == 0 ? 3000000 : 60000000;
    if (*under_way.clocks_spent > budget)
        return TB_OUT_OF_BUDGET;
    *under_way.clocks_spent += budget / 4000;
    return rerun(ops, count, NULL) ? TB_STILL_FAILS : TB_PASSES;
}

/* Whether this is the run's first failure to ask for `name`. */
static bool claim(const char *name)
{
    char path[512];
    if (!tb_run.scratch)
        return true;
    snprintf(path, sizeof path, "%s/%s.%s.claim", tb_run.scratch, tb_run.suite, name);
    int file = open(path, O_CREAT | O_EXCL | O_WRONLY, 0600);
    return file >= 0 && close(file) == 0;
}

static void film(const char *stem)
{
    const tb_rig *failed = under_way.failed;
    gb_time clock = failed->clock_hz ? failed->period : GB_NS(100);
    gb_time before = CLOCKS_BEFORE * clock;
    tb_trace_plan plan = {.stem = stem,
                          .full = *tb_run.waves,
                          .save_stem = stem,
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

    char path[200];
    gb_error error;
    snprintf(path, sizeof path, "%s.replay", stem);
    if (tb_run.replay)
        return;
    if (!tb_write_replay(path, &failed->setup, ops, count, &error))
        gb_append(report, "  %s\n", error.text);
    else if (failed->design_count)
        gb_append(report, "  shrunk: make verify CHIP=%s REPLAY=%s SEED=%u SIM=%s\n", tb_run.suite,
                  path, tb_run.seed, tb_sim_name);
}

static void append_investigation(gb_buffer *report, tb_rig *rig, tb_cause cause)
{
    char name[160];
    snprintf(name, sizeof name, ".%s.%s.fail", tb_run.test, tb_sim_name);
    void *shared =
        mmap(NULL, sizeof(uint64_t), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (tb_run.brief || shared == MAP_FAILED || !claim(name))
        return;
    under_way = (investigation){rig, cause, shared};
    tb_path stem = tb_wave_stem(claim("first") ? ".fail" : name);
    append_shrunk(report, stem.text);
    film(stem.text);
    gb_append(report, "  view:   gtkwave %s.gtkw\n", stem.text);
}

static void handle_failure(tb_rig *rig, tb_cause cause, const char *format, va_list arguments)
{
    if (role == SHRINKING) {
        bool same = cause.what == under_way.cause.what && cause.which == under_way.cause.which;
        end_rerun(rig, same ? SAME_FAILURE : 0);
    }
    if (role == FILMING) {
        tb_trace_mismatch(rig);
        return;
    }
    char text[3900];
    gb_buffer report = gb_buffer_on(text, sizeof text);
    gb_append(&report, "  ");
    gb_append_list(&report, format, arguments);
    gb_append(&report, "\n");
    if (rig->last_transaction[0])
        gb_append(&report, "  last transaction: %s\n", rig->last_transaction);
    tb_trace_fail(rig);
    if (rig->period || rig->socket_count)
        append_investigation(&report, rig, cause);
    if (rig->design_count)
        tb_count_clocks(rig->cycle - rig->first_compared);
    ck_abort_msg("%s", text);
}

void tb_flag(tb_rig *rig, tb_cause cause, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    handle_failure(rig, cause, format, arguments);
    va_end(arguments);
}

void tb_fail(tb_rig *rig, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    handle_failure(rig, (tb_cause){format, 0}, format, arguments);
    va_end(arguments);
    end_rerun(rig, 0);
}
