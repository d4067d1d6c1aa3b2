/* A rig's life: opening, operations and closing. */
#include "engine/rig.h"

#include "engine/findings.h"
#include "engine/trace.h"
#include "suites/runner/coverage.h"
#include "suites/runner/run.h"
#include "suites/runner/test.h"
#include "writers/png_writer.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static tb_bench *benches;
static tb_rig *open_rig;

void *tb_allocate(size_t size)
{
    void *memory = calloc(1, size ? size : 1);
    ck_assert_msg(memory, "out of memory");
    return memory;
}

void tb_register_bench(tb_bench *bench)
{
    bench->next = benches;
    benches = bench;
}

const tb_bench *tb_benches(void)
{
    return benches;
}

const tb_bench *tb_find_bench(const char *name)
{
    const tb_bench *bench = benches;
    while (bench && strcmp(bench->name, name) != 0)
        bench = bench->next;
    return bench;
}

tb_rig *tb_build_rig(tb_setup setup)
{
    tb_rig *rig = tb_allocate(sizeof *rig);
    rig->setup = setup;
    rig->clock_hz = setup.clock_hz;
    rig->state = tb_allocate(setup.bench->size);
    setup.bench->build(rig);
    ck_assert_msg(rig->clock_hz || !rig->design_count,
                  "the rig has no clock rate: give CLK_HZ in designs.txt, or .clock_hz");
    tb_watch_findings(rig);
    for (tb_design **each = rig->designs; *each; each++) {
        tb_design *design = *each;
        design->latency = design->info->latency;
        design->compared_from = (size_t)design->sim->input_count;
        design->compared_to = design->compared ? (size_t)design->sim->port_count : 0;
    }
    tb_start_clock(rig);
    return rig;
}

tb_rig *tb_open(tb_setup setup)
{
    tb_close_open_rig();
    tb_rig *rig = open_rig = tb_build_rig(setup);
    bool whole_test = strcmp(tb_run.waves, "test") == 0;
    if (!tb_run.brief && (setup.showcase || whole_test)) {
        /* The showcase's own save file is tracked; this one is a draft to start it from. */
        tb_path stem = tb_wave_stem(whole_test ? ".full" : ""), draft;
        snprintf(draft.text, sizeof draft.text, "build/%s", tb_run.suite);
        tb_trace_start(rig, (tb_trace_plan){.stem = stem.text,
                                            .save_stem = whole_test ? stem.text : draft.text,
                                            .full = *tb_run.waves});
    }
    tb_power_up(rig);
    return rig;
}

void tb_append_op(gb_buffer *text, const tb_bench *bench, tb_op op)
{
    gb_append(text, bench->verbs[op.verb].text, op.arguments[0], op.arguments[1], op.arguments[2],
              op.arguments[3]);
}

static void remember(tb_rig *rig, tb_op op)
{
    /* The list doubles each time its length reaches a power of two. */
    if ((rig->op_count & (rig->op_count - 1)) == 0) {
        rig->ops = realloc(rig->ops, (2 * rig->op_count + 1) * sizeof op);
        ck_assert_msg(rig->ops, "out of memory");
    }
    rig->ops[rig->op_count++] = op;
}

void tb_run_op(tb_rig *rig, tb_op op)
{
    const tb_bench *bench = rig->setup.bench;
    if (op.verb < 0 || op.verb >= bench->verb_count || !bench->verbs[op.verb].run)
        ck_abort_msg("%s has no operation %d", bench->name, op.verb);
    const tb_verb *verb = &bench->verbs[op.verb];
    for (int i = 0; i < TB_MAX_ARGUMENTS; i++)
        if (op.arguments[i] > verb->most[i])
            ck_abort_msg("argument %d of %s is %u; the most is %u", i + 1, verb->name,
                         op.arguments[i], verb->most[i]);
    remember(rig, op);
    if (rig->trace) {
        char text[160];
        gb_buffer buffer = gb_buffer_on(text, sizeof text);
        tb_append_op(&buffer, bench, op);
        tb_trace_text(rig, NULL, TB_OPERATION_TEXT, text);
    }
    verb->run(rig, op.arguments);
}

gb_model *tb_model(tb_rig *rig)
{
    ck_assert_msg(rig->socket_count, "the rig has no chip");
    tb_settle_wires(rig);
    for (int i = 0; i < rig->socket_count; i++)
        gb_advance(rig->sockets[i]->model, rig->now);
    return rig->sockets[0]->model;
}

void tb_finish_rig(tb_rig *rig)
{
    tb_settle_wires(rig);
    /* Lets the last inputs work through every pipeline. */
    if (rig->design_count)
        tb_wait_clocks(rig, TB_DELAY_SLOTS);
    if (rig->setup.bench->finish)
        rig->setup.bench->finish(rig);
    for (int i = 0; i < rig->socket_count; i++)
        tb_finish_socket(rig->sockets[i]);
}

static void save_picture(tb_rig *rig)
{
    char path[200];
    gb_error error;
    snprintf(path, sizeof path, "%s.png", tb_wave_stem("").text);
    const tb_bench *bench = rig->setup.bench;
    gb_image picture = bench->picture ? bench->picture(rig) : gb_render(tb_model(rig));
    ck_assert_msg(write_png(path, picture, &error), "%s", error.text);
}

void tb_close(tb_rig *rig)
{
    tb_finish_rig(rig);
    tb_check_expected_findings(rig);
    tb_record_coverage(rig);
    if (rig->setup.showcase && !tb_run.brief)
        save_picture(rig);
    tb_trace_stop(rig);

    for (int i = 0; i < rig->socket_count; i++) {
        gb_destroy(rig->sockets[i]->model);
        gb_destroy(rig->sockets[i]->golden);
        free(rig->sockets[i]);
    }
    for (int i = 0; i < rig->design_count; i++) {
        tb_sim_close(rig->sims[i]);
        free(rig->designs[i]);
    }
    free(rig->ops);
    free(rig->state);
    free(rig);
    open_rig = NULL;
}

void tb_close_open_rig(void)
{
    if (open_rig)
        tb_close(open_rig);
}
