/* The two programs that judge a mutant: a test, and the prover. */
#include "signoff/mutation/campaign.h"

#include <inttypes.h>
#include <limits.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>

extern char **environ;

/* A case hangs if it runs this much longer than on the unmutated netlist. */
enum { HANG_FACTOR = 10, HANG_MARGIN = 10000000 };

void give_up(const campaign *campaign, const char *cause, const char *detail)
{
    fprintf(stderr, "mutation of %s: %s%s\n", campaign->design, cause, detail);
    exit(2);
}

/* Returns the exit status, or -1 after a signal. */
static int run(const campaign *campaign, char *const *arguments, double *seconds)
{
    pid_t process;
    int status;
    struct rusage usage;
    if (posix_spawn(&process, arguments[0], NULL, NULL, arguments, environ) != 0 ||
        wait4(process, &status, 0, &usage) != process)
        give_up(campaign, "cannot run ", arguments[0]);
    *seconds = (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
               (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

static void set_number(const char *name, uint64_t value)
{
    char text[24];
    snprintf(text, sizeof text, "%" PRIu64, value);
    setenv(name, text, 1);
}

static case_outcome read_records(const char *path, uint64_t *clocks)
{
    static const char clocks_key[] = "netlist_clocks\t";
    case_outcome outcome = CASE_CRASHES;
    FILE *file = fopen(path, "r");
    char line[8192], word[8];
    while (file && fgets(line, sizeof line, file)) {
        if (strncmp(line, clocks_key, strlen(clocks_key)) == 0)
            *clocks = strtoull(line + strlen(clocks_key), NULL, 10);
        if (sscanf(line, "case %*s %7s", word) == 1 && strcmp(word, "error") != 0)
            outcome = strcmp(word, "pass") == 0 ? CASE_PASSES : CASE_FAILS;
    }
    if (file)
        fclose(file);
    return outcome;
}

case_outcome run_case(const campaign *campaign, test_case *chosen, int mutant)
{
    char suite[160], test[160], index[32], seed[32], records[PATH_MAX];
    snprintf(suite, sizeof suite, "suite=%s", campaign->suite);
    snprintf(test, sizeof test, "test=%s", chosen->test);
    snprintf(index, sizeof index, "case=%d", chosen->index);
    snprintf(seed, sizeof seed, "seed=%s", campaign->seed);
    snprintf(records, sizeof records, "records=%s/records.tsv", campaign->folder);
    const char *path = strchr(records, '=') + 1;
    remove(path);
    set_number("MUTANT", (uint64_t)mutant);
    set_number("MOST_CLOCKS", mutant ? HANG_FACTOR * chosen->clocks + HANG_MARGIN : UINT64_MAX);

    double seconds;
    uint64_t clocks = 0;
    char *arguments[] = {
        (char *)campaign->program, suite, test, index, seed, records, "brief=1", NULL};
    int status = run(campaign, arguments, &seconds);
    case_outcome outcome = read_records(path, &clocks);
    if (!mutant) {
        chosen->seconds = seconds;
        chosen->clocks = clocks;
    }
    return status == (outcome == CASE_FAILS) ? outcome : CASE_CRASHES;
}

proof_outcome run_prover(const campaign *campaign, int mutant, effort level, double *seconds)
{
    static char *const efforts[EFFORTS] = {"induction", "state", "short", "file", "long"};
    char number[16];
    snprintf(number, sizeof number, "%d", mutant);
    char *arguments[] = {"testbench/signoff/mutation/prove.sh", (char *)campaign->folder, number,
                         efforts[level], NULL};
    int status = run(campaign, arguments, seconds);
    if (status != 0 && status != 10 && status != 11)
        give_up(campaign, "the prover broke on mutant ", number);
    return status == 0 ? PROVED_EQUAL : status == 10 ? SHOWN_TO_DIFFER : UNDECIDED;
}
