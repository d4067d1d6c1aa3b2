/* The wires between a design and a chip that answers it. */
#ifndef COMMAND_ANSWERS_H
#define COMMAND_ANSWERS_H

#include "command/report/judge.h"
#include "command/run/hookup.h"

typedef struct {
    judge *judge;
    controlled_design *started;
    const hookup *made;
    uint64_t
        joined;     /* the chip's input bits whose wires are resolved here, and not in the design */
    gb_level drive; /* the chip's side of its input bits */
} answerer;

/* False if the design's side of the wires is all that the chip needs: nothing that it drives can
 * reach the design, and it does not acknowledge. */
bool answers_begin(answerer *wires, judge *run, controlled_design *started, const hookup *made);

/* For the time before the chip's run: its pins float. */
void rest_listeners(const answerer *wires);

/* Gives the chip the wires, with `host` as the design's side, and the design what the chip drives.
 */
void exchange_levels(answerer *wires, gb_time time, gb_level host);

#endif
