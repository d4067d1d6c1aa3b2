/* What max723x_host must put out on every clock, as arithmetic on the clocks since a command. */
#ifndef MAX723X_HOST_REFERENCE_H
#define MAX723X_HOST_REFERENCE_H

#include "display.h"

typedef struct {
    const part_facts *part;
    tb_design *host;
    uint64_t *valid, *address, *code, *annunciators, *accepted_n;
    const uint64_t *ready;

    /* The rest is the reference's own. */
    uint64_t *due_ready, *due_error, *due_pins[5];
    uint32_t pulse, rest, high, low, timeout; /* in clocks */
    uint32_t age, word, pulse_at;
    uint32_t answers; /* DATA ACCEPTED at the last edges, the newest lowest */
    bool sending, released;
} host_reference;

void add_host(host_reference *self, tb_rig *rig, const char *chip, const char *design);

/* Call it after each rising edge. */
void predict_host(host_reference *self);

#endif
