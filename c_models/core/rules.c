#include "core/rules.h"

#include <string.h>

void gb_tally_init(gb_tally *tally, const gb_rule *rule)
{
    *tally = (gb_tally){.low = (uint64_t)INT64_MIN, .result.rule = rule};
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

void gb_tally_judge(gb_model *model, gb_tally *tally, int64_t value, int64_t min, int64_t max,
                    int64_t slack)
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
    bool near_miss = (under ? min - value : value - max) < slack;
    gb_severity severity = near_miss ? GB_WARNING : rule->severity;
    if (describes_result(result, severity)) {
        gb_buffer message = begin_finding(model, result, severity);
        const char *bound = under ? "at least " : "at most ";
        result->measured = value;
        result->limit = under ? min : max;
        gb_append(&message, "%s is %s; the chip needs %s%s%s", rule->what,
                  gb_quantity_text(value, rule->unit).text, min == max ? "" : bound,
                  gb_quantity_text(result->limit, rule->unit).text,
                  near_miss ? ", a miss within the recording's resolution" : "");
    }
    count_findings(model, tally, 1, model->now);
}

void gb_tally_judge_new(gb_model *model, gb_tally *tally, int64_t value)
{
    const gb_result *result = &tally->result;
    const gb_rule *rule = result->rule;
    int64_t slack = rule->unit == GB_PS ? (int64_t)model->resolution : 0;
    gb_tally_judge(model, tally, value, rule->min, rule->max, slack);

    int64_t low = result->min > rule->min ? result->min : rule->min;
    int64_t high = rule->max && result->max > rule->max ? rule->max : result->max;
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

bool gb_expect(gb_model *model, int rule, bool met, const char *format, ...)
{
    gb_tally *tally = &model->tallies[rule];
    if (model->now < model->judge_from)
        return met;
    tally->result.checks++;
    if (met)
        return true;
    if (tally->result.count == 0) {
        gb_buffer message = begin_finding(model, &tally->result, tally->result.rule->severity);
        va_list arguments;
        va_start(arguments, format);
        gb_append_list(&message, format, arguments);
        va_end(arguments);
    }
    count_findings(model, tally, 1, model->now);
    return false;
}

static const char *input_name(const gb_chip *chip, uint64_t bits)
{
    const gb_pin *pin = chip->pins;
    while (pin->direction == GB_OUT || !(bits & GB_BITS(pin->shift, pin->width)))
        pin++;
    return pin->name;
}

void gb_tally_judge_known(gb_model *model, gb_tally *tally, uint64_t bad_bits)
{
    if (model->now < model->judge_from)
        return;
    tally->result.checks++;
    if (tally->result.count == 0) {
        gb_buffer message = begin_finding(model, &tally->result, GB_ERROR);
        gb_append(&message, "%s is X or floating when the chip samples it",
                  input_name(model->chip, bad_bits));
    }
    count_findings(model, tally, 1, model->now);
}

void gb_hold(gb_model *model, int rule, gb_tally *held)
{
    gb_tally_init(held, &model->chip->rules[rule]);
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
    gb_hold(model, rule, held);
}
