/* What a row of HT1632C boards holds. */
#ifndef GB_BOARDS_BOARD_H
#define GB_BOARDS_BOARD_H

#include "chips/ht1632c/state.h"

enum { MOST_BOARDS = 4, BOARDS = 0, BOARD_EXTERNAL_CLOCK, BOARD_SHARED_OPTIONS };

/* WR, RD and DATA keep the bits that they have on a chip. A board with a shift register has no RD,
 * and CLK takes that bit. The selects come after a chip's last input. */
enum { SELECT_SHIFT = GB_HT1632C_SYNC + 1, CLK_SHIFT = GB_HT1632C_RD_N };

typedef struct {
    unsigned chip, row, common; /* the chip counts from the board's first */
} board_led;

typedef struct {
    unsigned width, height, chips, commons;
    unsigned colours;    /* 2: green, then red */
    bool shift_register; /* it makes the selects from CS and CLK */
    board_led (*led_at)(unsigned x, unsigned y, unsigned colour);
} board_kind;

typedef struct {
    gb_model model;
    const board_kind *kind;
    unsigned boards, chip_count;
    unsigned speaking; /* the chip that is being given its inputs */
    bool created;
    uint32_t deselected, unknown_selects; /* the shift register: a bit for each chip */
    uint64_t unselected_bits;             /* WR rises that went to no chip */
    uint64_t races;                       /* changes of CS as CLK rose */
    uint32_t breakers[GB_MAX_RULES];      /* the chips that broke each rule */
    driver chips[];
} board;

#endif
