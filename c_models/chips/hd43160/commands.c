#include "chips/hd43160/commands.h"
#include "chips/hd43160/busy.h"

#include <string.h>

enum { CLEAR = 0x01, RETURN = 0x02, CURSOR_ON = 0x04, CURSOR_OFF = 0x05 };
enum { POSITION = 0x80, LOWER_LINE = 0x40 };

static void clear(lcd_text *text, bool cursor_on)
{
    *text = (lcd_text){.cursor_on = cursor_on, .whole = true, .cleared_last = true};
    memset(text->codes, SPACE, sizeof text->codes);
}

void gb_hd43160_text_reset(controller *c)
{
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
    c->seen.character = c->model.accepted = true;
}

static bool set_position(controller *c, uint8_t code)
{
    const lcd_straps *straps = &c->straps;
    bool lower = straps->lines == 2 && code & LOWER_LINE;
    unsigned column = code - (unsigned)POSITION - (lower ? LOWER_LINE : 0);
    gb_announce(&c->model, "POSITION %u%s", column, lower ? " of the lower line" : "");
    if (!gb_expect(&c->model, POSITION_RANGE, column < straps->columns,
                   "Instruction 0x%02X sets position %u, but a line ends at %u; it is ignored",
                   code, column, straps->columns - 1))
        return false;
    c->text.cursor = column + (lower ? straps->columns : 0);
    return true;
}

void gb_hd43160_write_instruction(controller *c, uint8_t code)
{
    gb_model *model = &c->model;
    bool known = true, in_range = true;
    if (code & POSITION) {
        in_range = set_position(c, code);
    } else if (code == CLEAR) {
        gb_announce(model, "CLEAR");
        clear(&c->text, c->text.cursor_on);
        gb_hd43160_begin_clear(c);
        c->seen.clear = true;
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
    c->seen.instruction = true;
    model->accepted |= known && in_range;
    gb_expect(model, UNKNOWN_INSTRUCTION, known,
              "The chip has no instruction 0x%02X; it is ignored", code);
}
