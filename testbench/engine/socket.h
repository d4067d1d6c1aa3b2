/* A chip in a rig: its wires, its model, and the device RTL that may stand in for it.
 *
 * `model` sees the wires at their true times, and checks the rules. With a device, a second model
 * sees them as the clock samples them, and the device must equal it. A pin `p` meets the ports
 * p_i, p_o and p_oe. */
#ifndef TB_SOCKET_H
#define TB_SOCKET_H

#include "core/inputs.h"
#include "engine/design.h"

/* A pin's ports; NULL where there is none. */
typedef struct {
    int pin;
    unsigned shift; /* in the input word */
    uint64_t mask;  /* as wide as the pin */
    uint64_t *in, *out, *enable, *out_low, *expected_out, *expected_enable;
    unsigned out_shift;    /* picks one of a host's several selects */
    unsigned in_shift;     /* for a host that reads only a bus's top bit, such as db7_i */
    bool enable_is_common; /* one enable for a whole bus */
} tb_link;

typedef struct tb_socket {
    tb_rig *rig;
    const gb_chip *chip;
    gb_model *model;
    gb_time answer_delay;  /* without a device: how late the model's outputs reach the wires */
    uint64_t high_at_fall; /* input bits that go high as the clock falls: an inverted clock */

    /* The rest is the harness's. */
    gb_level drive, answer, wire; /* in the input word's layout: the bench's, the chip's, both */
    gb_level outputs[GB_MAX_PINS];
    gb_time wire_changed, output_due[GB_MAX_PINS];
    uint64_t two_way, shared, clock_bit, hidden;
    bool has_outputs;
    tb_design *device;
    gb_model *golden;
    uint64_t golden_levels;
    tb_link device_links[GB_MAX_PINS], host_links[GB_MAX_PINS];
    int device_link_count, host_link_count;
    uint64_t allowed_rules;
    char options[256];
} tb_socket;

tb_socket *tb_add_chip(tb_rig *rig, const char *chip, const char *options);

/* The device answers on the wires, and is compared on every output at every clock. */
void tb_attach_device(tb_socket *socket, tb_design *device);

/* The same, for a device whose clk_i is the chip's own `clock_pin`. */
void tb_attach_clocked_device(tb_socket *socket, tb_design *device, int clock_pin);

/* The host drives and reads the pins that it has ports for. Of an output wider than a one-bit pin,
 * this chip gets bit `index`. */
void tb_connect_host(tb_socket *socket, tb_design *host, unsigned index);

/* What this chip drives on the pin reaches the rig's other chips that share it, and back. */
void tb_share_pin(tb_socket *socket, int pin);

/* Changes with no wait between them act together. */
void tb_drive_level(tb_socket *socket, int pin, gb_level level);
void tb_drive(tb_socket *socket, int pin, uint64_t value);
void tb_release(tb_socket *socket, int pin);

/* The faster way, for `bits` of the input word. */
static inline void tb_drive_bits(tb_socket *socket, uint64_t bits, uint64_t value)
{
    socket->drive.value = (socket->drive.value & ~bits) | (value & bits);
    socket->drive.unknown &= ~bits;
}

/* The wire, pull-up included. For an output, that is the device's if there is one. */
uint64_t tb_read(const tb_socket *socket, int pin);

/* While hidden, the compared model keeps the pin's last level. That shows a device to ignore a
 * spike that sampling would stretch past the model's filter. */
void tb_hide_pin(tb_socket *socket, int pin, bool hidden);

/* ---- Inside the harness ---- */

void tb_feed_socket(tb_socket *socket);
void tb_hear_socket(tb_socket *socket, bool at_once);
void tb_hear_host(tb_socket *socket, bool clock_low);
void tb_finish_socket(tb_socket *socket);

/* Gives the model whatever has changed on the wires. */
void tb_settle_any_socket(tb_socket *socket, gb_time now);

static inline void tb_settle_socket(tb_socket *socket, gb_time now)
{
    if (GB_RARELY(socket->has_outputs || !gb_is_plain(socket->model, socket->drive))) {
        tb_settle_any_socket(socket, now);
        return;
    }
    socket->wire.value = socket->drive.value;
    gb_apply_plain(socket->model, now, socket->drive.value);
}

#endif
