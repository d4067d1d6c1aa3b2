/* The inside of the HT1632C model. */
#ifndef GB_HT1632C_DRIVER_H
#define GB_HT1632C_DRIVER_H

#include "core/rules.h"
#include "glassbench/ht1632c.h"

/* Bits of the input word */
enum { CS = 1 << 1, WR = 1 << 2, RD = 1 << 3, DATA = 1 << 4, OSC = 1 << 5, SYNC = 1 << 6 };

enum { OSC_HZ, EXTERNAL_CLOCK };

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
    RESPONSE
};

enum { MOST_NIBBLES = 96, FRAME_CLOCKS = 2624 };

/* The picture: an LED's pitch and the margin around the matrix, in pixels. */
enum {
    PITCH = 24,
    MARGIN = 16,
    MOST_PIXELS = (24 * PITCH + 2 * MARGIN) * (16 * PITCH + 2 * MARGIN)
};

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

extern const gb_behaviour gb_ht1632c_behaviour;

void gb_ht1632c_timing_reset(driver *d);
void gb_ht1632c_timing_step(driver *d, const gb_step *step);
void gb_ht1632c_serial_step(driver *d, const gb_step *step);
void gb_ht1632c_command(driver *d, unsigned code);

void gb_ht1632c_scan_advance(gb_model *model);
gb_time gb_ht1632c_next_change(gb_model *model);
void gb_ht1632c_scan_step(driver *d, const gb_step *step);
void gb_ht1632c_scan_retune(driver *d, const driver_settings *before);
void gb_ht1632c_scan_outputs(const driver *d, gb_level *by_pin);
unsigned gb_ht1632c_lit_clocks(const driver *d);

/* Why the scan shows nothing, whatever the RAM holds; NULL while it runs. */
const char *gb_ht1632c_dark_cause(const driver *d);

void gb_ht1632c_display_text(gb_model *model, gb_buffer *text);
void gb_ht1632c_render(gb_model *model, gb_canvas *canvas);

#endif
