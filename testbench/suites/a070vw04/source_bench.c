#include "source_bench.h"

/* A word at the datasheet's limits, in picoseconds. */
enum { HALF_SCL = 160000, SET_UP = 120000, HOLD = 120000, CSB_HIGH = 1000000 };

typedef struct {
    tb_socket *panel;
    timing video;
    uint64_t last_syncs, forced;
    uint32_t wiring, picture;
    bool forcing;
    device_glass glass;
} source_state;

static void build(tb_rig *rig)
{
    source_state *self = rig->state;
    self->panel = tb_add_chip(rig, "a070vw04", rig->setup.options);
    self->video.mode = typical_mode;
    self->last_syncs = HSYNC | VSYNC;
    if (rig->setup.design)
        attach_panel_device(&self->glass, self->panel, rig->setup.design);
}

static uint64_t next_levels(tb_rig *rig)
{
    source_state *self = rig->state;
    if (self->forcing)
        return self->forced | (uint64_t)noise(self->picture, (uint32_t)rig->cycle, 0) << RGB_SHIFT;
    if (rig->in_reset)
        return HSYNC | VSYNC;
    const gb_rgb_signals *now = next_signals(&self->video);
    if (!now)
        return HSYNC | VSYNC;

    uint64_t syncs = now->hsync * (uint64_t)HSYNC | now->vsync * (uint64_t)VSYNC;
    uint64_t levels = self->wiring & LATE_SYNCS ? self->last_syncs : syncs;
    self->last_syncs = syncs;
    levels ^= self->wiring & INVERTED_SYNCS ? HSYNC | VSYNC : 0;
    levels |= self->wiring & NO_SYNCS ? HSYNC | VSYNC : 0;
    if (now->de)
        levels |= (self->wiring & NO_DE ? 0 : DE) | (uint64_t)noise(self->picture, now->x, now->y)
                                                        << RGB_SHIFT;
    return levels;
}

static void rise(tb_rig *rig)
{
    source_state *self = rig->state;
    if (self->wiring & LAUNCH_ON_RISE)
        tb_drive_bits(self->panel, VIDEO_BITS, next_levels(rig));
    tb_drive_bits(self->panel, DCLK, DCLK);
    capture_pixel(rig, &self->glass);
}

static void fall(tb_rig *rig)
{
    source_state *self = rig->state;
    if (!(self->wiring & LAUNCH_ON_RISE))
        tb_drive_bits(self->panel, VIDEO_BITS, next_levels(rig));
    tb_drive_bits(self->panel, DCLK, 0);
}

static bool stream(tb_rig *rig, tb_stream *clocks)
{
    source_state *self = rig->state;
    video_style style = {self->picture, .low = self->wiring & NO_DE ? DE : 0,
                         .high = self->wiring & NO_SYNCS ? HSYNC | VSYNC : 0,
                         .inverted = self->wiring & INVERTED_SYNCS ? HSYNC | VSYNC : 0,
                         .black_blanking = true};
    if (self->forcing || rig->in_reset || self->wiring & LATE_SYNCS ||
        !stream_video(&self->video, clocks, style))
        return false;
    clocks->launch_at_fall = !(self->wiring & LAUNCH_ON_RISE);
    self->last_syncs = levels_of(self->video.now, 0) & (HSYNC | VSYNC);
    return true;
}

static void streamed(tb_rig *rig, size_t count)
{
    capture_stream(&((source_state *)rig->state)->glass, count);
}

static gb_rgb_mode *restart(tb_rig *rig)
{
    source_state *self = rig->state;
    self->video.clock = 0;
    return &self->video.mode;
}

static void set_line(tb_rig *rig, const uint32_t *clocks)
{
    gb_rgb_mode *mode = restart(rig);
    mode->h_sync = clocks[0];
    mode->h_back = clocks[1];
    mode->h_active = clocks[2];
    mode->h_front = clocks[3];
}

static void set_frame(tb_rig *rig, const uint32_t *lines)
{
    gb_rgb_mode *mode = restart(rig);
    mode->v_sync = lines[0];
    mode->v_back = lines[1];
    mode->v_active = lines[2];
    mode->v_front = lines[3];
}

static void set_lead(tb_rig *rig, const uint32_t *arguments)
{
    restart(rig)->vsync_lead = arguments[0];
}

static void set_wiring(tb_rig *rig, const uint32_t *arguments)
{
    ((source_state *)rig->state)->wiring = arguments[0];
}

static void set_picture(tb_rig *rig, const uint32_t *arguments)
{
    ((source_state *)rig->state)->picture = arguments[0];
}

