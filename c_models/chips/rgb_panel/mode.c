#include "chips/rgb_panel/mode.h"

#include <inttypes.h>
#include <math.h>

/* Assumed: a clock that is given as one number may be 1 % off, as 25 MHz is for 25.175. */
#define CLOCK_TOLERANCE 0.01

typedef struct {
    int options, whole, active, front, sync, back, start;
} axis;

static const axis axes[] = {{OPTION_H, T_H, T_HD, H_FRONT, T_HW, T_HB, T_HE},
                            {OPTION_V, T_V, T_VD, V_FRONT, T_VW, V_BACK, T_VE}};

typedef struct {
    int64_t least, typical, most;
} range;

static uint64_t bit_of(int rule)
{
    return UINT64_C(1) << rule;
}

/* ---- From the options ---- */

static range range_at(const double *values)
{
    return (range){(int64_t)(isnan(values[1]) ? values[0] : values[1]), (int64_t)values[0],
                   (int64_t)(isnan(values[2]) ? values[0] : values[2])};
}

static range sum(range one, range other)
{
    return (range){one.least + other.least, one.typical + other.typical, one.most + other.most};
}

static void hold_to(rgb_panel *chip, int rule, range limits)
{
    panel_shape *shape = &chip->panel.shape;
    uint64_t size = (uint64_t)limits.typical;
    gb_set_limits(&chip->panel.model, rule, limits.least, limits.most);
    chip->mode.known |= bit_of(rule);
    chip->mode.first[rule] = limits.typical;
    if (rule == T_HD && size <= MOST_COLUMNS)
        shape->columns = size;
    if (rule == T_VD && size <= MOST_ROWS)
        shape->rows = size;
    if (rule == T_H)
        shape->frame_gap = (uint64_t)limits.most;
}

static void hold_axis(rgb_panel *chip, const axis *rules)
{
    const double *values = &chip->panel.model.options[rules->options];
    int64_t size = (int64_t)values[AXIS_ACTIVE];
    range active = {size, size, size}, front = range_at(&values[AXIS_FRONT]);
    range sync = range_at(&values[AXIS_SYNC]), back = range_at(&values[AXIS_BACK]);
    hold_to(chip, rules->active, active);
    hold_to(chip, rules->front, front);
    hold_to(chip, rules->sync, sync);
    hold_to(chip, rules->back, back);
    hold_to(chip, rules->start, sum(sync, back));
    hold_to(chip, rules->whole, sum(sum(active, front), sum(sync, back)));
}

static bool check_range(const gb_model *model, int option, gb_error *error)
{
    const double *values = &model->options[option];
    const char *name = model->chip->options[option].name;
    if (isnan(values[0]) && !(isnan(values[1]) && isnan(values[2])))
        return gb_refuse(error, "%s_min and %s_max need %s too", name, name, name);
    return !(values[1] > values[0] || values[2] < values[0]) ||
           gb_refuse(error, "%s must lie between %s_min and %s_max", name, name, name);
}

static bool check_options(rgb_panel *chip, gb_error *error)
{
    static const int parts[] = {AXIS_ACTIVE, AXIS_FRONT, AXIS_SYNC, AXIS_BACK};
    const gb_model *model = &chip->panel.model;
    const char *missing = NULL;
    for (int i = 0; i < 2 * GB_COUNT(parts); i++) {
        int part = parts[i % GB_COUNT(parts)], option = axes[i / GB_COUNT(parts)].options + part;
        if (part != AXIS_ACTIVE && !check_range(model, option, error))
            return false;
        if (isnan(model->options[option]))
            missing = missing ? missing : model->chip->options[option].name;
        else
            chip->mode.given = true;
    }
    if (chip->mode.given && missing)
        return gb_refuse(error, "the mode lacks %s; give all eight of its numbers, or none",
                         missing);
    return check_range(model, OPTION_CLOCK, error);
}

static void limit_times(gb_model *model)
{
    static const struct {
        int rule, option;
    } least[] = {{T_WCH, OPTION_PULSE}, {T_WCL, OPTION_PULSE}, {T_DSU, OPTION_SETUP},
                 {T_HSU, OPTION_SETUP}, {T_ESU, OPTION_SETUP}, {T_DHD, OPTION_HOLD},
                 {T_HHD, OPTION_HOLD},  {T_VHD, OPTION_HOLD},  {T_EHD, OPTION_HOLD}};
    for (int i = 0; i < GB_COUNT(least); i++)
        gb_set_limits(model, least[i].rule, llround(1000 * model->options[least[i].option]), 0);
    gb_set_limits(model, T_VPD, (int64_t)model->options[OPTION_PHASE], 0);

    const double *hz = &model->options[OPTION_CLOCK];
    double slowest = isnan(hz[1]) ? hz[0] * (1 - CLOCK_TOLERANCE) : hz[1];
    double fastest = isnan(hz[2]) ? hz[0] * (1 + CLOCK_TOLERANCE) : hz[2];
    if (isnan(hz[0]))
        gb_set_limits(model, T_DCLK, 0, (int64_t)GB_MS(1));
    else
        gb_set_limits(model, T_DCLK, (int64_t)(1e12 / fastest), (int64_t)ceil(1e12 / slowest));
}

bool gb_rgb_mode_configure(rgb_panel *chip, gb_error *error)
{
    panel *p = &chip->panel;
    if (!check_options(chip, error))
        return false;
    limit_times(&p->model);
    p->shape = (panel_shape){.columns = MOST_COLUMNS,
                             .rows = MOST_ROWS,
                             .stride = MOST_COLUMNS,
                             .first_line = INT64_MAX, /* so that only DE places a picture */
                             .frame_gap = MOST_COLUMNS};
    for (int rule = T_H; rule <= T_VD; rule++)
        gb_set_limits(&p->model, rule, 0, LONGEST_AXIS);
    if (!chip->mode.given)
        return true;
    for (int i = 0; i < GB_COUNT(axes); i++)
        hold_axis(chip, &axes[i]);
    p->shape.first_clock = (uint64_t)chip->mode.first[T_HE];
    p->shape.first_line = (uint64_t)chip->mode.first[T_VE];
    return true;
}

