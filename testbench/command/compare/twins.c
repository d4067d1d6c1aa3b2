#include "command/compare/twins.h"

#include "bindings/font_file.h"
#include "command/report/report.h"
#include "engine/context.h"
#include "engine/replay.h"
#include "support/ticks.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

bool read_count(const char *option, const char *text, int64_t most, int64_t *value,
                gb_buffer *problem)
{
    char *end;
    if (!text)
        return true;
    *value = strtoll(text, &end, 10);
    return (*text >= '0' && *text <= '9' && !*end && *value <= most) ||
           complain(problem, "%s is '%s'; it takes a whole number up to %" PRId64, option, text,
                    most);
}

static void on_transaction(void *user, gb_time time, const char *text)
{
    twins *both = user;
    struct twins_run *run = &both->run;
    snprintf(run->transaction, sizeof run->transaction, "%s", text);
    run->series.announced = true;
    if (run->waves.writer)
        film_text(&run->waves, run->cycle, run->waves.transaction, text);
    if (run->decodes && both->asked->json)
        report_transaction_as_json(time, text, !both->result.transactions_printed);
    else if (run->decodes)
        printf("%16s  %s\n", gb_time_text(time).text, text);
    both->result.transactions_printed |= run->decodes;
}

static bool create_model(twins *both)
{
    gb_error error;
    gb_model *model = both->run.model = gb_create(both->player.chip->name, both->options, &error);
    both->player.model = model;
    if (!model)
        return complain(both->problem, "--set: %s", error.text);
    gb_on_transaction(model, on_transaction, both);
    return !both->asked->font || load_font_file(model, both->asked->font, &error) ||
           complain(both->problem, "%s", error.text);
}

static void step_model(twins *both)
{
    struct twins_run *run = &both->run;
    const gb_chip *chip = both->player.chip;
    gb_level inputs = both->player.drive, *now = run->history[run->cycle % LATENCIES];
    gb_time time = gb_tick_time(run->cycle, both->design.clock_hz);
    const char *clock_pin = both->stimulus->clock_pin;
    const gb_level *before = run->history[(run->cycle + LATENCIES - 1) % LATENCIES];
    size_t size = (size_t)chip->pin_count * sizeof *now;
    if (clock_pin && run->cycle) {
        gb_apply(run->model, time - 1, inputs);
        inputs.value |= gb_pin_bits(&chip->pins[gb_find_pin(chip, clock_pin)]);
    } else if (run->cycle && time < run->model_due &&
               !memcmp(&inputs, &run->inputs, sizeof inputs)) {
        if (run->cycle - run->still_since <= LATENCIES)
            memcpy(now, before, size);
        return;
    }
    gb_apply(run->model, time, inputs);
    memcpy(now, gb_outputs(run->model), size);
    if (memcmp(&inputs, &run->inputs, sizeof inputs) != 0 || clock_pin)
        series_follow(&run->series, false);
    run->inputs = inputs;
    run->model_due = clock_pin ? 0 : gb_next_change(run->model);
    run->still_since = run->cycle;
    for (uint32_t left = both->player.compared & ~run->stirred; left && run->cycle;
         left &= left - 1) {
        int pin = __builtin_ctz(left);
        run->stirred |= (uint32_t)(memcmp(&now[pin], &before[pin], sizeof *now) != 0) << pin;
    }
}

static const gb_level *due_at(const struct twins_run *run, int latency)
{
    return run->history[(run->cycle + LATENCIES - (unsigned)latency) % LATENCIES];
}

static int wrong_pin(const twins *both, int latency)
{
    const gb_level *due = due_at(&both->run, latency);
    for (uint32_t left = both->player.compared; left; left &= left - 1) {
        int pin = __builtin_ctz(left);
        if (differing_bits(&both->design, pin, due[pin], both->player.drive))
            return pin;
    }
    return 0;
}

/* Returns whether the last latency shows a difference. */
static bool compare_clock(twins *both)
{
    struct twins_run *run = &both->run;
    uint32_t alive = run->latencies;
    if (!both->design.moved && run->cycle - run->still_since > LATENCIES)
        return false;
    for (uint32_t left = alive; left; left &= left - 1) {
        int latency = __builtin_ctz(left);
        if ((unsigned)latency <= run->cycle && wrong_pin(both, latency))
            alive &= ~(1u << latency);
    }
    run->latency = __builtin_ctz(alive ? alive : run->latencies);
    run->latencies = alive ? alive : run->latencies;
    return !alive;
}

static void step(twins *both)
{
    struct twins_run *run = &both->run;
    if (both->stimulus->each_clock)
        both->stimulus->each_clock(&both->player);
    step_model(both);
    run->broke = !clock_stand_in(&both->design, both->player.drive, both->problem);
    bool differs = !run->broke && compare_clock(both);
    const gb_level *due = due_at(run, run->latency);
    if (differs && !run->first.pin) {
        int pin = wrong_pin(both, run->latency);
        run->first = (difference){pin, run->cycle, due[pin], both->design.outputs[pin]};
        run->end = run->cycle + (run->waves.writer ? CLOCKS_AFTER : 1);
    }
    if (run->waves.writer)
        film_clock(&run->waves, run->cycle, both->player.drive, due, both->design.outputs, differs);
    run->cycle++;
}

