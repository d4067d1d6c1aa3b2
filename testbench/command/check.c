/* glassbench check: plays a recording into a model. */
#include "bindings/font_file.h"
#include "command/report/output_guard.h"
#include "command/recordings/deglitch.h"
#include "command/report/annotated_vcd.h"
#include "command/report/progress.h"
#include "command/report/report.h"
#include "writers/png_writer.h"

#include <inttypes.h>
#include <stdio.h>

typedef struct {
    const request *asked;
    gb_buffer *problem;
    const gb_chip *chip;
    recording *file;
    pin_map map;
    deglitcher filter;
    annotated_vcd trace;
    progress meter;
    outcome result;

    gb_level levels; /* the last that the model was given */
    gb_time now;
    bool started;
    uint64_t gaps;
    bool moved_in_gap;
    char notes[4096];
} check;

/* ---- Setting up ---- */

static bool create_model(check *run)
{
    const request *asked = run->asked;
    char options[4096];
    gb_buffer text = gb_buffer_on(options, sizeof options);
    for (int i = 0; i < asked->settings.count; i++)
        gb_append(&text, "%s ", asked->settings.items[i]);
    if (text.used + 1 == text.size)
        return complain(run->problem, "the --set options are too long");
    gb_error error;
    run->result.model = gb_create(run->chip->name, options, &error);
    if (!run->result.model)
        return complain(run->problem, "--set: %s", error.text);
    return !asked->font || load_font_file(run->result.model, asked->font, &error) ||
           complain(run->problem, "%s", error.text);
}

static bool read_waivers(check *run)
{
    for (int i = 0; i < run->asked->waivers.count; i++) {
        const char *name = run->asked->waivers.items[i];
        int rule = gb_find_rule(run->chip, name);
        if (rule < 0)
            return complain(run->problem,
                            "--waive %s: the %s has no such rule\n"
                            "  List its rules with: glassbench chips %s",
                            name, run->chip->name, run->chip->name);
        run->result.waived |= (uint64_t)1 << rule;
    }
    return true;
}

static bool check_files(const check *run)
{
    const request *asked = run->asked;
    char save_path[PATH_MAX];
    if (!asked->operand)
        return complain(run->problem, "check needs a FILE, or - for standard input");
    if (asked->vcd)
        save_file_path(asked->vcd, save_path);
    const char *outputs[] = {asked->png, asked->vcd, asked->vcd ? save_path : NULL};
    const char *inputs[] = {asked->operand, asked->font};
    return check_outputs(outputs, GB_COUNT(outputs), inputs, GB_COUNT(inputs), run->problem);
}

static bool open_recording(check *run)
{
    const request *asked = run->asked;
    run->file = recording_open(asked->operand);
    if (recording_error(run->file) || !recording_use_time(run->file, asked->times))
        return complain(run->problem, "%s", recording_error(run->file));
    run->result.resolution =
        asked->resolution.per ? time_of(asked->resolution) : recording_resolution(run->file);
    gb_set_resolution(run->result.model, run->result.resolution);
    gb_judge_from(run->result.model, time_of(asked->from));
    return map_pins(&run->map, run->chip, run->file, &asked->maps, run->problem);
}

static void on_transaction(void *user, gb_time time, const char *text)
{
    check *run = user;
    if (run->trace.writer)
        annotated_transaction(&run->trace, time, text);
    if (!run->asked->decode)
        return;
    progress_clear(&run->meter);
    if (run->asked->json)
        report_transaction_as_json(time, text, !run->result.transactions_printed);
    else
        printf("%16s  %s\n", gb_time_text(time).text, text);
    run->result.transactions_printed = true;
}

static void on_finding(void *user, gb_time time, const gb_result *result)
{
    check *run = user;
    if (!(result->rule->needs & ~run->map.present))
        annotated_finding(&run->trace, time, result);
}

static bool open_trace(check *run)
{
    const request *asked = run->asked;
    gb_model *model = run->result.model;
    gb_error error;
    if (asked->decode || asked->vcd)
        gb_on_transaction(model, on_transaction, run);
    if (!asked->vcd)
        return true;
    gb_on_finding(model, on_finding, run);
    return annotated_open(&run->trace, asked->vcd, &run->map, model, &error) ||
           complain(run->problem, "%s", error.text);
}

/* ---- Playing ---- */

/* A refusal by the model needs no test here: it makes gb_finish() give no verdict. */
static inline void apply(void *user, gb_time time, gb_level levels)
{
    check *run = user;
    if (run->trace.writer)
        annotated_follow(&run->trace, time);
    gb_apply(run->result.model, time, levels);
    if (run->trace.writer)
        annotated_record(&run->trace, time, levels);
    run->levels = levels;
    run->now = time;
    run->started = true;
}

static gb_time longest_least_time(const gb_chip *chip)
{
    int64_t longest = 0;
    for (int i = 0; i < chip->rule_count; i++)
        if (chip->rules[i].unit == GB_PS && chip->rules[i].min > longest)
            longest = chip->rules[i].min;
    return (gb_time)longest;
}

/* After a stretch that was not recorded, a chip that counts clocks has to start afresh. Any other
 * keeps its state. A level that moved meanwhile has no known time, so judging waits until no least
 * time can start at it. */
