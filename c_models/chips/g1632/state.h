/* The G1632's state. buffer.c passes the pins to filter.c, that to bus.c, that to registers.c. */
#ifndef GB_G1632_STATE_H
#define GB_G1632_STATE_H

#include "core/rules.h"
#include "glassbench/g1632.h"

/* In the word of inputs, a logic pin's bit is its number. */
enum { SCL = 1 << GB_G1632_SCL, SDA = 1 << GB_G1632_SDA, A0 = 1 << GB_G1632_A0 };
enum { NWR = 1 << GB_G1632_NWR, BANK_SEL = 1 << GB_G1632_BANK_SEL, TEMPERATURE_SHIFT = 8 };

enum { AVDD, STATIC_HI, R1, R2, RSET, BUSY_ACK, T_LOAD_US, T_PROGRAM_US, T_ACCESS_US, COLD };

enum {
    T_SCL = GB_FIRST_RULE,
    T_HIGH,
    T_LOW,
    T_SU_DAT,
    T_SU_STA,
    T_HD_STA,
    T_BUF,
    T_HD_DAT,
    T_SU_STO,
    WRITE_WHILE_ENABLED,
    WRITE_WHILE_BUSY,
    NVM_PROTECTED,
    NVM_ENDURANCE,
    RESERVED_BITS,
    OUTPUT_RANGE,
    RESPONSE
};

enum { CONTROL = 0, VCOM = 1, MAP_SIZE = GB_G1632_NVM_SIZE, BANKS = 2, CHANNELS = 14 };
enum { OUT_EN = 0x02, WR2NVM = 0x08, RESET = 0x10, HOT_EN = 0x40 };

/* Only once a level has outlasted the longest spike can the chip act on it. */
#define FILTER_DELAY (GB_NS(50) + 1)
enum { DELAY_SLOTS = 64 };

typedef struct {
    gb_time due;
    uint64_t levels, unknown;
} delayed_levels;

typedef struct {
    uint64_t lines;                /* SCL and SDA, filtered */
    gb_time scl_due, sda_due;      /* GB_NEVER while the pin equals its filtered level */
    bool sda_floated, sda_unknown; /* when SCL last rose */
    delayed_levels others;         /* A0, nWR, BANK_SEL and the temperature, as now seen */
    delayed_levels queue[DELAY_SLOTS];
    unsigned first, count;
} buffer_filter;

typedef struct {
    bool in_transfer;
    gb_time rose, fell, started, stopped;
    gb_time first_change, last_change; /* of SDA, in this low phase */
} buffer_timing;

typedef enum {
    IGNORING,
    ADDRESS,
    INDEX,
    WRITING,
    READING,
    REFUSED_INDEX, /* the host carries on, though its address was refused */
    REFUSED_DATA
} bus_phase;

typedef struct {
    bus_phase phase;
    unsigned rises;   /* in this byte, up to 9 */
    unsigned bits;    /* sampled, the latest in bit 0 */
    unsigned floated; /* which of them nobody drove */
    bool pulling;     /* SDA low */
    bool accepted;    /* the byte just received */
    bool whole_wire;  /* the input shows the chip's side of SDA too */
    bool addressed;   /* since the last STOP */
    uint8_t index;
    uint8_t sent, sent_index, sent_known; /* the byte being read, and its bits to judge */
    bool sent_while_busy;
} buffer_bus;

typedef enum { NO_JOB, LOADING, STORING, ACCESSING } buffer_job;

/* `known` is false for what the run has only assumed. */
typedef struct {
    uint8_t bytes[MAP_SIZE];
    bool known[MAP_SIZE];
} buffer_map;

typedef struct {
    buffer_map map;
    bool written[MAP_SIZE]; /* since the last load */
    bool range_unjudged, accessed, overheated;
    buffer_job job;
    gb_time job_ends;
} buffer_registers;

typedef struct {
    gb_model model;
    buffer_filter filter;
    buffer_timing timing;
    buffer_bus bus;
    buffer_registers registers;

    /* These outlive the power. */
    buffer_map nvm;
    uint64_t nvm_writes;
    bool data_written, stray_clocks, ready_early, answers_missing;
    bool other_addresses[128];
} buffer;

#endif
