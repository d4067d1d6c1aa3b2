/* What the four chips' models share. */
#ifndef GB_MAX723X_DRIVER_H
#define GB_MAX723X_DRIVER_H

#include "chips/max723x/font.h"
#include "core/rules.h"
#include "glassbench/max723x.h"

/* Bits of the input word. */
enum { SHUTDOWN = 1 << 1 };
enum { CS1_N = 1 << 2, CS2_N = 1 << 3, ADDRESS_SHIFT = 4, DATA_SHIFT = 7, BUS = 0x1FF << 4 };
enum { CLK = 1 << 2, DIN = 1 << 3, WRITE_N = 1 << 4, ACCEPTED_N = 1 << 5 };

enum { VARIANT, FRAME_HZ, SWAP_ANNUNCIATORS, FIRST_DIGIT };
enum { VARIANT_A, VARIANT_B, VARIANT_C };

enum { T_DS = GB_FIRST_RULE, T_CS, T_ICS };
enum { T_CL = T_DS + 1, T_CLK, T_WP, T_CWS, T_WLL, NO_SUCH_DIGIT, WORD_DROPPED, RESPONSE };

enum { COMS = 3, MAX_DIGITS = 10, DATA_BITS = 6, PICTURE_HEIGHT = 260, MAX_PICTURE_WIDTH = 1120 };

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
} max723x_parallel;

typedef struct {
    uint64_t clocks; /* since WRITE rose */
    unsigned shifter;
    bool in_step; /* false while earlier clocks may have gone unseen */
    bool fragment_seen;
    gb_time began, lead_in, longest_period; /* of the run, and its first word */
    gb_time clk_rose, clk_fell, din_changed, write_fell, write_rose;
    gb_time answer_due; /* when DATA ACCEPTED has settled; GB_NEVER once it is found wrong */
} max723x_serial;

typedef struct {
    gb_model model;
    const max723x_part *part;
    gb_max723x_font font;
    bool ever_written;

    max723x_digit digits[MAX_DIGITS];
    uint64_t lit[COMS]; /* bit 2n: line n's segment on this COM is lit */
    gb_time scan_start;
    max723x_parallel parallel;
    max723x_serial serial;
} max723x;

extern const gb_font_kind gb_max723x_font_kind;
extern const gb_behaviour gb_max723x_numeric_behaviour, gb_max723x_alphanumeric_behaviour;
extern const gb_chip gb_max7231_chip, gb_max7232_chip, gb_max7233_chip, gb_max7234_chip;

void gb_max723x_parallel_reset(max723x *chip);
void gb_max723x_parallel_step(max723x *chip, const gb_step *step);
void gb_max723x_parallel_finish(max723x *chip);

void gb_max723x_serial_reset(max723x *chip, bool from_power_on);
void gb_max723x_serial_step(max723x *chip, const gb_step *step);
void gb_max723x_serial_finish(max723x *chip);
bool gb_max723x_accepted(const max723x *chip);

void gb_max723x_write(max723x *chip, unsigned address, unsigned code, unsigned annunciators);
void gb_max723x_decode(max723x *chip);
char gb_max723x_character(const max723x *chip, unsigned address);

/* The address of the digit at `place` from the left. */
unsigned gb_max723x_address_at(const max723x *chip, unsigned place);

/* The segment or annunciator of a numeric digit at bit 3 * line + com: a to g, L or R. */
const char *gb_max723x_line_map(const max723x *chip);

void gb_max723x_render(gb_model *model, gb_canvas *canvas);

#endif
