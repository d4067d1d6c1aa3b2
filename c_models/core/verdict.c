/* The outcome of a run: results, notes, the verdict and the report. */
#include "core/rules.h"

#include <inttypes.h>
#include <string.h>

void gb_note(gb_model *model, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    gb_add_line(model->records->notes, sizeof model->records->notes, format, arguments);
    va_end(arguments);
}

void gb_advise(gb_model *model, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    gb_add_line(model->records->advice, sizeof model->records->advice, format, arguments);
    va_end(arguments);
}

/* The last note is the reason, unless there is one already. */
static void keep_reason(gb_model *model, size_t note_at)
{
    struct gb_records *records = model->records;
    gb_buffer reason = {records->why_unjudged, sizeof records->why_unjudged, 0};
    if (!*reason.text)
        gb_append(&reason, "%s", records->notes + note_at);
}

void gb_lack(gb_model *model, const char *format, ...)
{
    size_t note_at = strlen(model->records->notes);
    va_list arguments;
    va_start(arguments, format);
    gb_add_line(model->records->notes, sizeof model->records->notes, format, arguments);
    va_end(arguments);
    if (!model->partial)
        keep_reason(model, note_at);
}

void gb_reopen(gb_model *model)
{
    memcpy(model->tallies, model->records->unfinished, sizeof model->tallies);
    model->finished = false;
}

static void close_run(gb_model *model)
{
    const gb_behaviour *behaviour = model->behaviour;
    struct gb_records *records = model->records;
    gb_settle(model);
    if (model->finished)
        gb_reopen(model);
    bool on = model->started && gb_powered(model);
    if (on && behaviour->flush)
        behaviour->flush(model);
    memcpy(records->unfinished, model->tallies, sizeof model->tallies);
    model->finished = true;
    model->special_bits = UINT64_MAX;
    records->advice[0] = records->notes[0] = records->why_unjudged[0] = '\0';

    if (records->incomplete[0])
        gb_lack(model, "%s", records->incomplete);
    if (on && behaviour->deadlines)
        behaviour->deadlines(model);
    behaviour->finish(model);
    if (model->active && model->zero_pulse_rule >= 0) {
        gb_expect(model, model->zero_pulse_rule, true, "watched throughout");
        gb_expect(model, model->unpowered_rule, true, "watched throughout");
    }
    if (model->gaps)
        gb_note(model,
                "The traffic has %" PRIu64 " gap%s. No interval was measured across one, and "
                "traffic in one is missing from the state.",
                model->gaps, model->gaps == 1 ? "" : "s");
}

static bool any_rule(gb_model *model, bool (*test)(gb_model *model, int rule))
{
    for (int rule = 0; rule < model->chip->rule_count; rule++)
        if (test(model, rule))
            return true;
    return false;
}

static bool fails(gb_model *model, int rule)
{
    return gb_standing_of(model, rule) == GB_FAILED;
}

static bool fails_as_a_warning(gb_model *model, int rule)
{
    return fails(model, rule) && model->tallies[rule].result.severity == GB_WARNING;
}

static bool was_measured(gb_model *model, int rule)
{
    return model->tallies[rule].result.checks && model->chip->rules[rule].unit != GB_NO_UNIT;
}

/* These reasons come before the chip's own, and partial=1 does not accept them. */
static bool bars_a_verdict(gb_model *model, bool broken)
{
    const char *chip = model->chip->name;
    size_t note_at = strlen(model->records->notes);
    if (model->refused != GB_OK)
        gb_note(model, "The run is not whole, since a call was refused: %s.",
                model->records->first_refusal);
    else if (!model->active)
        gb_note(model, "There was no traffic for the %s to judge.", chip);
    else if (!broken && !any_rule(model, was_measured))
        gb_note(model, "No timing was measured from %s on.", gb_time_text(model->judge_from).text);
    else if (!broken && !model->accepted)
        gb_note(model, "The %s accepted none of the traffic.", chip);
    else
        return false;
    model->records->why_unjudged[0] = '\0';
    keep_reason(model, note_at);
    return true;
}

gb_verdict gb_finish(gb_model *model)
{
    if (!model)
        return GB_UNJUDGED;
    close_run(model);
    bool broken = any_rule(model, fails);
    if (bars_a_verdict(model, broken))
        return GB_UNJUDGED;
    if (!broken)
        return model->records->why_unjudged[0] ? GB_UNJUDGED : GB_PASS;
    model->records->why_unjudged[0] = '\0';
    if (any_rule(model, fails_as_a_warning))
        gb_note(model, "The run is strict, so a warning fails it.");
    return GB_FAIL;
}

const gb_result *gb_result_of(gb_model *model, int rule)
{
    if (!model || rule < 0 || rule >= model->chip->rule_count)
        return NULL;
    gb_settle(model);
    return &model->tallies[rule].result;
}

/* Even a time of 0 would miss it by no more than the resolution. */
static bool is_too_fine(const gb_model *model, const gb_rule *rule)
{
    return rule->unit == GB_PS && rule->min && !rule->max &&
           (gb_time)rule->min <= model->resolution;
}

gb_standing gb_standing_of(gb_model *model, int rule)
{
    const gb_result *result = gb_result_of(model, rule);
    if (!result || !result->checks || result->rule->needs & model->absent)
        return GB_UNCHECKED;
    if (!result->count)
        return is_too_fine(model, result->rule) ? GB_UNCHECKED : GB_MET;
    if (model->waived >> rule & 1)
        return GB_WAIVED;
    return result->severity == GB_ERROR || model->strict ? GB_FAILED : GB_WARNED;
}

const char *gb_advice(gb_model *model)
{
    return model ? model->records->advice : "";
}

const char *gb_notes(gb_model *model)
{
    return model ? model->records->notes : "";
}

const char *gb_why_unjudged(gb_model *model)
{
    return model ? model->records->why_unjudged : "";
}

const char *gb_report(gb_model *model)
{
    if (!model)
        return gb_strerror(GB_NULL_POINTER);
    gb_buffer text = gb_begin_text(&model->records->report);
    gb_append(&text, "%s", model->records->advice);
    for (int severity = GB_ERROR; severity >= GB_WARNING; severity--) {
        for (int rule = 0; rule < model->chip->rule_count; rule++) {
            gb_standing standing = gb_standing_of(model, rule);
            const gb_result *result = &model->tallies[rule].result;
            if (standing < GB_WAIVED || (int)result->severity != severity)
                continue;
            gb_append(&text, "%s", standing == GB_WAIVED ? "waived " : "");
            gb_append_finding(&text, result);
        }
    }
    gb_append(&text, "%s", model->records->notes);
    return gb_end_text(&model->records->report);
}
