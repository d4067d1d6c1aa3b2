/* The general RGB panel's pins, options and rules. It has no datasheet: the mode sets its limits.
 */
#include "chips/rgb_panel/behaviour.h"
#include "glassbench/rgb_panel.h"

/* The shared raster reads the A070VW04's bits. */
/* clang-format off */
#define WIRE(pin, name, ...) [GB_RGB_PANEL_##pin] = {name, GB_IN, 1, GB_A070VW04_##pin, __VA_ARGS__}
#define RANGE(name, what, least, most)                                                             \
    {name, NULL, what, NULL, least, most, true},                                                   \
    {name "_min", NULL, "its least, if it has a range", NULL, least, most, true},                  \
    {name "_max", NULL, "its most", NULL, least, most, true}
#define AXIS(h, unit, most)                                                                        \
    {h "_active", NULL, "the mode's active " unit, NULL, 1, most, true},                           \
    RANGE(h "_front", "its front porch, in " unit, 0, LONGEST_AXIS),                               \
    RANGE(h "_sync", "its sync pulse, in " unit, 1, LONGEST_AXIS),                                 \
    RANGE(h "_back", "its back porch, without the sync, in " unit, 0, LONGEST_AXIS)
/* clang-format on */

static const gb_pin pins[] = {
    GB_POWER_PIN,
    WIRE(DCLK, "dclk", GB_CLOCK, 0, "pixel clock",
         "pclk pixclk clk_pix pix_clk pixel_clk dotclk clk"),
    WIRE(HSYNC, "hsync", GB_OPTIONAL, 1, "line sync", "hs hsyn h_sync hsd"),
    WIRE(VSYNC, "vsync", GB_OPTIONAL, 1, "frame sync", "vs vsyn v_sync vsd"),
    WIRE(DE, "de", GB_OPTIONAL, 0, "data enable",
         "den data_enable data_en vde blank_n video_on display_on"),
    {"r", GB_IN, 8, RGB_SHIFT + 16, GB_TOP_ALIGNED, 0, "red", "red"},
    {"g", GB_IN, 8, RGB_SHIFT + 8, GB_TOP_ALIGNED, 0, "green", "green grn"},
    {"b", GB_IN, 8, RGB_SHIFT, GB_TOP_ALIGNED, 0, "blue", "blue blu"},
    {"rgb", GB_IN, 24, RGB_SHIFT, GB_ALIAS, 0, "r, g and b as one bus, red on top", NULL},
};

static const gb_option options[] = {
    [OPTION_EDGE] = {"sample_edge", "rising", "the edge of DCLK that takes the video inputs",
                     .choices = "rising|falling"},
    [OPTION_HSYNC] = {"hsync_active", "auto", "HSYNC's level in its pulse",
                      .choices = "auto|low|high"},
    [OPTION_VSYNC] = {"vsync_active", "auto", "VSYNC's level in its pulse",
                      .choices = "auto|low|high"},
    [OPTION_DE] = {"de_active", "high", "DE's level in a row", .choices = "high|low"},
    [OPTION_SETUP] = {"setup_ns", "0", "the least set-up of RGB, HSYNC and DE; 0 for no check",
                      NULL, 0, 1000, false},
    [OPTION_HOLD] = {"hold_ns", "0", "the least hold of RGB, the syncs and DE; 0 for no check",
                     NULL, 0, 1000, false},
    [OPTION_PULSE] = {"pulse_ns", "0", "DCLK's least high and low time; 0 for no check", NULL, 0,
                      1000, false},
    [OPTION_PHASE] = {"vsync_gap", "0",
                      "the least clocks between the syncs' leading edges; 0 for no check", NULL, 0,
                      LONGEST_AXIS, true},
    [OPTION_CLOCK] =
        RANGE("clock_hz", "the mode's pixel clock; within 1 % unless it has a range", 1000, 1e9),
    [OPTION_H] = AXIS("h", "clocks", MOST_COLUMNS),
    [OPTION_V] = AXIS("v", "lines", MOST_ROWS),
    GB_SHARED_OPTIONS(RGB_SHARED_OPTIONS),
};

#define MODE "the mode"
#define LATER "Launch it on the edge that does not sample it, or invert DCLK at the pin."
#define SOONER "Launch it from a register, half a period before the sampling edge."
#define EVEN "Give DCLK a duty nearer to 50 %, and keep glitches off it."
#define COUNTER "Look at where the counter starts and wraps: N clocks or lines run from 0 to N - 1."
#define COMPARE                                                                                    \
    "Look for a <= where < was meant, or for one signal with a register more than another."
