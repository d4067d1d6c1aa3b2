#include "command/request.h"

#include <string.h>

typedef enum { FLAG, TEXT, LIST, TIME, TIME_UNIT, RATE } value_kind;

typedef struct {
    const char *name;
    unsigned subcommands;
    value_kind kind;
    size_t offset;
} option;

static const option options[] = {
    {"--chip", FOR_CHECK | FOR_FONT, TEXT, offsetof(request, chip)},
    {"--map", FOR_CHECK, LIST, offsetof(request, maps)},
    {"--set", FOR_CHECK, LIST, offsetof(request, settings)},
    {"--waive", FOR_CHECK, LIST, offsetof(request, waivers)},
    {"--from", FOR_CHECK, TIME, offsetof(request, from)},
    {"--at", FOR_CHECK, TIME, offsetof(request, at)},
    {"--resolution", FOR_CHECK, TIME, offsetof(request, resolution)},
    {"--sample-rate", FOR_CHECK | FOR_SIGNALS, RATE, offsetof(request, times.sample_period)},
    {"--timescale", FOR_CHECK | FOR_SIGNALS, TIME_UNIT, offsetof(request, times.timescale)},
    {"--deglitch", FOR_CHECK, TIME, offsetof(request, deglitch)},
    {"--font", FOR_CHECK, TEXT, offsetof(request, font)},
    {"--png", FOR_CHECK | FOR_FONT, TEXT, offsetof(request, png)},
    {"--vcd", FOR_CHECK, TEXT, offsetof(request, vcd)},
    {"--junit", FOR_CHECK, TEXT, offsetof(request, junit)},
    {"--verilog", FOR_FONT, TEXT, offsetof(request, verilog)},
    {"--strict", FOR_CHECK, FLAG, offsetof(request, strict)},
    {"--decode", FOR_CHECK, FLAG, offsetof(request, decode)},
    {"--json", FOR_CHECK | FOR_SIGNALS, FLAG, offsetof(request, json)},
    {"--help", ~0u, FLAG, offsetof(request, help)},
    {"-h", ~0u, FLAG, offsetof(request, help)},
};

const gb_chip *find_chip(const char *name, gb_buffer *problem)
{
    const gb_chip *chip = gb_find_chip(name);
    if (chip)
        return chip;
    if (name)
        complain(problem, "there is no chip '%s'\n  The chips are", name);
    else
        complain(problem, "say which chip with --chip CHIP\n  The chips are");
    for (int i = 0; gb_chip_at(i); i++)
        complain(problem, "%s %s", i ? "," : "", gb_chip_at(i)->name);
    complain(problem, ".");
    return NULL;
}

static bool store_time(const option *known, const char *value, time_unit *to, gb_buffer *problem)
{
    if (known->kind == RATE)
        return parse_rate(value, to) ||
               complain(problem, "%s is '%s'; it takes a rate such as 24MHz", known->name, value);
    bool needs_length = known->kind == TIME_UNIT;
    if (parse_duration(strcmp(value, "0") ? value : "0s", to) && (to->ps || !needs_length))
        return true;
    return complain(problem, "%s is '%s'; it takes a time with its unit, such as 300ns or 1.5ms",
                    known->name, value);
}

static bool store(const option *known, const char *value, request *asked, gb_buffer *problem)
{
    void *field = (char *)asked + known->offset;
    if (known->kind == FLAG) {
        *(bool *)field = true;
        return !value || complain(problem, "%s takes no value", known->name);
    }
    if (!value || !*value || !strncmp(value, "--", 2))
        return complain(problem, "%s needs a value", known->name);
    if (known->kind == TEXT) {
        const char **text = field;
        if (*text && strcmp(*text, value) != 0)
            return complain(problem, "%s is given twice", known->name);
        *text = value;
        return true;
    }
    if (known->kind != LIST)
        return store_time(known, value, field, problem);
    word_list *list = field;
    if (list->count == MAX_REPEATS)
        return complain(problem, "%s is given more than %d times", known->name, MAX_REPEATS);
    list->items[list->count++] = value;
    return true;
}

static const option *find_option(subcommand which, const char *word, size_t length)
{
    for (int i = 0; i < GB_COUNT(options); i++)
        if (options[i].subcommands & which && strlen(options[i].name) == length &&
            !strncmp(options[i].name, word, length))
            return &options[i];
    return NULL;
}

bool parse_request(subcommand which, int count, char **words, request *asked, gb_buffer *problem)
{
    bool only_operands = false;
    for (int i = 1; i < count; i++) {
        const char *word = words[i];
        if (only_operands || word[0] != '-' || !word[1]) {
            if (asked->operand)
                return complain(problem, "%s takes one %s, and got '%s' and '%s'", words[0],
                                which == FOR_CHIPS ? "chip" : "file", asked->operand, word);
            asked->operand = word;
        } else if (!strcmp(word, "--")) {
            only_operands = true;
        } else {
            size_t length = strcspn(word, "=");
            const option *known = find_option(which, word, length);
            if (!known)
                return complain(problem, "%s has no option %.*s\n  See glassbench --help.",
                                words[0], (int)length, word);
            const char *value = word[length] ? word + length + 1 : NULL;
            if (!value && known->kind != FLAG && i + 1 < count)
                value = words[++i];
            if (!store(known, value, asked, problem))
                return false;
        }
    }
    return true;
}
