/* The HT1632C as the core sees it, from Holtek's "HT1632C 32x8 & 24x16 LED Driver", Rev. 1.20. */
#include "chips/ht1632c/chip.h"
#include "chips/ht1632c/bus.h"
#include "chips/ht1632c/cascade.h"
#include "chips/ht1632c/ending.h"
#include "chips/ht1632c/glass.h"
#include "chips/ht1632c/reads.h"
#include "chips/ht1632c/scan.h"

#include <string.h>

#define INPUT(pin, name, way, flags, ...) [pin] = {name, way, 1, pin, flags, 1, __VA_ARGS__}

static const gb_pin pins[] = {
    GB_POWER_PIN,
    INPUT(GB_HT1632C_CS_N, "cs_n", GB_IN, GB_PULL_UP | GB_SELECT, "chip select, active low",
          "cs csb ss_n ss"),
    INPUT(GB_HT1632C_WR_N, "wr_n", GB_IN, GB_PULL_UP | GB_CLOCK,
          "write clock: DATA is taken as it rises", "wr wrb wrclk wclk sck sclk"),
    INPUT(GB_HT1632C_RD_N, "rd_n", GB_IN, GB_PULL_UP | GB_OPTIONAL | GB_CLOCK,
          "read clock: DATA is driven as it falls", "rd rdb rdclk rclk"),
    INPUT(GB_HT1632C_DATA, "data", GB_INOUT, GB_PULL_UP, "serial data", "dat dio din sdio mosi"),
    INPUT(GB_HT1632C_OSC, "osc", GB_INOUT, GB_OPTIONAL,
          "system clock: out of an RC master, else in", NULL),
    INPUT(GB_HT1632C_SYNC, "sync", GB_INOUT, GB_OPTIONAL,
          "frame pulse: out of a master, into a slave", "syn"),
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
    GB_SHARED_OPTIONS(SHARED_OPTIONS),
    [COMMONS] = {"commons", "8", "the COM option, if it was sent before the run",
                 .choices = "8|16"},
};

#define AC "A.C. Characteristics"
#define COMMANDS "Command Summary"
#define RAM "Display Memory - RAM"

const gb_rule gb_ht1632c_rules[RULE_COUNT] = {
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
    GB_SHARED_RULES(SHARED_RULES),
    [CONTENTION] = {"contention", GB_ERROR,
                    .what = "Something else drives DATA, OSC or SYNC while the chip does",
                    .cure = "Release DATA before RD falls, and until WR falls or CS rises. Give "
                            "OSC and SYNC one master, and set every chip's mode before SYS EN.",
                    .source = "Pin Description"},
    [LOST_DATA] = {"lost_data", GB_WARNING, .what = "Bits on WR have no effect",
                   .cure = "Raise CS before each ID, write under ID 101, and read with RD. If the "
                           "run starts inside a transfer, set running=1.",
                   .source = "Interfacing"},
    [STRAY_READ] = {"stray_read", GB_WARNING, .what = "RD pulses where the datasheet has no read",
                    .cure = "Keep RD high until the address is whole. Under ID 101, read four bits "
                            "and then write four.",
                    .source = "Timing Diagrams", .needs = RD},
    [STUCK_PIN] = {"stuck_pin", GB_WARNING,
                   .what = "WR, RD, OSC or SYNC stops or loses step while the other pins run",
                   .cure = "Check that pin's wire and what drives it. RD idles high, and a slave "
                           "needs its master's OSC and SYNC for as long as its LEDs are on.",
                   .source = "none: a likely mistake"},
    [NEVER_WRITTEN] = {"never_written", GB_WARNING,
                       .what =
                           "The run ends with nothing written, or shows RAM that was never written",
                       .cure =
                           "Write the whole RAM at start-up: the datasheet does not say what it "
                           "holds at power-on. For a part of a run, set running=1 or partial=1.",
                       .source = RAM},
};

