#include "glassbench/vcd.h"

#include "support/pins.h"
#include "support/text.h"
#include "writers/vcd_writer.h"

#include <stdio.h>
#include <stdlib.h>

struct gb_vcd {
    vcd_writer *writer;
    const gb_chip *chip;
    int ids[GB_MAX_PINS];
    gb_level inputs; /* written once time moves on, so that an instant has one value a pin */
    gb_level written;
    gb_time now, asked; /* `now` may be a little later: see keep_pulse() */
    gb_status refused;
    gb_model *model; /* while it is being recorded */
};

gb_vcd *gb_vcd_open(const char *path, const gb_chip *chip, gb_error *error)
{
    gb_vcd *vcd = path && chip ? calloc(1, sizeof *vcd) : NULL;
    if (!vcd) {
        gb_refuse(error, "%s", path && chip ? "out of memory" : gb_strerror(GB_NULL_POINTER));
        return NULL;
    }
    *vcd = (gb_vcd){.writer = vcd_writer_open(path, error), .chip = chip, .inputs = gb_idle(chip)};
    if (!vcd->writer) {
        free(vcd);
        return NULL;
    }
    for (int i = 0; i < chip->pin_count; i++) {
        char name[128];
        snprintf(name, sizeof name, "%s.%s", chip->name, chip->pins[i].name);
        if (gb_pin_is_read(&chip->pins[i]))
            vcd->ids[i] = vcd_writer_add(vcd->writer, name, chip->pins[i].width);
    }
    return vcd;
}

static void write_instant(gb_vcd *vcd)
{
    vcd->written = vcd->inputs;
    for (int i = 0; i < vcd->chip->pin_count; i++) {
        const gb_pin *pin = &vcd->chip->pins[i];
        if (gb_pin_is_read(pin))
            vcd_writer_level(vcd->writer, vcd->now, vcd->ids[i], gb_pin_level(pin, vcd->inputs));
    }
}

static gb_status move_to(gb_vcd *vcd, gb_time time)
{
    if (time < vcd->asked)
        return GB_TIME_BACKWARDS;
    if (time > GB_TIME_MAX)
        return GB_TIME_TOO_LARGE;
    vcd->asked = time;
    if (time > vcd->now) {
        write_instant(vcd);
        vcd->now = time;
    }
    return GB_OK;
}

/* A VCD cannot hold a pulse of no width, which would vanish. It gets one picosecond. */
static void keep_pulse(gb_vcd *vcd, gb_level inputs)
{
    uint64_t undone =
        gb_undone(vcd->written, vcd->inputs, inputs, gb_flagged_bits(vcd->chip, GB_PULL_UP));
    if (vcd->now && undone & gb_flagged_bits(vcd->chip, GB_CLOCK | GB_SELECT)) {
        write_instant(vcd);
        vcd->now++;
    }
}

static gb_status set_input(gb_vcd *vcd, gb_time time, int pin, gb_level level)
{
    gb_status status = gb_pin_takes(vcd->chip, pin, level);
    if (status == GB_OK)
        status = move_to(vcd, time);
    if (status != GB_OK)
        return status;
    gb_level inputs = gb_with_pin(vcd->inputs, &vcd->chip->pins[pin], level);
    keep_pulse(vcd, inputs);
    vcd->inputs = inputs;
    return GB_OK;
}

gb_status gb_vcd_set(gb_vcd *vcd, gb_time time, int pin, gb_level level)
{
    if (!vcd)
        return GB_NULL_POINTER;
    gb_status status = set_input(vcd, time, pin, level);
    if (vcd->refused == GB_OK)
        vcd->refused = status;
    return status;
}

static void take_inputs(void *user, gb_time time, gb_level inputs)
{
    gb_vcd *vcd = user;
    if (time == GB_NEVER) {
        vcd->model = NULL;
        return;
    }
    gb_status status = move_to(vcd, time);
    if (vcd->refused == GB_OK)
        vcd->refused = status;
    keep_pulse(vcd, inputs);
    vcd->inputs = inputs;
}

gb_vcd *gb_vcd_record(const char *path, gb_model *model, gb_error *error)
{
    gb_vcd *vcd = gb_vcd_open(path, gb_chip_of(model), error);
    if (!vcd)
        return NULL;
    vcd->now = vcd->asked = gb_now(model);
    vcd->written = (gb_level){UINT64_MAX, UINT64_MAX}; /* so that its first levels are no edges */
    vcd->model = model;
    gb_on_inputs(model, take_inputs, vcd);
    return vcd;
}

bool gb_vcd_close(gb_vcd *vcd, gb_time time, gb_error *error)
{
    if (!vcd)
        return gb_refuse(error, "%s", gb_strerror(GB_NULL_POINTER));
    if (vcd->model)
        gb_on_inputs(vcd->model, NULL, NULL);
    time = time == GB_NEVER ? vcd->asked : time;
    gb_status status = vcd->refused != GB_OK ? vcd->refused : move_to(vcd, time);
    bool written = false;
    if (status == GB_OK) {
        write_instant(vcd);
        written = vcd_writer_close(vcd->writer, vcd->now, error);
    } else {
        vcd_writer_abandon(vcd->writer);
        gb_refuse(error, "the recording is not whole, since a call was refused: %s",
                  gb_strerror(status));
    }
    free(vcd);
    return written;
}
