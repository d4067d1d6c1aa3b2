/* Tries a mode on a panel's model, and finds the nearest one that the panel's limits allow. */
#ifndef COMMAND_TRIAL_H
#define COMMAND_TRIAL_H

#include "command/modes/video_mode.h"

/* Whether the chip has the pins of a parallel RGB panel. */
bool takes_video(const gb_chip *chip);

/* Plays the reference generator into a new model for one whole frame, and returns the verdict. */
gb_verdict try_mode(gb_model *model, const video_mode *mode);

/* Whether the mode's numbers bear on the rule. The rest depend on what no notation says. */
bool mode_decides(const video_mode *mode, const gb_rule *rule);

/* The least change to the clock, the porches and the syncs that meets the chip's fixed limits. */
video_mode nearest_mode(const gb_chip *chip, const video_mode *mode);

#endif
