/* glassbench chips: the list of chips, or what one descriptor says. */
#include "command/request.h"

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
