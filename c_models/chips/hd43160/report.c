#include "chips/hd43160/report.h"

#include <inttypes.h>

/* A host sets up one byte between two pulses, and may then park the bus. */
enum { USUAL_OFFERS = 2 };

/* An external ROM may have dots for any code. */
static bool has_ink(const controller *c, uint8_t code)
{
    bool ink = c->straps.external_rom && code != SPACE;
    for (unsigned row = 0; row < c->straps.rows; row++)
        ink |= gb_hd43160_font_dots(&c->font, code, row, c->straps.tall) != 0;
    return ink;
}

static void judge_blank(controller *c)
{
    bool lit = !c->text.whole;
    for (unsigned i = 0; i < c->straps.chars; i++)
        lit |= has_ink(c, c->text.codes[i]);
    const char *why = "it holds only spaces and codes that have no dots";
    if (!gb_powered(&c->model))
        why = "the power is off";
    else if (c->text.cleared_last)
        why = "no character came after the last clear or power-on";
    gb_expect(&c->model, GB_BLANK, lit && gb_powered(&c->model),
              "The glass ends with no text, because %s", why);
}

/* On a shared bus, bytes for other chips pass by between the pulses too. */
static void judge_stuck_pins(controller *c)
{
    gb_model *model = &c->model;
    const lcd_offers *offers = &c->offers;
    if (!gb_expect(model, STUCK_PIN, c->read.bytes < 2,
                   "R/W stays high while %" PRIu64 " bytes are strobed, so none is written",
                   c->read.bytes))
        gb_advise(model, "R/W stays high while the host strobes its bytes. Lower it to write: the "
                         "pin has a pull-up, so it is also high when it is open.");
    gb_expect(model, STUCK_PIN, offers->count <= USUAL_OFFERS || offers->most_before > USUAL_OFFERS,
              "E stays still while the last %" PRIu64 " bytes are put on DB, so none is written",
              offers->count);
}

static void advise_on_wiring(controller *c)
{
    gb_model *model = &c->model;
    const gb_result *low = gb_result_of(model, PW_EL);
    uint64_t never_high = CS & ~c->seen.high_selects;
    if (c->seen.pulse && !model->active)
        gb_advise(model,
                  "E pulses, but never while %s is high. The chip is selected only while CS0 to "
                  "CS3 are all high.",
                  never_high ? gb_input_name(model->chip, never_high) : "every select");
    if (model->levels & E && low->checks && low->max <= (int64_t)LONGEST_E &&
        gb_result_of(model, PW_EH)->max > (int64_t)LONGEST_E)
        gb_advise(model, "E rests high and pulses low, so it looks inverted. It is active high.");
}

static void note_the_unseen(controller *c)
{
    gb_model *model = &c->model;
    const lcd_seen *seen = &c->seen;
    if (!seen->character_sent)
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

void gb_hd43160_finish(gb_model *model)
{
    controller *c = (controller *)model;
    advise_on_wiring(c);
    if (c->seen.cut_pulse)
        gb_note(model, "E was high from the start, so that cycle was not taken.");
    if (c->bus.ours && gb_powered(model))
        gb_note(model, "The run ends with E high, so the last cycle was not taken.");
    if (c->seen.character)
        judge_blank(c);
    if (!model->active)
        return;
    judge_stuck_pins(c);
    if (c->seen.character || c->text.whole)
        gb_expect(model, NEVER_WRITTEN, c->seen.character, "%s",
                  c->seen.character_sent ? "Every character is lost"
                  : c->seen.instruction  ? "The chip gets instructions, but no character"
                                         : "The chip is strobed, but gets no character");
    note_the_unseen(c);
}

static void append_line(const controller *c, unsigned line, gb_buffer *text)
{
    const uint8_t *codes = &c->text.codes[line * c->straps.columns];
    for (unsigned i = 0; i < c->straps.columns; i++)
        gb_append(text, "%s", gb_hd43160_font_text(codes[i]).text);
}

void gb_hd43160_display_text(gb_model *model, gb_buffer *text)
{
    const controller *c = (controller *)model;
    for (unsigned line = 0; gb_powered(model) && line < c->straps.lines; line++) {
        append_line(c, line, text);
        gb_append(text, "\n");
    }
}

void gb_hd43160_state(gb_model *model, gb_buffer *json)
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
