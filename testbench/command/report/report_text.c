#include "command/report/report.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum { COLUMNS = 100 };

static void print_findings(const outcome *run, const int *rules, int count)
{
    for (int i = 0; i < count; i++) {
        char text[1024];
        gb_buffer entry = gb_buffer_on(text, sizeof text);
        gb_append_finding(&entry, result_in_force(run, rules[i]));
        printf("%s%s%s", i ? "" : "\n", standing_of(run, rules[i]) == GB_WAIVED ? "waived " : "",
               text);
    }
}

static void print_section(const char *title, const char *lines)
{
    if (*lines)
        printf("\n%s\n", title);
    while (*lines) {
        int length = (int)strcspn(lines, "\n");
        printf("  %.*s\n", length, lines);
        lines += length + (lines[length] == '\n');
    }
}

static void print_source(const pin_map *map, const candidate *used)
{
    int zeros = 0;
    while (zeros < used->wires.width && used->wires.wires[zeros].signal == TIED)
        zeros++;
    printf("%s%s", zeros == used->wires.width && !used->wires.gated ? "tied to " : "",
           used->wires.label);
    if (used->named_pin != used->pin)
        printf(", as part of %s", map->chip->pins[used->named_pin].name);
    if (zeros && zeros < used->wires.width && map->chip->pins[used->pin].flags & GB_TOP_ALIGNED)
        printf(", on the top %d bits", used->wires.width - zeros);
}

static void print_pins(const pin_map *map)
{
    puts("\nPins");
    for (int i = 0; i < map->chip->pin_count; i++) {
        const gb_pin *pin = &map->chip->pins[i];
        if (!gb_pin_is_read(pin) || (!map->chosen[i] && pin->flags & GB_VIRTUAL))
            continue;
        printf("  %-11s ", pin->name);
        if (map->chosen[i])
            print_source(map, map->chosen[i]);
        else if (pin->flags & GB_ANSWER)
            fputs(map->heard & gb_pin_bits(pin) ? "driven by the chip alone" : "absent", stdout);
        else
            printf("absent, taken as %" PRIu64, pin->idle);
        if (map->passed_over[i])
            printf("  (not %s, unless --map says so)", map->passed_over[i]->wires.label);
        puts("");
    }
}

/* How far the nearer extreme lies inside its limit; "" for a rule with no fixed limit. */
static gb_word margin_of(const gb_result *result)
{
    const gb_rule *rule = result->rule;
    int64_t margin = rule->min ? result->min - rule->min : INT64_MAX;
    if (rule->max && rule->max - result->max < margin)
        margin = rule->max - result->max;
    return margin == INT64_MAX ? (gb_word){""} : gb_quantity_text(margin, rule->unit);
}

static void print_margins(const outcome *run)
{
    static const char row[] = "%-2s%-15s %-14s %-14s %-22s %s\n";
    bool any = false;
    for (int i = 0; i < reported_rules(run); i++) {
        const gb_result *result = result_in_force(run, i);
        if (!result || result->rule->unit == GB_NO_UNIT)
            continue;
        if (!any) {
            puts("\nMargins");
            printf(row, "", "rule", "least", "most", "limit", "margin");
        }
        any = true;
        gb_unit unit = result->rule->unit;
        gb_word limits = gb_limits_text(result->rule);
        printf(row, result->count ? "!" : "", result->rule->name,
               gb_quantity_text(result->min, unit).text, gb_quantity_text(result->max, unit).text,
               limits.text[0] ? limits.text : "varies", margin_of(result).text);
    }
}

static bool unchecked_alike(const outcome *run, int rule, int other)
{
    return !result_in_force(run, other) && pins_lacking(run, other) == pins_lacking(run, rule) &&
           is_too_fine(run, other) == is_too_fine(run, rule);
}

/* One line of the rules that went unchecked for the same reason as `first`. */
static void print_unchecked_like(const outcome *run, int first)
{
    const gb_chip *chip = run->map->chip;
    uint64_t lacking = pins_lacking(run, first);
    int column = printf("  %s", lacking                   ? "without"
                                : is_too_fine(run, first) ? "finer than the resolution"
                                                          : "never came up");
    const char *joint = " ";
    for (int i = 0; i < chip->pin_count; i++) {
        if (gb_pin_is_read(&chip->pins[i]) && lacking & gb_pin_bits(&chip->pins[i])) {
            column += printf("%s%s", joint, chip->pins[i].name);
            joint = ", ";
        }
    }
    column += printf(":");
    for (int rule = first; rule < reported_rules(run); rule++) {
        if (!unchecked_alike(run, first, rule))
            continue;
        if (column + (int)strlen(result_of(run, rule)->rule->name) >= COLUMNS)
            column = printf("\n   ");
        column += printf(" %s", result_of(run, rule)->rule->name);
    }
    puts("");
}

static void print_unchecked(const outcome *run)
{
    bool any = false;
    for (int rule = 0; rule < reported_rules(run); rule++) {
        bool done = result_in_force(run, rule);
        for (int before = 0; before < rule; before++)
            done |= unchecked_alike(run, rule, before);
        if (done)
            continue;
        printf("%s", any ? "" : "\nUnchecked\n");
        any = true;
        print_unchecked_like(run, rule);
    }
}

void report_as_text(const outcome *run)
{
    int rules[MOST_REPORTED_RULES];
    int count = order_findings(run, rules);
    printf("%s", run->transactions_printed ? "\n" : "");
    char text[256];
    gb_buffer verdict = gb_buffer_on(text, sizeof text);
    append_verdict(&verdict, run);
    puts(text);
    print_section("Advice", run->advice);
    print_findings(run, rules, count);
    print_section("Notes", run->notes);
    print_pins(run->map);
    print_margins(run);
    if (run->verdict == GB_UNJUDGED)
        return;
    print_unchecked(run);
    print_section("Display", gb_display_text(run->model));
}
