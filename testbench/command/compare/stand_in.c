#include "command/compare/stand_in.h"

#include "support/ticks.h"

#include <stdlib.h>
#include <string.h>

enum { RESET_CLOCKS = 16, FASTEST_HZ = 1000000000 };

static bool read_rate(stand_in *design, const request *asked, gb_buffer *problem)
{
    time_unit period;
    if (!asked->clocks.count)
        return complain(problem, "compare needs the design's clock, as in --clock clk=25MHz");
    parse_rate(strchr(asked->clocks.items[0], '=') + 1, &period);
    design->clock_hz = (uint64_t)(1e12 * (double)period.per / (double)period.ps + 0.5);
    return design->clock_hz <= FASTEST_HZ ||
           complain(problem, "--clock is '%s'; compare takes up to 1GHz", asked->clocks.items[0]);
}

static void mark_read(stand_in *design, const wire_list *list)
{
    for (int i = 0; i < list->width; i++)
        if (list->wires[i].signal != TIED)
            design->ports[list->wires[i].signal].is_read = true;
}

bool open_stand_in(stand_in *design, const request *asked, const gb_chip *chip,
                   const char *clock_pin, gb_buffer *problem)
{
    design->links.chip = chip;
    design->links.opened = &design->opened;
    design->has_reset = asked->resets.count;
    if (!open_design(&design->opened, asked, problem) || !read_rate(design, asked, problem) ||
        !find_links(&design->links, &asked->maps, clock_pin, problem))
        return false;
    design->ports = calloc((size_t)design->opened.design.port_count, sizeof *design->ports);
    for (int pin = 1; design->ports && pin < chip->pin_count; pin++) {
        mark_read(design, &design->links.pins[pin].out);
        mark_read(design, &design->links.pins[pin].enable);
    }
    return design->ports || complain(problem, "out of memory");
}

void close_stand_in(stand_in *design)
{
    free(design->ports);
    free_links(&design->links);
    close_design(&design->opened);
}

static gb_level part_of(gb_level word, const gb_pin *pin)
{
    uint64_t mask = GB_BITS(0, pin->width);
    return (gb_level){word.value >> pin->shift & mask, word.unknown >> pin->shift & mask};
}

static uint64_t floating(gb_level level)
{
    return level.unknown & ~level.value;
}

/* A wire that nothing drives. */
static uint64_t resting_level(const gb_pin *pin)
{
    return pin->flags & GB_PULL_UP ? GB_BITS(0, pin->width) : pin->idle;
}

static uint64_t wire_level(const gb_pin *pin, gb_level host, gb_level chip)
{
    uint64_t rest = (chip.value & ~chip.unknown) | (resting_level(pin) & chip.unknown);
    return (host.value & ~host.unknown) | (rest & host.unknown);
}

static void give_input(stand_in *design, int index, gb_level host)
{
    const gb_pin *pin = &design->links.chip->pins[index];
    const pin_link *link = &design->links.pins[index];
    gb_level own = link->enable.width || pin->flags & GB_OPEN_DRAIN ? design->outputs[index]
                                                                    : (gb_level){0, UINT64_MAX};
    gb_level level = part_of(host, pin);
    if (!is_on_inout(&design->links, index))
        level = (gb_level){wire_level(pin, level, own), 0};
    for (int i = 0; i < link->in.width; i++) {
        wire one = link->in.wires[i];
        if (one.signal == TIED || design->opened.ports[one.signal].role != PORT_FREE ||
            one.bit > 63)
            continue;
        gb_level *given = &design->ports[one.signal].given;
        uint64_t bit = UINT64_C(1) << one.bit;
        bool released = level.unknown >> (link->lowest_in + i) & 1;
        bool high = !released && (level.value >> (link->lowest_in + i) & 1) != one.inverted;
        *given = (gb_level){high ? given->value | bit : given->value & ~bit,
                            released ? given->unknown | bit : given->unknown & ~bit};
        if (i + 1 == link->in.width || link->in.wires[i + 1].signal != one.signal)
            tb_user_set(&design->opened.design, one.signal, *given);
    }
}

static gb_level gather(const stand_in *design, const wire_list *list)
{
    gb_level level = {0, 0};
    for (int i = 0; i < list->width; i++) {
        wire one = list->wires[i];
        gb_level port =
            one.signal == TIED || one.bit > 63 ? (gb_level){0, 0} : design->ports[one.signal].seen;
        uint64_t unknown = port.unknown >> (one.bit & 63) & 1;
        level.value |= ((port.value >> (one.bit & 63) & 1) ^ (one.inverted && !unknown)) << i;
        level.unknown |= unknown << i;
    }
    return level;
}

static gb_level output_of(const stand_in *design, int index)
{
    const pin_link *link = &design->links.pins[index];
    uint64_t all = GB_BITS(0, design->links.chip->pins[index].width);
    uint64_t had = all >> link->lowest_out << link->lowest_out;
    gb_level out = gather(design, &link->out), enable = gather(design, &link->enable);
    out = (gb_level){out.value << link->lowest_out, out.unknown << link->lowest_out};
    if (link->enable.width <= 1)
        enable =
            (gb_level){enable.value || !link->enable.width ? had : 0, enable.unknown ? had : 0};
    uint64_t off = all & ~enable.value & ~enable.unknown;
    return (gb_level){(out.value & ~off) | enable.unknown, out.unknown | off | enable.unknown};
}

