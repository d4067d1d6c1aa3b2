/* Reads "name=value" pairs against a chip's table of options. */
#include "core/model.h"

#include <math.h>
#include <string.h>

typedef struct {
    const char *start;
    size_t length;
} span;

static bool span_is(span text, const char *word, size_t length)
{
    return text.length == length && strncmp(text.start, word, length) == 0;
}

static int shown(span text)
{
    return text.length > 40 ? 40 : (int)text.length;
}

static bool parse_choice(const char *choices, span text, double *value)
{
    for (int index = 0; *choices; index++) {
        size_t length = strcspn(choices, "|");
        if (span_is(text, choices, length)) {
            *value = index;
            return true;
        }
        choices += length + (choices[length] == '|');
    }
    return false;
}

/* Not strtod(), whose decimal point follows the host program's locale. Takes "24.9k" too. */
static bool parse_number(span text, double *value)
{
    double digits = 0, divisor = 1, factor = 1;
    bool any = false, fraction = false;
    for (size_t i = 0; i < text.length; i++) {
        char c = text.start[i];
        if (c >= '0' && c <= '9') {
            digits = digits * 10 + (c - '0');
            divisor *= fraction ? 10 : 1;
            any = true;
        } else if (c == '.' && !fraction) {
            fraction = true;
        } else if ((c == 'k' || c == 'M') && i + 1 == text.length) {
            factor = c == 'k' ? 1e3 : 1e6;
        } else {
            return false;
        }
    }
    *value = digits * factor / divisor;
    return any;
}

static bool parse_value(const gb_option *option, span text, double *value, gb_error *error)
{
    if (option->choices)
        return parse_choice(option->choices, text, value) ||
               gb_refuse(error, "option %s is '%.*s'; it takes %s", option->name, shown(text),
                         text.start, option->choices);
    if (parse_number(text, value) && *value >= option->min && *value <= option->max &&
        (!option->whole || *value == floor(*value)))
        return true;
    return gb_refuse(error, "option %s is '%.*s'; it takes a %snumber from %s to %s", option->name,
                     shown(text), text.start, option->whole ? "whole " : "",
                     gb_decimal_text(option->min, 3).text, gb_decimal_text(option->max, 3).text);
}

static bool parse_pair(gb_model *model, span pair, gb_error *error)
{
    const gb_chip *chip = model->chip;
    const char *equals = memchr(pair.start, '=', pair.length);
    if (!equals)
        return gb_refuse(error, "option '%.*s' has no value; write NAME=VALUE", shown(pair),
                         pair.start);
    span name = {pair.start, (size_t)(equals - pair.start)};
    span value = {equals + 1, pair.length - name.length - 1};

    char names[200];
    gb_buffer list = gb_buffer_on(names, sizeof names);
    for (int i = 0; i < chip->option_count; i++) {
        const gb_option *option = &chip->options[i];
        if (span_is(name, option->name, strlen(option->name)))
            return parse_value(option, value, &model->options[i], error);
        gb_append(&list, " %s", option->name);
    }
    return gb_refuse(error, "the %s has no option '%.*s'; its options are%s", chip->name,
                     shown(name), name.start, names);
}

double gb_option_of(const gb_model *model, const char *name)
{
    for (int i = 0; model && name && i < model->chip->option_count; i++)
        if (strcmp(model->chip->options[i].name, name) == 0)
            return model->options[i];
    return NAN;
}

bool gb_parse_options(gb_model *model, const char *text, gb_error *error)
{
    static const char separators[] = " \t\r\n";
    for (int i = 0; i < model->chip->option_count; i++) {
        const gb_option *option = &model->chip->options[i];
        model->options[i] = NAN;
        if (option->preset && !parse_value(option, (span){option->preset, strlen(option->preset)},
                                           &model->options[i], error))
            return false;
    }
    for (text += strspn(text, separators); *text; text += strspn(text, separators)) {
        span pair = {text, strcspn(text, separators)};
        if (!parse_pair(model, pair, error))
            return false;
        text += pair.length;
    }
    model->partial = gb_option_of(model, "partial") == 1;
    model->running = gb_option_of(model, "running") == 1;
    model->strict = gb_option_of(model, "strict") == 1;
    model->output_delays = gb_option_of(model, "output_delays") == 1;
    return true;
}
