#include "generator_bench.h"

typedef struct {
    timing reference;
    gb_rgb_signals idle;
    uint64_t *reset;
    uint64_t *expected[OUTPUTS];
    uint32_t *lanes[OUTPUTS];
    tb_socket *panel;
} generator_state;

static void build(tb_rig *rig)
{
    static const char *const ports[OUTPUTS] = {"hsync_o", "vsync_o", "de_o",
                                               "x_o",     "y_o",     "frame_o"};
    generator_state *self = rig->state;
    tb_design *generator = tb_add_design(rig, rig->setup.design);
    gb_rgb_mode mode = self->reference.mode = mode_of(generator);
    self->idle = (gb_rgb_signals){.hsync = !mode.hsync_high, .vsync = !mode.vsync_high};
    self->reset = tb_port(generator, "rst_i");
    for (int i = 0; i < OUTPUTS; i++) {
        self->expected[i] = tb_expected(generator, ports[i]);
        self->lanes[i] = tb_expected_lane(generator, ports[i]);
    }
    if (rig->setup.chip) {
        self->panel = tb_add_chip(rig, rig->setup.chip, rig->setup.options);
        self->panel->high_at_fall = DCLK;
    }
}

static void rise(tb_rig *rig)
{
    generator_state *self = rig->state;
    const gb_rgb_signals *next = &self->idle;
    if (GB_RARELY(*self->reset))
        self->reference.clock = 0;
    else
        next = next_signals(&self->reference);
    if (!next)
        tb_fail(rig, "the reference refuses the design's mode");
    const gb_rgb_signals wanted = *next;
    *self->expected[OUT_HSYNC] = wanted.hsync;
    *self->expected[OUT_VSYNC] = wanted.vsync;
    *self->expected[OUT_DE] = wanted.de;
    *self->expected[OUT_X] = wanted.x;
    *self->expected[OUT_Y] = wanted.y;
    *self->expected[OUT_FRAME] = wanted.frame;

    /* These levels are the RTL's too, or the comparison fails before the panel sees them. */
    if (self->panel)
        tb_drive_bits(self->panel, VIDEO_BITS, levels_of(wanted, 0));
}

static bool stream(tb_rig *rig, tb_stream *clocks)
{
    generator_state *self = rig->state;
    clocks->clock_inverted = true;
    return !*self->reset &&
           stream_video(&self->reference, clocks, (video_style){.lanes = self->lanes});
}

static void reset(tb_rig *rig, const uint32_t *arguments)
{
    tb_reset_design(rig, rig->designs[0], arguments[0]);
}

static const tb_verb verbs[] = {
    [GENERATOR_RUN] = {"run", "run %u clocks", {UINT32_MAX}, tb_pass_clocks},
    [GENERATOR_RESET] = {"reset", "reset for %u clocks", {1000}, reset},
};

TB_BENCH(generator_bench, verbs, .size = sizeof(generator_state), .build = build, .rise = rise,
         .stream = stream)
