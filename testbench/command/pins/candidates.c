#include "command/pins/candidates.h"

pin_group group_of_pin(const gb_chip *chip, int pin)
{
    pin_group group = {.named_pin = pin};
    uint64_t bits = gb_pin_bits(&chip->pins[pin]);
    for (unsigned shift = 64; shift-- > 0;)
        for (int i = 0; i < chip->pin_count; i++)
            if (gb_pin_is_read(&chip->pins[i]) && chip->pins[i].shift == shift && bits >> shift & 1)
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
        if (share < (pin->flags & (GB_TOP_ALIGNED | GB_LOW_ALIGNED) ? 1 : (int)pin->width) ||
            share > (int)pin->width)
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
        const gb_pin *pin = &map->chip->pins[group->pins[i]];
        int width = (int)pin->width;
        int share = share_of(map->chip, group, i, bus->width);
        *added = (candidate){group->pins[i], group->named_pin, *bus, .fit = fit};
        added->wires.width = width;
        for (int down = 1; down <= width; down++)
            added->wires.wires[width - down] =
                down <= share ? bus->wires[top - down] : (wire){TIED, 0, false};
        for (int up = 0; pin->flags & GB_LOW_ALIGNED && up < width; up++)
            added->wires.wires[up] =
                up < share ? bus->wires[top - share + up] : (wire){TIED, 0, pin->idle >> up & 1};
        top -= share;
        if (group->named_pin < 0)
            label_part(map, added);
    }
    return true;
}
