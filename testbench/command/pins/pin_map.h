/* Which wires of a recording drive which pins of a chip.
 *
 * Simulators give one net a new identifier in every scope. So where several signals fit a pin
 * equally, the first is used, the others are watched, and the run stops if they ever differ. */
#ifndef COMMAND_PIN_MAP_H
#define COMMAND_PIN_MAP_H

#include "command/pins/candidates.h"

/* `map` starts as zeros, and `requests` are the texts of --map. It needs names, but no file. */
bool map_pins(pin_map *map, const gb_chip *chip, signal_table signals, const char *const *requests,
              int request_count, gb_buffer *problem);
void pin_map_free(pin_map *map);

/* From here on the file keeps the lanes up to date, so `map` must stay where it is. */
bool pin_map_tap(pin_map *map, recording *file);
void pin_map_compare_rivals(pin_map *map);

static inline gb_level lane_levels(const lane *source)
{
    gb_level word = source->word;
    word.value ^= source->inverted & ~word.unknown;
    if (!source->gated)
        return word;
    uint64_t unsure = source->gated & source->enables.unknown;
    uint64_t off = source->gated & ~(source->enables.value ^ source->inverted_enables);
    return (gb_level){(word.value & ~off) | unsure, word.unknown | off | unsure};
}

#endif
