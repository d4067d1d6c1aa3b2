/* What the model says of a run: its text and state, and how it ends. */
#ifndef GB_HD43160_REPORT_H
#define GB_HD43160_REPORT_H

#include "chips/hd43160/state.h"

void gb_hd43160_finish(gb_model *model);
void gb_hd43160_display_text(gb_model *model, gb_buffer *text);
void gb_hd43160_state(gb_model *model, gb_buffer *json);

#endif
