/* Sabotage: good traffic, spoilt in every simple way, must never pass in silence.
 *
 * Each control pin is stuck at 0, 1, X or Z, from the start or from a random time; inverted;
 * swapped with each other one; or has a pulse dropped or doubled. The run is also cut short. Each
 * result must be a finding, no verdict, the picture of the good traffic, or traffic that `is_legal`
 * vouches for.
 *
 * A test named *random_sabotage* runs a seeded slice, and every case when TB_SABOTAGE=all is set.
 */
#ifndef TB_SABOTAGE_H
#define TB_SABOTAGE_H

#include "suites/runner/traffic.h"

typedef struct {
    const tb_traffic *good; /* must pass with no finding */
    const char *options;
    const char *pins; /* the one-bit pins to spoil, separated by spaces */
    /* A decoder apart from the model: the chip would take all of this traffic, and would then show
     * what `model` shows. */
    bool (*is_legal)(const tb_traffic *spoilt, gb_model *model);
    int rounds; /* how often each way that has a random part is tried, when all cases run */
    int slice;  /* how many cases run otherwise */
} tb_sabotage_plan;

void tb_sabotage(tb_sabotage_plan plan);

#endif
