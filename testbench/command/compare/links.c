#include "command/compare/links.h"

#include "command/pins/selection.h"
#include "command/run/port_names.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef enum { INPUT, OUTPUT, ENABLE, SIDES } side;

static const tb_user_port *port_at(const pin_links *links, int port)
{
    return &links->opened->design.ports[port];
}

static wire_list *side_of(pin_link *link, side which)
{
    return which == INPUT ? &link->in : which == OUTPUT ? &link->out : &link->enable;
}

static bool list_has_port(const wire_list *list, int port)
{
    for (int i = 0; i < list->width; i++)
        if (list->wires[i].signal == port)
            return true;
    return false;
}

bool links_use_port(const pin_links *links, int port)
{
    for (const pin_link *link = links->pins; link < links->pins + links->chip->pin_count; link++)
        if (list_has_port(&link->in, port) || list_has_port(&link->out, port) ||
            list_has_port(&link->enable, port))
            return true;
    return false;
}

bool is_on_inout(const pin_links *links, int pin)
{
    const wire_list *out = &links->pins[pin].out;
    return out->width && out->wires[0].signal != TIED &&
           port_at(links, out->wires[0].signal)->direction == GB_INOUT;
}

/* ---- --map ---- */

static bool take_reading(void *user, const wire_list *wires)
{
    *(wire_list *)user = *wires;
    return true;
}

static bool place_reading(pin_links *links, int index, wire_list wires, const char *text,
                          gb_buffer *problem)
{
    const gb_pin *pin = &links->chip->pins[index];
    pin_link *link = &links->pins[index];
    int width = (int)pin->width, port = wires.wires[0].signal;
    gb_direction way = wires.gated    ? GB_OUT
                       : port == TIED ? GB_IN
                                      : port_at(links, port)->direction;
    for (; port == TIED && wires.width < width && way == GB_IN; wires.width++)
        wires.wires[wires.width] = wires.wires[0];
    if (way != GB_INOUT && pin->direction != GB_INOUT && way != pin->direction)
        return complain(problem, "--map %s: %s is an %s of the chip, and needs one of the design",
                        text, pin->name, pin->direction == GB_IN ? "input" : "output");
    bool may_be_narrow =
        pin->flags & GB_TOP_ALIGNED || (pin->direction == GB_INOUT && way == GB_OUT);
    if (wires.width > width || (wires.width < width && !may_be_narrow))
        return complain(problem, "--map %s: %s has %d bit%s, and the pin has %d", text, wires.label,
                        wires.width, wires.width == 1 ? "" : "s", width);
    if (way != GB_OUT && pin->direction != GB_OUT)
        link->in = wires;
    if (way != GB_IN && pin->direction != GB_IN)
        link->out = wires;
    if (wires.gated)
        link->enable = (wire_list){{wires.enable}, .width = 1};
    return true;
}

static bool take_request(pin_links *links, const char *text, gb_buffer *problem)
{
    const gb_chip *chip = links->chip;
    const char *value = strchr(text, '=');
    if (!value)
        return complain(problem, "--map %s: write PIN=PORT, or PIN=none to leave an output out",
                        text);
    int pin = 1;
    while (pin < chip->pin_count &&
           !(strlen(chip->pins[pin].name) == (size_t)(value - text) &&
             !strncasecmp(chip->pins[pin].name, text, (size_t)(value - text))))
        pin++;
    if (pin == chip->pin_count) {
        complain(problem, "--map %s: there is no such pin\n  The pins are", text);
        for (int i = 1; i < chip->pin_count; i++)
            complain(problem, " %s%s", chip->pins[i].name, i + 1 < chip->pin_count ? "," : ".");
        return false;
    }
    value++;
    if (!*value || !strcmp(value, "none") || !strcmp(value, "-")) {
        links->pins[pin].left_out = true;
        return true;
    }
    wire_list wires = {.width = 0};
    signal_table ports = {.at = links->ports, .count = links->opened->design.port_count};
    links->pins[pin].mapped = true;
    return select_wires(ports, value, take_reading, &wires, problem) &&
           place_reading(links, pin, wires, text, problem);
}

