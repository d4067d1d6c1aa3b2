/* The general RGB panel as the core sees it: power, state, picture and the end of a run. */
#ifndef GB_RGB_PANEL_BEHAVIOUR_H
#define GB_RGB_PANEL_BEHAVIOUR_H

#include "chips/rgb_panel/state.h"

extern const gb_behaviour gb_rgb_panel_behaviour;

#endif
