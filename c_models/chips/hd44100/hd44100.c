/* The HD44100H as the core sees it. The tables are from Hitachi's "HD44100R". */
#include "chips/hd44100/bus.h"

#include <inttypes.h>

static const gb_pin pins[] = {
    GB_POWER_PIN,
    {"cl1", GB_IN, 1, GB_HD44100_CL1, GB_SELECT, 0, "latch clock: the outputs change as it falls",
     "latch lp load"},
    {"cl2", GB_IN, 1, GB_HD44100_CL2, GB_CLOCK, 0, "shift clock: D is taken as it falls",
     "cp sck sclk clk"},
    {"m", GB_IN, 1, GB_HD44100_M, 0, 0, "the drive's polarity", NULL},
    {"d", GB_IN, 1, GB_HD44100_D, 0, 0, "serial data, on DL1; 1 selects", "dl1 data din"},
    {"flm", GB_IN, 1, GB_HD44100_FLM, GB_OPTIONAL, 0, "with fcs=1, the commons' data on DL2",
     "dl2"},
    {"d_out", GB_OUT, 1, 0, 0, 0, "D for a further chip", NULL},
    {"flm_out", GB_OUT, 1, 0, 0, 0, "with fcs=1, FLM for a further chip", NULL},
};

enum { CHIPS, FCS };

static const gb_option options[] = {
    [CHIPS] = {"chips", "1", "how many are in the row, each feeding the next", .min = 1,
               .max = MOST_CHIPS, .whole = true},
    [FCS] = {"fcs", "0", "1: the first chip's Y21 to Y40 drive commons", .choices = "0|1"},
    GB_SHARED_OPTIONS(FCS + 1),
};

#define TIMING "Timing Characteristics"
#define SLOWER "Wait between the pin changes, or slow the clock."
#define OTHER_EDGE "Change the data on the shift clock's other edge."
#define BETWEEN                                                                                    \
    "Pulse CL1 while CL2 is low: no sooner than it falls, and ending no later than it rises."

static const gb_rule rules[] = {
    GB_COMMON_RULES,
    [T_CL] = {"t_cl", GB_ERROR, GB_PS, GB_NS(2500), 0, "CL2's period", "Shift at 400 kHz or less.",
              TIMING, 0},
    [T_CWH] = {"t_cwh", GB_ERROR, GB_PS, GB_NS(800), 0, "CL1's or CL2's high time", SLOWER, TIMING,
               0},
    [T_CWL] = {"t_cwl", GB_ERROR, GB_PS, GB_NS(800), 0, "CL2's low time", SLOWER, TIMING, 0},
    [T_SU] = {"t_su", GB_ERROR, GB_PS, GB_NS(300), 0, "The data's set-up", OTHER_EDGE, TIMING, 0},
    [T_DH] = {"t_dh", GB_ERROR, GB_PS, GB_NS(300), 0, "The data's hold", OTHER_EDGE, TIMING, 0},
    [T_SL] = {"t_sl", GB_ERROR, GB_PS, GB_NS(500), 0, "The time from CL2's fall to CL1's", BETWEEN,
              TIMING, 0},
    [T_LS] = {"t_ls", GB_ERROR, GB_PS, GB_NS(500), 0,
              "The time from an edge of CL1 to the like edge of CL2", BETWEEN, TIMING, 0},
    [T_M] = {"t_m", GB_WARNING, GB_PS, 0, GB_MS(50), "The time between changes of M",
             "A steady M leaves DC on the glass, which ruins it. Toggle M at 30 to 500 Hz.",
             "Static Drive, note 1", 0},
    [LOST_DATA] = {"lost_data", GB_WARNING, .what = "Bits are shifted in, and never latched",
                   .cure = "Pulse CL1 after each row. If a row is so long, give the option chips.",
                   .source = "Table 1"},
    [STUCK_PIN] = {"stuck_pin", GB_WARNING, .what = "CL2 stands still while D and CL1 run",
                   .cure = "Check CL2's wire and its driver.", .source = "none: a likely mistake"},
    GB_SHARED_RULES(STUCK_PIN + 1),
};

static void power_on(gb_model *model, gb_time off_for)
{
    drivers *row = (drivers *)model;
    (void)off_for;
    row->has_commons = model->options[FCS] == 1;
    row->commons = (shift_chain){.length = row->has_commons ? CHANNEL_BITS : 0};
    row->segments =
        (shift_chain){.length = (unsigned)model->options[CHIPS] * CHIP_BITS - row->commons.length};
    gb_hd44100_resume(model);
}

static void outputs(gb_model *model, gb_level *by_pin)
{
    const drivers *row = (drivers *)model;
    by_pin[GB_HD44100_D_OUT] = (gb_level){row->segments.out, 0};
    by_pin[GB_HD44100_FLM_OUT] = (gb_level){row->commons.out, !row->has_commons};
}

