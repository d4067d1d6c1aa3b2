/* Turns the levels that a caller gives into power changes and steps for the chip's code. */
#include "core/inputs.h"
#include "core/rules.h"

#include <inttypes.h>
#include <string.h>

gb_status gb_refuse_call(gb_model *model, gb_status status, const char *format, ...)
{
    struct gb_records *records = model->records;
    gb_buffer text = gb_buffer_on(records->last_refusal, sizeof records->last_refusal);
    va_list arguments;
    va_start(arguments, format);
    gb_append(&text, "%s (", gb_strerror(status));
    gb_append_list(&text, format, arguments);
    gb_append(&text, ")");
    va_end(arguments);
    if (model->refused == GB_OK) {
        model->refused = status;
        memcpy(records->first_refusal, records->last_refusal, sizeof records->first_refusal);
    }
    return status;
}

const char *gb_refusal(const gb_model *model)
{
    return model ? model->records->last_refusal : "";
}

/* `what` names the pin or the call. */
static gb_status check_time(gb_model *model, gb_time time, const char *what)
{
    if (!model)
        return GB_NULL_POINTER;
    if (time < model->now)
        return gb_refuse_call(model, GB_TIME_BACKWARDS, "%s at %s, after %s", what,
                              gb_time_text(time).text, gb_time_text(model->now).text);
    if (time > GB_TIME_MAX)
        return gb_refuse_call(model, GB_TIME_TOO_LARGE, "%s at %s", what, gb_time_text(time).text);
    return GB_OK;
}

static void move_to(gb_model *model, gb_time time)
{
    if (GB_RARELY(model->finished))
        gb_reopen(model);
    if (time > model->now)
        model->step.rose = model->step.fell = 0;
    model->now = time;
    model->outputs_fresh = false;
    if (model->behaviour->advance && model->started && gb_powered(model))
        model->behaviour->advance(model);
}

static void take_given(gb_model *model)
{
    gb_step *step = &model->step;
    if (GB_RARELY(model->on_inputs))
        model->on_inputs(model->inputs_user, model->now, model->given);
    step->unknown_before = model->unknown;
    step->floating_before = model->floating;
    model->floating = model->given.unknown & ~model->given.value;
    uint64_t pulled = model->floating & model->pulled_up;
    uint64_t unknown = step->unknown_after = model->unknown = model->given.unknown & ~pulled;
    gb_step_to(model, ((model->given.value | pulled) & ~unknown) | (model->levels & unknown));
    step->changed |= step->unknown_before ^ unknown;
    bool late = model->started && model->now - model->started_at > GB_START_UP;
    uint64_t first_levels = model->never_known & ~(late ? model->strobes : 0);
    step->rose &= ~first_levels;
    step->fell &= ~first_levels;
    model->never_known &= unknown;
}

static void end_stretch(gb_model *model)
{
    if (model->behaviour->deadlines)
        model->behaviour->deadlines(model);
}

static void change_power(gb_model *model, bool was_on)
{
    const gb_behaviour *behaviour = model->behaviour;
    memset(model->unsettled, 0, sizeof model->unsettled);
    model->edges_unpowered = 0;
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
    if (!model->started)
        model->started_at = model->now;
    model->started = true;
}

/* One edge may be a host going idle as the supply falls. A second one makes a pulse. */
static void watch_unpowered(gb_model *model)
{
    uint64_t edges = (model->step.rose | model->step.fell) & model->behaviour->traffic;
    uint64_t pulses = edges & model->edges_unpowered;
    model->edges_unpowered ^= edges;
    if (pulses && model->unpowered_rule >= 0)
        gb_expect(model, model->unpowered_rule, false,
                  "%s pulses while the chip has no power, so that traffic is lost",
                  gb_input_name(model->chip, pulses));
}

static void watch_width(gb_model *model, uint64_t earlier_edges)
{
    uint64_t undone = (model->step.rose | model->step.fell) & earlier_edges & model->strobes;
    model->edges_now = earlier_edges;
    model->edges_at = model->now;
    if (undone && model->now && model->zero_pulse_rule >= 0)
        gb_expect(model, model->zero_pulse_rule, false,
                  "%s is set to %d and back to %d with no time between",
                  gb_input_name(model->chip, undone), !(model->levels & undone),
                  !!(model->levels & undone));
}

