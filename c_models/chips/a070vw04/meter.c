#include "chips/a070vw04/meter.h"
#include "chips/a070vw04/fit.h"

#include <inttypes.h>

void gb_panel_meter_reset(panel *p)
{
    p->meter = (panel_meter){.began = p->raster.clock,
                             .last_edge = p->raster.clock,
                             .hsync_fell = GB_NEVER,
                             .hsync_rose = GB_NEVER,
                             .vsync_fell = GB_NEVER,
                             .vsync_rose = GB_NEVER,
                             .de_rose = GB_NEVER,
                             .de_fell = GB_NEVER,
                             .de_frame_began = GB_NEVER};
}

static uint64_t clocks_since(const panel *p, uint64_t start)
{
    return p->raster.clock - start;
}

static uint64_t lesser(uint64_t one, uint64_t other)
{
    return one < other ? one : other;
}

static void check_count(panel *p, int rule, uint64_t count)
{
    if (!p->kind->observe || p->kind->observe(p, rule, count))
        gb_check(&p->model, rule, (int64_t)count);
}

static bool has_hsync(const panel *p)
{
    return p->meter.hsync_fell != GB_NEVER;
}

static void note_inversion(panel *p, uint64_t pin, bool inverted)
{
    p->evidence.inverted = (p->evidence.inverted & ~pin) | (inverted ? pin : 0);
}

static void check_polarity(panel *p, uint64_t pin, uint64_t low, uint64_t period)
{
    note_inversion(p, pin, 2 * low > period);
    if (!p->kind->datasheet)
        return;
    gb_expect(&p->model, SYNC_POLARITY, 2 * low <= period,
              "%s looks active high: it is low for %" PRIu64 " of %" PRIu64 " %s",
              pin == HSYNC ? "HSYNC" : "VSYNC", low, period, pin == HSYNC ? "clocks" : "lines");
}

/* ---- Lines ---- */

/* Lines may differ in length, so the pulse is wrong only if it is so by each of them. */
static void check_vsync_width(panel *p)
{
    panel_meter *meter = &p->meter;
    uint64_t low = meter->vsync_rose - meter->vsync_fell;
    uint64_t lines = (low + meter->longest_line - 1) / meter->longest_line;
    if (!p->kind->datasheet) {
        lines = (low + meter->line_length / 2) / meter->line_length;
    } else if (low < meter->shortest_line) {
        lines = 0;
        p->evidence.brief_vsync = low;
    }
    check_count(p, T_VW, lines);
    meter->width_due = false;
}

static void check_line(panel *p, uint64_t start)
{
    panel_meter *meter = &p->meter;
    uint64_t length = meter->line_length = clocks_since(p, start);
    check_count(p, T_H, length);
    p->model.active = p->model.accepted = true;
    meter->shortest_line = lesser(meter->shortest_line, length);
    meter->longest_line = meter->longest_line > length ? meter->longest_line : length;
    if (meter->width_due)
        check_vsync_width(p);
}

static void end_line(panel *p)
{
    panel_meter *meter = &p->meter;
    check_line(p, meter->hsync_fell);
    check_polarity(p, HSYNC, meter->hsync_rose - meter->hsync_fell, meter->line_length);
    if (meter->lines - 1 - meter->hv_line < panel_most(p, T_VD))
        meter->shortest_row = lesser(meter->shortest_row, meter->line_length);
    if (p->kind->datasheet)
        gb_panel_check_de_row(p);
}

static void on_hsync_fall(panel *p)
{
    panel_meter *meter = &p->meter;
    if (has_hsync(p))
        end_line(p);
    if (meter->phase_due)
        check_count(p, T_VPD,
                    lesser(clocks_since(p, meter->vsync_fell), meter->hsync_before_vsync));
    meter->phase_due = false;
    meter->hsync_fell = p->raster.clock;
    meter->hsync_rose = GB_NEVER;
    meter->lines++;
}

/* ---- Frames ---- */

uint64_t gb_panel_lines_at(const panel *p, uint64_t clock)
{
    const panel_meter *meter = &p->meter;
    if (has_hsync(p))
        return meter->lines;
    if (meter->de_frame_began == GB_NEVER || !meter->line_length)
        return 0;
    return (clock - meter->de_frame_began + meter->line_length / 2) / meter->line_length;
}

uint64_t gb_panel_lines_to_a_whole_frame(const panel *p)
{
    bool begun = (has_hsync(p) ? p->meter.vsync_fell : p->meter.de_frame_began) != GB_NEVER;
    uint64_t most = panel_most(p, T_V) + 1;
    return (begun ? most : 2 * most) - lesser(gb_panel_lines_at(p, p->raster.clock), most);
}

static void end_frame(panel *p)
{
    const panel_meter *meter = &p->meter;
    check_count(p, T_V, meter->lines);
    check_polarity(p, VSYNC, meter->vsync_lines, meter->lines);
    if (meter->rows)
        check_count(p, T_VD, meter->rows);
    if (meter->de_rose != GB_NEVER)
        gb_expect(&p->model, p->kind->stuck_pin, meter->rows, PANEL_DE_STOPS);
    if (p->kind->datasheet)
        gb_panel_check_frame_fit(p);
}

/* VSYNC has run for a frame, and HSYNC has not. */
static void end_frame_without_hsync(panel *p)
{
    const panel_meter *meter = &p->meter;
    uint64_t period = clocks_since(p, meter->vsync_fell);
    if (meter->de_frame_began != GB_NEVER && meter->line_length) {
        check_count(p, T_V, (period + meter->line_length / 2) / meter->line_length);
        check_count(p, T_VD, meter->rows);
    } else if (!meter->rows && period >= panel_least(p, T_V) * panel_least(p, T_H)) {
        p->model.active = true;
        gb_check_unended(&p->model, T_H, (int64_t)period);
    }
}

