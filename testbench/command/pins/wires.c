#include "command/pins/wires.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_INDEX_DIGITS = 6 };

piece whole_piece(signal_table signals, int signal)
{
    const recorded_signal *whole = &signals.at[signal];
    size_t length = strlen(whole->name);
    return (piece){signal, whole->left, whole->right, length, length, 0};
}

bool numbered_piece(signal_table signals, int signal, piece *found)
{
    const recorded_signal *one = &signals.at[signal];
    const char *name = one->name;
    size_t to = strlen(name);
    while (to > one->own_name && !isdigit((unsigned char)name[to - 1]))
        to--;
    size_t from = to;
    while (from > one->own_name && isdigit((unsigned char)name[from - 1]))
        from--;
    if (one->width != 1 || from == to || to - from > MAX_INDEX_DIGITS)
        return false;
    int index = (int)strtol(name + from, NULL, 10);
    if (from > one->own_name && strchr("[(<", name[from - 1]) && name[to] &&
        strchr("])>", name[to])) {
        from--;
        to++;
    }
    *found = (piece){signal, index, index, from, to, 0};
    return true;
}

static int lowest(const piece *part)
{
    return part->left < part->right ? part->left : part->right;
}

static int highest(const piece *part)
{
    return part->left < part->right ? part->right : part->left;
}

static bool same_bus_name(signal_table signals, const piece *one, const piece *other)
{
    const char *name = signals.at[one->signal].name, *other_name = signals.at[other->signal].name;
    return one->cut_from == other->cut_from && !strncmp(name, other_name, one->cut_from) &&
           !strcmp(name + one->cut_to, other_name + other->cut_to);
}

static bool overlaps_bus(const piece_set *set, int bus, const piece *part)
{
    for (int i = bus; i < set->count; i++)
        if (set->pieces[i].bus == bus && lowest(&set->pieces[i]) <= highest(part) &&
            highest(&set->pieces[i]) >= lowest(part))
            return true;
    return false;
}

void add_piece(piece_set *set, piece added)
{
    if (set->count == MAX_PIECES) {
        set->overflowed = true;
        return;
    }
    int bus = set->count - 1;
    while (bus >= 0 &&
           (set->pieces[bus].bus != bus || !same_bus_name(set->signals, &set->pieces[bus], &added)))
        bus--;
    added.bus = bus < 0 || overlaps_bus(set, bus, &added) ? set->count : bus;
    set->pieces[set->count++] = added;
}

bus_span span_of_bus(const piece_set *set, int bus)
{
    const piece *first = &set->pieces[bus];
    bus_span span = {highest(first), lowest(first), 0};
    for (const piece *part = first; part < set->pieces + set->count; part++) {
        if (part->bus == bus) {
            span.left = highest(part) > span.left ? highest(part) : span.left;
            span.right = lowest(part) < span.right ? lowest(part) : span.right;
            span.pieces++;
        }
    }
    return span.pieces == 1 ? (bus_span){first->left, first->right, 1} : span;
}

static const piece *piece_with(const piece_set *set, int bus, int index)
{
    for (const piece *part = &set->pieces[bus]; part < set->pieces + set->count; part++)
        if (part->bus == bus && lowest(part) <= index && index <= highest(part))
            return part;
    return NULL;
}

static void label_wires(const piece_set *set, const piece *part, int left, int right, wire_list *to)
{
    const char *name = set->signals.at[part->signal].name;
    gb_buffer label = gb_buffer_on(to->label, sizeof to->label);
    if (left == part->left && right == part->right &&
        (part->cut_from < part->cut_to || span_of_bus(set, part->bus).pieces == 1)) {
        gb_append(&label, "%s", name);
        return;
    }
    gb_append(&label, "%.*s%s[%d", (int)part->cut_from, name, name + part->cut_to, left);
    if (left != right)
        gb_append(&label, ":%d", right);
    gb_append(&label, "]");
}

bool take_wires(const piece_set *set, int bus, int left, int right, wire_list *taken)
{
    if (labs((long)left - right) >= MAX_WIRES)
        return false;
    taken->width = abs(left - right) + 1;
    taken->gated = false;
    for (int i = 0; i < taken->width; i++) {
        int index = left > right ? right + i : right - i;
        const piece *part = piece_with(set, bus, index);
        if (!part)
            return false;
        taken->wires[i] = (wire){part->signal, abs(index - part->right), false};
        if (i == 0)
            label_wires(set, part, left, right, taken);
    }
    return true;
}

static bool same_wire(signal_table signals, wire a, wire b)
{
    if (a.inverted != b.inverted || (a.signal == TIED) != (b.signal == TIED))
        return false;
    return a.signal == TIED ||
           (a.bit == b.bit && signals.at[a.signal].trace == signals.at[b.signal].trace);
}

bool same_wires(signal_table signals, const wire_list *one, const wire_list *other)
{
    for (int i = 0; i < one->width && i < other->width; i++)
        if (!same_wire(signals, one->wires[i], other->wires[i]))
            return false;
    return one->width == other->width && one->gated == other->gated &&
           (!one->gated || same_wire(signals, one->enable, other->enable));
}
