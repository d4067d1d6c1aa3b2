#include "chips/hd43160/bus.h"
#include "chips/hd43160/busy.h"
#include "chips/hd43160/commands.h"
#include "chips/hd43160/reads.h"

/* A pulse whose rise was not seen is not taken, but it too must end in time. */
static void watch_unseen_rise(controller *c)
{
    lcd_bus *bus = &c->bus;
    const gb_model *model = &c->model;
    if (model->levels & ~model->unknown & E && bus->rose == GB_NEVER &&
        bus->high_from_start == GB_NEVER && lcd_selected(model->levels, model->unknown))
        bus->high_from_start = model->now;
}

void gb_hd43160_bus_reset(controller *c)
{
    c->bus = (lcd_bus){.rose = GB_NEVER,
                       .fell = GB_NEVER,
                       .rose_before = GB_NEVER,
                       .high_from_start = GB_NEVER,
                       .select_changed = GB_NEVER,
                       .rs0_changed = GB_NEVER,
                       .data_changed = GB_NEVER,
                       .deselected = GB_NEVER};
    c->read = (lcd_read){.began = c->model.now};
    c->offers.last = c->model.now;
    c->offers.count = 0;
    c->seen.known_pins = ~c->model.unknown;
    watch_unseen_rise(c);
}

/* The interval is negative if its ends are in the wrong order. */
static void check_between(controller *c, int rule, gb_time from, gb_time to)
{
    if (from != GB_NEVER && to != GB_NEVER)
        gb_check(&c->model, rule, (int64_t)to - (int64_t)from);
}

static gb_time later(gb_time one, gb_time other)
{
    return one == GB_NEVER || (other != GB_NEVER && other > one) ? other : one;
}

/* RS0 does not matter to a read. */
static uint64_t control_pins(uint64_t levels)
{
    return levels & RW ? CS | RW : CS | RW | RS0;
}

static bool may_be_selected(uint64_t levels, uint64_t unknown)
{
    return ((levels | unknown) & CS) == CS;
}

/* A select that has never had a level belongs to a host that is still in reset. */
static void check_select_known(controller *c, const gb_step *step)
{
    if (may_be_selected(step->before, step->unknown_before) &&
        !(step->unknown_before & CS & ~c->seen.known_pins))
        gb_check_known(&c->model, step->unknown_before, control_pins(step->before));
}

static void claim_pulse(controller *c)
{
    lcd_bus *bus = &c->bus;
    if (bus->ours)
        return;
    bus->ours = c->model.active = true;
    check_between(c, T_CYC, bus->rose_before, bus->rose);
    check_between(c, PW_EL, bus->fell, bus->rose);
}

static void e_rises(controller *c, const gb_step *step)
{
    lcd_bus *bus = &c->bus;
    bus->rose_before = bus->rose;
    bus->rose = c->model.now;
    bus->ours = false;
    c->seen.pulse = true;
    c->seen.high_selects |= step->before & ~step->unknown_before & CS;
    bus->deselected = GB_NEVER;
    check_select_known(c, step);
    if (!lcd_selected(step->before, step->unknown_before))
        return;

    claim_pulse(c);
    bool reading = step->before & RW;
    gb_time settled = reading ? bus->select_changed : later(bus->select_changed, bus->rs0_changed);
    check_between(c, T_AS, settled, bus->rose);
    bus->write_open = !reading && gb_hd43160_begin_write(c);
}

/* With E high, losing the select is a hold that ends early; anything else is a late set-up. */
static void control_changes_in_pulse(controller *c, const gb_step *step)
{
    lcd_bus *bus = &c->bus;
    bool was_selected = lcd_selected(step->before, step->unknown_before);
    bool selected = lcd_selected(step->after, step->unknown_after);
    if (selected || (was_selected && step->rose & E)) {
        claim_pulse(c);
        check_between(c, T_AS, c->model.now, bus->rose);
    } else if (was_selected) {
        bus->deselected = c->model.now;
    }
}

