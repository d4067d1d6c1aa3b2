#include "command/pins/pin_requests.h"
#include "command/pins/selection.h"

#include <ctype.h>
#include <string.h>

static const name_fit requested_fit = {.rank = FIT_EXACT};

typedef struct {
    pin_map *map;
    const char *text; /* all of PIN=SIGNAL */
    int pin, bit;     /* `bit` is -1 for the whole pin */
    wire_list misfit; /* the last reading that had the wrong width */
    int taken;
    gb_buffer *problem;
} pin_request;

static bool refuse_pin(const pin_request *asked, int length)
{
    const gb_chip *chip = asked->map->chip;
    complain(asked->problem, "--map %s: the %s has no input '%.*s'\n  Its inputs are", asked->text,
             chip->name, length, asked->text);
    for (int i = 0; i < chip->pin_count; i++)
        if (chip->pins[i].direction != GB_OUT)
            complain(asked->problem, "%s %s", i ? "," : "", chip->pins[i].name);
    return complain(asked->problem, ".");
}

static bool read_pin(pin_request *asked, size_t length)
{
    const gb_chip *chip = asked->map->chip;
    size_t name_length = length;
    int left = -1, right = -1;
    bool one_bit = split_range(asked->text, length, &name_length, &left, &right);
    char name[NAME_BYTES] = "";
    for (size_t i = 0; i < name_length && i + 1 < sizeof name; i++)
        name[i] = (char)tolower((unsigned char)asked->text[i]);
    asked->pin = gb_find_pin(chip, name);
    asked->bit = left;
    if (asked->pin < 0 || chip->pins[asked->pin].direction == GB_OUT)
        return refuse_pin(asked, (int)length);
    const gb_pin *pin = &chip->pins[asked->pin];
    if (one_bit && (left != right || left < 0 || left >= (int)pin->width || pin->flags & GB_ALIAS))
        return refuse_pin(asked, (int)length);
    return true;
}

/* The one candidate that collects a pin's single bits. Those never given stay 0. */
static candidate *collector_for(pin_map *map, int pin)
{
    for (int i = 0; i < map->count; i++)
        if (map->candidates[i].pin == pin)
            return &map->candidates[i];
    wire_list zeros = {.width = (int)map->chip->pins[pin].width};
    pin_group group = group_of_pin(map->chip, pin);
    for (int i = 0; i < zeros.width; i++)
        zeros.wires[i].signal = TIED;
    return add_candidates(map, &group, &zeros, requested_fit) ? &map->candidates[map->count - 1]
                                                              : NULL;
}

static bool take_bit(pin_request *asked, const wire_list *wires)
{
    candidate *all = collector_for(asked->map, asked->pin);
    if (!all)
        return complain(asked->problem, "--map %s fits too many signals", asked->text);
    wire_list before = {{all->wires.wires[asked->bit]}, .width = 1};
    if (wires->gated)
        return complain(asked->problem, "--map %s: an enable serves a whole pin, not one bit",
                        asked->text);
    if (asked->taken++)
        return same_wires(asked->map->signals, &before, wires) ||
               complain(asked->problem,
                        "--map %s fits several signals; give the full name, as in %s", asked->text,
                        wires->label);
    all->wires.wires[asked->bit] = wires->wires[0];
    gb_buffer label = {all->wires.label, sizeof all->wires.label, strlen(all->wires.label)};
    gb_append(&label, "%s[%d]=%s", label.used ? " " : "", asked->bit, wires->label);
    return true;
}

static bool take_reading(void *user, const wire_list *wires)
{
    pin_request *asked = user;
    const gb_chip *chip = asked->map->chip;
    pin_group group = group_of_pin(chip, asked->pin);
    wire_list bus = *wires;
    if (asked->bit >= 0 && bus.width == 1)
        return take_bit(asked, wires);
    if (bus.width == 1 && bus.wires[0].signal == TIED)
        for (; bus.width < (int)chip->pins[asked->pin].width; bus.width++)
            bus.wires[bus.width] = bus.wires[0];
    if (asked->bit >= 0 || !group_takes(chip, &group, bus.width)) {
        asked->misfit = bus;
        return true;
    }
    asked->taken++;
    return add_candidates(asked->map, &group, &bus, requested_fit) ||
           complain(asked->problem, "--map %s fits too many signals; give more of the name",
                    asked->text);
}

static bool refuse_width(const pin_request *asked)
{
    const gb_pin *pin = &asked->map->chip->pins[asked->pin];
    int width = asked->bit < 0 ? (int)pin->width : 1;
    complain(asked->problem, "--map %s: %s has %d bit%s, and the pin has %d\n", asked->text,
             asked->misfit.label, asked->misfit.width, asked->misfit.width == 1 ? "" : "s", width);
    if (asked->misfit.width < width)
        return complain(asked->problem, "  Join signals or ties with commas, top bit first.");
    if (width == 1)
        return complain(asked->problem, "  Select one bit, as in NAME[0].");
    return complain(asked->problem, "  Select bits, as in NAME[%d:0].", width - 1);
}

static bool map_requested_pin(pin_map *map, const char *text, gb_buffer *problem)
{
    pin_request asked = {.map = map, .text = text, .problem = problem};
    const char *equals = strchr(text, '=');
    if (!equals || !equals[1])
        return complain(problem, "--map %s: write PIN=SIGNAL", text);
    if (!read_pin(&asked, (size_t)(equals - text)))
        return false;
    const gb_pin *pin = &map->chip->pins[asked.pin];
    uint64_t bits =
        asked.bit < 0 ? gb_pin_bits(pin) : (uint64_t)1 << (pin->shift + (unsigned)asked.bit);
    if (map->requested & bits)
        return complain(problem, "--map %s: an earlier --map already gives that pin", text);
    map->requested |= bits;
    return select_wires(map->signals, equals + 1, take_reading, &asked, problem) &&
           (asked.taken || refuse_width(&asked));
}

bool map_requested_pins(pin_map *map, const char *const *requests, int count, gb_buffer *problem)
{
    for (int i = 0; i < count; i++)
        if (!map_requested_pin(map, requests[i], problem))
            return false;
    for (const gb_pin *pin = map->chip->pins; pin < map->chip->pins + map->chip->pin_count; pin++) {
        uint64_t lacking = gb_pin_bits(pin) & ~map->requested;
        if (gb_pin_is_read(pin) && !(pin->flags & GB_TOP_ALIGNED) && lacking &&
            lacking != gb_pin_bits(pin))
            return complain(problem,
                            "--map gives some bits of %s, but not %s[%d]\n"
                            "  Map every bit, or tie the rest to 0 or 1.",
                            pin->name, pin->name, __builtin_ctzll(lacking >> pin->shift));
    }
    return true;
}
