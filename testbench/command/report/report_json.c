#include "command/recordings/plain_text.h"
#include "command/report/report.h"

#include <jansson.h>
#include <stdlib.h>
#include <string.h>

enum { JSON_STYLE = JSON_INDENT(2) | JSON_REAL_PRECISION(15) };

/* Jansson refuses text that is not UTF-8, as a path or a cut name may be. */
static json_t *plain_string(const char *text, size_t length)
{
    size_t size = 4 * length + 1;
    char *storage = malloc(size);
    if (!storage)
        return NULL;
    gb_buffer plain = gb_buffer_on(storage, size);
    for (const char *end = text + length; text < end;) {
        const char *line_end = memchr(text, '\n', (size_t)(end - text));
        append_plain(&plain, text, (size_t)((line_end ? line_end : end) - text));
        gb_append(&plain, "%s", line_end ? "\n" : "");
        text = line_end ? line_end + 1 : end;
    }
    json_t *string = json_string(storage);
    free(storage);
    return string;
}

static json_t *string_of(const char *text)
{
    return plain_string(text, strlen(text));
}

json_t *json_of_lines(const char *text)
{
    json_t *lines = json_array();
    while (*text) {
        size_t length = strcspn(text, "\n");
        json_array_append_new(lines, plain_string(text, length));
        text += length + (text[length] == '\n');
    }
    return lines;
}

static const char *unit_name(gb_unit unit)
{
    static const char *const names[] = {
        [GB_PS] = "ps", [GB_CLOCKS] = "clocks", [GB_LINES] = "lines", [GB_PERCENT] = "percent"};
    return names[unit];
}

json_t *json_of_finding(const gb_result *result, bool waived)
{
    bool measures = result->rule->unit != GB_NO_UNIT;
    return json_pack("{ss ss sI sI so so ss? so ss sb}", "rule", result->rule->name, "severity",
                     result->severity == GB_ERROR ? "error" : "warning", "count",
                     (json_int_t)result->count, "first_ps", (json_int_t)result->first, "measured",
                     measures ? json_integer(result->measured) : json_null(), "limit",
                     measures ? json_integer(result->limit) : json_null(), "unit",
                     unit_name(result->rule->unit), "message", string_of(result->message), "cure",
                     result->rule->cure, "waived", waived);
}

static json_t *findings_of(const outcome *run)
{
    int rules[MOST_REPORTED_RULES];
    int count = order_findings(run, rules);
    json_t *findings = json_array();
    for (int i = 0; i < count; i++)
        json_array_append_new(findings, json_of_finding(result_in_force(run, rules[i]),
                                                        standing_of(run, rules[i]) == GB_WAIVED));
    return findings;
}

static void add_rules(const outcome *run, json_t *report)
{
    json_t *measured = json_object(), *unchecked = json_array();
    for (int i = 0; i < reported_rules(run); i++) {
        const gb_rule *rule = result_of(run, i)->rule;
        const gb_result *result = result_of(run, i);
        if (!result_in_force(run, i))
            json_array_append_new(unchecked, json_string(rule->name));
        if (rule->unit != GB_NO_UNIT && (result_in_force(run, i) || is_too_fine(run, i)))
            json_object_set_new(measured, rule->name,
                                json_pack("{sI sI ss}", "min", (json_int_t)result->min, "max",
                                          (json_int_t)result->max, "unit", unit_name(rule->unit)));
    }
    json_object_set_new(report, "measured", measured);
    json_object_set_new(report, "unchecked", unchecked);
}

static json_t *mapping_of(const pin_map *map)
{
    json_t *mapping = json_object();
    for (int i = 0; i < map->chip->pin_count; i++)
        if (map->chosen[i])
            json_object_set_new(mapping, map->chip->pins[map->chosen[i]->named_pin].name,
                                string_of(map->chosen[i]->wires.label));
    return mapping;
}

static void print_report(json_t *report, bool transactions_printed)
{
    fputs(transactions_printed ? "\n  ]," : "{", stdout);
    json_dumpf(report, stdout, JSON_STYLE | JSON_EMBED);
    fputs("}\n", stdout);
    json_decref(report);
}

void report_as_json(const outcome *run)
{
    static const char *const verdicts[] = {
        [GB_PASS] = "pass", [GB_FAIL] = "fail", [GB_UNJUDGED] = "unjudged"};
    json_t *report = json_pack("{ss ss so}", "chip", run->map->chip->name, "verdict",
                               verdicts[run->verdict], "findings", findings_of(run));
    add_rules(run, report);
    json_object_set_new(report, "state", json_loads(gb_state(run->model), 0, NULL));
    json_object_set_new(report, "mapping", mapping_of(run->map));
    json_object_set_new(report, "advice", json_of_lines(run->advice));
    if (run->verdict == GB_UNJUDGED)
        json_object_set_new(report, "reason",
                            plain_string(run->why_unjudged, strcspn(run->why_unjudged, "\n")));
    json_object_set_new(report, "notes", json_of_lines(run->notes));
    json_object_set_new(report, "resolution_ps", json_integer((json_int_t)run->resolution));
    if (run->deglitched)
        json_object_set_new(report, "glitches", json_integer((json_int_t)run->glitches));
    if (run->decoded && !run->transactions_printed)
        json_object_set_new(report, "transactions", json_array());
    if (run->more_json)
        json_object_update(report, run->more_json);
    print_report(report, run->transactions_printed);
}

void report_transaction_as_json(gb_time time, const char *text, bool first)
{
    json_t *entry = json_pack("{sI so}", "time_ps", (json_int_t)time, "text", string_of(text));
    fputs(first ? "{\n  \"transactions\": [\n    " : ",\n    ", stdout);
    json_dumpf(entry, stdout, 0);
    json_decref(entry);
}

void report_refusal_as_json(const char *chip, const char *problem, bool transactions_printed)
{
    print_report(json_pack("{so ss s[] s{} s{} so}", "chip", chip ? string_of(chip) : json_null(),
                           "verdict", "unjudged", "findings", "measured", "state", "error",
                           string_of(problem)),
                 transactions_printed);
}
