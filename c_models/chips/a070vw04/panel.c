/* The panel as the core sees it: power, outputs, state and the end of a run. */
#include "chips/a070vw04/state.h"

#include <inttypes.h>
#include <math.h>

static const int register_numbers[] = {0, 1, 2, 3, 4, 6};

static void power_on(gb_model *model, gb_time off_for)
{
    panel *p = (panel *)model;
    (void)off_for;
    p->sampling_edges = model->options[SAMPLE_EDGE] == 0 ? &model->step.rose : &model->step.fell;
    gb_panel_serial_reset(p);
    gb_panel_edges_reset(p);
    gb_panel_raster_reset(p);
    gb_panel_meter_reset(p);
    gb_panel_glass_reset(p);
}

static void power_off(gb_model *model)
{
    gb_panel_raster_release((panel *)model);
}

static void outputs(gb_model *model, gb_level *by_pin)
{
    const panel *p = (panel *)model;
    const panel_raster *raster = &p->raster;
    uint32_t valid = raster->pixel_valid ? UINT32_MAX : 0;
    by_pin[GB_A070VW04_PIXEL_VALID] = (gb_level){raster->pixel_valid, 0};
    by_pin[GB_A070VW04_PIXEL_X] = (gb_level){raster->pixel_x & valid, 0};
    by_pin[GB_A070VW04_PIXEL_Y] = (gb_level){raster->pixel_y & valid, 0};
    by_pin[GB_A070VW04_PIXEL_RGB] = (gb_level){raster->pixel_rgb & valid, 0};
    by_pin[GB_A070VW04_STANDBY] = (gb_level){panel_asleep(p), 0};
    for (int i = 0; i < GB_COUNT(register_numbers); i++)
        by_pin[GB_A070VW04_R0 + i] = (gb_level){p->registers.in_force[register_numbers[i]], 0};
}

static void finish(gb_model *model)
{
    panel *p = (panel *)model;
    gb_panel_raster_release(p);
    gb_panel_meter_finish(p);
    if (p->glass.ever_drawn)
        gb_expect(model, GB_BLANK, !panel_asleep(p),
                  "The glass ends blank, because STB (R0 bit 0) is 0: the panel is in standby");

    if (!model->tallies[T_H].result.checks)
        gb_note(model, "No whole line was seen, so the line rules went unchecked.");
    if (!model->tallies[T_V].result.checks)
        gb_note(model, "No whole frame was seen, so the frame rules went unchecked.");
    if (p->glass.ever_drawn && !model->tallies[T_HD].result.checks)
        gb_note(model, "DE never pulsed, so nothing shows whether the data lies where HDL and VDL "
                       "expect it: look at the picture's edges.");
    if (p->serial.open)
        gb_note(model, "The run ends inside a serial word, which was not taken.");
}

static void state(gb_model *model, gb_buffer *json)
{
    const panel *p = (panel *)model;
    bool by_de = p->glass.shown ? p->glass.shown_by_de : p->raster.de_mode;
    gb_append(json, "{\"frames\": %" PRIu64 ", \"mode\": \"%s\", \"registers\": {",
              p->glass.complete, by_de ? "de" : "hv");
    for (int i = 0; i < GB_COUNT(register_numbers); i++)
        gb_append(json, "%s\"r%d\": %d", i ? ", " : "", register_numbers[i],
                  p->registers.in_force[register_numbers[i]]);
    gb_append(json, "}}");
}

const gb_behaviour gb_a070vw04_behaviour = {
    .traits = {.family = "a070vw04", .either = {DE, HSYNC | VSYNC}, .restarts_after_gap = true},
    .size = sizeof(panel),
    .max_pixels = PIXELS,
    .power_on = power_on,
    .power_off = power_off,
    .step = gb_panel_step,
    .outputs = outputs,
    .finish = finish,
    .state = state,
    .render = gb_panel_render,
};

uint64_t gb_a070vw04_frames(gb_model *model)
{
    const panel *p = gb_model_as(model, "a070vw04");
    return p ? p->glass.complete : 0;
}

double gb_a070vw04_vcom(gb_model *model, double v1, double avdd, double vcom_in)
{
    const panel *p = gb_model_as(model, "a070vw04");
    int r1 = p ? p->registers.in_force[1] : 0;
    if (r1 & 0x80)
        return v1 / 2 + ((r1 & 0x3F) - 0x2F) * avdd / 400;
    return r1 & 0x40 ? vcom_in : NAN;
}
