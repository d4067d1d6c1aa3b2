/* The state of the four chips' models. */
#ifndef GB_MAX723X_STATE_H
#define GB_MAX723X_STATE_H

#include "chips/max723x/font.h"
#include "core/rules.h"
#include "glassbench/max723x.h"

/* Bits of the input word, which leaves out the two outputs that come before the inputs. */
#define SHIFT(pin) ((pin)-GB_MAX723X_SEG)
enum { SHUTDOWN_SHIFT = SHIFT(GB_MAX723X_SHUTDOWN), SHUTDOWN = 1 << SHUTDOWN_SHIFT };
enum { CS1_N = 1 << SHIFT(GB_MAX7233_CS1_N), CS2_N = 1 << SHIFT(GB_MAX7233_CS2_N) };
enum { ADDRESS_SHIFT = SHIFT(GB_MAX7233_A), DATA_SHIFT = ADDRESS_SHIFT + 3 };
enum { CLK = 1 << SHIFT(GB_MAX7232_CLK), DIN = 1 << SHIFT(GB_MAX7232_DIN) };
enum { WRITE_N = 1 << SHIFT(GB_MAX7232_WRITE_N), ACCEPTED_N = 1 << SHIFT(GB_MAX7232_ACCEPTED_N) };

enum { VARIANT, FRAME_HZ, SWAP_ANNUNCIATORS, FIRST_DIGIT };
enum { VARIANT_A, VARIANT_B, VARIANT_C };

enum { T_DS = GB_FIRST_RULE, T_CS, T_ICS };
enum { PARALLEL_LOST_DATA = T_ICS + 1 + GB_SHARED_RULE_COUNT, SELECT_FLOATS };
enum { T_CL = T_DS + 1, T_CLK, T_WP, T_CWS, T_WLL, NO_SUCH_DIGIT, WORD_DROPPED, RESPONSE };
enum { SERIAL_LOST_DATA = RESPONSE + 1 + GB_SHARED_RULE_COUNT, STUCK_PIN, CONTENTION };

enum { COMS = 3, MAX_DIGITS = 10, DATA_BITS = 6 };

typedef struct {
    unsigned digits;
    unsigned lines; /* of each digit */
    bool numeric, serial;
    unsigned word_bits, fewest_bits; /* serial */
} max723x_part;

typedef struct {
    bool written;
    unsigned code, annunciators;
    uint32_t segments; /* bit 3 * line + com */
} max723x_digit;

typedef struct {
    gb_time selected, deselected, bus_changed;
    gb_time unsure_from; /* since when a select has been X or Z */
    bool floated;        /* and it was Z in that time */
    bool word_waits;     /* the bus has changed since the last write */
    uint64_t settled;    /* the last word that was set up for long enough to be written */
    uint64_t flips[3];   /* the pins that have changed once, twice and three times among those */
} max723x_parallel;

typedef struct {
    uint64_t clocks; /* since WRITE rose */
    unsigned shifter, unknown_bits;
    uint64_t unclocked_words; /* WRITEs in a row that came after data, but no clock */
    bool din_moved, answer_seen;
    bool in_step;           /* false while earlier clocks may have gone unseen */
    gb_time began, lead_in; /* the start of the run, and the silence before its first word */
    gb_time clk_rose, clk_fell, din_changed, write_fell, write_rose, last_step;
    gb_time answer_due; /* when DATA ACCEPTED has settled; GB_NEVER once it is found wrong */
} max723x_serial;

typedef struct {
    gb_model model;
    const max723x_part *part;
    gb_max723x_font font;
    bool fragment_seen;
    gb_time longest_pause; /* between two strobes' edges, inside any one word */

    max723x_digit digits[MAX_DIGITS];
    uint64_t lit[COMS]; /* bit 2n: line n's segment on this COM is lit */
    gb_time scan_start;
    max723x_parallel parallel;
    max723x_serial serial;
} max723x;

#endif
