#include "host_bench.h"

#include "host_monitor.h"

#define BUS_FREE GB_NS(4700)

/* What the host may add to the bus-free time, most of it in stepping over empty slots. */
enum { DAWDLE_CLOCKS = 24 };

typedef struct {
    uint64_t *valid, *op, *slot, *data, *a0;
    const uint64_t *ready, *done, *status, *scl_oe, *sda_oe, *nwr;
} host_ports;

typedef struct {
    host_ports port;
    uint64_t *stream_from[4], *stream_to[4]; /* on the board, the pattern's wires */
    int chips;
    uint64_t patience; /* clocks */
    gb_time stuck_after;
    host_table table;
    host_plan plan;
    host_monitor monitor;
    host_outcome outcome;
    uint32_t held_status;
    bool running, gave_up, troubled, jammed;
    uint64_t progressed, freed; /* cycles: the last good transfer's end, and the last STOP */
    host_trouble trouble;
    uint32_t trouble_at, trouble_us, trouble_late;
    gb_time jam_ends[2]; /* SCL's and SDA's */
} host_state;

static void build(tb_rig *rig)
{
    host_state *self = rig->state;
    tb_design *host = tb_add_design(rig, rig->setup.design);
    tb_socket *chip = add_g1632(rig, rig->setup.second_design);
    chip->answer_delay = GB_NS(900) - GB_SECOND / rig->clock_hz; /* it arrives on a clock */
    tb_connect_host(chip, host, 0, "a0 bank_sel");
    self->port = (host_ports){
        tb_port(host, "cmd_valid_i"), tb_port(host, "cmd_op_i"), tb_port(host, "cmd_slot_i"),
        tb_port(host, "cmd_data_i"),  tb_port(host, "cmd_a0_i"), tb_port(host, "cmd_ready_o"),
        tb_port(host, "done_o"),      tb_port(host, "status_o"), tb_port(host, "scl_oe"),
        tb_port(host, "sda_oe"),      tb_port(host, "nwr_o")};
    self->chips = 1;
    self->patience = clocks_in(rig, GB_US(tb_parameter(host, "T_TIMEOUT_US", 250000)));
    self->stuck_after = GB_US(tb_parameter(host, "T_STUCK_US", 1000));
    self->plan.steps = "";
}

static void build_two_chips(tb_rig *rig)
{
    host_state *self = rig->state;
    build(rig);
    tb_socket *second = add_g1632(rig, NULL);
    tb_connect_host(second, rig->designs[0], 0, "a0 bank_sel");
    tb_drive(second, GB_G1632_A0, 1);
    tb_share_pin(rig->sockets[0], GB_G1632_SDA);
    tb_share_pin(second, GB_G1632_SDA);
    self->chips = 2;
}

static void build_board(tb_rig *rig)
{
    static const char *const outputs[] = {"pixel_valid_o", "pixel_rgb_o", "pixel_first_o",
                                          "pixel_ready_o"};
    static const char *const inputs[] = {"pixel_valid_i", "pixel_rgb_i", "pixel_first_i",
                                         "pixel_ready_i"};
    host_state *self = rig->state;
    build(rig);
    tb_design *host = tb_add_design(rig, "g1632_board_panel_host");
    tb_design *pattern = tb_add_design(rig, "g1632_board_pattern");
    tb_read_at_the_fall(host);
    tb_connect_host(tb_add_chip(rig, "a070vw04", NULL), host, 0, NULL);
    for (int i = 0; i < 4; i++) {
        self->stream_from[i] = tb_port(i < 3 ? pattern : host, outputs[i]);
        self->stream_to[i] = tb_port(i < 3 ? host : pattern, inputs[i]);
    }
}

/* The wire is the AND of the host, the chip and whatever jams it. */
static host_lines resolve_lines(tb_rig *rig, host_state *self)
{
    bool pulls[] = {*self->port.scl_oe, *self->port.sda_oe}, low[2];
    for (int line = 0; line < 2; line++) {
        low[line] = pulls[line] || rig->now < self->jam_ends[line];
        for (int i = 0; i < self->chips && self->jam_ends[line]; i++)
            tb_drive_level(rig->sockets[i], GB_G1632_SCL + line, (gb_level){0, !low[line]});
    }
    return (host_lines){pulls[0], pulls[1], !low[0],
                        !low[1] && tb_read(rig->sockets[0], GB_G1632_SDA)};
}

/* A transfer ends, and the time-out is looked at, once the bus has been free for long enough. */
static void end_transfer(tb_rig *rig, host_state *self)
{
    uint64_t ends = rig->cycle + clocks_in(rig, BUS_FREE) + 3;
    self->outcome.transfers++;
    self->freed = rig->cycle;
    if (plan_take_transfer(rig, &self->plan, &self->monitor.transfer))
        self->progressed = ends;
    else
        self->gave_up = ends - self->progressed > self->patience;
}

