/* A user's design in the place of a chip, a clock at a time, in terms of the chip's pins. */
#ifndef COMMAND_STAND_IN_H
#define COMMAND_STAND_IN_H

#include "command/compare/links.h"

typedef struct {
    controlled_design opened;
    pin_links links;
    uint64_t clock_hz;
    bool has_reset;

    uint64_t edges; /* since it started, those in reset included */
    gb_level inputs;
    gb_level outputs[GB_MAX_PINS]; /* after the last edge; for an inout, the whole wire */
    bool moved;                    /* they changed on it */
    struct port_levels {
        bool is_read;
        gb_level given, seen;
    } * ports;
} stand_in;

/* `design` starts as zeros, stays where it is, and must be closed even if this fails. */
bool open_stand_in(stand_in *design, const request *asked, const gb_chip *chip,
                   const char *clock_pin, gb_buffer *problem);
void close_stand_in(stand_in *design);

/* A new instance, through its reset, with `host` on the inputs. */
bool start_stand_in(stand_in *design, gb_level host, gb_buffer *problem);

/* `host` is the other side of the chip's inputs. They change half a clock before the edge. */
bool clock_stand_in(stand_in *design, gb_level host, gb_buffer *problem);

/* The bits of `pin` on which the design differs from a chip that drives `chip`. Bits that its
 * ports cannot show are left out. */
uint64_t differing_bits(const stand_in *design, int pin, gb_level chip, gb_level host);

/* A line for each thing that a reader should know of the ports. */
void append_port_notes(const stand_in *design, gb_buffer *notes);

#endif
