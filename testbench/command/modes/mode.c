/* glassbench mode: judges a mode's numbers against a panel, or writes them in another notation. */
#include "command/modes/notations.h"
#include "command/modes/trial.h"
#include "command/modes/write_mode.h"
#include "command/report/report.h"
#include "command/request.h"
#include "support/pins.h"

#include <jansson.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    const gb_chip *chip;
    gb_model *model;
    video_mode mode;
    gb_verdict verdict;
    int errors, warnings;
    char notes[2048], nearest[512], changes[1024], nearest_warns[256];
} mode_outcome;

static bool take_clock(const request *asked, video_mode *mode, gb_buffer *problem)
{
    if (!asked->clocks.count)
        return true;
    const char *given = asked->clocks.items[asked->clocks.count - 1], *equals = strchr(given, '=');
    time_unit period;
    double hz = parse_rate(equals ? equals + 1 : given, &period)
                    ? 1e12 * (double)period.per / (double)period.ps
                    : 0;
    if (hz < LEAST_MODE_HZ || hz > MOST_MODE_HZ)
        return complain(problem, "--clock is '%s'; it takes a pixel clock such as 33MHz", given);
    uint32_t whole = (uint32_t)(hz + 0.5);
    mode->clock_hz = (mode_range){whole, whole, whole};
    return true;
}

static gb_model *create_model(const request *asked, const gb_chip *chip, const video_mode *mode,
                              bool strict, gb_buffer *problem)
{
    char text[4096];
    gb_buffer options = gb_buffer_on(text, sizeof text);
    gb_error error;
    if (takes_a_mode(chip))
        append_mode_options(&options, chip, mode, problem);
    for (int i = 0; i < asked->settings.count; i++)
        gb_append(&options, "%s ", asked->settings.items[i]);
    gb_append(&options, "strict=%d", strict);
    gb_model *model = gb_create(chip->name, text, &error);
    if (!model)
        complain(problem, "%s", error.text);
    for (int i = 0; model && i < asked->waivers.count; i++) {
        if (gb_waive(model, gb_find_rule(chip, asked->waivers.items[i])) != GB_OK) {
            complain(problem, "--waive %s: the %s has no such rule", asked->waivers.items[i],
                     chip->name);
            gb_destroy(model);
            return NULL;
        }
    }
    return model;
}

static gb_standing standing_in(const mode_outcome *found, int rule)
{
    gb_standing standing = gb_standing_of(found->model, rule);
    return standing == GB_MET && !mode_decides(&found->mode, &found->chip->rules[rule])
               ? GB_UNCHECKED
               : standing;
}

static bool has_range(const video_mode *mode)
{
    bool any = mode->clock_hz.least != mode->clock_hz.most;
    for (int part = 0; part < MODE_PARTS; part++)
        any |=
            mode->h[part].least != mode->h[part].most || mode->v[part].least != mode->v[part].most;
    return any;
}

static void note_what_no_number_says(mode_outcome *found)
{
    const video_mode *mode = &found->mode;
    const gb_rule *rules = found->chip->rules;
    gb_buffer notes = gb_buffer_on(found->notes, sizeof found->notes);
    if (takes_a_mode(found->chip))
        return;
    gb_append(&notes,
              "No notation says how far VSYNC leads HSYNC, so t_vpd is unchecked. The panel needs "
              "%s between their falls.\n",
              gb_limits_text(&rules[gb_find_rule(found->chip, "t_vpd")]).text);
    if (!mode->clock_hz.typical)
        gb_append(&notes,
                  "The mode has no clock, so t_dclk is unchecked. The panel needs a period of %s; "
                  "give the rate with --clock.\n",
                  gb_limits_text(&rules[gb_find_rule(found->chip, "t_dclk")]).text);
    if (!mode->active[MODE_HSYNC] || !mode->active[MODE_VSYNC])
        gb_append(&notes,
                  "The mode does not give the polarity of %s. The panel needs active low.\n",
                  mode->active[MODE_HSYNC]   ? "VSYNC"
                  : mode->active[MODE_VSYNC] ? "HSYNC"
                                             : "the syncs");
    if (!mode->active[MODE_DRIVE])
        gb_append(&notes, "The mode does not say which edge of the clock drives the video. The "
                          "panel needs the one that it does not sample on.\n");
    if (has_range(mode))
        gb_append(&notes, "Of each range, only the typical value was judged.\n");
}

