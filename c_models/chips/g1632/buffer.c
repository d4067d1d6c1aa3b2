/* The G1632 as the core and its users see it: power, outputs, state and the end of a run. */
#include "chips/g1632/filter.h"
#include "chips/g1632/plot.h"
#include "chips/g1632/registers.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#define LONGEST_HARMLESS_DROP GB_US(10)
#define MOST_SET_AMPS 120e-6
#define ROUNDING 1e-12 /* lets a decimal value exactly at its limit pass */

enum { NVM_IMAGE_VERSION = 1 };

static bool configure(gb_model *model, gb_error *error)
{
    double *option = model->options;
    if (isnan(option[STATIC_HI]))
        option[STATIC_HI] = option[AVDD];
    if (option[STATIC_HI] > option[AVDD] || option[STATIC_HI] < option[AVDD] - 4 - ROUNDING)
        return gb_refuse(error, "option static_hi is %s; with this avdd it takes %s to %s",
                         gb_decimal_text(option[STATIC_HI], 3).text,
                         gb_decimal_text(option[AVDD] - 4, 3).text,
                         gb_decimal_text(option[AVDD], 3).text);
    double amps = option[AVDD] / (20 * option[RSET]);
    if (amps > MOST_SET_AMPS + ROUNDING)
        return gb_refuse(error,
                         "option rset draws %s uA from SET, which gives at most 120 uA; "
                         "with this avdd it takes %s ohms or more",
                         gb_decimal_text(amps * 1e6, 2).text,
                         gb_decimal_text(ceil(option[AVDD] / (20 * MOST_SET_AMPS)), 0).text);
    return true;
}

static void power_on(gb_model *model, gb_time off_for)
{
    buffer *b = (buffer *)model;
    bool resets = off_for > LONGEST_HARMLESS_DROP;
    gb_g1632_filter_reset(b);
    b->bus = (buffer_bus){.index = resets ? 0 : b->bus.index};
    if (resets)
        gb_g1632_registers_reset(b, off_for == GB_NEVER && model->options[COLD] == 0);
    gb_g1632_check_heat(b);
    gb_g1632_advance(model);
}

static void outputs(gb_model *model, gb_level *by_pin)
{
    const buffer *b = (buffer *)model;
    bool on = buffer_driving(b);
    by_pin[GB_G1632_SDA] = (gb_level){0, !b->bus.pulling};
    by_pin[GB_G1632_OUT_EN] = (gb_level){on, 0};
    by_pin[GB_G1632_VCOM] = (gb_level){(uint64_t)buffer_vcom_code(b), 0};
    for (int i = 0; i < CHANNELS; i++)
        by_pin[GB_G1632_OUT1 + i] =
            (gb_level){on ? (uint64_t)gb_g1632_bank_code(b, buffer_bank(b), i) : 0, 0};
}

static void note_other_addresses(buffer *b)
{
    char text[128 * 5 + 1];
    gb_buffer list = gb_buffer_on(text, sizeof text);
    for (int address = 0; address < GB_COUNT(b->other_addresses); address++)
        if (b->other_addresses[address])
            gb_append(&list, " 0x%02X", address);
    if (list.used)
        gb_note(&b->model,
                "Other addresses were called:%s. The chip's is 0x74 with a0 low, and "
                "0x75 with a0 high.",
                text);
}

static void judge_blank(buffer *b)
{
    const buffer_registers *r = &b->registers;
    if (r->overheated)
        gb_expect(&b->model, GB_BLANK, false,
                  "The gamma outputs end off, because the chip passed 150 degrees Celsius");
    else if (!(r->map.bytes[CONTROL] & RESET))
        gb_expect(&b->model, GB_BLANK, buffer_driving(b),
                  "The gamma outputs end off, because OUT_EN (0x02 in the control byte) is clear");
}

static void finish(gb_model *model)
{
    buffer *b = (buffer *)model;
    if (gb_powered(model)) {
        gb_g1632_filter_flush(b);
        if (b->data_written)
            judge_blank(b);
        if (b->timing.in_transfer)
            gb_note(model, "The run ends inside a transfer, before its STOP.");
        if (buffer_busy(b))
            gb_note(model, "The run ends before the %s the NVM does.",
                    b->registers.job == LOADING ? "load from" : "store to");
    }
    if (b->stray_clocks)
        gb_note(model, "SCL pulsed with no START before it; those clocks were not judged.");
    if (b->answers_missing)
        gb_note(model, "SDA floats where the chip answers, so those answers were not compared.");
    if (b->ready_early)
        gb_note(model, "The chip was ready sooner than assumed, and the model followed it.");
    note_other_addresses(b);
}

