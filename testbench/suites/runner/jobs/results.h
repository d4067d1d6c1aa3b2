/* What the test programs report. Each line has tab-separated fields:
 *
 *     test     CASES NAME                        (when listing)
 *     case     INDEX pass|fail|error MESSAGE     (a vertical tab stands for a line break)
 *     skip     INDEX REASON
 *     clocks   COMPARED MONITORED
 *     design   NAME CASE
 *     verb     BENCH NAME RUN                    (0 or 1)
 *     margin   CHIP RULE LEAST MOST BROKEN       (of a showcase's measured rules)
 *     options  CHIP TEXT                         (of a model that saw traffic)
 *     rule     CHIP NAME MET BROKEN              (0 or 1; met means checked and never broken) */
#ifndef VERIFY_RESULTS_H
#define VERIFY_RESULTS_H

#include "support/pins.h"

#include <stdio.h>

typedef enum { CASE_ERROR, CASE_FAILED, CASE_PASSED, CASE_SKIPPED, CASE_OUTCOMES } case_outcome;

typedef struct {
    case_outcome outcome;
    char *message;
} case_result;

enum { MOST_NAMES = 256 };

typedef struct {
    char names[MOST_NAMES][64];
    int count;
} name_set;

/* One chip's tests on one simulator. */
typedef struct {
    const char *path;
    char suite[64], simulator[64];
    int counts[CASE_OUTCOMES];
    uint64_t compared, monitored; /* clocks */
    name_set rules, exercised, designs;
    gb_result margins[GB_MAX_RULES];
    int margin_count;
} program;

typedef struct {
    program *program;
    char name[128];
    int case_count;
    case_result *cases;
    bool started;
    double seconds;
} job;

/* Reads a finished job's records, and copies them to `log` behind the job's name. A case with no
 * record is an error, as is a bad exit with no failed case. */
void read_results(job *job, const char *records, bool exited_well, FILE *log);

int failed_cases(const job *job);
void *allocate(size_t size);

#endif
