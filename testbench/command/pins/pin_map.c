/* Chooses among the candidates for each pin, and taps the winners. */
#include "command/pins/pin_map.h"
#include "command/pins/pin_advice.h"
#include "command/pins/pin_requests.h"
#include "command/pins/pin_search.h"

#include <stdlib.h>
#include <string.h>

/* By name, not by trace: a simulator may give r, g and b of a grey picture one identifier. */
static bool share_a_wire(const candidate *one, const candidate *other)
{
    const wire *ones = one->wires.wires, *others = other->wires.wires;
    wire enable = other->wires.enable;
    if (other->wires.gated && ones[0].signal == enable.signal && ones[0].bit == enable.bit)
        return true;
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

static bool tap_enable(const pin_map *map, recording *file, const candidate *source, lane *to)
{
    const gb_pin *pin = &map->chip->pins[source->pin];
    wire enable = source->wires.enable;
    to->gated |= gb_pin_bits(pin);
    to->inverted_enables |= enable.inverted ? gb_pin_bits(pin) : 0;
    for (unsigned bit = pin->shift; bit < pin->shift + pin->width; bit++)
        if (!recording_tap(file, map->signals.at[enable.signal].trace, enable.bit, 1, &to->enables,
                           (int)bit))
            return false;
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
    return !source->wires.gated || tap_enable(map, file, source, to);
}

bool pin_map_tap(pin_map *map, recording *file)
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

bool map_pins(pin_map *map, const gb_chip *chip, signal_table signals, const char *const *requests,
              int request_count, gb_buffer *problem)
{
    map->chip = chip;
    map->signals = signals;
    map->candidates = calloc(MAX_CANDIDATES, sizeof *map->candidates);
    if (!map->candidates)
        return complain(problem, "out of memory");
    if (!map_requested_pins(map, requests, request_count, problem) ||
        !find_pins_by_name(map, problem))
        return false;
    drop_claimed(map);
    drop_strays(map);
    choose(map);
    return check_unshared(map, problem) && refuse_unclear_polarity(map, problem) &&
           refuse_missing_pins(map, problem);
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