static void force(tb_rig *rig, const uint32_t *arguments)
{
    source_state *self = rig->state;
    self->forced = arguments[0] * HSYNC | arguments[1] * VSYNC | arguments[2] * DE;
    self->forcing = true;
    tb_wait_clocks(rig, arguments[3]);
    self->forcing = false;
}

static void send_word(tb_rig *rig, const uint32_t *arguments)
{
    tb_socket *panel = rig->sockets[0];
    uint32_t bits = arguments[0], idle = arguments[2];
    tb_drive(panel, GB_A070VW04_CSB, 1);
    tb_drive(panel, GB_A070VW04_SCL, idle);
    tb_wait(rig, CSB_HIGH + arguments[3]);
    tb_drive(panel, GB_A070VW04_CSB, 0);
    tb_wait(rig, idle ? HALF_SCL : 0);
    while (bits-- > 0) {
        tb_drive(panel, GB_A070VW04_SCL, 0);
        tb_wait(rig, HALF_SCL - SET_UP);
        tb_drive(panel, GB_A070VW04_SDA, arguments[1] >> bits & 1);
        tb_wait(rig, SET_UP);
        tb_drive(panel, GB_A070VW04_SCL, 1);
        tb_wait(rig, HOLD);
        tb_drive(panel, GB_A070VW04_SDA, !(arguments[1] >> bits & 1));
        tb_wait(rig, HALF_SCL - HOLD);
    }
    tb_drive(panel, GB_A070VW04_SCL, idle);
    tb_wait(rig, HOLD);
    tb_drive(panel, GB_A070VW04_CSB, 1);
    tb_wait_clocks(rig, 2);
}

static void write_register(tb_rig *rig, const uint32_t *arguments)
{
    send_word(rig, (const uint32_t[]){16, arguments[0] << 12 | arguments[1], 0, 0});
}

static void hold_serial(tb_rig *rig, const uint32_t *arguments)
{
    for (int i = 0; i < 3; i++)
        tb_drive(rig->sockets[0], GB_A070VW04_CSB + i, arguments[i]);
    tb_wait_clocks(rig, arguments[3]);
}

static void cycle_power(tb_rig *rig, const uint32_t *arguments)
{
    tb_power_cycle(rig, arguments[0] * rig->period);
}

static const tb_verb verbs[] = {
    [SOURCE_LINE] = {"line", "line of %u + %u + %u + %u", {9999, 9999, 9999, 9999}, set_line},
    [SOURCE_FRAME] = {"frame", "frame of %u + %u + %u + %u", {9999, 9999, 9999, 9999}, set_frame},
    [SOURCE_LEAD] = {"lead", "VSYNC leads by %u", {9999}, set_lead},
    [SOURCE_WIRING] = {"wiring", "wiring 0x%X", {31}, set_wiring},
    [SOURCE_PICTURE] = {"picture", "picture %u", {UINT32_MAX}, set_picture},
    [SOURCE_RUN] = {"run", "run %u clocks", {UINT32_MAX}, tb_pass_clocks},
    [SOURCE_FORCE] = {"force", "HSYNC %u VSYNC %u DE %u for %u", {1, 1, 1, UINT32_MAX}, force},
    [SOURCE_WRITE] = {"write", "WRITE R%u = 0x%03X", {15, 0x7FF}, write_register},
    [SOURCE_WORD] = {"word", "%u bits 0x%X, SCL idle %u", {32, UINT32_MAX, 1, 99999}, send_word},
    [SOURCE_SERIAL] = {"serial", "CSB %u SCL %u SDA %u for %u", {1, 1, 1, 9999}, hold_serial},
    [SOURCE_POWER] = {"power", "power off for %u clocks", {9999}, cycle_power},
};

TB_BENCH(source_bench, verbs, .size = sizeof(source_state), .build = build, .rise = rise,
         .fall = fall, .stream = stream, .streamed = streamed)

tb_rig *open_source(const char *design, const char *expect, const char *allow)
{
    return tb_open((tb_setup){&source_bench, design, .clock_hz = TYPICAL_HZ, .expect = expect,
                              .allow = allow});
}

void send_frames(tb_rig *rig, uint32_t count)
{
    const source_state *self = rig->state;
    uint32_t frame = frame_clocks(&self->video.mode);
    tb_do(rig, SOURCE_RUN, count * frame - (uint32_t)(self->video.clock % frame));
}

const device_glass *source_glass(const tb_rig *rig)
{
    return &((const source_state *)rig->state)->glass;
}
