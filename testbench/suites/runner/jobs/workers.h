/* A worker is a test program that stays loaded, and runs the tests that it is sent one by one.
 * Loading costs more than most tests do, above all under Icarus. */
#ifndef VERIFY_WORKERS_H
#define VERIFY_WORKERS_H

#include "suites/runner/jobs/results.h"

#include <limits.h>
#include <sys/types.h>

typedef struct {
    program *program;
    job *job;      /* what it is running, or NULL */
    pid_t process; /* 0 once it has ended */
    int line;      /* takes a test's name, and gives a byte when the test is over */
    char records[PATH_MAX], output[PATH_MAX]; /* files, of its last test alone */
} worker;

/* Starts the program with `settings`, which end with NULL, and waits until it has listed its tests
 * in `records`. Returns whether it has. Its files go in `folder`. */
bool start_worker(worker *self, program *program, const char *const *settings, const char *folder);

void give_job(worker *self, job *job);

/* Waits for one of them to end its job, or to die in it. At least one must have a job. */
worker *next_to_finish(worker *workers, int count);

/* Returns whether it exited cleanly. */
bool stop_worker(worker *self);

#endif
