#include "command/report/judge.h"

#include "bindings/font_file.h"
#include "command/modes/video_mode.h"
#include "command/report/output_guard.h"
#include "writers/png_writer.h"

#include <string.h>

static bool create_model(judge *run)
{
    const request *asked = run->asked;
    char options[4096];
    gb_buffer text = gb_buffer_on(options, sizeof options);
    video_mode mode;
    if (asked->mode && (!read_mode(asked->mode, &mode, run->problem) ||
                        !append_mode_options(&text, run->chip, &mode, run->problem)))
        return false;
    for (int i = 0; i < asked->settings.count; i++)
        gb_append(&text, "%s ", asked->settings.items[i]);
    gb_append(&text, "%s", asked->strict ? "strict=1" : "");
    if (text.used + 1 == text.size)
        return complain(run->problem, "the --set options are too long");
    gb_error error;
    run->result.model = gb_create(run->chip->name, options, &error);
    if (!run->result.model)
        return complain(run->problem, "--set: %s", error.text);
    return !asked->font || load_font_file(run->result.model, asked->font, &error) ||
           complain(run->problem, "%s", error.text);
}

bool read_waivers(const request *asked, gb_model *model, picture_test *picture, gb_buffer *problem)
{
    const gb_chip *chip = gb_chip_of(model);
    for (int i = 0; i < asked->waivers.count; i++) {
        const char *name = asked->waivers.items[i];
        int rule = gb_find_rule(chip, name);
        if (rule >= 0)
            gb_waive(model, rule);
        else if (!strcmp(name, "picture"))
            picture->waived = true;
        else
            return complain(problem,
                            "--waive %s: the %s has no such rule\n"
                            "  List its rules with: glassbench chips %s",
                            name, chip->name, chip->name);
    }
    return true;
}

bool judge_open(judge *run, const request *asked, gb_buffer *problem)
{
    *run = (judge){.asked = asked, .problem = problem, .chip = find_chip(asked->chip, problem)};
    run->may_write = run->chip && check_files_of(asked, problem);
    if (run->may_write && asked->at.per && asked->from.ps &&
        time_of(asked->at) <= time_of(asked->from))
        return complain(problem, "--at must be later than --from");
    return run->may_write && create_model(run) &&
           read_waivers(asked, run->result.model, &run->result.picture, problem) &&
           expect_open(&run->result.picture, asked, problem);
}

static void on_transaction(void *user, gb_time time, const char *text)
{
    judge *run = user;
    if (run->trace.writer)
        annotated_transaction(&run->trace, time, text);
    run->series.announced = true;
    if (run->result.scenes)
        scenes_transaction(run->result.scenes, time, text);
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
    judge *run = user;
    if (result->rule->needs & ~run->result.map->present)
        return;
    if (run->trace.writer)
        annotated_finding(&run->trace, time, result);
    if (run->result.scenes)
        scenes_finding(run->result.scenes, gb_find_rule(run->chip, result->rule->name), result);
}

bool judge_begin(judge *run, const pin_map *map, unsigned source)
{
    const request *asked = run->asked;
    gb_model *model = run->result.model;
    gb_error error;
    run->result.map = map;
    run->watched = asked->vcd || asked->html || asked->pngs;
    run->result.decoded = asked->decode;
    gb_set_source(model, source, ~map->present);
    judge_resolution(run, 0);
    gb_judge_from(model, time_of(asked->from));
    if (asked->decode || run->watched)
        gb_on_transaction(model, on_transaction, run);
    if (asked->vcd || asked->html)
        gb_on_finding(model, on_finding, run);
    if (asked->html && (run->result.scenes = scenes_create(map)) == NULL)
        return complain(run->problem, "out of memory");
    if (!series_open(&run->series, asked, model, run->problem))
        return false;
    return !asked->vcd || annotated_open(&run->trace, asked->vcd, map, model, &error) ||
           complain(run->problem, "%s", error.text);
}

void judge_resolution(judge *run, gb_time resolution)
{
    run->result.resolution =
        run->asked->resolution.per ? time_of(run->asked->resolution) : resolution;
    gb_set_resolution(run->result.model, run->result.resolution);
}

void judge_watched_levels(judge *run, gb_time time, gb_level levels)
{
    if (run->trace.writer)
        annotated_follow(&run->trace, time);
    if (run->result.scenes)
        scenes_levels(run->result.scenes, time, levels);
    gb_apply(run->result.model, time, levels);
    if (run->trace.writer)
        annotated_record(&run->trace, time, levels);
    series_follow(&run->series, false);
}

