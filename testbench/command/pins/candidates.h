/* The table of signals that could drive each pin, which the other files here fill and read. */
#ifndef COMMAND_CANDIDATES_H
#define COMMAND_CANDIDATES_H

#include "command/pins/pin_names.h"
#include "command/pins/wires.h"
#include "support/pins.h"

enum { MAX_CANDIDATES = 1024 };

/* The chip's input bits, as one choice of wires gives them. */
typedef struct {
    gb_level word;
    uint64_t inverted;
    uint64_t gated; /* bits that float unless their bit of `enables` is 1 */
    gb_level enables;
    uint64_t inverted_enables;
} lane;

typedef struct {
    int pin;
    int named_pin;   /* the same, or the alias that `wires.label` belongs to */
    wire_list wires; /* as wide as the pin */
    name_fit fit;
    bool dropped, beaten;
    lane rival; /* its levels, while it is being watched */
} candidate;

typedef struct {
    const gb_chip *chip;
    signal_table signals;
    candidate *candidates; /* MAX_CANDIDATES of them */
    int count;
    const candidate *chosen[GB_MAX_PINS];      /* NULL for an absent pin */
    const candidate *passed_over[GB_MAX_PINS]; /* a signal whose name fits less well */
    uint64_t requested;                        /* input bits that --map gave */
    uint64_t present;                          /* input bits that have a source */
    uint64_t heard;                            /* those that an input of a design reads */

    lane main;
    candidate *rivals[MAX_CANDIDATES];
    int rival_count;
    uint64_t disputed; /* input bits on which a rival has differed */
} pin_map;

/* Pins that one bus can drive together, top first: one pin, an alias's pins, or cs3 to cs0. */
typedef struct {
    int pins[GB_MAX_PINS];
    int count;
    int named_pin; /* -1 where --map has no name for the group */
} pin_group;

pin_group group_of_pin(const gb_chip *chip, int pin);

/* Whether a bus of this width can drive the group. */
bool group_takes(const gb_chip *chip, const pin_group *group, int width);

/* Deals the bus out to the group's pins. False if there are too many candidates. */
bool add_candidates(pin_map *map, const pin_group *group, const wire_list *bus, name_fit fit);

#endif
