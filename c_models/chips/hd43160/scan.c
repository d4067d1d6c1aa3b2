#include "chips/hd43160/scan.h"

enum { HALVES_PER_SLOT = 2 * DOTS }; /* a slot shifts one row of one character */

typedef struct {
    unsigned column, scan_row, font_row, index;
    bool used;
} place;

static place place_of(const lcd_straps *straps, uint64_t slot)
{
    unsigned per_row = MAX_CHARS / straps->lines;
    unsigned column = per_row - 1 - (unsigned)(slot % per_row);
    unsigned scan_row = (unsigned)(slot / per_row % (straps->rows * straps->lines));
    return (place){column, scan_row, scan_row % straps->rows,
                   scan_row / straps->rows * straps->columns + column, column < straps->columns};
}

static void fetch(controller *c, uint64_t slot)
{
    place at = place_of(&c->straps, slot);
    c->scan.fetched_code = at.used ? c->text.codes[at.index] : SPACE;
    c->scan.fetched_cursor =
        c->text.cursor_on && c->text.cursor == at.index && at.font_row == c->straps.rows - 1;
}

static uint8_t external_dots(gb_model *model)
{
    unsigned dots = 0;
    gb_check_known(model, model->unknown, O);
    for (int i = 0; i < DOTS; i++)
        dots = dots << 1 | (unsigned)(model->levels >> (O_SHIFT + i) & 1);
    return (uint8_t)dots;
}

static uint8_t pattern_for(controller *c, uint64_t slot)
{
    const lcd_straps *straps = &c->straps;
    place at = place_of(straps, slot);
    if (!at.used)
        return 0;
    uint8_t dots = straps->external_rom ? external_dots(&c->model)
                                        : gb_hd43160_font_dots(&c->font, c->scan.fetched_code,
                                                               at.font_row, straps->tall);
    return c->scan.fetched_cursor ? dots | straps->cursor_shape : dots;
}

static void set_pin(lcd_scan *scan, int pin, uint64_t value)
{
    scan->pins[pin - GB_HD43160_CL1].value = value;
}

static void show(controller *c)
{
    lcd_scan *scan = &c->scan;
    uint64_t slot = scan->half_periods / HALVES_PER_SLOT;
    unsigned half = (unsigned)(scan->half_periods % HALVES_PER_SLOT);
    place at = place_of(&c->straps, slot);
    set_pin(scan, GB_HD43160_CL1, at.column == 0 && half == HALVES_PER_SLOT - 1);
    set_pin(scan, GB_HD43160_CL2, half % 2 == 0);
    set_pin(scan, GB_HD43160_D, scan->pattern >> half / 2 & 1);
    set_pin(scan, GB_HD43160_FLM, at.scan_row == 0);
    set_pin(scan, GB_HD43160_M, at.column >= MAX_CHARS / c->straps.lines / 2);
    set_pin(scan, GB_HD43160_X, scan->fetched_code);
    set_pin(scan, GB_HD43160_Y, place_of(&c->straps, slot + 1).font_row);
    set_pin(scan, GB_HD43160_PHI_A, half / 2 == 1);
    scan->next_edge = c->powered_at + gb_tick_time(scan->half_periods + 1, 2 * c->straps.osc_hz);
}

void gb_hd43160_scan_reset(controller *c)
{
    c->scan = (lcd_scan){0};
    fetch(c, 1);
    show(c);
}

/* The inputs have not changed since the last call, so only the last two slots leave a trace. */
void gb_hd43160_scan_advance(gb_model *model)
{
    controller *c = (controller *)model;
    lcd_scan *scan = &c->scan;
    if (model->now < scan->next_edge)
        return;
    uint64_t last_slot = scan->half_periods / HALVES_PER_SLOT;
    scan->half_periods = gb_ticks(model->now - c->powered_at, 2 * c->straps.osc_hz);
    uint64_t slot = scan->half_periods / HALVES_PER_SLOT;
    if (slot > last_slot + 1)
        fetch(c, slot);
    if (slot > last_slot) {
        scan->pattern = pattern_for(c, slot);
        fetch(c, slot + 1);
    }
    show(c);
}
