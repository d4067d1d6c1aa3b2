#include "command/pins/selection.h"

#include "command/recordings/read_limits.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MAX_SUGGESTIONS = 8 };

typedef enum { FULL_NAME, TAIL, TAIL_IN_ANY_CASE } closeness;

typedef struct {
    piece_set set;
    bool inverted, has_range;
    int left, right;
} search;

static bool name_fits(const char *name, const char *text, size_t length, closeness how)
{
    size_t size = strlen(name);
    if (size < length || (size > length && how == FULL_NAME))
        return false;
    const char *tail = name + size - length;
    return (tail == name || strchr("./:|", tail[-1])) &&
           !(how == TAIL_IN_ANY_CASE ? strncasecmp : strncmp)(tail, text, length);
}

/* "db" fits the wire "db3", and both "Channel" and "Channel " fit "Channel 3". */
static bool bus_name_fits(const char *name, piece part, const char *text, size_t length,
                          closeness how)
{
    char bare[MAX_NAME_BYTES + 1];
    size_t keep = part.cut_from;
    for (int attempt = 0; attempt < 2; attempt++, keep--) {
        gb_buffer joined = gb_buffer_on(bare, sizeof bare);
        gb_append(&joined, "%.*s%s", (int)keep, name, name + part.cut_to);
        if (name_fits(bare, text, length, how))
            return true;
        if (keep == 0 || !strchr(" _", name[keep - 1]))
            break;
    }
    return false;
}

static bool gather(piece_set *set, const char *text, size_t length, closeness how, bool numbered)
{
    for (int i = 0; i < set->signals.count; i++) {
        const char *name = set->signals.at[i].name;
        piece part;
        if (!numbered && name_fits(name, text, length, how))
            add_piece(set, whole_piece(set->signals, i));
        else if (numbered && numbered_piece(set->signals, i, &part) &&
                 bus_name_fits(name, part, text, length, how))
            add_piece(set, part);
    }
    return set->count > 0;
}

/* A name with brackets of its own, such as "mem[3]", comes before a selection from "mem". */
static bool find_pieces(search *found, const char *text, size_t length)
{
    size_t base = length;
    bool has_range = split_range(text, length, &base, &found->left, &found->right);
    while (base > 1 && base < length && text[base - 1] == ' ')
        base--;
    for (closeness how = FULL_NAME; how <= TAIL_IN_ANY_CASE; how++) {
        found->has_range = false;
        if (gather(&found->set, text, length, how, false))
            return true;
        found->has_range = has_range;
        if ((has_range && gather(&found->set, text, base, how, false)) ||
            gather(&found->set, text, base, how, true))
            return true;
    }
    return false;
}

static bool refuse_name(signal_table signals, const char *text, size_t length, gb_buffer *problem)
{
    complain(problem, "there is no signal '%.*s'\n", (int)length, text);
    if (signals.count > MAX_SUGGESTIONS)
        return complain(problem, "  List its %d signals with: glassbench signals FILE",
                        signals.count);
    complain(problem, "  The signals are");
    for (int i = 0; i < signals.count; i++)
        complain(problem, "%s %s", i ? "," : "", signals.at[i].name);
    return complain(problem, ".");
}

static bool wires_of_bus(const search *found, int bus, wire_list *wires, gb_buffer *problem)
{
    const piece_set *set = &found->set;
    const piece *first = &set->pieces[bus];
    const recorded_signal *signal = &set->signals.at[first->signal];
    bus_span whole = span_of_bus(set, bus);
    int left = found->has_range ? found->left : whole.left;
    int right = found->has_range ? found->right : whole.right;
    if (signal->kind == SIGNAL_NO_LEVELS || signal->kind == SIGNAL_EVENT)
        return complain(problem, "%s has no logic levels: it holds numbers, text or events",
                        signal->name);
    wire_list plain;
    if (!take_wires(set, bus, left, right, &plain))
        return complain(problem,
                        "cannot take bits [%d:%d] of %.*s, which has [%d:%d]\n"
                        "  Select at most %d bits that are all in the recording.",
                        left, right, (int)first->cut_from, signal->name, whole.left, whole.right,
                        MAX_WIRES);
    *wires = plain;
    gb_buffer label = gb_buffer_on(wires->label, sizeof wires->label);
    gb_append(&label, "%s%s", found->inverted ? "!" : "", plain.label);
    for (int i = 0; i < wires->width; i++)
        wires->wires[i].inverted = found->inverted;
    return true;
}

/* A tail may also fit signals that cannot serve. That is a problem only if none can. */
static bool offer_buses(const search *found, selection_fn *take, void *user, gb_buffer *problem)
{
    bool any = false;
    wire_list wires;
    for (int bus = 0; bus < found->set.count; bus++) {
        char nothing[1];
        gb_buffer unheard = gb_buffer_on(nothing, sizeof nothing);
        if (found->set.pieces[bus].bus != bus || !wires_of_bus(found, bus, &wires, &unheard))
            continue;
        if (!take(user, &wires))
            return false;
        any = true;
    }
    return any || wires_of_bus(found, 0, &wires, problem);
}

