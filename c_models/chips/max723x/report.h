/* What a model says of a run: its text and state, and how it ends. */
#ifndef GB_MAX723X_REPORT_H
#define GB_MAX723X_REPORT_H

#include "chips/max723x/state.h"

void gb_max723x_finish(gb_model *model);
void gb_max723x_display_text(gb_model *model, gb_buffer *text);
void gb_max723x_state(gb_model *model, gb_buffer *json);

#endif
