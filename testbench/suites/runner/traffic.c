#include "suites/runner/traffic.h"

#include "suites/runner/test.h"
#include "support/pins.h"

tb_traffic tb_new_traffic(const char *chip)
{
    tb_traffic traffic = {.chip = gb_find_chip(chip)};
    ck_assert_msg(traffic.chip, "there is no chip %s", chip);
    tb_add_inputs(&traffic, 0, gb_idle(traffic.chip));
    return traffic;
}

void tb_free_traffic(tb_traffic *traffic)
{
    free(traffic->changes);
}

void tb_add_inputs(tb_traffic *traffic, gb_time wait, gb_level inputs)
{
    traffic->end += wait;
    if (traffic->count && traffic->changes[traffic->count - 1].time == traffic->end)
        traffic->count--;
    if (traffic->count == traffic->room) {
        traffic->room = 2 * traffic->room + 256;
        traffic->changes = realloc(traffic->changes, traffic->room * sizeof *traffic->changes);
        ck_assert_msg(traffic->changes, "out of memory");
    }
    traffic->changes[traffic->count++] = (tb_change){traffic->end, inputs};
}

void tb_add_level(tb_traffic *traffic, gb_time wait, int pin, gb_level level)
{
    if (gb_pin_takes(traffic->chip, pin, level) != GB_OK)
        ck_abort_msg("pin %d of the %s does not take that level", pin, traffic->chip->name);
    gb_level last = traffic->changes[traffic->count - 1].inputs;
    tb_add_inputs(traffic, wait, gb_with_pin(last, &traffic->chip->pins[pin], level));
}

gb_model *tb_play_traffic(const tb_traffic *traffic, const char *options)
{
    gb_error error;
    gb_model *model = gb_create(traffic->chip->name, options, &error);
    ck_assert_msg(model, "%s", error.text);
    for (size_t i = 0; i < traffic->count; i++)
        if (gb_apply(model, traffic->changes[i].time, traffic->changes[i].inputs) != GB_OK)
            ck_abort_msg("the model refused change %zu", i);
    ck_assert_int_eq(gb_advance(model, traffic->end), GB_OK);
    return model;
}
