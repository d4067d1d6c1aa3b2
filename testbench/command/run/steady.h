/* A design's clock is steadier than a recording's, so its changes can become blocks in one pass. */
#ifndef COMMAND_STEADY_H
#define COMMAND_STEADY_H

#include "simulators/user/user_design.h"
#include "support/gatherer.h"

/* As gb_gather() for each change, with the bits of `resting` added to its word. */
void gather_changes(gb_gatherer *gatherer, const tb_user_change *changes, size_t count,
                    gb_level resting);

#endif
