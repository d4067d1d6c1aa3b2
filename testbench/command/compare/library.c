/* <glassbench/lockstep.h>: the twins of `compare`, under a test's own traffic. */
#include "glassbench/lockstep.h"

#include "command/compare/twins.h"
#include "engine/context.h"

#include <stdlib.h>

struct gb_lockstep {
    request asked;
    twins both;
    gb_buffer report;
    char text[16384];
    bool finished, passed;
};

gb_lockstep *gb_lockstep_open(const char *const *arguments)
{
    gb_lockstep *test = tb_allocate(sizeof *test);
    test->report = gb_buffer_on(test->text, sizeof test->text);
    int count = 0;
    while (arguments && arguments[count])
        count++;
    const char **words = tb_allocate((size_t)(count + 2) * sizeof *words);
    words[0] = "compare";
    for (int i = 0; i < count; i++)
        words[i + 1] = arguments[i];
    int64_t latency = -1;
    test->finished =
        !parse_request(FOR_COMPARE, count + 1, (char **)words, &test->asked, &test->report) ||
        !read_count("--latency", test->asked.latency, LATENCIES - 1, &latency, &test->report) ||
        !open_twins(&test->both, &test->asked, &test->report) ||
        !start_twins(&test->both, (int)latency);
    free((void *)words);
    return test;
}

static bool run_op(gb_lockstep *test, tb_op op)
{
    if (test->finished)
        return false;
    keep_op(&test->both, op);
    return play_op(&test->both, op);
}

static bool refuse(gb_lockstep *test, const char *what, const char *pin)
{
    test->finished = true;
    return complain(&test->report, "%s %s", what, pin ? pin : "NULL");
}

static bool put(gb_lockstep *test, const char *name, uint32_t value, uint32_t released)
{
    if (test->finished)
        return false;
    const gb_chip *chip = test->both.player.chip;
    int pin = name ? gb_find_pin(chip, name) : -1;
    if (pin < 0 || chip->pins[pin].direction == GB_OUT || !tb_drives(&test->both.player, pin))
        return refuse(test, "the design has no input for the pin", name);
    if (value & ~GB_BITS(0, chip->pins[pin].width))
        return refuse(test, "the value is too wide for the pin", name);
    return run_op(test, (tb_op){TB_PIN, {(uint32_t)pin, value, released}});
}

bool gb_lockstep_set(gb_lockstep *test, const char *pin, uint32_t value)
{
    return put(test, pin, value, 0);
}

bool gb_lockstep_release(gb_lockstep *test, const char *pin)
{
    return put(test, pin, 0, UINT32_MAX);
}

bool gb_lockstep_wait(gb_lockstep *test, gb_time duration)
{
    if (!test->finished && duration / GB_US(1) > UINT32_MAX)
        return refuse(test, "a wait is over", "4294 seconds");
    return run_op(
        test,
        (tb_op){TB_PAUSE, {(uint32_t)(duration / GB_US(1)), (uint32_t)(duration % GB_US(1))}});
}

gb_level gb_lockstep_get(gb_lockstep *test, const char *name)
{
    int pin = test->finished || !name ? -1 : gb_find_pin(test->both.player.chip, name);
    if (tb_compares(&test->both.player, pin))
        return test->both.design.outputs[pin];
    if (!test->finished)
        refuse(test, "the design has no output for the pin", name);
    return (gb_level){UINT64_MAX, UINT64_MAX};
}

bool gb_lockstep_finish(gb_lockstep *test)
{
    if (test->finished)
        return test->passed;
    test->finished = true;
    play_all(&test->both, NULL, 0);
    if (conclude_twins(&test->both)) {
        append_comparison(&test->report, &test->both.result);
        test->passed = !test->both.result.first.pin;
    }
    return test->passed;
}

const char *gb_lockstep_report(const gb_lockstep *test)
{
    return test->text;
}

void gb_lockstep_close(gb_lockstep *test)
{
    if (test)
        close_twins(&test->both);
    free(test);
}
