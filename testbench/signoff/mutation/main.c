/* Judges a design's mutants in order, until WANTED of them count.
 *
 *     judge SUITE DESIGN SEED PROGRAM FOLDER WANTED HINTS <CASES
 *
 * CASES has a test's name and a case's number on each line. The output is the lines of
 * FOLDER/mutants.tsv, each behind its verdict and the reason for it. HINTS is an earlier output, if
 * there is one: it says which case to try first, and decides nothing. */
#include "signoff/mutation/campaign.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_CASES = 8192, MOST_MUTANTS = 1024, PROVER_CHECKS = 2 };

/* Each effort is made once the tests have cost about as much, so neither wastes much time. */
static double seconds_before[EFFORTS] = {0.1, 0.7, 2, HUGE_VAL, HUGE_VAL};

typedef enum { CAUGHT, SURVIVED, EQUIVALENT } verdict;

static campaign job;
static test_case cases[MOST_CASES];
static int case_count;
static test_case *hints[MOST_MUTANTS];

static proof_outcome prove(int mutant, effort level)
{
    double seconds;
    proof_outcome outcome = run_prover(&job, mutant, level, &seconds);
    if (level == INDUCTION)
        seconds_before[level] = (3 * seconds_before[level] + seconds) / 4;
    return outcome;
}

static void run_control(void)
{
    char test[128], index[16];
    while (scanf("%127s %15s", test, index) == 2) {
        if (case_count == MOST_CASES)
            give_up(&job, "too many cases, from ", test);
        test_case *next = &cases[case_count++];
        snprintf(next->test, sizeof next->test, "%s", test);
        next->index = (int)strtol(index, NULL, 10);
        if (run_case(&job, next, 0) != CASE_PASSES)
            give_up(&job, "the unmutated netlist fails ", test);
        if (!next->clocks)
            give_up(&job, "the netlist is never clocked in ", test);
    }
    if (!case_count)
        give_up(&job, "no test uses the design", "");
    if (prove(0, INDUCTION) != PROVED_EQUAL)
        give_up(&job, "the prover cannot show that the design equals itself", "");
}

static void name_case(const test_case *chosen, char *text, size_t size)
{
    snprintf(text, size, "%.127s[%d]", chosen->test, chosen->index);
}

static void read_hints(const char *path)
{
    FILE *file = fopen(path, "r");
    char line[1024], catcher[160], number[16], name[160];
    while (file && fgets(line, sizeof line, file)) {
        if (sscanf(line, "caught %159s %15s", catcher, number) != 2)
            continue;
        for (int i = 0; i < case_count; i++) {
            name_case(&cases[i], name, sizeof name);
            if (strcmp(name, catcher) == 0)
                hints[strtoul(number, NULL, 10) % MOST_MUTANTS] = &cases[i];
        }
    }
    if (file)
        fclose(file);
}

/* The likeliest catch per second. A case whose siblings have passed is less likely. */
static test_case *best_case(const bool *tried, const int *siblings_tried)
{
    test_case *best = NULL;
    double best_score = -1;
    for (int i = 0; i < case_count; i++) {
        double chance = (cases[i].catches + 0.5) / (cases[i].tries + 2) / (1 + siblings_tried[i]);
        double score = chance / (cases[i].seconds + 0.001);
        if (!tried[i] && score > best_score) {
            best = &cases[i];
            best_score = score;
        }
    }
    return best;
}

static verdict judge(int mutant, char *reason, size_t size)
{
    bool tried[MOST_CASES] = {false}, crashed = false;
    int siblings_tried[MOST_CASES] = {0};
    proof_outcome proof = UNDECIDED;
    effort level = INDUCTION;
    double seconds = 0;
    for (test_case *next = hints[mutant] ? hints[mutant] : best_case(tried, siblings_tried); next;
         next = best_case(tried, siblings_tried)) {
        bool first = seconds == 0;
        seconds += next->seconds;
        while (!first && proof == UNDECIDED && seconds > seconds_before[level])
            proof = prove(mutant, level++);
        if (proof == PROVED_EQUAL)
            break;
        case_outcome outcome = run_case(&job, next, mutant);
        next->tries++;
        if (outcome == CASE_FAILS) {
            next->catches++;
            name_case(next, reason, size);
            return CAUGHT;
        }
        crashed |= outcome == CASE_CRASHES;
        tried[next - cases] = true;
        for (int i = 0; i < case_count; i++)
            siblings_tried[i] += strcmp(cases[i].test, next->test) == 0;
    }
    while (proof == UNDECIDED && level < EFFORTS)
        proof = prove(mutant, level++);
    static const char *const findings[] = {
        [PROVED_EQUAL] = "proved", [SHOWN_TO_DIFFER] = "differs", [UNDECIDED] = "undecided"};
    snprintf(reason, size, "%s%s", findings[proof], crashed ? ", crashes a test" : "");
    return proof == PROVED_EQUAL ? EQUIVALENT : SURVIVED;
}

/* The prover's own control: a mutant that a test has caught is known to differ. */
static void check_prover(int mutant, const char *description)
{
    for (effort level = INDUCTION; level < LONG_SEARCH; level++)
        if (prove(mutant, level) == PROVED_EQUAL)
            give_up(&job, "the prover passes a mutant that a test catches: ", description);
}

int main(int argc, char **argv)
{
    if (argc != 8) {
        fputs("usage: judge SUITE DESIGN SEED PROGRAM FOLDER WANTED HINTS <CASES\n", stderr);
        return 2;
    }
    job = (campaign){argv[1], argv[2], argv[3], argv[4], argv[5]};
    long wanted = strtol(argv[6], NULL, 10);
    run_control();
    read_hints(argv[7]);

    char line[PATH_MAX], reason[160];
    snprintf(line, sizeof line, "%s/mutants.tsv", job.folder);
    FILE *mutants = fopen(line, "r");
    if (!mutants)
        give_up(&job, "cannot read ", line);
    static const char *const verdicts[] = {
        [CAUGHT] = "caught", [SURVIVED] = "survived", [EQUIVALENT] = "equivalent"};
    int counted = 0, caught = 0;
    for (int mutant = 1;
         counted < wanted && mutant < MOST_MUTANTS && fgets(line, sizeof line, mutants); mutant++) {
        verdict result = judge(mutant, reason, sizeof reason);
        counted += result != EQUIVALENT;
        if (result == CAUGHT && ++caught <= PROVER_CHECKS)
            check_prover(mutant, line);
        printf("%s\t%s\t%s", verdicts[result], reason, line);
        fflush(stdout);
    }
    fclose(mutants);
    return ferror(stdout) ? 2 : 0;
}
