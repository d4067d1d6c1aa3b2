#include "engine/rig.h"

#include "engine/clock.h"
#include "engine/replay.h"
#include "engine/socket.h"
#include "engine/trace.h"
#include "engine/watch.h"

#include <stdlib.h>

tb_rig *tb_build_rig(tb_setup setup)
{
    tb_rig *rig = tb_allocate(sizeof(rig_state));
    rig->setup = setup;
    rig->clock_hz = setup.clock_hz;
    rig->state = tb_allocate(setup.bench->size);
    setup.bench->build(rig);
    tb_require(rig->clock_hz || !rig->design_count,
               "the rig has no clock rate: give the design a CLK_HZ, or the set-up a .clock_hz");
    tb_watch_findings(rig);
    for (tb_design **each = rig->designs; *each; each++) {
        design_state *design = WHOLE(*each);
        design->compared_from = (size_t)design->sim->input_count;
        design->compared_to =
            design->compared ? (size_t)design->sim->port_count : design->compared_from;
    }
    tb_start_clock(rig);
    return rig;
}

static void remember(tb_rig *rig, tb_op op)
{
    /* The list doubles each time its length reaches a power of two. */
    if ((rig->op_count & (rig->op_count - 1)) == 0) {
        rig->ops = realloc(rig->ops, (2 * rig->op_count + 1) * sizeof op);
        tb_require(rig->ops, "out of memory");
    }
    rig->ops[rig->op_count++] = op;
}

void tb_run_op(tb_rig *rig, tb_op op)
{
    const tb_bench *bench = rig->setup.bench;
    if (op.verb < 0 || op.verb >= bench->verb_count || !bench->verbs[op.verb].name)
        tb_abort("%s has no operation %d", bench->name, op.verb);
    const tb_verb *verb = &bench->verbs[op.verb];
    for (int i = 0; i < TB_MAX_ARGUMENTS; i++)
        if (op.arguments[i] > verb->most[i])
            tb_abort("argument %d of %s is %u; the most is %u", i + 1, verb->name, op.arguments[i],
                     verb->most[i]);
    remember(rig, op);
    WHOLE(rig)->stirred = WHOLE(rig)->awake = true;
    if (WHOLE(rig)->trace) {
        char text[160];
        gb_buffer buffer = gb_buffer_on(text, sizeof text);
        tb_append_op(&buffer, bench, op);
        tb_trace_text(rig, NULL, TB_OPERATION_TEXT, text);
    }
    if (verb->run)
        verb->run(rig, op.arguments);
    else if (verb->act)
        verb->act(rig);
    else
        tb_drive(rig->sockets[0], verb->pin, op.arguments[0]);
}

gb_model *tb_model(tb_rig *rig)
{
    tb_require(rig->socket_count, "the rig has no chip");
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

tb_clock_count tb_clocks_of(const tb_rig *rig)
{
    uint64_t clocks =
        rig->design_count && rig->comparing ? rig->cycle - WHOLE(rig)->first_compared : 0;
    for (int i = 0; i < rig->design_count; i++)
        if (WHOLE(rig->designs[i])->compared)
            return (tb_clock_count){.compared = clocks};
    return (tb_clock_count){.monitored = clocks};
}

void tb_free_rig(tb_rig *rig)
{
    for (int i = 0; i < rig->socket_count; i++) {
        gb_destroy(rig->sockets[i]->model);
        gb_destroy(WHOLE(rig->sockets[i])->golden);
        free(rig->sockets[i]);
    }
    for (int i = 0; i < rig->design_count; i++) {
        tb_sim_close(WHOLE(rig)->sims[i]);
        free(rig->designs[i]);
    }
    free(rig->ops);
    free(rig->state);
    free(rig);
}
