#include "engine/socket.h"

#include "engine/design.h"
#include "engine/flag.h"
#include "engine/trace.h"
#include "engine/watch.h"

#include <stdio.h>
#include <string.h>

static void on_transaction(void *user, gb_time time, const char *text)
{
    tb_socket *socket = user;
    (void)time;
    snprintf(socket->rig->last_transaction, sizeof socket->rig->last_transaction, "%s", text);
    tb_trace_text(socket->rig, socket, TB_TRANSACTION_TEXT, text);
}

static gb_model *create_model(const char *chip, const char *options)
{
    gb_error error;
    char all[300];
    snprintf(all, sizeof all, "output_delays=0 %s", options ? options : "");
    gb_model *model = gb_create(chip, all, &error);
    tb_require(model, "%s", error.text);
    return model;
}

tb_socket *tb_add_chip(tb_rig *rig, const char *chip, const char *options)
{
    tb_require(rig->socket_count < TB_MAX_SOCKETS, "the rig has too many chips");
    tb_socket *socket = rig->sockets[rig->socket_count++] = tb_allocate(sizeof(socket_state));
    socket->rig = rig;
    snprintf(socket->options, sizeof socket->options, "%s", options ? options : "");
    socket->model = create_model(chip, options);
    socket->chip = gb_chip_of(socket->model);
    gb_on_transaction(socket->model, on_transaction, socket);

    for (int i = 0; i < socket->chip->pin_count; i++) {
        const gb_pin *pin = &socket->chip->pins[i];
        socket->outputs[i] = (gb_level){0, GB_BITS(0, pin->width)};
        WHOLE(socket)->output_due[i] = GB_NEVER;
        WHOLE(socket)->has_outputs |= pin->direction != GB_IN && !(pin->flags & GB_VIRTUAL);
        if (pin->direction == GB_INOUT)
            WHOLE(socket)->two_way |= gb_pin_bits(pin);
    }
    WHOLE(socket)->pulled_up = gb_flagged_bits(socket->chip, GB_PULL_UP);
    socket->drive =
        (gb_level){gb_idle(socket->chip).value & ~WHOLE(socket)->two_way, WHOLE(socket)->two_way};
    WHOLE(socket)->wire = WHOLE(socket)->answer = (gb_level){0, UINT64_MAX};
    WHOLE(socket)->answer_moved = true;
    return socket;
}

static uint64_t *port_or_null(const tb_design *design, uint64_t *values, const gb_pin *pin,
                              const char *suffix)
{
    int port = tb_find_port(design, pin->name, suffix);
    return port < 0 ? NULL : &values[port];
}

static tb_link link_pin(const tb_socket *socket, tb_design *design, int index)
{
    const gb_pin *pin = &socket->chip->pins[index];
    return (tb_link){.pin = index,
                     .shift = pin->shift,
                     .mask = GB_BITS(0, pin->width),
                     .in = port_or_null(design, WHOLE(design)->sim->values, pin, "_i"),
                     .out = port_or_null(design, WHOLE(design)->sim->values, pin, "_o"),
                     .enable = port_or_null(design, WHOLE(design)->sim->values, pin, "_oe"),
                     .out_low = port_or_null(design, WHOLE(design)->sim->low, pin, "_o"),
                     .expected_out = port_or_null(design, WHOLE(design)->expected, pin, "_o"),
                     .expected_enable = port_or_null(design, WHOLE(design)->expected, pin, "_oe")};
}

static void require_wired(const tb_socket *socket, const tb_design *design, uint64_t bits)
{
    const gb_chip *chip = socket->chip;
    for (const gb_pin *pin = chip->pins; pin < chip->pins + chip->pin_count; pin++)
        tb_require(!(gb_pin_bits(pin) & ~bits), "%s has no port for the pin %s of the %s",
                   design->name, pin->name, chip->name);
}

void tb_attach_device(tb_socket *socket, tb_design *device)
{
    socket_state *self = WHOLE(socket);
    socket->device = device;
    self->golden = create_model(socket->chip->name, socket->options);
    WHOLE(device)->compared = WHOLE(device)->is_device = true;

    uint64_t fed = self->clock_bit | 1;
    for (int i = 1, inputs = 0; i < socket->chip->pin_count; i++) {
        const gb_pin *pin = &socket->chip->pins[i];
        tb_link link = link_pin(socket, device, i);
        if (pin->direction == GB_OUT)
            link.in = NULL;
        tb_require(pin->direction == GB_IN || link.out || link.enable,
                   "%s has no output for the pin %s", device->name, pin->name);
        fed |= link.in || pin->flags & GB_ANSWER ? link.mask << link.shift : 0;
        if (link.in) {
            self->device_inputs[inputs].port = link.in;
            self->device_inputs[inputs].mask = link.mask;
            self->device_inputs[inputs++].shift = link.shift;
        }
        if (pin->direction != GB_IN)
            self->device_links[self->device_link_count++] = link;
    }
    require_wired(socket, device, fed);
}