static void state(gb_model *model, gb_buffer *json)
{
    const buffer *b = (buffer *)model;
    bool on = buffer_driving(b);
    gb_append(json, "{");
    for (int bank = 0; bank < BANKS; bank++) {
        gb_append(json, "\"bank_%c\": [", 'a' + bank);
        for (int i = 0; i < CHANNELS; i++)
            gb_append(json, "%s%d", i ? ", " : "", gb_g1632_bank_code(b, bank, i));
        gb_append(json, "], ");
    }
    gb_append(json, "\"vcom\": %d, \"out_en\": %s, \"nvm_writes\": %" PRIu64 ", \"volts\": [",
              buffer_vcom_code(b), gb_json_flag(on), b->nvm_writes);
    for (int i = 0; i < CHANNELS; i++)
        gb_append(json, "%s%s", i ? ", " : "",
                  on ? gb_decimal_text(buffer_gamma_volts(b, buffer_bank(b), i), 4).text : "null");
    gb_append(json, "], \"vcom_volts\": %s}",
              gb_powered(model) ? gb_decimal_text(buffer_vcom_volts(b), 4).text : "null");
}

const gb_behaviour gb_g1632_behaviour = {
    .traits = {.family = "g1632", .drives_pins = true},
    .size = sizeof(buffer),
    .max_pixels = (size_t)PLOT_WIDTH * PLOT_HEIGHT,
    .configure = configure,
    .power_on = power_on,
    .advance = gb_g1632_advance,
    .step = gb_g1632_step,
    .outputs = outputs,
    .next_change = gb_g1632_next_change,
    .finish = finish,
    .state = state,
    .render = gb_g1632_render,
};

int gb_g1632_code(gb_model *model, int bank, int channel)
{
    const buffer *b = gb_model_as(model, "g1632");
    if (!b || bank < 0 || bank >= BANKS || channel < 1 || channel > CHANNELS)
        return -1;
    return gb_g1632_bank_code(b, bank, channel - 1);
}

double gb_g1632_volts(gb_model *model, int pin)
{
    const buffer *b = gb_model_as(model, "g1632");
    if (b && pin == GB_G1632_VCOM && gb_powered(model))
        return buffer_vcom_volts(b);
    if (b && pin >= GB_G1632_OUT1 && pin <= GB_G1632_OUT14 && buffer_driving(b))
        return buffer_gamma_volts(b, buffer_bank(b), pin - GB_G1632_OUT1);
    return NAN;
}

static buffer *check_image(gb_model *model, const uint8_t *image, size_t size, gb_error *error)
{
    buffer *b = gb_model_as(model, "g1632");
    if (!model || !image)
        gb_refuse(error, "%s", gb_strerror(GB_NULL_POINTER));
    else if (!b)
        gb_refuse(error, "the model is of the %s, not the g1632", model->chip->name);
    else if (size != MAP_SIZE)
        gb_refuse(error, "the NVM image has %zu bytes; it needs %d", size, MAP_SIZE);
    else
        return b;
    return NULL;
}

bool gb_g1632_set_nvm(gb_model *model, const uint8_t *image, size_t size, gb_error *error)
{
    buffer *b = check_image(model, image, size, error);
    if (!b)
        return false;
    if (image[0] != NVM_IMAGE_VERSION)
        return gb_refuse(error, "the NVM image is of version %d; this library reads version %d",
                         image[0], NVM_IMAGE_VERSION);
    for (unsigned index = VCOM; index < MAP_SIZE; index++)
        if (image[index] & ~gb_g1632_used_bits(index))
            return gb_refuse(error, "byte 0x%02X of the NVM image sets the reserved bits 0x%02X",
                             index, image[index] & ~gb_g1632_used_bits(index));

    for (unsigned index = VCOM; index < MAP_SIZE; index++) {
        b->nvm.bytes[index] = image[index];
        b->nvm.known[index] = true;
    }
    if (model->now == 0 && b->registers.job == NO_JOB) {
        gb_g1632_registers_reset(b, true);
        model->outputs_fresh = false;
    }
    return true;
}

bool gb_g1632_get_nvm(gb_model *model, uint8_t *image, size_t size, gb_error *error)
{
    const buffer *b = check_image(model, image, size, error);
    if (!b)
        return false;
    memcpy(image, b->nvm.bytes, MAP_SIZE);
    image[0] = NVM_IMAGE_VERSION;
    return true;
}
