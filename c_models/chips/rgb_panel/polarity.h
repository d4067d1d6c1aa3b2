/* Which level of each control is active: as the options say, or as the traffic shows. */
#ifndef GB_RGB_PANEL_POLARITY_H
#define GB_RGB_PANEL_POLARITY_H

#include "chips/rgb_panel/state.h"

void gb_rgb_polarity_configure(rgb_panel *chip);
void gb_rgb_polarity_restart(rgb_panel *chip); /* no edge so far counts */
uint64_t gb_rgb_translate(panel *p, const gb_step *step);

#endif
