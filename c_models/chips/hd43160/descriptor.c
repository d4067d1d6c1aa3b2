/* The pins, options and rules, from Hitachi's "HD43160AH (Controller with Built-in Character
 * Generator)". */
#include "chips/hd43160/state.h"

#define SELECT (GB_PULL_UP | GB_OPTIONAL)

static const gb_pin pins[] = {
    GB_POWER_PIN,
    {"e", GB_IN, 1, 1, 0, 0, "strobe: a write is latched as it falls", "en enable strobe"},
    {"rs0", GB_IN, 1, 2, GB_PULL_UP, 0, "1 for a character, 0 for an instruction", "rs"},
    {"rw", GB_IN, 1, 3, SELECT, 0, "1 to read the busy flag, 0 to write", "r_w rnw r_nw"},
    {"cs0", GB_IN, 1, 4, SELECT, 1, "chip select, active high", "cs"},
    {"cs1", GB_IN, 1, 5, SELECT, 1, "chip select, active high", NULL},
    {"cs2", GB_IN, 1, 6, SELECT, 1, "chip select, active high", NULL},
    {"cs3", GB_IN, 1, 7, SELECT, 1, "chip select, active high", NULL},
    {"db", GB_INOUT, 8, DB_SHIFT, GB_PULL_UP, 0, "data; a read drives DB7, 1 while busy",
     "data dat dbus data_bus d"},
    {"cl1", GB_OUT, 1, 0, 0, 0, "the drivers' latch clock", NULL},
    {"cl2", GB_OUT, 1, 0, 0, 0, "the drivers' shift clock", NULL},
    {"d", GB_OUT, 1, 0, 0, 0, "serial dots", NULL},
    {"flm", GB_OUT, 1, 0, 0, 0, "high while the first row is shifted", NULL},
    {"m", GB_OUT, 1, 0, 0, 0, "the drive's polarity", NULL},
    {"x", GB_OUT, 8, 0, 0, 0, "character code for an external ROM", NULL},
    {"y", GB_OUT, 4, 0, 0, 0, "row for an external ROM", NULL},
    {"phi_a", GB_OUT, 1, 0, 0, 0, "clock for an external ROM", NULL},
    {"o", GB_IN, 5, O_SHIFT, GB_OPTIONAL, 0, "dots from an external ROM; bit 0 is the left one",
     "rom_data rom_dots"},
};

static const gb_option options[] = {
    [CHARS] = {"chars", "16", "characters in all (CN0 to CN2)", .choices = "4|8|16|24|32|40|64|80"},
    [LINES] = {"lines", "1", "lines that share them (DLN)", .choices = "1|2"},
    [FONT] = {"font", "5x7", "dots in a character (FNTS)", .choices = "5x7|5x11"},
    [CURSOR_DOTS] = {"cursor_dots", "5", "the cursor's width (CURS)", .choices = "5|1"},
    [ROM] = {"rom", "internal", "the character ROM (ROMS)", .choices = "internal|external"},
    [OSC_HZ] = {"osc_hz", NULL, "the oscillator's rate; typically 192000, or 288000 with 5x11",
                .min = 100000, .max = 400000, .whole = true},
};

#define TIMING "Timing characteristics"
#define BUSY_TABLE "Table 1 Time Length of Busy"
#define INSTRUCTIONS "Display Control Instructions"

static const gb_rule rules[] = {
    GB_COMMON_RULES,
    [T_CYC] = {"t_cyc", GB_ERROR, GB_PS, GB_US(1), 0, "E's period", "Run the bus at 1 MHz or less.",
               TIMING, 0},
    [PW_EH] = {"pw_eh", GB_ERROR, GB_PS, GB_NS(450), GB_US(25), "E's high time",
               "Keep E high for 0.45 to 25 us. An 8085's strobe needs a wait state; a driver that "
               "sleeps with E high needs a shorter delay.",
               TIMING, 0},
    [PW_EL] = {"pw_el", GB_ERROR, GB_PS, GB_NS(450), 0, "E's low time",
               "Wait longer between pulses, and keep glitches off E.", TIMING, 0},
    [T_AS] = {"t_as", GB_ERROR, GB_PS, GB_NS(140), 0,
              "The set-up of CS, RS0 and R/W before E rises",
              "Set them first, raise E in a later step, and leave them alone while E is high.",
              TIMING, 0},
    [T_DDW] = {"t_ddw", GB_ERROR, GB_PS, 0, GB_NS(225),
               "The delay from E's rise to the last change of write data",
               "Put the byte on DB before raising E, and keep it there until E has fallen.", TIMING,
               0},
    [T_H] = {"t_h", GB_ERROR, GB_PS, GB_NS(10), 0, "The hold of CS, RS0, R/W and DB after E falls",
             "Lower E first, and change the other pins in a later step.", TIMING, 0},
    [BUSY] = {"busy", GB_ERROR, GB_PS, 0, 0, "The time from one write to the next",
              "A write is lost while the chip is busy. Poll DB7 until it is 0, or wait 20 "
              "oscillator clocks, and 410 after a clear: 154 us and 3.16 ms suit every module.",
              BUSY_TABLE, 0},
    [SLOW_OSCILLATOR] = {"slow_oscillator", GB_WARNING, GB_PS, 0, 0,
                         "With the slowest oscillator, the time from one write to the next",
                         "Some modules will lose this write. Poll DB7, or wait 154 us, and 3.16 ms "
                         "after a clear (100 us and 2.05 ms with the 5x11 font).",
                         "Electrical Characteristics", 0},
    [POSITION_RANGE] = {"position_range", GB_WARNING,
                        .what = "A cursor position is past the end of the line",
                        .cure = "Positions count from 0. Check that the options chars and lines "
                                "match your module.",
                        .source = INSTRUCTIONS},
    [UNKNOWN_INSTRUCTION] = {"unknown_instruction", GB_WARNING,
                             .what = "An instruction is not one of the chip's",
                             .cure = "This is no HD44780, and needs no start-up codes. It knows "
                                     "0x01, 0x02, 0x04, 0x05 and 0x80 to 0xFF.",
                             .source = INSTRUCTIONS},
    [UNDEFINED_CHARACTER] = {"undefined_character", GB_WARNING,
                             .what = "A character is not in the internal ROM",
                             .cure = "Send 0x20 to 0x7F and 0xA0 to 0xDF only. Look for a line "
                                     "end, a string's final 0, or RS0 left high.",
                             .source = "Figure 1 5 x 7 Characters"},
};

const gb_chip gb_hd43160_chip = {
    .name = "hd43160",
    .title = "Hitachi HD43160AH character LCD controller",
    GB_TABLES(pins, options, rules),
    .behaviour = &gb_hd43160_behaviour,
};
