/* The pins, options and rules, from Holtek's "HT1632C 32x8 & 24x16 LED Driver", Rev. 1.20. */
#include "chips/ht1632c/state.h"

static const gb_pin pins[] = {
    GB_POWER_PIN,
    {"cs_n", GB_IN, 1, 1, GB_PULL_UP, 1, "chip select, active low", "cs csb ss_n ss"},
    {"wr_n", GB_IN, 1, 2, GB_PULL_UP, 1, "write clock: DATA is taken as it rises",
     "wr wrb wrclk wclk sck sclk"},
    {"rd_n", GB_IN, 1, 3, GB_PULL_UP | GB_OPTIONAL, 1, "read clock: DATA is driven as it falls",
     "rd rdb rdclk rclk"},
    {"data", GB_INOUT, 1, 4, GB_PULL_UP, 1, "serial data", "dat dio din sdio mosi"},
    {"osc", GB_INOUT, 1, 5, GB_OPTIONAL, 1, "system clock: out of an RC master, else in", NULL},
    {"sync", GB_INOUT, 1, 6, GB_OPTIONAL, 1, "frame pulse: out of a master, into a slave", "syn"},
    {"row", GB_OUT, 32, 0, 0, 0, "high when lit; with 16 commons, bits 31 to 24 are COM8 to COM15",
     NULL},
    {"com", GB_OUT, 8, 0, 0, 0, "COM0 to COM7: driven while selected, else floating", NULL},
};

static const gb_option options[] = {
    [OSC_HZ] = {"osc_hz", "256000", "the system clock in Hz; real chips span 230000 to 282000",
                .min = 1, .max = 100e6, .whole = true},
    [EXTERNAL_CLOCK] = {"external_clock", "0",
                        "1: OSC is driven at osc_hz, though the recording lacks it",
                        .choices = "0|1"},
};

#define AC "A.C. Characteristics"
#define COMMANDS "Command Summary"
#define RAM "Display Memory - RAM"

static const gb_rule rules[] = {
    GB_COMMON_RULES,
    [T_WR] = {"t_wr", GB_ERROR, GB_PS, GB_NS(500), 0, "WR's high or low time",
              "Slow WR, or the SPI clock behind it, to 1 MHz or less with even halves.", AC, 0},
    [T_RD] = {"t_rd", GB_ERROR, GB_PS, GB_NS(1000), 0, "RD's high or low time",
              "Slow RD to 500 kHz or less: reads run at half the rate of writes.", AC, RD},
    [T_SU] = {"t_su", GB_ERROR, GB_PS, GB_NS(50), 0, "DATA's set-up before WR rises",
              "Change DATA as WR falls.", AC, 0},
    [T_H] = {"t_h", GB_ERROR, GB_PS, GB_NS(100), 0, "DATA's hold after WR rises",
             "Change or release DATA as WR falls; with SPI, use mode 0 or 3.", AC, 0},
    [T_SU1] = {"t_su1", GB_ERROR, GB_PS, GB_NS(200), 0, "CS's set-up before the first clock edge",
               "Wait longer between lowering CS and moving WR or RD.", AC, 0},
    [T_H1] = {"t_h1", GB_ERROR, GB_PS, GB_NS(100), 0, "CS's hold after the last clock rise",
              "Wait longer between the last rise of WR or RD and raising CS.", AC, 0},
    [T_CS] = {"t_cs", GB_ERROR, GB_PS, GB_NS(250), 0, "CS's high time",
              "Wait longer between transfers.", AC, 0},

    [INVALID_ID] = {"invalid_id", GB_WARNING, .what = "A transfer's ID is not 100, 101 or 110",
                    .cure = "Send the three ID bits first, with no padding before them.",
                    .source = COMMANDS},
    [PARTIAL_WORD] = {"partial_word", GB_WARNING,
                      .what = "CS rises inside an ID, an address, a command or a written nibble",
                      .cure = "Send 9 bits a command and 4 a nibble. Padding that is meant to be "
                              "dropped does no harm.",
                      .source = "Timing Diagrams"},
    [ADDRESS_WRAP] = {"address_wrap", GB_WARNING,
                      .what = "A transfer runs past the last address and on at address 0",
                      .cure = "Stop at 0x3F, or at 0x5F after a COM option for 16 commons. Four "
                              "bits of SPI padding make a nibble too.",
                      .source = RAM},
    [ADDRESS_RANGE] = {"address_range", GB_WARNING, .what = "An address lies past the RAM",
                       .cure = "Stay below 0x40, or below 0x60 after a COM option for 16 commons. "
                               "Send the address's top bit first.",
                       .source = RAM},
    [UNKNOWN_COMMAND] = {"unknown_command", GB_WARNING, .what = "A code is no command",
                         .cure = "Send the code's top bit first, and a ninth bit after each code.",
                         .source = COMMANDS},
    [RESPONSE] = {"response", GB_WARNING, .what = "Read data differs from what was written",
                  .cure = "Release DATA before RD falls, and select one chip at a time to read.",
                  .source = "Timing Diagrams", .needs = RD},
};

const gb_chip gb_ht1632c_chip = {
    .name = "ht1632c",
    .title = "Holtek HT1632C 32x8 or 24x16 LED matrix driver",
    GB_TABLES(pins, options, rules),
    .behaviour = &gb_ht1632c_behaviour,
};
