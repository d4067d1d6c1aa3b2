/* The short way into a model: known levels after known levels, on a powered chip that needs no
 * `advance`. It runs twice a pixel, so it is inline. */
#ifndef GB_CORE_INPUTS_H
#define GB_CORE_INPUTS_H

#include "core/model.h"

/* Fills `model->step` but for its unknown and floating bits. */
static inline void gb_step_to(gb_model *model, uint64_t after)
{
    gb_step *step = &model->step;
    step->before = model->levels;
    step->after = model->levels = after;
    step->changed = step->before ^ after;
    step->rose = step->changed & after;
    step->fell = step->changed & step->before;
}

static inline bool gb_is_plain(const gb_model *model, gb_level inputs)
{
    uint64_t changed = inputs.value ^ model->levels;
    return changed && !((changed & model->special_bits) | inputs.unknown);
}

/* For inputs that are plain, at a time that is known to be good. */
static inline void gb_apply_plain(gb_model *model, gb_time time, uint64_t levels)
{
    model->now = time;
    model->outputs_fresh = false;
    model->given.value = levels;
    gb_step_to(model, levels);
    model->behaviour->step(model, &model->step);
}

#endif
