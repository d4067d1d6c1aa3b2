/* The end of a run of twins: what it showed, and for a difference, the least traffic that does. */
#include "command/compare/twins.h"

#include "engine/context.h"
#include "engine/replay.h"
#include "engine/shrink.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum { OPS_SHOWN = 12 };

/* Shrinking is bounded in clocks, not seconds, so that its outcome is repeatable. */
enum { BUDGET = 30000000, SLOW_BUDGET = 200000, TRIALS = 600, SLOW_TRIALS = 40 };

static struct {
    twins *both;
    uint64_t clocks_spent;
} shrinking;

static bool has_x(gb_level level)
{
    return level.value & level.unknown;
}

static tb_trial try_ops(const tb_op *ops, size_t count)
{
    twins *both = shrinking.both;
    const difference *wanted = &both->result.first, *found = &both->run.first;
    uint64_t budget = both->player.brief ? SLOW_BUDGET : BUDGET;
    if (shrinking.clocks_spent > budget || both->run.broke ||
        !start_twins(both, both->result.latency))
        return TB_OUT_OF_BUDGET;
    play_all(both, ops, count);
    shrinking.clocks_spent +=
        both->run.cycle + budget / (both->player.brief ? SLOW_TRIALS : TRIALS);
    return found->pin == wanted->pin && has_x(found->rtl) == has_x(wanted->rtl) ? TB_STILL_FAILS
                                                                                : TB_PASSES;
}

static bool save_shrunk(twins *both, size_t played, const char *stem)
{
    comparison *result = &both->result;
    tb_bench bench = {.name = both->stimulus->name, .verbs = both->stimulus->verbs};
    tb_op *ops = tb_allocate(played * sizeof *ops);
    for (size_t i = 0; i < played; i++)
        ops[i] = both->ops[i];
    shrinking.both = both;
    shrinking.clocks_spent = 0;
    size_t count = tb_shrink(ops, played, try_ops);

    char storage[1536];
    gb_buffer text = gb_buffer_on(storage, sizeof storage);
    for (size_t i = 0; i < count && i < OPS_SHOWN; i++) {
        gb_append(&text, i ? "; " : ": ");
        tb_append_op(&text, &bench, ops[i]);
    }
    add_line(result->details, "shrunk from %zu operation%s to %zu%s%s", played,
             played == 1 ? "" : "s", count, storage, count > OPS_SHOWN ? "; ..." : "");
    snprintf(result->replay, sizeof result->replay, "%s.replay", stem);
    gb_error error;
    tb_setup setup = {.bench = &bench,
                      .chip = both->player.chip->name,
                      .clock_hz = (uint32_t)both->design.clock_hz};
    bool written = tb_write_replay(result->replay, &setup, ops, count, &error) ||
                   complain(both->problem, "%s", error.text);
    free(ops);
    add_line(result->details, "again:  the same command, with --replay %s%s%s", result->replay,
             both->asked->latency ? "" : " --latency ",
             both->asked->latency ? "" : gb_decimal_text(result->latency, 0).text);
    return written;
}

static bool save_film(twins *both, size_t played, const char *stem)
{
    comparison *result = &both->result;
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s.vcd", stem);
    if (!start_twins(both, result->latency) ||
        !open_film(&both->run.waves, path, &both->design.links, both->design.clock_hz,
                   result->first.pin, result->first.cycle, both->problem))
        return false;
    play_all(both, both->ops, played);
    return close_film(&both->run.waves, !both->run.broke, both->problem);
}

/* A difference stands, though the design or the user may cut these reruns short. */
static void investigate(twins *both)
{
    comparison *result = &both->result;
    const char *pin = both->player.chip->pins[result->first.pin].name;
    const char *assumed = tb_assumption_on(both->stimulus, pin);
    size_t played = both->run.ops_begun;
    char stem[80];
    if (*both->run.transaction)
        add_line(result->details, "last transaction: %s", both->run.transaction);
    if (both->run.latencies & (both->run.latencies - 1))
        add_line(result->notes,
                 "It differs at every latency from 0 to %d, and at several no later "
                 "than this, so the latency is a guess. Give it with --latency.",
                 LATENCIES - 1);
    gb_buffer notes = {result->notes, sizeof result->notes, strlen(result->notes)};
    advise_on_resets(&both->design.opened, RESET_UNSURE, "", &notes);
    if (assumed)
        add_line(result->notes,
                 "On %s the model assumes %s. If that is the difference, leave the "
                 "pin out with --map %s=none.",
                 pin, assumed, pin);
    choose_stem(both->design.opened.design.top, stem, sizeof stem);
    bool filmed = save_film(both, played, stem);
    if (filmed && !save_shrunk(both, played, stem))
        *result->replay = '\0';
    if (filmed)
        point_to_film(result, stem);
}

static void note_limits(twins *both)
{
    const gb_chip *chip = both->player.chip;
    const pin_links *links = &both->design.links;
    char *notes = both->result.notes;
    gb_buffer text = {notes, sizeof both->result.notes, strlen(notes)};
    append_port_notes(&both->design, &text);
    for (int i = 1; i < chip->pin_count; i++) {
        const gb_pin *pin = &chip->pins[i];
        if (!tb_compares(&both->player, i))
            continue;
        bool floats = pin->direction == GB_INOUT || both->run.history[0][i].unknown;
        if (floats && !links->pins[i].enable.width && !is_on_inout(links, i) &&
            !(pin->flags & (GB_OPEN_DRAIN | GB_ANSWER)))
            gb_append(&text,
                      "%s has no enable, so it was compared only while the chip drives it.\n",
                      pin->name);
        if (!both->run.first.pin && !(both->run.stirred >> i & 1))
            gb_append(&text, "%s never changed in this traffic.\n", pin->name);
    }
}

bool conclude_twins(twins *both)
{
    struct twins_run *run = &both->run;
    comparison *result = &both->result;
    if (run->broke || (run->waves.writer && !close_film(&run->waves, true, both->problem)))
        return false;
    /* A shrunk replay may well have lost whatever made the model move. */
    if (!run->first.pin && !run->stirred && !both->asked->replay)
        return complain(both->problem,
                        "no verdict: none of the compared outputs changed in this traffic");
    result->model = run->model;
    result->first = run->first;
    result->latency = run->latency;
    result->clocks = (run->first.pin ? run->first.cycle + 1 : run->cycle) - (uint64_t)run->latency;
    note_limits(both);
    if (run->first.pin)
        investigate(both);
    return true;
}
