/* Which wires of a recording drive which pins of a chip.
 *
 * Simulators give one net a new identifier in every scope. So where several signals fit a pin
 * equally, the first is used, the others are watched, and the run stops if they ever differ. */
#ifndef CLI_PIN_MAP_H
#define CLI_PIN_MAP_H

#include "command/pins/pin_names.h"
#include "command/pins/wires.h"
#include "support/pins.h"

enum { MAX_CHIP_PINS = 64, MAX_CANDIDATES = 1024 };

/* The chip's input bits, as one choice of wires gives them. */
typedef struct {
    gb_level word;
    uint64_t inverted;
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
    const candidate *chosen[MAX_CHIP_PINS];      /* NULL for an absent pin */
    const candidate *passed_over[MAX_CHIP_PINS]; /* a signal whose name fits less well */
    uint64_t requested;                          /* input bits that --map gave */
    uint64_t present;                            /* input bits that have a source */

    lane main;
    candidate *rivals[MAX_CANDIDATES];
    int rival_count;
    uint64_t disputed; /* input bits on which a rival has differed */
} pin_map;

/* `map` starts as zeros, and must stay where it is while the file is read. */
bool map_pins(pin_map *map, const gb_chip *chip, recording *file, const word_list *requests,
              gb_buffer *problem);
void pin_map_free(pin_map *map);

void pin_map_compare_rivals(pin_map *map);
bool pin_map_refuse_disputes(const pin_map *map, gb_buffer *problem);

static inline gb_level lane_levels(const lane *source)
{
    gb_level word = source->word;
    return (gb_level){word.value ^ (source->inverted & ~word.unknown), word.unknown};
}

static inline bool is_plain_input(const gb_pin *pin)
{
    return pin->direction != GB_OUT && !(pin->flags & GB_ALIAS);
}

/* ---- Between the files that build the map ---- */

/* Pins that one bus can drive together, top first: one pin, an alias's pins, or cs3 to cs0. */
typedef struct {
    int pins[MAX_CHIP_PINS];
    int count;
    int named_pin; /* -1 where --map has no name for the group */
} pin_group;

pin_group group_of_pin(const gb_chip *chip, int pin);

/* Whether a bus of this width can drive the group. */
bool group_takes(const gb_chip *chip, const pin_group *group, int width);

/* Deals the bus out to the group's pins. False if there are too many candidates. */
bool add_candidates(pin_map *map, const pin_group *group, const wire_list *bus, name_fit fit);

bool map_requested_pins(pin_map *map, const word_list *requests, gb_buffer *problem);
bool find_pins_by_name(pin_map *map, gb_buffer *problem);
bool refuse_missing_pins(const pin_map *map, gb_buffer *problem);
bool refuse_shared_signal(const pin_map *map, const candidate *one, const candidate *other,
                          gb_buffer *problem);

#endif
