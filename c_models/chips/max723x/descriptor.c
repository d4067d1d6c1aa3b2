/* The chips as the core sees them. The tables are from Maxim's "MAX7231/32/33/34 Triplexed LCD
 * Decoder/Drivers". */
#include "chips/max723x/digits.h"
#include "chips/max723x/entry.h"

#include <string.h>

#define LEVELS(lines) "the levels of " lines ", two bits each"
#define COMMON_PINS(lines)                                                                         \
    GB_POWER_PIN, {"com", GB_OUT, 2 * COMS, 0, GB_VIRTUAL, 0, LEVELS("COM1 to COM3"), NULL},       \
        {"seg", GB_OUT, 2 * (lines), 0, GB_VIRTUAL, 0, LEVELS("the segment lines"), NULL},         \
    {                                                                                              \
        "shutdown", GB_IN, 1, SHUTDOWN_SHIFT, GB_OPTIONAL, 0, "1 while VDISP is open", "shdn"      \
    }

static const gb_pin max7231_pins[] = {
    COMMON_PINS(24),
    {"cs_n", GB_IN, 1, SHIFT(GB_MAX7231_CS_N), 0, 1, "chip select, active low", "cs csb"},
    {"a", GB_IN, 3, ADDRESS_SHIFT, 0, 0, "digit address", "addr address"},
    {"bd", GB_IN, 4, DATA_SHIFT, 0, 0, "the digit's code", "data d bcd"},
    {"an1", GB_IN, 1, DATA_SHIFT + 4, GB_OPTIONAL, 0, "annunciator 1", "ann1"},
    {"an2", GB_IN, 1, DATA_SHIFT + 5, GB_OPTIONAL, 0, "annunciator 2", "ann2"},
};

static const gb_pin max7233_pins[] = {
    COMMON_PINS(24),
    {"cs1_n", GB_IN, 1, SHIFT(GB_MAX7233_CS1_N), 0, 1, "first chip select, active low", "cs1 cs1b"},
    {"cs2_n", GB_IN, 1, SHIFT(GB_MAX7233_CS2_N), 0, 1, "second chip select, active low",
     "cs2 cs2b"},
    {"a", GB_IN, 2, ADDRESS_SHIFT, 0, 0, "character address", "addr address"},
    {"d", GB_IN, 6, DATA_SHIFT, 0, 0, "the character: the low six bits of its ASCII code",
     "data db"},
};

static const gb_pin serial_pins[] = {
    COMMON_PINS(30),
    {"clk", GB_IN, 1, SHIFT(GB_MAX7232_CLK), 0, 0, "data clock",
     "data_clk data_clock dclk sck sclk"},
    {"din", GB_IN, 1, SHIFT(GB_MAX7232_DIN), 0, 0, "serial data", "data data_in sdi mosi"},
    {"write_n", GB_IN, 1, SHIFT(GB_MAX7232_WRITE_N), 0, 1, "WRITE, active low", "write wr_n wr"},
    {"accepted_n", GB_INOUT, 1, SHIFT(GB_MAX7232_ACCEPTED_N), GB_OPTIONAL | GB_ANSWER, 0,
     "DATA ACCEPTED, active low", "accepted data_accepted_n data_accepted ack_n"},
};

#define COMMON_OPTIONS                                                                             \
    [FRAME_HZ] = {"frame_hz", "90",       "the frame rate; a real chip's lies between 60 and 120", \
                  .min = 1,   .max = 1e6, .whole = true},                                          \
    [FIRST_DIGIT] = {"first_digit", "right", "the end of the glass that shows address 0",          \
                     .choices = "right|left"}

static const gb_option numeric_options[] = {
    [VARIANT] = {"variant", "a", "a: hexadecimal; b: Code B; c: Code B, with AN2 on COM1",
                 .choices = "a|b|c"},
    [SWAP_ANNUNCIATORS] = {"swap_annunciators", "0", "1 exchanges AN1 and AN2 on variants a and b",
                           .choices = "0|1"},
    COMMON_OPTIONS,
};

static const gb_option alphanumeric_options[] = {
    [VARIANT] = {"variant", "a", "a: half-width numerals; b: full-width", .choices = "a|b"},
    [SWAP_ANNUNCIATORS] = {"swap_annunciators", "0", "no effect: this chip has no annunciators",
                           .choices = "0|1"},
    COMMON_OPTIONS,
};

#define PARALLEL "AC Characteristics, Parallel Input"
#define SERIAL "AC Characteristics, Serial Input"

static const gb_rule parallel_rules[] = {
    GB_COMMON_RULES,
    [T_DS] = {"t_ds", GB_ERROR, GB_PS, GB_NS(350), 0,
              "The set-up of address and data before chip select rises",
              "Put them out as chip select falls, and keep them until it has risen.", PARALLEL, 0},
    [T_CS] = {"t_cs", GB_ERROR, GB_PS, GB_NS(500), 0, "Chip select's low time",
              "Add wait states, and keep the address decoder's glitches off the pin.", PARALLEL, 0},
    [T_ICS] = {"t_ics", GB_ERROR, GB_PS, GB_NS(3500), 0, "Chip select's high time",
               "The chip is still decoding the last digit. Wait 3.5 us between writes.", PARALLEL,
               0},
};

