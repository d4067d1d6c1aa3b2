#include "chips/rgb_panel/behaviour.h"
#include "chips/a070vw04/blocks.h"
#include "chips/a070vw04/meter.h"
#include "chips/a070vw04/raster.h"
#include "chips/a070vw04/sampling.h"
#include "chips/a070vw04/silence.h"
#include "chips/rgb_panel/mode.h"
#include "chips/rgb_panel/polarity.h"

#include <inttypes.h>

static const panel_kind kind = {PIN_STUCK, .translate = gb_rgb_translate,
                                .observe = gb_rgb_observe};

static bool configure(gb_model *model, gb_error *error)
{
    rgb_panel *chip = (rgb_panel *)model;
    panel *p = &chip->panel;
    p->kind = &kind;
    p->sampling_edges = model->options[OPTION_EDGE] == 0 ? &model->step.rose : &model->step.fell;
    for (int i = 0; i < 2; i++)
        p->glass.frames[i] = chip->frames[i];
    gb_rgb_polarity_configure(chip);
    return gb_rgb_mode_configure(chip, error);
}

/* The mode and the polarities, once found, hold for the rest of the run. */
static void resume(gb_model *model)
{
    rgb_panel *chip = (rgb_panel *)model;
    gb_panel_raster_reset(&chip->panel);
    gb_panel_sampling_reset(&chip->panel);
    gb_rgb_polarity_restart(chip);
    chip->panel.raster.unseen = CONTROLS;
    chip->mode.settled = false;
}

static void power_on(gb_model *model, gb_time off_for)
{
    (void)off_for;
    gb_panel_raster_blank((panel *)model);
    resume(model);
}

static void outputs(gb_model *model, gb_level *by_pin)
{
    (void)model, (void)by_pin;
}

static void deadlines(gb_model *model)
{
    gb_panel_raster_release((panel *)model);
    gb_panel_check_silence((panel *)model, panel_power_goes((panel *)model));
}

static bool is_known(const rgb_panel *chip, int rule)
{
    return chip->mode.known >> rule & 1;
}

static bool is_broken(const gb_model *model, int rule)
{
    return model->tallies[rule].result.count;
}

/* How many of the mode's lines a line is, if that is a whole number and HSYNC is as stretched. */
static int64_t clocks_a_pixel(const rgb_panel *chip)
{
    const gb_tally *tallies = chip->panel.model.tallies;
    const int64_t *seen = chip->mode.last;
    int64_t times = chip->mode.given ? seen[T_H] / tallies[T_H].min : 0;
    return seen[T_H] == times * tallies[T_H].min && seen[T_HW] == times * tallies[T_HW].min ? times
                                                                                            : 0;
}

static void advise(rgb_panel *chip)
{
    static const struct {
        uint64_t pin;
        int rule;
        const char *name;
    } controls[] = {{DE, T_HD, "DE"}, {HSYNC, T_HW, "HSYNC"}, {VSYNC, T_VW, "VSYNC"}};
    gb_model *model = &chip->panel.model;
    const char *stopped = gb_powered(model) ? gb_panel_stopped_pin(&chip->panel) : NULL;
    for (int i = 0; chip->mode.given && i < GB_COUNT(controls); i++) {
        if (chip->panel.evidence.inverted & controls[i].pin && is_broken(model, controls[i].rule)) {
            gb_advise(model, "%s looks inverted. Mend its polarity before you change any timing.",
                      controls[i].name);
            stopped = NULL;
        }
    }
    int64_t stretch = clocks_a_pixel(chip);
    if (stretch > 1)
        gb_advise(model,
                  "Each pixel lasts %" PRId64
                  " clocks, so DCLK is not the pixel clock. If the design has a clock "
                  "enable, make that an output and give it as dclk.",
                  stretch);
    else if (stopped)
        gb_advise(model, PANEL_PIN_STOPPED, stopped);
    else if (!chip->mode.given && chip->mode.first[H_FRONT] < 0)
        gb_advise(model, "DE is active during HSYNC's pulse. If DE is inverted, set de_active=%s.",
                  chip->polarity.inverted & DE ? "high" : "low");
    else if (!chip->mode.given && model->active && !chip->panel.meter.rows && !is_known(chip, T_HD))
        gb_advise(model, "DE never pulsed, so only a mode can say where the picture is. Give one "
                         "with --mode, or by the options.");
}