static void forget_edges(driver *d)
{
    d->edges = (driver_edges){GB_NEVER, GB_NEVER, GB_NEVER, GB_NEVER, GB_NEVER, GB_NEVER, GB_NEVER};
    d->scan.osc_rose = d->model.now;
    gb_ht1632c_cascade_restart(d);
}

static void power_on(gb_model *model, gb_time off_for)
{
    driver *d = (driver *)model;
    bool run_begins = off_for == GB_NEVER;
    memset(&d->settings, 0, sizeof *d - offsetof(driver, settings));
    d->seen.running = run_begins && model->running;
    d->settings = (driver_settings){.mode = RC_MASTER,
                                    .sys_en = d->seen.running,
                                    .led_on = d->seen.running,
                                    .commons = run_begins && model->options[COMMONS] == 1 ? 16 : 8,
                                    .pwm_code = 15};
    d->scan.timed_from = model->now;
    forget_edges(d);
}

/* The gap may have held writes, so reads no longer have anything to be compared with. */
static void resume(gb_model *model)
{
    driver *d = (driver *)model;
    memset(d->known, 0, sizeof d->known);
    gb_ht1632c_drop_transfer(d);
    forget_edges(d);
}

static void take_step(gb_model *model, const gb_step *step)
{
    driver *d = (driver *)model;
    gb_ht1632c_scan_step(d, step);
    gb_ht1632c_cascade_step(d, step);
    if (step->changed & (CS | WR | RD | DATA)) {
        gb_ht1632c_watch_data(d, step);
        gb_ht1632c_timing_step(d, step);
        gb_ht1632c_serial_step(d, step);
    }
}

static void deadlines(gb_model *model)
{
    gb_ht1632c_serial_deadlines((driver *)model);
    gb_ht1632c_cascade_deadlines((driver *)model);
}

static void outputs(gb_model *model, gb_level *by_pin)
{
    const driver *d = (driver *)model;
    by_pin[GB_HT1632C_DATA] = (gb_level){d->read.driving && d->read.level, !d->read.driving};
    gb_ht1632c_scan_outputs(d, by_pin);
}

static void state(gb_model *model, gb_buffer *json)
{
    static const char *const modes[] = {
        [RC_MASTER] = "rc_master", [EXTERNAL_MASTER] = "external_master", [SLAVE] = "slave"};
    const driver *d = (driver *)model;
    const driver_settings *settings = &d->settings;
    gb_append(json, "{\"ram\": \"");
    for (unsigned address = 0; address < driver_nibbles(d); address++)
        gb_append(json, "%X", d->ram[address]);
    gb_append(json,
              "\", \"commons\": %u, \"pwm_code\": %u, \"sys_en\": %s, \"led_on\": %s, "
              "\"blink\": %s, \"p_mos\": %s, \"mode\": \"%s\"}",
              settings->commons, settings->pwm_code, gb_json_flag(settings->sys_en),
              gb_json_flag(settings->led_on), gb_json_flag(settings->blink),
              gb_json_flag(settings->p_mos), modes[settings->mode]);
}

static const gb_behaviour behaviour = {
    .traits = {.family = "ht1632c", .drives_pins = true},
    .size = sizeof(driver),
    .traffic = CS,
    .max_pixels = MATRIX_PIXELS((size_t)24, 16),
    .power_on = power_on,
    .advance = gb_ht1632c_scan_advance,
    .step = take_step,
    .outputs = outputs,
    .next_change = gb_ht1632c_next_change,
    .resume = resume,
    .deadlines = deadlines,
    .finish = gb_ht1632c_finish,
    .state = state,
    .display_text = gb_ht1632c_display_text,
    .render = gb_ht1632c_render,
};

const gb_chip gb_ht1632c_chip = {
    .name = "ht1632c",
    .title = "Holtek HT1632C 32x8 or 24x16 LED matrix driver",
    GB_TABLES(pins, options, gb_ht1632c_rules),
    .behaviour = &behaviour,
};

int gb_ht1632c_nibble(gb_model *model, unsigned address)
{
    const driver *d = gb_model_as(model, "ht1632c");
    return d && address < driver_nibbles(d) ? d->ram[address] : -1;
}
