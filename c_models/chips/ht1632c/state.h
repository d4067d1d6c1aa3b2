/* What an HT1632C holds. Every part of the model builds on this. */
#ifndef GB_HT1632C_STATE_H
#define GB_HT1632C_STATE_H

#include "core/rules.h"
#include "glassbench/ht1632c.h"

/* An input's bit in the word is its pin number. */
enum { CS = 1 << GB_HT1632C_CS_N, WR = 1 << GB_HT1632C_WR_N, RD = 1 << GB_HT1632C_RD_N };
enum { DATA = 1 << GB_HT1632C_DATA, OSC = 1 << GB_HT1632C_OSC, SYNC = 1 << GB_HT1632C_SYNC };

/* The options, then the rules. Their numbers are public. */
enum { OSC_HZ, EXTERNAL_CLOCK, SHARED_OPTIONS, COMMONS = SHARED_OPTIONS + GB_SHARED_OPTION_COUNT };

enum {
    T_WR = GB_FIRST_RULE,
    T_RD,
    T_SU,
    T_H,
    T_SU1,
    T_H1,
    T_CS,
    INVALID_ID,
    PARTIAL_WORD,
    ADDRESS_WRAP,
    ADDRESS_RANGE,
    UNKNOWN_COMMAND,
    RESPONSE,
    SHARED_RULES,
    CONTENTION = SHARED_RULES + GB_SHARED_RULE_COUNT,
    LOST_DATA,
    STRAY_READ,
    STUCK_PIN,
    NEVER_WRITTEN,
    RULE_COUNT
};

enum { COMMAND_ID = 4, WRITE_ID = 5, READ_ID = 6 };

/* Fewer rises of WR than an ID has may be a host that comes out of reset. */
enum { ID_BITS = 3 };
enum { MOST_NIBBLES = 96, FRAME_CLOCKS = 2624 };

typedef enum { RC_MASTER, EXTERNAL_MASTER, SLAVE } driver_mode;

typedef struct {
    driver_mode mode;
    bool sys_en, led_on, blink, p_mos;
    unsigned commons, pwm_code;
} driver_settings;

/* What the next WR rise belongs to. */
typedef enum { NO_TRANSFER, ID, COMMAND, ADDRESS, NIBBLE, READING, IGNORED } driver_field;

typedef struct {
    driver_field field;
    unsigned id, word, bits, address;
    bool wrapped;
    bool used;           /* more than an ID and an address has come */
    unsigned data_moves; /* since the last clock edge */
} driver_transfer;

/* The chip's side of DATA, within one transfer. */
typedef struct {
    unsigned bits, nibble, address;
    bool driving, level;
    gb_time valid_at;
    bool comparable; /* the run wrote the bit that is being driven */
    bool fought;     /* over this bit, and that has been reported */
    bool host_only;  /* DATA floated where a bit was due, so the run shows the host's drive alone */
    bool echo;       /* up to this step, DATA may have been the X of the output delay, given back */
    bool echoed, answered; /* as RD rose, it has been that; it has been a level */
    bool repeats;          /* under ID 101, a whole nibble was read and none written since */
    enum { NO_FALL, READ_FALL, STRAY_FALL } last_fall; /* of RD */
} driver_read;

typedef struct {
    gb_time cs_fell, cs_rose, wr_moved, rd_moved, clock_rose, data_moved, hold_from;
} driver_edges;

typedef struct {
    unsigned position, blink_count;
    uint64_t clocks;      /* since power-on */
    bool clocked;         /* the OSC pin has risen since the chip left RC mode */
    gb_time osc_rose;     /* or else when the chip began to watch the pin */
    gb_time osc_period;   /* between its last two rises */
    gb_time timed_from;   /* the start of a clock that is worked out from osc_hz */
    uint64_t half_clocks; /* since then */
} driver_scan;

/* OSC or SYNC. Each time is GB_NEVER if it does not apply. */
typedef struct {
    gb_time driven_from; /* by a master whose clock runs */
    gb_time moved, fought;
    bool was_high; /* since `driven_from` */
    bool was_low;  /* since it was first fought over */
} driver_wire;

typedef struct {
    driver_wire osc, sync;
    gb_time changed;    /* the mode, SYS EN or LED ON */
    uint64_t sync_fell; /* in system clocks; or else `changed` */
    unsigned foreign_clocks, odd_periods, short_frames, sync_lows; /* in a row */
} driver_cascade;

/* Evidence for the end of the run, since power-on. */
typedef struct {
    bool running; /* the start-up came before the run */
    bool sys_command, sys_dis, com_option, write, lit_write, unchecked_read, stray_read, cs_rose;
    unsigned mode_code;   /* of the last mode command; 0 if there was none */
    unsigned invalid_ids; /* a bit for each */
    uint64_t undecoded_bits, deselected_bits;
} driver_seen;

typedef struct {
    gb_model model;
    bool on_a_board; /* which knows its commons, and who else is on the bus */
    driver_settings settings;
    driver_transfer transfer;
    driver_read read;
    driver_edges edges;
    driver_scan scan;
    driver_cascade cascade;
    driver_seen seen;
    uint8_t ram[MOST_NIBBLES];
    bool written[MOST_NIBBLES];
    bool known[MOST_NIBBLES]; /* written since the last gap */
} driver;

/* gb_expect() or gb_suspect(), as the evidence goes. */
typedef bool rule_check(gb_model *model, int rule, bool met, const char *format, ...) GB_PRINTF(4);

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
