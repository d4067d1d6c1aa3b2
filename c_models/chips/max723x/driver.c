/* The chips as the core sees them: power, the scan, state and the end of a run. */
#include "chips/max723x/state.h"

#include <string.h>

enum { PHASES = 6 };

static const max723x_part *part_of(const gb_chip *descriptor)
{
    static const max723x_part max7231 = {8, 3, .numeric = true},
                              max7232 = {10, 3, true, true, .word_bits = 10, .fewest_bits = 8},
                              max7233 = {4, 6, .numeric = false},
                              max7234 = {5, 6, false, true, .word_bits = 9, .fewest_bits = 9};
    if (descriptor == &gb_max7231_chip)
        return &max7231;
    if (descriptor == &gb_max7232_chip)
        return &max7232;
    return descriptor == &gb_max7233_chip ? &max7233 : &max7234;
}

static bool configure(gb_model *model, gb_error *error)
{
    max723x *chip = (max723x *)model;
    chip->part = part_of(model->chip);
    return chip->part->numeric || gb_max723x_font_builtin(&chip->font, error);
}

static void power_off(gb_model *model)
{
    max723x *chip = (max723x *)model;
    memset(chip->digits, 0, sizeof chip->digits);
    gb_max723x_decode(chip);
    gb_max723x_parallel_reset(chip);
    gb_max723x_serial_reset(chip, false);
}

static void power_on(gb_model *model, gb_time off_for)
{
    max723x *chip = (max723x *)model;
    chip->scan_start = model->now;
    gb_max723x_parallel_reset(chip);
    gb_max723x_serial_reset(chip, off_for != GB_NEVER);
}

static void step(gb_model *model, const gb_step *step)
{
    max723x *chip = (max723x *)model;
    if (step->before & ~step->after & SHUTDOWN)
        chip->scan_start = model->now;
    if (step->changed & SHUTDOWN && model->active)
        gb_check_known(model, step->unknown_after, SHUTDOWN);
    if (step->rose & SHUTDOWN || step->fell & SHUTDOWN)
        gb_announce(model, "SHUTDOWN %s", step->rose & SHUTDOWN ? "begins" : "ends");
    if (chip->part->serial)
        gb_max723x_serial_step(chip, step);
    else
        gb_max723x_parallel_step(chip, step);
}

static void outputs(gb_model *model, gb_level *by_pin)
{
    static const struct {
        uint64_t active_com, idle_com, on, off;
    } halves[2] = {{3, 1, 0, 2}, {0, 2, 3, 1}};
    const max723x *chip = (max723x *)model;
    /* A 1 for each line: times a level, it puts that level on all of them. */
    uint64_t coms = GB_BITS(0, 2 * COMS) / 3;
    uint64_t lines = GB_BITS(0, model->chip->pins[GB_MAX723X_SEG].width) / 3;
    uint64_t com = 3 * coms, seg = 3 * lines;
    if (!(model->levels & SHUTDOWN)) {
        uint64_t rate = PHASES * (uint64_t)model->options[FRAME_HZ];
        uint64_t phase = gb_ticks(model->now - chip->scan_start, rate) % PHASES;
        uint64_t half = phase / COMS, active = 1u << 2 * (phase % COMS);
        uint64_t lit = chip->lit[phase % COMS];
        com = active * halves[half].active_com + (coms - active) * halves[half].idle_com;
        seg = lit * halves[half].on + (lines - lit) * halves[half].off;
    }
    by_pin[GB_MAX723X_COM] = (gb_level){com, 0};
    by_pin[GB_MAX723X_SEG] = (gb_level){seg, 0};
    if (chip->part->serial)
        by_pin[GB_MAX7232_ACCEPTED_N] = (gb_level){!gb_max723x_accepted(chip), 0};
}

static gb_time next_change(gb_model *model)
{
    gb_time start = ((max723x *)model)->scan_start;
    uint64_t rate = PHASES * (uint64_t)model->options[FRAME_HZ];
    if (model->levels & SHUTDOWN)
        return GB_NEVER;
    return start + gb_tick_time(gb_ticks(model->now - start, rate) + 1, rate);
}

/* NULL if something shows. */
static const char *why_blank(const max723x *chip)
{
    bool written = false;
    for (unsigned address = 0; address < chip->part->digits; address++)
        written |= chip->digits[address].written;
    if (!written)
        return "the power was cut after the last write";
    if (chip->model.levels & SHUTDOWN)
        return "the chip is in shutdown: VDISP is open";
    return chip->lit[0] | chip->lit[1] | chip->lit[2] ? NULL : "each digit holds the blank code";
}

static void finish(gb_model *model)
{
    max723x *chip = (max723x *)model;
    const char *why = why_blank(chip);
    if (chip->ever_written)
        gb_expect(model, GB_BLANK, !why, "The glass ends blank, because %s", why ? why : "");
    if (chip->part->serial)
        gb_max723x_serial_finish(chip);
    else
        gb_max723x_parallel_finish(chip);
}

static gb_word text_of(const max723x *chip)
{
    gb_word word = {{0}};
    for (unsigned place = 0; place < chip->part->digits; place++)
        word.text[place] = gb_max723x_character(chip, gb_max723x_address_at(chip, place));
    return word;
}

static void display_text(gb_model *model, gb_buffer *text)
{
    gb_append(text, "%s\n", text_of((max723x *)model).text);
}

static void state(gb_model *model, gb_buffer *json)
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
    gb_append_json_string(json, text_of(chip).text);
    gb_append(json, "}");
}

#define BEHAVIOUR(font_kind)                                                                       \
    {                                                                                              \
        .traits = {.family = "max723x", .drives_pins = true, .font = (font_kind)},                 \
        .size = sizeof(max723x), .max_pixels = (size_t)MAX_PICTURE_WIDTH * PICTURE_HEIGHT,         \
        .configure = configure, .power_on = power_on, .power_off = power_off, .step = step,        \
        .outputs = outputs, .next_change = next_change, .finish = finish, .state = state,          \
        .display_text = display_text, .render = gb_max723x_render                                  \
    }

const gb_behaviour gb_max723x_numeric_behaviour = BEHAVIOUR(NULL);
const gb_behaviour gb_max723x_alphanumeric_behaviour = BEHAVIOUR(&gb_max723x_font_kind);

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
