/* One design's mutants against its tests. */
#ifndef MUTATION_CAMPAIGN_H
#define MUTATION_CAMPAIGN_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    const char *suite, *design, *seed;
    const char *program; /* the suite's Verilator tests, linked with the mutated netlist */
    const char *folder;  /* what netlist.sh wrote */
} campaign;

typedef struct {
    char test[128];
    int index;
    double seconds;  /* on the unmutated netlist; it decides the order, never a verdict */
    uint64_t clocks; /* the same */
    int tries, catches;
} test_case;

typedef enum { CASE_PASSES, CASE_FAILS, CASE_CRASHES } case_outcome;
typedef enum { PROVED_EQUAL, SHOWN_TO_DIFFER, UNDECIDED } proof_outcome;
typedef enum { INDUCTION, STATE_SEARCH, SHORT_SEARCH, FILE_SEARCH, LONG_SEARCH, EFFORTS } effort;

/* Mutant 0 is the control, whose run fills in the case's costs. */
case_outcome run_case(const campaign *campaign, test_case *chosen, int mutant);

proof_outcome run_prover(const campaign *campaign, int mutant, effort level, double *seconds);

_Noreturn void give_up(const campaign *campaign, const char *cause, const char *detail);

#endif
