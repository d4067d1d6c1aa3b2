/* The HD43160AH model's parts. */
#ifndef GB_HD43160_CONTROLLER_H
#define GB_HD43160_CONTROLLER_H

#include "chips/hd43160/font.h"
#include "core/rules.h"
#include "glassbench/hd43160.h"

/* Bits of the input word. */
enum {
    E = 1 << 1,
    RS0 = 1 << 2,
    RW = 1 << 3,
    CS = 0xF << 4,
    DB_SHIFT = 8,
    DB = 0xFF << DB_SHIFT,
    DB7 = 0x80 << DB_SHIFT,
    O_SHIFT = 16,
    O = 0x1F << O_SHIFT
};

enum { CHARS, LINES, FONT, CURSOR_DOTS, ROM, OSC_HZ };

enum {
    T_CYC = GB_FIRST_RULE,
    PW_EH,
    PW_EL,
    T_AS,
    T_DDW,
    T_H,
    BUSY,
    SLOW_OSCILLATOR,
    POSITION_RANGE,
    UNKNOWN_INSTRUCTION,
    UNDEFINED_CHARACTER
};

enum { MAX_CHARS = 80, DOTS = GB_HD43160_FONT_WIDTH, SPACE = 0x20, CLEAR = 0x01 };
enum { MAX_PIXELS = 1500 * 250 };

typedef struct {
    unsigned chars, lines, columns, rows;
    bool tall, external_rom, osc_given;
    uint8_t cursor_shape;
    uint64_t osc_hz, slowest_hz, fastest_hz;
} lcd_straps;

typedef struct {
    uint8_t codes[MAX_CHARS];
    unsigned cursor;
    bool cursor_on;
    bool cleared_last; /* no character has come since the last clear */
} lcd_text;

/* The last write that the chip took. */
typedef struct {
    gb_time began, ends;
    bool clear, shown_ready;
} lcd_busy;

typedef struct {
    gb_time rose, fell, rose_before;
    gb_time select_changed, rs0_changed, data_changed, deselected; /* R/W counts as a select */
    uint64_t held;                                                 /* pins that must outlast E */
    bool ours;                                                     /* this pulse selects the chip */
    bool write_open, width_judged;
} lcd_bus;

typedef struct {
    uint64_t half_periods;
    gb_time next_edge;
    uint8_t fetched_code, pattern;
    bool fetched_cursor;
    gb_level pins[GB_HD43160_PHI_A - GB_HD43160_CL1 + 1];
} lcd_scan;

/* What the whole run has shown, across power cycles. */
typedef struct {
    uint64_t known_pins;
    bool clear, character, ink, cut_pulse, unrecorded_answer, early_answer;
} lcd_seen;

typedef struct {
    gb_model model;
    lcd_straps straps;
    gb_time powered_at;
    lcd_text text;
    lcd_busy busy;
    lcd_bus bus;
    lcd_scan scan;
    lcd_seen seen;
    gb_hd43160_font font;
} controller;

extern const gb_font_kind gb_hd43160_font_kind;
extern const gb_behaviour gb_hd43160_behaviour;

static inline bool lcd_selected(uint64_t levels, uint64_t unknown)
{
    return (levels & ~unknown & CS) == CS;
}

void gb_hd43160_bus_reset(controller *c);
void gb_hd43160_bus_step(gb_model *model, const gb_step *step);
void gb_hd43160_bus_finish(controller *c);

/* Judges the wait before a write that starts now, and says whether the chip takes it. */
bool gb_hd43160_begin_write(controller *c);
void gb_hd43160_begin_clear(controller *c);
void gb_hd43160_end_read(controller *c, const gb_step *step);

void gb_hd43160_text_reset(controller *c);
void gb_hd43160_write_character(controller *c, uint8_t code);
void gb_hd43160_write_instruction(controller *c, uint8_t code);

void gb_hd43160_scan_reset(controller *c);
void gb_hd43160_scan_advance(gb_model *model);

uint8_t gb_hd43160_glass_dots(const controller *c, unsigned index, unsigned row);
bool gb_hd43160_has_ink(const controller *c, uint8_t code);
void gb_hd43160_render(gb_model *model, gb_canvas *canvas);

#endif
