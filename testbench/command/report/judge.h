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
    bool may_write; /* the outputs would cost no input */
    outcome result;
    annotated_vcd trace;
    picture_series series;
    progress meter; /* a source may start it; it is cleared before each line of output */
    bool started;
    bool watched; /* an output needs every instant, so give none to the model but through the judge
                   */
} judge;

/* Call these in turn until one fails, and give the levels between the second and the third.
 * judge_end() ends them. `source` has the flags of gb_set_source(). Always end with judge_close(),
 * which gives the exit status. */
bool judge_open(judge *run, const request *asked, gb_buffer *problem);
bool judge_begin(judge *run, const pin_map *map, unsigned source);
bool judge_conclude(judge *run, const char *source_notes, const char *source_advice);
int judge_close(judge *run, bool concluded);

/* Applies --waive to the model and to the picture. */
bool read_waivers(const request *asked, gb_model *model, picture_test *picture, gb_buffer *problem);

/* The source's own resolution, which --resolution overrides. It may change during the run. */
void judge_resolution(judge *run, gb_time resolution);

/* The levels after a stretch that the source did not see. */
void judge_gap(judge *run, gb_time start, gb_time end, gb_level levels);

/* Ends the levels, and leaves the model's verdict in `result`. */
void judge_end(judge *run, gb_time end);

void judge_watched_levels(judge *run, gb_time time, gb_level levels);

/* A refusal by the model needs no test here: it makes gb_finish() give no verdict. */
static inline void judge_levels(judge *run, gb_time time, gb_level levels)
{
    run->started = true;
    if (run->watched)
        judge_watched_levels(run, time, levels);
    else
        gb_apply(run->result.model, time, levels);
}

#endif
