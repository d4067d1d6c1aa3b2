/* What a chip drives, and when. */
#include "core/model.h"

#include <string.h>

void gb_delay_output(gb_model *model, int pin, uint64_t bits, gb_time delay)
{
    /* In a simulator, a host that samples at the very end of the delay would race with the answer.
     */
    gb_time until = model->now + delay - (model->joined && delay);
    model->unsettled[pin].bits = model->output_delays && delay ? bits : 0;
    model->unsettled[pin].until = until;
    if (model->unsettled[pin].bits && until > model->unsettled_until)
        model->unsettled_until = until;
}

static bool is_unsettled(const gb_model *model, int pin)
{
    return model->unsettled[pin].bits && model->now < model->unsettled[pin].until;
}

/* A released wire is taken to be pulled up, so its wrong level is low. */
static gb_level wrong_level(const gb_pin *pin, gb_level right)
{
    uint64_t low = ~(right.value | right.unknown);
    return pin->flags & GB_OPEN_DRAIN ? (gb_level){0, low} : (gb_level){low, 0};
}

static void blur_unsettled(gb_model *model)
{
    for (int pin = 0; pin < model->chip->pin_count; pin++) {
        if (!is_unsettled(model, pin))
            continue;
        gb_level *level = &model->outputs[pin];
        uint64_t bits = model->unsettled[pin].bits;
        gb_level shown = model->two_state ? wrong_level(&model->chip->pins[pin], *level)
                                          : (gb_level){bits, bits};
        *level = (gb_level){(level->value & ~bits) | (shown.value & bits),
                            (level->unknown & ~bits) | (shown.unknown & bits)};
    }
}

void gb_float_outputs(gb_model *model)
{
    for (int i = 0; i < model->chip->pin_count; i++)
        model->outputs[i] = (gb_level){0, GB_BITS(0, model->chip->pins[i].width)};
}

const gb_level *gb_outputs(gb_model *model)
{
    if (!model)
        return NULL;
    gb_settle(model);
    if (model->outputs_fresh)
        return model->outputs;
    model->outputs_fresh = true;
    if (!gb_powered(model)) {
        gb_float_outputs(model);
        return model->outputs;
    }
    model->behaviour->outputs(model, model->outputs);
    if (model->now < model->unsettled_until)
        blur_unsettled(model);
    return model->outputs;
}

gb_level gb_get(gb_model *model, int pin)
{
    if (!model || pin < 0 || pin >= model->chip->pin_count)
        return (gb_level){UINT64_MAX, UINT64_MAX};
    return gb_outputs(model)[pin];
}

gb_time gb_next_change(gb_model *model)
{
    if (!model)
        return GB_NEVER;
    gb_settle(model);
    if (!gb_powered(model) || !model->behaviour->next_change)
        return GB_NEVER;
    gb_time next = model->behaviour->next_change(model);
    for (int pin = 0; model->now < model->unsettled_until && pin < model->chip->pin_count; pin++)
        if (is_unsettled(model, pin) && model->unsettled[pin].until < next)
            next = model->unsettled[pin].until;
    return next;
}

gb_time gb_foresee(gb_model *model, gb_time time, gb_level inputs, gb_time until, gb_level *by_pin)
{
    if (!model || !by_pin)
        return GB_NEVER;
    const gb_behaviour *behaviour = model->behaviour;
    if (time < model->now || until < time || until > GB_TIME_MAX ||
        (inputs.value | inputs.unknown) & ~model->input_bits)
        time = until = GB_NEVER;
    memcpy(model->spare, model, behaviour->size);
    model->on_finding = NULL;
    model->on_inputs = NULL;
    model->on_transaction = NULL;
    bool reached = time != GB_NEVER && gb_apply(model, time, inputs) == GB_OK &&
                   gb_advance(model, until) == GB_OK;
    memcpy(by_pin, gb_outputs(model), (size_t)model->chip->pin_count * sizeof *by_pin);
    gb_time next = reached ? gb_next_change(model) : GB_NEVER;
    memcpy(model, model->spare, behaviour->size);
    return next;
}