static void end_write(controller *c, const gb_step *step)
{
    const lcd_bus *bus = &c->bus;
    uint8_t byte = (uint8_t)(step->before >> GB_HD43160_DB);
    gb_check_known(&c->model, step->unknown_before, DB);
    check_between(c, T_DDW, bus->rose, later(bus->rose, bus->data_changed));
    /* A host with open-drain outputs floats every 1, and drives none. */
    gb_expect(&c->model, STUCK_PIN,
              !(step->floating_before & DB7 && step->before & ~step->floating_before & DB),
              "DB7 floats in a write while the rest of DB is driven, so it is taken as 1. Drive it "
              "again after a read");
    c->seen.character_sent |= (step->before & RS0) != 0;
    if (!bus->write_open)
        gb_announce(&c->model, "LOST %s 0x%02X", step->before & RS0 ? "character" : "instruction",
                    byte);
    else if (step->before & RS0)
        gb_hd43160_write_character(c, byte);
    else
        gb_hd43160_write_instruction(c, byte);
}

static void end_pulse(controller *c, const gb_step *step)
{
    lcd_bus *bus = &c->bus;
    gb_check_since(&c->model, PW_EH, bus->rose);
    check_between(c, T_H, c->model.now, bus->deselected);
    if (!lcd_selected(step->before, step->unknown_before))
        return;
    bus->held = control_pins(step->before) | (step->before & RW ? 0 : DB);
    if (step->before & RW)
        gb_hd43160_end_read(c, step);
    else
        end_write(c, step);
}

static void end_unseen_pulse(controller *c)
{
    gb_time high = c->model.now - c->bus.high_from_start;
    if (high > LONGEST_E)
        gb_check(&c->model, PW_EH, (int64_t)high);
    c->seen.cut_pulse = true;
    c->bus.high_from_start = GB_NEVER;
}

static void e_falls(controller *c, const gb_step *step)
{
    lcd_bus *bus = &c->bus;
    bus->held = 0;
    if (bus->rose != GB_NEVER)
        check_select_known(c, step);
    if (bus->ours)
        end_pulse(c, step);
    else if (bus->high_from_start != GB_NEVER)
        end_unseen_pulse(c);
    bus->fell = c->model.now;
    bus->ours = bus->write_open = false;
}

/* Changes that come within the shortest busy time of each other are one byte, set pin by pin. */
static void count_offers(controller *c, const gb_step *step)
{
    lcd_offers *offers = &c->offers;
    if (step->changed & E) {
        offers->most_before =
            offers->count > offers->most_before ? offers->count : offers->most_before;
        offers->count = 0;
    } else if (step->changed & (CS | DB) && !(step->after & RW) &&
               lcd_selected(step->after, step->unknown_after)) {
        offers->count += c->model.now - offers->last >= SHORTEST_BUSY;
        offers->last = c->model.now;
    }
}

void gb_hd43160_bus_step(gb_model *model, const gb_step *step)
{
    controller *c = (controller *)model;
    lcd_bus *bus = &c->bus;
    if (step->changed & (E | CS) && step->unknown_after & c->seen.known_pins & E &&
        may_be_selected(step->after, step->unknown_after))
        gb_check_known(model, step->unknown_after, E);
    gb_hd43160_read_step(c, step);
    count_offers(c, step);
    if (step->rose & E)
        e_rises(c, step);
    if (step->fell & E)
        e_falls(c, step);

    if (step->after & E && bus->rose != GB_NEVER) {
        if (step->changed & control_pins(step->after))
            control_changes_in_pulse(c, step);
    } else if (step->changed & bus->held) {
        gb_check_since(model, T_H, bus->fell);
        bus->held = 0;
    }
    if (step->changed & (CS | RW))
        bus->select_changed = model->now;
    if (step->changed & RS0)
        bus->rs0_changed = model->now;
    if (step->changed & DB)
        bus->data_changed = model->now;
    c->seen.known_pins |= ~step->unknown_after;
    watch_unseen_rise(c);
}

void gb_hd43160_bus_deadlines(gb_model *model)
{
    const lcd_bus *bus = &((const controller *)model)->bus;
    if (bus->ours)
        gb_check_deadline(model, PW_EH, bus->rose);
    else
        gb_check_deadline(model, PW_EH, bus->high_from_start);
}
