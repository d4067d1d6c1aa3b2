/* What the panel's benches share: modes, pictures, and the glass as the device RTL draws it. */
#ifndef A070VW04_VIDEO_H
#define A070VW04_VIDEO_H

#include "chips/a070vw04/pins.h"
#include "engine/bench.h"
#include "glassbench/rgb_timing.h"
#include "suites/runner/test.h"

enum { COLUMNS = 800, ROWS = 480, PIXELS = COLUMNS * ROWS, WHITE = 0xFFFFFF };
enum { TYPICAL_HZ = 33000000, TYPICAL_LINE = 1056, TYPICAL_FRAME = 1056 * 505 };

#define VIDEO_BITS (DCLK | CONTROLS | RGB)

extern const gb_rgb_mode typical_mode;

/* The reference, clock after clock. Setting `clock` to 0 restarts it, in any `mode`. */
typedef struct {
    gb_rgb_mode mode;
    uint64_t clock;
    gb_rgb_signals now;
    uint64_t steady; /* further clocks on which only its `x` moves */
} timing;

/* NULL for a mode that the reference refuses. */
static inline const gb_rgb_signals *next_signals(timing *source)
{
    source->now.x += source->now.de;
    if (GB_RARELY(!source->steady || !source->clock))
        source->steady = gb_rgb_span(&source->mode, source->clock, &source->now);
    if (!source->steady)
        return NULL;
    source->steady--;
    source->clock++;
    return &source->now;
}

gb_rgb_mode mode_of(const tb_design *design);
uint32_t line_clocks(const gb_rgb_mode *mode);
uint32_t frame_clocks(const gb_rgb_mode *mode);

/* Differs between any two pixels of a picture, and between pictures, and moves every bit. */
static inline uint32_t noise(uint32_t picture, uint32_t x, uint32_t y)
{
    return ((picture * PIXELS + y * COLUMNS + x + 1) * 0x9E3779u) & WHITE;
}

/* The input word's video bits, with DCLK low. */
static inline uint32_t levels_of(gb_rgb_signals now, uint32_t picture)
{
    return (uint32_t)(now.hsync * HSYNC + now.vsync * VSYNC + now.de * DE) |
           noise(picture, now.x, now.y) << RGB_SHIFT;
}

typedef uint32_t painter(uint32_t picture, uint32_t x, uint32_t y);

/* next_signals() and levels_of() for a stream. */
enum { OUT_HSYNC, OUT_VSYNC, OUT_DE, OUT_X, OUT_Y, OUT_FRAME, OUTPUTS };
typedef struct {
    uint32_t picture;
    uint32_t low, high, inverted; /* controls that are wired so */
    bool black_blanking;
    uint32_t *const *lanes; /* NULL, or one for each of OUTPUTS */
} video_style;

bool stream_video(timing *source, tb_stream *stream, video_style style);

uint32_t white(uint32_t picture, uint32_t x, uint32_t y);

/* Assert that an image, or the model's glass, shows `paint` on every pixel. */
void assert_image(gb_image image, painter *paint, uint32_t picture);
void assert_picture(tb_rig *rig, painter *paint, uint32_t picture);

uint64_t register_in_force(tb_rig *rig, int pin);

/* The second route to the glass. */
typedef struct {
    const uint64_t *valid, *x, *y, *rgb;
    const uint32_t *valid_lane, *x_lane, *y_lane, *rgb_lane;
    uint64_t count;
    uint32_t pixels[PIXELS];
} device_glass;

void attach_panel_device(device_glass *glass, tb_socket *panel, const char *design);
void capture_pixel(tb_rig *rig, device_glass *glass);
void capture_stream(device_glass *glass, size_t count);
void assert_device_drew_the_picture(tb_rig *rig, const device_glass *glass);

#endif
