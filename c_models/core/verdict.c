/* The outcome of a run: results, notes, the verdict and the report. */
#include "core/rules.h"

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

void gb_note(gb_model *model, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    gb_add_line(model->texts->notes, sizeof model->texts->notes, format, arguments);
    va_end(arguments);
}

gb_verdict gb_finish(gb_model *model)
{
    if (!model)
        return GB_UNJUDGED;
    gb_settle(model);
    model->texts->notes[0] = '\0';
    gb_tally_init(&model->tallies[GB_BLANK], &model->chip->rules[GB_BLANK]);
    model->behaviour->finish(model);

    bool broken = false, checked = false;
    for (int i = 0; i < model->chip->rule_count; i++) {
        const gb_result *result = &model->tallies[i].result;
        broken |= result->count && result->severity == GB_ERROR;
        checked |= result->checks && result->rule->unit != GB_NO_UNIT;
    }
    if (model->refused != GB_OK)
        gb_note(model, "The run is not whole, since a call was refused: %s.",
                gb_strerror(model->refused));
    else if (!model->active)
        gb_note(model, "There was no traffic for the %s to judge.", model->chip->name);
    else if (!checked)
        gb_note(model, "No timing was measured from %s on.", gb_time_text(model->judge_from).text);
    else
        return broken ? GB_FAIL : GB_PASS;
    return GB_UNJUDGED;
}

const gb_result *gb_result_of(gb_model *model, int rule)
{
    if (!model || rule < 0 || rule >= model->chip->rule_count)
        return NULL;
    gb_settle(model);
    return &model->tallies[rule].result;
}

const char *gb_notes(gb_model *model)
{
    return model ? model->texts->notes : "";
}

const char *gb_report(gb_model *model)
{
    if (!model)
        return gb_strerror(GB_NULL_POINTER);
    gb_settle(model);
    gb_buffer text = gb_buffer_on(model->texts->answer, sizeof model->texts->answer);
    for (int severity = GB_ERROR; severity >= GB_WARNING; severity--) {
        for (int i = 0; i < model->chip->rule_count; i++) {
            const gb_result *result = &model->tallies[i].result;
            if (result->count && (int)result->severity == severity)
                gb_append_finding(&text, result);
        }
    }
    gb_append(&text, "%s", model->texts->notes);
    return text.text;
}
