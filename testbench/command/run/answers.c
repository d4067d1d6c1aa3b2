#include "command/run/answers.h"

/* A chip that answers in no time may answer its own answer, but not for ever. */
enum { MOST_ROUNDS = 4 };

bool answers_begin(answerer *wires, judge *run, controlled_design *started, const hookup *made)
{
    uint64_t two_way_pins = 0;
    for (const gb_pin *pin = run->chip->pins; pin < run->chip->pins + run->chip->pin_count; pin++)
        two_way_pins |= pin->direction == GB_INOUT ? gb_pin_bits(pin) : 0;
    *wires = (answerer){run,
                        started,
                        made,
                        two_way_pins & (made->map.present | made->map.heard) & ~made->two_way,
                        {0, UINT64_MAX}};
    return made->listener_count || made->two_way & two_way_pins ||
           gb_flagged_bits(run->chip, GB_OPEN_DRAIN);
}

/* Two drivers that differ make X. */
static gb_level resolve(gb_level host, gb_level chip, uint64_t bits)
{
    uint64_t driven = bits & (chip.value | ~chip.unknown), host_floats = host.unknown & ~host.value;
    uint64_t taken = driven & host_floats;
    uint64_t fought =
        driven & ~host_floats & ((host.value ^ chip.value) | host.unknown | chip.unknown);
    return (gb_level){(host.value & ~taken) | (chip.value & taken) | fought,
                      (host.unknown & ~taken) | (chip.unknown & taken) | fought};
}

static gb_level drive_of(const gb_chip *chip, const gb_level *outputs)
{
    gb_level drive = {0, UINT64_MAX};
    for (int pin = 0; pin < chip->pin_count; pin++)
        if (chip->pins[pin].direction == GB_INOUT)
            drive = gb_with_pin(drive, &chip->pins[pin], outputs[pin]);
    return drive;
}

static void tell_listeners(const answerer *wires, gb_level wire, const gb_level *outputs)
{
    const hookup *made = wires->made;
    for (const listener *one = made->listeners; one < made->listeners + made->listener_count;
         one++) {
        const gb_pin *pin = &wires->judge->chip->pins[one->pin];
        gb_level level = pin->direction == GB_OUT ? outputs[one->pin] : gb_pin_level(pin, wire);
        uint64_t pulled = pin->flags & GB_PULL_UP ? level.unknown & ~level.value : 0,
                 mask = GB_BITS(0, one->width);
        tb_user_set(&wires->started->design, one->port,
                    (gb_level){(level.value | pulled) >> one->bit & mask,
                               (level.unknown & ~pulled) >> one->bit & mask});
    }
}

void rest_listeners(const answerer *wires)
{
    static const gb_level outputs[GB_MAX_PINS];
    tell_listeners(wires, (gb_level){0, UINT64_MAX}, outputs);
}

static void drive_inouts(const answerer *wires)
{
    const tb_user_tap *taps = wires->started->wiring.taps;
    for (uint64_t left = wires->made->two_way; left;) {
        int port = taps[__builtin_ctzll(left)].level.port;
        gb_level level = {0, UINT64_MAX};
        for (int shift = 0; shift < 64; shift++) {
            tb_user_bit at = taps[shift].level;
            if (!(left >> shift & 1) || at.port != port)
                continue;
            left &= ~((uint64_t)1 << shift);
            level.value |= (wires->drive.value >> shift & 1) << at.bit % 64;
            level.unknown &= ~((~wires->drive.unknown >> shift & 1) << at.bit % 64);
        }
        tb_user_set(&wires->started->design, port, level);
    }
}

void exchange_levels(answerer *wires, gb_time time, gb_level host)
{
    gb_model *model = wires->judge->result.model;
    gb_level wire = resolve(host, wires->drive, wires->joined), before = wires->drive;
    for (int round = 0; round < MOST_ROUNDS; round++) {
        gb_level given = wire;
        judge_levels(wires->judge, time, given);
        wires->drive = drive_of(wires->judge->chip, gb_outputs(model));
        wire = resolve(host, wires->drive, wires->joined);
        if (wire.value == given.value && wire.unknown == given.unknown)
            break;
    }
    tell_listeners(wires, wire, gb_outputs(model));
    if (((before.value ^ wires->drive.value) | (before.unknown ^ wires->drive.unknown)) &
        wires->made->two_way)
        drive_inouts(wires);
}
