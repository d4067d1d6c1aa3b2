/* A chip's model and a user's design, which get the same pins and are compared on every clock. */
#ifndef COMMAND_TWINS_H
#define COMMAND_TWINS_H

#include "command/compare/film.h"
#include "command/compare/result.h"
#include "engine/stimulus.h"

enum { LATENCIES = 32 };

typedef struct {
    tb_player player; /* first, so that its callbacks find the rest */
    const request *asked;
    gb_buffer *problem;
    const tb_stimulus *stimulus;
    stand_in design;
    comparison result;
    char reference[64], options[4096];
    tb_op *ops;
    size_t op_count;

    /* One run. Each latency is tried until it shows a difference, and the last to do so counts. */
    struct twins_run {
        gb_model *model;
        uint64_t cycle, end, still_since;
        gb_time model_due;
        gb_level inputs, history[LATENCIES][GB_MAX_PINS];
        uint32_t latencies, stirred;
        int latency;
        difference first;
        size_t ops_begun;
        bool broke, decodes;
        film waves;
        picture_series series;
        char transaction[160];
    } run;
} twins;

/* `both` starts as zeros, stays where it is, and must be closed even if this fails. */
bool open_twins(twins *both, const request *asked, gb_buffer *problem);
void close_twins(twins *both);

/* Starts a run from power-on. `latency` is -1 to find it. */
bool start_twins(twins *both, int latency);

void keep_op(twins *both, tb_op op);

/* Returns whether the run can go on: it ends at a difference, a problem, or the cycle `run.end`. */
bool play_op(twins *both, tb_op op);

/* Plays the operations, and the clocks that their last changes need to show. */
void play_all(twins *both, const tb_op *ops, size_t count);

/* Takes the run's outcome into `result`. A difference is shrunk and filmed. False for no verdict.
 */
bool conclude_twins(twins *both);

/* --latency, or -1; and other whole numbers. */
bool read_count(const char *option, const char *text, int64_t most, int64_t *value,
                gb_buffer *problem);

#endif
