#include "chips/a070vw04/sampling.h"
#include "chips/a070vw04/meter.h"
#include "chips/a070vw04/raster.h"

void gb_panel_sampling_reset(panel *p)
{
    p->edges = (panel_edges){
        GB_NEVER, GB_NEVER, GB_NEVER, GB_NEVER, GB_NEVER, GB_NEVER, .awake_from = p->model.now};
    gb_panel_meter_reset(p);
}

static inline void take_pixel(panel *p, const gb_step *step, uint32_t column)
{
    gb_model *model = &p->model;
    panel_raster *raster = &p->raster;
    gb_tally_check_known(model, raster->rgb_known, step->unknown_before & RGB);
    if (GB_USUALLY(p->edges.rgb_changed != GB_NEVER))
        gb_tally_check(model, raster->rgb_setup, (int64_t)(model->now - p->edges.rgb_changed));
    p->edges.rgb_hold = raster->rgb_hold;
    if (GB_RARELY(!raster->row))
        return;

    raster->pixel_valid = true;
    raster->pixel_x = raster->x_mirror ? raster->x_mirror - column : column;
    raster->pixel_y = raster->y;
    raster->pixel_rgb = (uint32_t)(step->before >> RGB_SHIFT);
    raster->row[raster->pixel_x] = ~raster->pixel_rgb;
    if (GB_RARELY(column == 0))
        p->glass.dirty[p->glass.drawing] = p->glass.ever_drawn = true;
    else if (GB_RARELY(column == raster->span - 1) && raster->last_row)
        gb_panel_raster_show(p);
}

static GB_OUT_OF_LINE void sample_controls(panel *p, const gb_step *step)
{
    panel_edges *edges = &p->edges;
    gb_check_since(&p->model, T_HSU, edges->hsync_changed);
    gb_check_since(&p->model, T_ESU, edges->de_changed);
    edges->hsync_changed = edges->de_changed = GB_NEVER;
    edges->unclocked = 0;

    uint64_t levels = p->kind->translate ? p->kind->translate(p, step) : step->before & CONTROLS;
    /* A pin's first known level is no edge. */
    uint64_t first = p->raster.unseen & ~step->unknown_before;
    p->raster.unseen &= ~first;
    p->raster.sampled = (p->raster.sampled & ~first) | (levels & first);
    gb_panel_raster_control(p, levels);

    /* X before the first line is a design still in reset. */
    if (p->raster.started && !panel_asleep(p))
        gb_check_known(&p->model, step->unknown_before, CONTROLS);
    p->controls_moved = step->unknown_before & CONTROLS;
}

static inline void sample(panel *p, const gb_step *step)
{
    panel_edges *edges = &p->edges;
    panel_raster *raster = &p->raster;
    if (GB_RARELY(p->controls_moved))
        sample_controls(p, step);

    raster->pixel_valid = false;
    edges->rgb_hold = NULL;
    uint64_t column = raster->clock++ - raster->origin;
    if (GB_USUALLY(column < raster->span))
        take_pixel(p, step, (uint32_t)column);
    else
        raster->spilt |= step->before & ~step->unknown_before;
    edges->rgb_changed = GB_NEVER;

    gb_check_since(&p->model, T_DCLK, edges->sampled);
    edges->sampled = panel_asleep(p) ? GB_NEVER : p->model.now;
}

static void note_control_changes(panel *p, const gb_step *step)
{
    gb_model *model = &p->model;
    panel_edges *edges = &p->edges;
    p->controls_moved = true;
    if (panel_asleep(p))
        return;
    edges->controls_changed = model->now;
    bool overdue =
        edges->sampled == GB_NEVER || model->now - edges->sampled > panel_most(p, T_DCLK);
    if (overdue && (step->rose | step->fell) & (HSYNC | DE)) {
        if (edges->unclocked++ == 0)
            edges->unclocked_from = model->now;
        model->active |= edges->unclocked > RESET_MOVES;
    }

    /* Until the first line, a pin that goes idle is leaving reset, which may be asynchronous. */
    uint64_t moved = ((step->fell & SYNCS) | (step->rose & DE)) & ~step->unknown_before;
    if (p->raster.started)
        moved = step->changed;
    if (moved & HSYNC) {
        gb_check_since(model, T_HHD, edges->sampled);
        edges->hsync_changed = model->now;
    }
    if (moved & VSYNC)
        gb_check_since(model, T_VHD, edges->sampled);
    if (moved & DE) {
        gb_check_since(model, T_EHD, edges->sampled);
        edges->de_changed = model->now;
    }
}

static GB_OUT_OF_LINE void step_slow_pins(panel *p, const gb_step *step)
{
    if (step->changed & CONTROLS)
        note_control_changes(p, step);
    if (step->changed & (PORT | VSYNC) && p->kind->step_registers)
        p->kind->step_registers(p, step);
    if (step->unknown_after & DCLK && p->raster.started && !panel_asleep(p))
        gb_check_known(&p->model, step->unknown_after, DCLK);
}

static inline void check_pulse(panel *p, const gb_step *step)
{
    if (step->rose & DCLK) {
        gb_check_since(&p->model, T_WCL, p->edges.dclk_fell);
        p->edges.dclk_rose = p->model.now;
    } else if (step->fell & DCLK) {
        gb_check_since(&p->model, T_WCH, p->edges.dclk_rose);
        p->edges.dclk_fell = p->model.now;
    }
}

void gb_panel_step(gb_model *model, const gb_step *step)
{
    panel *p = (panel *)model;
    panel_edges *edges = &p->edges;
    /* The core's own copy, which needs no register of its own. */
    step = &model->step;
    check_pulse(p, step);
    if (*p->sampling_edges & DCLK)
        sample(p, step);

    if (step->changed & RGB) {
        if (edges->rgb_hold)
            gb_tally_check(model, edges->rgb_hold, (int64_t)(model->now - edges->sampled));
        edges->rgb_hold = NULL;
        edges->rgb_changed = model->now;
    }
    if (GB_RARELY((step->changed & (CONTROLS | PORT)) | step->unknown_after))
        step_slow_pins(p, step);
}
