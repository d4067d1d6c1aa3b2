#ifndef GB_HT1632C_RAM_H
#define GB_HT1632C_RAM_H

#include "chips/ht1632c/state.h"

/* Judges the transfer's address as it is used, so a transfer may end on the last one. Returns
 * whether it lies in the RAM. */
bool gb_ht1632c_check_address(driver *d, const char *access);
void gb_ht1632c_next_address(driver *d);
void gb_ht1632c_write_nibble(driver *d, unsigned nibble);

#endif
