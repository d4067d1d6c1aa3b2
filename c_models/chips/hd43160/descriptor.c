/* The controller as the core sees it. The tables are from Hitachi's "HD43160AH (Controller with
 * Built-in Character Generator)". */
#include "chips/hd43160/bus.h"
#include "chips/hd43160/busy.h"
#include "chips/hd43160/commands.h"
#include "chips/hd43160/glass.h"
#include "chips/hd43160/reads.h"
#include "chips/hd43160/report.h"
#include "chips/hd43160/scan.h"

#include <math.h>
#include <string.h>

#define SELECT (GB_PULL_UP | GB_OPTIONAL | GB_SELECT)

static const gb_pin pins[] = {
    GB_POWER_PIN,
    {"e", GB_IN, 1, GB_HD43160_E, GB_CLOCK, 0, "strobe: a write is latched as it falls",
     "en enable strobe"},
    {"rs0", GB_IN, 1, GB_HD43160_RS0, GB_PULL_UP, 0, "1 for a character, 0 for an instruction",
     "rs"},
    {"rw", GB_IN, 1, GB_HD43160_RW, GB_PULL_UP | GB_OPTIONAL, 0,
     "1 to read the busy flag, 0 to write", "r_w rnw r_nw"},
    {"cs0", GB_IN, 1, GB_HD43160_CS0, SELECT, 1, "chip select, active high", "cs"},
    {"cs1", GB_IN, 1, GB_HD43160_CS1, SELECT, 1, "chip select, active high", NULL},
    {"cs2", GB_IN, 1, GB_HD43160_CS2, SELECT, 1, "chip select, active high", NULL},
    {"cs3", GB_IN, 1, GB_HD43160_CS3, SELECT, 1, "chip select, active high", NULL},
    {"db", GB_INOUT, 8, GB_HD43160_DB, GB_PULL_UP, 0, "data; a read drives DB7, 1 while busy",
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

enum { CHARS, LINES, FONT, CURSOR_DOTS, ROM, OSC_HZ };

static const gb_option options[] = {
    [CHARS] = {"chars", "16", "characters in all (CN0 to CN2)", .choices = "4|8|16|24|32|40|64|80"},
    [LINES] = {"lines", "1", "lines that share them (DLN)", .choices = "1|2"},
    [FONT] = {"font", "5x7", "dots in a character (FNTS)", .choices = "5x7|5x11"},
    [CURSOR_DOTS] = {"cursor_dots", "5", "the cursor's width (CURS)", .choices = "5|1"},
    [ROM] = {"rom", "internal", "the character ROM (ROMS)", .choices = "internal|external"},
    [OSC_HZ] = {"osc_hz", NULL, "the oscillator's rate; typically 192000, or 288000 with 5x11",
                .min = 100000, .max = 400000, .whole = true},
    GB_SHARED_OPTIONS(OSC_HZ + 1),
};

#define TIMING "Timing characteristics"
#define BUSY_TABLE "Table 1 Time Length of Busy"
#define INSTRUCTIONS "Display Control Instructions"

static const gb_rule rules[] = {
    GB_COMMON_RULES,
    [T_CYC] = {"t_cyc", GB_ERROR, GB_PS, GB_US(1), 0, "E's period", "Run the bus at 1 MHz or less.",
               TIMING, 0},
    [PW_EH] = {"pw_eh", GB_ERROR, GB_PS, GB_NS(450), LONGEST_E, "E's high time",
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
    GB_SHARED_RULES(SHARED_RULES),
    [CONTENTION] =
        {"contention", GB_ERROR, .what = "The host drives DB7 in a read",
         .cure = "Release DB before E rises in a read, and lower R/W to write. In a recording, "
                 "db must be the wire, not the host's output register.",
         .source = "Pin Function", .needs = RW},
    [STUCK_PIN] = {"stuck_pin", GB_WARNING, .what = "R/W, E or DB7 stands still while the rest run",
                   .cure = "Check that pin's wire and its driver. With no chip on the bus, DB7 is "
                           "pulled up and always reads busy.",
                   .source = "none: a likely mistake"},
    [NEVER_WRITTEN] = {"never_written", GB_WARNING,
                       .what = "The chip is polled or started, but gets no character",
                       .cure = "Mend any error first. A character needs RS0 high and R/W low. If "
                               "the text comes later, run for longer.",
                       .source = "none: a likely mistake"},
};

static bool configure(gb_model *model, gb_error *error)
{
    static const unsigned sizes[] = {4, 8, 16, 24, 32, 40, 64, 80};
    static const struct {
        uint64_t slowest, typical, fastest;
    } rates[] = {{130000, 192000, 250000}, {200000, 288000, 375000}};

    controller *c = (controller *)model;
    lcd_straps *straps = &c->straps;
    const double *options = model->options;
    straps->chars = sizes[(int)options[CHARS]];
    straps->lines = 1 + (unsigned)options[LINES];
    straps->columns = straps->chars / straps->lines;
    straps->tall = options[FONT] == 1;
    straps->rows = straps->tall ? GB_HD43160_FONT_TALL_ROWS : GB_HD43160_FONT_ROWS;
    straps->cursor_shape = options[CURSOR_DOTS] == 0 ? 0x1F : 0x04;
    straps->external_rom = options[ROM] == 1;
    straps->osc_given = !isnan(options[OSC_HZ]);
    straps->osc_hz = straps->osc_given ? (uint64_t)options[OSC_HZ] : rates[straps->tall].typical;
    straps->slowest_hz = straps->osc_given ? straps->osc_hz : rates[straps->tall].slowest;
    straps->fastest_hz = straps->osc_given ? straps->osc_hz : rates[straps->tall].fastest;
    return gb_hd43160_font_builtin(&c->font, error);
}

static void power_on(gb_model *model, gb_time off_for)
{
    controller *c = (controller *)model;
    c->powered_at = model->now;
    gb_hd43160_text_reset(c);
    c->text.whole = off_for != GB_NEVER || !model->running;
    gb_hd43160_busy_reset(c);
    gb_hd43160_bus_reset(c);
    gb_hd43160_scan_reset(c);
}

static void resume(gb_model *model)
{
    controller *c = (controller *)model;
    c->text.whole = false;
    gb_hd43160_busy_reset(c);
    gb_hd43160_bus_reset(c);
}

static void outputs(gb_model *model, gb_level *by_pin)
{
    const controller *c = (controller *)model;
    by_pin[GB_HD43160_DB] = gb_hd43160_answer(c);
    memcpy(&by_pin[GB_HD43160_CL1], c->scan.pins, sizeof c->scan.pins);
}

/* Busy ends on an edge of the oscillator too. */
static gb_time next_change(gb_model *model)
{
    return ((const controller *)model)->scan.next_edge;
}

static const gb_behaviour behaviour = {
    .traits = {.family = "hd43160", .drives_pins = true, .font = &gb_hd43160_font_kind},
    .size = sizeof(controller),
    .traffic = E,
    .max_pixels = MAX_PIXELS,
    .configure = configure,
    .power_on = power_on,
    .advance = gb_hd43160_scan_advance,
    .step = gb_hd43160_bus_step,
    .outputs = outputs,
    .next_change = next_change,
    .resume = resume,
    .deadlines = gb_hd43160_bus_deadlines,
    .finish = gb_hd43160_finish,
    .state = gb_hd43160_state,
    .display_text = gb_hd43160_display_text,
    .render = gb_hd43160_render,
};

const gb_chip gb_hd43160_chip = {
    .name = "hd43160",
    .title = "Hitachi HD43160AH character LCD controller",
    GB_TABLES(pins, options, rules),
    .behaviour = &behaviour,
};

int gb_hd43160_code(gb_model *model, int index)
{
    const controller *c = gb_model_as(model, "hd43160");
    return c && (unsigned)index < c->straps.chars ? c->text.codes[index] : -1;
}

int gb_hd43160_cursor(gb_model *model)
{
    const controller *c = gb_model_as(model, "hd43160");
    return c ? (int)c->text.cursor : -1;
}

int gb_hd43160_dots(gb_model *model, int index, int row)
{
    const controller *c = gb_model_as(model, "hd43160");
    if (!c || (unsigned)index >= c->straps.chars || (unsigned)row >= c->straps.rows)
        return -1;
    return gb_hd43160_glass_dots(c, (unsigned)index, (unsigned)row);
}
