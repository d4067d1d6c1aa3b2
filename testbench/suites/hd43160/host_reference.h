/* The host's documented timing, clock by clock. The model's rules catch a host that is too fast;
 * this also catches one that is slower than its page says. */
#ifndef HD43160_HOST_REFERENCE_H
#define HD43160_HOST_REFERENCE_H

#include "engine/bench.h"

typedef struct {
    const uint64_t *valid, *rs0, *data, *poll, *db7;
    struct {
        uint64_t *ready, *timeout, *e, *rs0, *rw, *db, *db_oe;
    } want;
    uint64_t set_up, high, rest, most_polls, short_wait, clear_wait; /* in clocks */
    uint64_t rises_at, falls_at, idle_at, may_write_at, polls, db7_history;
    bool pending, polling;
} host_reference;

void host_reference_build(host_reference *host, tb_design *design, bool tall);
void host_reference_clock(host_reference *host, uint64_t clock, bool reset);

#endif