static void on_vsync_fall(panel *p)
{
    panel_meter *meter = &p->meter;
    if (meter->vsync_fell != GB_NEVER) {
        uint64_t period = clocks_since(p, meter->vsync_fell);
        p->evidence.vsyncs_a_line_apart +=
            period >= panel_least(p, T_H) && period <= panel_most(p, T_H);
        if (has_hsync(p))
            end_frame(p);
        else
            end_frame_without_hsync(p);
    }
    if (meter->vsync_rose != GB_NEVER) {
        uint64_t high = clocks_since(p, meter->vsync_rose);
        note_inversion(p, VSYNC,
                       high >= panel_least(p, T_H) &&
                           high <= panel_most(p, T_VW) * panel_most(p, T_H));
    }
    meter->vsync_fell = p->raster.clock;
    meter->hsync_before_vsync = has_hsync(p) ? clocks_since(p, meter->hsync_fell) : GB_NEVER;
    meter->phase_due = true;
    meter->width_due = false;
    meter->lines = meter->longest_line = 0;
    meter->shortest_line = meter->shortest_row = GB_NEVER;
    meter->hv_clock = p->shape.clock_sure ? p->shape.first_clock : GB_NEVER;
    meter->hv_line = p->shape.first_line;
    meter->hv_line_sure = p->shape.line_sure;
    if (has_hsync(p))
        meter->rows = 0;
}

/* ---- DE ---- */

static void check_start(panel *p, int rule, uint64_t found, uint64_t by_register)
{
    check_count(p, rule, found);
    if (!(rule == T_HE ? p->shape.clock_sure : p->shape.line_sure))
        return;
    gb_expect(&p->model, DE_MISALIGNED, found == by_register,
              rule == T_HE ? "DE rises %" PRIu64 " clocks after HSYNC falls, but HDL says %" PRIu64
                           : "DE starts %" PRIu64 " lines after VSYNC falls, but VDL says %" PRIu64,
              found, by_register);
}

static void on_de_rise_with_syncs(panel *p)
{
    panel_meter *meter = &p->meter;
    meter->data_clock = clocks_since(p, meter->hsync_fell);
    check_start(p, T_HE, meter->data_clock, p->shape.first_clock);
    check_count(p, T_HB, meter->hsync_rose == GB_NEVER ? 0 : clocks_since(p, meter->hsync_rose));
    if (meter->rows == 0 && meter->vsync_fell != GB_NEVER) {
        meter->data_line =
            meter->lines + panel_vsync_is_late(p, meter->hsync_before_vsync, meter->data_clock);
        meter->data_line -= meter->data_line > 0;
        check_start(p, T_VE, meter->data_line, p->shape.first_line);
    }
}

static void on_de_rise_alone(panel *p, bool starts_frame)
{
    panel_meter *meter = &p->meter;
    if (!starts_frame) {
        if (meter->de_rose != GB_NEVER)
            check_line(p, meter->de_rose);
        /* Once a frame. A VSYNC that only fell is being tied off. */
        if (meter->rows == 1 && meter->vsync_fell != GB_NEVER && meter->vsync_rose != GB_NEVER &&
            !(p->model.absent & HSYNC))
            gb_expect(&p->model, p->kind->stuck_pin, false,
                      "HSYNC never falls, though VSYNC and DE run");
        return;
    }
    uint64_t lines = gb_panel_lines_at(p, p->raster.clock);
    if (meter->de_frame_began != GB_NEVER) {
        p->model.active = true;
        check_count(p, T_VD, meter->rows);
    }
    if (lines)
        check_count(p, T_V, lines);
    meter->de_frame_began = p->raster.clock;
    meter->rows = 0;
}

static void on_de_rise(panel *p, bool gap_starts_frame)
{
    panel_meter *meter = &p->meter;
    /* An inverted DE is low for a row, give or take another slip of a clock. */
    if (meter->de_fell != GB_NEVER)
        note_inversion(p, DE, clocks_since(p, meter->de_fell) + 1 - panel_most(p, T_HD) <= 2);
    if (has_hsync(p))
        on_de_rise_with_syncs(p);
    else
        on_de_rise_alone(p, gap_starts_frame);
    meter->de_rose = p->raster.clock;
    meter->rows++;
}

void gb_panel_meter_control(panel *p, uint64_t rose, uint64_t fell, bool gap_starts_frame)
{
    panel_meter *meter = &p->meter;
    if (rose | fell)
        meter->last_edge = p->raster.clock;
    if (fell & VSYNC)
        on_vsync_fall(p);
    if (rose & VSYNC) {
        meter->vsync_rose = p->raster.clock;
        meter->vsync_lines = meter->lines;
        meter->width_due = meter->vsync_fell != GB_NEVER;
    }
    if (fell & HSYNC)
        on_hsync_fall(p);
    if (rose & HSYNC && has_hsync(p)) {
        meter->hsync_rose = p->raster.clock;
        check_count(p, T_HW, clocks_since(p, meter->hsync_fell));
    }
    if (fell & DE) {
        meter->de_fell = p->raster.clock;
        if (meter->de_rose != GB_NEVER)
            check_count(p, T_HD, clocks_since(p, meter->de_rose));
    }
    if (rose & DE)
        on_de_rise(p, gap_starts_frame);
}
