/* Works out, from the syncs, DE and the registers, where the coming pixels land. */
#include "chips/a070vw04/state.h"

#include <inttypes.h>

/* Without syncs, DE low for longer than two of the longest lines separates frames. */
enum { FRAME_GAP = 2 * 1183 };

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
    const uint64_t controls = HSYNC | VSYNC | DE;
    p->raster = (panel_raster){.sampled = p->model.levels & controls,
                               .unseen = p->model.unknown & controls,
                               .hsync_fell = GB_NEVER};
    p->controls_moved = true;
    drop_held(p);
}

void gb_panel_raster_aim(panel *p)
{
    panel_raster *raster = &p->raster;
    gb_tally *tallies = p->model.tallies;
    uint64_t row;
    bool active;
    if (raster->de_mode) {
        raster->origin = raster->de_rose;
        row = raster->de_rows - 1;
        active = raster->sampled & DE;
    } else {
        raster->origin = raster->hsync_fell + panel_first_clock(p);
        row = raster->lines - 1 - panel_first_line(p);
        active = raster->in_frame && row < ROWS;
    }
    raster->span = active && !panel_asleep(p) ? COLUMNS : 0;
    raster->rgb_setup = raster->de_mode ? &tallies[T_DSU] : &p->held_setup;
    raster->rgb_hold = raster->de_mode ? &tallies[T_DHD] : &p->held_hold;
    raster->rgb_known = raster->de_mode ? &tallies[GB_UNKNOWN_LEVEL] : &p->held_known;

    unsigned r0 = p->registers.in_force[0];
    raster->x_mirror = r0 & R0_SHL ? 0 : COLUMNS - 1;
    raster->y = (uint32_t)(r0 & R0_UD ? ROWS - 1 - row : row);
    raster->last_row = row == ROWS - 1;
    raster->row = NULL;
    if (raster->in_frame && row < ROWS)
        raster->row = &p->glass.frames[p->glass.drawing][(size_t)raster->y * COLUMNS];
}

static void begin_frame(panel *p)
{
    gb_panel_raster_release(p);
    if (p->glass.dirty[p->glass.drawing])
        gb_panel_glass_show(p);
    p->raster.in_frame = true;
    p->raster.de_mode = false;
    p->raster.lines = p->raster.de_rows = 0;
    gb_announce(&p->model, "FRAME %" PRIu64, p->glass.complete + 1);
}

static void begin_de_row(panel *p)
{
    panel_raster *raster = &p->raster;
    if (!raster->de_mode) {
        /* What HV mode took of this frame was blanking after all. */
        drop_held(p);
        gb_panel_glass_wipe(p);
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
    raster->started |= (fell & (HSYNC | VSYNC)) || (rose & DE);

    if (fell & VSYNC)
        begin_frame(p);
    if (fell & HSYNC) {
        raster->hsync_fell = raster->clock;
        raster->lines++;
    }
    bool gap_starts_frame =
        rose & DE && raster->clock - raster->de_low_from > FRAME_GAP &&
        (raster->hsync_fell == GB_NEVER || raster->clock - raster->hsync_fell > FRAME_GAP + 1);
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
