#include "chips/a070vw04/ending.h"
#include "chips/a070vw04/meter.h"
#include "chips/a070vw04/raster.h"
#include "chips/a070vw04/registers.h"
#include "chips/a070vw04/serial.h"
#include "chips/a070vw04/silence.h"

#include <inttypes.h>

static const gb_result *result_of(const panel *p, int rule)
{
    return &p->model.tallies[rule].result;
}

static void check_latch(panel *p)
{
    const panel_meter *meter = &p->meter;
    int waiting = gb_panel_first_waiting(p);
    if (waiting < 0 || !meter->line_length)
        return;
    bool de_alone = meter->hsync_fell == GB_NEVER && meter->vsync_fell == GB_NEVER;
    gb_time from = p->registers.waiting_from > p->edges.awake_from ? p->registers.waiting_from
                                                                   : p->edges.awake_from;
    gb_expect(&p->model, LOST_DATA, !de_alone && p->model.now - from <= panel_longest_frame(p),
              "R%d = 0x%03X never takes effect: only a fall of VSYNC latches it, and the video "
              "runs without one",
              waiting, p->registers.pending[waiting]);
}

void gb_panel_deadlines(gb_model *model)
{
    panel *p = (panel *)model;
    bool power_goes = panel_power_goes(p);
    /* After a frame with DE, what HV mode took so far is blanking unless DE is overdue. */
    bool de_due =
        p->glass.shown && p->glass.shown_by_de && p->raster.lines <= panel_most(p, T_VE) + 1;
    if (!de_due)
        gb_panel_raster_release(p);
    gb_panel_serial_close(p, power_goes);
    gb_panel_check_silence(p, power_goes);
    check_latch(p);
}

/* ---- Advice ---- */

/* Everything that was seen to change does so too soon after the sampling edge. */
static bool dclk_looks_inverted(const panel *p)
{
    static const int holds[] = {T_DHD, T_HHD, T_EHD};
    bool broken = false;
    for (int i = 0; i < GB_COUNT(holds); i++) {
        const gb_result *hold = result_of(p, holds[i]);
        if (hold->checks && hold->max >= (int64_t)panel_least(p, T_DHD))
            return false;
        broken |= hold->count > 0;
    }
    return broken && !result_of(p, T_DCLK)->count;
}

static bool advise_on_inversion(panel *p)
{
    static const struct {
        uint64_t pin;
        int rule;
        const char *text;
    } controls[] = {
        {DE, T_HD,
         "DE looks inverted, or active low: it is low for each row of the picture, and must be "
         "high"},
        {HSYNC, T_HW, "HSYNC looks inverted: its pulses are high, and must be low"},
        {VSYNC, T_VW, "VSYNC looks inverted: its pulses are high, and must be low"},
    };
    bool any = false;
    for (int i = 0; i < GB_COUNT(controls); i++) {
        if (p->evidence.inverted & controls[i].pin && result_of(p, controls[i].rule)->count) {
            gb_advise(&p->model, "%s. Mend its polarity before you change any timing.",
                      controls[i].text);
            any = true;
        }
    }
    return any;
}

static void advise_on_controls(panel *p)
{
    gb_model *model = &p->model;
    const char *stopped = gb_powered(model) ? gb_panel_stopped_pin(p) : NULL;
    if (p->evidence.vsyncs_a_line_apart > 1)
        gb_advise(model, "VSYNC falls once a line, so it looks swapped with HSYNC or DE.");
    else if (advise_on_inversion(p))
        return;
    else if (stopped)
        gb_advise(model, PANEL_PIN_STOPPED, stopped);
    else if (p->evidence.brief_vsync && result_of(p, T_VW)->count)
        gb_advise(model, "VSYNC is low for only %s. Its width is counted in whole lines.",
                  gb_quantity_text((int64_t)p->evidence.brief_vsync, GB_CLOCKS).text);
}

static void advise(panel *p)
{
    const panel_serial *serial = &p->serial;
    if (dclk_looks_inverted(p))
        gb_advise(&p->model, "DCLK looks inverted: the video changes on or just after the edge "
                             "that samples it.");
    advise_on_controls(p);
    if (serial->selects && !serial->all_bits && serial->bystander >= WORD_BITS &&
        result_of(p, STUCK_PIN)->count)
        gb_advise(&p->model, "CSB looks inverted: SCL runs only while it is high.");
}

