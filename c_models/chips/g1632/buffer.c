/* The G1632 as the core and its users see it: power, gaps, outputs and state. */
#include "chips/g1632/ending.h"
#include "chips/g1632/filter.h"
#include "chips/g1632/plot.h"
#include "chips/g1632/registers.h"
#include "chips/g1632/timing.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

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

static void forget_bus(buffer *b)
{
    gb_g1632_filter_reset(b);
    b->bus = (buffer_bus){.index = b->bus.index};
}

static void power_on(gb_model *model, gb_time off_for)
{
    buffer *b = (buffer *)model;
    bool cold = model->options[COLD] != 0 && !model->running;
    gb_g1632_judge_supply_drop(b);
    forget_bus(b);
    if (off_for > LONGEST_HARMLESS_DROP) {
        b->bus.index = 0;
        gb_g1632_registers_reset(b, off_for == GB_NEVER && !cold);
    }
    if (off_for >= GB_TIME_MAX)
        b->seen.first_lines = b->filter.lines;
    gb_g1632_check_heat(b);
    gb_g1632_advance(model);
    gb_g1632_settle_codes(b);
}

static void power_off(gb_model *model)
{
    buffer *b = (buffer *)model;
    b->power_went = model->now;
    if (b->bus.party == OURS && b->bus.phase != REFUSED)
        gb_expect(model, POWER_CUT, false,
                  "The supply drops inside a transfer, so the rest of it is lost");
}

static void resume(gb_model *model)
{
    buffer *b = (buffer *)model;
    forget_bus(b);
    gb_g1632_registers_resume(b);
    gb_g1632_check_heat(b);
    gb_g1632_settle_codes(b);
}

static void deadlines(gb_model *model)
{
    gb_g1632_release_timing((buffer *)model);
}

static void outputs(gb_model *model, gb_level *by_pin)
{
    const buffer *b = (buffer *)model;
    by_pin[GB_G1632_SDA] = (gb_level){0, !b->bus.pulling};
    by_pin[GB_G1632_OUT_EN] = (gb_level){buffer_driving(b), 0};
    by_pin[GB_G1632_VCOM] = (gb_level){(uint64_t)buffer_vcom_code(b), 0};
    for (int i = 0; i < CHANNELS; i++)
        by_pin[GB_G1632_OUT1 + i] = (gb_level){(uint64_t)buffer_output_code(b, i), 0};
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
    .traffic = SCL,
    .max_pixels = (size_t)PLOT_WIDTH * PLOT_HEIGHT,
    .configure = configure,
    .power_on = power_on,
    .power_off = power_off,
    .advance = gb_g1632_advance,
    .step = gb_g1632_step,
    .outputs = outputs,
    .next_change = gb_g1632_next_change,
    .resume = resume,
    .flush = gb_g1632_flush,
    .deadlines = deadlines,
    .finish = gb_g1632_finish,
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
    b->seen.nvm_given = true;
    if (model->now == 0 && b->registers.job == NO_JOB) {
        gb_g1632_registers_reset(b, true);
        gb_g1632_settle_codes(b);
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
