/* The general RGB panel: the A070VW04's raster and meters, with limits that come from a mode. */
#ifndef GB_RGB_PANEL_STATE_H
#define GB_RGB_PANEL_STATE_H

#include "chips/a070vw04/state.h"

enum { MOST_COLUMNS = 1920, MOST_ROWS = 1200, LONGEST_AXIS = 8191, SYNC_LOG = 1024 };

/* clang-format off */
enum {
    H_FRONT = T_VPD + 1, V_BACK, V_FRONT, PIN_STUCK, RGB_SHARED_RULES,
    LIT_BLANKING = RGB_SHARED_RULES + GB_SHARED_RULE_COUNT, RGB_RULES
};

/* Each number that may have a range is followed by its least and its most. */
enum {
    OPTION_EDGE, OPTION_HSYNC, OPTION_VSYNC, OPTION_DE,
    OPTION_SETUP, OPTION_HOLD, OPTION_PULSE, OPTION_PHASE, OPTION_CLOCK,
    OPTION_H = OPTION_CLOCK + 3, AXIS_OPTIONS = 10, OPTION_V = OPTION_H + AXIS_OPTIONS,
    RGB_SHARED_OPTIONS = OPTION_V + AXIS_OPTIONS
};
enum { AXIS_ACTIVE, AXIS_FRONT = 1, AXIS_SYNC = 4, AXIS_BACK = 7 };
enum { ACTIVE_AUTO, ACTIVE_LOW, ACTIVE_HIGH };
/* clang-format on */

/* The syncs' edges, kept until their polarity is known and the meters can have them. */
typedef struct {
    uint64_t undecided, inverted; /* the syncs whose polarity is sought; the pins to turn over */
    uint64_t hsync_edges, vsync_edges, hsync_edges_since_vsync;
    uint64_t hsync_moved[3]; /* its last edges, the latest first */
    bool replaying;
    unsigned count;
    struct {
        uint64_t clock, levels;
    } log[SYNC_LOG];
} rgb_polarity;

typedef struct {
    bool given;     /* by the options */
    bool settled;   /* the first line, which a reset may stretch, is over */
    uint64_t known; /* a bit for each rule that has its limits */
    uint64_t seen;  /* and for each that has been measured */
    int64_t first[RGB_RULES], last[RGB_RULES]; /* as measured; `first` is the mode's until then */
    gb_time timed_from, span;                  /* DCLK's rate is `span_clocks` in `span` */
    uint64_t timed_clock, span_clocks;
} rgb_mode;

typedef struct {
    panel panel;
    rgb_mode mode;
    rgb_polarity polarity;
    uint32_t frames[2][MOST_COLUMNS * MOST_ROWS];
} rgb_panel;

#endif