static bool select_item(signal_table signals, const char *text, size_t length, selection_fn *take,
                        void *user, gb_buffer *problem)
{
    bool inverted = length > 1 && *text == '!';
    text += inverted;
    length -= inverted;
    if (length == 1 && (*text == '0' || *text == '1')) {
        bool high = (*text == '1') != inverted;
        return take(user, &(wire_list){{{TIED, 0, high}}, 1, .label = {high ? '1' : '0'}});
    }
    /* A leading dot tells a channel named 0 from a tie, and a backslash is Verilog's escape. */
    size_t mark = length > 1 && (*text == '.' || *text == '\\');
    /* sigrok's own VCD of a session has this scope, and one --map should serve for both. */
    if (length > strlen("libsigrok.") && !strncmp(text, "libsigrok.", strlen("libsigrok.")))
        mark = strlen("libsigrok.");
    search *found = calloc(1, sizeof *found);
    if (!found)
        return complain(problem, "out of memory");
    found->set.signals = signals;
    found->inverted = inverted;
    bool selected;
    if (!find_pieces(found, text, length) && !find_pieces(found, text + mark, length - mark))
        selected = refuse_name(signals, text, length, problem);
    else if (found->set.overflowed)
        selected = complain(problem, "'%.*s' fits more than %d signals; give more of its name",
                            (int)length, text, MAX_PIECES);
    else
        selected = offer_buses(found, take, user, problem);
    free(found);
    return selected;
}

typedef struct {
    signal_table signals;
    wire_list item;
    gb_buffer *problem;
} list_reader;

static bool take_only_reading(void *user, const wire_list *wires)
{
    list_reader *list = user;
    if (list->item.width == 0)
        list->item = *wires;
    return same_wires(list->signals, &list->item, wires) ||
           complain(list->problem, "%s and %s fit equally; in a list, give the full name",
                    list->item.label, wires->label);
}

static bool select_list(signal_table signals, const char *text, wire_list *all, gb_buffer *problem)
{
    gb_buffer label = gb_buffer_on(all->label, sizeof all->label);
    for (bool more = true; more; text++) {
        text += strspn(text, " ");
        size_t length = strcspn(text, ",");
        list_reader list = {.signals = signals, .problem = problem};
        size_t name = length;
        while (name > 1 && text[name - 1] == ' ')
            name--;
        if (!select_item(signals, text, name, take_only_reading, &list, problem))
            return false;
        size_t added = (size_t)list.item.width;
        if (all->width + list.item.width > MAX_WIRES)
            return complain(problem, "the list has more than %d wires", MAX_WIRES);
        memmove(all->wires + added, all->wires, (size_t)all->width * sizeof(wire));
        memcpy(all->wires, list.item.wires, added * sizeof(wire));
        gb_append(&label, "%s%s", all->width ? "," : "", list.item.label);
        all->width += list.item.width;
        text += length;
        more = *text == ',';
    }
    return true;
}

static bool has_signal_named(signal_table signals, const char *text)
{
    for (int i = 0; i < signals.count; i++)
        if (name_fits(signals.at[i].name, text, strlen(text), TAIL_IN_ANY_CASE))
            return true;
    return false;
}

/* ENABLE?VALUE:z, as in Verilog. The ":z" may be left out. */
static bool select_gated(signal_table signals, const char *text, wire_list *all, gb_buffer *problem)
{
    char parts[sizeof all->label];
    wire_list enable = {.width = 0};
    if (snprintf(parts, sizeof parts, "%s", text) >= (int)sizeof parts)
        return complain(problem, "'%.40s...' is too long", text);
    char *value = strchr(parts, '?'), *last = strrchr(parts, ':');
    *value++ = '\0';
    if (last && !strcasecmp(last + 1 + strspn(last + 1, " "), "z"))
        *last = '\0';
    if (!select_list(signals, parts, &enable, problem) ||
        !select_list(signals, value, all, problem))
        return false;
    if (enable.width != 1 || enable.wires[0].signal == TIED)
        return complain(problem, "the enable in '%s' must be one wire of the recording", text);
    all->gated = true;
    all->enable = enable.wires[0];
    gb_buffer label = gb_buffer_on(parts, sizeof parts);
    gb_append(&label, "%s?%s:z", enable.label, all->label);
    memcpy(all->label, parts, label.used + 1);
    return true;
}

bool select_wires(signal_table signals, const char *text, selection_fn *take, void *user,
                  gb_buffer *problem)
{
    if (!strpbrk(text, ",?") || has_signal_named(signals, text + (*text == '!')))
        return select_item(signals, text, strlen(text), take, user, problem);
    wire_list all = {.width = 0};
    return (strchr(text, '?') ? select_gated : select_list)(signals, text, &all, problem) &&
           take(user, &all);
}
