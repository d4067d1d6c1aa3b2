/* The HD43160AH model's state. */
#ifndef GB_HD43160_STATE_H
#define GB_HD43160_STATE_H

#include "chips/hd43160/font.h"
#include "core/rules.h"
#include "glassbench/hd43160.h"

/* Bits of the input word. Up to DB, a pin's number is its shift. */
enum { E = 1 << GB_HD43160_E, RS0 = 1 << GB_HD43160_RS0, RW = 1 << GB_HD43160_RW };
enum { CS = 0xF << GB_HD43160_CS0, DB = 0xFF << GB_HD43160_DB, DB7 = 0x80 << GB_HD43160_DB };
enum { DB0_TO_6 = DB & ~DB7 };
enum { O_SHIFT = GB_HD43160_DB + 8, O = 0x1F << O_SHIFT };

enum { T_CYC = GB_FIRST_RULE, PW_EH, PW_EL, T_AS, T_DDW, T_H, BUSY, SLOW_OSCILLATOR };
enum {
    POSITION_RANGE = SLOW_OSCILLATOR + 1,
    UNKNOWN_INSTRUCTION,
    UNDEFINED_CHARACTER,
    SHARED_RULES
};
enum { CONTENTION = SHARED_RULES + GB_SHARED_RULE_COUNT, STUCK_PIN, NEVER_WRITTEN };

enum { MAX_CHARS = 80, DOTS = GB_HD43160_FONT_WIDTH, SPACE = 0x20 };

#define T_DDR GB_NS(300) /* from the start of a read until DB7 is valid */
#define LONGEST_E GB_US(25)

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
    bool whole;        /* false if the RAM may hold what the run has not seen */
    bool cleared_last; /* no character has come since the last clear */
} lcd_text;

/* The last write that the chip took. */
typedef struct {
    gb_time began, ends;
    gb_time shown_busy; /* the last read, if its recorded DB7 was high */
    bool clear, shown_ready;
} lcd_busy;

typedef struct {
    gb_time rose, fell, rose_before;
    gb_time high_from_start; /* when E was found high, with no rise seen */
    gb_time select_changed, rs0_changed, data_changed, deselected; /* R/W counts as a select */
    uint64_t held;                                                 /* pins that must outlast E */
    bool ours, write_open; /* ours: this pulse selects the chip */
} lcd_bus;

typedef struct {
    gb_time began;
    bool suspected, proven; /* a second driver, in this read */
    bool db7_released;      /* DB7 has floated since the other seven last changed */
    uint64_t byte;          /* that DB0 to DB6 carried in an earlier read */
    uint64_t bytes;         /* how many such there have been since R/W was last low */
} lcd_read;

/* Bytes that are put before the chip while E rests. */
typedef struct {
    gb_time last;
    uint64_t count, most_before;
} lcd_offers;

typedef struct {
    uint64_t half_periods;
    gb_time next_edge;
    uint8_t fetched_code, pattern;
    bool fetched_cursor;
    gb_level pins[GB_HD43160_PHI_A - GB_HD43160_CL1 + 1];
} lcd_scan;

/* What the whole run has shown, across power cycles. */
typedef struct {
    uint64_t known_pins, high_selects; /* the selects that were high as E rose */
    bool pulse, clear, instruction, character_sent, character; /* the last: and taken */
    bool cut_pulse, unrecorded_answer, early_answer;
} lcd_seen;

typedef struct {
    gb_model model;
    lcd_straps straps;
    gb_time powered_at;
    lcd_text text;
    lcd_busy busy;
    lcd_bus bus;
    lcd_read read;
    lcd_offers offers;
    lcd_scan scan;
    lcd_seen seen;
    gb_hd43160_font font;
} controller;

static inline bool lcd_selected(uint64_t levels, uint64_t unknown)
{
    return (levels & ~unknown & CS) == CS;
}

#endif
