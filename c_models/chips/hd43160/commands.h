/* What a write does to the RAM and the cursor. */
#ifndef GB_HD43160_COMMANDS_H
#define GB_HD43160_COMMANDS_H

#include "chips/hd43160/state.h"

void gb_hd43160_text_reset(controller *c);
void gb_hd43160_write_character(controller *c, uint8_t code);
void gb_hd43160_write_instruction(controller *c, uint8_t code);

#endif
