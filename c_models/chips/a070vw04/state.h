/* A panel's state, shared by its parts. The general RGB panel uses all but the registers and the
 * serial port, and numbers its rules alike up to T_VPD. */
#ifndef GB_A070VW04_STATE_H
#define GB_A070VW04_STATE_H

#include "chips/a070vw04/pins.h"
#include "core/rules.h"

enum { COLUMNS = 800, ROWS = 480, PIXELS = COLUMNS * ROWS };
enum { SAMPLE_EDGE, SHARED_OPTIONS };
/* clang-format off */
enum {
    T_DCLK = GB_FIRST_RULE, T_WCH, T_WCL, T_DSU, T_DHD, T_HSU, T_HHD, T_VHD, T_ESU, T_EHD,
    T_H, T_HW, T_HE, T_HB, T_HD, T_V, T_VW, T_VE, T_VD, T_VPD,
    T_SCK, T_SSW, T_SCW, T_IST, T_IHD, T_CST, T_CHD, T_CD, T_CV,
    DE_MISALIGNED, SYNC_POLARITY, WORD_LENGTH, RESERVED_BITS, READ_UNSPECIFIED,
    SHARED_RULES, T_HF = SHARED_RULES + GB_SHARED_RULE_COUNT, T_VF, STUCK_PIN, LOST_DATA
};
/* clang-format on */

enum { REGISTERS = 7, HDL_REGISTER = 2, VDL_REGISTER = 3, WORD_BITS = 16 };
enum { R0_STB = 0x01, R0_GRB = 0x02, R0_SHL = 0x10, R0_UD = 0x20 };

typedef struct {
    uint16_t in_force[REGISTERS], pending[REGISTERS];
    unsigned unsure, written; /* a bit each: it may have been set before the run; it was since */
    gb_time waiting_from;     /* the first write that VSYNC has yet to follow */
} panel_registers;

typedef struct {
    bool open, joined_late; /* the recording may have begun inside a word */
    uint64_t bits, sda_moves;
    uint64_t selects, all_bits;        /* CSB's falls, and the bits that followed them */
    uint64_t unframed_bits, bystander; /* other SCL rises: with CSB low, and with CSB high */
    uint32_t word;
    gb_time csb_fell, csb_rose, scl_rose, scl_fell, sda_changed;
    gb_time hold_from, latch_from; /* SDA's last sampling; a CSB rise that awaits VSYNC */
    gb_time periods[WORD_BITS], highs[WORD_BITS];
} panel_serial;

/* A host that enters or leaves reset may move a control this often without a clock. */
enum { RESET_MOVES = 2 };

/* Set-up, hold and DCLK itself. */
typedef struct {
    gb_time dclk_rose, dclk_fell, sampled;
    gb_time hsync_changed, de_changed, rgb_changed; /* GB_NEVER once sampled */
    gb_time awake_from, controls_changed;
    gb_time unclocked_from; /* the first of `unclocked` */
    uint64_t unclocked;     /* changes of HSYNC or DE for which DCLK is overdue */
    gb_tally *rgb_hold;     /* NULL unless a pixel was just sampled */
} panel_edges;

/* What the raster and the meters must know of the glass. The registers or the mode set it. */
typedef struct {
    uint64_t columns, rows, stride;
    uint64_t first_clock, first_line; /* of the picture in HV mode */
    uint64_t frame_gap; /* without syncs, DE low for more clocks than this separates frames */
    bool asleep, mirrored, flipped;
    bool clock_sure, line_sure; /* a register is known to hold first_clock; first_line */
} panel_shape;

/* Where pixels land. Positions are indexes of sampling edges. */
typedef struct {
    uint64_t clock, sampled; /* the next edge's index; HSYNC, VSYNC and DE at the last one */
    uint64_t unseen;         /* those of them that have had no known level yet */
    uint64_t hsync_fell, de_rose, de_low_from;
    uint64_t lines, de_rows; /* HSYNC falls and DE rises since the frame began */
    uint64_t frames_begun;
    bool started, in_frame, de_mode;
    uint64_t spilt; /* the colour bits that were high outside this frame's picture */

    /* Follows from the above and the registers: `span` pixels from edge `origin` on. */
    uint64_t origin, span;
    uint32_t *row; /* NULL: those pixels have no known place */
    uint32_t y, x_mirror;
    bool last_row;
    gb_tally *rgb_setup, *rgb_hold, *rgb_known;

    bool pixel_valid;
    uint32_t pixel_x, pixel_y, pixel_rgb;
} panel_raster;

