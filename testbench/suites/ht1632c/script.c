#include "script.h"

#include "suites/runner/coverage.h"
#include "support/pins.h"

#define STEP GB_US(2)

static void add_data(tb_traffic *traffic, gb_time wait, const char *levels, char which)
{
    uint64_t index = (uint64_t)(strchr(levels, which) - levels); /* low, high, Z, X */
    tb_add_level(traffic, wait, DATA, (gb_level){index & 1, index >> 1});
}

static void add_pulse(tb_traffic *traffic, int pin, const char *levels, char which)
{
    tb_add_value(traffic, STEP, pin, 0);
    add_data(traffic, 0, levels, which);
    tb_add_value(traffic, STEP, pin, 1);
}

void add_script(tb_traffic *traffic, const char *script)
{
    static const char edges[] = "[]wWrR";
    for (; *script; script++) {
        const char *edge = strchr(edges, *script);
        if (edge)
            tb_add_value(traffic, STEP, CS + (int)(edge - edges) / 2, (uint64_t)(edge - edges) % 2);
        else if (strchr("01x", *script))
            add_pulse(traffic, WR, "01 x", *script);
        else if (strchr("LHZX", *script))
            add_pulse(traffic, RD, "LHZX", *script);
        else if (strchr("lhz?", *script))
            add_data(traffic, STEP, "lhz?", *script);
        else if (*script == 'F')
            for (int bit = 0; bit < 256; bit++)
                add_pulse(traffic, WR, "01", bit % 2 ? '0' : '1');
        else if (*script != ' ')
            ck_abort_msg("a script has no '%c'", *script);
    }
}

void add_command(tb_traffic *traffic, unsigned code)
{
    add_script(traffic, "[100");
    for (int bit = 7; bit >= 0; bit--)
        add_script(traffic, code >> bit & 1 ? "1" : "0");
    add_script(traffic, "0]");
}

void add_clocks(tb_traffic *traffic, unsigned count, gb_time period, unsigned frame)
{
    for (unsigned clock = 1; clock <= count; clock++) {
        for (uint64_t level = 0; level < 2; level++) {
            tb_add_value(traffic, period / 2, OSC, level);
            if (frame && clock % frame == 0)
                tb_add_value(traffic, 0, SYNC, level);
        }
    }
}

tb_traffic traffic_of(const char *script)
{
    tb_traffic traffic = tb_new_traffic("ht1632c");
    add_script(&traffic, script);
    return traffic;
}

gb_model *judge_from_source(tb_traffic *traffic, const char *options, unsigned source, int absent,
                            gb_time resolution)
{
    gb_model *model = gb_create("ht1632c", options, NULL);
    ck_assert_ptr_nonnull(model);
    gb_set_source(model, source, absent ? gb_pin_bits(&traffic->chip->pins[absent]) : 0);
    gb_set_resolution(model, resolution);
    for (size_t i = 0; i < traffic->count; i++)
        gb_apply(model, traffic->changes[i].time, traffic->changes[i].inputs);
    gb_advance(model, traffic->end);
    tb_judge(model, options);
    tb_free_traffic(traffic);
    return model;
}

gb_model *judge(tb_traffic *traffic, const char *options)
{
    return judge_from_source(traffic, options, 0, 0, 0);
}

void assert_outcome(gb_model *model, const char *rules, const char *text)
{
    char storage[400] = "";
    gb_buffer broken = gb_buffer_on(storage, sizeof storage);
    gb_verdict verdict = gb_finish(model);
    for (int rule = 0; rule < gb_chip_of(model)->rule_count; rule++) {
        const gb_result *result = gb_result_of(model, rule);
        if (gb_standing_of(model, rule) > GB_MET)
            gb_append(&broken, "%s%s%s", *storage ? " " : "", result->rule->name,
                      result->severity == GB_ERROR ? "!" : "");
    }
    if (verdict == GB_UNJUDGED)
        gb_append(&broken, "%sunjudged", *storage ? " " : "");
    ck_assert_msg(strcmp(storage, rules) == 0, "expected \"%s\", not \"%s\":\n%.3000s", rules,
                  storage, gb_report(model));
    tb_assert_contains(gb_report(model), text);
    gb_destroy(model);
}

void assert_rows(const script_row *rows)
{
    for (; rows->script; rows++) {
        tb_traffic traffic = traffic_of(rows->script);
        assert_outcome(judge(&traffic, rows->options), rows->rules, rows->text);
    }
}
