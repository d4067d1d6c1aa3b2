/* Which ports of a design drive which pins of a chip, and which ports hear the chip. */
#ifndef COMMAND_HOOKUP_H
#define COMMAND_HOOKUP_H

#include "command/pins/pin_map.h"
#include "command/run/controls.h"

/* An input that reads `width` bits of a pin, from `bit` up. */
typedef struct {
    int port, pin;
    unsigned bit, width;
} listener;

typedef struct {
    pin_map map;
    recorded_signal *signals; /* by port */
    int signal_count;
    listener listeners[GB_MAX_PINS];
    int listener_count;
    uint64_t two_way; /* the chip's input bits that are on an inout port */
    uint64_t clocked; /* those that are on a port of --clock */
} hookup;

/* Also fills in the taps of the design's wiring. `to` starts as zeros, and is always freed. */
bool hook_up(hookup *to, controlled_design *opened, const gb_chip *chip, const word_list *maps,
             gb_buffer *problem);
void hookup_free(hookup *made);

bool is_listening(const hookup *made, int port);

#endif