static void commit(gb_model *model)
{
    const gb_step *step = &model->step;
    uint64_t earlier_edges =
        (model->edges_at == model->now ? model->edges_now : 0) | step->rose | step->fell;
    bool was_on = model->started && gb_powered(model);
    if (GB_RARELY(model->finished))
        gb_reopen(model);
    if (GB_RARELY(was_on && !((model->given.value | model->given.unknown) & 1)))
        end_stretch(model);
    take_given(model);
    if (!model->started || was_on != gb_powered(model)) {
        change_power(model, was_on);
        model->step.rose = model->step.fell = 0;
    } else if (!was_on) {
        watch_unpowered(model);
    } else {
        watch_width(model, earlier_edges);
        if (step->changed)
            model->behaviour->step(model, step);
    }

    bool plain = !(model->given.unknown | step->unknown_before | step->floating_before) &&
                 gb_powered(model) && !model->behaviour->advance && !model->on_inputs;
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

static gb_status check_inputs(gb_model *model, gb_time time, gb_level inputs)
{
    gb_status status = check_time(model, time, "all inputs");
    if (status == GB_OK && (inputs.value | inputs.unknown) & ~model->input_bits)
        return gb_refuse_call(
            model, GB_BAD_VALUE, "inputs 0x%" PRIX64 " at %s, where the chip has bits 0x%" PRIX64,
            inputs.value | inputs.unknown, gb_time_text(time).text, model->input_bits);
    return status;
}

/* Whether `inputs` take back an edge of a clock or a select that still waits in this instant. */
static bool undoes_an_edge(const gb_model *model, gb_level inputs)
{
    gb_level before = {model->levels, model->unknown};
    return model->pending && model->started && model->now &&
           gb_undone(before, model->given, inputs, model->pulled_up) & model->strobes;
}

static GB_OUT_OF_LINE gb_status apply_anything(gb_model *model, gb_time time, gb_level inputs)
{
    gb_status status = check_inputs(model, time, inputs);
    if (status != GB_OK)
        return status;
    if (time > model->now || undoes_an_edge(model, inputs))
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
    gb_status status = check_time(model, time, "an advance");
    if (status != GB_OK || time == model->now)
        return status;
    model->pending |= !model->started;
    gb_settle(model);
    move_to(model, time);
    return GB_OK;
}

gb_time gb_now(const gb_model *model)
{
    return model ? model->now : 0;
}

gb_status gb_resume(gb_model *model, gb_time time, gb_level inputs)
{
    gb_status status = check_inputs(model, time, inputs);
    if (status != GB_OK)
        return status;
    gb_settle(model);
    if (!model->started)
        return gb_apply(model, time, inputs);

    const gb_behaviour *behaviour = model->behaviour;
    bool was_on = gb_powered(model);
    move_to(model, model->now);
    if (was_on && behaviour->flush)
        behaviour->flush(model);
    if (was_on)
        end_stretch(model);
    move_to(model, time);
    model->gaps++;
    model->given = inputs;
    model->never_known = model->input_bits;
    model->started_at = time;
    model->special_bits = UINT64_MAX;
    take_given(model);
    if (was_on != gb_powered(model))
        change_power(model, was_on);
    if (gb_powered(model) && behaviour->resume)
        behaviour->resume(model);
    return GB_OK;
}

static gb_status refuse_level(gb_model *model, gb_status status, gb_time time, int pin,
                              gb_level level)
{
    gb_word when = gb_time_text(time);
    if (pin < 0 || pin >= model->chip->pin_count)
        return gb_refuse_call(model, status, "pin %d at %s", pin, when.text);
    const gb_pin *named = &model->chip->pins[pin];
    if (status == GB_BAD_PIN)
        return gb_refuse_call(model, status, "the output %s at %s", named->name, when.text);
    return gb_refuse_call(model, status, "0x%" PRIX64 " on the %u-bit pin %s at %s",
                          level.value | level.unknown, named->width, named->name, when.text);
}

gb_status gb_set_level(gb_model *model, gb_time time, int pin, gb_level level)
{
    if (!model)
        return GB_NULL_POINTER;
    gb_status status = gb_pin_takes(model->chip, pin, level);
    if (status != GB_OK)
        return refuse_level(model, status, time, pin, level);
    status = check_time(model, time, model->chip->pins[pin].name);
    if (status != GB_OK)
        return status;
    gb_advance(model, time);

    gb_level inputs = gb_with_pin(model->given, &model->chip->pins[pin], level);
    if (undoes_an_edge(model, inputs))
        gb_settle(model);
    model->given = inputs;
    model->pending = true;
    model->special_bits = UINT64_MAX;
    return GB_OK;
}

gb_status gb_set(gb_model *model, gb_time time, int pin, uint64_t value)
{
    return gb_set_level(model, time, pin, (gb_level){value, 0});
}
