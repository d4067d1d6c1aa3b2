/* Parallel entry: the MAX7231 and MAX7233. The MAX7231's missing pins read as 0. */
#include "chips/max723x/digits.h"
#include "chips/max723x/entry.h"

enum { SELECTS = CS1_N | CS2_N, BUS = 7 << ADDRESS_SHIFT | 0x3F << DATA_SHIFT };

static void latch(max723x *chip, const gb_step *step)
{
    gb_model *model = &chip->model;
    max723x_parallel *bus = &chip->parallel;
    model->active = true;
    gb_check_known(model, step->unknown_before, BUS | SELECTS | SHUTDOWN);
    gb_check_since(model, T_CS, bus->selected);
    gb_check_since(model, T_DS, bus->bus_changed);
    bus->selected = GB_NEVER;
    bus->deselected = model->now;
    gb_max723x_write(chip, step->before >> ADDRESS_SHIFT & 7, step->before >> DATA_SHIFT & 0x3F);
}

void gb_max723x_parallel_step(max723x *chip, const gb_step *step)
{
    gb_model *model = &chip->model;
    max723x_parallel *bus = &chip->parallel;

    /* A select that is unknown could write, unless the other one is known to be high. Before the
     * first write, the design may still be in reset. */
    bool held_off = step->after & ~step->unknown_after & SELECTS;
    if (model->active && step->changed & SELECTS && !held_off)
        gb_check_known(model, step->unknown_after, SELECTS);

    if (step->rose & SELECTS && !(step->before & SELECTS))
        latch(chip, step);
    if (step->fell & SELECTS && !(step->after & SELECTS)) {
        gb_check_since(model, T_ICS, bus->deselected);
        bus->selected = model->now;
    }
    if (step->changed & BUS)
        bus->bus_changed = model->now;
}

void gb_max723x_parallel_finish(max723x *chip)
{
    if (chip->parallel.selected != GB_NEVER)
        gb_note(&chip->model, "The run ends with the chip selected, so that write was not taken.");
}
