#include "chips/a070vw04/behaviour.h"
#include "chips/a070vw04/blocks.h"
#include "chips/a070vw04/ending.h"
#include "chips/a070vw04/raster.h"
#include "chips/a070vw04/registers.h"
#include "chips/a070vw04/sampling.h"
#include "chips/a070vw04/serial.h"
#include "chips/a070vw04/silence.h"

#include <inttypes.h>
#include <math.h>

static const int register_numbers[] = {0, 1, 2, 3, 4, 6};

typedef struct {
    panel panel;
    uint32_t frames[2][PIXELS];
} a070vw04;

static void step_registers(panel *p, const gb_step *step)
{
    bool was_asleep = panel_asleep(p), was_in_reset = panel_in_reset(p);
    gb_panel_serial_step(p, step);
    if (!was_asleep && panel_asleep(p)) {
        gb_panel_check_silence(p, true);
        gb_panel_raster_blank(p);
    }
    if (was_asleep != panel_asleep(p)) /* the video inputs may stop meanwhile */
        gb_panel_sampling_reset(p);
    if (was_in_reset && !panel_in_reset(p))
        gb_panel_raster_lose_place(p);
    gb_panel_raster_aim(p);
}

static const panel_kind kind = {STUCK_PIN, .datasheet = true, .step_registers = step_registers};

static void start(panel *p, bool joined_late)
{
    gb_panel_serial_reset(p, joined_late);
    gb_panel_raster_reset(p);
    gb_panel_sampling_reset(p);
}

static void power_on(gb_model *model, gb_time off_for)
{
    panel *p = (panel *)model;
    bool joined_late = model->running && off_for == GB_NEVER;
    p->sampling_edges = model->options[SAMPLE_EDGE] == 0 ? &model->step.rose : &model->step.fell;
    p->kind = &kind;
    for (int i = 0; i < 2; i++)
        p->glass.frames[i] = ((a070vw04 *)model)->frames[i];
    gb_panel_registers_reset(p, joined_late);
    gb_panel_raster_blank(p);
    start(p, joined_late);
}

static void resume(gb_model *model)
{
    start((panel *)model, true);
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
    by_pin[GB_A070VW04_STANDBY] = (gb_level){!(p->registers.in_force[0] & R0_STB), 0};
    for (int i = 0; i < GB_COUNT(register_numbers); i++)
        by_pin[GB_A070VW04_R0 + i] = (gb_level){p->registers.in_force[register_numbers[i]], 0};
}

static void append_registers(const panel *p, gb_buffer *json, bool pending)
{
    const char *comma = "";
    for (int i = 0; i < GB_COUNT(register_numbers); i++) {
        int number = register_numbers[i], in_force = p->registers.in_force[number];
        int value = pending ? p->registers.pending[number] : in_force;
        if (pending && value == in_force)
            continue;
        gb_append(json, "%s\"r%d\": %d", comma, number, value);
        comma = ", ";
    }
}

static void state(gb_model *model, gb_buffer *json)
{
    const panel *p = (panel *)model;
    bool by_de = p->glass.shown ? p->glass.shown_by_de : p->raster.de_mode;
    gb_append(json, "{\"frames\": %" PRIu64 ", \"mode\": \"%s\", \"registers\": {",
              p->glass.complete, by_de ? "de" : "hv");
    append_registers(p, json, false);
    gb_append(json, "}, \"pending\": {");
    append_registers(p, json, true);
    gb_append(json, "}}");
}

static void render(gb_model *model, gb_canvas *canvas)
{
    gb_panel_render((panel *)model, canvas, COLUMNS, ROWS);
}

const gb_behaviour gb_a070vw04_behaviour = {
    .traits = {.family = "a070vw04", .takes_clocks = true, .either = {DE, SYNCS}},
    .size = sizeof(a070vw04),
    .max_pixels = PIXELS,
    .traffic = CONTROLS | CSB,
    .power_on = power_on,
    .take_clocks = gb_panel_take_clocks,
    .step = gb_panel_step,
    .outputs = outputs,
    .resume = resume,
    .deadlines = gb_panel_deadlines,
    .finish = gb_panel_finish,
    .state = state,
    .render = render,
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
