#include "host_bench.h"

#include "host_reference.h"

enum { MOST_CHIPS = 2, MOST_PIXELS = 1120 * 260 * MOST_CHIPS };

typedef struct {
    int count;
    host_reference hosts[MOST_CHIPS];
    display displays[MOST_CHIPS]; /* with no socket in the handshake bench */
} host_state;

static void add_pair(tb_rig *rig, const char *chip, const char *options, const char *host,
                     const char *device)
{
    host_state *self = rig->state;
    int i = self->count++;
    add_host(&self->hosts[i], rig, chip, host);
    add_display(&self->displays[i], rig, chip, options, device);
    tb_connect_host(self->displays[i].socket, self->hosts[i].host, 0, "shutdown");
}

static void build(tb_rig *rig)
{
    const tb_setup *setup = &rig->setup;
    add_pair(rig, setup->chip, setup->options, setup->design, setup->second_design);
}

static void build_alone(tb_rig *rig)
{
    host_state *self = rig->state;
    add_host(&self->hosts[self->count++], rig, rig->setup.chip, rig->setup.design);
}

static void build_showcase(tb_rig *rig)
{
    add_pair(rig, "max7231", NULL, "max7231_host_4mhz", "max7231_device");
    add_pair(rig, "max7234", NULL, "max7234_host_4mhz", "max7234_device");
}

static void rise(tb_rig *rig)
{
    host_state *self = rig->state;
    for (int i = 0; i < self->count; i++)
        predict_host(&self->hosts[i]);
}

static void write_digit(tb_rig *rig, const uint32_t *arguments)
{
    host_state *self = rig->state;
    host_reference *host = &self->hosts[arguments[3]];
    display *chip = &self->displays[arguments[3]];
    *host->address = arguments[0];
    *host->code = arguments[1];
    *host->annunciators = arguments[2];
    tb_handshake(rig, host->valid, host->ready, GB_US(40));
    *host->address ^= 15;
    *host->code ^= 63;
    *host->annunciators ^= 3;
    if (chip->socket)
        shadow_write(chip, arguments[0], arguments[1], arguments[2]);
}

static void await_ready(tb_rig *rig)
{
    host_state *self = rig->state;
    for (int i = 0; i < self->count; i++) {
        tb_wait_for(rig, self->hosts[i].ready, GB_US(40), "cmd_ready_o");
        if (!self->displays[i].socket)
            continue;
        check_shadow(&self->displays[i]);
        if (host_error(rig) == 2)
            tb_fail(rig, "the host missed the chip's handshake");
    }
}

static void reset_host(tb_rig *rig, const uint32_t *arguments)
{
    host_state *self = rig->state;
    if (!*self->hosts[0].ready)
        shadow_fill(&self->displays[0], IN_DOUBT);
    tb_reset_design(rig, self->hosts[0].host, arguments[0]);
}

static void cycle_power(tb_rig *rig)
{
    tb_power_cycle(rig, 0);
    shadow_fill(&((host_state *)rig->state)->displays[0], NEVER_WRITTEN);
}

static void delay_answers(tb_rig *rig, const uint32_t *arguments)
{
    rig->sockets[0]->answer_delay = GB_NS(arguments[0]);
}

static void answer(tb_rig *rig, const uint32_t *arguments)
{
    *((host_state *)rig->state)->hosts[0].accepted_n = arguments[0];
    tb_wait_clocks(rig, arguments[1]);
}

static void watch_frames(tb_rig *rig)
{
    host_state *self = rig->state;
    await_ready(rig);
    for (int i = 0; i < self->count; i++)
        measure_frame(&self->displays[i]);
}

static void finish(tb_rig *rig)
{
    await_ready(rig);
    tb_wait_clocks(rig, TB_DELAY_SLOTS);
}

/* Both glasses, one above the other. */
static gb_image stack_pictures(tb_rig *rig)
{
    static uint8_t rgb[3 * MOST_PIXELS];
    gb_image top = gb_render(tb_model(rig)), bottom = gb_render(rig->sockets[1]->model);
    size_t top_row = 3 * (size_t)top.width, row = 3 * (size_t)bottom.width;
    size_t indent = 3 * (size_t)((top.width - bottom.width) / 2);
    uint8_t *lower = rgb + top_row * (size_t)top.height;
    memcpy(rgb, top.rgb, (size_t)(lower - rgb));
    for (size_t y = 0; y < (size_t)bottom.height; y++) {
        memcpy(lower + y * top_row, top.rgb, top_row); /* the bezel */
        memcpy(lower + y * top_row + indent, bottom.rgb + y * row, row);
    }
    return (gb_image){top.width, top.height + bottom.height, rgb};
}

#define WRITE_TEXT "WRITE %u = 0x%X, annunciators %u"
#define HOST_VERBS                                                                                 \
    [HOST_WRITE] = {"write", WRITE_TEXT, {15, 63, 3}, write_digit},                                \
    [HOST_READY] = {"ready", "wait for ready", .act = await_ready},                                \
    [HOST_IDLE] = {"idle", "idle for %u clocks", {UINT32_MAX}, tb_pass_clocks},                    \
    [HOST_RESET] = {"reset", "reset the host for %u clocks", {100}, reset_host}

static const tb_verb host_verbs[] = {
    HOST_VERBS,
    [HOST_POWER] = {"power", "power cycle", .act = cycle_power},
    [HOST_DELAY] = {"delay", "answers are %u ns late", {3000}, delay_answers},
};

static const tb_verb handshake_verbs[] = {
    HOST_VERBS,
    [HOST_ANSWER] = {"answer", "accepted_n = %u for %u clocks", {1, UINT32_MAX}, answer},
};

static const tb_verb showcase_verbs[] = {
    [SHOWCASE_WRITE] = {"write", WRITE_TEXT ", on chip %u", {15, 63, 3, 1}, write_digit},
    [SHOWCASE_FRAME] = {"frame", "measure a frame", .act = watch_frames},
};

TB_BENCH(max723x_host_bench, host_verbs, .size = sizeof(host_state), .build = build, .rise = rise,
         .finish = finish)
TB_BENCH(max723x_handshake_bench, handshake_verbs, .size = sizeof(host_state), .build = build_alone,
         .rise = rise, .finish = finish)
TB_BENCH(max723x_showcase_bench, showcase_verbs, .size = sizeof(host_state),
         .build = build_showcase, .rise = rise, .finish = finish, .picture = stack_pictures)

uint64_t host_error(const tb_rig *rig)
{
    return *tb_port(((const host_state *)rig->state)->hosts[0].host, "error_o");
}