/* Line and frame timing, in the same indexes; GB_NEVER where not yet seen. */
typedef struct {
    uint64_t began, last_edge;
    uint64_t hsync_fell, hsync_rose, vsync_fell, vsync_rose, de_rose, de_fell, de_frame_began;
    uint64_t hsync_before_vsync, line_length, lines, vsync_lines, rows;
    uint64_t shortest_line, longest_line, shortest_row; /* since VSYNC fell */
    uint64_t data_clock, data_line;                     /* where DE put the picture */
    uint64_t hv_clock, hv_line; /* and HDL (GB_NEVER if unsure) and VDL, for this frame */
    bool hv_line_sure, phase_due, width_due;
} panel_meter;

/* What the end of the run draws on for its advice. It outlasts standby, gaps and the power. */
typedef struct {
    bool video;           /* HSYNC fell or DE rose */
    uint64_t inverted;    /* the controls that looked so when last measured */
    uint64_t brief_vsync; /* in clocks, if it was under a line */
    uint64_t vsyncs_a_line_apart;
    bool spilt; /* the last whole frame had colour outside its picture */
} panel_evidence;

typedef struct {
    uint32_t *frames[2]; /* inverted, so that zeros are the glass's own white */
    bool dirty[2];
    int drawing;
    bool shown, shown_by_de, ever_drawn;
    uint64_t complete;
} panel_glass;

typedef struct panel panel;

/* Where the two panels differ. */
typedef struct {
    int stuck_pin;  /* that rule's number */
    bool datasheet; /* the A070VW04's own rules and way of counting lines apply */
    /* Each is optional. A change of the serial port or of VSYNC. */
    void (*step_registers)(panel *p, const gb_step *step);
    /* The controls that DCLK samples, with the syncs active low and DE active high. */
    uint64_t (*translate)(panel *p, const gb_step *step);
    /* Sees each count before its rule does, and says whether the rule should. */
    bool (*observe)(panel *p, int rule, uint64_t count);
} panel_kind;

struct panel {
    gb_model model;
    const uint64_t *sampling_edges; /* the step's `rose` or `fell` */
    bool controls_moved;            /* HSYNC, VSYNC or DE may differ at the next sampling edge */
    panel_shape shape;
    panel_edges edges;
    panel_raster raster;
    panel_meter meter;
    panel_registers registers;
    panel_evidence evidence;
    panel_serial serial;
    /* What RGB does where HV mode would take it counts only if DE stays still all frame. */
    gb_tally held_setup, held_hold, held_known;
    panel_glass glass;
    const panel_kind *kind;
};

static inline bool panel_in_reset(const panel *p)
{
    return !(p->registers.in_force[0] & R0_GRB);
}

/* In standby or in reset, and so blind to the video. */
static inline bool panel_asleep(const panel *p)
{
    return p->shape.asleep;
}

/* Where HV mode takes the picture, by the registers in force or by those that are pending. */
static inline uint64_t panel_first_clock(const uint16_t *registers)
{
    return 216u + (registers[HDL_REGISTER] & 0xFFu) - 0x80u;
}

static inline uint64_t panel_first_line(const uint16_t *registers)
{
    return 24u + (registers[VDL_REGISTER] & 0xFu) - 8u;
}

/* From `deadlines`: the supply is why the stretch ends. */
static inline bool panel_power_goes(const panel *p)
{
    return !((p->model.given.value | p->model.given.unknown) & 1);
}

static inline uint64_t panel_least(const panel *p, int rule)
{
    return (uint64_t)p->model.tallies[rule].min;
}

static inline uint64_t panel_most(const panel *p, int rule)
{
    return (uint64_t)p->model.tallies[rule].max;
}

static inline gb_time panel_longest_line(const panel *p)
{
    return panel_most(p, T_H) * panel_most(p, T_DCLK);
}

static inline gb_time panel_longest_frame(const panel *p)
{
    return panel_most(p, T_V) * panel_longest_line(p);
}

/* Most counters move VSYNC where a row would start, after that line's HSYNC, and a mode's numbers
 * count that line in. The A070VW04 counts from the next HSYNC whatever the phase. */
static inline bool panel_vsync_is_late(const panel *p, uint64_t after_hsync, uint64_t row_start)
{
    return !p->kind->datasheet && after_hsync <= row_start + row_start / 8;
}

#endif
