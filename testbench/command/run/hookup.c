#include "command/run/hookup.h"

#include "command/pins/pin_advice.h"
#include "command/run/port_names.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct {
    hookup *made;
    controlled_design *opened;
    const tb_user_port *ports;
    int port_count;
    const gb_chip *chip;

    /* The user's --map, less what names a listener, and then ours for split pins. */
    const char *maps[MAX_REPEATS + GB_MAX_PINS];
    int map_count;
    char texts[GB_MAX_PINS][640];
    uint64_t mapped;      /* input bits of the pins that the user's name */
    uint64_t own_enables; /* those with an enable for each bit */
} matcher;

bool is_listening(const hookup *made, int port)
{
    for (int i = 0; i < made->listener_count; i++)
        if (made->listeners[i].port == port)
            return true;
    return false;
}

static bool is_free_input(const matcher *m, int port)
{
    return m->ports[port].direction == GB_IN && m->opened->ports[port].role == PORT_FREE &&
           !is_listening(m->made, port);
}

static void add_listener(matcher *m, int port, int pin, unsigned bit)
{
    m->made->map.heard |= gb_pin_bits(&m->chip->pins[pin]);
    if (m->made->listener_count < GB_MAX_PINS)
        m->made->listeners[m->made->listener_count++] =
            (listener){port, pin, bit, (unsigned)m->ports[port].width};
}

/* Of the inputs, only a panel's clock may be a pin by its name alone: a serial bus is far slower
 * than the design that drives it. */
static bool list_signals(matcher *m, gb_buffer *problem)
{
    const char *top = m->opened->design.top;
    m->made->signals = calloc((size_t)m->port_count + 1, sizeof(recorded_signal));
    for (int i = 0; m->made->signals && i < m->port_count; i++) {
        const tb_user_port *port = &m->ports[i];
        size_t size = strlen(top) + strlen(port->name) + 2;
        char *name = malloc(size);
        if (!name)
            break;
        snprintf(name, size, "%s.%s", top, port->name);
        bool offered = port->direction != GB_IN || (m->opened->ports[i].role == PORT_CLOCK &&
                                                    gb_traits_of(m->chip)->takes_clocks);
        m->made->signals[m->made->signal_count++] =
            (recorded_signal){name,
                              strlen(top) + 1,
                              offered ? SIGNAL_WIRES : SIGNAL_PARAMETER,
                              port->width,
                              port->left,
                              port->right,
                              i};
    }
    return m->made->signal_count == m->port_count || complain(problem, "out of memory");
}

/* PIN=INPUT or PIN[BIT]=INPUT, on a pin that the chip drives, names a listener. */
static bool read_map(matcher *m, const char *text, gb_buffer *problem)
{
    size_t length = strcspn(text, "="), name_length = length;
    int left = 0, right = 0, pin = -1;
    bool ranged = split_range(text, length, &name_length, &left, &right);
    for (int i = 0; i < m->chip->pin_count; i++)
        if (strlen(m->chip->pins[i].name) == name_length &&
            strncasecmp(m->chip->pins[i].name, text, name_length) == 0)
            pin = i;
    int port = text[length] ? tb_user_find_port(&m->opened->design, text + length + 1) : -1;
    const gb_pin *info = pin < 0 ? NULL : &m->chip->pins[pin];
    if (!info || info->direction == GB_IN || port < 0 || !is_free_input(m, port)) {
        m->mapped |= info ? gb_pin_bits(info) : 0;
        m->maps[m->map_count++] = text;
        return true;
    }
    if (!ranged)
        left = (int)info->width - 1;
    if (right < 0 || left >= (int)info->width || left - right + 1 != m->ports[port].width)
        return complain(
            problem,
            "--map %s: the port has %d of the pin's %u bits\n  Select as many, as in %s[%u]=PORT.",
            text, m->ports[port].width, info->width, info->name, info->width - 1);
    add_listener(m, port, pin, (unsigned)right);
    return true;
}

static bool is_open_drain(const gb_chip *chip, const gb_pin *pin)
{
    return pin->flags & GB_PULL_UP && pin->width == 1 && !(pin->flags & GB_OPTIONAL) &&
           gb_flagged_bits(chip, GB_OPEN_DRAIN);
}

static int port_with_stem(const matcher *m, const char *stem, gb_direction direction, int width)
{
    for (int port = 0; port < m->port_count; port++) {
        port_name name = split_port_name(m->ports[port].name);
        if (m->ports[port].direction == direction && m->ports[port].width == width &&
            !name.enables && strcmp(name.stem, stem) == 0 &&
            (direction != GB_IN || is_free_input(m, port)))
            return port;
    }
    return -1;
}

/* The output that best fits the pin, as its enable or as its level. */
static int best_output(const matcher *m, const gb_pin *pin, bool enable)
{
    int best = -1;
    fit_rank best_rank = FIT_GENERIC;
    for (int port = 0; port < m->port_count; port++) {
        port_name name = split_port_name(m->ports[port].name);
        int width = m->ports[port].width;
        bool may_be = name.enables == enable && (width == 1 || width == (int)pin->width);
        fit_rank rank = may_be && m->ports[port].direction != GB_IN
                            ? rank_for_pin(name.stem, m->chip, pin)
                            : FIT_NONE;
        if (rank > FIT_GENERIC && m->ports[port].direction == GB_INOUT)
            return -1;
        if (rank > best_rank) {
            best = port;
            best_rank = rank;
        }
    }
    return best;
}

