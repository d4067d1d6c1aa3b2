/* Pins, options and rules, from Maxim's "MAX7231/32/33/34 Triplexed LCD Decoder/Drivers". */
#include "chips/max723x/state.h"

#define OUTPUT(name, lines, what)                                                                  \
    {                                                                                              \
        name, GB_OUT, 2 * (lines), 0, GB_VIRTUAL, 0, what ", two bits each", NULL                  \
    }
#define INPUT(name, width, shift, flags, idle, what, synonyms)                                     \
    {                                                                                              \
        name, GB_IN, width, shift, flags, idle, what, synonyms                                     \
    }
#define COMMON_PINS(lines)                                                                         \
    GB_POWER_PIN, OUTPUT("com", COMS, "the levels of COM1 to COM3"),                               \
        OUTPUT("seg", lines, "the levels of the segment lines"),                                   \
        INPUT("shutdown", 1, 1, GB_OPTIONAL, 0, "1 while VDISP is open", "shdn")

static const gb_pin max7231_pins[] = {
    COMMON_PINS(24),
    INPUT("cs_n", 1, 2, 0, 1, "chip select, active low", "cs csb"),
    INPUT("a", 3, ADDRESS_SHIFT, 0, 0, "digit address", "addr address"),
    INPUT("bd", 4, DATA_SHIFT, 0, 0, "the digit's code", "data d bcd"),
    INPUT("an1", 1, DATA_SHIFT + 4, GB_OPTIONAL, 0, "annunciator 1", "ann1"),
    INPUT("an2", 1, DATA_SHIFT + 5, GB_OPTIONAL, 0, "annunciator 2", "ann2"),
};

static const gb_pin max7233_pins[] = {
    COMMON_PINS(24),
    INPUT("cs1_n", 1, 2, 0, 1, "first chip select, active low", "cs1 cs1b"),
    INPUT("cs2_n", 1, 3, 0, 1, "second chip select, active low", "cs2 cs2b"),
    INPUT("a", 2, ADDRESS_SHIFT, 0, 0, "character address", "addr address"),
    INPUT("d", 6, DATA_SHIFT, 0, 0, "the character: the low six bits of its ASCII code", "data db"),
};

static const gb_pin serial_pins[] = {
    COMMON_PINS(30),
    INPUT("clk", 1, 2, 0, 0, "data clock", "data_clk data_clock dclk sck sclk"),
    INPUT("din", 1, 3, 0, 0, "serial data", "data data_in sdi mosi"),
    INPUT("write_n", 1, 4, 0, 1, "WRITE, active low", "write wr_n wr"),
    {"accepted_n", GB_INOUT, 1, 5, GB_OPTIONAL | GB_ANSWER, 0, "DATA ACCEPTED, active low",
     "accepted data_accepted_n data_accepted ack_n"},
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

#define DESCRIPTOR(id, text, pin_table, kind, rule_table)                                          \
    const gb_chip gb_##id##_chip = {.name = #id,                                                   \
                                    .title = (text),                                               \
                                    GB_TABLES(pin_table, kind##_options, rule_table),              \
                                    .behaviour = &gb_max723x_##kind##_behaviour}

DESCRIPTOR(max7231, "Maxim MAX7231 8-digit LCD driver, parallel entry", max7231_pins, numeric,
           parallel_rules);
DESCRIPTOR(max7232, "Maxim MAX7232 10-digit LCD driver, serial entry", serial_pins, numeric,
           serial_rules);
DESCRIPTOR(max7233, "Maxim MAX7233 4-character LCD driver, parallel entry", max7233_pins,
           alphanumeric, parallel_rules);
DESCRIPTOR(max7234, "Maxim MAX7234 5-character LCD driver, serial entry", serial_pins, alphanumeric,
           serial_rules);
