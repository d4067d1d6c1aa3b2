/* One chip in a rig, with a shadow of what it has been asked to show. */
#ifndef MAX723X_DISPLAY_H
#define MAX723X_DISPLAY_H

#include "engine/bench.h"
#include "glassbench/max723x.h"
#include "suites/runner/test.h"

enum { MAX7231, MAX7232, MAX7233, MAX7234, PARTS };
enum { MOST_DIGITS = 10, NEVER_WRITTEN = -1, IN_DOUBT = -2 };
enum { AN1 = 1, AN2 = 2 };

/* The MAX7234's pins are the MAX7232's. */
enum {
    CLK = GB_MAX7232_CLK,
    DIN = GB_MAX7232_DIN,
    WRITE_N = GB_MAX7232_WRITE_N,
    ACCEPTED_N = GB_MAX7232_ACCEPTED_N
};

typedef struct {
    const char *chip, *device;
    bool serial, numeric;
    uint32_t digits, addresses, codes, word_bits;
} part_facts;

extern const part_facts parts[PARTS];

typedef struct {
    const part_facts *part;
    tb_socket *socket;
    tb_design *device; /* may be NULL */
    uint32_t variant;  /* 0 for A */
    bool swapped;      /* the annunciators */
    int codes[MOST_DIGITS];
    uint32_t annunciators[MOST_DIGITS];
    uint32_t lit[MOST_DIGITS];      /* by the last measured frame's RMS: bit 3 * line + com */
    uint32_t segments[MOST_DIGITS]; /* that a numeric digit's shadow should light */
    uint64_t *variant_port,
        *unused[12]; /* the device's inputs for the other chips; ends with NULL */
} display;

const part_facts *part_named(const char *chip);
void add_display(display *self, tb_rig *rig, const char *chip, const char *options,
                 const char *device);

/* Puts noise on the device's inputs that this chip lacks. */
void stir_unused_inputs(const display *self, uint32_t seed);

/* Address and data, with the first serial bit lowest. */
uint32_t word_of(const part_facts *part, uint32_t address, uint32_t code, uint32_t annunciators);

void shadow_write(display *self, uint32_t address, uint32_t code, uint32_t annunciators);
void shadow_fill(display *self, int code);
void check_shadow(const display *self);

/* Watches the device's lines for one frame, and checks each segment's DC and RMS. */
void measure_frame(display *self);

#endif
