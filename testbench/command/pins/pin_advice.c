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

static const char *own_name_of(const pin_map *map, const candidate *one)
{
    int signal = one->wires.wires[one->wires.width - 1].signal;
    return signal == TIED ? "" : map->signals.at[signal].name + map->signals.at[signal].own_name;
}

static bool is_barred(const char *name)
{
    return name[0] == '/' && !strchr(name + 1, '/');
}

/* Schematic tools start every net's name with a slash, but on a select, or on only some of the
 * names, it is likelier to be the bar of active low. */
bool refuse_unclear_polarity(const pin_map *map, gb_buffer *problem)
{
    const gb_chip *chip = map->chip;
    bool all_barred = true;
    for (int i = 0; i < chip->pin_count; i++)
        if (map->chosen[i] && !(map->requested & gb_pin_bits(&chip->pins[i])))
            all_barred &= is_barred(own_name_of(map, map->chosen[i]));
    for (int i = 0; i < chip->pin_count; i++) {
        const gb_pin *pin = &chip->pins[i];
        const candidate *used = map->chosen[i];
        spelling_list spellings;
        spellings_of(pin, false, &spellings);
        if (!used || map->requested & gb_pin_bits(pin) || spellings.active_low ||
            !is_barred(own_name_of(map, used)) || (all_barred && !strstr(pin->what, "active high")))
            continue;
        char inverted[sizeof used->wires.label + 1];
        snprintf(inverted, sizeof inverted, "!%s", used->wires.label);
        complain(problem,
                 "%s looks active low, but the %s's %s is not\n  Say whether the chip gets it "
                 "inverted or as it is:",
                 used->wires.label, chip->name, pin->name);
        offer_option(problem, chip->pins[used->named_pin].name, inverted);
        offer_candidate(map, used, problem);
        return false;
    }
    return true;
}

/* Reads the whole recording for its counts of changes. NULL if there is none, or it is damaged. */
static const recording *survey(recording *file)
{
    gb_time time;
    if (!file)
        return NULL;
    recording_count_changes(file);
    while (recording_next(file, &time) < RECORDING_END) {
    }
    return recording_error(file) ? NULL : file;
}

static bool is_another_colour(const gb_chip *chip, const gb_pin *wanted, const char *name)
{
    for (const gb_pin *pin = chip->pins; pin < chip->pins + chip->pin_count; pin++)
        if (pin != wanted && pin->flags & wanted->flags & GB_TOP_ALIGNED && gb_pin_is_read(pin) &&
            (name_has_word(name, pin->name) || name_has_word(name, pin->synonyms)))
            return true;
    return false;
}

/* A gradient counts too, so a signal that has the pin's name in its own is spared that test. */
static bool is_worth_offering(const pin_map *map, const recording *counts, const gb_pin *wanted,
                              const recorded_signal *signal)
{
    const char *name = signal->name + signal->own_name;
    if (signal->kind != SIGNAL_WIRES || (counts && recording_changes(counts, signal->trace) == 0))
        return false;
    if (name_has_word(name, "cnt count counter ctr"))
        return false;
    if (name_has_word(name, wanted->synonyms))
        return true;
    if (counts && recording_is_counter(counts, signal->trace) && !name_has_word(name, wanted->name))
        return false;
    return !is_another_colour(map->chip, wanted, name);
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
static int offer_parts(const pin_map *map, const recording *counts, const gb_pin *pin,
                       gb_buffer *problem)
{
    spelling_list spellings;
    spellings_of(pin, map->signals.probed, &spellings);
    int offers = 0, width = (int)pin->width;
    for (int i = 0; i < map->signals.count && offers < MAX_OFFERS; i++) {
        const recorded_signal *signal = &map->signals.at[i];
        if (signal->width <= width || !is_worth_offering(map, counts, pin, signal))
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

static void offer_signals(const pin_map *map, const recording *counts, int pin, gb_buffer *problem)
{
    const gb_pin *wanted = &map->chip->pins[pin];
    pin_group group = group_of_pin(map->chip, pin);
    complain(problem, "\n  For %s (%s):", wanted->name, wanted->what);
    int offers = offer_parts(map, counts, wanted, problem);
    for (int i = 0; i < map->signals.count; i++) {
        const recorded_signal *signal = &map->signals.at[i];
        if (is_worth_offering(map, counts, wanted, signal) &&
            (signal->width > 1 || wanted->width == 1) &&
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

    const recording *counts = survey(map->signals.file);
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
            offer_signals(map, counts, i, problem);
    }
    return false;
}
