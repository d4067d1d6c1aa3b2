/* What a caller says of a run, beside its levels. */
#include "core/model.h"

#include <string.h>

gb_status gb_judge_from(gb_model *model, gb_time time)
{
    if (!model)
        return GB_NULL_POINTER;
    model->judge_from = time;
    return GB_OK;
}

gb_status gb_set_resolution(gb_model *model, gb_time period)
{
    if (!model)
        return GB_NULL_POINTER;
    if (period > GB_TIME_MAX)
        return GB_TIME_TOO_LARGE;
    model->resolution = period;
    return GB_OK;
}

gb_status gb_on_finding(gb_model *model, gb_finding_fn *callback, void *user)
{
    if (!model)
        return GB_NULL_POINTER;
    model->on_finding = callback;
    model->finding_user = user;
    return GB_OK;
}

gb_status gb_on_transaction(gb_model *model, gb_transaction_fn *callback, void *user)
{
    if (!model)
        return GB_NULL_POINTER;
    model->on_transaction = callback;
    model->transaction_user = user;
    return GB_OK;
}

gb_status gb_on_inputs(gb_model *model, gb_inputs_fn *callback, void *user)
{
    if (!model)
        return GB_NULL_POINTER;
    if (model->on_inputs) {
        model->on_inputs(model->inputs_user, model->now, model->given);
        model->on_inputs(model->inputs_user, GB_NEVER, model->given);
    }
    model->on_inputs = callback;
    model->inputs_user = user;
    model->special_bits = UINT64_MAX;
    if (callback)
        callback(user, model->now, model->given);
    return GB_OK;
}

gb_status gb_waive(gb_model *model, int rule)
{
    if (!model)
        return GB_NULL_POINTER;
    if (rule < 0 || rule >= model->chip->rule_count)
        return GB_BAD_RULE;
    model->waived |= UINT64_C(1) << rule;
    return GB_OK;
}

gb_status gb_set_source(gb_model *model, unsigned flags, uint64_t absent)
{
    if (!model)
        return GB_NULL_POINTER;
    if (flags & ~(unsigned)(GB_CAPTURED | GB_JOINED | GB_TWO_STATE))
        return GB_BAD_VALUE;
    model->captured = flags & GB_CAPTURED;
    model->joined = flags & GB_JOINED;
    model->two_state = flags & GB_TWO_STATE;
    model->absent = absent;
    return GB_OK;
}

gb_status gb_mark_incomplete(gb_model *model, const char *why)
{
    if (!model || !why)
        return GB_NULL_POINTER;
    char *text = model->records->incomplete;
    gb_buffer reasons = {text, sizeof model->records->incomplete, strlen(text)};
    gb_append(&reasons, "%s%s", *text ? " " : "", *why ? why : "The run is incomplete.");
    return GB_OK;
}
