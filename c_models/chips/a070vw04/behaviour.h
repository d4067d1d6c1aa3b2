/* The A070VW04 as the core sees it: power, registers, probes and state. */
#ifndef GB_A070VW04_BEHAVIOUR_H
#define GB_A070VW04_BEHAVIOUR_H

#include "chips/a070vw04/state.h"

extern const gb_behaviour gb_a070vw04_behaviour;

#endif
