/* What one test program was asked to do, and its reports to the program that started it. */
#ifndef TB_RUN_H
#define TB_RUN_H

#include "engine/context.h"

enum { TB_SERVING_FD = 3 }; /* see run.c */

typedef struct {
    const char *suite, *test;
    uint32_t seed;
    const char *replay;  /* a file to run in place of a test */
    const char *waves;   /* "" keeps the showcase, "full" all of it, "test" all of this test */
    const char *scratch; /* a folder that the programs of one run share */
    bool alone;          /* this is the run's only simulator */
    bool brief;          /* a failure is neither shrunk nor filmed */
} tb_run_settings;

extern tb_run_settings tb_run;
extern const tb_design_info tb_design_table[]; /* made from the suite's designs.txt */

/* Writes one line of tab-separated fields; see jobs/results.h. */
void tb_record(const char *format, ...) GB_PRINTF(1);

/* The same for many lines in one write. Send them before anything can fork or fail. */
void tb_hold_record(const char *format, ...) GB_PRINTF(1);
void tb_send_records(void);

#endif
