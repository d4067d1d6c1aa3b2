#ifndef GB_HT1632C_COMMANDS_H
#define GB_HT1632C_COMMANDS_H

#include "chips/ht1632c/state.h"

void gb_ht1632c_command(driver *d, unsigned code);

/* After the first `bits` of a command: false where the Command Summary has an X. */
bool gb_ht1632c_next_bit_matters(unsigned so_far, unsigned bits);

#endif