static bool goes_on(const struct twins_run *run)
{
    return !run->broke && run->cycle < run->end;
}

static void wait(tb_player *player, gb_time duration, uint64_t clocks)
{
    twins *both = (twins *)player;
    uint64_t needed = duration ? gb_ticks(duration - 1, both->design.clock_hz) + 1 : 0;
    for (clocks = needed > clocks ? needed : clocks; clocks && goes_on(&both->run); clocks--)
        step(both);
}

void keep_op(twins *both, tb_op op)
{
    /* The list doubles each time its length reaches a power of two. */
    if ((both->op_count & (both->op_count - 1)) == 0) {
        both->ops = realloc(both->ops, (2 * both->op_count + 1) * sizeof op);
        tb_require(both->ops, "out of memory");
    }
    both->ops[both->op_count++] = op;
}

static void add(tb_player *player, tb_op op)
{
    keep_op((twins *)player, op);
}

bool play_op(twins *both, tb_op op)
{
    struct twins_run *run = &both->run;
    if (!goes_on(run))
        return false;
    if (run->waves.writer) {
        char storage[160];
        gb_buffer text = gb_buffer_on(storage, sizeof storage);
        tb_append_op(&text, &(tb_bench){.verbs = both->stimulus->verbs}, op);
        film_text(&run->waves, run->cycle, run->waves.operation, storage);
    }
    run->ops_begun += !run->first.pin;
    tb_play(both->stimulus, &both->player, op);
    return goes_on(run);
}

void play_all(twins *both, const tb_op *ops, size_t count)
{
    for (size_t i = 0; i < count && play_op(both, ops[i]);)
        i++;
    wait(&both->player, 0, 2 * (uint64_t)LATENCIES);
}

bool start_twins(twins *both, int latency)
{
    const gb_chip *chip = both->player.chip;
    if (both->run.model != both->result.model)
        gb_destroy(both->run.model);
    both->run = (struct twins_run){.end = UINT64_MAX,
                                   .latencies = latency < 0 ? UINT32_MAX : 1u << latency};
    memset(both->player.state, 0, sizeof both->player.state);
    both->player.drive = both->design.links.tied;
    for (int pin = 1; pin < chip->pin_count; pin++)
        if (chip->pins[pin].direction == GB_INOUT)
            tb_let_go(&both->player, pin);
    both->run.broke =
        !create_model(both) || !start_stand_in(&both->design, both->player.drive, both->problem);
    return !both->run.broke;
}

static void join_options(twins *both)
{
    const word_list *settings = &both->asked->settings;
    const char *defaults[] = {"output_delays=0", both->stimulus->option};
    gb_buffer text = gb_buffer_on(both->options, sizeof both->options);
    for (int i = 0; i < settings->count; i++) {
        gb_append(&text, "%s ", settings->items[i]);
        for (int k = 0; k < GB_COUNT(defaults); k++)
            if (defaults[k] &&
                !strncmp(settings->items[i], defaults[k], strcspn(defaults[k], "=") + 1))
                defaults[k] = NULL;
    }
    for (int k = 0; k < GB_COUNT(defaults); k++)
        gb_append(&text, "%s ", defaults[k] ? defaults[k] : "");
}

bool open_twins(twins *both, const request *asked, gb_buffer *problem)
{
    const gb_chip *chip = find_chip(asked->chip, problem);
    both->player = (tb_player){.chip = chip, .add = add, .wait = wait};
    both->asked = asked;
    both->problem = problem;
    if (!chip)
        return false;
    both->stimulus = tb_find_stimulus(chip);
    if (!both->stimulus)
        return complain(problem,
                        "compare has no traffic for the %s\n  For a design that drives it, "
                        "use run; for a timing generator, compare --mode.",
                        chip->name);
    join_options(both);
    snprintf(both->reference, sizeof both->reference, "the %s's model", chip->name);
    both->result.design = &both->design;
    both->result.reference = both->reference;
    if (!create_model(both) ||
        !open_stand_in(&both->design, asked, chip, both->stimulus->clock_pin, problem))
        return false;
    both->player.driven = both->design.links.driven;
    both->player.compared = both->design.links.compared;
    both->player.brief = strcmp(both->design.opened.design.simulator, "verilator") != 0;
    return true;
}

void close_twins(twins *both)
{
    close_film(&both->run.waves, false, both->problem);
    if (both->run.model != both->result.model)
        gb_destroy(both->run.model);
    gb_destroy(both->result.model);
    expect_close(&both->result.picture);
    close_stand_in(&both->design);
    free(both->ops);
}
