#include "engine/wires.h"

#include "engine/design.h"
#include "engine/flag.h"

static void place(gb_level *word, unsigned shift, uint64_t mask, gb_level level)
{
    word->value = (word->value & ~(mask << shift)) | (level.value & mask) << shift;
    word->unknown = (word->unknown & ~(mask << shift)) | (level.unknown & mask) << shift;
}

void tb_drive_level(tb_socket *socket, int pin, gb_level level)
{
    const gb_pin *input = &socket->chip->pins[pin];
    if (input->direction == GB_OUT)
        tb_fail(socket->rig, "the bench drives %s, which is an output", input->name);
    place(&socket->drive, input->shift, GB_BITS(0, input->width), level);
}

void tb_drive(tb_socket *socket, int pin, uint64_t value)
{
    tb_drive_level(socket, pin, (gb_level){value, 0});
}

void tb_release(tb_socket *socket, int pin)
{
    tb_drive_level(socket, pin, (gb_level){0, UINT64_MAX});
}

static uint64_t pulled_up_wires(const tb_socket *socket)
{
    const socket_state *self = WHOLE(socket);
    return self->wire.value | (self->wire.unknown & self->pulled_up);
}

uint64_t tb_read(const tb_socket *socket, int pin)
{
    const gb_pin *info = &socket->chip->pins[pin];
    if (info->direction != GB_OUT)
        return pulled_up_wires(socket) >> info->shift & GB_BITS(0, info->width);
    gb_level level = socket->outputs[pin];
    return level.value | (info->flags & GB_PULL_UP ? level.unknown : 0);
}

/* An enable alone is an open drain. */
static inline gb_level level_of_ports(const tb_link *link, const uint64_t *out)
{
    uint64_t driven = link->enable ? *link->enable : UINT64_MAX;
    if (link->enable_is_common)
        driven = driven ? UINT64_MAX : 0;
    uint64_t value = out ? *out >> link->out_shift : 0;
    return (gb_level){value & driven & link->mask, ~driven & link->mask};
}

static void give(tb_socket *socket, gb_model *model, gb_time time, gb_level inputs)
{
    gb_status status = gb_apply(model, time, inputs);
    if (status != GB_OK)
        tb_fail(socket->rig, "a model refused its input: %s", gb_strerror(status));
}

static void feed_device(tb_socket *socket)
{
    socket_state *self = WHOLE(socket);
    gb_time now = socket->rig->now;
    uint64_t levels = pulled_up_wires(socket);
    uint64_t seen = (levels & ~self->hidden) | (self->golden_levels & self->hidden);
    self->golden_levels = seen;
    if (self->clock_bit)
        give(socket, self->golden, now - socket->rig->period / 2,
             (gb_level){seen & ~self->clock_bit, 0});
    give(socket, self->golden, now, (gb_level){seen | self->clock_bit, 0});

    const gb_level *outputs = gb_outputs(self->golden);
    *socket->device->reset = !(levels & 1);
    for (int i = 0; self->device_inputs[i].port; i++)
        *self->device_inputs[i].port =
            levels >> self->device_inputs[i].shift & self->device_inputs[i].mask;
    for (int i = 0; i < self->device_link_count; i++) {
        const tb_link *link = &self->device_links[i];
        gb_level output = outputs[link->pin];
        if (link->expected_out)
            *link->expected_out = output.value;
        if (link->expected_enable)
            *link->expected_enable = ~output.unknown & link->mask;

        /* Ports that cannot show what the model does would hide the difference. */
        if (GB_RARELY(link->out ? output.unknown && !link->enable && levels & 1
                                : output.value != 0))
            tb_fail(socket->rig, "the device's ports cannot show the model's level on %s",
                    socket->chip->pins[link->pin].name);
    }
    tb_queue_expected(WHOLE(socket->device), socket->rig->cycle);
}

static inline void set_output(tb_socket *socket, int pin, gb_level level)
{
    const gb_pin *info = &socket->chip->pins[pin];
    gb_level *output = &socket->outputs[pin];
    if (output->value == level.value && output->unknown == level.unknown)
        return;
    *output = level;
    WHOLE(socket->rig)->stirred |= WHOLE(socket)->hosts_read_outputs;
    if (!socket->device)
        WHOLE(socket->rig)->awake = true;
    if (info->direction != GB_INOUT)
        return;
    place(&WHOLE(socket)->answer, info->shift, GB_BITS(0, info->width), level);
    for (tb_socket **each = socket->rig->sockets; *each; each++)
        WHOLE(*each)->answer_moved = true;
}

static bool is_heard(const tb_socket *socket)
{
    return !socket->device && WHOLE(socket)->has_outputs && WHOLE(socket)->fed;
}

static void hear_model(tb_socket *socket, bool at_once)
{
    gb_time now = socket->rig->now;
    gb_advance(socket->model, now);
    const gb_level *outputs = gb_outputs(socket->model);
    for (int pin = 0; pin < socket->chip->pin_count; pin++) {
        gb_time *due = &WHOLE(socket)->output_due[pin];
        if (outputs[pin].value == socket->outputs[pin].value &&
            outputs[pin].unknown == socket->outputs[pin].unknown) {
            *due = GB_NEVER;
            continue;
        }
        if (*due == GB_NEVER)
            *due = WHOLE(socket)->wire_changed + socket->answer_delay;
        if (at_once || now >= *due) {
            set_output(socket, pin, outputs[pin]);
            *due = GB_NEVER;
        }
    }
}

