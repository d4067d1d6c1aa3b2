/* When a run ends. */
#ifndef COMMAND_LENGTH_H
#define COMMAND_LENGTH_H

#include "command/run/controls.h"

typedef struct {
    gb_time period;          /* of the fastest clock */
    gb_time stop;            /* GB_TIME_MAX unless it was given */
    uint64_t frames_wanted;  /* 0 unless the run is counted in frames */
    gb_time patience, quiet; /* how long a frame or a first move is awaited; how long a bus rests */

    uint64_t frames;
    gb_time framed, first_move, last_move; /* the moves are 0 until a pin has moved */
    char note[256];                        /* why it ended, unless it was told to */
} run_length;

bool choose_length(run_length *length, const request *asked, const controlled_design *opened,
                   gb_model *model, gb_buffer *problem);

/* Reads the model's state, so ask only every some thousand clocks. */
bool is_long_enough(run_length *length, gb_model *model, gb_time now);

#endif
