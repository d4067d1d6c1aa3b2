#include "chips/hd43160/commands.h"

#include <string.h>

enum { CLEAR = 0x01, RETURN = 0x02, CURSOR_ON = 0x04, CURSOR_OFF = 0x05 };
enum { POSITION = 0x80, LOWER_LINE = 0x40 };

/* In oscillator clocks. An operation ends on a multiple of BEAT, so it may take one beat more. */
enum { BEAT = 10, SHORT_OPERATION = 10, CLEAR_OPERATION = 400 };
enum { TABLE_HZ = 200000 }; /* the rate for which the datasheet lists the times */

static uint64_t least_clocks(const lcd_busy *busy)
{
    return busy->clear ? CLEAR_OPERATION : SHORT_OPERATION;
}

static gb_time longest_at(const lcd_busy *busy, uint64_t hz)
{
    return gb_tick_time(least_clocks(busy) + BEAT, hz);
}

static void schedule_end(controller *c)
{
    uint64_t hz = c->straps.osc_hz;
    gb_time elapsed = c->busy.began - c->powered_at;
    uint64_t beat = gb_ticks(elapsed, hz) / BEAT * BEAT;
    /* Both ends of `elapsed` were rounded, so a picosecond late is still on the beat. */
    if (elapsed > gb_tick_time(beat, hz) + 1)
        beat += BEAT;
    c->busy.ends = c->powered_at + gb_tick_time(beat + least_clocks(&c->busy), hz);
}

/* A host that follows the datasheet's table is not failed for an oscillator that we guessed. */
static gb_time needed_wait(const controller *c)
{
    const lcd_straps *straps = &c->straps;
    bool by_table = !straps->osc_given && straps->osc_hz < TABLE_HZ;
    return longest_at(&c->busy, by_table ? TABLE_HZ : straps->osc_hz);
}

static bool judge_wait(controller *c)
{
    gb_model *model = &c->model;
    const lcd_busy *busy = &c->busy;
    gb_time waited = model->now - busy->began;
    gb_time needed = busy->shown_ready ? 0 : needed_wait(c);
    gb_check_at_least(model, BUSY, waited, needed);
    if (waited >= needed)
        gb_check_at_least(model, SLOW_OSCILLATOR, waited,
                          busy->shown_ready ? 0 : longest_at(busy, c->straps.slowest_hz));
    return waited >= needed || needed - waited < model->resolution;
}

bool gb_hd43160_begin_write(controller *c)
{
    if (c->busy.began != GB_NEVER && !judge_wait(c) && c->model.now < c->busy.ends)
        return false;
    c->busy = (lcd_busy){.began = c->model.now};
    schedule_end(c);
    return true;
}

/* A recorded chip has an oscillator of its own, so its answer counts instead of the model's,
 * unless no oscillator could have been ready so soon. */
void gb_hd43160_end_read(controller *c, const gb_step *step)
{
    gb_model *model = &c->model;
    lcd_busy *busy = &c->busy;
    bool ready = model->now >= busy->ends;
    if ((step->floating_before | step->unknown_before) & DB7) {
        c->seen.unrecorded_answer = true;
    } else if (step->before & DB7) {
        ready = false;
    } else if (!ready) {
        gb_time soonest = gb_tick_time(least_clocks(busy), c->straps.fastest_hz);
        ready = model->now - busy->began + model->resolution >= soonest;
        c->seen.early_answer |= !ready;
    }
    busy->shown_ready |= ready;
    gb_announce(model, "READ %s", ready ? "ready" : "busy");
}

static void clear(lcd_text *text, bool cursor_on)
{
    *text = (lcd_text){.cursor_on = cursor_on, .cleared_last = true};
    memset(text->codes, SPACE, sizeof text->codes);
}

void gb_hd43160_commands_reset(controller *c)
{
    c->busy = (lcd_busy){.began = GB_NEVER};
    clear(&c->text, false);
}

void gb_hd43160_write_character(controller *c, uint8_t code)
{
    lcd_text *text = &c->text;
    bool defined = c->font.glyphs[code].defined;
    gb_announce(&c->model, "CHARACTER 0x%02X '%s' at %u", code, gb_hd43160_font_text(code).text,
                text->cursor);
    if (!c->straps.external_rom)
        gb_expect(&c->model, UNDEFINED_CHARACTER, defined,
                  "The ROM has no character 0x%02X; it is shown as a blank", code);
    text->codes[text->cursor] = code;
    text->cursor = (text->cursor + 1) % c->straps.chars;
    text->cleared_last = false;
    c->seen.character = true;
    c->seen.ink |= code != SPACE;
}

static void set_position(controller *c, uint8_t code)
{
    const lcd_straps *straps = &c->straps;
    bool lower = straps->lines == 2 && code & LOWER_LINE;
    unsigned column = code - (unsigned)POSITION - (lower ? LOWER_LINE : 0);
    gb_announce(&c->model, "POSITION %u%s", column, lower ? " of the lower line" : "");
    if (gb_expect(&c->model, POSITION_RANGE, column < straps->columns,
                  "Instruction 0x%02X sets position %u, but a line ends at %u; it is ignored", code,
                  column, straps->columns - 1))
        c->text.cursor = column + (lower ? straps->columns : 0);
}

void gb_hd43160_write_instruction(controller *c, uint8_t code)
{
    gb_model *model = &c->model;
    bool known = true;
    if (code & POSITION) {
        set_position(c, code);
    } else if (code == CLEAR) {
        gb_announce(model, "CLEAR");
        clear(&c->text, c->text.cursor_on);
        c->busy.clear = c->seen.clear = true;
        schedule_end(c);
    } else if (code == RETURN) {
        gb_announce(model, "RETURN");
        c->text.cursor = 0;
    } else if (code == CURSOR_ON || code == CURSOR_OFF) {
        gb_announce(model, "CURSOR %s", code == CURSOR_ON ? "ON" : "OFF");
        c->text.cursor_on = code == CURSOR_ON;
    } else {
        gb_announce(model, "UNKNOWN instruction 0x%02X", code);
        known = false;
    }
    gb_expect(model, UNKNOWN_INSTRUCTION, known,
              "The chip has no instruction 0x%02X; it is ignored", code);
}