/* It is offered only once the model has passed it. */
static void offer_the_nearest(mode_outcome *found, const request *asked, gb_buffer *problem)
{
    video_mode near = nearest_mode(found->chip, &found->mode);
    gb_model *model = create_model(asked, found->chip, &near, false, problem);
    gb_buffer whole = gb_buffer_on(found->nearest, sizeof found->nearest);
    gb_buffer changes = gb_buffer_on(found->changes, sizeof found->changes);
    gb_buffer warns = gb_buffer_on(found->nearest_warns, sizeof found->nearest_warns);
    if (model && try_mode(model, &near) == GB_PASS) {
        if (near.clock_hz.typical)
            append_mode_as(&whole, &near, "modeline", problem);
        else
            append_mode_fields(&whole, &near, NULL);
        append_mode_summary(&changes, &near);
        if (near.notation != &notations[MODELINE]) {
            gb_append(&changes, "In your notation: ");
            append_mode_fields(&changes, &near, &found->mode);
        }
        for (int rule = 0; rule < found->chip->rule_count; rule++)
            if (gb_standing_of(model, rule) == GB_WARNED)
                gb_append(&warns, " %s", found->chip->rules[rule].name);
    }
    gb_destroy(model);
}

/* ---- Reports ---- */

static void print_section(const char *title, const char *lines)
{
    if (*lines && title)
        printf("\n%s\n", title);
    while (*lines) {
        int length = (int)strcspn(lines, "\n");
        printf("  %.*s\n", length, lines);
        lines += length + (lines[length] == '\n');
    }
}

static const char *severity_of(const gb_result *result)
{
    return result->severity == GB_ERROR ? "error" : "warning";
}

static void print_text(const mode_outcome *found)
{
    static const char *const words[] = {
        [GB_PASS] = "PASS", [GB_FAIL] = "FAIL", [GB_UNJUDGED] = "NOT JUDGED"};
    char text[512];
    gb_buffer summary = gb_buffer_on(text, sizeof text);
    printf("%s %s: %d error%s, %d warning%s\n", words[found->verdict], found->chip->name,
           found->errors, found->errors == 1 ? "" : "s", found->warnings,
           found->warnings == 1 ? "" : "s");
    append_mode_summary(&summary, &found->mode);
    print_section("Mode", text);
    print_section("Advice", gb_advice(found->model));
    const char *gap = "\n";
    for (int severity = GB_ERROR; severity >= GB_WARNING; severity--) {
        for (int rule = 0; rule < found->chip->rule_count; rule++) {
            const gb_result *result = gb_result_of(found->model, rule);
            gb_standing standing = standing_in(found, rule);
            if (standing < GB_WAIVED || (int)result->severity != severity)
                continue;
            printf("%s%s%s %s: %s\n  %s\n", gap, standing == GB_WAIVED ? "waived " : "",
                   severity_of(result), result->rule->name, result->message, result->rule->cure);
            gap = "";
        }
    }
    print_section("The nearest mode that passes", found->nearest);
    print_section(NULL, found->changes);
    if (*found->nearest_warns)
        printf("  It still has the warning%s.\n", found->nearest_warns);
    print_section("Notes", found->notes);
}

static json_t *lines_of(const char *text)
{
    json_t *lines = json_array();
    for (size_t length; *text; text += length + (text[length] == '\n')) {
        length = strcspn(text, "\n");
        json_array_append_new(lines, json_stringn(text, length));
    }
    return lines;
}