static void watch_bus(tb_rig *rig, host_state *self)
{
    bool was_open = self->monitor.open;
    host_sighting sighting = monitor_clock(rig, &self->monitor, resolve_lines(rig, self));
    self->outcome.falls += sighting == SAW_FALL;
    self->outcome.last_fall = self->monitor.fell;
    if (sighting == SAW_STOP)
        end_transfer(rig, self);
    if (self->jammed)
        return;
    if (sighting == SAW_START && self->gave_up)
        tb_fail(rig, "the host tries again after its time-out");
    if (sighting == SAW_FALL && !was_open)
        tb_fail(rig, "SCL pulses with no START before it");
    if (self->running && !self->monitor.open &&
        rig->cycle - self->freed > clocks_in(rig, BUS_FREE) + DAWDLE_CLOCKS)
        tb_fail(rig, "the host leaves a free bus unused");
}

static void watch_ports(tb_rig *rig, host_state *self)
{
    const host_ports *port = &self->port;
    bool idle = !self->running || *port->done;
    if (*port->ready != idle || (*port->done && !self->running))
        tb_fail(rig, "cmd_ready_o is %d and done_o %d, while %s command runs", (int)*port->ready,
                (int)*port->done, self->running ? "a" : "no");
    if (!*port->done && *port->status != self->held_status)
        tb_fail(rig, "status_o changes without done_o");
    if (idle && (*port->scl_oe || *port->sda_oe))
        tb_fail(rig, "the host holds a line low between commands");
    if (!*port->nwr && (idle || self->plan.op != OP_STORE || strlen(self->plan.steps) > 2))
        tb_fail(rig, "nwr_o is low outside a store");
    self->held_status = (uint32_t)*port->status;
    self->running = !idle;
}

static void rise(tb_rig *rig)
{
    host_state *self = rig->state;
    for (int i = 0; i < 4 && self->stream_to[0]; i++)
        *self->stream_to[i] = *self->stream_from[i];
    if (*rig->designs[0]->reset) {
        self->table.filled = self->held_status = 0;
        self->running = false;
        self->monitor = (host_monitor){0};
    }
    watch_bus(rig, self);
    watch_ports(rig, self);
}

static void make_trouble(tb_rig *rig, host_state *self)
{
    host_trouble trouble = self->trouble;
    self->trouble = NO_TROUBLE;
    self->troubled = true;
    tb_wait_clocks(rig, self->trouble_late);
    if (trouble == SCL_HELD || trouble == SDA_HELD) {
        self->jam_ends[trouble == SDA_HELD] = rig->now + GB_US(self->trouble_us);
        self->jammed |= trouble == SDA_HELD || GB_US(self->trouble_us) > self->stuck_after;
    } else if (trouble == POWER_CUT) {
        tb_power_cycle(rig, POWER_CYCLE);
    } else if (trouble == HOST_RESET) {
        tb_reset_design(rig, rig->designs[0], 1);
    } else if (!rig->setup.second_design) { /* the device would take a dip for a power cycle */
        tb_drive(rig->sockets[0], GB_POWER, 0);
        tb_wait_clocks(rig, 1);
        tb_drive(rig->sockets[0], GB_POWER, 1);
    }
}

/* Other commands are on offer throughout, and must be ignored; they would clutter the showcase. */
static void await_done(tb_rig *rig, host_state *self)
{
    const host_ports *port = &self->port;
    uint64_t slack = clocks_in(rig, GB_MS(1) + 4 * self->stuck_after);
    while (self->running) {
        uint32_t noise = rig->setup.showcase ? 0 : (uint32_t)rig->cycle * 2654435761U;
        *port->valid = noise >> 31;
        *port->op = noise >> 28 & 7;
        *port->slot = noise >> 24 & 15;
        *port->a0 = noise >> 23 & 1;
        *port->data = noise & 0xFFFFF;
        if (self->trouble && self->outcome.falls >= self->trouble_at)
            make_trouble(rig, self);
        else
            tb_wait_clocks(rig, 1);
        if (rig->cycle > self->progressed + self->patience + slack)
            tb_fail(rig, "the command never ends");
    }
    *port->valid = 0;
    self->trouble = NO_TROUBLE;
}

static void check_chip(tb_rig *rig, host_state *self, uint32_t status)
{
    tb_model(rig);
    gb_model *chip = rig->sockets[self->chips > 1 ? self->plan.address & 1 : 0]->model;
    bool compares = self->plan.op == OP_VERIFY && !self->troubled;
    if ((self->plan.op == OP_WRITE && status == OK) ||
        (compares && (status == OK || status == MISMATCH)))
        if (chip_holds_table(chip, &self->table) != (status == OK))
            tb_fail(rig, "the chip's registers belie status %u", status);
}

