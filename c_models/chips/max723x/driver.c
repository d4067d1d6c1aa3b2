#include "chips/max723x/driver.h"
#include "chips/max723x/digits.h"
#include "chips/max723x/entry.h"

#include <string.h>

enum { PHASES = 6 };

void gb_max723x_resume(gb_model *model)
{
    gb_max723x_parallel_reset((max723x *)model);
    gb_max723x_serial_reset((max723x *)model, false);
}

void gb_max723x_power_off(gb_model *model)
{
    max723x *chip = (max723x *)model;
    memset(chip->digits, 0, sizeof chip->digits);
    gb_max723x_decode(chip);
    gb_max723x_resume(model);
}

void gb_max723x_power_on(gb_model *model, gb_time off_for)
{
    max723x *chip = (max723x *)model;
    chip->scan_start = model->now;
    gb_max723x_parallel_reset(chip);
    gb_max723x_serial_reset(chip, off_for != GB_NEVER);
}

void gb_max723x_step(gb_model *model, const gb_step *step)
{
    max723x *chip = (max723x *)model;
    if (step->before & ~step->after & SHUTDOWN)
        chip->scan_start = model->now;
    if (step->changed & SHUTDOWN && model->active)
        gb_check_known(model, step->unknown_after, SHUTDOWN);
    if (step->rose & SHUTDOWN || step->fell & SHUTDOWN)
        gb_announce(model, "SHUTDOWN %s", step->rose & SHUTDOWN ? "begins" : "ends");
    if (chip->part->serial)
        gb_max723x_serial_step(chip, step);
    else
        gb_max723x_parallel_step(chip, step);
}

void gb_max723x_deadlines(gb_model *model)
{
    max723x *chip = (max723x *)model;
    if (chip->part->serial)
        gb_max723x_serial_deadlines(chip);
    else
        gb_max723x_parallel_deadlines(chip);
}

void gb_max723x_outputs(gb_model *model, gb_level *by_pin)
{
    static const struct {
        uint64_t active_com, idle_com, on, off;
    } halves[2] = {{3, 1, 0, 2}, {0, 2, 3, 1}};
    const max723x *chip = (max723x *)model;
    /* A 1 for each line: times a level, it puts that level on all of them. */
    uint64_t coms = GB_BITS(0, 2 * COMS) / 3;
    uint64_t lines = GB_BITS(0, model->chip->pins[GB_MAX723X_SEG].width) / 3;
    uint64_t com = 3 * coms, seg = 3 * lines;
    if (!(model->levels & SHUTDOWN)) {
        uint64_t rate = PHASES * (uint64_t)model->options[FRAME_HZ];
        uint64_t phase = gb_ticks(model->now - chip->scan_start, rate) % PHASES;
        uint64_t half = phase / COMS, active = 1u << 2 * (phase % COMS);
        uint64_t lit = chip->lit[phase % COMS];
        com = active * halves[half].active_com + (coms - active) * halves[half].idle_com;
        seg = lit * halves[half].on + (lines - lit) * halves[half].off;
    }
    by_pin[GB_MAX723X_COM] = (gb_level){com, 0};
    by_pin[GB_MAX723X_SEG] = (gb_level){seg, 0};
    if (chip->part->serial)
        by_pin[GB_MAX7232_ACCEPTED_N] = (gb_level){!gb_max723x_accepted(chip), 0};
}

gb_time gb_max723x_next_change(gb_model *model)
{
    gb_time start = ((max723x *)model)->scan_start;
    uint64_t rate = PHASES * (uint64_t)model->options[FRAME_HZ];
    if (model->levels & SHUTDOWN)
        return GB_NEVER;
    return start + gb_tick_time(gb_ticks(model->now - start, rate) + 1, rate);
}
