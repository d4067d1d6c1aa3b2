/* Creating, configuring and reading a model. */
#include "core/model.h"
#include "core/rules.h"

#include <stdlib.h>
#include <string.h>

static void initialise(gb_model *model, const gb_chip *chip)
{
    model->chip = chip;
    model->behaviour = chip->behaviour;
    for (int i = 0; i < chip->pin_count; i++) {
        const gb_pin *pin = &chip->pins[i];
        model->input_bits |= gb_pin_bits(pin);
    }
    model->pulled_up = gb_flagged_bits(chip, GB_PULL_UP);
    model->strobes = gb_flagged_bits(chip, GB_CLOCK | GB_SELECT);
    model->zero_pulse_rule = gb_find_rule(chip, "zero_pulse");
    model->unpowered_rule = gb_find_rule(chip, "unpowered");
    model->given = gb_idle(chip);
    model->levels = model->given.value;
    model->never_known = model->input_bits;
    model->special_bits = UINT64_MAX;
    model->off_since = GB_NEVER;
    gb_float_outputs(model);
    for (int i = 0; i < chip->rule_count; i++)
        gb_tally_init(&model->tallies[i], &chip->rules[i]);
}

gb_model *gb_create_from(const gb_chip *chip, const char *options, gb_error *error)
{
    const gb_behaviour *behaviour = chip->behaviour;
    gb_model *model =
        calloc(1, 2 * behaviour->size + sizeof *model->records + 3 * behaviour->max_pixels);
    if (!model) {
        gb_refuse(error, "out of memory");
        return NULL;
    }
    initialise(model, chip);
    model->spare = (char *)model + behaviour->size;
    model->records = (struct gb_records *)((char *)model + 2 * behaviour->size);
    model->canvas.rgb = (uint8_t *)(model->records + 1);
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
    if (model && model->on_inputs)
        gb_on_inputs(model, NULL, NULL);
    free(model);
}

const gb_chip *gb_chip_of(const gb_model *model)
{
    return model ? model->chip : NULL;
}

void *gb_model_as(gb_model *model, const char *family)
{
    const char *own = model ? model->behaviour->traits.family : "";
    if (own != family && strcmp(own, family) != 0)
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

gb_buffer gb_begin_text(gb_texts *kept)
{
    return gb_buffer_on(kept->texts[(kept->last + 1) % GB_KEPT_TEXTS], sizeof *kept->texts);
}

/* A text that has not changed uses up no place. */
const char *gb_end_text(gb_texts *kept)
{
    int next = (kept->last + 1) % GB_KEPT_TEXTS;
    if (strcmp(kept->texts[next], kept->texts[kept->last]) != 0)
        kept->last = next;
    return kept->texts[kept->last];
}

char *gb_copy_text(const char *text)
{
    char *copy = text ? malloc(strlen(text) + 1) : NULL;
    return copy ? memcpy(copy, text, strlen(text) + 1) : NULL;
}

static const char *write_text(gb_model *model, gb_texts *kept,
                              void (*writer)(gb_model *, gb_buffer *))
{
    gb_settle(model);
    gb_buffer buffer = gb_begin_text(kept);
    if (writer)
        writer(model, &buffer);
    return gb_end_text(kept);
}

const char *gb_state(gb_model *model)
{
    return model ? write_text(model, &model->records->state, model->behaviour->state) : "{}";
}

const char *gb_display_text(gb_model *model)
{
    return model ? write_text(model, &model->records->display, model->behaviour->display_text) : "";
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

const char *gb_strerror(gb_status status)
{
    static const char *const texts[] = {
        [GB_OK] = "no error",
        [GB_NULL_POINTER] = "a pointer is null",
        [GB_TIME_BACKWARDS] = "time runs backwards",
        [GB_TIME_TOO_LARGE] = "the time is past GB_TIME_MAX, about 53 days",
        [GB_BAD_PIN] = "the chip has no such input pin",
        [GB_BAD_VALUE] = "the value does not fit",
        [GB_BAD_RULE] = "the chip has no such rule",
    };
    return (unsigned)status < GB_COUNT(texts) ? texts[status] : "unknown status";
}