static void check_outcome(tb_rig *rig, host_state *self, uint32_t wanted)
{
    uint32_t status = self->outcome.status;
    if (self->jammed && status == STUCK_BUS) {
        self->monitor.open = false;
        return;
    }
    if (wanted == UNDECIDED && rig->cycle - self->freed < clocks_in(rig, BUS_FREE))
        tb_fail(rig, "done_o comes before the bus is free");
    if (wanted == UNDECIDED)
        wanted = plan_status(&self->plan);
    if (wanted == UNDECIDED && !self->gave_up)
        tb_fail(rig, "the command ends too soon, with status %u", status);
    if (wanted == UNDECIDED)
        wanted = self->plan.answered ? TIMEOUT : NO_CHIP;
    if (status != wanted)
        tb_fail(rig, "status_o is %u, not %u", status, wanted);
    check_chip(rig, self, status);
}

static void command(tb_rig *rig, uint32_t op, uint32_t slot, uint32_t data, uint32_t a0)
{
    host_state *self = rig->state;
    const host_ports *port = &self->port;
    uint32_t wanted = plan_command(&self->plan, &self->table, op, slot, data, a0);
    gb_time begun = rig->now;
    *port->op = op;
    *port->slot = slot;
    *port->data = data;
    *port->a0 = a0;
    *port->valid = self->running = true;
    self->outcome = (host_outcome){0};
    self->gave_up = false;
    self->troubled = self->jammed =
        !tb_read(rig->sockets[0], GB_G1632_SCL) || !tb_read(rig->sockets[0], GB_G1632_SDA);
    self->progressed = self->freed = rig->cycle + 1;
    tb_wait_clocks(rig, 1);
    if (wanted != UNDECIDED && self->running)
        tb_fail(rig, "done_o does not follow at once");
    await_done(rig, self);

    self->outcome.duration = rig->now - begun;
    self->outcome.status = *port->done ? (uint32_t)*port->status : UNDECIDED;
    if (*port->done)
        check_outcome(rig, self, wanted);
}

static void run_set(tb_rig *rig, const uint32_t *arguments)
{
    command(rig, OP_SET, arguments[0], arguments[1] << 10 | arguments[2], 0);
}

static void run_command(tb_rig *rig, const uint32_t *arguments)
{
    command(rig, arguments[0], (uint32_t)rig->cycle % 16, 0x80200, arguments[1]);
}

static void run_trouble(tb_rig *rig, const uint32_t *arguments)
{
    host_state *self = rig->state;
    self->trouble = (host_trouble)arguments[0];
    self->trouble_at = arguments[1];
    self->trouble_us = arguments[2];
    self->trouble_late = arguments[3];
    if (self->trouble && self->trouble_at == 0) {
        make_trouble(rig, self);
        tb_wait_clocks(rig, 4);
    }
}

static void run_wait(tb_rig *rig, const uint32_t *arguments)
{
    tb_wait_clocks(rig, clocks_in(rig, GB_US(arguments[0]) + 1));
}

#define PLAIN_VERBS                                                                                \
    [HOST_SET] = {"set", "SET slot %u = %u, %u", {15, 1023, 1023}, run_set},                       \
    [HOST_COMMAND] = {"command", "op %u, A0 %u", {7, 1}, run_command},                             \
    [HOST_WAIT] = {"wait", "wait %u us", {UINT32_MAX}, run_wait}

static const tb_verb plain_verbs[] = {PLAIN_VERBS};
static const tb_verb verbs[] = {
    PLAIN_VERBS,
    [HOST_TROUBLE] = {"trouble",
                      "trouble %u at fall %u for %u us, %u clocks late",
                      {TROUBLES - 1, UINT32_MAX, UINT32_MAX, 16},
                      run_trouble},
    [HOST_A0] = {"a0", "the chip's A0 = %u", {1}, .pin = GB_G1632_A0},
    [HOST_BANK_SEL] = {"bank_sel", "BANK_SEL = %u", {1}, .pin = GB_G1632_BANK_SEL},
};

TB_BENCH(g1632_host, verbs, .size = sizeof(host_state), .build = build, .rise = rise)
TB_BENCH(g1632_two_chips, plain_verbs, .size = sizeof(host_state), .build = build_two_chips,
         .rise = rise)
TB_BENCH(g1632_board, plain_verbs, .size = sizeof(host_state), .build = build_board, .rise = rise)

host_outcome last_outcome(const tb_rig *rig)
{
    return ((const host_state *)rig->state)->outcome;
}
