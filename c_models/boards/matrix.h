/* The LEDs as they sit on the boards, the first board at the left. */
#ifndef GB_BOARDS_MATRIX_H
#define GB_BOARDS_MATRIX_H

#include "boards/board.h"

void gb_board_state(gb_model *model, gb_buffer *json);
void gb_board_display_text(gb_model *model, gb_buffer *text);
void gb_board_render(gb_model *model, gb_canvas *canvas);

#endif