/* With the keys of check's report, where they mean something without a recording. */
static void print_json(const mode_outcome *found)
{
    static const char *const verdicts[] = {
        [GB_PASS] = "pass", [GB_FAIL] = "fail", [GB_UNJUDGED] = "unjudged"};
    static const char *const units[] = {
        [GB_PS] = "ps", [GB_CLOCKS] = "clocks", [GB_LINES] = "lines", [GB_PERCENT] = "percent"};
    json_t *findings = json_array(), *measured = json_object(), *unchecked = json_array();
    for (int rule = 0; rule < found->chip->rule_count; rule++) {
        const gb_result *result = gb_result_of(found->model, rule);
        const char *name = result->rule->name, *unit = units[result->rule->unit];
        gb_standing standing = standing_in(found, rule);
        if (standing == GB_UNCHECKED)
            json_array_append_new(unchecked, json_string(name));
        else if (unit)
            json_object_set_new(measured, name,
                                json_pack("{sI sI ss}", "min", (json_int_t)result->min, "max",
                                          (json_int_t)result->max, "unit", unit));
        if (standing >= GB_WAIVED)
            json_array_append_new(
                findings, json_pack("{ss ss sI so so ss? ss ss sb}", "rule", name, "severity",
                                    severity_of(result), "count", (json_int_t)result->count,
                                    "measured", unit ? json_integer(result->measured) : json_null(),
                                    "limit", unit ? json_integer(result->limit) : json_null(),
                                    "unit", unit, "message", result->message, "cure",
                                    result->rule->cure, "waived", standing == GB_WAIVED));
    }
    json_t *report =
        json_pack("{ss ss so so so so so ss?}", "chip", found->chip->name, "verdict",
                  verdicts[found->verdict], "findings", findings, "measured", measured, "unchecked",
                  unchecked, "advice", lines_of(gb_advice(found->model)), "notes",
                  lines_of(found->notes), "nearest", *found->nearest ? found->nearest : NULL);
    json_dumpf(report, stdout, JSON_INDENT(2));
    puts("");
    json_decref(report);
}

static int judge_mode(const request *asked, const video_mode *mode, gb_buffer *problem)
{
    mode_outcome found = {.chip = find_chip(asked->chip, problem), .mode = *mode};
    if (found.chip && !takes_video(found.chip))
        complain(
            problem,
            "the %s takes no video, so it has no mode\n  The panels are a070vw04 and rgb_panel.",
            found.chip->name);
    else if (found.chip)
        found.model = create_model(asked, found.chip, mode, asked->strict, problem);
    if (!found.model)
        return -1;
    found.verdict = try_mode(found.model, mode);
    for (int rule = 0; rule < found.chip->rule_count; rule++)
        if (standing_in(&found, rule) > GB_WAIVED)
            ++*(gb_result_of(found.model, rule)->severity == GB_ERROR ? &found.errors
                                                                      : &found.warnings);
    note_what_no_number_says(&found);
    if (found.errors && !takes_a_mode(found.chip))
        offer_the_nearest(&found, asked, problem);
    (asked->json ? print_json : print_text)(&found);
    if (found.verdict == GB_UNJUDGED)
        complain(problem, "no verdict: %s", gb_why_unjudged(found.model));
    gb_destroy(found.model);
    return found.verdict == GB_PASS   ? EXIT_PASS
           : found.verdict == GB_FAIL ? EXIT_RULE_BROKEN
                                      : EXIT_UNJUDGED;
}

static int convert_mode(const request *asked, const video_mode *mode, gb_buffer *problem)
{
    char text[2048];
    gb_buffer written = gb_buffer_on(text, sizeof text);
    if (asked->json) {
        complain(problem, "--json is for a verdict, so it needs --chip");
        return -1;
    }
    if (!asked->as)
        append_mode_summary(&written, mode);
    else if (!append_mode_as(&written, mode, asked->as, problem))
        return -1;
    printf("%s%s", text, asked->as ? "\n" : "");
    return EXIT_PASS;
}

int run_mode(const request *asked, gb_buffer *problem)
{
    const char *given = asked->operand ? asked->operand : asked->mode;
    video_mode mode;
    int status = -1;
    if (!given)
        complain(problem, "mode needs a MODE: a file, or the mode's own text in quotes");
    else if (asked->chip && asked->as)
        complain(problem, "give --chip to judge the mode, or --as to convert it, but not both");
    else if (read_mode(given, &mode, problem) && take_clock(asked, &mode, problem))
        status = (asked->chip ? judge_mode : convert_mode)(asked, &mode, problem);
    if (status < 0 && asked->json)
        report_refusal_as_json(asked->chip, problem->text, false);
    return status < 0 ? EXIT_UNJUDGED : status;
}
