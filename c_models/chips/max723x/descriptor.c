/* The chips as the core sees them. The tables are from Maxim's "MAX7231/32/33/34 Triplexed LCD
 * Decoder/Drivers". */
#include "chips/max723x/digits.h"
#include "chips/max723x/driver.h"
#include "chips/max723x/report.h"

#define LEVELS(lines) "the levels of " lines ", two bits each"
#define COMMON_PINS(lines)                                                                         \
    GB_POWER_PIN, {"com", GB_OUT, 2 * COMS, 0, GB_VIRTUAL, 0, LEVELS("COM1 to COM3"), NULL},       \
        {"seg", GB_OUT, 2 * (lines), 0, GB_VIRTUAL, 0, LEVELS("the segment lines"), NULL},         \
    {                                                                                              \
        "shutdown", GB_IN, 1, SHUTDOWN_SHIFT, GB_OPTIONAL, 0, "1 while VDISP is open", "shdn"      \
    }

static const gb_pin max7231_pins[] = {
    COMMON_PINS(24),
    {"cs_n", GB_IN, 1, SHIFT(GB_MAX7231_CS_N), GB_SELECT, 1, "chip select, active low", "cs csb"},
    {"a", GB_IN, 3, ADDRESS_SHIFT, 0, 0, "digit address", "addr address"},
    {"bd", GB_IN, 4, DATA_SHIFT, 0, 0, "the digit's code", "data d bcd"},
    {"an1", GB_IN, 1, DATA_SHIFT + 4, GB_OPTIONAL, 0, "annunciator 1", "ann1"},
    {"an2", GB_IN, 1, DATA_SHIFT + 5, GB_OPTIONAL, 0, "annunciator 2", "ann2"},
};

static const gb_pin max7233_pins[] = {
    COMMON_PINS(24),
    {"cs1_n", GB_IN, 1, SHIFT(GB_MAX7233_CS1_N), GB_SELECT, 1, "first chip select, active low",
     "cs1 cs1b"},
    {"cs2_n", GB_IN, 1, SHIFT(GB_MAX7233_CS2_N), GB_SELECT, 1, "second chip select, active low",
     "cs2 cs2b"},
    {"a", GB_IN, 2, ADDRESS_SHIFT, 0, 0, "character address", "addr address"},
    {"d", GB_IN, 6, DATA_SHIFT, 0, 0, "the character: the low six bits of its ASCII code",
     "data db"},
};

static const gb_pin serial_pins[] = {
    COMMON_PINS(30),
    {"clk", GB_IN, 1, SHIFT(GB_MAX7232_CLK), GB_CLOCK, 0, "data clock",
     "data_clk data_clock dclk sck sclk"},
    {"din", GB_IN, 1, SHIFT(GB_MAX7232_DIN), 0, 0, "serial data", "data data_in sdi mosi"},
    {"write_n", GB_IN, 1, SHIFT(GB_MAX7232_WRITE_N), GB_SELECT, 1, "WRITE, active low",
     "write wr_n wr"},
    {"accepted_n", GB_INOUT, 1, SHIFT(GB_MAX7232_ACCEPTED_N), GB_OPTIONAL | GB_ANSWER, 0,
     "DATA ACCEPTED, active low", "accepted data_accepted_n data_accepted ack_n"},
};

#define COMMON_OPTIONS                                                                             \
    [FRAME_HZ] = {"frame_hz", "90",       "the frame rate; a real chip's lies between 60 and 120", \
                  .min = 1,   .max = 1e6, .whole = true},                                          \
    [FIRST_DIGIT] = {"first_digit", "right", "the end of the glass that shows address 0",          \
                     .choices = "right|left"},                                                     \
    GB_SHARED_OPTIONS(FIRST_DIGIT + 1)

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
    GB_SHARED_RULES(T_ICS + 1),
    [PARALLEL_LOST_DATA] =
        {"lost_data", GB_WARNING, .what = "Words pass with no rise of chip select",
         .cure = "Chip select is a strobe, and cannot be tied low. Raise it after each word.",
         .source = "Parallel Input Interface"},
    [SELECT_FLOATS] = {"select_floats", GB_WARNING, .what = "A chip select floats for 2 ms or more",
                       .cure = "Pull it up, on the board and in the bench, for the time when the "
                               "host does not drive it.",
                       .source = "Terminal Definitions, note 3"},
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
                  .cure = "Check the choice of chip and the pin's polarity, and that the host does "
                          "not drive it. Look for glitches on the clock.",
                  .source = SERIAL, .needs = ACCEPTED_N},
    GB_SHARED_RULES(RESPONSE + 1),
    [SERIAL_LOST_DATA] = {"lost_data", GB_WARNING,
                          .what = "Words are shifted in, and no WRITE follows",
                          .cure = "Pulse WRITE low after each word: the chip acts as it rises.",
                          .source = "Serial Input Interface"},
    [STUCK_PIN] = {"stuck_pin", GB_WARNING,
                   .what = "The clock stands still while data and WRITE run",
                   .cure = "Check the clock's wire and its driver.",
                   .source = "none: a likely mistake"},
    [CONTENTION] = {"contention", GB_ERROR, .what = "The host drives DATA ACCEPTED",
                    .cure = "The chip drives this pin both ways. Make it an input of the host, and "
                            "give each chip a wire of its own.",
                    .source = "Terminal Definitions", .needs = ACCEPTED_N},
};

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

#define DESCRIPTOR(id, text, pin_table, option_table, rule_table, strobes, font_kind)              \
    static const gb_behaviour id##_behaviour = {                                                   \
        .traits = {.family = "max723x", .drives_pins = true, .font = (font_kind)},                 \
        .size = sizeof(max723x),                                                                   \
        .traffic = (strobes),                                                                      \
        .max_pixels = (size_t)MAX_PICTURE_WIDTH * PICTURE_HEIGHT,                                  \
        .configure = configure,                                                                    \
        .power_on = gb_max723x_power_on,                                                           \
        .power_off = gb_max723x_power_off,                                                         \
        .step = gb_max723x_step,                                                                   \
        .outputs = gb_max723x_outputs,                                                             \
        .next_change = gb_max723x_next_change,                                                     \
        .resume = gb_max723x_resume,                                                               \
        .deadlines = gb_max723x_deadlines,                                                         \
        .finish = gb_max723x_finish,                                                               \
        .state = gb_max723x_state,                                                                 \
        .display_text = gb_max723x_display_text,                                                   \
        .render = gb_max723x_render};                                                              \
    const gb_chip gb_##id##_chip = {#id, (text), GB_TABLES(pin_table, option_table, rule_table),   \
                                    .behaviour = &id##_behaviour}

DESCRIPTOR(max7231, "Maxim MAX7231 8-digit LCD driver, parallel entry", max7231_pins,
           numeric_options, parallel_rules, CS1_N, NULL);
DESCRIPTOR(max7232, "Maxim MAX7232 10-digit LCD driver, serial entry", serial_pins, numeric_options,
           serial_rules, CLK | WRITE_N, NULL);
DESCRIPTOR(max7233, "Maxim MAX7233 4-character LCD driver, parallel entry", max7233_pins,
           alphanumeric_options, parallel_rules, CS1_N | CS2_N, &gb_max723x_font_kind);
DESCRIPTOR(max7234, "Maxim MAX7234 5-character LCD driver, serial entry", serial_pins,
           alphanumeric_options, serial_rules, CLK | WRITE_N, &gb_max723x_font_kind);
