/* Which ports of a design stand for which pins of a chip, when the design plays the chip. */
#ifndef COMMAND_LINKS_H
#define COMMAND_LINKS_H

#include "command/pins/wires.h"
#include "command/run/controls.h"
#include "support/pins.h"

/* A wire's signal is a port. A list of no width is lacking; the others start at the pin's bit
 * `lowest`. One wire of `enable` serves every bit, and an enable alone is an open drain. */
typedef struct {
    wire_list in, out, enable;
    int lowest_in, lowest_out;
    bool mapped, left_out;
} pin_link;

typedef struct {
    const gb_chip *chip;
    controlled_design *opened;
    pin_link pins[GB_MAX_PINS];
    uint32_t compared;      /* a bit for each pin */
    uint64_t driven;        /* the input bits that reach the design through a free port */
    gb_level tied;          /* the chip's idle inputs, but for those that --tie or --map fixes */
    recorded_signal *ports; /* the design's, for --map */
} pin_links;

/* `links` starts as zeros but for its first two members, and must be freed even if this fails. The
 * design's clock stands for `clock_pin`, which may be NULL. */
bool find_links(pin_links *links, const word_list *maps, const char *clock_pin, gb_buffer *problem);
void free_links(pin_links *links);

bool links_use_port(const pin_links *links, int port);

/* The output is the whole wire of an inout. */
bool is_on_inout(const pin_links *links, int pin);

#endif
