#include "chips/a070vw04/meter.h"

#include <inttypes.h>

void gb_panel_meter_reset(panel *p)
{
    p->meter = (panel_meter){GB_NEVER, GB_NEVER, GB_NEVER, GB_NEVER, .de_frame_began = GB_NEVER};
}

static uint64_t clocks_since(const panel *p, uint64_t start)
{
    return p->raster.clock - start;
}

static void check_count(panel *p, int rule, uint64_t count)
{
    gb_check(&p->model, rule, (int64_t)count);
}

static bool has_hsync(const panel *p)
{
    return p->meter.hsync_fell != GB_NEVER;
}

static void check_line(panel *p, uint64_t start)
{
    p->meter.line_length = clocks_since(p, start);
    check_count(p, T_H, p->meter.line_length);
    p->model.active = true;
}

static void check_polarity(panel *p, const char *sync, uint64_t low, uint64_t period, gb_unit unit)
{
    gb_expect(&p->model, SYNC_POLARITY, 2 * low <= period,
              "%s looks active high: it is low for %" PRIu64 " of %" PRIu64 " %s", sync, low,
              period, unit == GB_LINES ? "lines" : "clocks");
}

static void on_vsync_fall(panel *p)
{
    panel_meter *meter = &p->meter;
    if (meter->vsync_fell != GB_NEVER && has_hsync(p)) {
        check_count(p, T_V, meter->lines);
        check_polarity(p, "VSYNC", meter->vsync_lines, meter->lines, GB_LINES);
        if (meter->rows)
            check_count(p, T_VD, meter->rows);
    }
    meter->vsync_fell = p->raster.clock;
    meter->hsync_before_vsync = has_hsync(p) ? clocks_since(p, meter->hsync_fell) : GB_NEVER;
    meter->phase_due = true;
    meter->lines = 0;
    if (has_hsync(p))
        meter->rows = 0;
}

static void on_hsync_fall(panel *p)
{
    panel_meter *meter = &p->meter;
    if (has_hsync(p)) {
        check_line(p, meter->hsync_fell);
        check_polarity(p, "HSYNC", meter->hsync_rose - meter->hsync_fell, meter->line_length,
                       GB_CLOCKS);
    }
    if (meter->phase_due) {
        uint64_t after = clocks_since(p, meter->vsync_fell);
        check_count(p, T_VPD,
                    after < meter->hsync_before_vsync ? after : meter->hsync_before_vsync);
    }
    meter->phase_due = false;
    meter->hsync_fell = p->raster.clock;
    meter->hsync_rose = GB_NEVER;
    meter->lines++;
}

static void check_start(panel *p, int rule, uint64_t found, uint64_t by_register)
{
    check_count(p, rule, found);
    gb_expect(&p->model, DE_MISALIGNED, found == by_register,
              rule == T_HE ? "DE rises %" PRIu64 " clocks after HSYNC falls, but HDL says %" PRIu64
                           : "DE starts %" PRIu64 " lines after VSYNC falls, but VDL says %" PRIu64,
              found, by_register);
}

static void on_de_rise_with_syncs(panel *p)
{
    const panel_meter *meter = &p->meter;
    check_start(p, T_HE, clocks_since(p, meter->hsync_fell), panel_first_clock(p));
    check_count(p, T_HB, meter->hsync_rose == GB_NEVER ? 0 : clocks_since(p, meter->hsync_rose));
    if (meter->rows == 0 && meter->vsync_fell != GB_NEVER)
        check_start(p, T_VE, meter->lines ? meter->lines - 1 : 0, panel_first_line(p));
}

/* The frame so far, when only DE marks it; 0 if that is not known. */
static uint64_t de_frame_lines(const panel *p)
{
    const panel_meter *meter = &p->meter;
    if (meter->de_frame_began == GB_NEVER || !meter->line_length)
        return 0;
    return (clocks_since(p, meter->de_frame_began) + meter->line_length / 2) / meter->line_length;
}

static void on_de_rise_alone(panel *p, bool starts_frame)
{
    panel_meter *meter = &p->meter;
    if (!starts_frame) {
        if (meter->de_rose != GB_NEVER)
            check_line(p, meter->de_rose);
        return;
    }
    if (meter->de_frame_began != GB_NEVER) {
        p->model.active = true;
        check_count(p, T_VD, meter->rows);
    }
    if (de_frame_lines(p))
        check_count(p, T_V, de_frame_lines(p));
    meter->de_frame_began = p->raster.clock;
    meter->rows = 0;
}

void gb_panel_meter_control(panel *p, uint64_t rose, uint64_t fell, bool gap_starts_frame)
{
    panel_meter *meter = &p->meter;
    if (fell & VSYNC)
        on_vsync_fall(p);
    if (rose & VSYNC && meter->vsync_fell != GB_NEVER && has_hsync(p)) {
        meter->vsync_lines = meter->lines;
        check_count(p, T_VW, meter->lines);
    }
    if (fell & HSYNC)
        on_hsync_fall(p);
    if (rose & HSYNC && has_hsync(p)) {
        meter->hsync_rose = p->raster.clock;
        check_count(p, T_HW, clocks_since(p, meter->hsync_fell));
    }
    if (fell & DE && meter->de_rose != GB_NEVER)
        check_count(p, T_HD, clocks_since(p, meter->de_rose));
    if (rose & DE) {
        if (has_hsync(p))
            on_de_rise_with_syncs(p);
        else
            on_de_rise_alone(p, gap_starts_frame);
        meter->de_rose = p->raster.clock;
        meter->rows++;
    }
}

static void check_overdue(panel *p, int rule, uint64_t count)
{
    if ((int64_t)count > p->model.chip->rules[rule].max && !p->model.tallies[rule].result.count)
        check_count(p, rule, count);
}

/* A sync that never comes closes no interval, yet one that has passed its limit is broken. */
void gb_panel_meter_finish(panel *p)
{
    const panel_meter *meter = &p->meter;
    if (has_hsync(p))
        check_overdue(p, T_H, clocks_since(p, meter->hsync_fell));
    if (meter->de_rose != GB_NEVER && p->raster.sampled & DE)
        check_overdue(p, T_HD, clocks_since(p, meter->de_rose));
    check_overdue(p, T_V, has_hsync(p) ? meter->lines : de_frame_lines(p));
    check_overdue(p, T_VD, meter->rows);
}
