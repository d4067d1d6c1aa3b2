/* glassbench signals, and glassbench chips. */
#include "command/request.h"
#include "command/report/progress.h"

#include <inttypes.h>
#include <jansson.h>
#include <string.h>

enum { WIDEST_NAME_COLUMN = 72 };

static void print_signals(const recording *file)
{
    int count, column = (int)strlen("signal");
    const recorded_signal *signals = recording_signals(file, &count);
    for (int i = 0; i < count; i++) {
        int length = (int)strlen(signals[i].name);
        column = length > column && length <= WIDEST_NAME_COLUMN ? length : column;
    }
    printf("%-*s %6s %10s\n", column, "signal", "width", "changes");
    for (int i = 0; i < count; i++)
        printf("%-*s %6d %10" PRIu64 "\n", column, signals[i].name, signals[i].width,
               recording_changes(file, signals[i].trace));
}

static void print_signals_as_json(const recording *file)
{
    int count;
    const recorded_signal *signals = recording_signals(file, &count);
    fputs("{\"signals\": [", stdout);
    for (int i = 0; i < count; i++) {
        json_t *entry = json_pack("{ss si sI}", "name", signals[i].name, "width", signals[i].width,
                                  "changes", (json_int_t)recording_changes(file, signals[i].trace));
        fputs(i ? ",\n  " : "\n  ", stdout);
        json_dumpf(entry, stdout, 0);
        json_decref(entry);
    }
    puts("\n]}");
}

int run_signals(const request *asked, gb_buffer *problem)
{
    if (!asked->operand) {
        complain(problem, "signals needs a FILE, or - for standard input");
        return EXIT_UNJUDGED;
    }
    recording *file = recording_open(asked->operand);
    progress meter;
    if (!recording_error(file)) {
        gb_time time;
        progress_start(&meter, file);
        recording_count_changes(file);
        while (recording_next(file, &time) < RECORDING_END) {
        }
        progress_clear(&meter);
    }
    const char *error = recording_error(file);
    if (!error)
        (asked->json ? print_signals_as_json : print_signals)(file);
    complain(problem, "%s", error ? error : recording_notes(file));
    int status = error ? EXIT_UNJUDGED : EXIT_PASS;
    recording_close(file);
    return status;
}

static const char *role_of(const gb_pin *pin)
{
    if (pin->direction == GB_OUT)
        return "output";
    if (pin->flags & GB_VIRTUAL)
        return "on request";
    if (pin->flags & GB_ALIAS)
        return "alias";
    return pin->flags & GB_OPTIONAL ? "optional" : "needed";
}

static void print_pins(const gb_chip *chip)
{
    puts("\nPins");
    for (const gb_pin *pin = chip->pins; pin < chip->pins + chip->pin_count; pin++) {
        printf("  %-14s %2u  %-10s  %s", pin->name, pin->width, role_of(pin), pin->what);
        if (pin->synonyms && *pin->synonyms)
            printf(" (also: %s)", pin->synonyms);
        puts("");
    }
}

static void print_options(const gb_chip *chip)
{
    puts("\nOptions");
    for (int i = 0; i < chip->option_count; i++) {
        const gb_option *option = &chip->options[i];
        printf("  %-18s %s: ", option->name, option->what);
        if (option->choices)
            printf("%s", option->choices);
        else
            printf("%s to %s", gb_decimal_text(option->min, 3).text,
                   gb_decimal_text(option->max, 3).text);
        if (option->preset)
            printf(" (default %s)", option->preset);
        puts("");
    }
}

static void print_rules(const gb_chip *chip)
{
    puts("\nRules");
    for (const gb_rule *rule = chip->rules; rule < chip->rules + chip->rule_count; rule++)
        printf("  %-20s %-8s %-20s %s\n", rule->name,
               rule->severity == GB_ERROR ? "error" : "warning", gb_limits_text(rule).text,
               rule->what);
}

int run_chips(const request *asked, gb_buffer *problem)
{
    if (!asked->operand) {
        for (int i = 0; gb_chip_at(i); i++)
            printf("%-10s %s\n", gb_chip_at(i)->name, gb_chip_at(i)->title);
        return EXIT_PASS;
    }
    const gb_chip *chip = find_chip(asked->operand, problem);
    if (!chip)
        return EXIT_UNJUDGED;
    printf("%s: %s\n", chip->name, chip->title);
    print_pins(chip);
    print_options(chip);
    print_rules(chip);
    return EXIT_PASS;
}
