/* Building a socket, and its last checks. */
#include "engine/socket.h"

#include "engine/trace.h"
#include "suites/runner/test.h"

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
    model = model ? model : gb_create(chip, options, &error);
    ck_assert_msg(model, "%s", error.text);
    return model;
}

tb_socket *tb_add_chip(tb_rig *rig, const char *chip, const char *options)
{
    ck_assert_msg(rig->socket_count < TB_MAX_SOCKETS, "the rig has too many chips");
    tb_socket *socket = rig->sockets[rig->socket_count++] = tb_allocate(sizeof *socket);
    socket->rig = rig;
    snprintf(socket->options, sizeof socket->options, "%s", options ? options : "");
    socket->model = create_model(chip, options);
    socket->chip = gb_chip_of(socket->model);
    gb_on_transaction(socket->model, on_transaction, socket);

    for (int i = 0; i < socket->chip->pin_count; i++) {
        const gb_pin *pin = &socket->chip->pins[i];
        socket->outputs[i] = (gb_level){0, GB_BITS(0, pin->width)};
        socket->output_due[i] = GB_NEVER;
        socket->has_outputs |= pin->direction != GB_IN && !(pin->flags & GB_VIRTUAL);
        if (pin->direction == GB_INOUT)
            socket->two_way |= GB_BITS(pin->shift, pin->width);
    }
    socket->drive = (gb_level){gb_idle(socket->chip).value & ~socket->two_way, socket->two_way};
    socket->wire = socket->answer = (gb_level){0, UINT64_MAX};
    rig->wired |= socket->has_outputs;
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
                     .in = port_or_null(design, design->sim->values, pin, "_i"),
                     .out = port_or_null(design, design->sim->values, pin, "_o"),
                     .enable = port_or_null(design, design->sim->values, pin, "_oe"),
                     .out_low = port_or_null(design, design->sim->low, pin, "_o"),
                     .expected_out = port_or_null(design, design->expected, pin, "_o"),
                     .expected_enable = port_or_null(design, design->expected, pin, "_oe")};
}

void tb_attach_device(tb_socket *socket, tb_design *device)
{
    socket->device = device;
    socket->golden = create_model(socket->chip->name, socket->options);
    socket->rig->wired = device->compared = true;

    uint64_t fed = socket->clock_bit | 1;
    for (int i = 1; i < socket->chip->pin_count; i++) {
        const gb_pin *pin = &socket->chip->pins[i];
        tb_link link = link_pin(socket, device, i);
        if (pin->direction == GB_OUT)
            link.in = NULL;
        ck_assert_msg(pin->direction == GB_IN || link.out || link.enable,
                      "%s has no output for the pin %s", device->info->name, pin->name);
        fed |= link.in || pin->flags & GB_ANSWER ? link.mask << link.shift : 0;
        if (link.in || pin->direction != GB_IN)
            socket->device_links[socket->device_link_count++] = link;
    }
    ck_assert_msg(fed == socket->model->input_bits, "%s lacks an input for a pin of the %s",
                  device->info->name, socket->chip->name);
}

void tb_attach_clocked_device(tb_socket *socket, tb_design *device, int clock_pin)
{
    socket->clock_bit = GB_BITS(socket->chip->pins[clock_pin].shift, 1);
    tb_attach_device(socket, device);
}

static void link_top_bit(tb_link *link, tb_design *host, const gb_pin *pin)
{
    char suffix[16];
    snprintf(suffix, sizeof suffix, "%u_i", pin->width - 1);
    link->in = port_or_null(host, host->sim->values, pin, suffix);
    link->in_shift = pin->width - 1;
}

void tb_connect_host(tb_socket *socket, tb_design *host, unsigned index)
{
    const bool follows_clock = host->sim->wants_low;
    for (int i = 1; i < socket->chip->pin_count; i++) {
        const gb_pin *pin = &socket->chip->pins[i];
        tb_link link = link_pin(socket, host, i);
        if (pin->direction == GB_OUT && pin->flags & GB_VIRTUAL)
            continue;
        if (pin->direction == GB_OUT)
            link.out = link.enable = NULL;
        if (!link.in && pin->direction == GB_INOUT && pin->width > 1)
            link_top_bit(&link, host, pin);
        if (link.out && pin->width == 1 && host->sim->ports[link.out - host->sim->values].width > 1)
            link.out_shift = index;
        link.enable_is_common =
            link.enable && host->sim->ports[link.enable - host->sim->values].width == 1;
        if (!follows_clock)
            link.out_low = NULL;
        if (link.in || link.out || link.enable)
            socket->host_links[socket->host_link_count++] = link;
    }
    ck_assert_msg(socket->host_link_count, "%s has no port for the %s", host->info->name,
                  socket->chip->name);
    socket->rig->wired = true;
}

void tb_share_pin(tb_socket *socket, int pin)
{
    socket->shared |= GB_BITS(socket->chip->pins[pin].shift, socket->chip->pins[pin].width);
}

void tb_hide_pin(tb_socket *socket, int pin, bool hidden)
{
    uint64_t bits = GB_BITS(socket->chip->pins[pin].shift, socket->chip->pins[pin].width);
    socket->hidden = hidden ? socket->hidden | bits : socket->hidden & ~bits;
}

void tb_finish_socket(tb_socket *socket)
{
    tb_rig *rig = socket->rig;
    gb_advance(socket->model, rig->now);
    gb_finish(socket->model);
    if (socket->model->refused != GB_OK || (socket->golden && socket->golden->refused != GB_OK))
        tb_fail(rig, "a model refused its input: %s", gb_notes(socket->model));
    if (socket->golden && !rig->setup.races &&
        strcmp(gb_state(socket->model), gb_state(socket->golden)) != 0)
        tb_fail(rig,
                "sampling the pins changed the outcome:\n    true    %.900s\n    sampled %.900s",
                gb_state(socket->model), gb_state(socket->golden));
}