/* ---- By name ---- */

static int name_score(const char *name, const gb_chip *chip, const gb_pin *pin)
{
    core_list cores;
    spelling_list spellings;
    cores_of(name, chip, &cores);
    spellings_of(pin, false, &spellings);
    name_fit fit = fit_of(&cores, &spellings);
    return 2 * (int)fit.rank + (fit.rank && !strcmp(fit.core.text, spellings.at[0]));
}

/* A chip that drives only a bus's top bit may have a port for that alone, such as db7_o. */
static bool names_top_bit(const char *name, const gb_chip *chip, const gb_pin *pin)
{
    char top[NAME_BYTES];
    snprintf(top, sizeof top, "%s%u", pin->name, pin->width - 1);
    return pin->direction == GB_INOUT && name_score(name, chip, &(gb_pin){.name = top});
}

/* 0 if the port cannot be that side of the pin. */
static int score(const pin_links *links, int index, int pin_index, side which)
{
    const tb_user_port *port = port_at(links, index);
    const gb_pin *pin = &links->chip->pins[pin_index];
    port_role role = links->opened->ports[index].role;
    port_name split = split_port_name(port->name);
    gb_direction barred = which == INPUT ? GB_OUT : GB_IN;
    if (port->direction == barred || pin->direction == barred || role == PORT_CLOCK ||
        role == PORT_RESET || (which == ENABLE && (!split.enables || port->direction != GB_OUT)))
        return 0;
    const char *name = which == ENABLE ? split.stem : port->name;
    if (which != INPUT && port->width == 1 && names_top_bit(name, links->chip, pin))
        return 1;
    bool fits = port->width >= (int)pin->width || pin->flags & GB_TOP_ALIGNED ||
                (which == ENABLE && port->width == 1);
    /* A port that is wider by far is something else, such as a bus named "data" beside "din". */
    fits &= pin->width > 1 || port->width == 1;
    return fits ? name_score(name, links->chip, pin) : 0;
}

static bool fits_another_pin_better(const pin_links *links, int port, int pin, side which)
{
    for (int other = 1; other < links->chip->pin_count; other++)
        if (score(links, port, other, which) > score(links, port, pin, which) ||
            (other != pin && links->pins[other].mapped &&
             list_has_port(which == INPUT ? &links->pins[other].in : &links->pins[other].out,
                           port)))
            return true;
    return false;
}

static bool search_side(pin_links *links, int pin, side which, gb_buffer *problem)
{
    int best = -1, best_score = 0, rival = -1;
    for (int port = 0; port < links->opened->design.port_count; port++) {
        int own = score(links, port, pin, which);
        if (!own || own < best_score || fits_another_pin_better(links, port, pin, which))
            continue;
        rival = own == best_score ? best : -1;
        best = port;
        best_score = own;
    }
    const gb_pin *info = &links->chip->pins[pin];
    if (rival >= 0)
        return complain(problem, "%s and %s fit the pin %s equally\n  Choose, as in --map %s=%s.",
                        port_at(links, rival)->name, port_at(links, best)->name, info->name,
                        info->name, port_at(links, best)->name);
    if (best < 0)
        return true;
    const tb_user_port *port = port_at(links, best);
    wire_list *list = side_of(&links->pins[pin], which);
    bool inverted = which == ENABLE && split_port_name(port->name).active_low;
    list->width = port->width < (int)info->width ? port->width : (int)info->width;
    for (int bit = 0; bit < list->width; bit++)
        list->wires[bit] = (wire){best, bit, inverted};
    snprintf(list->label, sizeof list->label, "%s%s", inverted ? "!" : "", port->name);
    return true;
}

/* ---- What follows from them ---- */