void tb_hear_models(tb_rig *rig, bool at_once)
{
    for (tb_socket **socket = rig->sockets; *socket; socket++)
        if (is_heard(*socket))
            hear_model(*socket, at_once);
}

static void feed_host(tb_socket *socket)
{
    const socket_state *self = WHOLE(socket);
    for (int i = 0; i < self->host_link_count; i++) {
        const tb_link *link = &self->host_links[i];
        if (link->in)
            *link->in = tb_read(socket, link->pin) >> link->in_shift;
    }
}

static gb_time next_due(const tb_socket *socket)
{
    const socket_state *self = WHOLE(socket);
    if (socket->device)
        return self->clock_bit ? 0 : gb_next_change(self->golden);
    gb_time due = is_heard(socket) ? gb_next_change(socket->model) : GB_NEVER;
    for (int pin = 0; is_heard(socket) && pin < socket->chip->pin_count; pin++)
        due = self->output_due[pin] < due ? self->output_due[pin] : due;
    return due;
}

/* An answer that fell due since the last clock is on the wire before this one. */
static void take_due_answer(tb_socket *socket)
{
    hear_model(socket, false);
    for (tb_socket **each = socket->rig->sockets; *each; each++)
        if (!tb_is_settled(*each))
            tb_settle_socket(*each);
}

void tb_feed_designs(tb_rig *rig)
{
    rig_state *self = WHOLE(rig);
    for (tb_socket **each = rig->sockets; *each; each++) {
        tb_socket *socket = *each;
        if (is_heard(socket) && socket->answer_delay &&
            (socket->answer_delay < rig->period || WHOLE(socket)->has_host))
            take_due_answer(socket);
    }
    self->stirred = false;
    self->models_due = GB_NEVER;
    for (tb_socket **socket = rig->sockets; *socket; socket++) {
        if ((*socket)->device)
            feed_device(*socket);
        feed_host(*socket);
        if (is_heard(*socket))
            hear_model(*socket, false);
        gb_time due = next_due(*socket);
        self->models_due = due < self->models_due ? due : self->models_due;
    }
}

static void hear_host(socket_state *self, int falling)
{
    gb_level levels = {tb_tapped(self->taps[falling]), 0};
    for (int i = 0; i < self->host_link_count; i++) {
        const tb_link *link = &self->host_links[i];
        const uint64_t *out = falling ? link->out_low : link->out;
        if (link->enable && (out || !falling))
            place(&levels, link->shift, link->mask, level_of_ports(link, out));
    }
    self->host_levels[falling] = levels;
    self->host_bits[falling] = self->driven_by_host[falling];
}

void tb_hear_designs(tb_rig *rig)
{
    for (tb_socket **socket = rig->sockets; *socket; socket++) {
        socket_state *self = WHOLE(*socket);
        for (int falling = 0; falling < 2; falling++)
            if (self->driven_by_host[falling])
                hear_host(self, falling);
        for (int i = 0; i < self->device_link_count; i++) {
            const tb_link *link = &self->device_links[i];
            set_output(*socket, link->pin, level_of_ports(link, link->out));
        }
    }
}

static gb_level join(tb_socket *socket, gb_level one, gb_level other, uint64_t bits)
{
    uint64_t one_floats = one.unknown & ~one.value;
    uint64_t taken = bits & ~(other.unknown & ~other.value);
    uint64_t fight = taken & ~one_floats & (one.value ^ other.value);
    for (int i = 0; fight && !socket->rig->setup.fights && i < socket->chip->pin_count; i++) {
        const gb_pin *pin = &socket->chip->pins[i];
        if (pin->direction == GB_INOUT && fight & GB_BITS(pin->shift, pin->width))
            tb_flag(socket->rig, (tb_cause){pin, 0}, "two drivers fight over %s at %s", pin->name,
                    tb_moment_text(socket->rig).text);
    }
    taken &= one_floats;
    return (gb_level){((one.value & ~taken) | (other.value & taken)) & ~fight,
                      ((one.unknown & ~taken) | (other.unknown & taken)) & ~fight};
}

static gb_level resolve(tb_socket *socket)
{
    socket_state *self = WHOLE(socket);
    const tb_rig *rig = socket->rig;
    gb_level wire = join(socket, socket->drive, self->answer, self->two_way);
    for (int i = 0; self->shared && i < rig->socket_count; i++) {
        const tb_socket *other = rig->sockets[i];
        wire = join(socket, wire, WHOLE(other)->answer, self->shared & WHOLE(other)->shared);
    }
    return wire;
}

void tb_settle_socket(tb_socket *socket)
{
    socket_state *self = WHOLE(socket);
    gb_time now = socket->rig->now;
    /* Copied whole, two words that were just stored one by one would stall the processor. */
    self->settled.value = socket->drive.value;
    self->settled.unknown = socket->drive.unknown;
    self->answer_moved = false;
    gb_level wire = self->two_way ? resolve(socket) : socket->drive;
    if (wire.value == self->wire.value && wire.unknown == self->wire.unknown)
        return;
    self->wire = wire;
    self->wire_changed = now;
    self->fed = WHOLE(socket->rig)->stirred = true;
    give(socket, socket->model, now, wire);
}
