#include "chips/a070vw04/silence.h"
#include "chips/a070vw04/fit.h"
#include "chips/a070vw04/meter.h"

static bool controls_run_unclocked(const panel *p)
{
    return p->edges.unclocked > RESET_MOVES;
}

/* Assumed: a bench may stop everything just before it ends, for up to a line. */
static bool dclk_stopped(const panel *p)
{
    return controls_run_unclocked(p) || (p->raster.started && p->edges.sampled != GB_NEVER &&
                                         p->model.now - p->edges.sampled > panel_longest_line(p));
}

/* DE has been still for longer than any gap between two rows of a frame. */
static bool de_stopped_in_frame(const panel *p, uint64_t clock)
{
    const panel_meter *meter = &p->meter;
    if (!meter->rows || meter->rows >= panel_least(p, T_VD))
        return false;
    uint64_t still = clock - meter->de_rose,
             spare_lines = panel_most(p, T_V) - panel_least(p, T_VD);
    if (meter->hsync_fell == GB_NEVER)
        return meter->de_frame_began != GB_NEVER &&
               still > p->shape.frame_gap + panel_most(p, T_HD);
    return meter->vsync_fell != GB_NEVER && still > (spare_lines + 1) * panel_most(p, T_H);
}

static void check_unended(panel *p, int rule, uint64_t so_far)
{
    gb_check_unended(&p->model, rule, (int64_t)so_far);
}

static void check_controls(panel *p, uint64_t clock)
{
    const panel_meter *meter = &p->meter;
    uint64_t levels = p->raster.sampled;
    if (meter->hsync_fell != GB_NEVER) {
        check_unended(p, T_H, clock - meter->hsync_fell);
        if (!(levels & HSYNC))
            check_unended(p, T_HW, clock - meter->hsync_fell);
    }
    if (meter->de_rose != GB_NEVER && levels & DE)
        check_unended(p, T_HD, clock - meter->de_rose);
    check_unended(p, T_V, gb_panel_lines_at(p, clock));
    check_unended(p, T_VD, meter->rows);
    if (de_stopped_in_frame(p, clock))
        gb_check(&p->model, T_VD, (int64_t)meter->rows);

    if (meter->vsync_fell == GB_NEVER || !meter->lines)
        return;
    if (!(levels & VSYNC))
        check_unended(p, T_VW, meter->lines - 1);
    /* Even a DE that is far too late has come by now. */
    if (!meter->rows && meter->lines > 2 * panel_most(p, T_VE)) {
        if (p->kind->datasheet)
            gb_panel_check_hv_rows(p);
        if (meter->de_rose != GB_NEVER)
            gb_expect(&p->model, p->kind->stuck_pin, false, PANEL_DE_STOPS);
    }
}

void gb_panel_check_silence(panel *p, bool shutting_down)
{
    gb_model *model = &p->model;
    const panel_edges *edges = &p->edges;
    if (shutting_down ? controls_run_unclocked(p) : dclk_stopped(p))
        gb_check_deadline(model, T_DCLK,
                          edges->sampled == GB_NEVER ? edges->unclocked_from : edges->sampled);
    check_controls(p, shutting_down ? p->meter.last_edge : p->raster.clock);

    gb_time still = model->now - edges->controls_changed;
    if (shutting_down && p->meter.line_length)
        gb_expect(model, p->kind->stuck_pin, still <= panel_longest_frame(p),
                  "The video stops %s before the panel is shut down", gb_time_text(still).text);
}

const char *gb_panel_stopped_pin(const panel *p)
{
    const panel_meter *meter = &p->meter;
    uint64_t clock = p->raster.clock, lines = gb_panel_lines_at(p, clock);
    bool has_hsync = meter->hsync_fell != GB_NEVER;
    if (dclk_stopped(p))
        return "DCLK";
    if (has_hsync ? clock - meter->hsync_fell > 2 * panel_most(p, T_H)
                  : meter->vsync_fell != GB_NEVER && meter->de_rose == GB_NEVER &&
                        p->model.tallies[T_H].result.count)
        return "HSYNC";
    /* A quarter over the limit, so that a mode with too many lines is not mistaken for it. */
    if (4 * lines > 5 * panel_most(p, T_V))
        return has_hsync ? "VSYNC" : "DE";
    return de_stopped_in_frame(p, clock) ? "DE" : NULL;
}
