/* What I2C asks of a transfer's shape, and of the levels that the chip samples. */
#ifndef GB_G1632_FRAMING_H
#define GB_G1632_FRAMING_H

#include "chips/g1632/state.h"

/* Judges a START or a STOP, and returns whether the chip sees it. */
bool gb_g1632_frame_ends(buffer *b, bus_event event);

/* After the bit has been counted. */
void gb_g1632_judge_sample(buffer *b);
void gb_g1632_judge_clock_after_refusal(buffer *b);

/* Whether the first `count` bits of an address, the latest in bit 0, could be the chip's. */
bool gb_g1632_could_be_called(const buffer *b, unsigned bits, unsigned unsure, unsigned count);

#endif
