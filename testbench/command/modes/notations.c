#include "command/modes/notations.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* clang-format off */
#define FLAG(name, signal, polarity) {name, MODE_##signal, MODE_##polarity, false}
#define VALUE(name, signal, polarity) {name, MODE_##signal, MODE_##polarity, true}

static const polarity_word modeline_words[] = {
    FLAG("+HSync", HSYNC, HIGH), FLAG("-HSync", HSYNC, LOW),
    FLAG("+VSync", VSYNC, HIGH), FLAG("-VSync", VSYNC, LOW),
    {0},
};

/* With the flags of Linux's struct display_timing, which has the same fields. */
static const polarity_word devicetree_words[] = {
    VALUE("hsync-active", HSYNC, HIGH), VALUE("vsync-active", VSYNC, HIGH),
    VALUE("de-active", DE, HIGH),       VALUE("pixelclk-active", DRIVE, HIGH),
    FLAG("DISPLAY_FLAGS_HSYNC_HIGH", HSYNC, HIGH),      FLAG("DISPLAY_FLAGS_HSYNC_LOW", HSYNC, LOW),
    FLAG("DISPLAY_FLAGS_VSYNC_HIGH", VSYNC, HIGH),      FLAG("DISPLAY_FLAGS_VSYNC_LOW", VSYNC, LOW),
    FLAG("DISPLAY_FLAGS_DE_HIGH", DE, HIGH),            FLAG("DISPLAY_FLAGS_DE_LOW", DE, LOW),
    FLAG("DISPLAY_FLAGS_PIXDATA_POSEDGE", DRIVE, HIGH), FLAG("DISPLAY_FLAGS_PIXDATA_NEGEDGE", DRIVE, LOW),
    {0},
};

static const polarity_word drm_words[] = {
    FLAG("DRM_MODE_FLAG_PHSYNC", HSYNC, HIGH), FLAG("DRM_MODE_FLAG_NHSYNC", HSYNC, LOW),
    FLAG("DRM_MODE_FLAG_PVSYNC", VSYNC, HIGH), FLAG("DRM_MODE_FLAG_NVSYNC", VSYNC, LOW),
    FLAG("DRM_BUS_FLAG_DE_HIGH", DE, HIGH),    FLAG("DRM_BUS_FLAG_DE_LOW", DE, LOW),
    FLAG("DRM_BUS_FLAG_PIXDATA_DRIVE_POSEDGE DRM_BUS_FLAG_PIXDATA_SAMPLE_NEGEDGE", DRIVE, HIGH),
    FLAG("DRM_BUS_FLAG_PIXDATA_DRIVE_NEGEDGE DRM_BUS_FLAG_PIXDATA_SAMPLE_POSEDGE", DRIVE, LOW),
    {0},
};

static const polarity_word fbdev_words[] = {
    FLAG("FB_SYNC_HOR_HIGH_ACT", HSYNC, HIGH), FLAG("FB_SYNC_VERT_HIGH_ACT", VSYNC, HIGH),
    {0},
};

static const polarity_word esp_words[] = {
    VALUE("hsync_idle_low", HSYNC, HIGH), VALUE("vsync_idle_low", VSYNC, HIGH),
    VALUE("de_idle_high", DE, LOW),       VALUE("pclk_active_neg", DRIVE, LOW),
    {0},
};

/* The names for DEPOL say the opposite of what the pin does: _AL, a clear bit, is active high. */
static const polarity_word ltdc_words[] = {
    VALUE("HSPolarity LTDC_HSPolarity HSPOL", HSYNC, HIGH),
    VALUE("VSPolarity LTDC_VSPolarity VSPOL", VSYNC, HIGH),
    VALUE("DEPolarity LTDC_DEPolarity DEPOL", DE, LOW),
    {0},
};

const mode_notation notations[NOTATIONS] = {
    [MODELINE] = {"a modeline", POSITIONS, 1e6,
     {"clock", "hdisplay", "hsync_start", "hsync_end", "htotal",
      "vdisplay", "vsync_start", "vsync_end", "vtotal"},
     modeline_words, NULL, " ", ""},
    [DEVICETREE] = {"a devicetree panel-timing", PORCHES, 1,
     {"clock-frequency pixelclock", "hactive", "hfront-porch", "hsync-len", "hback-porch",
      "vactive", "vfront-porch", "vsync-len", "vback-porch"},
     devicetree_words, NULL, " = <", ">;"},
    {"a drm_display_mode", POSITIONS, 1e3,
     {"clock", "hdisplay", "hsync_start", "hsync_end", "htotal",
      "vdisplay", "vsync_start", "vsync_end", "vtotal"},
     drm_words, NULL, " = ", ","},
    {"an fb_videomode", PORCHES, 0,
     {"pixclock", "xres", "right_margin", "hsync_len", "left_margin",
      "yres", "lower_margin", "vsync_len", "upper_margin"},
     fbdev_words, "sync", " = ", ","},
    {"an esp_lcd_rgb_timing_t", PORCHES, 1,
     {"pclk_hz", "h_res", "hsync_front_porch", "hsync_pulse_width", "hsync_back_porch",
      "v_res", "vsync_front_porch", "vsync_pulse_width", "vsync_back_porch"},
     esp_words, NULL, " = ", ","},
    {"an STM32 LTDC's set-up", SUMS, 1,
     {NULL, "HorizontalSync LTDC_HorizontalSync", "AccumulatedHBP LTDC_AccumulatedHBP",
      "AccumulatedActiveW LTDC_AccumulatedActiveW", "TotalWidth LTDC_TotalWidth",
      "VerticalSync LTDC_VerticalSync", "AccumulatedVBP LTDC_AccumulatedVBP",
      "AccumulatedActiveH LTDC_AccumulatedActiveH", "TotalHeigh LTDC_TotalHeigh TotalHeight"},
     ltdc_words, NULL, " = ", ";"},
};
/* clang-format on */

gb_word field_name(const mode_notation *notation, int field)
{
    const char *names = notation->fields[field];
    gb_word name;
    snprintf(name.text, sizeof name.text, "%.*s", (int)strcspn(names, " "), names);
    return name;
}

static void axis_values(field_form form, const mode_range *parts, double *values)
{
    static const int sum_order[] = {MODE_SYNC, MODE_BACK, MODE_ACTIVE, MODE_FRONT};
    double sum = form == SUMS ? -1 : 0;
    for (int i = 0; i < MODE_PARTS; i++) {
        double part = parts[form == SUMS ? sum_order[i] : i].typical;
        sum += part;
        values[i] = form == PORCHES ? part : sum;
    }
}

void field_values(const mode_notation *notation, const video_mode *mode, double values[FIELDS])
{
    double hz = mode->clock_hz.typical, unit = notation->clock_unit;
    values[CLOCK_FIELD] = unit ? hz / unit : round(1e12 / hz);
    axis_values(notation->form, mode->h, &values[H_FIELDS]);
    axis_values(notation->form, mode->v, &values[V_FIELDS]);
}
