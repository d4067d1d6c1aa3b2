/* Chooses among the candidates for each pin, and taps the winners. */
#include "command/pins/pin_map.h"
#include "support/pins.h"

#include <stdlib.h>
#include <string.h>

pin_group group_of_pin(const gb_chip *chip, int pin)
{
    pin_group group = {.named_pin = pin};
    uint64_t bits = gb_pin_bits(&chip->pins[pin]);
    for (unsigned shift = 64; shift-- > 0;)
        for (int i = 0; i < chip->pin_count; i++)
            if (is_plain_input(&chip->pins[i]) && chip->pins[i].shift == shift && bits >> shift & 1)
                group.pins[group.count++] = i;
    return group;
}

/* A narrow bus is shared evenly, with the odd bits going to green and then red: 5-6-5, 3-3-2. */
static int share_of(const gb_chip *chip, const pin_group *group, int place, int width)
{
    int full = 0;
    for (int i = 0; i < group->count; i++)
        full += (int)chip->pins[group->pins[i]].width;
    if (width == full)
        return (int)chip->pins[group->pins[place]].width;
    int odd = width % group->count;
    return width / group->count + (odd == 1 ? place == group->count / 2 : place < odd);
}

bool group_takes(const gb_chip *chip, const pin_group *group, int width)
{
    for (int i = 0; i < group->count; i++) {
        const gb_pin *pin = &chip->pins[group->pins[i]];
        int share = share_of(chip, group, i, width);
        if (share < (pin->flags & GB_TOP_ALIGNED ? 1 : (int)pin->width) || share > (int)pin->width)
            return false;
    }
    return true;
}

static void label_part(const pin_map *map, candidate *part)
{
    wire only = part->wires.wires[0];
    const recorded_signal *signal = &map->signals.at[only.signal];
    gb_buffer label = gb_buffer_on(part->wires.label, sizeof part->wires.label);
    gb_append(&label, "%s", signal->name);
    if (signal->width > 1)
        gb_append(&label, "[%d]",
                  signal->right + (signal->left > signal->right ? only.bit : -only.bit));
    part->named_pin = part->pin;
}

bool add_candidates(pin_map *map, const pin_group *group, const wire_list *bus, name_fit fit)
{
    int top = bus->width;
    for (int i = 0; i < group->count; i++) {
        if (map->count == MAX_CANDIDATES)
            return false;
        candidate *added = &map->candidates[map->count++];
        int width = (int)map->chip->pins[group->pins[i]].width;
        int share = share_of(map->chip, group, i, bus->width);
        *added = (candidate){group->pins[i], group->named_pin, *bus, .fit = fit};
        added->wires.width = width;
        for (int down = 1; down <= width; down++)
            added->wires.wires[width - down] =
                down <= share ? bus->wires[top - down] : (wire){TIED, 0, false};
        top -= share;
        if (group->named_pin < 0)
            label_part(map, added);
    }
    return true;
}

/* By name, not by trace: a simulator may give r, g and b of a grey picture one identifier. */
static bool share_a_wire(const candidate *one, const candidate *other)
{
    const wire *ones = one->wires.wires, *others = other->wires.wires;
    for (int i = 0; i < one->wires.width; i++)
        for (int k = 0; k < other->wires.width && ones[i].signal != TIED; k++)
            if (ones[i].signal == others[k].signal && ones[i].bit == others[k].bit)
                return true;
    return false;
}

static bool is_requested(const pin_map *map, const candidate *one)
{
    return map->requested & gb_pin_bits(&map->chip->pins[one->pin]);
}

/* A signal that --map or an exact name gives to one pin is no guess for another. */
static void drop_claimed(pin_map *map)
{
    candidate *end = map->candidates + map->count;
    for (candidate *one = map->candidates; one < end; one++)
        for (const candidate *other = map->candidates; other < end && !one->dropped; other++)
            one->dropped = other->pin != one->pin && !is_requested(map, one) &&
                           (is_requested(map, other) ||
                            (other->fit.rank == FIT_EXACT && one->fit.rank != FIT_EXACT)) &&
                           share_a_wire(one, other);
}

static bool is_beaten(const pin_map *map, const candidate *one)
{
    for (const candidate *other = map->candidates; other < map->candidates + map->count; other++)
        if (other->pin == one->pin && !other->dropped && fit_beats(&other->fit, &one->fit))
            return true;
    return false;
}

static bool share_a_scope(const pin_map *map, const candidate *one, const candidate *other)
{
    int first = one->wires.wires[one->wires.width - 1].signal;
    int second = other->wires.wires[other->wires.width - 1].signal;
    const recorded_signal *all = map->signals.at;
    return first != TIED && second != TIED && all[first].own_name == all[second].own_name &&
           !strncmp(all[first].name, all[second].name, all[first].own_name);
}

/* In a dump of a whole design, a FIFO's "rd" is not the rd_n that the design does without. */
static bool is_stray(const pin_map *map, const candidate *one)
{
    if (!(map->chip->pins[one->pin].flags & GB_OPTIONAL) || one->fit.rank == FIT_EXACT ||
        one->fit.core.names_device)
        return false;
    for (const candidate *other = map->candidates; other < map->candidates + map->count; other++)
        if (other->pin != one->pin && !other->dropped && share_a_scope(map, one, other) &&
            !other->beaten)
            return false;
    return true;
}

