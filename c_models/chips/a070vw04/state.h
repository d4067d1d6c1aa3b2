/* The panel model's state, shared by its parts. */
#ifndef GB_A070VW04_STATE_H
#define GB_A070VW04_STATE_H

#include "chips/a070vw04/pins.h"
#include "core/rules.h"

enum { COLUMNS = 800, ROWS = 480, PIXELS = COLUMNS * ROWS };
enum { SAMPLE_EDGE };
/* clang-format off */
enum {
    T_DCLK = GB_FIRST_RULE, T_WCH, T_WCL, T_DSU, T_DHD, T_HSU, T_HHD, T_VHD, T_ESU, T_EHD,
    T_H, T_HW, T_HE, T_HB, T_HD, T_V, T_VW, T_VE, T_VD, T_VPD,
    T_SCK, T_SSW, T_SCW, T_IST, T_IHD, T_CST, T_CHD, T_CD, T_CV,
    DE_MISALIGNED, SYNC_POLARITY, WORD_LENGTH, RESERVED_BITS, READ_UNSPECIFIED
};
/* clang-format on */

enum { REGISTERS = 7, R0_STB = 0x01, R0_GRB = 0x02, R0_SHL = 0x10, R0_UD = 0x20, WORD_BITS = 16 };

typedef struct {
    bool open;
    uint64_t bits;
    uint32_t word;
    gb_time csb_fell, csb_rose, scl_rose, scl_fell, sda_changed;
    gb_time hold_from, latch_from; /* SDA's last sampling; a CSB rise that awaits VSYNC */
    gb_time periods[WORD_BITS], highs[WORD_BITS];
} panel_serial;

/* Set-up, hold and DCLK itself. */
typedef struct {
    gb_time dclk_rose, dclk_fell, sampled;
    gb_time hsync_changed, de_changed, rgb_changed; /* GB_NEVER once sampled */
    gb_tally *rgb_hold;                             /* NULL unless a pixel was just sampled */
} panel_edges;

/* Where pixels land. Positions are indexes of sampling edges. */
typedef struct {
    uint64_t clock, sampled; /* the next edge's index; HSYNC, VSYNC and DE at the last one */
    uint64_t unseen;         /* those of them that have had no known level yet */
    uint64_t hsync_fell, de_rose, de_low_from;
    uint64_t lines, de_rows; /* HSYNC falls and DE rises since the frame began */
    bool started, in_frame, de_mode;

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
    uint64_t hsync_fell, hsync_rose, vsync_fell, de_rose, de_frame_began;
    uint64_t hsync_before_vsync, line_length, lines, vsync_lines, rows;
    bool phase_due;
} panel_meter;

typedef struct {
    uint32_t frames[2][PIXELS]; /* inverted, so that zeros are the glass's own white */
    bool dirty[2];
    int drawing;
    bool shown, shown_by_de, ever_drawn;
    uint64_t complete;
} panel_glass;

typedef struct {
    gb_model model;
    const uint64_t *sampling_edges; /* the step's `rose` or `fell` */
    bool controls_moved;            /* HSYNC, VSYNC or DE may differ at the next sampling edge */
    panel_edges edges;
    panel_raster raster;
    panel_meter meter;
    uint16_t in_force[REGISTERS], pending[REGISTERS];
    panel_serial serial;
    /* What RGB does where HV mode would take it counts only if DE stays still all frame. */
    gb_tally held_setup, held_hold, held_known;
    panel_glass glass;
} panel;

static inline bool panel_asleep(const panel *p)
{
    return !(p->in_force[0] & R0_STB);
}

static inline uint64_t panel_first_clock(const panel *p)
{
    return 216u + (p->in_force[2] & 0xFFu) - 0x80u;
}

static inline uint64_t panel_first_line(const panel *p)
{
    return 24u + (p->in_force[3] & 0xFu) - 8u;
}

#endif
