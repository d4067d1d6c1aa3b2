/* From the connector to the chips, and their answers and findings back. */
#ifndef GB_BOARDS_WIRING_H
#define GB_BOARDS_WIRING_H

#include "boards/board.h"

bool gb_board_configure(gb_model *model, const board_kind *kind, gb_error *error);
void gb_board_power_on(gb_model *model, gb_time off_for);
void gb_board_power_off(gb_model *model);
void gb_board_advance(gb_model *model);
void gb_board_step(gb_model *model, const gb_step *step);
void gb_board_resume(gb_model *model);
void gb_board_outputs(gb_model *model, gb_level *by_pin);
gb_time gb_board_next_change(gb_model *model);
void gb_board_deadlines(gb_model *model);
void gb_board_finish(gb_model *model);

#endif
