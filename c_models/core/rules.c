#include "core/rules.h"

#include <string.h>

void gb_tally_init(gb_tally *tally, const gb_rule *rule)
{
    *tally = (gb_tally){
        .low = (uint64_t)INT64_MIN, .min = rule->min, .max = rule->max, .result.rule = rule};
}

void gb_set_limits(gb_model *model, int rule, int64_t min, int64_t max)
{
    gb_tally *tally = &model->tallies[rule];
    tally->min = min;
    tally->max = max;
    tally->low = (uint64_t)INT64_MIN;
    tally->span = 0;
}

static void widen_extremes(gb_result *result, int64_t min, int64_t max)
{
    if (result->checks == 0 || min < result->min)
        result->min = min;
    if (result->checks == 0 || max > result->max)
        result->max = max;
}

/* The first error takes the place of earlier near misses, which are only warnings. */
static bool describes_result(const gb_result *result, gb_severity severity)
{
    return result->count == 0 || severity > result->severity;
}

static gb_buffer begin_finding(const gb_model *model, gb_result *result, gb_severity severity)
{
    result->severity = severity;
    result->first = model->now;
    return gb_buffer_on(result->message, sizeof result->message);
}

static void count_findings(gb_model *model, gb_tally *tally, uint64_t count, gb_time time)
{
    tally->result.count += count;
    if (model->on_finding && !tally->held)
        model->on_finding(model->finding_user, time, &tally->result);
}

static void judge(gb_model *model, gb_tally *tally, int64_t value, int64_t min, int64_t max,
                  int64_t slack, const char *unended)
{
    gb_result *result = &tally->result;
    if (model->now < model->judge_from)
        return;
    widen_extremes(result, value, value);
    result->checks++;
    bool under = value < min;
    if (!under && (max == 0 || value <= max))
        return;

    const gb_rule *rule = result->rule;
    bool near_miss = (under ? min - value : value - max) <= slack;
    gb_severity severity = near_miss ? GB_WARNING : rule->severity;
    if (describes_result(result, severity)) {
        gb_buffer message = begin_finding(model, result, severity);
        const char *bound = under ? "at least " : "at most ";
        result->measured = value;
        result->limit = under ? min : max;
        gb_append(&message, "%s is %s%s; the chip needs %s%s%s", rule->what,
                  gb_quantity_text(value, rule->unit).text, unended, min == max ? "" : bound,
                  gb_quantity_text(result->limit, rule->unit).text,
                  near_miss ? ", a miss within the recording's resolution" : "");
    }
    count_findings(model, tally, 1, model->now);
}

void gb_tally_judge(gb_model *model, gb_tally *tally, int64_t value, int64_t min, int64_t max,
                    int64_t slack)
{
    judge(model, tally, value, min, max, slack, "");
}

static int64_t slack_of(const gb_model *model, const gb_rule *rule)
{
    return rule->unit == GB_PS ? (int64_t)model->resolution : 0;
}

void gb_check_unended(gb_model *model, int rule, int64_t so_far)
{
    gb_tally *tally = &model->tallies[rule];
    if (so_far > tally->max)
        judge(model, tally, so_far, tally->min, tally->max, slack_of(model, tally->result.rule),
              " and has not ended");
}

void gb_tally_judge_new(gb_model *model, gb_tally *tally, int64_t value)
{
    const gb_result *result = &tally->result;
    const gb_rule *rule = result->rule;
    gb_tally_judge(model, tally, value, tally->min, tally->max, slack_of(model, rule));

    int64_t low = result->min > tally->min ? result->min : tally->min;
    int64_t high = tally->max && result->max > tally->max ? tally->max : result->max;
    if (result->checks && low <= high) {
        tally->low = (uint64_t)low;
        tally->span = (uint64_t)(high - low);
    }
}

void gb_check_at_least(gb_model *model, int rule, gb_time value, gb_time limit)
{
    gb_tally_judge(model, &model->tallies[rule], (int64_t)value, (int64_t)limit, 0,
                   (int64_t)model->resolution);
}

static void expect(gb_model *model, gb_tally *tally, gb_severity severity, bool met,
                   const char *format, va_list arguments)
{
    if (model->now < model->judge_from)
        return;
    tally->result.checks++;
    if (met)
        return;
    if (describes_result(&tally->result, severity)) {
        gb_buffer message = begin_finding(model, &tally->result, severity);
        gb_append_list(&message, format, arguments);
    }
    count_findings(model, tally, 1, model->now);
}

bool gb_expect(gb_model *model, int rule, bool met, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    expect(model, &model->tallies[rule], model->chip->rules[rule].severity, met, format, arguments);
    va_end(arguments);
    return met;
}

bool gb_suspect(gb_model *model, int rule, bool met, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    expect(model, &model->tallies[rule], GB_WARNING, met, format, arguments);
    va_end(arguments);
    return met;
}

void gb_tally_judge_known(gb_model *model, gb_tally *tally, uint64_t bad_bits)
{
    if (model->now < model->judge_from)
        return;
    tally->result.checks++;
    if (describes_result(&tally->result, GB_ERROR)) {
        gb_buffer message = begin_finding(model, &tally->result, GB_ERROR);
        gb_append(&message, "%s is X or floating when the chip samples it",
                  gb_input_name(model->chip, bad_bits));
    }
    count_findings(model, tally, 1, model->now);
}

void gb_hold(gb_model *model, int rule, gb_tally *held)
{
    gb_tally_init(held, &model->chip->rules[rule]);
    held->min = model->tallies[rule].min;
    held->max = model->tallies[rule].max;
    held->held = true;
}

void gb_release(gb_model *model, gb_tally *held)
{
    const gb_result *from = &held->result;
    int rule = (int)(from->rule - model->chip->rules);
    gb_tally *tally = &model->tallies[rule];
    gb_result *to = &tally->result;
    if (from->checks == 0)
        return;
    widen_extremes(to, from->min, from->max);
    to->checks += from->checks;
    if (from->count && describes_result(to, from->severity)) {
        to->severity = from->severity;
        to->first = from->first;
        to->measured = from->measured;
        to->limit = from->limit;
        memcpy(to->message, from->message, sizeof to->message);
    }
    if (from->count)
        count_findings(model, tally, from->count, from->first);
    /* The end of a run is taken back if the run goes on, and must then find these again. */
    if (!model->finished)
        gb_hold(model, rule, held);
}

void gb_release_as_warning(gb_model *model, gb_tally *held, const char *why)
{
    gb_tally lowered = *held;
    char *text = lowered.result.message;
    gb_buffer message = {text, sizeof lowered.result.message, strlen(text)};
    gb_append(&message, "%s", why);
    lowered.result.severity = GB_WARNING;
    gb_release(model, &lowered);
    if (!model->finished)
        *held = lowered;
}
