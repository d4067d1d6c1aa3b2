/* A chip that exists to test the core: it counts the rises of CLK while CS is low. */
#ifndef TB_PROBE_H
#define TB_PROBE_H

#include "core/rules.h"
#include "suites/runner/test.h"

enum { CS = 1, CLK, DATA, OUT, ACK };
enum { T_HIGH = GB_FIRST_RULE, T_LOW, ODD, SHARED_RULES, ZERO_PULSE = SHARED_RULES, UNPOWERED };

typedef struct {
    gb_model model;
    gb_time rose, fell, off_for;
    int rises, steps, resumes, flushes, wanted;
    bool refuses;
    gb_tally held;
    gb_step last;
} probe;

/* With power, and CS high. */
probe *new_probe(const char *options);

/* Selects it, and gives one legal pulse. That takes 3 us from `start`. */
void send_pulse(probe *chip, gb_time start);

#define RESULT(chip, rule) gb_result_of(&(chip)->model, rule)

#endif
