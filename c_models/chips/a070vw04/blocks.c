/* This must leave the model exactly as sampling.c would. It takes only clocks whose every time is
 * legal and within the extremes seen so far, since those do nothing but count and draw. */
#include "chips/a070vw04/blocks.h"

enum { CHUNK = 16 };

/* How many of `levels` equal `usual` on `bits`. Whole chunks first, which the compiler vectorises.
 */
static size_t steady_length(const uint64_t *levels, size_t most, uint64_t usual, uint64_t bits)
{
    size_t length = 0;
    for (; length + CHUNK <= most; length += CHUNK) {
        uint64_t moved = 0;
        for (size_t i = 0; i < CHUNK; i++)
            moved |= levels[length + i] ^ usual;
        if (moved & bits)
            break;
    }
    while (length < most && !((levels[length] ^ usual) & bits))
        length++;
    return length;
}

static uint32_t colour_of(uint64_t levels)
{
    return (uint32_t)levels >> RGB_SHIFT;
}

/* The first is compared with the one before it. */
static uint32_t count_changes(const uint64_t *levels, size_t count)
{
    uint32_t changes = 0;
    for (const uint64_t *at = levels; at < levels + count; at++)
        changes += colour_of(at[0] ^ at[-1]) != 0;
    return changes;
}

static uint64_t any_of(const uint64_t *levels, size_t count)
{
    uint64_t high = 0;
    for (size_t i = 0; i < count; i++)
        high |= levels[i];
    return high;
}

static void draw(uint32_t *restrict row, uint32_t mirror, uint32_t column,
                 const uint64_t *restrict levels, size_t count)
{
    uint32_t *first = &row[mirror ? mirror - column : column];
    for (size_t i = 0; !mirror && i < count; i++)
        first[i] = ~colour_of(levels[i]);
    for (size_t i = 0; mirror && i < count; i++)
        *(first - i) = ~colour_of(levels[i]);
}

static void fill_pixel_outputs(const panel_raster *raster, const gb_clocks *clocks, size_t first,
                               const uint64_t *restrict sampled, size_t count)
{
    uint32_t *restrict x = clocks->outputs[GB_A070VW04_PIXEL_X],
                       *restrict rgb = clocks->outputs[GB_A070VW04_PIXEL_RGB];
    uint32_t step = raster->x_mirror ? UINT32_MAX : 1,
             place = raster->pixel_x - step * (uint32_t)count;
    for (size_t i = 0; x && i < count; i++)
        x[first + i] = place += step;
    for (size_t i = 0; rgb && i < count; i++)
        rgb[first + i] = colour_of(sampled[i]);
}

/* The time from one offset in a clock to the next of another; a period's fraction may add one. */
static bool covers(const gb_tally *tally, const gb_clocks *clocks, gb_time from, gb_time to,
                   bool wraps)
{
    return gb_tally_covers(tally, to - from + (wraps ? clocks->period : 0),
                           wraps && clocks->remainder);
}

static bool clock_is_steady(const panel *p, const gb_clocks *clocks, gb_time before, gb_time sample)
{
    const gb_tally *tallies = p->model.tallies;
    const panel_edges *edges = &p->edges;
    gb_time rise = clocks->rise, fall = clocks->fall;
    return edges->dclk_rose == before + rise && edges->dclk_fell == before + fall &&
           covers(&tallies[T_WCH], clocks, rise, fall, fall < rise) &&
           covers(&tallies[T_WCL], clocks, fall, rise, rise < fall) &&
           (panel_asleep(p) ? edges->sampled == GB_NEVER
                            : edges->sampled == before + sample &&
                                  covers(&tallies[T_DCLK], clocks, 0, 0, true));
}