static void read_outputs(stand_in *design, bool afresh)
{
    design->moved = afresh;
    for (int port = 0; port < design->opened.design.port_count; port++) {
        struct port_levels *levels = &design->ports[port];
        if (!levels->is_read)
            continue;
        gb_level seen = tb_user_get(&design->opened.design, port);
        design->moved |= seen.value != levels->seen.value || seen.unknown != levels->seen.unknown;
        levels->seen = seen;
    }
    for (int pin = 1; design->moved && pin < design->links.chip->pin_count; pin++)
        if (design->links.pins[pin].out.width || design->links.pins[pin].enable.width)
            design->outputs[pin] = output_of(design, pin);
}

bool clock_stand_in(stand_in *design, gb_level host, gb_buffer *problem)
{
    const gb_chip *chip = design->links.chip;
    tb_user_design *running = &design->opened.design;
    uint64_t changed =
        (host.value ^ design->inputs.value) | (host.unknown ^ design->inputs.unknown);
    changed = design->edges ? changed : UINT64_MAX;
    for (int i = 1; (changed || design->moved) && i < chip->pin_count; i++)
        if (design->links.pins[i].in.width &&
            (changed & gb_pin_bits(&chip->pins[i]) || chip->pins[i].direction == GB_INOUT))
            give_input(design, i, host);
    design->inputs = host;

    gb_time end = gb_tick_time(++design->edges, design->clock_hz);
    gb_time rise = running->now + (end - running->now) / 2;
    for (uint64_t level = 0; level < 2; level++) {
        tb_user_set(running, design->opened.wiring.clocks[0].port, (gb_level){level, 0});
        if (!tb_user_advance(running, level ? end : rise, false, problem))
            return false;
    }
    read_outputs(design, design->edges == 1);
    return !tb_user_interrupted() || complain(problem, "interrupted");
}

/* The first clock is ours to move. */
static tb_user_wiring wiring_of(const stand_in *design)
{
    tb_user_wiring wiring = {.clock_count = design->opened.wiring.clock_count - 1};
    memcpy(wiring.clocks, design->opened.wiring.clocks + 1,
           (size_t)wiring.clock_count * sizeof *wiring.clocks);
    for (int pin = 1, count = 0; pin < design->links.chip->pin_count; pin++) {
        const wire_list *out = &design->links.pins[pin].out;
        bool pulled =
            is_on_inout(&design->links, pin) && resting_level(&design->links.chip->pins[pin]);
        for (int i = 0; pulled && i < out->width && count < GB_COUNT(wiring.taps); i++)
            wiring.taps[count++] = (tb_user_tap){
                .level = {out->wires[i].signal, out->wires[i].bit, false}, .pulled_up = true};
    }
    return wiring;
}

bool start_stand_in(stand_in *design, gb_level host, gb_buffer *problem)
{
    tb_user_wiring wiring = wiring_of(design);
    if (!tb_user_start(&design->opened.design, &wiring, problem))
        return false;
    design->edges = 0;
    for (int pin = 0; pin < GB_MAX_PINS; pin++)
        design->outputs[pin] = (gb_level){0, UINT64_MAX};
    set_controls(&design->opened, true);
    for (int i = 0; design->has_reset && i < RESET_CLOCKS; i++)
        if (!clock_stand_in(design, host, problem))
            return false;
    set_controls(&design->opened, false);
    return true;
}

uint64_t differing_bits(const stand_in *design, int index, gb_level chip, gb_level host)
{
    const gb_pin *pin = &design->links.chip->pins[index];
    const pin_link *link = &design->links.pins[index];
    gb_level seen = design->outputs[index];
    uint64_t shown = GB_BITS(0, pin->width) >> link->lowest_out << link->lowest_out;
    if (is_on_inout(&design->links, index) && pin->direction == GB_INOUT) {
        /* While the model and the host both drive, the wire says nothing of the design. */
        host = part_of(host, pin);
        uint64_t level = wire_level(pin, host, chip);
        uint64_t undriven = resting_level(pin) ? 0 : host.unknown & floating(chip);
        shown &= host.unknown | floating(chip);
        return shown & ((seen.value ^ (level & ~undriven)) | (seen.unknown ^ undriven));
    }
    if (!link->enable.width && pin->flags & GB_OPEN_DRAIN)
        return shown & (((seen.value | seen.unknown) ^ (chip.value | chip.unknown)) |
                        (seen.value & seen.unknown));
    if (!link->enable.width && !is_on_inout(&design->links, index))
        shown &= ~floating(chip);
    return shown & ((seen.value ^ chip.value) | (seen.unknown ^ chip.unknown));
}

void append_port_notes(const stand_in *design, gb_buffer *notes)
{
    const tb_user_design *opened = &design->opened.design;
    int count = 0;
    for (int port = 0; port < opened->port_count; port++)
        if (opened->ports[port].direction == GB_IN &&
            design->opened.ports[port].role == PORT_FREE && !links_use_port(&design->links, port))
            gb_append(notes, "%s %s",
                      count++ ? "," : "These inputs rest at 0:", opened->ports[port].name);
    gb_append(notes, "%s", count ? ". Set them with --tie, or name a reset with --reset.\n" : "");
}
