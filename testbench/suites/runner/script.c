#include "suites/runner/script.h"

#include "suites/runner/coverage.h"
#include "suites/runner/test.h"

static gb_time time_of(const char *text)
{
    char *unit;
    gb_time count = strtoull(text, &unit, 10);
    if (strcmp(unit, "ps") == 0)
        return count;
    if (strcmp(unit, "us") == 0)
        return GB_US(count);
    if (*unit && strcmp(unit, "ms") != 0)
        ck_abort_msg("'%s' is no time", text);
    return *unit ? GB_MS(count) : GB_NS(count);
}

static gb_level level_of(const char *text, unsigned width)
{
    gb_level level = {0, 0};
    size_t length = strlen(text);
    if (strncmp(text, "0x", 2) == 0)
        return (gb_level){strtoull(text, NULL, 16), 0};
    if (!length || length > width || text[strspn(text, "01xz")])
        ck_abort_msg("'%s' is no level of %u bits", text, width);
    for (size_t bit = width; bit--;) {
        int digit = bit < length ? text[length - 1 - bit] : *text == '1' ? '0' : *text;
        level.value = level.value << 1 | (digit == '1' || digit == 'x');
        level.unknown = level.unknown << 1 | (digit == 'z' || digit == 'x');
    }
    return level;
}

gb_time tb_add_script(tb_traffic *traffic, const char *script)
{
    gb_time gap = GB_NEVER;
    gb_word word;
    for (int used; sscanf(script, "%47s%n", word.text, &used) == 1; script += used) {
        char *level = strchr(word.text, '=');
        if (level) {
            *level++ = '\0';
            int pin = gb_find_pin(traffic->chip, word.text);
            if (pin < 0)
                ck_abort_msg("the %s has no pin '%s'", traffic->chip->name, word.text);
            tb_add_level(traffic, 0, pin, level_of(level, traffic->chip->pins[pin].width));
        } else if (word.text[0] == '~') {
            gap = traffic->end;
            tb_add_inputs(traffic, time_of(word.text + 1),
                          traffic->changes[traffic->count - 1].inputs);
        } else {
            traffic->end += time_of(word.text);
        }
    }
    return gap;
}

static void log_transaction(void *log, gb_time time, const char *text)
{
    (void)time;
    gb_append(log, "%s; ", text);
}

static gb_model *play(const char *chip, const tb_story *story, gb_buffer *log)
{
    gb_error error;
    gb_model *model = gb_create(chip, story->options, &error);
    ck_assert_msg(model, "%s", error.text);
    gb_set_source(model, story->source, 0);
    gb_set_resolution(model, story->resolution);
    gb_on_transaction(model, log_transaction, log);
    tb_traffic traffic = tb_new_traffic(chip);
    gb_time gap = tb_add_script(&traffic, story->script);
    for (const tb_change *change = traffic.changes; change < traffic.changes + traffic.count;
         change++) {
        if (change->time > gap) {
            gb_advance(model, gap);
            gb_resume(model, change->time, change->inputs);
            gap = GB_NEVER;
        } else {
            gb_apply(model, change->time, change->inputs);
        }
    }
    gb_advance(model, traffic.end);
    tb_free_traffic(&traffic);
    return model;
}

static void write_outcome(gb_model *model, const char *options, gb_buffer *text)
{
    static const char *const verdicts[] = {"pass", "fail", "unjudged"};
    const gb_chip *chip = gb_chip_of(model);
    gb_append(text, "%s", verdicts[tb_judge(model, options)]);
    for (int rule = 0; rule < chip->rule_count; rule++) {
        const gb_result *result = gb_result_of(model, rule);
        if (result->count)
            gb_append(text, " %s%s", result->rule->name, result->severity == GB_ERROR ? "!" : "");
    }
}

static void assert_says(const tb_story *story, const char *whole)
{
    char part[256];
    int used;
    for (const char *rest = story->says; rest && sscanf(rest, "%255[^|]%n", part, &used) == 1;
         rest += used + (rest[used] == '|')) {
        bool banned = *part == '!';
        ck_assert_msg(!strstr(whole, part + banned) == banned, "%.900s\n%s \"%s\" in:\n%.2500s",
                      story->script, banned ? "did not expect" : "expected", part + banned, whole);
    }
}

void tb_tell(const char *chip, const tb_story *stories, int count)
{
    static char whole[16384], first_report[8192];
    for (const tb_story *story = stories; story < stories + count; story++) {
        char outcome[256];
        gb_buffer log = gb_buffer_on(whole, sizeof whole);
        gb_buffer found = gb_buffer_on(outcome, sizeof outcome);
        gb_model *model = play(chip, story, &log);
        gb_finish(model);
        snprintf(first_report, sizeof first_report, "%s", gb_report(model));
        write_outcome(model, story->options, &found);
        ck_assert_msg(strcmp(outcome, story->outcome) == 0,
                      "row %d: %.900s\nexpected \"%s\", got \"%s\":\n%.2500s",
                      (int)(story - stories), story->script, story->outcome, outcome, first_report);
        ck_assert_str_eq(gb_report(model), first_report);
        gb_append(&log, "\n%s%s", first_report, gb_state(model));
        assert_says(story, whole);
        gb_destroy(model);
    }
}