static void drop_strays(pin_map *map)
{
    candidate *end = map->candidates + map->count;
    for (candidate *one = map->candidates; one < end; one++)
        one->beaten = is_beaten(map, one);
    for (candidate *one = map->candidates; one < end; one++) {
        if (!one->dropped && !one->beaten && is_stray(map, one)) {
            one->dropped = true;
            map->passed_over[one->pin] = one;
        }
    }
}

static bool is_represented(const pin_map *map, const candidate *one)
{
    for (int i = 0; i < map->rival_count; i++)
        if (map->rivals[i]->pin == one->pin &&
            same_wires(map->signals, &map->rivals[i]->wires, &one->wires))
            return true;
    return same_wires(map->signals, &map->chosen[one->pin]->wires, &one->wires);
}

/* An exact "clk" may be the system's, with the pin named "lcd_clk" or "sclk". */
static bool deserves_mention(const pin_map *map, const candidate *loser)
{
    const name_core *core = &loser->fit.core;
    const char *winner = map->chosen[loser->pin]->fit.core.text;
    return loser->fit.rank == FIT_USUAL && !is_represented(map, loser) &&
           (core->names_device || strncmp(core->text, winner, strlen(winner)) != 0);
}

static void choose(pin_map *map)
{
    candidate *end = map->candidates + map->count;
    for (candidate *one = map->candidates; one < end; one++) {
        if (one->dropped || is_beaten(map, one))
            continue;
        if (!map->chosen[one->pin])
            map->chosen[one->pin] = one;
        else if (!is_represented(map, one))
            map->rivals[map->rival_count++] = one;
        map->present |= gb_pin_bits(&map->chip->pins[one->pin]);
    }
    for (const candidate *one = map->candidates; one < end; one++)
        if (!one->dropped && !map->passed_over[one->pin] && deserves_mention(map, one))
            map->passed_over[one->pin] = one;
}

static bool check_unshared(const pin_map *map, gb_buffer *problem)
{
    for (int i = 0; i < map->chip->pin_count; i++) {
        for (int k = 0; k < i && map->chosen[i]; k++) {
            const candidate *one = map->chosen[k], *other = map->chosen[i];
            if (one && !is_requested(map, one) && share_a_wire(one, other))
                return refuse_shared_signal(map, one, other, problem);
        }
    }
    return true;
}

/* Neighbouring bits of one signal are one tap. */
static bool tap_wires(const pin_map *map, recording *file, const candidate *source, lane *to)
{
    const gb_pin *pin = &map->chip->pins[source->pin];
    const wire *wires = source->wires.wires;
    to->word.value &= ~gb_pin_bits(pin);
    to->word.unknown &= ~gb_pin_bits(pin);
    for (int i = 0; i < source->wires.width; i++)
        to->inverted |= (uint64_t)wires[i].inverted << (pin->shift + (unsigned)i);
    for (int from = 0, run; from < source->wires.width; from += run) {
        run = 1;
        if (wires[from].signal == TIED)
            continue;
        while (from + run < source->wires.width && wires[from + run].signal == wires[from].signal &&
               wires[from + run].bit == wires[from].bit + run)
            run++;
        if (!recording_tap(file, map->signals.at[wires[from].signal].trace, wires[from].bit, run,
                           &to->word, (int)pin->shift + from))
            return false;
    }
    return true;
}

static bool tap_all(pin_map *map, recording *file)
{
    map->main.word = gb_idle(map->chip);
    for (int i = 0; i < map->chip->pin_count; i++)
        if (map->chosen[i] && !tap_wires(map, file, map->chosen[i], &map->main))
            return false;
    for (int i = 0; i < map->rival_count; i++)
        if (!tap_wires(map, file, map->rivals[i], &map->rivals[i]->rival))
            return false;
    return true;
}

bool map_pins(pin_map *map, const gb_chip *chip, recording *file, const word_list *requests,
              gb_buffer *problem)
{
    map->chip = chip;
    map->signals.at = recording_signals(file, &map->signals.count);
    map->candidates = calloc(MAX_CANDIDATES, sizeof *map->candidates);
    if (!map->candidates)
        return complain(problem, "out of memory");
    if (!map_requested_pins(map, requests, problem) || !find_pins_by_name(map, problem))
        return false;
    drop_claimed(map);
    drop_strays(map);
    choose(map);
    return check_unshared(map, problem) && refuse_missing_pins(map, problem) &&
           (tap_all(map, file) || complain(problem, "%s", recording_error(file)));
}

void pin_map_free(pin_map *map)
{
    free(map->candidates);
}

void pin_map_compare_rivals(pin_map *map)
{
    gb_level used = lane_levels(&map->main);
    for (int i = 0; i < map->rival_count; i++) {
        gb_level other = lane_levels(&map->rivals[i]->rival);
        map->disputed |= ((used.value ^ other.value) | (used.unknown ^ other.unknown)) &
                         gb_pin_bits(&map->chip->pins[map->rivals[i]->pin]);
    }
}
