#include "chips/hd43160/hd44100.h"

#include "core/rules.h"

enum { CL1 = 1 << GB_HD44100_CL1, CL2 = 1 << GB_HD44100_CL2, M = 1 << GB_HD44100_M };
enum { DL1 = 1 << GB_HD44100_DL1, DL2 = 1 << GB_HD44100_DL2 };
enum { FCS };
enum { T_CL = GB_FIRST_RULE, T_CWH, T_CWL, T_SU, T_DH, T_SL, T_LS };

typedef struct {
    uint32_t shifted, latched;
    bool out;
    gb_time data_changed, hold_from;
} channel;

typedef struct {
    gb_model model;
    channel channels[2];
    gb_time cl1_rose, cl1_fell, cl2_rose, cl2_fell;
} driver;

static void power_on(gb_model *model, gb_time off_for)
{
    driver *d = (driver *)model;
    (void)off_for;
    d->channels[0] = d->channels[1] = (channel){.data_changed = GB_NEVER, .hold_from = GB_NEVER};
    d->cl1_rose = d->cl1_fell = d->cl2_rose = d->cl2_fell = GB_NEVER;
}

/* CL1's edges are noted first and judged last, so that edges at one instant are 0 apart. */
static void check_clocks(driver *d, const gb_step *step)
{
    gb_model *model = &d->model;
    gb_check_known(model, step->unknown_after, CL1 | CL2);
    if (step->rose & CL1)
        d->cl1_rose = model->now;
    if (step->fell & CL1)
        d->cl1_fell = model->now;
    if (step->rose & CL2) {
        gb_check_since(model, T_CWL, d->cl2_fell);
        gb_check_since(model, T_LS, d->cl1_rose);
        d->cl2_rose = model->now;
    }
    if (step->fell & CL2) {
        gb_check_since(model, T_CL, d->cl2_fell);
        gb_check_since(model, T_CWH, d->cl2_rose);
        gb_check_since(model, T_LS, d->cl1_fell);
        d->cl2_fell = model->now;
    }
    if (step->fell & CL1) {
        gb_check_since(model, T_CWH, d->cl1_rose);
        gb_check_since(model, T_SL, d->cl2_fell);
    }
}

/* The last bit moves to DR on the shift clock's other edge, which gives the next chip its hold. */
static void step_channel(gb_model *model, channel *ch, const gb_step *step, uint64_t data,
                         bool commons)
{
    if (commons ? step->rose & CL2 : step->fell & CL1)
        ch->latched = ch->shifted;
    if (commons ? step->fell & CL1 : step->rose & CL2)
        ch->out = ch->shifted >> (GB_HD44100_CHANNEL_BITS - 1) & 1;
    if (commons ? step->rose & CL1 : step->fell & CL2) {
        gb_check_known(model, step->unknown_before, data);
        gb_check_since(model, T_SU, ch->data_changed);
        ch->shifted = ch->shifted << 1 | ((step->before & data) != 0);
        ch->hold_from = model->now;
    }
    if (step->changed & data) {
        gb_check_since(model, T_DH, ch->hold_from);
        ch->hold_from = GB_NEVER;
        ch->data_changed = model->now;
    }
}

static void step(gb_model *model, const gb_step *change)
{
    driver *d = (driver *)model;
    check_clocks(d, change);
    step_channel(model, &d->channels[0], change, DL1, false);
    step_channel(model, &d->channels[1], change, DL2, model->options[FCS] == 1);
}

static void outputs(gb_model *model, gb_level *by_pin)
{
    const driver *d = (driver *)model;
    by_pin[GB_HD44100_DR1] = (gb_level){d->channels[0].out, 0};
    by_pin[GB_HD44100_DR2] = (gb_level){d->channels[1].out, 0};
}

static const gb_behaviour behaviour = {.traits = {.family = "hd44100"},
                                       .size = sizeof(driver),
                                       .power_on = power_on,
                                       .step = step,
                                       .outputs = outputs};

static const gb_pin pins[] = {
    GB_POWER_PIN,
    {"cl1", GB_IN, 1, GB_HD44100_CL1, 0, 0, "latch clock; shift clock for commons", NULL},
    {"cl2", GB_IN, 1, GB_HD44100_CL2, 0, 0, "shift clock; latch clock for commons", NULL},
    {"m", GB_IN, 1, GB_HD44100_M, 0, 0, "the drive's polarity", NULL},
    {"dl1", GB_IN, 1, GB_HD44100_DL1, 0, 0, "channel 1's input", NULL},
    {"dl2", GB_IN, 1, GB_HD44100_DL2, 0, 0, "channel 2's input", NULL},
    {"dr1", GB_OUT, 1, 0, 0, 0, "channel 1's output", NULL},
    {"dr2", GB_OUT, 1, 0, 0, 0, "channel 2's output", NULL},
};

static const gb_option options[] = {
    [FCS] = {"fcs", "0", "1: channel 2 drives commons", .choices = "0|1"},
};

#define TIMING "HD44100R Timing Characteristics"
#define SLOWER "Slow the controller's oscillator."
#define OTHER_EDGE "Change the data on the shift clock's other edge."
#define BETWEEN "Raise CL1 as CL2 falls, and lower it as CL2 rises."

static const gb_rule rules[] = {
    GB_COMMON_RULES,
    [T_CL] = {"t_cl", GB_ERROR, GB_PS, GB_NS(2500), 0, "CL2's period", SLOWER, TIMING, 0},
    [T_CWH] = {"t_cwh", GB_ERROR, GB_PS, GB_NS(800), 0, "A clock's high time", SLOWER, TIMING, 0},
    [T_CWL] = {"t_cwl", GB_ERROR, GB_PS, GB_NS(800), 0, "CL2's low time", SLOWER, TIMING, 0},
    [T_SU] = {"t_su", GB_ERROR, GB_PS, GB_NS(300), 0, "The data's set-up", OTHER_EDGE, TIMING, 0},
    [T_DH] = {"t_dh", GB_ERROR, GB_PS, GB_NS(300), 0, "The data's hold", OTHER_EDGE, TIMING, 0},
    [T_SL] = {"t_sl", GB_ERROR, GB_PS, GB_NS(500), 0, "The time from CL2's fall to CL1's", BETWEEN,
              TIMING, 0},
    [T_LS] = {"t_ls", GB_ERROR, GB_PS, GB_NS(500), 0,
              "The time from an edge of CL1 to the like edge of CL2", BETWEEN, TIMING, 0},
};

static const gb_chip chip = {
    .name = "hd44100",
    .title = "Hitachi HD44100H LCD driver",
    GB_TABLES(pins, options, rules),
    .behaviour = &behaviour,
};

gb_model *gb_hd44100_create(bool commons, gb_error *error)
{
    return gb_create_from(&chip, commons ? "fcs=1" : "fcs=0", error);
}

int gb_hd44100_level(gb_model *model, int output)
{
    const driver *d = gb_model_as(model, "hd44100");
    int second = output >= GB_HD44100_CHANNEL_BITS;
    bool selected = d->channels[second].latched >> output % GB_HD44100_CHANNEL_BITS & 1;
    bool inverted = second && model->options[FCS] == 1;
    bool positive = ((model->levels & M) != 0) != inverted;
    return (selected ? 1 : second ? 5 : 3) + !positive;
}
