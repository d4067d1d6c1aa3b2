/* Parallel entry: the MAX7231 and MAX7233. The MAX7231's missing pins read as 0. */
#include "chips/max723x/digits.h"
#include "chips/max723x/entry.h"

enum { SELECTS = CS1_N | CS2_N, BUS = 7 << ADDRESS_SHIFT | 0x3F << DATA_SHIFT };

#define TEST_MODE_AFTER GB_MS(2) /* assumed: the least that note 3's "several msec" can mean */

static bool is_selected(const gb_model *model)
{
    return !((model->levels | model->unknown) & SELECTS);
}

void gb_max723x_parallel_reset(max723x *chip)
{
    const gb_model *model = &chip->model;
    chip->parallel = (max723x_parallel){GB_NEVER,
                                        GB_NEVER,
                                        GB_NEVER,
                                        .unsure_from = model->now,
                                        .floated = model->floating & SELECTS,
                                        .settled = model->levels};
}

static void judge_floating(max723x *chip, uint64_t floating)
{
    gb_time unsure = chip->model.now - chip->parallel.unsure_from;
    if (chip->parallel.floated || floating & SELECTS)
        gb_expect(&chip->model, SELECT_FLOATS, unsure < TEST_MODE_AFTER,
                  "A chip select floats for %s, which can start the chip's test mode",
                  gb_time_text(unsure).text);
}

/* There is no step between X and Z, so a stretch of both counts as afloat. */
static void watch_floating(max723x *chip, const gb_step *step)
{
    max723x_parallel *bus = &chip->parallel;
    if (!(step->unknown_before & SELECTS))
        bus->unsure_from = chip->model.now;
    else if (!(step->unknown_after & SELECTS))
        judge_floating(chip, step->floating_before);
    bus->floated = step->unknown_after & SELECTS &&
                   (bus->floated || (step->floating_before | chip->model.floating) & SELECTS);
}

/* A host may set a word pin by pin, or clear the pins first. No pin then changes three times. */
static void count_flips(max723x *chip, uint64_t word)
{
    max723x_parallel *bus = &chip->parallel;
    if (bus->bus_changed != GB_NEVER &&
        chip->model.now - bus->bus_changed < (gb_time)chip->model.chip->rules[T_DS].min)
        return;
    uint64_t flipped = (word ^ bus->settled) & BUS;
    bus->flips[2] |= bus->flips[1] & flipped;
    bus->flips[1] |= bus->flips[0] & flipped;
    bus->flips[0] |= flipped;
    bus->settled = word;
}

static void forget_flips(max723x_parallel *bus, uint64_t word)
{
    bus->flips[0] = bus->flips[1] = bus->flips[2] = 0;
    bus->settled = word;
}

static void latch(max723x *chip, const gb_step *step)
{
    gb_model *model = &chip->model;
    max723x_parallel *bus = &chip->parallel;
    model->active = true;
    gb_check_known(model, step->unknown_before, BUS | SELECTS | SHUTDOWN);
    gb_check_since(model, T_CS, bus->selected);
    gb_check_since(model, T_DS, bus->bus_changed);
    gb_expect(model, PARALLEL_LOST_DATA, !bus->flips[2],
              "Several words pass while chip select stays low, and only the last is written");
    max723x_note_pause(chip, bus->selected);
    forget_flips(bus, step->after);
    bus->word_waits = false;
    bus->selected = GB_NEVER;
    bus->deselected = model->now;
    gb_max723x_write(chip, step->before >> ADDRESS_SHIFT & 7, step->before >> DATA_SHIFT & 0x3F);
}

void gb_max723x_parallel_step(max723x *chip, const gb_step *step)
{
    gb_model *model = &chip->model;
    max723x_parallel *bus = &chip->parallel;
    watch_floating(chip, step);

    /* A select that is unknown could write, unless the other one is known to be high. Before the
     * first traffic, the design may still be in reset. */
    bool held_off = step->after & ~step->unknown_after & SELECTS;
    if (model->active && step->changed & SELECTS && !held_off)
        gb_check_known(model, step->unknown_after, SELECTS);

    bool ends = step->rose & SELECTS && !(step->before & SELECTS);
    if (ends || step->changed & BUS)
        count_flips(chip, step->before);
    if (ends)
        latch(chip, step);
    if (step->fell & SELECTS && !(step->after & SELECTS)) {
        gb_check_since(model, T_ICS, bus->deselected);
        bus->selected = model->now;
    }
    if (step->changed & SELECTS && is_selected(model))
        forget_flips(bus, step->after);
    if (step->changed & BUS)
        bus->bus_changed = model->now;
    if ((step->rose | step->fell) & BUS) {
        bus->word_waits = true;
        model->active |= is_selected(model);
    }
}

void gb_max723x_parallel_deadlines(max723x *chip)
{
    gb_model *model = &chip->model;
    const max723x_parallel *bus = &chip->parallel;
    judge_floating(chip, model->floating);
    if (!is_selected(model))
        return;
    bool low_from_start = bus->selected == GB_NEVER;
    bool waits = bus->word_waits || (!low_from_start && bus->deselected == GB_NEVER);
    bool abandoned =
        waits && max723x_abandoned(chip, low_from_start ? bus->bus_changed : bus->selected);
    gb_expect(model, PARALLEL_LOST_DATA, !bus->flips[2] && !abandoned,
              "Chip select stays low, so %s never written",
              bus->flips[2] ? "the last words are" : "the last word is");
}

void gb_max723x_parallel_finish(max723x *chip)
{
    gb_model *model = &chip->model;
    const gb_result *high = gb_result_of(model, T_ICS);
    if (model->active && !model->captured)
        gb_expect(model, SELECT_FLOATS, true, "watched throughout");
    if (!gb_powered(model))
        return;
    if (!is_selected(model)) {
        if (chip->parallel.flips[2])
            gb_note(model, "The last words on the bus came with no chip select, so they were "
                           "taken for another chip's.");
        return;
    }
    gb_note(model, "The run ends with the chip selected, so that write was not taken.");
    if (high->count && high->max < gb_result_of(model, T_CS)->min)
        gb_advise(model,
                  "Chip select rests low and pulses high, so it looks inverted. It is active low.");
}
