#include "core/parts.h"

#include <string.h>

bool gb_embed_part(gb_model *whole, gb_model *part, const gb_chip *chip, const char *options,
                   gb_error *error)
{
    gb_model *fresh = gb_create_from(chip, options, error);
    if (!fresh)
        return false;
    memcpy(part, fresh, chip->behaviour->size);
    gb_destroy(fresh);
    part->records = whole->records;
    part->spare = NULL;
    part->canvas = (gb_canvas){0};
    /* The whole watches its own pins for these two. */
    part->zero_pulse_rule = part->unpowered_rule = -1;
    return true;
}

void gb_brief_part(const gb_model *whole, gb_model *part, uint64_t absent)
{
    part->resolution = whole->resolution;
    part->judge_from = whole->judge_from;
    part->captured = whole->captured;
    part->joined = whole->joined;
    part->two_state = whole->two_state;
    part->absent = absent;
}

uint64_t gb_collect_part(gb_model *whole, gb_model *part, const char *label)
{
    uint64_t broken = 0;
    whole->active |= part->active;
    whole->accepted |= part->accepted;
    for (int rule = 0; rule < part->chip->rule_count; rule++) {
        gb_result *result = &part->tallies[rule].result;
        if (!result->checks)
            continue;
        if (result->count) {
            gb_result plain = *result;
            gb_buffer message = gb_buffer_on(result->message, sizeof result->message);
            gb_append(&message, "%s%s", label, plain.message);
            broken |= UINT64_C(1) << rule;
        }
        gb_release(whole, &part->tallies[rule]);
        gb_tally_init(&part->tallies[rule], &part->chip->rules[rule]);
    }
    return broken;
}

void gb_forget_part(gb_model *part)
{
    for (int rule = 0; rule < part->chip->rule_count; rule++)
        gb_tally_init(&part->tallies[rule], &part->chip->rules[rule]);
}

static void label_lines(char *text, size_t size, size_t from, const char *label)
{
    char lines[2048];
    gb_buffer copy = gb_buffer_on(lines, sizeof lines), kept = {text, size, from};
    gb_append(&copy, "%s", text + from);
    text[from] = '\0';
    for (char *line = lines, *end; (end = strchr(line, '\n')); line = end + 1) {
        *end = '\0';
        if (!strstr(text, line))
            gb_append(&kept, "%s%s\n", label, line);
    }
}

void gb_finish_part(gb_model *whole, gb_model *part, const char *label)
{
    struct gb_records *records = whole->records;
    size_t notes = strlen(records->notes), advice = strlen(records->advice);
    part->behaviour->finish(part);
    label_lines(records->notes, sizeof records->notes, notes, label);
    label_lines(records->advice, sizeof records->advice, advice, label);
}
