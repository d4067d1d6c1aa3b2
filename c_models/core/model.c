/* Creating, configuring and reading a model. */
#include "core/model.h"
#include "core/rules.h"

#include <stdlib.h>
#include <string.h>

static void float_outputs(gb_model *model)
{
    for (int i = 0; i < model->chip->pin_count; i++)
        model->outputs[i] = (gb_level){0, GB_BITS(0, model->chip->pins[i].width)};
}

static void initialise(gb_model *model, const gb_chip *chip)
{
    model->chip = chip;
    model->behaviour = chip->behaviour;
    for (int i = 0; i < chip->pin_count; i++) {
        const gb_pin *pin = &chip->pins[i];
        model->input_bits |= gb_pin_bits(pin);
    }
    model->pulled_up = gb_flagged_bits(chip, GB_PULL_UP);
    model->given = gb_idle(chip);
    model->levels = model->given.value;
    model->never_known = model->input_bits;
    model->special_bits = UINT64_MAX;
    model->off_since = GB_NEVER;
    float_outputs(model);
    for (int i = 0; i < chip->rule_count; i++)
        gb_tally_init(&model->tallies[i], &chip->rules[i]);
}

gb_model *gb_create_from(const gb_chip *chip, const char *options, gb_error *error)
{
    const gb_behaviour *behaviour = chip->behaviour;
    gb_model *model =
        calloc(1, 2 * behaviour->size + sizeof *model->texts + 3 * behaviour->max_pixels);
    if (!model) {
        gb_refuse(error, "out of memory");
        return NULL;
    }
    initialise(model, chip);
    model->spare = (char *)model + behaviour->size;
    model->texts = (struct gb_texts *)((char *)model + 2 * behaviour->size);
    model->canvas.rgb = (uint8_t *)(model->texts + 1);
    model->canvas.max_pixels = behaviour->max_pixels;
    if (!gb_parse_options(model, options ? options : "", error) ||
        (behaviour->configure && !behaviour->configure(model, error))) {
        free(model);
        return NULL;
    }
    behaviour->power_on(model, GB_NEVER);
    return model;
}

void gb_destroy(gb_model *model)
{
    free(model);
}

const gb_chip *gb_chip_of(const gb_model *model)
{
    return model ? model->chip : NULL;
}

void *gb_model_as(gb_model *model, const char *family)
{
    if (!model || strcmp(model->behaviour->traits.family, family) != 0)
        return NULL;
    gb_settle(model);
    return model;
}

bool gb_load_font(gb_model *model, const char *text, size_t size, gb_error *error)
{
    if (!model || !text)
        return gb_refuse(error, "%s", gb_strerror(GB_NULL_POINTER));
    if (!model->behaviour->traits.font)
        return gb_refuse(error, "the %s has no font to replace", model->chip->name);
    gb_settle(model);
    model->outputs_fresh = false;
    return model->behaviour->traits.font->load(model, text, size, error);
}

const gb_level *gb_outputs(gb_model *model)
{
    if (!model)
        return NULL;
    gb_settle(model);
    if (!model->outputs_fresh) {
        if (gb_powered(model))
            model->behaviour->outputs(model, model->outputs);
        else
            float_outputs(model);
        model->outputs_fresh = true;
    }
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
    bool moves = gb_powered(model) && model->behaviour->next_change;
    return moves ? model->behaviour->next_change(model) : GB_NEVER;
}

gb_time gb_foresee(gb_model *model, gb_time time, gb_level inputs, gb_time until, gb_level *by_pin)
{
    if (!model || !by_pin)
        return GB_NEVER;
    const gb_behaviour *behaviour = model->behaviour;
    memcpy(model->spare, model, behaviour->size);
    model->on_finding = NULL;
    model->on_transaction = NULL;
    bool reached = gb_apply(model, time, inputs) == GB_OK && gb_advance(model, until) == GB_OK;
    memcpy(by_pin, gb_outputs(model), (size_t)model->chip->pin_count * sizeof *by_pin);
    gb_time next = reached ? gb_next_change(model) : GB_NEVER;
    memcpy(model, model->spare, behaviour->size);
    return next;
}

static const char *write_text(gb_model *model, void (*writer)(gb_model *, gb_buffer *))
{
    gb_settle(model);
    gb_buffer buffer = gb_buffer_on(model->texts->answer, sizeof model->texts->answer);
    if (writer)
        writer(model, &buffer);
    return buffer.text;
}

const char *gb_state(gb_model *model)
{
    return model ? write_text(model, model->behaviour->state) : "{}";
}

const char *gb_display_text(gb_model *model)
{
    return model ? write_text(model, model->behaviour->display_text) : "";
}

gb_image gb_render(gb_model *model)
{
    if (!model)
        return (gb_image){0, 0, NULL};
    gb_settle(model);
    model->behaviour->render(model, &model->canvas);
    return (gb_image){model->canvas.width, model->canvas.height, model->canvas.rgb};
}

void gb_announce(gb_model *model, const char *format, ...)
{
    if (!model->on_transaction)
        return;
    char text[160];
    gb_buffer buffer = gb_buffer_on(text, sizeof text);
    va_list arguments;
    va_start(arguments, format);
    gb_append_list(&buffer, format, arguments);
    va_end(arguments);
    model->on_transaction(model->transaction_user, model->now, text);
}

gb_status gb_on_transaction(gb_model *model, gb_transaction_fn *callback, void *user)
{
    if (!model)
        return GB_NULL_POINTER;
    model->on_transaction = callback;
    model->transaction_user = user;
    return GB_OK;
}

const char *gb_strerror(gb_status status)
{
    static const char *const texts[] = {
        [GB_OK] = "no error",
        [GB_NULL_POINTER] = "a pointer is null",
        [GB_TIME_BACKWARDS] = "time runs backwards",
        [GB_TIME_TOO_LARGE] = "the time is past GB_TIME_MAX, about 53 days",
        [GB_BAD_PIN] = "the chip has no such input pin",
        [GB_BAD_VALUE] = "the value does not fit",
    };
    return (unsigned)status < GB_COUNT(texts) ? texts[status] : "unknown status";
}
