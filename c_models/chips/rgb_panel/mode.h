/* The mode's numbers as the rules' limits: from the options, or else from the first frame. */
#ifndef GB_RGB_PANEL_MODE_H
#define GB_RGB_PANEL_MODE_H

#include "chips/rgb_panel/state.h"

bool gb_rgb_mode_configure(rgb_panel *chip, gb_error *error);
bool gb_rgb_observe(panel *p, int rule, uint64_t count);

/* What was measured, with the mode's numbers for the rest. Adds nothing if some are lacking. */
void gb_rgb_append_modeline(const rgb_panel *chip, gb_buffer *text);

#endif
