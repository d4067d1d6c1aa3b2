/* The state of a row of HD44100Hs. */
#ifndef GB_HD44100_STATE_H
#define GB_HD44100_STATE_H

#include "core/rules.h"
#include "glassbench/hd44100.h"

/* Bits of the input word. A pin's number is its shift. */
enum { CL1 = 1 << GB_HD44100_CL1, CL2 = 1 << GB_HD44100_CL2, M = 1 << GB_HD44100_M };
enum { D = 1 << GB_HD44100_D, FLM = 1 << GB_HD44100_FLM };

enum { T_CL = GB_FIRST_RULE, T_CWH, T_CWL, T_SU, T_DH, T_SL, T_LS, T_M, LOST_DATA, STUCK_PIN };
enum { CHANNEL_BITS = 20, CHIP_BITS = 2 * CHANNEL_BITS, MOST_CHIPS = 10 };

/* Channels that are wired into one shift register. */
typedef struct {
    unsigned length;
    uint8_t shifted[MOST_CHIPS * CHIP_BITS], latched[MOST_CHIPS * CHIP_BITS];
    bool out;
} shift_chain;

typedef struct {
    gb_time changed, hold_from;
} data_times;

/* What a gap in a recording forgets. */
typedef struct {
    gb_time cl1_rose, cl1_fell, cl2_rose, cl2_fell;
    gb_time m_rests; /* since M last changed, or since the first latch if that is later */
    data_times d, flm;
    uint64_t unlatched;      /* bits that were shifted since the last latch */
    uint64_t unclocked_rows; /* latches in a row that came after data, but no clock */
    bool d_moved;
} row_bus;

typedef struct {
    gb_model model;
    bool has_commons; /* on the first chip's channel 2 */
    shift_chain segments, commons;
    row_bus bus;
    uint64_t longest_row, latches;
    bool ever_selected;
} drivers;

#endif
