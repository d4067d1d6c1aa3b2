/* The test's clock, and a processor's pins. */
#include "masters/wires.h"
#include "core/rules.h"

/* A time that is too large stays too large, so that the model refuses it. */
static gb_time after(const gb_model *model, gb_time duration)
{
    return duration > GB_TIME_MAX ? GB_TIME_MAX + 1 : model->now + duration;
}

static bool has_pin(const gb_model *model, int pin)
{
    return pin >= 0 && pin < model->chip->pin_count;
}

void gb_pass(gb_model *model, gb_time duration)
{
    gb_advance(model, after(model, duration));
}

gb_status gb_wait(const gb_test_clock *clock, gb_time duration)
{
    if (!clock || !clock->model)
        return GB_NULL_POINTER;
    return gb_advance(clock->model, after(clock->model, duration));
}

gb_status gb_write_pin(const gb_test_clock *clock, int pin, uint64_t value)
{
    if (!clock || !clock->model)
        return GB_NULL_POINTER;
    return gb_set(clock->model, after(clock->model, clock->call_time), pin, value);
}

gb_status gb_release_pin(const gb_test_clock *clock, int pin)
{
    if (!clock || !clock->model)
        return GB_NULL_POINTER;
    gb_model *model = clock->model;
    uint64_t bits = has_pin(model, pin) ? GB_BITS(0, model->chip->pins[pin].width) : 1;
    return gb_set_level(model, after(model, clock->call_time), pin, (gb_level){0, bits});
}

uint64_t gb_wire_level(gb_model *model, int pin)
{
    const gb_pin *info = &model->chip->pins[pin];
    uint64_t all = GB_BITS(0, info->width);
    gb_level chip = gb_get(model, pin), host = {0, all};
    if (info->direction != GB_OUT)
        host = gb_pin_level(info, model->given);
    /* An open-drain wire is high only because nobody pulls it low. */
    if (info->flags & GB_OPEN_DRAIN)
        host = (gb_level){0, host.value | host.unknown};

    uint64_t chip_drives = ~chip.unknown & all, host_drives = ~host.unknown & all;
    uint64_t unsure = ((chip.value & chip.unknown) | (host.value & host.unknown)) & all;
    gb_expect(model, GB_UNKNOWN_LEVEL, !unsure,
              "The host reads %s while it is X: an answer takes time to become valid", info->name);
    int contention = gb_find_rule(model->chip, "contention");
    if (contention >= 0 && chip_drives & host_drives & (chip.value ^ host.value))
        gb_expect(model, contention, false,
                  "The host reads %s while it drives that pin against the chip", info->name);
    uint64_t pulled = info->flags & GB_PULL_UP ? all & ~chip_drives & ~host_drives : 0;
    return (chip.value & chip_drives) | (host.value & host_drives & ~chip_drives) | pulled;
}

uint64_t gb_read_pin(const gb_test_clock *clock, int pin)
{
    if (!clock || !clock->model)
        return 0;
    if (!has_pin(clock->model, pin)) {
        gb_set(clock->model, clock->model->now, pin, 0); /* which it refuses */
        return 0;
    }
    gb_pass(clock->model, clock->call_time);
    return gb_wire_level(clock->model, pin);
}

gb_status gb_begin_call(const gb_test_clock *clock, uint32_t hz, const int *pins, int count,
                        int needed)
{
    if (!clock || !clock->model)
        return GB_NULL_POINTER;
    gb_model *model = clock->model;
    for (int i = 0; i < count; i++)
        if (!has_pin(model, pins[i]) || (pins[i] == GB_POWER && i < needed))
            return gb_refuse_call(model, GB_BAD_PIN, "a master is wired to pin %d", pins[i]);
    return hz ? gb_wait(clock, clock->call_time)
              : gb_refuse_call(model, GB_BAD_VALUE, "a master's hz is 0");
}