void tb_attach_clocked_device(tb_socket *socket, tb_design *device, int clock_pin)
{
    WHOLE(socket)->clock_bit = GB_BITS(socket->chip->pins[clock_pin].shift, 1);
    tb_attach_device(socket, device);
}

static void link_top_bit(tb_link *link, tb_design *host, const gb_pin *pin)
{
    char suffix[16];
    snprintf(suffix, sizeof suffix, "%u_i", pin->width - 1);
    link->in = port_or_null(host, WHOLE(host)->sim->values, pin, suffix);
    link->in_shift = pin->width - 1;
}

static uint64_t bits_named(const gb_chip *chip, const char *names)
{
    uint64_t bits = 0;
    for (gb_word name; tb_take_name(&names, &name);) {
        int pin = gb_find_pin(chip, name.text);
        tb_require(pin >= 0, "the %s has no pin %s to leave open", chip->name, name.text);
        bits |= gb_pin_bits(&chip->pins[pin]);
    }
    return bits;
}

static void add_tap(tb_tap *taps, const uint64_t *port, const tb_link *link)
{
    while (taps->port)
        taps++;
    *taps = (tb_tap){port, link->mask, link->out_shift, link->shift};
}

/* An output that cannot float becomes a tap, which costs less. Only the rest stay links. */
static void add_host_link(socket_state *self, tb_link link)
{
    for (int falling = 0; falling < 2; falling++) {
        const uint64_t *out = falling ? link.out_low : link.out;
        if (out && !link.enable)
            add_tap(self->taps[falling], out, &link);
        if (out || (link.enable && !falling))
            self->driven_by_host[falling] |= link.mask << link.shift;
    }
    if (link.in || link.enable)
        self->host_links[self->host_link_count++] = link;
    self->has_host = true;
}

void tb_connect_host(tb_socket *socket, tb_design *host, unsigned index, const char *open)
{
    uint64_t wired = gb_flagged_bits(socket->chip, GB_VIRTUAL) | bits_named(socket->chip, open);
    const bool follows_clock = WHOLE(host)->sim->wants_low;
    for (int i = 1; i < socket->chip->pin_count; i++) {
        const gb_pin *pin = &socket->chip->pins[i];
        tb_link link = link_pin(socket, host, i);
        if (pin->direction == GB_OUT && pin->flags & GB_VIRTUAL)
            continue;
        if (pin->direction == GB_OUT)
            link.out = link.enable = NULL;
        if (!link.in && pin->direction == GB_INOUT && pin->width > 1)
            link_top_bit(&link, host, pin);
        if (link.out && pin->width == 1 &&
            WHOLE(host)->sim->ports[link.out - WHOLE(host)->sim->values].width > 1)
            link.out_shift = index;
        link.enable_is_common =
            link.enable &&
            WHOLE(host)->sim->ports[link.enable - WHOLE(host)->sim->values].width == 1;
        if (!follows_clock)
            link.out_low = NULL;
        WHOLE(socket)->hosts_read_outputs |= link.in && pin->direction == GB_OUT;
        if (link.out || link.enable || (link.in && pin->flags & GB_ANSWER))
            wired |= gb_pin_bits(pin);
        add_host_link(WHOLE(socket), link);
    }
    require_wired(socket, host, wired);
}

void tb_share_pin(tb_socket *socket, int pin)
{
    WHOLE(socket)->shared |= gb_pin_bits(&socket->chip->pins[pin]);
}

void tb_hide_pin(tb_socket *socket, int pin, bool hidden)
{
    WHOLE(socket->rig)->stirred = true;
    socket_state *self = WHOLE(socket);
    uint64_t bits = gb_pin_bits(&socket->chip->pins[pin]);
    self->hidden = hidden ? self->hidden | bits : self->hidden & ~bits;
}

void tb_finish_socket(tb_socket *socket)
{
    socket_state *self = WHOLE(socket);
    tb_rig *rig = socket->rig;
    gb_advance(socket->model, rig->now);
    gb_finish(socket->model);
    if (self->golden && !rig->setup.races &&
        strcmp(gb_state(socket->model), gb_state(self->golden)) != 0)
        tb_fail(rig,
                "sampling the pins changed the outcome:\n    true    %.900s\n    sampled %.900s",
                gb_state(socket->model), gb_state(self->golden));
}
