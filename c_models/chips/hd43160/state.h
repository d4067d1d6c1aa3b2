/* The HD43160AH model's state. */
#ifndef GB_HD43160_STATE_H
#define GB_HD43160_STATE_H

#include "chips/hd43160/font.h"
#include "core/rules.h"
#include "glassbench/hd43160.h"

/* Bits of the input word. Up to DB, a pin's number is its shift. */
enum { E = 1 << GB_HD43160_E, RS0 = 1 << GB_HD43160_RS0, RW = 1 << GB_HD43160_RW };
enum { CS = 0xF << GB_HD43160_CS0, DB = 0xFF << GB_HD43160_DB, DB7 = 0x80 << GB_HD43160_DB };
enum { O_SHIFT = GB_HD43160_DB + 8, O = 0x1F << O_SHIFT };

enum { T_CYC = GB_FIRST_RULE, PW_EH, PW_EL, T_AS, T_DDW, T_H, BUSY, SLOW_OSCILLATOR };
enum { POSITION_RANGE = SLOW_OSCILLATOR + 1, UNKNOWN_INSTRUCTION, UNDEFINED_CHARACTER };

enum { MAX_CHARS = 80, DOTS = GB_HD43160_FONT_WIDTH, SPACE = 0x20 };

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
    bool ours, write_open, width_judged; /* ours: this pulse selects the chip */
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

#endif
