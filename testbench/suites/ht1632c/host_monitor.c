#include "host_monitor.h"

/* Steps on the pins. SELECT has the chips added to it. */
enum { WRITE_0, WRITE_1, READ_BIT, DESELECT, NOTHING, SELECT };

static void push(host_queue *queue, uint32_t item)
{
    queue->items[queue->in++ % QUEUE_SIZE] = item;
}

static uint32_t peek(const host_queue *queue, uint32_t if_empty)
{
    return queue->in == queue->out ? if_empty : queue->items[queue->out % QUEUE_SIZE];
}

static void expect_field(host_monitor *self, uint32_t value, int bits)
{
    while (bits--)
        push(&self->steps, value >> bits & 1);
}

static void open_transfer(host_monitor *self, uint32_t op, uint32_t chips, uint32_t address)
{
    static const uint32_t ids[] = {
        [OP_COMMAND] = 4, [OP_WRITE] = 5, [OP_READ] = 6, [OP_MODIFY] = 5};
    self->op = op;
    self->chips = op >= OP_READ && chips ? 1u << __builtin_ctz(chips) : chips;
    self->address = address;
    if (chips)
        push(&self->steps, SELECT + self->chips);
    expect_field(self, ids[op], 3);
    if (op != OP_COMMAND)
        expect_field(self, address, 7);
}

static void expect_command(host_monitor *self, uint32_t code)
{
    expect_field(self, code << 1, 9);
    for (int i = 0; i < TB_MAX_SOCKETS; i++) {
        if (self->chips >> i & 1 && code >> 5 == PWM >> 5)
            self->shadows[i].pwm_code = code & 0xF;
        if (self->chips >> i & 1 && code >> 4 == N_MOS_8 >> 4)
            self->shadows[i].nibbles = code & 4 ? 96 : 64;
    }
}

/* Chips that are written together must have one COM option: the first one's RAM size counts. */
static void expect_access(host_monitor *self, uint32_t data)
{
    const chip_shadow *first = &self->shadows[self->chips ? __builtin_ctz(self->chips) : 0];
    bool in_ram = self->address < first->nibbles;
    uint32_t old = !self->chips ? 0xF : in_ram ? first->ram[self->address] : 0;
    uint32_t nibble = ((self->op == OP_MODIFY ? old & data >> 4 : 0) ^ data) & 0xF;
    for (int bit = 0; self->op >= OP_READ && bit < 4; bit++)
        push(&self->steps, READ_BIT);
    if (self->op >= OP_READ)
        push(&self->answers, old);
    for (int bit = 0; self->op != OP_READ && bit < 4; bit++)
        push(&self->steps, nibble >> bit & 1);
    for (int i = 0; self->op != OP_READ && in_ram && i < TB_MAX_SOCKETS; i++)
        if (self->chips >> i & 1)
            self->shadows[i].ram[self->address] = (uint8_t)nibble;
    self->address = self->address + 1 == first->nibbles ? 0 : (self->address + 1) % 128;
}

static void accept_word(host_monitor *self)
{
    const host_ports *ports = &self->ports;
    if (!self->open)
        open_transfer(self, *ports->op, *ports->chips, *ports->address);
    if (self->op == OP_COMMAND)
        expect_command(self, *ports->data);
    else
        expect_access(self, *ports->data);
    self->open = !*ports->last;
    if (!self->open)
        push(&self->steps, DESELECT);
}

static void expect_lone_command(host_monitor *self, uint32_t chips, uint32_t code)
{
    open_transfer(self, OP_COMMAND, chips, 0);
    expect_command(self, code);
    push(&self->steps, DESELECT);
}

/* The datasheet's "Cascade Control Flow". */
static void expect_start_up(host_monitor *self)
{
    uint32_t all = self->all_chips, masters = tb_parameter(self->design, "CASCADE", 1) ? 1 : all;
    uint32_t option = tb_parameter(self->design, "PMOS", 0) ? P_MOS_8 : N_MOS_8;
    self->steps.in = self->steps.out = self->answers.in = self->answers.out = 0;
    self->selected = self->data = 0;
    self->wr_n = self->rd_n = 1;
    self->open = self->chip_drives = false;
    for (int i = 0; i < TB_MAX_SOCKETS; i++)
        self->shadows[i] = (chip_shadow){.nibbles = 64, .pwm_code = 15};

    expect_lone_command(self, all, SYS_DIS);
    expect_lone_command(self, all, option + (tb_parameter(self->design, "COMMONS", 8) == 16) * 4);
    expect_lone_command(self, masters, RC_MASTER);
    if (masters != all)
        expect_lone_command(self, all & ~masters, SLAVE_MODE);
    expect_lone_command(self, all, SYS_EN);
    expect_lone_command(self, all, LED_ON);
}

static const char *step_name(uint32_t step)
{
    static const char *const names[] = {"a written 0",  "a written 1", "an RD pulse",
                                        "a rise of CS", "nothing",     "a fall of CS"};
    return names[step < SELECT ? step : SELECT];
}

static void see_step(tb_rig *rig, host_monitor *self, uint32_t step)
{
    uint32_t due = peek(&self->steps, NOTHING);
    if (step != due && step > SELECT && due > SELECT)
        tb_fail(rig, "the host selects chips 0x%X, not 0x%X", step - SELECT, due - SELECT);
    if (step != due)
        tb_fail(rig, "the pins show %s where %s is due", step_name(step), step_name(due));
    self->steps.out++;
    self->chip_drives &= step != DESELECT;
}

