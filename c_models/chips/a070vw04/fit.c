#include "chips/a070vw04/fit.h"

#include <inttypes.h>

/* T_HF or T_VF. A line or frame that is too short for any picture has broken its own rule. A host
 * needs a VSYNC to set HDL or VDL, so a misfit that it has already mended is only a warning. */
static void check_fit(panel *p, int rule, bool by_de, uint64_t start, uint64_t whole)
{
    const uint16_t *next = p->registers.pending;
    bool across = rule == T_HF;
    uint64_t active = panel_most(p, across ? T_HD : T_VD);
    if (start == GB_NEVER || whole < panel_least(p, across ? T_H : T_V))
        return;
    bool mended =
        !by_de && (across ? panel_first_clock(next) : panel_first_line(next)) + active <= whole;
    const char *by_register = across ? "HDL" : "VDL";
    (mended ? gb_suspect : gb_expect)(
        &p->model, rule, start + active <= whole,
        "The picture does not fit: by %s it needs %" PRIu64 " + %" PRIu64 " %s of %" PRIu64
        ", so the front porch is -%" PRIu64,
        by_de ? "DE" : by_register, start, active, across ? "clocks in a line" : "lines in a frame",
        whole, start + active - whole);
}

void gb_panel_check_de_row(panel *p)
{
    const panel_meter *meter = &p->meter;
    /* A DE that ended in time fits, whatever else is wrong with it. */
    if (meter->de_rose != GB_NEVER && meter->de_rose >= meter->hsync_fell &&
        (p->raster.sampled & DE || p->raster.clock - meter->de_rose >= panel_most(p, T_HD)))
        check_fit(p, T_HF, true, meter->data_clock, meter->line_length);
}

void gb_panel_check_hv_rows(panel *p)
{
    const panel_meter *meter = &p->meter;
    if (meter->shortest_row == GB_NEVER)
        return;
    /* A legal HDL does not show that the data is there, so it does not count as a measurement. */
    if (meter->hv_clock < panel_least(p, T_HE))
        gb_check(&p->model, T_HE, (int64_t)meter->hv_clock);
    check_fit(p, T_HF, false, meter->hv_clock, meter->shortest_row);
}

void gb_panel_check_frame_fit(panel *p)
{
    const panel_meter *meter = &p->meter;
    bool by_de = meter->rows > 0, sure = by_de || meter->hv_line_sure;
    uint64_t top = by_de ? meter->data_line : meter->hv_line, rows = panel_most(p, T_VD);
    uint64_t left = by_de ? meter->data_clock : p->shape.first_clock;
    if (!by_de)
        gb_panel_check_hv_rows(p);
    if (!sure)
        return;
    check_fit(p, T_VF, by_de, top, meter->lines);
    if (top + rows == meter->lines && (!by_de || meter->rows == rows))
        gb_suspect(&p->model, T_VF,
                   p->raster.clock - meter->hsync_fell >= left + panel_most(p, T_HD),
                   "VSYNC falls before the last row has ended, and the rest of that row is lost");
}