/* ---- The verdict ---- */

static void check_blank(panel *p)
{
    gb_model *model = &p->model;
    uint64_t clocks = p->raster.clock - p->meter.began;
    gb_time awake = model->now - p->edges.awake_from;
    /* Before any video, a host may take its time unless DCLK shows that it is meant to be there. */
    bool starved = gb_powered(model) && !p->meter.line_length &&
                   (clocks >= panel_least(p, T_V) * panel_least(p, T_H) ||
                    (p->evidence.video && !p->glass.shown && awake > panel_longest_frame(p)));
    if (panel_asleep(p))
        gb_expect(model, GB_BLANK, false, "The glass ends blank, because %s",
                  panel_in_reset(p) ? "GRB (R0 bit 1) is 0: the controller is held in reset"
                                    : "STB (R0 bit 0) is 0: the panel is in standby");
    else if (p->glass.ever_drawn || (starved && model->active))
        gb_expect(model, GB_BLANK, !starved,
                  "The glass ends blank, because neither HSYNC nor DE has run in the last %s",
                  gb_time_text(awake).text);
}

/* The longest wait for the end of a whole frame, at the pace so far, rounded up to 0.1 ms. */
static gb_time time_to_a_whole_frame(const panel *p)
{
    const panel_meter *meter = &p->meter;
    const gb_result *dclk = result_of(p, T_DCLK);
    uint64_t lines = gb_panel_lines_to_a_whole_frame(p);
    gb_time period = dclk->checks && !dclk->count ? (gb_time)dclk->max : panel_most(p, T_DCLK);
    gb_time wait = lines * (meter->line_length ? meter->line_length : panel_most(p, T_H)) * period;
    return (wait / GB_US(100) + 1) * GB_US(100);
}

static void note_what_is_missing(panel *p)
{
    gb_model *model = &p->model;
    /* More of the same would tell nothing about a panel that has slept through a frame. */
    if (panel_asleep(p) && p->raster.frames_begun > 1 && !result_of(p, T_V)->checks) {
        gb_note(model, "The panel was not awake for a whole frame, so not all of the video's rules "
                       "were checked.");
        return;
    }
    if (!result_of(p, T_H)->checks)
        gb_note(model, "No whole line was seen, so the line rules went unchecked.");
    if (result_of(p, T_V)->checks)
        return;
    if (!p->evidence.video || model->partial)
        gb_note(model, "No whole frame was seen, so the frame rules went unchecked.");
    else
        gb_lack(model,
                "No whole frame was seen, from the start of one to the start of the next. That "
                "needs up to %s more video; or set partial=1 to judge what there is.",
                gb_time_text(time_to_a_whole_frame(p)).text);
}

static void note_the_rest(panel *p)
{
    gb_model *model = &p->model;
    int waiting = gb_panel_first_waiting(p);
    if (p->glass.ever_drawn && !result_of(p, T_HD)->checks) {
        gb_note(model, "DE never pulsed, so nothing shows whether the data lies where HDL and VDL "
                       "expect it: look at the picture's edges.");
        if (p->registers.unsure & (1u << HDL_REGISTER | 1u << VDL_REGISTER))
            gb_note(model, "HDL or VDL may have been set before the run. The picture uses the "
                           "power-on value, and its fit went unchecked.");
    }
    if (!gb_powered(model))
        return;
    if (waiting >= 0)
        gb_note(model, "R%d = 0x%03X is not yet in force: it waits for VSYNC to fall.", waiting,
                p->registers.pending[waiting]);
    if (p->serial.open)
        gb_note(model, "The run ends inside a serial word, which was not taken.");
    if (!p->serial.selects && p->serial.bystander >= WORD_BITS)
        gb_note(model, "SCL ran, but CSB never fell, so none of that traffic was for the panel.");
}

void gb_panel_finish(gb_model *model)
{
    panel *p = (panel *)model;
    check_blank(p);
    advise(p);
    note_what_is_missing(p);
    note_the_rest(p);
    gb_panel_note_black(p);
}
