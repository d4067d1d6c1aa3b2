#include "command/run/port_notes.h"

void note_resting_inputs(const controlled_design *opened, const hookup *made, const char *indent,
                         gb_buffer *notes)
{
    const tb_user_design *design = &opened->design;
    int count = 0;
    for (int port = 0; port < design->port_count; port++) {
        if (design->ports[port].direction != GB_IN || opened->ports[port].role != PORT_FREE ||
            is_listening(made, port))
            continue;
        if (count++ == 0)
            gb_append(notes, "%sInputs that rest at 0, for want of a --tie: ", indent);
        gb_append(notes, "%s%s", count > 1 ? ", " : "", design->ports[port].name);
    }
    gb_append(notes, "%s", count ? ".\n" : "");
}

static bool is_tapped(const tb_user_wiring *wiring, int port)
{
    for (int bit = 0; bit < GB_COUNT(wiring->taps); bit++)
        if (wiring->tapped >> bit & 1 &&
            (wiring->taps[bit].level.port == port || wiring->taps[bit].enable.port == port))
            return true;
    return false;
}

/* An absent pin is taken to be right, so a port of an unusual name could hide a bug. */
static void note_loose_outputs(const controlled_design *opened, const pin_map *map,
                               gb_buffer *notes)
{
    enum { MOST_NAMED = 12 };
    const tb_user_design *design = &opened->design;
    int loose = 0, absent = 0;
    for (int port = 0; port < design->port_count; port++)
        if (design->ports[port].direction != GB_IN && !is_tapped(&opened->wiring, port) &&
            loose++ < MOST_NAMED)
            gb_append(notes, "%s %s",
                      loose > 1 ? "," : "Outputs that reach no pin, and so went unchecked:",
                      design->ports[port].name);
    if (!loose)
        return;
    gb_append(notes, "%s.", loose > MOST_NAMED ? " and more" : "");
    for (int i = 0; i < map->chip->pin_count; i++) {
        const gb_pin *pin = &map->chip->pins[i];
        if (gb_pin_is_read(pin) && !map->chosen[i] && !(pin->flags & (GB_VIRTUAL | GB_ANSWER)))
            gb_append(
                notes, "%s %s",
                absent++ ? "," : " If one drives an absent pin, give --map PIN=PORT:", pin->name);
    }
    gb_append(notes, "%s\n", absent ? "." : "");
}

void note_ports(const controlled_design *opened, const hookup *made, gb_buffer *notes)
{
    note_resting_inputs(opened, made, "", notes);
    note_loose_outputs(opened, &made->map, notes);
    for (const listener *one = made->listeners; one < made->listeners + made->listener_count; one++)
        gb_append(notes, "%s reads the chip's %s.\n", opened->design.ports[one->port].name,
                  made->map.chip->pins[one->pin].name);
}
