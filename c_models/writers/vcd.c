#include "glassbench/vcd.h"

#include "bindings/wiring.h"
#include "writers/vcd_writer.h"

#include <stdio.h>
#include <stdlib.h>

struct gb_vcd {
    vcd_writer *writer;
    const gb_chip *chip;
    int ids[GB_MAX_PINS];
    gb_level inputs; /* written once time moves on, so that an instant has one value a pin */
    gb_time now;
    gb_status refused;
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
        if (pin_is_read(&chip->pins[i]))
            vcd->ids[i] = vcd_writer_add(vcd->writer, name, chip->pins[i].width);
    }
    return vcd;
}

static void write_instant(gb_vcd *vcd)
{
    for (int i = 0; i < vcd->chip->pin_count; i++) {
        const gb_pin *pin = &vcd->chip->pins[i];
        uint64_t mask = GB_BITS(0, pin->width);
        if (pin_is_read(pin))
            vcd_writer_level(vcd->writer, vcd->now, vcd->ids[i],
                             (gb_level){vcd->inputs.value >> pin->shift & mask,
                                        vcd->inputs.unknown >> pin->shift & mask});
    }
}

static gb_status move_to(gb_vcd *vcd, gb_time time)
{
    if (time < vcd->now)
        return GB_TIME_BACKWARDS;
    if (time > GB_TIME_MAX)
        return GB_TIME_TOO_LARGE;
    if (time > vcd->now)
        write_instant(vcd);
    vcd->now = time;
    return GB_OK;
}

static gb_status set_input(gb_vcd *vcd, gb_time time, int pin, gb_level level)
{
    if (pin < 0 || pin >= vcd->chip->pin_count || vcd->chip->pins[pin].direction == GB_OUT)
        return GB_BAD_PIN;
    const gb_pin *input = &vcd->chip->pins[pin];
    if ((level.value | level.unknown) & ~GB_BITS(0, input->width))
        return GB_BAD_VALUE;
    gb_status status = move_to(vcd, time);
    uint64_t others = ~GB_BITS(input->shift, input->width);
    vcd->inputs.value = (vcd->inputs.value & others) | level.value << input->shift;
    vcd->inputs.unknown = (vcd->inputs.unknown & others) | level.unknown << input->shift;
    return status;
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

bool gb_vcd_close(gb_vcd *vcd, gb_time time, gb_error *error)
{
    if (!vcd)
        return gb_refuse(error, "%s", gb_strerror(GB_NULL_POINTER));
    gb_status status = vcd->refused != GB_OK ? vcd->refused : move_to(vcd, time);
    bool written = false;
    if (status == GB_OK) {
        write_instant(vcd);
        written = vcd_writer_close(vcd->writer, time, error);
    } else {
        vcd_writer_abandon(vcd->writer);
        gb_refuse(error, "the recording is not whole, since a call was refused: %s",
                  gb_strerror(status));
    }
    free(vcd);
    return written;
}
