#include "command/request.h"

#include <string.h>

typedef enum { FLAG, TEXT, LIST, TIME, TIME_UNIT, RATE } value_kind;

typedef struct {
    const char *name;
    unsigned subcommands;
    value_kind kind;
    size_t offset;
} option;

enum {
    DESIGNS = FOR_RUN | FOR_COMPARE,
    JUDGES = FOR_CHECK | DESIGNS,
    VERDICTS = JUDGES | FOR_MODE
};

static const option options[] = {
    {"--chip", VERDICTS | FOR_FONT, TEXT, offsetof(request, chip)},
    {"--mode", JUDGES, TEXT, offsetof(request, mode)},
    {"--map", JUDGES, LIST, offsetof(request, maps)},
    {"--set", VERDICTS, LIST, offsetof(request, settings)},
    {"--waive", VERDICTS, LIST, offsetof(request, waivers)},
    {"--strict", VERDICTS, FLAG, offsetof(request, strict)},
    {"--from", JUDGES, TIME, offsetof(request, from)},
    {"--at", JUDGES, TIME, offsetof(request, at)},
    {"--resolution", FOR_CHECK, TIME, offsetof(request, resolution)},
    {"--sample-rate", FOR_CHECK | FOR_SIGNALS, RATE, offsetof(request, times.sample_period)},
    {"--timescale", FOR_CHECK | FOR_SIGNALS, TIME_UNIT, offsetof(request, times.timescale)},
    {"--deglitch", FOR_CHECK, TIME, offsetof(request, deglitch)},
    {"--font", JUDGES, TEXT, offsetof(request, font)},
    {"--png", JUDGES | FOR_FONT, TEXT, offsetof(request, png)},
    {"--pngs", JUDGES, TEXT, offsetof(request, pngs)},
    {"--expect", JUDGES, TEXT, offsetof(request, expect)},
    {"--tolerance", JUDGES, TEXT, offsetof(request, tolerance)},
    {"--vcd", JUDGES, TEXT, offsetof(request, vcd)},
    {"--html", JUDGES, TEXT, offsetof(request, html)},
    {"--junit", JUDGES, TEXT, offsetof(request, junit)},
    {"--decode", JUDGES, FLAG, offsetof(request, decode)},
    {"--json", VERDICTS | FOR_SIGNALS, FLAG, offsetof(request, json)},
    {"--top", DESIGNS, TEXT, offsetof(request, top)},
    {"--clock", DESIGNS | FOR_MODE, LIST, offsetof(request, clocks)},
    {"--reset", DESIGNS, LIST, offsetof(request, resets)},
    {"--tie", DESIGNS, LIST, offsetof(request, ties)},
    {"--param", DESIGNS, LIST, offsetof(request, parameters)},
    {"-I", DESIGNS, LIST, offsetof(request, includes)},
    {"-D", DESIGNS, LIST, offsetof(request, defines)},
    {"-f", DESIGNS, LIST, offsetof(request, lists)},
    {"--sim", DESIGNS, TEXT, offsetof(request, simulator)},
    {"--for", DESIGNS, TIME_UNIT, offsetof(request, duration)},
    {"--frames", DESIGNS, TEXT, offsetof(request, frames)},
    {"--latency", FOR_COMPARE, TEXT, offsetof(request, latency)},
    {"--seed", FOR_COMPARE, TEXT, offsetof(request, seed)},
    {"--replay", FOR_COMPARE, TEXT, offsetof(request, replay)},
    {"--as", FOR_MODE, TEXT, offsetof(request, as)},
    {"--verilog", FOR_FONT, TEXT, offsetof(request, verilog)},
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

static bool take_operand(subcommand which, const char *verb, const char *word, request *asked,
                         gb_buffer *problem)
{
    if (asked->operand && !(which & DESIGNS))
        return complain(problem, "%s takes one %s, and got '%s' and '%s'", verb,
                        which == FOR_CHIPS  ? "chip"
                        : which == FOR_MODE ? "mode, in quotes"
                                            : "file",
                        asked->operand, word);
    if (asked->files.count == MAX_REPEATS)
        return complain(problem, "there are more than %d files; list them for -f", MAX_REPEATS);
    asked->files.items[asked->files.count++] = word;
    asked->operand = asked->files.items[0];
    return true;
}

bool parse_request(subcommand which, int count, char **words, request *asked, gb_buffer *problem)
{
    bool only_operands = false;
    for (int i = 1; i < count; i++) {
        const char *word = words[i];
        if (only_operands || word[0] != '-' || !word[1]) {
            if (!take_operand(which, words[0], word, asked, problem))
                return false;
        } else if (!strcmp(word, "--")) {
            only_operands = true;
        } else {
            /* As for a compiler, a one-letter option may have its value attached: -DFAST=1. */
            bool attached = word[1] != '-' && find_option(which, word, 2);
            size_t length = attached ? 2 : strcspn(word, "=");
            const option *known = find_option(which, word, length);
            if (!known)
                return complain(problem, "%s has no option %.*s\n  See glassbench --help.",
                                words[0], (int)length, word);
            const char *value = word[length] ? word + length + !attached : NULL;
            if (!value && known->kind != FLAG && i + 1 < count)
                value = words[++i];
            if (!store(known, value, asked, problem))
                return false;
        }
    }
    return true;
}
