#include "host_bench.h"

#include "host_reference.h"
#include "suites/runner/test.h"

typedef struct {
    lcd_module lcd;
    host_reference reference;
    uint64_t *valid, *ready, *rs0, *data, *poll, *timeout;
    bool unplugged;
} host_state;

static void offer(host_state *host, uint32_t command)
{
    *host->data = command & 0xFF;
    *host->rs0 = command >> 8 & 1;
    *host->poll = command >> 9 & 1;
}

/* Once a command is taken, its ports carry the opposite. */
static void hand_over(tb_rig *rig, uint32_t command)
{
    host_state *host = rig->state;
    offer(host, command);
    tb_handshake(rig, host->valid, host->ready, GB_MS(10));
    offer(host, ~command);
}

static void see_through(tb_rig *rig, uint32_t command)
{
    host_state *host = rig->state;
    tb_wait_for(rig, host->ready, GB_MS(10), "the end of the command");
    if (*host->timeout != (host->unplugged && command >> 9))
        tb_fail(rig, "timeout_o is %d with the module %s", (int)*host->timeout,
                host->unplugged ? "gone" : "in place");
    if (!host->unplugged)
        module_wrote(&host->lcd, command >> 8 & 1, (uint8_t)command);
}

static void send_one(tb_rig *rig, const uint32_t *arguments)
{
    uint32_t command = arguments[2] << 9 | arguments[0] << 8 | arguments[1];
    hand_over(rig, command);
    see_through(rig, command);
}

static void send_two(tb_rig *rig, const uint32_t *arguments)
{
    host_state *host = rig->state;
    hand_over(rig, arguments[0]);
    offer(host, arguments[1]);
    *host->valid = 1;
    see_through(rig, arguments[0]);
    hand_over(rig, arguments[1]);
    see_through(rig, arguments[1]);
}

static void abort_command(tb_rig *rig, const uint32_t *arguments)
{
    hand_over(rig, arguments[0]);
    tb_wait_clocks(rig, arguments[1]);
    module_power_cycle(rig->state);
}

static void unplug(tb_rig *rig, const uint32_t *arguments)
{
    host_state *host = rig->state;
    host->unplugged = arguments[0];
    tb_drive(host->lcd.socket, GB_HD43160_CS0, !host->unplugged);
}

static void show_frame(tb_rig *rig)
{
    module_watch_frame(rig->state);
}

static const tb_verb verbs[] = {
    [SEND] = {"send", "send RS0=%u 0x%02X poll=%u", {1, 0xFF, 1}, send_one},
    [SEND_TWO] = {"send_two", "send 0x%03X and 0x%03X", {0x3FF, 0x3FF}, send_two},
    [ABORT] = {"abort", "send 0x%03X, reset after %u clocks", {0x3FF, 100000}, abort_command},
    [IDLE] = {"idle", "idle %u clocks", {1000000}, tb_pass_clocks},
    [UNPLUG] = {"unplug", "unplugged: %u", {1}, unplug},
    [SHOW_FRAME] = {"show_frame", "watch a frame", .act = show_frame},
};

static void build(tb_rig *rig)
{
    host_state *host = rig->state;
    tb_design *design = tb_add_design(rig, rig->setup.design);
    module_build(&host->lcd, rig, rig->setup.second_design);
    host->lcd.socket->answer_delay = GB_NS(300);
    tb_connect_host(host->lcd.socket, design, 0, "cs0 cs1 cs2 cs3 o");
    *tb_port(design, "fnts_i") = host->lcd.tall;
    host->valid = tb_port(design, "cmd_valid_i");
    host->ready = tb_port(design, "cmd_ready_o");
    host->rs0 = tb_port(design, "cmd_rs0_i");
    host->data = tb_port(design, "cmd_data_i");
    host->poll = tb_port(design, "cmd_poll_i");
    host->timeout = tb_port(design, "timeout_o");
    host_reference_build(&host->reference, design, host->lcd.tall);
}

static void rise(tb_rig *rig)
{
    host_state *host = rig->state;
    host_reference_clock(&host->reference, rig->cycle, rig->in_reset);
    module_clock(&host->lcd);
}

static void finish(tb_rig *rig)
{
    module_finish(rig->state);
}

TB_BENCH(hd43160_host_bench, verbs, .size = sizeof(host_state), .build = build, .rise = rise,
         .finish = finish)
