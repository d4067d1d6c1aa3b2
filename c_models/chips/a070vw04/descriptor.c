/* The panel's pins, options and rules, from AUO's "A070VW04 V3 Product Specification". */
#include "chips/a070vw04/behaviour.h"

/* clang-format off */
#define WIRE(pin, name, ...) [GB_A070VW04_##pin] = {name, GB_IN, 1, GB_A070VW04_##pin, __VA_ARGS__}
#define PROBE(name, width, what) {name, GB_OUT, width, 0, GB_VIRTUAL, 0, what, NULL}
/* clang-format on */

static const gb_pin pins[] = {
    GB_POWER_PIN,
    WIRE(DCLK, "dclk", GB_CLOCK, 0, "pixel clock",
         "pclk pixclk clk_pix pix_clk pixel_clk dotclk clk"),
    WIRE(HSYNC, "hsync", GB_OPTIONAL, 1, "line sync, active low", "hs hsyn h_sync hsd"),
    WIRE(VSYNC, "vsync", GB_OPTIONAL | GB_SELECT, 1, "frame sync, active low",
         "vs vsyn v_sync vsd"),
    WIRE(DE, "de", GB_OPTIONAL, 0, "data enable", "den data_enable data_en"),
    WIRE(CSB, "csb", GB_OPTIONAL | GB_SELECT, 1, "serial select, active low", "cs_n cs ss_n"),
    WIRE(SCL, "scl", GB_OPTIONAL | GB_CLOCK, 0, "serial clock", "sck sclk"),
    WIRE(SDA, "sda", GB_OPTIONAL, 0, "serial data", "sdi mosi"),
    {"r", GB_IN, 8, RGB_SHIFT + 16, GB_TOP_ALIGNED, 0, "red", "red"},
    {"g", GB_IN, 8, RGB_SHIFT + 8, GB_TOP_ALIGNED, 0, "green", "green grn"},
    {"b", GB_IN, 8, RGB_SHIFT, GB_TOP_ALIGNED, 0, "blue", "blue blu"},
    {"rgb", GB_IN, 24, RGB_SHIFT, GB_ALIAS, 0, "r, g and b as one bus, red on top", NULL},
    PROBE("pixel_valid", 1, "the last sampling edge took a pixel"),
    PROBE("pixel_x", 10, "its column on the glass"),
    PROBE("pixel_y", 9, "its row on the glass"),
    PROBE("pixel_rgb", 24, "its colour"),
    PROBE("standby", 1, "STB is 0"),
    PROBE("r0", 11, "R0 in force"),
    PROBE("r1", 11, "R1 in force"),
    PROBE("r2", 11, "R2 in force"),
    PROBE("r3", 11, "R3 in force"),
    PROBE("r4", 11, "R4 in force"),
    PROBE("r6", 11, "R6 in force"),
};

static const gb_option options[] = {
    [SAMPLE_EDGE] = {"sample_edge", "rising", "the edge of DCLK that takes the video inputs",
                     .choices = "rising|falling"},
    GB_SHARED_OPTIONS(SHARED_OPTIONS),
};

#define AC "F.3 AC Characteristics"
#define LINE "F.4a Horizontal Timing"
#define FRAME "F.4b Vertical Timing"
#define SERIAL "F.5 Serial Control Interface"
#define STROBES (CSB | SCL)
#define LAUNCH_LATER                                                                               \
    "It is launched on or just after the sampling edge. Launch it on the other edge, or invert "   \
    "DCLK at the pin."
#define LAUNCH_SOONER                                                                              \
    "It arrives too late. Launch it from a register, half a period before the sampling edge."
#define EVEN_DCLK "Give DCLK a duty nearer to 50 %, and keep glitches off it."

