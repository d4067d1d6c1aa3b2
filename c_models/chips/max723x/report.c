#include "chips/max723x/report.h"
#include "chips/max723x/digits.h"
#include "chips/max723x/entry.h"

/* NULL if something shows. */
static const char *why_blank(const max723x *chip)
{
    unsigned written = 0;
    for (unsigned address = 0; address < chip->part->digits; address++)
        written += chip->digits[address].written;
    if (!written)
        return "the power was cut after the last write";
    if (chip->model.levels & SHUTDOWN)
        return "the chip is in shutdown: VDISP is open";
    if (written < chip->part->digits && (chip->model.running || chip->model.gaps))
        return NULL; /* the other digits may have been written unseen */
    return chip->lit[0] | chip->lit[1] | chip->lit[2] ? NULL : "each digit holds the blank code";
}

void gb_max723x_finish(gb_model *model)
{
    max723x *chip = (max723x *)model;
    const char *why = why_blank(chip);
    if (model->accepted)
        gb_expect(model, GB_BLANK, !why, "The glass ends blank, because %s", why ? why : "");
    if (chip->part->serial)
        gb_max723x_serial_finish(chip);
    else
        gb_max723x_parallel_finish(chip);
}

void gb_max723x_display_text(gb_model *model, gb_buffer *text)
{
    gb_append(text, "%s\n", gb_max723x_text((max723x *)model).text);
}

void gb_max723x_state(gb_model *model, gb_buffer *json)
{
    const max723x *chip = (max723x *)model;
    gb_append(json, "{\"codes\": [");
    for (unsigned i = 0; i < chip->part->digits; i++) {
        gb_append(json, "%s", i ? ", " : "");
        if (chip->digits[i].written)
            gb_append(json, "%u", chip->digits[i].code);
        else
            gb_append(json, "null");
    }
    gb_append(json, "], \"annunciators\": [");
    for (unsigned i = 0; i < chip->part->digits; i++)
        gb_append(json, "%s%u", i ? ", " : "", chip->digits[i].annunciators);
    gb_append(json, "], \"text\": ");
    gb_append_json_string(json, gb_max723x_text(chip).text);
    gb_append(json, "}");
}

/* A digit that does not exist reads as one that was never written. */
static max723x_digit digit_at(gb_model *model, int address)
{
    const max723x *chip = gb_model_as(model, "max723x");
    return chip && address >= 0 && address < MAX_DIGITS ? chip->digits[address]
                                                        : (max723x_digit){0};
}

int gb_max723x_code(gb_model *model, int address)
{
    max723x_digit digit = digit_at(model, address);
    return digit.written ? (int)digit.code : -1;
}

uint32_t gb_max723x_segments(gb_model *model, int address)
{
    return digit_at(model, address).segments;
}
