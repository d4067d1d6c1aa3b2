/* A decoder of the panel's pins, written from the datasheet and sharing no code with the model. */
#ifndef A070VW04_ONLOOKER_H
#define A070VW04_ONLOOKER_H

#include "suites/runner/traffic.h"

/* Whether the traffic is legal, holds a whole frame, and leaves the picture that `model` shows.
 * It refuses what it has no need to understand: standby, reset and reads. */
bool onlooker_agrees(const tb_traffic *traffic, gb_model *model);

#endif