/* ---- From the traffic ---- */

static void take(rgb_panel *chip, int rule, int64_t count)
{
    rgb_mode *mode = &chip->mode;
    if (!(mode->known & bit_of(rule)) && count >= 0 && count <= LONGEST_AXIS)
        hold_to(chip, rule, (range){count, count, count});
    if (!(mode->seen & bit_of(rule)))
        mode->first[rule] = count;
    mode->seen |= bit_of(rule);
    mode->last[rule] = count;
}

static void check_derived(rgb_panel *chip, int rule, int64_t count)
{
    take(chip, rule, count);
    gb_check(&chip->panel.model, rule, count);
}

static void time_the_clock(rgb_panel *chip)
{
    gb_model *model = &chip->panel.model;
    rgb_mode *mode = &chip->mode;
    uint64_t clock = chip->panel.raster.clock;
    if (mode->timed_from == GB_NEVER) {
        mode->timed_from = model->now;
        mode->timed_clock = clock;
        return;
    }
    /* With no rate to hold it to, DCLK may still not pause for a second period. */
    if (!mode->span && isnan(model->options[OPTION_CLOCK]))
        gb_set_limits(model, T_DCLK, 0,
                      (int64_t)(2 * (model->now - mode->timed_from) / (clock - mode->timed_clock)));
    mode->span = model->now - mode->timed_from;
    mode->span_clocks = clock - mode->timed_clock;
}

/* The meters give the syncs, the starts and the wholes. The other porches follow from those. */
static void check_porch(rgb_panel *chip, int rule, int64_t count)
{
    const panel_meter *meter = &chip->panel.meter;
    const rgb_mode *mode = &chip->mode;
    if (meter->hsync_fell == GB_NEVER)
        return;
    bool had_row = meter->de_rose != GB_NEVER && meter->de_rose >= meter->hsync_fell;
    bool row_ended = meter->de_fell != GB_NEVER && meter->de_fell > meter->de_rose;
    if (rule == T_H && had_row && (row_ended || !(chip->panel.raster.sampled & DE)))
        check_derived(chip, H_FRONT,
                      row_ended ? (int64_t)(chip->panel.raster.clock - meter->de_fell) : 0);
    if (rule == T_HD && meter->hsync_fell > meter->de_rose &&
        meter->hsync_fell < chip->panel.raster.clock)
        check_derived(chip, H_FRONT, -(int64_t)(chip->panel.raster.clock - meter->hsync_fell));
    if (rule == T_VE && mode->seen & bit_of(T_VW))
        check_derived(chip, V_BACK, count - mode->last[T_VW]);
    if (rule == T_VD && mode->seen & bit_of(T_VE))
        check_derived(chip, V_FRONT, mode->last[T_V] - mode->last[T_VE] - count);
}

bool gb_rgb_observe(panel *p, int rule, uint64_t count)
{
    rgb_panel *chip = (rgb_panel *)p;
    rgb_mode *mode = &chip->mode;
    if (rule == T_VPD)
        return true;
    /* Until a line is known, DE is low for less than two rows between rows. */
    if (rule == T_HD && !(mode->known & bit_of(T_H)))
        p->shape.frame_gap = 2 * count;
    if (!mode->settled || p->model.now < p->model.judge_from) {
        mode->settled |= rule == T_H;
        mode->timed_from = GB_NEVER;
        return false;
    }
    take(chip, rule, (int64_t)count);
    check_porch(chip, rule, (int64_t)count);
    if (rule == T_H && !chip->polarity.replaying)
        time_the_clock(chip);
    return true;
}

/* A simulator rounds a period up or to the nearest picosecond, so this is the roundest rate that
 * could have given it: 74.25 and not 74.245 for 13469 ps. */
static double megahertz(double period)
{
    double middle = period - 0.25;
    for (int scale = 1; scale <= 100; scale *= 10) {
        double rate = round(1e6 / middle * scale) / scale;
        if (rate > 0 && fabs(1e6 / rate - middle) <= 0.75)
            return rate;
    }
    return 1e6 / period;
}

void gb_rgb_append_modeline(const rgb_panel *chip, gb_buffer *text)
{
    const rgb_mode *mode = &chip->mode;
    uint64_t needed = 0, inverted = chip->polarity.inverted;
    for (const axis *rules = axes; rules < axes + GB_COUNT(axes); rules++)
        needed |= bit_of(rules->whole) | bit_of(rules->active) | bit_of(rules->sync) |
                  bit_of(rules->start);
    if (needed & ~(mode->known | mode->seen) || !mode->span)
        return;
    gb_append(text, "%s",
              gb_decimal_text(megahertz((double)mode->span / (double)mode->span_clocks), 3).text);
    for (const axis *rules = axes; rules < axes + GB_COUNT(axes); rules++) {
        int64_t whole = mode->first[rules->whole], sync_start = whole - mode->first[rules->start];
        gb_append(text, " %" PRId64 " %" PRId64 " %" PRId64 " %" PRId64, mode->first[rules->active],
                  sync_start, sync_start + mode->first[rules->sync], whole);
    }
    if (!chip->polarity.undecided)
        gb_append(text, " %cHSync %cVSync", inverted & HSYNC ? '+' : '-',
                  inverted & VSYNC ? '+' : '-');
}
