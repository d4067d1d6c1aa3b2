/* An open-drain I2C master in C, driving the model and the device that `.design` may name.
 *
 * It keeps to its times whatever the order of operations. One that makes no sense where it stands,
 * such as a byte with no address before it, does nothing. */
#ifndef G1632_BUS_BENCH_H
#define G1632_BUS_BENCH_H

#include "chip.h"

extern tb_bench g1632_bus;

enum {
    BUS_START,   /* address, 1 to read, 1 if another party acknowledges */
    BUS_SEND,    /* byte, 1 if another party acknowledges */
    BUS_RECEIVE, /* 1 to acknowledge, the bits that another party pulls low */
    BUS_STOP,
    BUS_CUT_ADDRESS, /* a START and only so many bits, of this byte */
    BUS_CUT_BYTE,    /* only so many bits, of this byte if writing */
    BUS_WAIT,        /* microseconds, picoseconds */
    BUS_TIME,        /* a bus_time, picoseconds */
    BUS_PACE,        /* a bus_pace */
    BUS_SPIKES,      /* a pulse of so many picoseconds in each bit from now on, at a spike_place */
    BUS_A0,
    BUS_NWR,
    BUS_BANK_SEL,
    BUS_TEMPERATURE,
    BUS_UNKNOWN,  /* X on this pin, until it is next driven */
    BUS_POWER,    /* away for so many nanoseconds */
    BUS_RECORDING /* the model's answers stay off the wire, so that another party can play them */
};

typedef enum { LOW, HIGH, HOLD, START_SETUP, START_HOLD, STOP_SETUP, BUS_FREE, TIMES } bus_time;

/* The first three lie on the datasheet's limits. */
typedef enum {
    SHORT_LOW_NO_HOLD,
    SHORT_HIGH_LONG_HOLD,
    SHORT_SETUP,
    STANDARD_MODE,
    PACES
} bus_pace;
typedef enum { SCL_WHILE_LOW, SCL_WHILE_HIGH, SDA_WHILE_HIGH, SPIKE_PLACES } spike_place;

/* The longest that the device has taken from SCL's fall to a change of SDA. */
gb_time slowest_answer(const tb_rig *rig);

/* SDA in the last clocks, the latest in bit 0. */
uint32_t sampled_bits(const tb_rig *rig);

/* ---- transfers.c: operations in the groups that tests want ---- */

/* Opens the rig, and waits for a device's power-on load. */
tb_rig *open_bus(tb_setup setup);

/* Steps. The first two return whether the byte was acknowledged. */
bool start(tb_rig *rig, uint32_t address, bool read);
bool send(tb_rig *rig, uint32_t byte);
uint32_t receive(tb_rig *rig, bool acknowledge);
void stop_and_rest(tb_rig *rig); /* for longer than any device's access time */

/* Whole transfers at 0x74, with bytes as "3A 33 33". Each byte must be acknowledged. */
void begin_write(tb_rig *rig, uint32_t index, const char *bytes); /* leaves out the STOP */
void write_bytes(tb_rig *rig, uint32_t index, const char *bytes);
void assert_reads(tb_rig *rig, uint32_t index, const char *bytes);

/* In the datasheet's order: clears OUT_EN, writes, and sets it. */
void write_bank(tb_rig *rig, uint32_t index, const char *bytes);

#endif
