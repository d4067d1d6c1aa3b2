/* The controller as the core sees it: straps, power, outputs, state and the end of a run. */
#include "chips/hd43160/state.h"

#include <math.h>
#include <string.h>

static bool configure(gb_model *model, gb_error *error)
{
    static const unsigned sizes[] = {4, 8, 16, 24, 32, 40, 64, 80};
    static const struct {
        uint64_t slowest, typical, fastest;
    } rates[] = {{130000, 192000, 250000}, {200000, 288000, 375000}};

    controller *c = (controller *)model;
    lcd_straps *straps = &c->straps;
    const double *options = model->options;
    straps->chars = sizes[(int)options[CHARS]];
    straps->lines = 1 + (unsigned)options[LINES];
    straps->columns = straps->chars / straps->lines;
    straps->tall = options[FONT] == 1;
    straps->rows = straps->tall ? GB_HD43160_FONT_TALL_ROWS : GB_HD43160_FONT_ROWS;
    straps->cursor_shape = options[CURSOR_DOTS] == 0 ? 0x1F : 0x04;
    straps->external_rom = options[ROM] == 1;
    straps->osc_given = !isnan(options[OSC_HZ]);
    straps->osc_hz = straps->osc_given ? (uint64_t)options[OSC_HZ] : rates[straps->tall].typical;
    straps->slowest_hz = rates[straps->tall].slowest;
    straps->fastest_hz = straps->osc_given ? straps->osc_hz : rates[straps->tall].fastest;
    return gb_hd43160_font_builtin(&c->font, error);
}

static void power_on(gb_model *model, gb_time off_for)
{
    controller *c = (controller *)model;
    (void)off_for;
    c->powered_at = model->now;
    c->busy = (lcd_busy){.began = GB_NEVER};
    gb_hd43160_text_reset(c);
    gb_hd43160_bus_reset(c);
    gb_hd43160_scan_reset(c);
}

static void outputs(gb_model *model, gb_level *by_pin)
{
    const controller *c = (controller *)model;
    bool read =
        (model->levels & (E | RW)) == (E | RW) && lcd_selected(model->levels, model->unknown);
    by_pin[GB_HD43160_DB] =
        (gb_level){read && model->now < c->busy.ends ? 0x80 : 0, read ? 0x7F : 0xFF};
    memcpy(&by_pin[GB_HD43160_CL1], c->scan.pins, sizeof c->scan.pins);
}

/* Busy ends on an edge of the oscillator too. */
static gb_time next_change(gb_model *model)
{
    return ((const controller *)model)->scan.next_edge;
}

static void judge_blank(controller *c)
{
    bool lit = false;
    for (unsigned i = 0; i < c->straps.chars; i++)
        lit |= gb_hd43160_has_ink(c, c->text.codes[i]);
    const char *why = "it holds only spaces and codes that have no dots";
    if (!gb_powered(&c->model))
        why = "the power is off";
    else if (c->text.cleared_last)
        why = "no character came after the last clear or power-on";
    gb_expect(&c->model, GB_BLANK, lit && gb_powered(&c->model),
              "The glass ends with no text, because %s", why);
}

static void finish(gb_model *model)
{
    controller *c = (controller *)model;
    const lcd_seen *seen = &c->seen;
    gb_hd43160_bus_finish(c);
    if (seen->ink)
        judge_blank(c);
    if (!model->active)
        return;
    if (!seen->character)
        gb_note(model, "No character was written. If one was meant, look for R/W left high or RS0 "
                       "left low.");
    else if (!seen->clear)
        gb_note(model, "No clear was seen, so the display is taken to start empty, with the cursor "
                       "on its first character.");
    if (seen->unrecorded_answer)
        gb_note(model, "DB7 was not driven in a read, so the model's own busy flag was used.");
    if (seen->early_answer)
        gb_note(model, "DB7 was low in a read sooner than the chip can be ready, which was not "
                       "believed. Does the host still drive it?");
    if (c->straps.external_rom)
        gb_note(model, "The picture shows the model's font in place of the external ROM's.");
}

static void append_line(const controller *c, unsigned line, gb_buffer *text)
{
    const uint8_t *codes = &c->text.codes[line * c->straps.columns];
    for (unsigned i = 0; i < c->straps.columns; i++)
        gb_append(text, "%s", gb_hd43160_font_text(codes[i]).text);
}

static void display_text(gb_model *model, gb_buffer *text)
{
    const controller *c = (controller *)model;
    for (unsigned line = 0; gb_powered(model) && line < c->straps.lines; line++) {
        append_line(c, line, text);
        gb_append(text, "\n");
    }
}

static void state(gb_model *model, gb_buffer *json)
{
    const controller *c = (controller *)model;
    gb_append(json, "{\"codes\": [");
    for (unsigned i = 0; i < c->straps.chars; i++)
        gb_append(json, "%s%d", i ? ", " : "", c->text.codes[i]);
    gb_append(json, "], \"text\": [");
    for (unsigned line = 0; line < c->straps.lines; line++) {
        char utf8[3 * MAX_CHARS + 1];
        gb_buffer text = gb_buffer_on(utf8, sizeof utf8);
        append_line(c, line, &text);
        gb_append(json, "%s", line ? ", " : "");
        gb_append_json_string(json, utf8);
    }
    gb_append(json, "], \"cursor\": %u, \"cursor_on\": %s}", c->text.cursor,
              gb_json_flag(c->text.cursor_on));
}

const gb_behaviour gb_hd43160_behaviour = {
    .traits = {.family = "hd43160", .drives_pins = true, .font = &gb_hd43160_font_kind},
    .size = sizeof(controller),
    .max_pixels = MAX_PIXELS,
    .configure = configure,
    .power_on = power_on,
    .advance = gb_hd43160_scan_advance,
    .step = gb_hd43160_bus_step,
    .outputs = outputs,
    .next_change = next_change,
    .finish = finish,
    .state = state,
    .display_text = display_text,
    .render = gb_hd43160_render,
};

int gb_hd43160_code(gb_model *model, int index)
{
    const controller *c = gb_model_as(model, "hd43160");
    return c && (unsigned)index < c->straps.chars ? c->text.codes[index] : -1;
}

int gb_hd43160_cursor(gb_model *model)
{
    const controller *c = gb_model_as(model, "hd43160");
    return c ? (int)c->text.cursor : -1;
}

int gb_hd43160_dots(gb_model *model, int index, int row)
{
    const controller *c = gb_model_as(model, "hd43160");
    if (!c || (unsigned)index >= c->straps.chars || (unsigned)row >= c->straps.rows)
        return -1;
    return gb_hd43160_glass_dots(c, (unsigned)index, (unsigned)row);
}
