/* Turns the levels that a caller gives into power changes and steps for the chip's code. */
#include "core/inputs.h"

static gb_status remember_refusal(gb_model *model, gb_status status)
{
    if (model->refused == GB_OK)
        model->refused = status;
    return status;
}

static gb_status check_time(gb_model *model, gb_time time)
{
    if (!model)
        return GB_NULL_POINTER;
    if (time < model->now)
        return remember_refusal(model, GB_TIME_BACKWARDS);
    if (time > GB_TIME_MAX)
        return remember_refusal(model, GB_TIME_TOO_LARGE);
    return GB_OK;
}

static void move_to(gb_model *model, gb_time time)
{
    model->now = time;
    model->outputs_fresh = false;
    if (model->behaviour->advance && model->started && gb_powered(model))
        model->behaviour->advance(model);
}

static void take_given(gb_model *model)
{
    gb_step *step = &model->step;
    step->unknown_before = model->unknown;
    step->floating_before = model->floating;
    model->floating = model->given.unknown & ~model->given.value;
    uint64_t pulled = model->floating & model->pulled_up;
    uint64_t unknown = step->unknown_after = model->unknown = model->given.unknown & ~pulled;
    gb_step_to(model, ((model->given.value | pulled) & ~unknown) | (model->levels & unknown));
    step->changed |= step->unknown_before ^ unknown;
    step->rose &= ~model->never_known;
    step->fell &= ~model->never_known;
    model->never_known &= unknown;
}

static void change_power(gb_model *model, bool was_on)
{
    const gb_behaviour *behaviour = model->behaviour;
    if (gb_powered(model) && !model->started) {
        behaviour->power_on(model, GB_NEVER);
    } else if (gb_powered(model)) {
        gb_time since = model->off_since;
        behaviour->power_on(model, since == GB_NEVER ? GB_TIME_MAX : model->now - since);
    } else if (was_on) {
        model->off_since = model->now;
        if (behaviour->power_off)
            behaviour->power_off(model);
    }
    model->started = true;
}

static void commit(gb_model *model)
{
    const gb_step *step = &model->step;
    take_given(model);
    if (!(model->started & step->before & step->after))
        change_power(model, model->started & step->before);
    else if (step->changed)
        model->behaviour->step(model, step);

    bool plain = !(model->given.unknown | step->unknown_before | step->floating_before) &&
                 gb_powered(model) && !model->behaviour->advance;
    model->special_bits = plain ? ~model->input_bits | 1 : UINT64_MAX;
}

void gb_settle(gb_model *model)
{
    if (model->pending) {
        model->pending = false;
        model->outputs_fresh = false;
        commit(model);
    }
}

static GB_OUT_OF_LINE gb_status apply_anything(gb_model *model, gb_time time, gb_level inputs)
{
    gb_status status = check_time(model, time);
    if (status != GB_OK)
        return status;
    if ((inputs.value | inputs.unknown) & ~model->input_bits)
        return remember_refusal(model, GB_BAD_VALUE);
    if (model->pending && time > model->now)
        gb_settle(model);
    model->pending = false;
    move_to(model, time);
    model->given = inputs;
    commit(model);
    return GB_OK;
}

gb_status gb_apply(gb_model *model, gb_time time, gb_level inputs)
{
    if (!model || time <= model->now || time > GB_TIME_MAX || !gb_is_plain(model, inputs))
        return apply_anything(model, time, inputs);
    gb_apply_plain(model, time, inputs.value);
    return GB_OK;
}

gb_status gb_advance(gb_model *model, gb_time time)
{
    gb_status status = check_time(model, time);
    if (status != GB_OK || time == model->now)
        return status;
    model->pending |= !model->started;
    gb_settle(model);
    move_to(model, time);
    return GB_OK;
}

gb_status gb_set_level(gb_model *model, gb_time time, int pin, gb_level level)
{
    if (!model)
        return GB_NULL_POINTER;
    gb_status status = gb_pin_takes(model->chip, pin, level);
    if (status != GB_OK)
        return remember_refusal(model, status);
    status = gb_advance(model, time);
    if (status != GB_OK)
        return status;

    model->given = gb_with_pin(model->given, &model->chip->pins[pin], level);
    model->pending = true;
    model->special_bits = UINT64_MAX;
    return GB_OK;
}

gb_status gb_set(gb_model *model, gb_time time, int pin, uint64_t value)
{
    return gb_set_level(model, time, pin, (gb_level){value, 0});
}
