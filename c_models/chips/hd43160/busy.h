/* How long the chip is busy, and whether a host has waited for it. */
#ifndef GB_HD43160_BUSY_H
#define GB_HD43160_BUSY_H

#include "chips/hd43160/state.h"

#define SHORTEST_BUSY GB_US(25) /* at 400 kHz */

/* Forgets the last write: no wait is measured from it. */
void gb_hd43160_busy_reset(controller *c);

/* Judges the wait before a write that starts now, and says whether the chip takes it. */
bool gb_hd43160_begin_write(controller *c);
void gb_hd43160_begin_clear(controller *c);

/* What any chip would answer, whatever its oscillator: now, and from `time` on. */
bool gb_hd43160_must_be_busy(const controller *c);
bool gb_hd43160_must_be_ready(const controller *c, gb_time time);

#endif