#define TIME(name, what, cure, option, pins)                                                       \
    {                                                                                              \
        name, GB_ERROR, GB_PS, 0, 0, what, cure, option, pins                                      \
    }

static const gb_rule rules[] = {
    GB_COMMON_RULES,
    [T_DCLK] =
        TIME("t_dclk", "DCLK's period", "Run DCLK at the mode's rate, and never stop it.", MODE, 0),
    [T_WCH] = TIME("t_wch", "DCLK's high time", EVEN, "pulse_ns", 0),
    [T_WCL] = TIME("t_wcl", "DCLK's low time", EVEN, "pulse_ns", 0),
    [T_DSU] = TIME("t_dsu", "RGB's set-up before DCLK samples a pixel", SOONER, "setup_ns", 0),
    [T_DHD] = TIME("t_dhd", "RGB's hold after DCLK samples a pixel", LATER, "hold_ns", 0),
    [T_HSU] = TIME("t_hsu", "HSYNC's set-up before DCLK samples it", SOONER, "setup_ns", HSYNC),
    [T_HHD] = TIME("t_hhd", "HSYNC's hold after DCLK samples it", LATER, "hold_ns", HSYNC),
    [T_VHD] = TIME("t_vhd", "VSYNC's hold after DCLK samples it", LATER, "hold_ns", VSYNC),
    [T_ESU] = TIME("t_esu", "DE's set-up before DCLK samples it", SOONER, "setup_ns", DE),
    [T_EHD] = TIME("t_ehd", "DE's hold after DCLK samples it", LATER, "hold_ns", DE),

    [T_H] = {"t_h", GB_ERROR, GB_CLOCKS, 0, 0, "A line", COUNTER, MODE, 0},
    [T_HW] = {"t_hw", GB_ERROR, GB_CLOCKS, 0, 0, "HSYNC's pulse", COMPARE, MODE, HSYNC},
    [T_HE] = {"t_he", GB_ERROR, GB_CLOCKS, 0, 0, "The delay from the start of HSYNC to data",
              COMPARE, MODE, HSYNC | DE},
    [T_HB] = {"t_hb", GB_ERROR, GB_CLOCKS, 0, 0, "The horizontal back porch", COMPARE, MODE,
              HSYNC | DE},
    [T_HD] = {"t_hd", GB_ERROR, GB_CLOCKS, 0, 0, "The active part of a line", COMPARE, MODE, DE},
    [T_V] = {"t_v", GB_ERROR, GB_LINES, 0, 0, "A frame", COUNTER, MODE, 0},
    [T_VW] = {"t_vw", GB_ERROR, GB_LINES, 0, 0, "VSYNC's pulse", COMPARE, MODE, SYNCS},
    [T_VE] = {"t_ve", GB_ERROR, GB_LINES, 0, 0, "The delay from the start of VSYNC to data",
              COMPARE, MODE, SYNCS | DE},
    [T_VD] = {"t_vd", GB_ERROR, GB_LINES, 0, 0, "The active part of a frame", COMPARE, MODE, DE},
    [T_VPD] = {"t_vpd", GB_ERROR, GB_CLOCKS, 0, 0,
               "The gap from the start of VSYNC to the nearest start of HSYNC",
               "Move VSYNC's edge into the line.", "vsync_gap", SYNCS},
    [H_FRONT] = {"t_hf", GB_ERROR, GB_CLOCKS, 0, 0, "The horizontal front porch", COMPARE, MODE,
                 HSYNC | DE},
    [V_BACK] = {"t_vb", GB_ERROR, GB_LINES, 0, 0, "The vertical back porch", COMPARE, MODE,
                SYNCS | DE},
    [V_FRONT] = {"t_vf", GB_ERROR, GB_LINES, 0, 0, "The vertical front porch", COMPARE, MODE,
                 SYNCS | DE},
    [PIN_STUCK] = {"stuck_pin", GB_ERROR, .what = "A pin stands still while its fellows run",
                   .cure = "Look at its source and its wiring.", .source = MODE},
    GB_SHARED_RULES(RGB_SHARED_RULES),
    [LIT_BLANKING] = {"lit_blanking", GB_WARNING,
                      .what = "Without DE, there is colour outside the picture",
                      .cure =
                          "Send black in the porches, from which a VGA monitor takes its black. "
                          "If you do, the picture is not where the mode has it.",
                      .source = "none: a likely mistake", .needs = SYNCS},
};

const gb_chip gb_rgb_panel_chip = {
    .name = "rgb_panel",
    .title = "Any parallel RGB or VGA display, up to 1920x1200",
    GB_TABLES(pins, options, rules),
    .behaviour = &gb_rgb_panel_behaviour,
};
