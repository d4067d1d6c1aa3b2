/* Which findings count, and in what order: all that the reports agree on. */
#include "command/report/report.h"

int reported_rules(const outcome *run)
{
    return run->map->chip->rule_count + (run->picture.expected.rgb != NULL);
}

const gb_result *result_of(const outcome *run, int rule)
{
    return rule < run->map->chip->rule_count ? gb_result_of(run->model, rule)
                                             : &run->picture.result;
}

gb_standing standing_of(const outcome *run, int rule)
{
    const picture_test *picture = &run->picture;
    if (rule < run->map->chip->rule_count)
        return gb_standing_of(run->model, rule);
    if (!picture->result.count)
        return picture->result.checks ? GB_MET : GB_UNCHECKED;
    return picture->waived ? GB_WAIVED : GB_FAILED;
}

uint64_t pins_lacking(const outcome *run, int rule)
{
    return result_of(run, rule)->rule->needs & ~run->map->present;
}

const gb_result *result_in_force(const outcome *run, int rule)
{
    return standing_of(run, rule) == GB_UNCHECKED ? NULL : result_of(run, rule);
}

bool is_too_fine(const outcome *run, int rule)
{
    return !result_in_force(run, rule) && !pins_lacking(run, rule) && result_of(run, rule)->checks;
}

const char *why_unchecked(const outcome *run, int rule)
{
    if (pins_lacking(run, rule))
        return "it needs a pin that is absent";
    return is_too_fine(run, rule) ? "it is finer than the resolution" : "it never came up";
}

static bool comes_before(const gb_result *one, const gb_result *other)
{
    return one->severity != other->severity ? one->severity == GB_ERROR : one->first < other->first;
}

int order_findings(const outcome *run, int rules[MOST_REPORTED_RULES])
{
    int count = 0;
    for (int rule = 0; rule < reported_rules(run); rule++) {
        const gb_result *result = result_in_force(run, rule);
        if (!result || !result->count)
            continue;
        int place = count++;
        for (; place && comes_before(result, result_in_force(run, rules[place - 1])); place--)
            rules[place] = rules[place - 1];
        rules[place] = rule;
    }
    return count;
}

void append_verdict(gb_buffer *text, const outcome *run)
{
    static const char *const words[] = {
        [GB_PASS] = "PASS", [GB_FAIL] = "FAIL", [GB_UNJUDGED] = "NOT JUDGED"};
    int rules[MOST_REPORTED_RULES];
    int count = order_findings(run, rules), errors = 0, waived = 0;
    for (int i = 0; i < count; i++) {
        bool is_waived = standing_of(run, rules[i]) == GB_WAIVED;
        errors += !is_waived && result_in_force(run, rules[i])->severity == GB_ERROR;
        waived += is_waived;
    }
    int warnings = count - errors - waived;
    gb_append(text, "%s %s", words[run->verdict], run->map->chip->name);
    if (run->verdict != GB_UNJUDGED || count)
        gb_append(text, ": %d error%s, %d warning%s", errors, errors == 1 ? "" : "s", warnings,
                  warnings == 1 ? "" : "s");
    if (waived)
        gb_append(text, ", %d waived", waived);
    gb_append(text, " (%s recorded", gb_time_text(run->end).text);
    if (run->resolution)
        gb_append(text, ", at a resolution of %s", gb_time_text(run->resolution).text);
    gb_append(text, ")");
}