static void note_what_is_missing(rgb_panel *chip)
{
    gb_model *model = &chip->panel.model;
    const rgb_mode *mode = &chip->mode;
    if (!mode->given && (mode->first[T_HD] > MOST_COLUMNS || mode->first[T_VD] > MOST_ROWS))
        gb_lack(model, "The picture is larger than %dx%d, so only a part of it was seen.",
                MOST_COLUMNS, MOST_ROWS);
    if (!mode->given && !is_known(chip, T_HD))
        gb_lack(model, "No row of a picture was seen: that takes DE, or a mode.");
    else if (!model->tallies[T_V].result.checks && !mode->given)
        gb_lack(model, "No whole frame was seen, from the start of one to the start of the next. "
                       "Two frames of video always hold one.");
    else if (!model->tallies[T_V].result.checks)
        gb_lack(model,
                "No whole frame was seen, from the start of one to the start of the next. That "
                "needs up to %" PRIu64 " more lines.",
                gb_panel_lines_to_a_whole_frame(&chip->panel));
    else if (!mode->given)
        gb_note(model,
                "No mode was given, so the first line and frame set the limits for the rest.");
    if (mode->given && chip->panel.glass.ever_drawn && !(mode->seen >> T_HD & 1))
        gb_note(model, "DE never pulsed, so only colour outside the picture could show that it is "
                       "misplaced: look at the picture's edges.");
    if (is_known(chip, T_V) && !(mode->seen >> T_HW & 1) && mode->seen >> T_V & 1)
        gb_note(model, "The syncs never pulsed, so the porches and the syncs were not measured.");
}

static void finish(gb_model *model)
{
    rgb_panel *chip = (rgb_panel *)model;
    const panel_glass *glass = &chip->panel.glass;
    /* The meters measure these in any case, but without a limit that is no check. */
    for (int rule = T_WCH; rule <= T_VPD; rule++)
        if ((rule < T_H || rule == T_VPD) && !model->tallies[rule].min)
            model->tallies[rule].result.checks = 0;
    if (glass->complete && gb_powered(model))
        gb_expect(model, GB_BLANK, glass->shown || glass->dirty[glass->drawing],
                  "The glass ends blank, because no row has come since the power returned");
    if (chip->mode.given && model->tallies[T_V].result.checks && !(chip->mode.seen >> T_HD & 1))
        gb_expect(model, LIT_BLANKING, !chip->panel.evidence.spilt,
                  "The last whole frame has colour outside the mode's picture");
    advise(chip);
    note_what_is_missing(chip);
    gb_panel_note_black(&chip->panel);
}

/* The picture's size; 0 until it is known. */
static int size_by(const rgb_panel *chip, int rule)
{
    const panel_shape *shape = &chip->panel.shape;
    return is_known(chip, rule) ? (int)(rule == T_HD ? shape->columns : shape->rows) : 0;
}

static void state(gb_model *model, gb_buffer *json)
{
    const rgb_panel *chip = (rgb_panel *)model;
    char text[128];
    gb_buffer modeline = gb_buffer_on(text, sizeof text);
    gb_rgb_append_modeline(chip, &modeline);
    gb_append(json, "{\"frames\": %" PRIu64 ", \"width\": %d, \"height\": %d, \"modeline\": ",
              chip->panel.glass.complete, size_by(chip, T_HD), size_by(chip, T_VD));
    gb_append(json, modeline.used ? "\"%s\"}" : "null%s}", text);
}

static void display_text(gb_model *model, gb_buffer *text)
{
    const rgb_panel *chip = (rgb_panel *)model;
    char numbers[128];
    gb_buffer modeline = gb_buffer_on(numbers, sizeof numbers);
    gb_rgb_append_modeline(chip, &modeline);
    if (modeline.used)
        gb_append(text, "Modeline \"%dx%d\" %s\n", size_by(chip, T_HD), size_by(chip, T_VD),
                  numbers);
}

static void render(gb_model *model, gb_canvas *canvas)
{
    const rgb_panel *chip = (rgb_panel *)model;
    uint64_t so_far = chip->panel.raster.de_rows;
    int columns = size_by(chip, T_HD), rows = size_by(chip, T_VD);
    rows = rows ? rows : (int)(so_far < MOST_ROWS ? so_far : MOST_ROWS);
    gb_panel_render(&chip->panel, canvas, columns ? columns : 1, rows ? rows : 1);
}

const gb_behaviour gb_rgb_panel_behaviour = {
    .traits = {.family = "rgb_panel", .takes_clocks = true, .either = {DE, SYNCS}},
    .size = sizeof(rgb_panel),
    .traffic = CONTROLS,
    .max_pixels = (size_t)MOST_COLUMNS * MOST_ROWS,
    .configure = configure,
    .power_on = power_on,
    .take_clocks = gb_panel_take_clocks,
    .step = gb_panel_step,
    .outputs = outputs,
    .resume = resume,
    .deadlines = deadlines,
    .finish = finish,
    .state = state,
    .display_text = display_text,
    .render = render,
};
