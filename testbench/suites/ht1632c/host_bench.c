#include "host_bench.h"
#include "host_monitor.h"

#define PATIENCE GB_MS(1)
#define ANY UINT32_MAX

enum { MOST_LAG = 7 };

typedef struct {
    host_monitor monitor;
    uint32_t dawdle;
    clock_source source;
} host_state;

/* What is on the inputs that do not count must not matter. */
static void scramble(tb_rig *rig, const host_monitor *monitor)
{
    uint32_t noise = tb_hash(1632, (uint32_t)rig->cycle);
    *monitor->ports.op = noise & 3;
    *monitor->ports.chips = noise >> 2 & monitor->all_chips;
    *monitor->ports.address = noise >> 8 & 0x7F;
    *monitor->ports.data = noise >> 16 & 0xFF;
    *monitor->ports.last = noise >> 24 & 1;
}

static void transfer(tb_rig *rig, uint32_t op, uint32_t chips, uint32_t address, uint32_t data,
                     uint32_t count)
{
    host_state *self = rig->state;
    const host_ports *ports = &self->monitor.ports;
    for (uint32_t i = 0; i < count; i++) {
        if (i == 0) {
            *ports->op = op;
            *ports->chips = chips & self->monitor.all_chips;
            *ports->address = op == OP_COMMAND ? *ports->address : address;
        } else {
            tb_wait_clocks(rig, tb_hash(data, i) % (self->dawdle + 1));
        }
        if (op == OP_WRITE)
            *ports->data = (*ports->data & 0xF0) | burst_item(data, i, 4);
        else if (op != OP_READ)
            *ports->data = burst_item(data, i, 8);
        *ports->last = i + 1 == count;
        tb_handshake(rig, ports->valid, ports->ready, PATIENCE);
        scramble(rig, &self->monitor);
    }
}

static void commands(tb_rig *rig, const uint32_t *arguments)
{
    transfer(rig, OP_COMMAND, arguments[0], 0, arguments[1], arguments[2]);
}

static void write_burst(tb_rig *rig, const uint32_t *arguments)
{
    transfer(rig, OP_WRITE, arguments[0], arguments[1], arguments[2], arguments[3]);
}

static void read_burst(tb_rig *rig, const uint32_t *arguments)
{
    transfer(rig, OP_READ, arguments[0], arguments[1], arguments[1], arguments[2]);
}

static void modify_burst(tb_rig *rig, const uint32_t *arguments)
{
    transfer(rig, OP_MODIFY, arguments[0], arguments[1], arguments[2], arguments[3]);
}

static void dawdle(tb_rig *rig, const uint32_t *arguments)
{
    ((host_state *)rig->state)->dawdle = arguments[0];
}

static void finish(tb_rig *rig)
{
    host_state *self = rig->state;
    for (gb_time end = rig->now + PATIENCE; *self->monitor.ports.busy; tb_wait_clocks(rig, 1))
        if (rig->now > end)
            tb_fail(rig, "the host stays busy");
    check_shadows(rig, &self->monitor);
}

static void reset(tb_rig *rig)
{
    tb_power_cycle(rig, 0);
}

static void set_clock(tb_rig *rig, const uint32_t *arguments)
{
    ((host_state *)rig->state)->source.half = arguments[0];
}

static void watch(tb_rig *rig)
{
    pin_frame frame;
    finish(rig);
    for (int i = 0; i < rig->socket_count; i++)
        watch_frame(rig->sockets[i], &frame);
}

static void stay_in_step(tb_rig *rig, const uint32_t *arguments)
{
    uint32_t master[MOST_LAG + 1], lag = arguments[0], seen = 0;
    finish(rig);
    for (uint32_t clock = 0; clock < arguments[1]; clock++) {
        seen |= master[clock % (MOST_LAG + 1)] = selected_commons(rig->sockets[0]);
        for (int i = 1; i < rig->socket_count && clock >= lag; i++) {
            uint32_t due = master[(clock - lag) % (MOST_LAG + 1)];
            if (selected_commons(rig->sockets[i]) != due)
                tb_fail(rig, "slave %d selects commons 0x%X, and the master 0x%X", i,
                        selected_commons(rig->sockets[i]), due);
        }
        tb_wait_clocks(rig, 1);
    }
    if ((seen & 0xFF) != 0xFF)
        tb_fail(rig, "the master scanned only commons 0x%X", seen);
}

static const tb_verb verbs[] = {
    [HOST_COMMANDS] = {"commands",
                       "chips 0x%X: COMMANDS 0x%X, %u of them",
                       {15, ANY, 64},
                       commands},
    [HOST_WRITE] = {"write",
                    "chips 0x%X: WRITE 0x%02X = 0x%X, %u nibbles",
                    {15, 0x7F, ANY, 128},
                    write_burst},
    [HOST_READ] = {"read", "chips 0x%X: READ 0x%02X, %u nibbles", {15, 0x7F, 128}, read_burst},
    [HOST_MODIFY] = {"modify",
                     "chips 0x%X: MODIFY 0x%02X by 0x%X, %u nibbles",
                     {15, 0x7F, ANY, 128},
                     modify_burst},
    [HOST_DAWDLE] = {"dawdle", "up to %u clocks between words", {9999}, dawdle},
    [HOST_WAIT] = {"wait", "wait %u clocks", {ANY}, tb_pass_clocks},
    [HOST_FINISH] = {"finish", "wait until idle", .act = finish},
    [HOST_RESET] = {"reset", "reset", .act = reset},
    [HOST_CLOCK] = {"clock", "OSC turns every %u clocks", {99}, set_clock},
    [HOST_WATCH] = {"watch", "watch a frame", .act = watch},
    [HOST_IN_STEP] = {"in_step", "slaves lag %u clocks for %u", {MOST_LAG, ANY}, stay_in_step},
};

static void build(tb_rig *rig)
{
    host_state *self = rig->state;
    tb_design *host = tb_add_design(rig, rig->setup.design);
    start_monitor(&self->monitor, host);
    for (unsigned i = 0; i < tb_parameter(host, "CHIPS", 1); i++) {
        tb_socket *chip = add_driver(rig, rig->setup.second_design);
        chip->answer_delay = GB_NS(200);
        tb_connect_host(chip, host, i, "osc sync");
        tb_share_pin(chip, GB_HT1632C_DATA);
        if (tb_parameter(host, "CASCADE", 1)) {
            tb_share_pin(chip, GB_HT1632C_OSC);
            tb_share_pin(chip, GB_HT1632C_SYNC);
        }
    }
}

static void rise(tb_rig *rig)
{
    host_state *self = rig->state;
    run_monitor(rig, &self->monitor);
    if (self->source.half)
        run_clock_source(&self->source, rig->sockets[0]);
}

TB_BENCH(ht1632c_host, verbs, .size = sizeof(host_state), .build = build, .rise = rise,
         .finish = finish)
