/* The G1632's state. The pins go from buffer.c through filter.c to timing.c and bus.c, which
 * works framing.c, answers.c and registers.c. */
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
    RESPONSE,
    SHARED_RULES,
    BYTE_CUT = SHARED_RULES + GB_SHARED_RULE_COUNT,
    READ_NOT_ENDED,
    CLOCKS_AFTER_REFUSAL,
    CONTENTION,
    LOST_DATA,
    CONTROL_BITS,
    READ_WHILE_BUSY,
    STORE_TOO_FAST,
    POWER_CUT,
    STUCK_PIN,
    BUS_HUNG,
    NEVER_WRITTEN
};

enum { CONTROL = 0, VCOM = 1, MAP_SIZE = GB_G1632_NVM_SIZE, BANKS = 2, CHANNELS = 14 };
enum { OUT_EN = 0x02, WR2NVM = 0x08, RESET = 0x10, HOT_EN = 0x40 };

/* Only once a level has outlasted the longest spike can the chip act on it. */
#define FILTER_DELAY (GB_NS(50) + 1)
#define ANSWER_TIME GB_NS(900) /* the greatest data hold time, from SCL's fall */
#define LONGEST_HARMLESS_DROP GB_US(10)
enum { DELAY_SLOTS = 64 };

typedef struct {
    gb_time due;
    uint64_t levels, unknown;
} delayed_levels;

/* SDA as SCL rose. */
typedef struct {
    bool high, floated, unknown;
    bool too_soon; /* for the chip's answer to have come */
} buffer_sample;

typedef struct {
    uint64_t lines;           /* SCL and SDA, filtered */
    gb_time began;            /* with the power, or after a gap */
    gb_time scl_due, sda_due; /* GB_NEVER while the pin equals its filtered level */
    gb_time scl_fell;
    bool sda_is_own;  /* its last change may be the chip's own answer settling */
    bool own_x;       /* it is an X that began so */
    bool sda_is_echo; /* its last change ended that X */
    buffer_sample sample;
    delayed_levels others; /* A0, nWR, BANK_SEL and the temperature, as now seen */
    delayed_levels queue[DELAY_SLOTS];
    unsigned first, count;
    int codes[CHANNELS]; /* that the outputs have, or are on their way to */
} buffer_filter;

typedef enum { SCL_ROSE, SCL_FELL, DATA_CHANGED, START, STOP } bus_event;

typedef struct {
    gb_time rose, fell, started, stopped;
    gb_time first_change, last_change; /* of SDA, in this low phase */
    gb_time longest_period;            /* since the START */
} buffer_intervals;

typedef struct {
    buffer_intervals since;
    gb_tally held[T_SU_STO + 1]; /* by rule, until the address shows whose transfer it is */
    gb_time last_edge, last_clock_edge;
    bool in_step;       /* a START, a STOP or a long rest has shown where transfers begin */
    unsigned sda_moves; /* since SCL last moved */
    unsigned strays;    /* clocks outside a transfer */
} buffer_timing;

typedef enum { IDLE, ADDRESS, INDEX, WRITING, READING, FOREIGN, REFUSED } bus_phase;
typedef enum { UNDECIDED, OURS, THEIRS } bus_party;

/* What the input shows of SDA. The acknowledge of the address tells. */
typedef enum { EITHER_VIEW, HOST_SIDE, WHOLE_WIRE } bus_view;

/* All but `index` and `addressed` start afresh at each START. */
typedef struct {
    uint8_t index;
    bool addressed; /* since the last STOP */
    bus_phase phase;
    bus_party party;
    bus_view view;
    uint8_t address;
    bool reads;
    unsigned rises;       /* in this byte, up to 9 */
    unsigned bits;        /* sampled, the latest in bit 0 */
    unsigned unsure;      /* which of them were X */
    unsigned early;       /* which came too soon for the chip's answer */
    bool pulling;         /* SDA low */
    bool accepted;        /* the byte just received */
    uint8_t index_before; /* that byte */

    uint8_t sent, sent_index, sent_known; /* the byte being read, and its bits to judge */
    bool sent_while_busy, sent_while_locked, sent_any;

    /* In the phase REFUSED. */
    unsigned clocks_on;
    bool refusal_seen;    /* it does not rest on the model's busy times */
    bool refused_as_busy; /* at the address */
} buffer_bus;

typedef enum { NO_JOB, LOADING, STORING, ACCESSING } buffer_job;

/* `known` is false for what the run has only assumed. */
typedef struct {
    uint8_t bytes[MAP_SIZE];
    bool known[MAP_SIZE];
} buffer_map;

typedef struct {
    uint8_t byte;
    bool known, written, ever_written;
} buffer_entry;

typedef struct {
    buffer_map map;
    bool written[MAP_SIZE]; /* since the last load */
    bool range_unjudged, accessed, overheated;
    bool control_missed; /* it may have been written in a gap */
    buffer_job job;
    gb_time job_began, job_ends;
    buffer_entry replaced; /* by the last write, which a recording may go on to refuse */
} buffer_registers;

/* What the whole run has shown. */
typedef struct {
    bool written[MAP_SIZE];
    bool other_addresses[128];
    bool nvm_given, unstored_replaced, store_refused, ready_early, stray_clocks;
    bool acknowledged, unanswered; /* an acknowledge was on SDA; one was missing from it */
    bool floats;                   /* SDA has been Z, so a 1 on it is driven */
    bool answers_missing, left_out;
    bool coarse; /* the samples may have missed a legal pulse */
    uint64_t first_lines, scl_edges, sda_edges, spikes;
} buffer_history;

typedef struct {
    gb_model model;
    buffer_filter filter;
    buffer_timing timing;
    buffer_bus bus;
    buffer_registers registers;

    /* These outlive the power. */
    buffer_map nvm;
    uint64_t nvm_writes;
    gb_time power_went;
    buffer_history seen;
} buffer;

/* gb_expect() for what follows from decoding the bus, which coarse samples cannot prove. */
#define buffer_expect(b, ...)                                                                      \
    ((b)->seen.coarse ? gb_suspect(&(b)->model, __VA_ARGS__) : gb_expect(&(b)->model, __VA_ARGS__))

#endif