static void advance(judge *run, gb_time time)
{
    if (run->trace.writer)
        annotated_follow(&run->trace, time);
    if (run->started)
        gb_advance(run->result.model, time);
}

void judge_gap(judge *run, gb_time start, gb_time end, gb_level levels)
{
    advance(run, start);
    if (run->trace.writer && run->started)
        annotated_transaction(&run->trace, start, "gap in the recording");
    if (run->result.scenes && run->started)
        scenes_levels(run->result.scenes, start, (gb_level){UINT64_MAX, UINT64_MAX});
    if (run->result.scenes)
        scenes_levels(run->result.scenes, end, levels);
    gb_resume(run->result.model, end, levels);
    if (run->trace.writer)
        annotated_record(&run->trace, end, levels);
    run->started = true;
}

void judge_end(judge *run, gb_time end)
{
    outcome *result = &run->result;
    advance(run, end);
    result->end = end;
    result->verdict = gb_finish(result->model);
    snprintf(result->why_unjudged, sizeof result->why_unjudged, "%s",
             gb_why_unjudged(result->model));
}

static void gather_words(judge *run, const char *source_notes, const char *source_advice)
{
    outcome *result = &run->result;
    snprintf(result->advice, sizeof result->advice, "%s%s", source_advice,
             gb_advice(result->model));
    gb_buffer notes = gb_buffer_on(result->notes, sizeof result->notes);
    gb_append(&notes, "%s%s", gb_notes(result->model), source_notes);
    if (run->asked->from.ps)
        gb_append(&notes, "Nothing before %s was judged.\n",
                  gb_time_text(time_of(run->asked->from)).text);
    series_note(&run->series, &notes);
    if (run->trace.polls_ran_out)
        gb_append(&notes, "In the VCD, the model's outputs stand still through long pauses.\n");
}

/* Without a verdict, the glass may not show what the design meant it to. */
static bool judge_pictures(judge *run)
{
    outcome *result = &run->result;
    series_follow(&run->series, true);
    if (run->series.failed || !run->asked->expect || result->verdict == GB_UNJUDGED)
        return !run->series.failed;
    if (!expect_compare(&result->picture, run->asked, result->model, result->end, run->problem))
        return false;
    if (standing_of(result, run->chip->rule_count) == GB_FAILED)
        result->verdict = GB_FAIL;
    return true;
}

static bool write_outputs(judge *run)
{
    const request *asked = run->asked;
    const outcome *result = &run->result;
    int rules[MOST_REPORTED_RULES];
    gb_time marker = order_findings(result, rules) ? result_in_force(result, rules[0])->first : 0;
    gb_error error;
    if ((asked->png && !write_png(asked->png, gb_render(result->model), &error)) ||
        (asked->vcd && !annotated_close(&run->trace, asked->vcd, result->end, marker, &error)) ||
        (asked->html && !report_as_html(asked->html, asked->operand, result, NULL, &error)) ||
        (asked->junit && !report_as_junit(asked->junit, run->chip->name, result, NULL, &error)))
        return complain(run->problem, "%s", error.text);
    return true;
}

bool judge_conclude(judge *run, const char *source_notes, const char *source_advice)
{
    if (!judge_pictures(run))
        return false;
    gather_words(run, source_notes, source_advice);
    if (!write_outputs(run))
        return false;
    (run->asked->json ? report_as_json : report_as_text)(&run->result);
    if (run->result.verdict == GB_UNJUDGED)
        complain(run->problem, "no verdict: %s", run->result.why_unjudged);
    return true;
}

int judge_close(judge *run, bool concluded)
{
    /* Without this, a CI server would show the report of an earlier run. */
    if (!concluded && run->may_write && run->asked->junit)
        report_as_junit(run->asked->junit, run->chip->name, NULL, run->problem->text, NULL);
    if (!concluded && run->may_write && run->asked->html)
        report_as_html(run->asked->html, run->asked->operand, NULL, run->problem->text, NULL);
    if (!concluded && run->asked->json)
        report_refusal_as_json(run->asked->chip, run->problem->text,
                               run->result.transactions_printed);
    if (run->trace.writer)
        vcd_writer_abandon(run->trace.writer);
    scenes_destroy(run->result.scenes);
    expect_close(&run->result.picture);
    gb_destroy(run->result.model);
    if (!concluded || run->result.verdict == GB_UNJUDGED)
        return EXIT_UNJUDGED;
    return run->result.verdict == GB_FAIL ? EXIT_RULE_BROKEN : EXIT_PASS;
}
