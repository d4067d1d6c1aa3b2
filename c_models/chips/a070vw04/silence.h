/* Video that stops. An edge that never comes closes no interval, yet its deadline passes. */
#ifndef GB_A070VW04_SILENCE_H
#define GB_A070VW04_SILENCE_H

#include "chips/a070vw04/state.h"

/* As the run or a stretch of it ends, or as the host shuts the panel down by a register or by its
 * supply. Only then may all of the video have stopped first. It changes no state. */
void gb_panel_check_silence(panel *p, bool shutting_down);

#define PANEL_PIN_STOPPED                                                                          \
    "%s has stopped, or never ran. Look at its source and its wiring before you change any "       \
    "timing."

/* The clock or control that has stood still for so long that no timing explains it, or NULL. */
const char *gb_panel_stopped_pin(const panel *p);

#endif