/* sda_oe and sda_o become the --map that a user would write. An open-drain pin needs only one of
 * them: sda_o with sda_i beside it lets go at 1. */
static void map_split_pin(matcher *m, int pin)
{
    const gb_pin *info = &m->chip->pins[pin];
    bool open_drain = is_open_drain(m->chip, info);
    int enable = best_output(m, info, true),
        source = enable >= 0 ? enable : best_output(m, info, false);
    if (source < 0)
        return;
    port_name name = split_port_name(m->ports[source].name);
    int level = enable < 0 ? -1 : port_with_stem(m, name.stem, GB_OUT, (int)info->width);
    if ((level < 0 && !open_drain) || (enable < 0 && port_with_stem(m, name.stem, GB_IN, 1) < 0))
        return;
    gb_buffer text = gb_buffer_on(m->texts[pin], sizeof m->texts[pin]);
    gb_append(&text, "%s=%s%s", info->name, enable < 0 || name.active_low ? "!" : "",
              m->made->signals[source].name);
    if (m->ports[source].width > 1) {
        gb_append(&text, "[%d]", m->ports[source].left);
        m->own_enables |= gb_pin_bits(info);
    }
    gb_append(&text, "?%s:z", level < 0 ? "0" : m->made->signals[level].name);
    m->maps[m->map_count++] = m->texts[pin];
}

static void listen_beside(matcher *m, int pin, int driver)
{
    unsigned width = m->chip->pins[pin].width;
    port_name name = split_port_name(m->ports[driver].name);
    int port = port_with_stem(m, name.stem, GB_IN, (int)width);
    if (port >= 0)
        add_listener(m, port, pin, 0);
    for (unsigned bit = 0; width > 1 && bit < width; bit++) {
        char stem[NAME_BYTES + 12];
        snprintf(stem, sizeof stem, "%s%u", name.stem, bit);
        if ((port = port_with_stem(m, stem, GB_IN, 1)) >= 0)
            add_listener(m, port, pin, bit);
    }
}

/* An input such as data_in may well be the design's own business, so it is taken for the wire only
 * beside an enable of the same name, or for a pin that only the chip drives. */
static void find_listeners(matcher *m, int pin)
{
    const gb_pin *info = &m->chip->pins[pin];
    const candidate *chosen = m->made->map.chosen[pin];
    for (int i = 0; i < m->made->listener_count; i++)
        if (m->made->listeners[i].pin == pin)
            return;
    if (chosen && chosen->wires.gated && chosen->wires.enable.signal != TIED)
        listen_beside(m, pin, chosen->wires.enable.signal);
    for (int port = 0; info->flags & GB_ANSWER && port < m->port_count; port++)
        if (is_free_input(m, port) && m->ports[port].width == (int)info->width &&
            rank_for_pin(m->ports[port].name, m->chip, info) > FIT_GENERIC)
            add_listener(m, port, pin, 0);
}

static tb_user_bit bit_of(wire from)
{
    return (tb_user_bit){from.signal, from.bit, from.inverted};
}

static void tap_pin(matcher *m, const gb_pin *pin, const wire_list *wires)
{
    tb_user_wiring *wiring = &m->opened->wiring;
    for (int i = 0; i < wires->width; i++) {
        unsigned shift = pin->shift + (unsigned)i;
        uint64_t bit = (uint64_t)1 << shift;
        int port = wires->wires[i].signal;
        tb_user_tap *tap = &wiring->taps[shift];
        *tap = (tb_user_tap){bit_of(wires->wires[i]),
                             wires->gated ? bit_of(wires->enable) : (tb_user_bit){-1, 0, true},
                             pin->flags & GB_PULL_UP && !wires->gated && !wires->wires[i].inverted};
        if (m->own_enables & bit)
            tap->enable.bit = i;
        wiring->tapped |= bit;
        m->made->two_way |= port != TIED && m->ports[port].direction == GB_INOUT ? bit : 0;
        m->made->clocked |= port != TIED && m->opened->ports[port].role == PORT_CLOCK ? bit : 0;
    }
}

bool hook_up(hookup *to, controlled_design *opened, const gb_chip *chip, const word_list *maps,
             gb_buffer *problem)
{
    matcher m = {to, opened, opened->design.ports, opened->design.port_count, chip, .map_count = 0};
    bool good = list_signals(&m, problem);
    for (int i = 0; good && i < maps->count; i++)
        good = read_map(&m, maps->items[i], problem);
    for (int pin = 0; good && pin < chip->pin_count; pin++) {
        const gb_pin *info = &chip->pins[pin];
        if ((info->direction == GB_INOUT || is_open_drain(chip, info)) &&
            !(m.mapped & gb_pin_bits(info)))
            map_split_pin(&m, pin);
    }
    if (!good ||
        !map_pins(&to->map, chip, (signal_table){.at = to->signals, .count = to->signal_count},
                  m.maps, m.map_count, problem))
        return false;
    for (int i = 0; i < to->map.rival_count; i++)
        to->map.disputed |= gb_pin_bits(&chip->pins[to->map.rivals[i]->pin]);
    for (int pin = 0; pin < chip->pin_count; pin++) {
        find_listeners(&m, pin);
        if (to->map.chosen[pin])
            tap_pin(&m, &chip->pins[pin], &to->map.chosen[pin]->wires);
    }
    return refuse_disputed_pins(&to->map, problem);
}

void hookup_free(hookup *made)
{
    for (int i = 0; i < made->signal_count; i++)
        free(made->signals[i].name);
    free(made->signals);
    pin_map_free(&made->map);
}
