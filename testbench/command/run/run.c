/* glassbench run: simulates a user's design, with the chip on its ports. */
#include "command/run/answers.h"
#include "command/run/length.h"
#include "command/run/port_notes.h"
#include "command/run/steady.h"

#include <inttypes.h>
#include <time.h>
#include <unistd.h>

enum { RESET_CLOCKS = 16, CLOCKS_A_LOOK = 8000 };

typedef struct {
    judge judge;
    controlled_design opened;
    hookup made;
    run_length length;
    answerer wires;
    bool answers;
    gb_gatherer gatherer;
    gb_level resting; /* the chip's inputs that no port drives */
    gb_level last;    /* the watched word, when moves were last noted */
    double shown_at;  /* seconds on the monotonic clock */
} simulation;

static double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static void show_progress(simulation *run)
{
    const run_length *length = &run->length;
    gb_time now = run->opened.design.now;
    if (run->shown_at == 0 || seconds_now() < run->shown_at + 0.3)
        return;
    run->shown_at = seconds_now();
    run->judge.meter.shown = true;
    fprintf(stderr, "\rsimulating: %.1f ms", (double)now / 1e9);
    if (length->frames_wanted)
        fprintf(stderr, ", %" PRIu64 " of %" PRIu64 " frames", length->frames,
                length->frames_wanted);
    else if (length->stop < GB_TIME_MAX)
        fprintf(stderr, ", %.0f %%", 100.0 * (double)now / (double)length->stop);
    fputs("\033[K", stderr);
}

/* A call that takes too long counts as a loop, so the slower simulators get less at a time. */
static gb_time stride(const simulation *run)
{
    return run->length.period * (run->opened.design.two_state ? 2000 : 250);
}

static gb_level pins_of(const simulation *run, gb_level word)
{
    return (gb_level){word.value | run->resting.value, word.unknown | run->resting.unknown};
}

static void give(simulation *run, gb_time time, gb_level word)
{
    if (run->answers)
        exchange_levels(&run->wires, time, pins_of(run, word));
    else
        judge_levels(&run->judge, time, pins_of(run, word));
}

/* Until a reset has acted a design's outputs mean nothing, so the chip's run begins after it. */
static bool reset(simulation *run, gb_buffer *problem)
{
    controlled_design *opened = &run->opened;
    gb_time slowest = run->length.period, ends = 0;
    for (int i = 0; i < opened->wiring.clock_count; i++)
        slowest =
            opened->wiring.clocks[i].period > slowest ? opened->wiring.clocks[i].period : slowest;
    for (int port = 0; port < opened->design.port_count; port++)
        ends = opened->ports[port].role == PORT_RESET ? RESET_CLOCKS * slowest : ends;

    set_controls(opened, true);
    if (run->answers)
        rest_listeners(&run->wires);
    while (opened->design.now < ends) {
        gb_time until = opened->design.now + stride(run);
        if (!tb_user_advance(&opened->design, until < ends ? until : ends, false, problem))
            return false;
    }
    set_controls(opened, false);
    if (!tb_user_advance(&opened->design, ends, false, problem))
        return false;
    run->last = opened->design.word;
    give(run, ends, run->last);
    return true;
}

/* Whether a change of the last advance moved a pin that is not on one of our clocks. */
static bool is_move(const simulation *run, size_t index)
{
    const tb_user_change *change = &run->opened.design.changes[index];
    gb_level word = change->word, before = index ? change[-1].word : run->last;
    return ((word.value ^ before.value) | (word.unknown ^ before.unknown)) & ~run->made.clocked;
}

static void note_moves(simulation *run)
{
    const tb_user_design *design = &run->opened.design;
    size_t last = design->change_count;
    while (last && !is_move(run, last - 1))
        last--;
    if (last)
        run->length.last_move = design->changes[last - 1].time;
    for (size_t i = 0; i < last && !run->length.first_move; i++)
        if (is_move(run, i))
            run->length.first_move = design->changes[i].time;
    run->last = design->word;
}

static bool step(simulation *run, gb_buffer *problem)
{
    tb_user_design *design = &run->opened.design;
    gb_time until = design->now + stride(run);
    gb_time due = run->answers ? gb_next_change(run->judge.result.model) : GB_NEVER;
    until = due < until ? due : until;
    if (!tb_user_advance(design, until < run->length.stop ? until : run->length.stop, run->answers,
                         problem))
        return false;
    note_moves(run);
    const tb_user_change *change = design->changes, *end = change + design->change_count;
    if (run->answers || run->judge.watched) {
        for (; change < end; change++)
            give(run, change->time, change->word);
    } else {
        gather_changes(&run->gatherer, change, design->change_count, run->resting);
    }
    if (design->now >= due && !design->change_count)
        give(run, design->now, design->word);
    return true;
}