static void bridge_gap(check *run, gb_time time, gb_level levels)
{
    deglitch_flush(&run->filter);
    if (!run->started)
        return;
    run->gaps++;
    gb_time resume = time + longest_least_time(run->chip);
    if (gb_traits_of(run->chip)->restarts_after_gap) {
        gb_level off = run->levels;
        off.value &= ~gb_pin_bits(&run->chip->pins[GB_POWER]);
        apply(run, run->now, off);
    } else if ((levels.value != run->levels.value || levels.unknown != run->levels.unknown) &&
               resume > time_of(run->asked->from)) {
        gb_judge_from(run->result.model, resume);
        run->moved_in_gap = true;
    }
}

static bool play(check *run)
{
    run->filter =
        (deglitcher){.width = time_of(run->asked->deglitch), .pass_on = apply, .user = run};
    progress_start(&run->meter, run->file);
    recording_event event;
    gb_time time = 0;
    while ((event = recording_next(run->file, &time)) < RECORDING_END) {
        if (run->map.rival_count)
            pin_map_compare_rivals(&run->map);
        if (run->map.disputed)
            continue; /* reads on, to name every such pin at once */
        gb_level levels = lane_levels(&run->map.main);
        if (event == RECORDING_RESUMED)
            bridge_gap(run, time, levels);
        if (run->filter.width)
            deglitch_push(&run->filter, time, levels);
        else
            apply(run, time, levels);
    }
    progress_clear(&run->meter);
    if (event == RECORDING_FAILED)
        return complain(run->problem, "%s", recording_error(run->file));
    deglitch_flush(&run->filter);
    if (run->started)
        apply(run, time, run->levels);
    run->result.end = time;
    return pin_map_refuse_disputes(&run->map, run->problem);
}

/* ---- Judging ---- */

static void gather_notes(check *run)
{
    gb_buffer notes = gb_buffer_on(run->notes, sizeof run->notes);
    uint64_t dropped = run->filter.dropped;
    gb_append(&notes, "%s%s", gb_notes(run->result.model), recording_notes(run->file));
    if (run->gaps)
        gb_append(&notes, "The dump was switched off and on %" PRIu64 " time%s; %s.\n", run->gaps,
                  run->gaps == 1 ? "" : "s",
                  gb_traits_of(run->chip)->restarts_after_gap
                      ? "the model started afresh after each gap"
                      : "traffic in a gap is missing from the state");
    if (run->moved_in_gap)
        gb_append(&notes, "After a gap in which a pin moved, no rule was checked for %s.\n",
                  gb_time_text(longest_least_time(run->chip)).text);
    if (run->filter.width)
        gb_append(&notes, "Dropped %" PRIu64 " pulse%s shorter than %s.\n", dropped,
                  dropped == 1 ? "" : "s", gb_time_text(run->filter.width).text);
    if (run->asked->from.ps)
        gb_append(&notes, "Nothing before %s was judged.\n",
                  gb_time_text(time_of(run->asked->from)).text);
    if (run->trace.polls_ran_out)
        gb_append(&notes, "In the VCD, the model's outputs stand still through long pauses.\n");
    run->result.notes = run->notes;
}

static void judge(check *run)
{
    outcome *result = &run->result;
    result->map = &run->map;
    result->decoded = run->asked->decode;
    result->deglitched = run->filter.width != 0;
    result->glitches = run->filter.dropped;
    result->verdict = gb_finish(result->model) == GB_UNJUDGED ? GB_UNJUDGED : GB_PASS;
    for (int rule = 0; rule < run->chip->rule_count && result->verdict == GB_PASS; rule++)
        if (fails_the_run(result, rule))
            result->verdict = GB_FAIL;
    gather_notes(run);
}

static bool write_outputs(check *run)
{
    const request *asked = run->asked;
    const outcome *result = &run->result;
    int rules[64];
    gb_time marker = order_findings(result, rules) ? result_in_force(result, rules[0])->first : 0;
    gb_error error;
    if ((asked->png && !write_png(asked->png, gb_render(result->model), &error)) ||
        (asked->vcd && !annotated_close(&run->trace, asked->vcd, result->end, marker, &error)))
        return complain(run->problem, "%s", error.text);
    return true;
}

static int conclude(check *run)
{
    const outcome *result = &run->result;
    (run->asked->json ? report_as_json : report_as_text)(result);
    if (result->verdict != GB_UNJUDGED)
        return result->verdict == GB_FAIL ? EXIT_RULE_BROKEN : EXIT_PASS;
    complain(run->problem,
             "nothing to judge: the recording has no activity for the %s%s\n"
             "  Check the pins, the options, and that the recording is long enough.",
             run->chip->name, run->asked->from.ps ? " after --from" : "");
    return EXIT_UNJUDGED;
}

int run_check(const request *asked, gb_buffer *problem)
{
    check run = {.asked = asked, .problem = problem, .chip = find_chip(asked->chip, problem)};
    bool played = run.chip && check_files(&run) && create_model(&run) && read_waivers(&run) &&
                  open_recording(&run) && open_trace(&run) && play(&run);
    int status = EXIT_UNJUDGED;
    if (played)
        judge(&run);
    if (played && write_outputs(&run))
        status = conclude(&run);
    else if (asked->json)
        report_refusal_as_json(asked->chip, problem->text, run.result.transactions_printed);

    if (run.trace.writer)
        vcd_writer_abandon(run.trace.writer);
    recording_close(run.file);
    pin_map_free(&run.map);
    gb_destroy(run.result.model);
    return status;
}
