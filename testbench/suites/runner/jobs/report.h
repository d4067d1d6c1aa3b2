/* What a run prints and leaves behind. */
#ifndef VERIFY_REPORT_H
#define VERIFY_REPORT_H

#include "suites/runner/jobs/results.h"

void print_progress(const job *finished, int done, int total);

/* `output` names a file with what a test program printed. */
void print_output(FILE *stream, const char *output);
void print_failure(const job *job, const char *replay_command, const char *seed,
                   const char *output);

/* Returns whether the run passed. */
bool print_summary(const program *programs, int count, const job *jobs, int job_count);

/* The run as a page, with the pictures that lie in waves/. */
bool write_index(const char *path, const char *seed, const program *programs, int count,
                 const job *jobs, int job_count);

bool write_junit(const char *path, const job *jobs, int count);

#endif