static const gb_rule rules[] = {
    GB_COMMON_RULES,
    [T_DCLK] = {"t_dclk", GB_ERROR, GB_PS, GB_NS(25), GB_NS(40), "DCLK's period",
                "Run DCLK at 25 to 40 MHz, and stop it only in standby.", LINE, 0},
    [T_WCH] = {"t_wch", GB_ERROR, GB_PS, GB_NS(8), 0, "DCLK's high time", EVEN_DCLK, AC, 0},
    [T_WCL] = {"t_wcl", GB_ERROR, GB_PS, GB_NS(8), 0, "DCLK's low time", EVEN_DCLK, AC, 0},
    [T_DSU] = {"t_dsu", GB_ERROR, GB_PS, GB_NS(5), 0, "RGB's set-up before DCLK samples a pixel",
               LAUNCH_SOONER, AC, 0},
    [T_DHD] = {"t_dhd", GB_ERROR, GB_PS, GB_NS(10), 0, "RGB's hold after DCLK samples a pixel",
               LAUNCH_LATER, AC, 0},
    [T_HSU] = {"t_hsu", GB_ERROR, GB_PS, GB_NS(5), 0, "HSYNC's set-up before DCLK samples it",
               LAUNCH_SOONER, AC, HSYNC},
    [T_HHD] = {"t_hhd", GB_ERROR, GB_PS, GB_NS(10), 0, "HSYNC's hold after DCLK samples it",
               LAUNCH_LATER, AC, HSYNC},
    [T_VHD] = {"t_vhd", GB_ERROR, GB_PS, GB_NS(2), 0, "VSYNC's hold after DCLK samples it",
               LAUNCH_LATER, AC, VSYNC},
    [T_ESU] = {"t_esu", GB_ERROR, GB_PS, GB_NS(4), 0, "DE's set-up before DCLK samples it",
               LAUNCH_SOONER, AC, DE},
    [T_EHD] = {"t_ehd", GB_ERROR, GB_PS, GB_NS(2), 0, "DE's hold after DCLK samples it",
               LAUNCH_LATER, AC, DE},

    [T_H] = {"t_h", GB_ERROR, GB_CLOCKS, 986, 1183, "A line",
             "Change the horizontal blanking; 1056 clocks a line is typical.", LINE, 0},
    [T_HW] = {"t_hw", GB_ERROR, GB_CLOCKS, 1, 136, "HSYNC's low time",
              "Shorten the pulse (128 clocks is typical), and make it active low.", LINE, HSYNC},
    [T_HE] = {"t_he", GB_ERROR, GB_CLOCKS, 146, 343, "The delay from HSYNC's fall to data",
              "This is the sync and the back porch together: typically 128 + 88 = 216 clocks.",
              LINE, HSYNC},
    [T_HB] = {"t_hb", GB_ERROR, GB_CLOCKS, 10, 342, "The delay from HSYNC's rise to data",
              "Change the back porch; 88 clocks is typical.", LINE, HSYNC | DE},
    [T_HD] = {"t_hd", GB_ERROR, GB_CLOCKS, 800, 800, "The active part of a line",
              "Hold DE high for exactly 800 clocks; look for a <= where < was meant.", LINE, DE},
    [T_V] = {"t_v", GB_ERROR, GB_LINES, 497, 512, "A frame",
             "Use 505 lines a frame. The common 525-line 800x480 mode does not suit this panel.",
             FRAME, 0},
    [T_VW] = {"t_vw", GB_ERROR, GB_LINES, 1, 16, "VSYNC's low time",
              "Make the pulse active low, and typically 3 lines long.", FRAME, SYNCS},
    [T_VE] = {"t_ve", GB_ERROR, GB_LINES, 16, 31, "The delay from VSYNC's fall to data",
              "This is the sync and the back porch together: typically 3 + 21 = 24 lines.", FRAME,
              SYNCS | DE},
    [T_VD] = {"t_vd", GB_ERROR, GB_LINES, 480, 480, "The active part of a frame",
              "Raise DE on exactly 480 lines.", FRAME, DE},
    [T_VPD] = {"t_vpd", GB_ERROR, GB_CLOCKS, 2, 0,
               "The gap from VSYNC's fall to the nearest HSYNC fall",
               "Move VSYNC's edge into the line; 320 clocks before HSYNC falls is typical.", FRAME,
               SYNCS},

    [T_SCK] = {"t_sck", GB_ERROR, GB_PS, GB_NS(320), 0, "SCL's period",
               "Slow SCL to 3.125 MHz or less.", SERIAL, STROBES},
    [T_SSW] = {"t_ssw", GB_ERROR, GB_PS, GB_NS(120), 0, "SCL's high or low time",
               "Slow SCL, or even out its halves.", SERIAL, STROBES},
    [T_SCW] = {"t_scw", GB_ERROR, GB_PERCENT, 40, 60, "SCL's duty",
               "Keep SCL high as long as it is low.", SERIAL, STROBES},
    [T_IST] = {"t_ist", GB_ERROR, GB_PS, GB_NS(120), 0, "SDA's set-up before SCL rises",
               "Change SDA as SCL falls.", SERIAL, PORT},
    [T_IHD] = {"t_ihd", GB_ERROR, GB_PS, GB_NS(120), 0, "SDA's hold after SCL rises",
               "Change SDA as SCL falls.", SERIAL, PORT},
    [T_CST] = {"t_cst", GB_ERROR, GB_PS, GB_NS(120), 0, "CSB's set-up before SCL first rises",
               "Wait longer between lowering CSB and the first clock.", SERIAL, STROBES},
    [T_CHD] = {"t_chd", GB_ERROR, GB_PS, GB_NS(120), 0, "CSB's hold after SCL last rises",
               "Wait longer between the last clock and raising CSB.", SERIAL, STROBES},
    [T_CD] = {"t_cd", GB_ERROR, GB_PS, GB_US(1), 0, "CSB's high time", "Wait longer between words.",
              SERIAL, CSB},
    [T_CV] = {"t_cv", GB_ERROR, GB_PS, GB_US(1), 0, "The gap from CSB's rise to VSYNC's fall",
              "Hold a word back when VSYNC is about to fall.", SERIAL, CSB | VSYNC},

    [DE_MISALIGNED] = {"de_misaligned", GB_WARNING, .what = "DE disagrees with HDL or VDL",
                       .cure = "Without DE the picture would shift. Change the porches, or set "
                               "HDL (R2) and VDL (R3) to match them.",
                       .source = "F.8 Register Description", .needs = SYNCS | DE},
    [SYNC_POLARITY] = {"sync_polarity", GB_WARNING, .what = "A sync is low more than it is high",
                       .cure = "Both syncs are active low: invert it.",
                       .source = "E.1 FPC Pin Assignment", .needs = HSYNC},
    [WORD_LENGTH] = {"word_length", GB_WARNING, .what = "A serial word is not 16 bits long",
                     .cure = "Keep CSB low for exactly 16 clocks, across both bytes.",
                     .source = "F.6 Register Information", .needs = STROBES},
    [RESERVED_BITS] = {"reserved_bits", GB_WARNING,
                       .what = "A write changes reserved bits, or names no register",
                       .cure = "Write R0 to R4 and R6 only, keeping the reserved bits at their "
                               "power-on or recommended values.",
                       .source = "F.7 Register Table", .needs = PORT},
    [READ_UNSPECIFIED] = {"read_unspecified", GB_WARNING,
                          .what = "A word asks for a read, whose timing is not specified",
                          .cure = "Clear bit 11 to write. Keep a copy of what you wrote rather "
                                  "than reading it back.",
                          .source = "F.6 Register Information", .needs = PORT},
    GB_SHARED_RULES(SHARED_RULES),
    [T_HF] = {"t_hf", GB_ERROR, .what = "The picture runs past the end of its line",
              .cure = "Lengthen the line, or start the data sooner. Without DE, HDL (R2) says "
                      "where it starts.",
              .source = LINE, .needs = HSYNC},
    [T_VF] = {"t_vf", GB_ERROR, .what = "The picture runs past the end of its frame",
              .cure = "Leave a line between the last row and VSYNC. Without DE, VDL (R3) says "
                      "where the rows start.",
              .source = FRAME, .needs = SYNCS},
    [STUCK_PIN] = {"stuck_pin", GB_WARNING, .what = "A pin stands still while its fellows run",
                   .cure = "Look at its source and its wiring. The panel takes both syncs, DE, or "
                           "all three.",
                   .source = "F.6 Register Information"},
    [LOST_DATA] = {"lost_data", GB_WARNING, .what = "Serial bits or a write never take effect",
                   .cure = "Lower CSB before each word and raise it after, set GRB to 1 first, "
                           "and let VSYNC fall afterwards.",
                   .source = "F.6 Register Information"},
};

const gb_chip gb_a070vw04_chip = {
    .name = "a070vw04",
    .title = "AUO A070VW04 800x480 RGB panel",
    GB_TABLES(pins, options, rules),
    .behaviour = &gb_a070vw04_behaviour,
};
