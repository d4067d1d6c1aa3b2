#include "command/pins/pin_advice.h"

#include <string.h>

enum { MAX_OFFERS = 12 };

/* Quoted, if need be, so that it can be pasted into a shell. */
static void offer_option(gb_buffer *problem, const char *pin, const char *signal)
{
    static const char safe[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_./:,";
    const char *quote = signal[strspn(signal, safe)] ? "'" : "";
    bool like_a_tie = !strcmp(signal, "0") || !strcmp(signal, "1");
    complain(problem, "\n    --map %s%s=%s", quote, pin, like_a_tie ? "." : "");
    for (; *signal; signal++)
        complain(problem, *signal == '\'' ? "'\\'%c" : "%c", *signal);
    complain(problem, "%s", quote);
}

static void offer_candidate(const pin_map *map, const candidate *one, gb_buffer *problem)
{
    offer_option(problem, map->chip->pins[one->named_pin].name, one->wires.label);
}

bool refuse_shared_signal(const pin_map *map, const candidate *one, const candidate *other,
                          gb_buffer *problem)
{
    complain(problem, "%s fits two pins of the %s equally\n  Say which it is:", one->wires.label,
             map->chip->name);
    offer_candidate(map, one, problem);
    offer_candidate(map, other, problem);
    return false;
}

bool refuse_disputed_pins(const pin_map *map, gb_buffer *problem)
{
    if (!map->disputed)
        return true;
    complain(problem, "signals that differ fit the same pin of the %s equally", map->chip->name);
    for (int pin = 0; pin < map->chip->pin_count; pin++) {
        if (!map->chosen[pin] || !(map->disputed & gb_pin_bits(&map->chip->pins[pin])))
            continue;
        complain(problem, "\n  For %s, choose one:", map->chip->pins[pin].name);
        offer_candidate(map, map->chosen[pin], problem);
        int offers = 1;
        for (int i = 0; i < map->rival_count; i++)
            if (map->rivals[i]->pin == pin && offers++ < MAX_OFFERS)
                offer_candidate(map, map->rivals[i], problem);
        if (offers > MAX_OFFERS)
            complain(problem, "\n    and %d more", offers - MAX_OFFERS);
    }
    return false;
}

static bool is_in_use(const pin_map *map, int signal)
{
    const recorded_signal *all = map->signals.at;
    for (int pin = 0; pin < map->chip->pin_count; pin++) {
        const candidate *used = map->chosen[pin];
        for (int i = 0; used && i < used->wires.width; i++)
            if (used->wires.wires[i].signal != TIED &&
                all[used->wires.wires[i].signal].trace == all[signal].trace)
                return true;
    }
    return false;
}

/* A bus with the pin's name but more bits, such as four chip selects. */
static int offer_parts(const pin_map *map, const gb_pin *pin, gb_buffer *problem)
{
    spelling_list spellings;
    spellings_of(pin, &spellings);
    int offers = 0, width = (int)pin->width;
    for (int i = 0; i < map->signals.count && offers < MAX_OFFERS; i++) {
        const recorded_signal *signal = &map->signals.at[i];
        if (signal->kind != SIGNAL_WIRES || signal->width <= width)
            continue;
        core_list cores;
        cores_of(signal->name + signal->own_name, map->chip, &cores);
        if (fit_of(&cores, &spellings).rank == FIT_NONE)
            continue;
        char text[600];
        gb_buffer part = gb_buffer_on(text, sizeof text);
        gb_append(&part, "%s[", signal->name);
        if (width > 1)
            gb_append(&part, "%d:",
                      signal->right + (signal->left > signal->right ? width - 1 : 1 - width));
        gb_append(&part, "%d]", signal->right);
        offer_option(problem, pin->name, text);
        offers++;
    }
    return offers;
}

static void offer_signals(const pin_map *map, int pin, gb_buffer *problem)
{
    const gb_pin *wanted = &map->chip->pins[pin];
    pin_group group = group_of_pin(map->chip, pin);
    complain(problem, "\n  For %s (%s):", wanted->name, wanted->what);
    int offers = offer_parts(map, wanted, problem);
    for (int i = 0; i < map->signals.count; i++) {
        const recorded_signal *signal = &map->signals.at[i];
        if (signal->kind == SIGNAL_WIRES && (signal->width > 1 || wanted->width == 1) &&
            group_takes(map->chip, &group, signal->width) && !is_in_use(map, i) &&
            offers++ < MAX_OFFERS)
            offer_option(problem, wanted->name, signal->name);
    }
    if (offers > MAX_OFFERS)
        complain(problem, "\n    and %d more; glassbench signals FILE lists them",
                 offers - MAX_OFFERS);
    if (offers == 0 && wanted->width > 1)
        complain(problem, "\n    --map '%s=NAME[%u:0]' joins the wires NAME%u to NAME0",
                 wanted->name, wanted->width - 1, wanted->width - 1);
    if (offers == 0)
        complain(problem, "\n    --map %s=0 or --map %s=1 ties it", wanted->name, wanted->name);
}

static void list_pins(const gb_chip *chip, uint64_t bits, const char *joint, gb_buffer *problem)
{
    const char *before = "";
    for (int i = 0; i < chip->pin_count; i++) {
        if (gb_pin_is_read(&chip->pins[i]) && bits & gb_pin_bits(&chip->pins[i])) {
            complain(problem, "%s%s", before, chip->pins[i].name);
            before = joint;
        }
    }
}

bool refuse_missing_pins(const pin_map *map, gb_buffer *problem)
{
    const gb_chip *chip = map->chip;
    uint64_t missing = 0;
    for (int i = 0; i < chip->pin_count; i++)
        if (gb_pin_is_read(&chip->pins[i]) && !(chip->pins[i].flags & GB_OPTIONAL))
            missing |= gb_pin_bits(&chip->pins[i]) & ~map->present;
    const uint64_t *either = gb_traits_of(chip)->either;
    bool lacks_both = either[0] & ~map->present && either[1] & ~map->present;
    if (!missing && !lacks_both)
        return true;

    complain(problem, "no signal was found for the %s's ", chip->name);
    list_pins(chip, missing, ", ", problem);
    if (lacks_both) {
        complain(problem, "%seither ", missing ? ", and " : "");
        list_pins(chip, either[0] & ~map->present, " and ", problem);
        complain(problem, " or ");
        list_pins(chip, either[1] & ~map->present, " and ", problem);
        missing |= (either[0] | either[1]) & ~map->present;
    }
    for (int i = 0; i < chip->pin_count; i++) {
        uint64_t bits = gb_pin_bits(&chip->pins[i]);
        if (bits && !(bits & ~missing))
            offer_signals(map, i, problem);
    }
    return false;
}
