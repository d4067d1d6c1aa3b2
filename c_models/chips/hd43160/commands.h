/* What a write does to the RAM and the cursor, and how long it keeps the chip busy. */
#ifndef GB_HD43160_COMMANDS_H
#define GB_HD43160_COMMANDS_H

#include "chips/hd43160/state.h"

void gb_hd43160_commands_reset(controller *c);

/* Judges the wait before a write that starts now, and says whether the chip takes it. */
bool gb_hd43160_begin_write(controller *c);
void gb_hd43160_write_character(controller *c, uint8_t code);
void gb_hd43160_write_instruction(controller *c, uint8_t code);
void gb_hd43160_end_read(controller *c, const gb_step *step);

#endif
