/* The way from the command line to a user's design, which `run` and `compare` share. */
#ifndef COMMAND_CONTROLS_H
#define COMMAND_CONTROLS_H

#include "command/request.h"
#include "simulators/user/user_design.h"

typedef enum { PORT_FREE, PORT_CLOCK, PORT_RESET, PORT_TIED } port_role;

typedef struct {
    port_role role;
    uint64_t level; /* of a tied port, or of a reset while it is held */
} port_control;

typedef struct {
    tb_user_sources sources;
    tb_user_design design;
    tb_user_wiring wiring; /* has the clocks of --clock, in their order */
    port_control *ports;   /* by the design's port */
} controlled_design;

/* Opens the design, and reads --clock, --reset and --tie. `to` starts as zeros, stays where it is,
 * and must be closed even if this fails. */
bool open_design(controlled_design *to, const request *asked, gb_buffer *problem);
void close_design(controlled_design *opened);

/* Sets the tied ports, and holds the resets or lets them go. */
void set_controls(controlled_design *started, bool in_reset);

/* What the run suggests: that the design ran, that something is amiss, or that it stood still. */
typedef enum { RESET_WORKS, RESET_UNSURE, RESET_HOLDS } reset_evidence;

/* A line for each reset that was not named, or whose level looks wrong. */
void advise_on_resets(const controlled_design *opened, reset_evidence evidence, const char *indent,
                      gb_buffer *advice);

#endif
