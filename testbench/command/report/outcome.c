/* Which findings count, and in what order: all that the reports agree on. */
#include "command/report/report.h"

uint64_t pins_lacking(const outcome *run, int rule)
{
    return run->map->chip->rules[rule].needs & ~run->map->present;
}

const gb_result *result_in_force(const outcome *run, int rule)
{
    return gb_standing_of(run->model, rule) == GB_UNCHECKED ? NULL : gb_result_of(run->model, rule);
}

bool is_too_fine(const outcome *run, int rule)
{
    return !result_in_force(run, rule) && !pins_lacking(run, rule) &&
           gb_result_of(run->model, rule)->checks;
}

static bool comes_before(const gb_result *one, const gb_result *other)
{
    return one->severity != other->severity ? one->severity == GB_ERROR : one->first < other->first;
}

int order_findings(const outcome *run, int rules[GB_MAX_RULES])
{
    int count = 0;
    for (int rule = 0; rule < run->map->chip->rule_count; rule++) {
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