static const gb_rule serial_rules[] = {
    GB_COMMON_RULES,
    [T_DS] = {"t_ds", GB_ERROR, GB_PS, GB_NS(350), 0, "The data's set-up before the clock rises",
              "Change the data as the clock falls.", SERIAL, 0},
    [T_CL] = {"t_cl", GB_ERROR, GB_PS, GB_NS(350), 0, "The clock's low time",
              "Slow the clock, or even out its halves.", SERIAL, 0},
    [T_CLK] = {"t_clk", GB_ERROR, GB_PS, GB_US(1), 0, "The clock's period",
               "Slow the clock to 1 MHz or less.", SERIAL, 0},
    [T_WP] = {"t_wp", GB_ERROR, GB_PS, GB_NS(500), 0, "WRITE's low time", "Lengthen the pulse.",
              SERIAL, 0},
    [T_CWS] = {"t_cws", GB_ERROR, GB_PS, GB_NS(350), 0,
               "The delay from the last clock's rise to WRITE's fall",
               "WRITE is a strobe, not a chip select: keep it high until the word is in.", SERIAL,
               0},
    [T_WLL] = {"t_wll", GB_ERROR, GB_PS, GB_US(4), 0,
               "The delay from WRITE's rise to the next clock's rise",
               "Wait 4 us after each WRITE pulse before the next word.", SERIAL, 0},
    [NO_SUCH_DIGIT] = {"no_such_digit", GB_WARNING, .what = "A word's address selects no digit",
                       .cure = "Count digits from 0. Send the data and then the address, each with "
                               "its lowest bit first.",
                       .source = "Tables 4 and 5, Address Decoding"},
    [WORD_DROPPED] = {"word_dropped", GB_WARNING,
                      .what = "WRITE follows too few or too many clocks",
                      .cure = "Give a MAX7232 8, 9 or 10 clocks a word, and a MAX7234 exactly 9. "
                              "Two whole SPI bytes are too many.",
                      .source = "Serial Input Interface"},
    [RESPONSE] = {"response", GB_WARNING, .what = "The recorded DATA ACCEPTED is not the model's",
                  .cure = "Check the choice of chip and the pin's polarity, and look for glitches "
                          "on the clock.",
                  .source = SERIAL, .needs = ACCEPTED_N},
};

enum { PHASES = 6 };

static bool configure(gb_model *model, gb_error *error)
{
    /* By whether the chip has a font, and then by whether it has the serial pins. */
    static const max723x_part parts[2][2] = {
        {{8, 3, .numeric = true}, {10, 3, true, true, .word_bits = 10, .fewest_bits = 8}},
        {{4, 6, .numeric = false}, {5, 6, false, true, .word_bits = 9, .fewest_bits = 9}}};
    max723x *chip = (max723x *)model;
    chip->part = &parts[model->behaviour->traits.font != NULL][model->chip->pins == serial_pins];
    return chip->part->numeric || gb_max723x_font_builtin(&chip->font, error);
}

static void power_off(gb_model *model)
{
    max723x *chip = (max723x *)model;
    memset(chip->digits, 0, sizeof chip->digits);
    gb_max723x_decode(chip);
    chip->parallel = (max723x_parallel){GB_NEVER, GB_NEVER, GB_NEVER};
    gb_max723x_serial_reset(chip, false);
}

static void power_on(gb_model *model, gb_time off_for)
{
    max723x *chip = (max723x *)model;
    chip->scan_start = model->now;
    chip->parallel = (max723x_parallel){GB_NEVER, GB_NEVER, GB_NEVER};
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

static void display_text(gb_model *model, gb_buffer *text)
{
    gb_append(text, "%s\n", gb_max723x_text((max723x *)model).text);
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
    gb_append_json_string(json, gb_max723x_text(chip).text);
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

static const gb_behaviour numeric_behaviour = BEHAVIOUR(NULL);
static const gb_behaviour alphanumeric_behaviour = BEHAVIOUR(&gb_max723x_font_kind);

#define DESCRIPTOR(id, text, pin_table, kind, rule_table)                                          \
    const gb_chip gb_##id##_chip = {.name = #id,                                                   \
                                    .title = (text),                                               \
                                    GB_TABLES(pin_table, kind##_options, rule_table),              \
                                    .behaviour = &kind##_behaviour}

DESCRIPTOR(max7231, "Maxim MAX7231 8-digit LCD driver, parallel entry", max7231_pins, numeric,
           parallel_rules);
DESCRIPTOR(max7232, "Maxim MAX7232 10-digit LCD driver, serial entry", serial_pins, numeric,
           serial_rules);
DESCRIPTOR(max7233, "Maxim MAX7233 4-character LCD driver, parallel entry", max7233_pins,
           alphanumeric, parallel_rules);
DESCRIPTOR(max7234, "Maxim MAX7234 5-character LCD driver, serial entry", serial_pins, alphanumeric,
           serial_rules);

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
