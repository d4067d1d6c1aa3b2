/* What an instance prints. Every line starts with its name, or is indented under one that does. */
#include "bindings/instance.h"

#include <inttypes.h>
#include <string.h>

void instance_say(const instance *self, const char *format, ...)
{
    char text[1024];
    gb_buffer line = gb_buffer_on(text, sizeof text);
    va_list arguments;
    va_start(arguments, format);
    gb_append_list(&line, format, arguments);
    va_end(arguments);
    self->print(self->name);
    self->print(": ");
    self->print(text);
    self->print("\n");
}

static uint64_t rule_bit(const instance *self, const gb_result *result)
{
    return (uint64_t)1 << (result->rule - gb_chip_of(self->model)->rules);
}

static const char *weight(const instance *self, const gb_result *result)
{
    if (self->waived & rule_bit(self, result))
        return "waived";
    return result->severity == GB_ERROR ? "error" : "warning";
}

void print_finding(void *user, gb_time time, const gb_result *result)
{
    instance *self = user;
    if (self->printed[result->severity] & rule_bit(self, result))
        return;
    self->printed[result->severity] |= rule_bit(self, result);
    instance_say(self, "%s: %s %s: %s\n  %s", gb_time_text(time).text, weight(self, result),
                 result->rule->name, result->message, result->rule->cure);
}

void print_transaction(void *user, gb_time time, const char *text)
{
    instance_say(user, "%s: %s", gb_time_text(time).text, text);
}

static void print_indented(const instance *self, const char *margin, const char *lines)
{
    while (*lines) {
        int length = (int)strcspn(lines, "\n");
        char text[1024];
        gb_buffer line = gb_buffer_on(text, sizeof text);
        gb_append(&line, "  %s%.*s%s\n", margin, length, lines, margin);
        self->print(text);
        lines += length + (lines[length] != '\0');
    }
}

static void print_simulation_notes(const instance *self)
{
    char text[512];
    gb_buffer notes = gb_buffer_on(text, sizeof text);
    if (self->rested != GB_NEVER && self->rested <= self->now)
        gb_append(&notes,
                  "The scan pins paused at %s, with the bus idle. If the bench watches them, "
                  "raise SCAN_MS.\n",
                  gb_time_text(self->rested).text);
    print_indented(self, "", text);
}

/* Returns whether that fails the run. */
static bool warn_of_colours(const instance *self, gb_buffer *findings)
{
    if (!instance_lacks_top_bits(self))
        return false;
    gb_append(findings,
              "%s " COLOUR_RULE
              ": the top two bits of every colour stay low, so the picture is nearly black\n"
              "  If the colours have fewer than 8 bits, give their widths in R_BITS, G_BITS and "
              "B_BITS.\n",
              self->colours_waived ? "waived" : "warning");
    return self->strict && !self->colours_waived;
}

gb_verdict print_summary(instance *self)
{
    gb_verdict verdict = gb_finish(self->model);
    /* A greatest time that a second breaks is no fault of the design's. */
    if (lacks_timescale(self) && gb_option_of(self->model, "partial") == 0)
        verdict = GB_UNJUDGED;
    const gb_chip *chip = gb_chip_of(self->model);
    char text[GB_MAX_RULES * 128];
    gb_buffer counts = gb_buffer_on(text, sizeof text);
    for (int rule = 0; rule < chip->rule_count; rule++) {
        const gb_result *result = gb_result_of(self->model, rule);
        if (!result->count)
            continue;
        gb_append(&counts, "%s %s: %" PRIu64 " time%s, first at %s\n", weight(self, result),
                  result->rule->name, result->count, result->count == 1 ? "" : "s",
                  gb_time_text(result->first).text);
    }
    if (warn_of_colours(self, &counts))
        verdict = GB_FAIL;

    static const char *const words[] = {
        [GB_PASS] = "PASS", [GB_FAIL] = "FAIL", [GB_UNJUDGED] = "NOT JUDGED"};
    instance_say(self, "%s, %s after %s", words[verdict], chip->name, gb_time_text(self->now).text);
    print_indented(self, "", gb_advice(self->model));
    print_indented(self, "", text);
    print_indented(self, "", gb_notes(self->model));
    print_simulation_notes(self);
    print_indented(self, "|", gb_display_text(self->model));
    return verdict;
}