static void add_input(pin_links *links, int index)
{
    const gb_pin *pin = &links->chip->pins[index];
    pin_link *link = &links->pins[index];
    link->lowest_in = (int)pin->width - link->in.width;
    for (int i = 0; i < link->in.width; i++) {
        wire one = link->in.wires[i];
        uint64_t bit = UINT64_C(1) << (pin->shift + (unsigned)(link->lowest_in + i));
        port_control control = {PORT_TIED, 0};
        control = one.signal == TIED ? control : links->opened->ports[one.signal];
        if (control.role == PORT_FREE) {
            links->driven |= bit;
            continue;
        }
        links->tied.unknown &= ~bit;
        links->tied.value &= ~bit;
        links->tied.value |= (control.level >> one.bit & 1) != one.inverted ? bit : 0;
    }
}

static bool refuse_lack(const pin_links *links, uint64_t covered, gb_buffer *problem)
{
    const gb_chip *chip = links->chip;
    const tb_user_design *design = &links->opened->design;
    const gb_pin *lacking = NULL;
    for (const gb_pin *pin = chip->pins + chip->pin_count - 1; pin > chip->pins; pin--)
        if (gb_pin_is_read(pin) && !(pin->flags & (GB_OPTIONAL | GB_VIRTUAL | GB_ANSWER)) &&
            !(gb_pin_bits(pin) & covered))
            lacking = pin;
    if (links->compared && !lacking)
        return true;
    if (!links->compared) {
        complain(problem, "%s has none of the outputs, so there is nothing to compare\n  They are",
                 design->top);
        for (int i = 1, count = 0; i < chip->pin_count; i++)
            if (chip->pins[i].direction != GB_IN)
                complain(problem, "%s %s", count++ ? "," : "", chip->pins[i].name);
        complain(problem, ". Name one with --map PIN=PORT.");
    } else {
        complain(problem, "%s has no input for the pin %s\n  Name it with --map %s=PORT.",
                 design->top, lacking->name, lacking->name);
    }
    for (int i = 0; i < design->port_count; i++)
        complain(problem, "%s %s", i ? "," : "\n  Its ports are", design->ports[i].name);
    return complain(problem, ".");
}

bool find_links(pin_links *links, const word_list *maps, const char *clock_pin, gb_buffer *problem)
{
    const gb_chip *chip = links->chip;
    tb_user_design *design = &links->opened->design;
    links->ports = calloc((size_t)design->port_count + 1, sizeof *links->ports);
    if (!links->ports)
        return complain(problem, "out of memory");
    for (int i = 0; i < design->port_count; i++) {
        tb_user_port *port = &design->ports[i];
        links->ports[i] = (recorded_signal){.name = port->name,
                                            .width = port->width,
                                            .left = port->left,
                                            .right = port->right,
                                            .trace = i};
    }
    for (int i = 0; i < maps->count; i++)
        if (!take_request(links, maps->items[i], problem))
            return false;

    uint64_t covered = 0;
    links->tied = gb_idle(chip);
    for (int i = 1; i < chip->pin_count; i++) {
        const gb_pin *pin = &chip->pins[i];
        pin_link *link = &links->pins[i];
        bool is_clock = clock_pin && !strcmp(pin->name, clock_pin);
        for (side which = INPUT; which < SIDES; which++) {
            bool wanted = !side_of(link, which)->width &&
                          !(which == ENABLE && is_on_inout(links, i)) &&
                          !(link->left_out && pin->direction == GB_IN);
            if (wanted && !search_side(links, i, which, problem))
                return false;
        }
        if (is_clock && link->in.width &&
            links->opened->ports[link->in.wires[0].signal].role == PORT_FREE)
            return complain(problem, "the design must run on %s\n  Give %s as the first --clock.",
                            pin->name, link->in.label);
        link->in.width = is_clock ? 0 : link->in.width;
        add_input(links, i);
        covered |= link->in.width || is_clock ? gb_pin_bits(pin) : 0;
        link->lowest_out = link->out.width ? (int)pin->width - link->out.width : 0;
        if (!link->left_out && (link->out.width || (link->enable.width && pin->width == 1)))
            links->compared |= 1u << i;
    }
    return refuse_lack(links, covered, problem);
}

void free_links(pin_links *links)
{
    free(links->ports);
}
