#include "host_bench.h"

#include "serial_reference.h"

#include <string.h>

enum { REGISTERS = 7 };

typedef struct {
    uint64_t *valid, *rgb, *first;
    const uint64_t *ready;
    bool taken; /* at the coming edge */
    uint32_t picture, index, length, marked, stall_at, stall_for;
} pixel_source;

typedef struct {
    const uint64_t *valid, *ready, *address, *data, *csb, *scl, *sda;
    serial_reference reference;
    uint32_t next_register; /* of the start-up */
    bool open;              /* from VSYNC's fall to the picture's last row */
} register_port;

typedef struct {
    tb_design *host, *pattern;
    uint64_t *pattern_ready;
    const uint64_t *pattern_valid, *pattern_rgb, *pattern_first;
    const uint64_t *hsync, *vsync, *de, *rgb, *underflow;
    timing video;
    bool use_de, running, vsync_fell, written;
    uint32_t top_left_of;
    int frames_in_doubt; /* in which the source's last fault may show */
    pixel_source source;
    register_port port;
    host_frame frame;
    uint32_t registers[REGISTERS];
    device_glass glass;
} host_state;

static void start_over(host_state *self)
{
    const gb_rgb_mode *mode = &self->video.mode;
    uint32_t recommended[REGISTERS] = {0x2D3, 0x16F, 0x080, 0x008, 0x19F, 0, 0x1CE};
    recommended[2] += mode->h_sync + mode->h_back - 216;
    recommended[3] += mode->v_sync + mode->v_back - 24;
    memcpy(self->registers, recommended, sizeof recommended);
    self->running = false;
    self->written = true;
    self->frame.spoilt_at = -1;
    self->source.picture += self->source.index > 0;
    self->source.index = self->source.stall_for = 0;
    self->source.length = PIXELS;
}

static void build(tb_rig *rig)
{
    host_state *self = rig->state;
    tb_design *host = self->host = tb_add_design(rig, rig->setup.design);
    tb_read_at_the_fall(host);
    tb_socket *panel = tb_add_chip(rig, "a070vw04", NULL);
    tb_connect_host(panel, host, 0, NULL);
    if (rig->setup.second_design)
        attach_panel_device(&self->glass, panel, rig->setup.second_design);

    self->video.mode = mode_of(host);
    self->use_de = tb_parameter(host, "USE_DE", 1);
    self->hsync = tb_port(host, "hsync_o");
    self->vsync = tb_port(host, "vsync_o");
    self->de = tb_port(host, "de_o");
    self->rgb = tb_port(host, "rgb_o");
    self->underflow = tb_port(host, "underflow_o");
    self->source = (pixel_source){.valid = tb_port(host, "pixel_valid_i"),
                                  .rgb = tb_port(host, "pixel_rgb_i"),
                                  .first = tb_port(host, "pixel_first_i"),
                                  .ready = tb_port(host, "pixel_ready_o")};
    self->port = (register_port){.valid = tb_port(host, "reg_valid_i"),
                                 .ready = tb_port(host, "reg_ready_o"),
                                 .address = tb_port(host, "reg_address_i"),
                                 .data = tb_port(host, "reg_data_i"),
                                 .csb = tb_port(host, "csb_o"),
                                 .scl = tb_port(host, "scl_o"),
                                 .sda = tb_port(host, "sda_o")};
    start_over(self);
}

static void build_with_pattern(tb_rig *rig)
{
    host_state *self = rig->state;
    build(rig);
    self->pattern = tb_add_design(rig, "panel_pattern");
    self->pattern_ready = tb_port(self->pattern, "pixel_ready_i");
    self->pattern_valid = tb_port(self->pattern, "pixel_valid_o");
    self->pattern_rgb = tb_port(self->pattern, "pixel_rgb_o");
    self->pattern_first = tb_port(self->pattern, "pixel_first_o");
}

static void feed_noise(tb_rig *rig, host_state *self)
{
    pixel_source *source = &self->source;
    if (source->taken && source->index == 0)
        source->marked = source->picture;
    if (source->taken && ++source->index >= source->length) {
        self->frames_in_doubt = source->index == PIXELS ? self->frames_in_doubt : 3;
        source->picture++;
        source->index = 0;
        source->length = PIXELS;
    }
    bool stalled = source->stall_for && source->index == source->stall_at;
    source->stall_for -= stalled;
    if (stalled || source->index >= PIXELS)
        self->frames_in_doubt = 3;

    /* What is on the bus while valid is low must not matter. */
    *source->valid = !stalled && !rig->in_reset;
    *source->first = stalled ? rig->cycle & 1 : source->index == 0;
    *source->rgb = noise(source->picture, source->index, 0) ^ (stalled ? WHITE : 0);
    source->taken = *source->valid && *source->ready;
}

