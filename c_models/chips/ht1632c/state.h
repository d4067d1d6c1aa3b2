/* What an HT1632C holds. Every part of the model builds on this. */
#ifndef GB_HT1632C_STATE_H
#define GB_HT1632C_STATE_H

#include "core/rules.h"
#include "glassbench/ht1632c.h"

/* An input's bit in the word is its pin number. */
enum { CS = 1 << GB_HT1632C_CS_N, WR = 1 << GB_HT1632C_WR_N, RD = 1 << GB_HT1632C_RD_N };
enum { DATA = 1 << GB_HT1632C_DATA, OSC = 1 << GB_HT1632C_OSC, SYNC = 1 << GB_HT1632C_SYNC };

/* The options, then the rules. Their numbers are public. */
enum { OSC_HZ, EXTERNAL_CLOCK };
enum { T_WR = GB_FIRST_RULE, T_RD, T_SU, T_H, T_SU1, T_H1, T_CS, INVALID_ID, PARTIAL_WORD };
enum { ADDRESS_WRAP = PARTIAL_WORD + 1, ADDRESS_RANGE, UNKNOWN_COMMAND, RESPONSE };

enum { MOST_NIBBLES = 96, FRAME_CLOCKS = 2624 };

typedef enum { RC_MASTER, EXTERNAL_MASTER, SLAVE } driver_mode;

typedef struct {
    driver_mode mode;
    bool sys_en, led_on, blink, p_mos;
    unsigned commons, pwm_code;
} driver_settings;

/* What the next WR rise belongs to. */
typedef enum { NO_TRANSFER, ID, COMMAND, ADDRESS, NIBBLE, IGNORED } driver_field;

typedef struct {
    driver_field field;
    unsigned id, word, bits, address;
    bool addressed, wrapped;
    unsigned bits_read, nibble_read;
    bool driving, level;
    bool comparable; /* the run wrote the bit that is being driven */
    unsigned read_from;
} driver_transfer;

typedef struct {
    gb_time cs_fell, cs_rose, wr_moved, rd_moved, clock_rose, data_moved, hold_from;
} driver_edges;

typedef struct {
    unsigned position, blink_count;
    bool clocked;         /* the OSC pin has risen since the chip left RC mode */
    gb_time timed_from;   /* the start of a clock that is worked out from osc_hz */
    uint64_t half_clocks; /* since then */
} driver_scan;

typedef struct {
    bool sys_command, com_option, write, lit_write, undecoded_clock, unchecked_read;
} driver_seen;

typedef struct {
    gb_model model;
    driver_settings settings;
    driver_transfer transfer;
    driver_edges edges;
    driver_scan scan;
    driver_seen seen;
    uint8_t ram[MOST_NIBBLES];
    bool written[MOST_NIBBLES];
} driver;

static inline unsigned driver_rows(const driver *d)
{
    return d->settings.commons == 8 ? 32 : 24;
}

static inline unsigned driver_nibbles(const driver *d)
{
    return driver_rows(d) * d->settings.commons / 4;
}

static inline bool driver_bit(const driver *d, unsigned row, unsigned common)
{
    return d->ram[(row * d->settings.commons + common) / 4] >> common % 4 & 1;
}

#endif