/* The core wakes a simulation when an output's delay ends. */
static gb_time next_change(gb_model *model)
{
    (void)model;
    return GB_NEVER;
}

static void finish(gb_model *model)
{
    const drivers *row = (drivers *)model;
    if (model->accepted)
        gb_expect(model, GB_BLANK, gb_powered(model) && row->ever_selected,
                  "The glass ends dark, because %s",
                  gb_powered(model) ? "only zeros were latched" : "the power is off");
    if (row->longest_row > row->segments.length)
        gb_note(model,
                "A row has up to %" PRIu64
                " bits, and the first of them pass the model's %u outputs. "
                "To see them, raise the option chips.",
                row->longest_row, row->segments.length);
    if (row->bus.unlatched)
        gb_note(model, "The run ends before the last %" PRIu64 " bits are latched.",
                row->bus.unlatched);
}

static unsigned output_count(const drivers *row)
{
    return row->segments.length + row->commons.length;
}

static bool is_common(const drivers *row, unsigned output)
{
    return row->has_commons && output / CHANNEL_BITS == 1;
}

static bool is_selected(const drivers *row, unsigned output)
{
    if (is_common(row, output))
        return row->commons.latched[output - CHANNEL_BITS];
    return row->segments.latched[output < CHANNEL_BITS ? output : output - row->commons.length];
}

static bool is_lit(const drivers *row, unsigned output)
{
    return gb_powered(&row->model) && is_selected(row, output);
}

static void display_text(gb_model *model, gb_buffer *text)
{
    const drivers *row = (drivers *)model;
    for (unsigned output = 0; output < output_count(row); output++)
        gb_append(text, "%c%s", is_lit(row, output) ? '#' : '.',
                  (output + 1) % CHIP_BITS ? "" : "\n");
}

static void state(gb_model *model, gb_buffer *json)
{
    const drivers *row = (drivers *)model;
    gb_append(json, "{\"outputs\": \"");
    for (unsigned output = 0; output < output_count(row); output++)
        gb_append(json, "%d", is_selected(row, output));
    gb_append(json, "\", \"latches\": %" PRIu64 "}", row->latches);
}

/* The glass's wiring is unknown, so each output is a square: a line for each chip, in fives. */
enum {
    PITCH = 16,
    GROUP_GAP = 8,
    MARGIN = 16,
    BACKLIGHT = 0xA9C44E,
    OFF = 0x9DB847,
    ON = 0x18260F
};
enum { WIDTH = 2 * MARGIN + CHIP_BITS * PITCH + (CHIP_BITS / 5 - 1) * GROUP_GAP };
#define HEIGHT(chips) (2 * MARGIN + (chips)*PITCH)

static void render(gb_model *model, gb_canvas *canvas)
{
    const drivers *row = (drivers *)model;
    int count = (int)output_count(row);
    gb_canvas_begin(canvas, WIDTH, HEIGHT(count / CHIP_BITS), BACKLIGHT);
    for (int output = 0; output < count; output++) {
        int y = output % CHIP_BITS;
        gb_canvas_box(canvas, MARGIN + y * PITCH + y / 5 * GROUP_GAP + 1,
                      MARGIN + output / CHIP_BITS * PITCH + 1, PITCH - 2, PITCH - 2,
                      is_lit(row, (unsigned)output) ? ON : OFF);
    }
}

static const gb_behaviour behaviour = {
    .traits = {.family = "hd44100", .drives_pins = true},
    .size = sizeof(drivers),
    .traffic = CL1 | CL2,
    .max_pixels = (size_t)WIDTH * HEIGHT(MOST_CHIPS),
    .power_on = power_on,
    .step = gb_hd44100_step,
    .outputs = outputs,
    .next_change = next_change,
    .resume = gb_hd44100_resume,
    .deadlines = gb_hd44100_deadlines,
    .finish = finish,
    .state = state,
    .display_text = display_text,
    .render = render,
};

const gb_chip gb_hd44100_chip = {
    .name = "hd44100",
    .title = "Hitachi HD44100H LCD driver with 40 outputs",
    GB_TABLES(pins, options, rules),
    .behaviour = &behaviour,
};

int gb_hd44100_level(gb_model *model, int output)
{
    const drivers *row = gb_model_as(model, "hd44100");
    if (!row || (unsigned)output >= output_count(row))
        return -1;
    bool second_channel = output / CHANNEL_BITS % 2;
    bool positive = ((model->levels & M) != 0) != is_common(row, (unsigned)output);
    return (is_selected(row, (unsigned)output) ? 1 : second_channel ? 5 : 3) + !positive;
}
