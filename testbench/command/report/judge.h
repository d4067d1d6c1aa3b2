/* Judges a stream of levels, wherever it comes from, and reports on it as the request asks. */
#ifndef COMMAND_JUDGE_H
#define COMMAND_JUDGE_H

#include "command/report/annotated_vcd.h"
#include "command/report/progress.h"
#include "command/report/report.h"
#include "command/request.h"

typedef struct {
    const request *asked;
    gb_buffer *problem;
    const gb_chip *chip;
    outcome result;
    annotated_vcd trace;
    progress meter;  /* a source may start it; it is cleared before each line of output */
    gb_level levels; /* the last that the model was given */
    gb_time now;
    bool started;
} judge;

/* Call these in turn until one fails, with judge_levels() before the third. `resolution` is the
 * source's sample period, or 0. Always end with judge_close(), which gives the exit status. */
bool judge_open(judge *run, const request *asked, gb_buffer *problem);
bool judge_begin(judge *run, const pin_map *map, gb_time resolution);
bool judge_conclude(judge *run, gb_time end, const char *source_notes);
int judge_close(judge *run, bool concluded);

/* A refusal by the model needs no test here: it makes gb_finish() give no verdict. */
static inline void judge_levels(void *user, gb_time time, gb_level levels)
{
    judge *run = user;
    if (run->trace.writer)
        annotated_follow(&run->trace, time);
    gb_apply(run->result.model, time, levels);
    if (run->trace.writer)
        annotated_record(&run->trace, time, levels);
    run->levels = levels;
    run->now = time;
    run->started = true;
}

#endif