static bool simulate(simulation *run, gb_buffer *problem)
{
    const tb_user_design *design = &run->opened.design;
    gb_model *model = run->judge.result.model;
    run->shown_at = isatty(STDERR_FILENO) ? seconds_now() : 0;
    bool good = reset(run, problem);
    gb_gather_for(&run->gatherer, model);
    for (gb_time look = 0; good && !tb_user_interrupted(); good = step(run, problem)) {
        if (design->now < look && design->now < run->length.stop)
            continue;
        if (is_long_enough(&run->length, model, design->now))
            break;
        look = design->now + CLOCKS_A_LOOK * run->length.period;
        show_progress(run);
    }
    gb_gather_flush(&run->gatherer);
    progress_clear(&run->judge.meter);
    return good;
}

static bool begin(simulation *run, const request *asked, gb_buffer *problem)
{
    controlled_design *opened = &run->opened;
    if (!open_design(opened, asked, problem) ||
        !choose_length(&run->length, asked, opened, run->judge.result.model, problem) ||
        !hook_up(&run->made, opened, run->judge.chip, &asked->maps, problem) ||
        !tb_user_start(&opened->design, &opened->wiring, problem))
        return false;
    run->answers = answers_begin(&run->wires, &run->judge, opened, &run->made);
    gb_level idle = gb_idle(run->judge.chip);
    uint64_t open = ~opened->wiring.tapped, heard = run->answers ? run->wires.joined & open : 0;
    run->resting = (gb_level){idle.value & open & ~heard, (idle.unknown & open) | heard};
    unsigned source = run->answers ? GB_JOINED | (opened->design.two_state ? GB_TWO_STATE : 0) : 0;
    return judge_begin(&run->judge, &run->made.map, source);
}

static bool refuse_still_design(const simulation *run, gb_buffer *problem)
{
    complain(problem, "the design never moves: no pin of the %s changes in %s\n",
             run->judge.chip->name, gb_time_text(run->opened.design.now).text);
    advise_on_resets(&run->opened, RESET_HOLDS, "  ", problem);
    note_resting_inputs(&run->opened, &run->made, "  ", problem);
    return complain(problem, "  If it waits for longer before it starts, give --for TIME.");
}

static bool conclude(simulation *run, gb_buffer *problem)
{
    const tb_user_design *design = &run->opened.design;
    outcome *result = &run->judge.result;
    char note_text[4096], advice_text[1024], why[128];
    gb_buffer notes = gb_buffer_on(note_text, sizeof note_text),
              advice = gb_buffer_on(advice_text, sizeof advice_text);
    if (!run->length.first_move && !tb_user_interrupted())
        return refuse_still_design(run, problem);

    snprintf(why, sizeof why, "The run was interrupted at %s.", gb_time_text(design->now).text);
    if (tb_user_interrupted())
        gb_mark_incomplete(result->model, why);
    judge_end(&run->judge, design->now);
    if (tb_user_interrupted() && result->verdict != GB_FAIL) {
        result->verdict = GB_UNJUDGED;
        snprintf(result->why_unjudged, sizeof result->why_unjudged, "%s\n", why);
    }

    gb_append(&notes, "%s%s", run->length.note, *run->length.note ? "\n" : "");
    note_ports(&run->opened, &run->made, &notes);
    /* A reset of the wrong level lets the design run only while it is meant to be held. */
    bool stalled =
        result->verdict == GB_UNJUDGED && !tb_user_interrupted() &&
        run->length.last_move <= run->length.first_move + RESET_CLOCKS * run->length.period;
    advise_on_resets(&run->opened,
                     stalled                      ? RESET_HOLDS
                     : result->verdict == GB_PASS ? RESET_WORKS
                                                  : RESET_UNSURE,
                     "", &advice);
    return judge_conclude(&run->judge, note_text, advice_text);
}

int run_design(const request *asked, gb_buffer *problem)
{
    static simulation run;
    bool concluded = judge_open(&run.judge, asked, problem) && begin(&run, asked, problem) &&
                     simulate(&run, problem) && conclude(&run, problem);
    close_design(&run.opened);
    hookup_free(&run.made);
    return judge_close(&run.judge, concluded);
}