static void feed_pattern(host_state *self)
{
    *self->pattern_ready = *self->source.ready;
    *self->source.valid = *self->pattern_valid;
    *self->source.rgb = *self->pattern_rgb;
    *self->source.first = *self->pattern_first;
}

static void check_pixel(tb_rig *rig, host_state *self, gb_rgb_signals place)
{
    host_frame *frame = &self->frame;
    if (place.frame) {
        frame->spoilt_at = -1;
        self->frames_in_doubt -= self->frames_in_doubt > 0;
    }
    if (place.de && *self->underflow && frame->spoilt_at < 0 && self->frames_in_doubt)
        frame->spoilt_at = place.y * COLUMNS + place.x;
    if (*self->underflow != (frame->spoilt_at >= 0))
        tb_fail(rig, "underflow_o is %d without cause", (int)*self->underflow);

    bool shown = place.de && frame->spoilt_at < 0;
    if (shown && place.x == 0 && place.y == 0)
        frame->picture = self->top_left_of;
    uint32_t wanted = shown ? noise(frame->picture, place.x, place.y) : 0;
    if (*self->rgb != wanted && !(shown && self->pattern))
        tb_fail(rig, "rgb_o is %06X at (%u, %u), not %06X", (unsigned)*self->rgb, place.x, place.y,
                wanted);
}

/* The host waits for its registers, so the reference is set by the first HSYNC fall. */
static void check_video(tb_rig *rig, host_state *self)
{
    gb_rgb_signals place = {.hsync = true, .vsync = true};
    if (!self->running && !*self->hsync) {
        self->running = true;
        self->video.clock = 0;
    }
    if (self->running)
        place = *next_signals(&self->video);
    self->vsync_fell = place.frame;
    self->port.open = place.frame || (self->port.open && place.y != ROWS - 1);
    if (*self->hsync != place.hsync || *self->vsync != place.vsync ||
        *self->de != (place.de && self->use_de))
        tb_fail(rig, "HSYNC, VSYNC and DE are %d%d%d, not %d%d%d", (int)*self->hsync,
                (int)*self->vsync, (int)*self->de, place.hsync, place.vsync,
                place.de && self->use_de);
    check_pixel(rig, self, place);
}

static void step_serial(tb_rig *rig, host_state *self)
{
    register_port *port = &self->port;
    if (rig->in_reset) {
        port->reference = serial_after_reset(rig->clock_hz);
        port->next_register = 0;
        port->open = false;
    } else if (!serial_idle(&port->reference)) {
        port->reference.clock++;
    } else if (port->next_register < REGISTERS) {
        serial_start(&port->reference, port->next_register, self->registers[port->next_register]);
        port->next_register += port->next_register == 4 ? 2 : 1;
    } else if (port->open && *port->valid) {
        serial_start(&port->reference, *port->address, *port->data);
    }
}

static void check_serial(tb_rig *rig, const register_port *port)
{
    serial_pins pins = serial_levels(&port->reference);
    bool ready = port->open && serial_idle(&port->reference);
    if (*port->csb != pins.csb || *port->scl != pins.scl || *port->sda != pins.sda ||
        *port->ready != ready)
        tb_fail(rig, "CSB, SCL, SDA and reg_ready_o are %d%d%d%d, not %d%d%d%d", (int)*port->csb,
                (int)*port->scl, (int)*port->sda, (int)*port->ready, pins.csb, pins.scl, pins.sda,
                ready);
}

static void serve_host(tb_rig *rig)
{
    host_state *self = rig->state;
    /* The host holds one pixel, so the mark taken at this very edge is not the one it shows. */
    self->top_left_of = self->source.marked;
    if (self->pattern)
        feed_pattern(self);
    else
        feed_noise(rig, self);
    step_serial(rig, self);
    if (!rig->in_reset)
        check_video(rig, self);
    if (rig->comparing)
        check_serial(rig, &self->port);
}

