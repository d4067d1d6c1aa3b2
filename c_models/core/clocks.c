/* Many clocks at a time: the chip takes the quiet ones together, and the rest go edge by edge. */
#include "core/inputs.h"

enum { EVENTS = 3 };

void gb_fill_outputs(gb_model *model, const gb_clocks *clocks, size_t first, size_t count)
{
    model->outputs_fresh = false;
    const gb_level *levels = gb_outputs(model);
    for (int pin = 0; pin < model->chip->pin_count; pin++) {
        uint32_t *lane = clocks->outputs[pin], value = (uint32_t)levels[pin].value;
        for (size_t i = 0; lane && i < count; i++)
            lane[first + i] = value;
    }
}

static gb_status check_shape(const gb_model *model, const gb_clocks *clocks)
{
    const gb_chip *chip = model->chip;
    if (gb_pin_takes(chip, clocks->pin, (gb_level){1, 0}) != GB_OK ||
        chip->pins[clocks->pin].width != 1)
        return GB_BAD_PIN;
    gb_time period = clocks->period;
    uint32_t most = clocks->divisor ? clocks->divisor - 1 : 0;
    if (clocks->rise >= period || clocks->fall >= period || clocks->launch >= period ||
        clocks->rise == clocks->fall || clocks->remainder > most || clocks->carried > most ||
        clocks->count > UINT32_MAX)
        return GB_BAD_VALUE;
    if (clocks->start > GB_TIME_MAX || period > GB_TIME_MAX ||
        clocks->count > (GB_TIME_MAX - clocks->start) / (period + 1))
        return GB_TIME_TOO_LARGE;
    return GB_OK;
}

/* A clock's times of change, in order and each once. Returns how many there are. */
static int sort_offsets(const gb_clocks *clocks, gb_time offsets[EVENTS])
{
    int count = 2;
    offsets[clocks->rise > clocks->fall] = clocks->rise;
    offsets[clocks->rise < clocks->fall] = clocks->fall;
    if (clocks->launch == clocks->rise || clocks->launch == clocks->fall)
        return count;
    for (; count && offsets[count - 1] > clocks->launch; count--)
        offsets[count] = offsets[count - 1];
    offsets[count] = clocks->launch;
    return EVENTS;
}

static gb_level changed_at(const gb_clocks *clocks, uint64_t bit, size_t index, gb_time offset,
                           gb_level inputs)
{
    if (offset == clocks->launch)
        inputs =
            (gb_level){(inputs.value & bit) | (clocks->levels[index] & ~bit), inputs.unknown & bit};
    if (offset == clocks->rise || offset == clocks->fall)
        inputs = (gb_level){(inputs.value & ~bit) | (offset == clocks->rise ? bit : 0),
                            inputs.unknown & ~bit};
    return inputs;
}

/* Leaves the core as clock `last`, which the chip has taken, would have. */
static void catch_up(gb_model *model, const gb_clocks *clocks, size_t last, const gb_time *offsets,
                     int events)
{
    uint64_t bit = gb_pin_bits(&model->chip->pins[clocks->pin]);
    gb_level inputs = {(clocks->levels[last - 1] & ~bit) | (model->levels & bit), 0};
    model->levels = inputs.value;
    for (int i = 0; i < events; i++) {
        inputs = changed_at(clocks, bit, last, offsets[i], inputs);
        gb_step_to(model, inputs.value);
    }
    model->given = inputs;
    model->now = gb_clock_start(clocks, last) + offsets[events - 1];
    model->outputs_fresh = false;
}

gb_status gb_apply_clocks(gb_model *model, const gb_clocks *clocks)
{
    if (!model)
        return GB_NULL_POINTER;
    gb_status status = clocks && clocks->levels ? check_shape(model, clocks) : GB_NULL_POINTER;
    if (status != GB_OK)
        return gb_refuse_call(model, status, "a block of clocks after %s",
                              gb_time_text(model->now).text);

    uint64_t bit = gb_pin_bits(&model->chip->pins[clocks->pin]);
    gb_time offsets[EVENTS];
    int events = sort_offsets(clocks, offsets);
    for (size_t index = 0; index < clocks->count && status == GB_OK;) {
        bool plain = index && model->special_bits != UINT64_MAX && model->behaviour->take_clocks;
        size_t taken = plain ? model->behaviour->take_clocks(model, clocks, index) : 0;
        if (taken) {
            index += taken;
            catch_up(model, clocks, index - 1, offsets, events);
        }
        if (index == clocks->count)
            break;
        gb_time start = gb_clock_start(clocks, index);
        for (int i = 0; i < events && status == GB_OK; i++)
            status = gb_apply(model, start + offsets[i],
                              changed_at(clocks, bit, index, offsets[i], model->given));
        if (clocks->outputs)
            gb_fill_outputs(model, clocks, index, 1);
        index++;
    }
    return status;
}
