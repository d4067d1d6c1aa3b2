#include "command/pins/pin_search.h"

#include "command/recordings/read_limits.h"

#include <stdlib.h>
#include <string.h>

enum { CROWD = 64 };

/* A pin or a group of pins, with the signals whose names fit it. */
typedef struct {
    pin_group group;
    int width;
    spelling_list spellings;
    piece_set found;
    name_fit fits[MAX_PIECES];
    bool ignored_generic;
} target;

typedef struct {
    pin_map *map;
    target *targets;
    int count;
} search;

static void add_target(search *state, pin_group group, const gb_pin *names)
{
    const gb_chip *chip = state->map->chip;
    int width = 0;
    for (int i = 0; i < group.count; i++) {
        const gb_pin *pin = &chip->pins[group.pins[i]];
        if (pin->flags & GB_VIRTUAL || gb_pin_bits(pin) & state->map->requested)
            return;
        width += (int)pin->width;
    }
    target *added = &state->targets[state->count++];
    added->group = group;
    added->width = width;
    added->found.signals = state->map->signals;
    spellings_of(names, state->map->signals.probed, &added->spellings);
}

/* Pins such as cs0 to cs3 may be recorded as one bus. This adds it at the first of them. */
static void add_numbered_pins(search *state, int first)
{
    const gb_chip *chip = state->map->chip;
    char name[NAME_BYTES], stem[NAME_BYTES];
    gb_buffer text = gb_buffer_on(name, sizeof name);
    gb_append(&text, "%s", chip->pins[first].name);
    size_t digit = strcspn(name, "0123456789");
    pin_group group = {.named_pin = -1};
    for (char number = '9'; name[digit] && number >= '0'; number--) {
        name[digit] = number;
        int pin = gb_find_pin(chip, name);
        if (pin >= 0 && gb_pin_is_read(&chip->pins[pin]) && chip->pins[pin].width == 1)
            group.pins[group.count++] = pin;
    }
    if (group.count < 2 || group.pins[group.count - 1] != first)
        return;
    text = gb_buffer_on(stem, sizeof stem);
    gb_append(&text, "%.*s%s", (int)digit, name, name + digit + 1);
    add_target(state, group, &(gb_pin){.name = stem});
}

static bool is_alias(const piece_set *found, piece part)
{
    const recorded_signal *all = found->signals.at, *one = &all[part.signal];
    for (int i = 0; i < found->count && part.cut_from == part.cut_to; i++) {
        const recorded_signal *other = &all[found->pieces[i].signal];
        if (other->trace == one->trace &&
            !strcmp(other->name + other->own_name, one->name + one->own_name))
            return true;
    }
    return false;
}

/* A large design has thousands of "clk". Once there is a crowd, those that add nothing are left. */
static void offer(target *to, piece part, const core_list *cores)
{
    name_fit fit = fit_of(cores, &to->spellings);
    if (fit.rank == FIT_NONE || to->found.signals.at[part.signal].width > to->width)
        return;
    if (to->found.count >= CROWD && (to->found.overflowed || is_alias(&to->found, part)))
        return;
    if (to->found.count >= CROWD && fit.rank == FIT_GENERIC) {
        to->ignored_generic = true;
        return;
    }
    if (to->found.count < MAX_PIECES)
        to->fits[to->found.count] = fit;
    add_piece(&to->found, part);
}

static void offer_signal(search *state, int index)
{
    signal_table signals = state->map->signals;
    const recorded_signal *signal = &signals.at[index];
    core_list cores;
    cores_of(signal->name + signal->own_name, state->map->chip, &cores);
    for (int i = 0; i < state->count; i++)
        offer(&state->targets[i], whole_piece(signals, index), &cores);

    piece part;
    if (!numbered_piece(signals, index, &part))
        return;
    char bus_name[MAX_NAME_BYTES + 1];
    gb_buffer text = gb_buffer_on(bus_name, sizeof bus_name);
    gb_append(&text, "%.*s%s", (int)(part.cut_from - signal->own_name),
              signal->name + signal->own_name, signal->name + part.cut_to);
    cores_of(bus_name, state->map->chip, &cores);
    /* "cs_n[0]" may be the pin cs_n, but "rd1" is hardly rd; and cs0 finds its pin by itself. */
    bool bracketed = strchr("[(<", signal->name[part.cut_from]);
    for (target *to = state->targets; to < state->targets + state->count; to++)
        if (bracketed || (to->width > 1 && to->group.named_pin >= 0))
            offer(to, part, &cores);
}

/* Single wires make a narrow bus only if they count up from bit 0 or down from the top bit. */
static bool is_plausible(const target *to, int bus, bus_span span)
{
    const piece *first = &to->found.pieces[bus];
    if (first->cut_from == first->cut_to || to->group.named_pin < 0)
        return true;
    return span.right == 0 ? span.pieces > 1 || to->width == 1
                           : span.pieces > 1 && span.left == to->width - 1;
}

static bool add_buses(pin_map *map, const target *to)
{
    bool saw_best = !to->ignored_generic;
    for (int bus = 0; bus < to->found.count; bus++) {
        if (to->found.pieces[bus].bus != bus)
            continue;
        bus_span span = span_of_bus(&to->found, bus);
        wire_list wires;
        saw_best |= to->fits[bus].rank > FIT_GENERIC;
        if (is_plausible(to, bus, span) &&
            take_wires(&to->found, bus, span.left, span.right, &wires) &&
            group_takes(map->chip, &to->group, wires.width) &&
            !add_candidates(map, &to->group, &wires, to->fits[bus]))
            return false;
    }
    return saw_best && !to->found.overflowed;
}

bool find_pins_by_name(pin_map *map, gb_buffer *problem)
{
    const gb_chip *chip = map->chip;
    search state = {map, calloc(2 * (size_t)chip->pin_count, sizeof(target)), 0};
    if (!state.targets)
        return complain(problem, "out of memory");
    for (int i = 0; i < chip->pin_count; i++) {
        if (chip->pins[i].direction != GB_OUT) {
            add_target(&state, group_of_pin(chip, i), &chip->pins[i]);
            add_numbered_pins(&state, i);
        }
    }
    for (int i = 0; i < map->signals.count; i++)
        if (map->signals.at[i].kind == SIGNAL_WIRES)
            offer_signal(&state, i);

    bool added = true;
    for (const target *to = state.targets; added && to < state.targets + state.count; to++) {
        const char *name = chip->pins[to->group.pins[0]].name;
        added =
            add_buses(map, to) ||
            complain(problem, "too many signals fit the pin %s\n  Name one with --map %s=SIGNAL.",
                     name, name);
    }
    free(state.targets);
    return added;
}