static void rise(tb_rig *rig)
{
    serve_host(rig);
    capture_pixel(rig, &((host_state *)rig->state)->glass);
}

static bool stream(tb_rig *rig, tb_stream *clocks)
{
    if (rig->in_reset)
        return false;
    clocks->clock_pin = GB_A070VW04_DCLK;
    tb_stream_hosts(rig, clocks, serve_host);
    return true;
}

static void streamed(tb_rig *rig, size_t count)
{
    capture_stream(&((host_state *)rig->state)->glass, count);
}

/* Up to the one on which the reference's VSYNC next falls, which is not counted. */
static uint64_t clocks_before_vsync(const timing *video)
{
    uint64_t frame = frame_clocks(&video->mode);
    uint64_t fall = line_clocks(&video->mode) - video->mode.vsync_lead;
    return (frame + fall - video->clock % frame) % frame;
}

static void await_vsync(tb_rig *rig)
{
    host_state *self = rig->state;
    uint64_t end = rig->cycle + (self->running ? frame_clocks(&self->video.mode) : 3000);
    if (self->running)
        tb_wait_clocks(rig, clocks_before_vsync(&self->video));
    do
        tb_wait_clocks(rig, 1);
    while (!self->vsync_fell && rig->cycle < end);
    if (!self->vsync_fell)
        tb_fail(rig, "VSYNC did not fall");
    self->written = false;
}

static void write_register(tb_rig *rig, const uint32_t *arguments)
{
    host_state *self = rig->state;
    uint64_t *address = tb_port(self->host, "reg_address_i");
    uint64_t *data = tb_port(self->host, "reg_data_i");
    const uint64_t *ready = tb_port(self->host, "reg_ready_o");
    *address = arguments[0];
    *data = arguments[1];
    /* At worst the picture's last row and the front porch pass first. */
    tb_handshake(rig, tb_port(self->host, "reg_valid_i"), ready, 3000 * rig->period);
    *address = ~*address;
    *data = ~*data;
    if (arguments[0] < REGISTERS)
        self->registers[arguments[0]] = arguments[1];
    self->written = true;
}

static void stall(tb_rig *rig, const uint32_t *arguments)
{
    host_state *self = rig->state;
    self->source.stall_at = arguments[0];
    self->source.stall_for = arguments[1];
}

static void resize(tb_rig *rig, const uint32_t *arguments)
{
    ((host_state *)rig->state)->source.length = arguments[0];
}

static void reset(tb_rig *rig)
{
    tb_power_cycle(rig, 0);
    start_over(rig->state);
    feed_noise(rig, rig->state);
}

static void finish(tb_rig *rig)
{
    const host_state *self = rig->state;
    if (self->written)
        await_vsync(rig);
    tb_wait_clocks(rig, TB_DELAY_SLOTS);
    for (int i = 0; i < REGISTERS; i++) {
        uint64_t found = register_in_force(rig, GB_A070VW04_R0 + i - (i == 6));
        if (i != 5 && found != self->registers[i])
            tb_fail(rig, "R%d ends as 0x%03X, not 0x%03X", i, (unsigned)found, self->registers[i]);
    }
}

static const tb_verb verbs[] = {
    [HOST_RUN] = {"run", "run %u clocks", {UINT32_MAX}, tb_pass_clocks},
    [HOST_VSYNC] = {"vsync", "run to VSYNC", .act = await_vsync},
    [HOST_WRITE] = {"write", "WRITE R%u = 0x%03X", {15, 0x7FF}, write_register},
    [HOST_STALL] = {"stall", "stall at pixel %u for %u clocks", {PIXELS, UINT32_MAX}, stall},
    [HOST_RESIZE] = {"resize", "this picture has %u pixels", {2 * PIXELS}, resize},
    [HOST_RESET] = {"reset", "reset", .act = reset},
};

TB_BENCH(host_bench, verbs, .size = sizeof(host_state), .build = build, .rise = rise,
         .stream = stream, .streamed = streamed, .finish = finish)
TB_BENCH(pattern_bench, verbs, .size = sizeof(host_state), .build = build_with_pattern,
         .rise = rise, .stream = stream, .streamed = streamed, .finish = finish)

host_frame host_frame_so_far(const tb_rig *rig)
{
    return ((const host_state *)rig->state)->frame;
}

const device_glass *host_glass(const tb_rig *rig)
{
    return &((const host_state *)rig->state)->glass;
}