static void follow_pins(tb_rig *rig, host_monitor *self)
{
    const host_ports *ports = &self->ports;
    uint64_t selected = ~*ports->cs_n & self->all_chips;
    if (selected != self->selected)
        see_step(rig, self, selected ? SELECT + selected : DESELECT);
    else if (!selected && !*ports->busy && peek(&self->steps, NOTHING) == DESELECT)
        see_step(rig, self, DESELECT); /* of a transfer to no chip */
    if (*ports->wr_n && !self->wr_n)
        see_step(rig, self, *ports->out);
    if (*ports->rd_n && !self->rd_n)
        see_step(rig, self, READ_BIT);

    bool wr_fell = !*ports->wr_n && self->wr_n;
    /* After a read, WR's fall makes the chip let go, and the host must wait for that. */
    bool turning = self->chip_drives && !*ports->wr_n && !self->data;
    if (wr_fell)
        self->wr_fell_at = rig->now;
    if (*ports->enable && self->chip_drives &&
        (!turning || rig->now - self->wr_fell_at < GB_NS(200)))
        tb_fail(rig, "the host drives DATA before the chip has let go");
    self->chip_drives = !*ports->rd_n || (self->chip_drives && !*ports->enable);
    if (*ports->enable && !wr_fell && !turning && self->data != 2 + *ports->out)
        tb_fail(rig, "the host changes DATA, though WR did not fall");
    if (*ports->enable ? !*ports->rd_n || !*ports->busy
                       : (!*ports->wr_n && !turning) || *ports->out)
        tb_fail(rig, "data_oe is %d out of turn", (int)*ports->enable);
    if (!*ports->rd_n && self->data)
        tb_fail(rig, "RD falls on the clock that releases DATA");
    self->selected = selected;
    self->wr_n = *ports->wr_n;
    self->rd_n = *ports->rd_n;
    self->data = 2 * *ports->enable + *ports->out;
}

static void follow_answers(tb_rig *rig, host_monitor *self)
{
    const host_ports *ports = &self->ports;
    if (*ports->busy != (self->open || peek(&self->steps, NOTHING) != NOTHING))
        tb_fail(rig, "busy_o is wrongly %d", (int)*ports->busy);
    if (rig->in_reset && (*ports->ready || *ports->rsp_data || self->selected || !self->wr_n ||
                          !self->rd_n || self->data))
        tb_fail(rig, "the host is not idle in reset");
    if (!*ports->rsp_valid)
        return;
    uint32_t due = peek(&self->answers, UINT32_MAX);
    if (due == UINT32_MAX)
        tb_fail(rig, "the host answers with no read outstanding");
    if (*ports->rsp_data != due)
        tb_fail(rig, "the host answers 0x%X, not 0x%X", (unsigned)*ports->rsp_data, due);
    self->answers.out++;
}

void run_monitor(tb_rig *rig, host_monitor *self)
{
    if (rig->in_reset)
        expect_start_up(self);
    else if (self->was_ready && *self->ports.valid)
        accept_word(self);
    self->was_ready = *self->ports.ready;
    if (!rig->comparing)
        return;
    follow_pins(rig, self);
    follow_answers(rig, self);
}

void check_shadows(tb_rig *rig, const host_monitor *self)
{
    if (self->answers.in != self->answers.out)
        tb_fail(rig, "a read got no answer");
    tb_model(rig);
    for (int i = 0; i < rig->socket_count; i++) {
        const chip_shadow *shadow = &self->shadows[i];
        char storage[160];
        gb_buffer wanted = gb_buffer_on(storage, sizeof storage);
        gb_append(&wanted, "{\"ram\": \"");
        for (unsigned address = 0; address < shadow->nibbles; address++)
            gb_append(&wanted, "%X", shadow->ram[address]);
        gb_append(&wanted, "\", \"commons\": %d, \"pwm_code\": %u,", shadow->nibbles == 96 ? 16 : 8,
                  shadow->pwm_code);
        const char *state = gb_state(rig->sockets[i]->model);
        if (!strstr(state, storage))
            tb_fail(rig, "chip %d holds\n    %s\n  not\n    %s", i, state, storage);
    }
}

void start_monitor(host_monitor *self, tb_design *host)
{
    self->design = host;
    self->all_chips = (1u << tb_parameter(host, "CHIPS", 1)) - 1;
    self->ports = (host_ports){.valid = tb_port(host, "cmd_valid_i"),
                               .op = tb_port(host, "cmd_op_i"),
                               .chips = tb_port(host, "cmd_chips_i"),
                               .address = tb_port(host, "cmd_addr_i"),
                               .data = tb_port(host, "cmd_data_i"),
                               .last = tb_port(host, "cmd_last_i"),
                               .ready = tb_port(host, "cmd_ready_o"),
                               .rsp_valid = tb_port(host, "rsp_valid_o"),
                               .rsp_data = tb_port(host, "rsp_data_o"),
                               .busy = tb_port(host, "busy_o"),
                               .cs_n = tb_port(host, "cs_n_o"),
                               .wr_n = tb_port(host, "wr_n_o"),
                               .rd_n = tb_port(host, "rd_n_o"),
                               .out = tb_port(host, "data_o"),
                               .enable = tb_port(host, "data_oe")};
}
