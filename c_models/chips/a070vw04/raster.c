#include "chips/a070vw04/raster.h"
#include "chips/a070vw04/meter.h"

#include <inttypes.h>
#include <string.h>

static void wipe(panel *p, int frame)
{
    const panel_shape *shape = &p->shape;
    for (uint64_t row = 0; p->glass.dirty[frame] && row < shape->rows; row++)
        memset(&p->glass.frames[frame][row * shape->stride], 0, shape->columns * sizeof(uint32_t));
    p->glass.dirty[frame] = false;
}

void gb_panel_raster_show(panel *p)
{
    panel_glass *glass = &p->glass;
    /* Both, so that a run has touched all of its memory after one frame, however long it is. */
    glass->dirty[0] = glass->dirty[1] = true;
    glass->drawing ^= 1;
    wipe(p, glass->drawing);
    glass->shown = true;
    glass->shown_by_de = p->raster.de_mode;
    glass->complete++;
}

void gb_panel_render(const panel *p, gb_canvas *canvas, int columns, int rows)
{
    gb_canvas_begin(canvas, columns, rows, 0xFFFFFF);
    if (!gb_powered(&p->model) || panel_asleep(p))
        return;
    const uint32_t *row = p->glass.frames[p->glass.drawing ^ p->glass.shown];
    for (int y = 0; y < rows; y++, row += p->shape.stride)
        gb_canvas_inverted_row(canvas, y, row);
}

void gb_panel_note_black(panel *p)
{
    const uint32_t *row = p->glass.frames[p->glass.drawing ^ 1];
    if (!gb_powered(&p->model) || panel_asleep(p))
        return;
    for (uint64_t y = 0; y < p->shape.rows; y++, row += p->shape.stride)
        for (uint64_t x = 0; x < p->shape.columns; x++)
            if (~row[x] & 0xFFFFFF)
                return;
    gb_note(&p->model, "Every pixel of the last frame is black.");
}

static void drop_held(panel *p)
{
    gb_hold(&p->model, T_DSU, &p->held_setup);
    gb_hold(&p->model, T_DHD, &p->held_hold);
    gb_hold(&p->model, GB_UNKNOWN_LEVEL, &p->held_known);
}

void gb_panel_raster_release(panel *p)
{
    gb_release(&p->model, &p->held_setup);
    gb_release(&p->model, &p->held_hold);
    gb_release(&p->model, &p->held_known);
}

void gb_panel_raster_reset(panel *p)
{
    p->raster = (panel_raster){.sampled = p->model.levels & CONTROLS,
                               .unseen = p->model.unknown & CONTROLS,
                               .hsync_fell = GB_NEVER};
    p->controls_moved = true;
    wipe(p, p->glass.drawing);
    drop_held(p);
}

void gb_panel_raster_blank(panel *p)
{
    wipe(p, 0);
    wipe(p, 1);
    p->glass.shown = false;
}

void gb_panel_raster_lose_place(panel *p)
{
    panel_raster *raster = &p->raster;
    raster->in_frame = raster->de_mode = false;
    raster->hsync_fell = GB_NEVER;
    raster->de_low_from = raster->clock;
}

void gb_panel_raster_aim(panel *p)
{
    panel_raster *raster = &p->raster;
    const panel_shape *shape = &p->shape;
    gb_tally *tallies = p->model.tallies;
    uint64_t row;
    bool active;
    if (raster->de_mode) {
        raster->origin = raster->de_rose;
        row = raster->de_rows - 1;
        active = raster->sampled & DE;
    } else {
        raster->origin = raster->hsync_fell + shape->first_clock;
        row = raster->lines - 1 - shape->first_line;
        active = raster->in_frame && row < shape->rows;
    }
    raster->span = active && !panel_asleep(p) ? shape->columns : 0;
    raster->rgb_setup = raster->de_mode ? &tallies[T_DSU] : &p->held_setup;
    raster->rgb_hold = raster->de_mode ? &tallies[T_DHD] : &p->held_hold;
    raster->rgb_known = raster->de_mode ? &tallies[GB_UNKNOWN_LEVEL] : &p->held_known;

    raster->x_mirror = shape->mirrored ? (uint32_t)shape->columns - 1 : 0;
    raster->y = (uint32_t)(shape->flipped ? shape->rows - 1 - row : row);
    raster->last_row = row == shape->rows - 1;
    uint32_t *frame = p->glass.frames[p->glass.drawing];
    raster->row = raster->in_frame && row < shape->rows ? &frame[raster->y * shape->stride] : NULL;
}

static void begin_frame(panel *p)
{
    gb_panel_raster_release(p);
    if (p->glass.dirty[p->glass.drawing])
        gb_panel_raster_show(p);
    if (p->raster.in_frame)
        p->evidence.spilt = p->raster.spilt & RGB;
    p->raster.spilt = 0;
    p->raster.frames_begun++;
    p->raster.in_frame = true;
    p->raster.de_mode = false;
    p->raster.de_rows = 0;
    p->raster.lines =
        p->raster.hsync_fell != GB_NEVER &&
        panel_vsync_is_late(p, p->raster.clock - p->raster.hsync_fell, p->shape.first_clock);
    gb_announce(&p->model, "FRAME %" PRIu64, p->glass.complete + 1);
}

static void begin_de_row(panel *p)
{
    panel_raster *raster = &p->raster;
    if (!raster->de_mode) {
        /* What HV mode took of this frame was blanking after all. */
        drop_held(p);
        wipe(p, p->glass.drawing);
    }
    raster->de_mode = true;
    raster->de_rose = raster->clock;
    raster->de_rows++;
}

void gb_panel_raster_control(panel *p, uint64_t sampled)
{
    panel_raster *raster = &p->raster;
    uint64_t rose = sampled & ~raster->sampled, fell = ~sampled & raster->sampled;
    raster->sampled = sampled;
    raster->started |= (fell & SYNCS) || (rose & DE);
    p->evidence.video |= (fell & HSYNC) || (rose & DE);

    if (fell & VSYNC)
        begin_frame(p);
    if (fell & HSYNC) {
        raster->hsync_fell = raster->clock;
        raster->lines++;
    }
    bool gap_starts_frame = rose & DE && raster->clock - raster->de_low_from > p->shape.frame_gap &&
                            (raster->hsync_fell == GB_NEVER ||
                             raster->clock - raster->hsync_fell > p->shape.frame_gap + 1);
    if (gap_starts_frame && (!raster->in_frame || raster->de_mode))
        begin_frame(p);
    if (rose & DE)
        begin_de_row(p);
    if (fell & DE)
        raster->de_low_from = raster->clock;

    if (!panel_asleep(p))
        gb_panel_meter_control(p, rose, fell, gap_starts_frame);
    gb_panel_raster_aim(p);
}