/* `late`: the colours change at or after the sampling edge, so a clock takes those of the last. */
static void take_pixels(panel *p, const uint64_t *levels, size_t count, bool late)
{
    panel_raster *raster = &p->raster;
    uint32_t changes = count_changes(levels, count),
             column = (uint32_t)(raster->clock - raster->origin);
    bool ends_changed = colour_of(levels[count - 1] ^ *(levels + count - 2));
    raster->rgb_known->result.checks += count;
    raster->rgb_hold->result.checks += changes;
    raster->rgb_setup->result.checks +=
        late ? changes - ends_changed + (p->edges.rgb_changed != GB_NEVER) : changes;
    p->edges.rgb_hold = late && ends_changed ? NULL : raster->rgb_hold;
    if (!raster->row)
        return;
    draw(raster->row, raster->x_mirror, column, levels - late, count);
    column += (uint32_t)count - 1;
    raster->pixel_valid = true;
    raster->pixel_x = raster->x_mirror ? raster->x_mirror - column : column;
    raster->pixel_y = raster->y;
    raster->pixel_rgb = colour_of(*(levels + count - 1 - late));
}

static void pass_clocks(panel *p, const gb_clocks *clocks, size_t last, size_t count,
                        gb_time sample)
{
    gb_tally *tallies = p->model.tallies;
    gb_time start = gb_clock_start(clocks, last);
    bool unsampled =
        clocks->launch >= sample && colour_of(clocks->levels[last] ^ clocks->levels[last - 1]);
    tallies[T_WCH].result.checks += count;
    tallies[T_WCL].result.checks += count;
    if (!panel_asleep(p)) {
        tallies[T_DCLK].result.checks += count;
        p->edges.sampled = start + sample;
    }
    p->edges.dclk_rose = start + clocks->rise;
    p->edges.dclk_fell = start + clocks->fall;
    p->edges.rgb_changed = unsampled ? start + clocks->launch : GB_NEVER;
    p->raster.clock += count;
}

size_t gb_panel_take_clocks(gb_model *model, const gb_clocks *clocks, size_t first)
{
    panel *p = (panel *)model;
    panel_raster *raster = &p->raster;
    gb_time sample = p->sampling_edges == &model->step.rose ? clocks->rise : clocks->fall;
    if (p->controls_moved || clocks->pin != GB_A070VW04_DCLK || model->now < model->judge_from)
        return 0;

    /* Up to the next pixel, or to the last of this row. A row's two ends go the long way. */
    uint64_t column = raster->clock - raster->origin, bits = ~(DCLK | RGB);
    bool pixels = column < raster->span, late = clocks->launch >= sample;
    uint64_t room = pixels         ? (column ? raster->span - 1 - column : 0)
                    : raster->span ? -column
                                   : UINT64_MAX;
    if (!room || (!late && p->edges.rgb_hold != (pixels ? raster->rgb_hold : NULL)) ||
        !clock_is_steady(p, clocks, gb_clock_start(clocks, first - 1), sample))
        return 0;
    if (pixels && !(covers(raster->rgb_setup, clocks, clocks->launch, sample, late) &&
                    covers(raster->rgb_hold, clocks, sample, clocks->launch, !late))) {
        if (p->edges.rgb_changed != GB_NEVER)
            return 0;
        bits |= RGB;
    }
    const uint64_t *levels = clocks->levels + first;
    size_t left = clocks->count - first;
    size_t count = steady_length(levels, room < left ? (size_t)room : left, model->levels, bits);
    if (!count)
        return 0;

    raster->pixel_valid = false;
    p->edges.rgb_hold = NULL;
    if (pixels)
        take_pixels(p, levels, count, late);
    else if (!p->kind->datasheet && !raster->de_mode) /* for only then is it read */
        raster->spilt |= any_of(levels - late, count);
    pass_clocks(p, clocks, first + count - 1, count, sample);
    if (clocks->outputs)
        gb_fill_outputs(model, clocks, first, count);
    if (clocks->outputs && raster->pixel_valid && p->kind->datasheet)
        fill_pixel_outputs(raster, clocks, first, levels - late, count);
    return count;
}
