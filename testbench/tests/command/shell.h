/* Runs the command as a user does: from a shell, in a folder of the test's own. */
#ifndef CLI_TESTS_SHELL_H
#define CLI_TESTS_SHELL_H

#include "suites/runner/test.h"

#include <jansson.h>
#include <string.h>

/* The folder holds these recordings of an HT1632C, whose pins tb.cs_n, tb.wr_n and tb.data have the
 * identifiers c, w and d. Both switch it on and write all its RAM: F3, then zeros.
 *     good.vcd   WR is high and low for 1 us
 *     fast.vcd   for 400 ns, which breaks t_wr
 * $ROOT is the checkout. The shell functions led and panel stand for `glassbench check --chip`. */
void enter_test_folder(void);

/* Asserts the exit status. Returns standard output, then standard error, until the next call. */
const char *shell(int status, const char *script);

/* The same for a script that prints a JSON report. */
json_t *shell_json(int status, const char *script);

/* A value as compact JSON, by a path such as "findings.0.rule"; "missing" if there is none. */
const char *json_at(json_t *report, const char *path);

/* The rules of one severity in alphabetical order, each followed by a space. */
const char *rules_found(json_t *report, const char *severity);

typedef struct {
    const char *script;
    int status;
    const char *says[3];
} shell_case;

void run_shell_case(const shell_case *given);

#define SHELL_TESTS(name, table)                                                                   \
    TB_TEST(name, TB_MODEL, .cases = GB_COUNT(table))                                              \
    {                                                                                              \
        run_shell_case(&(table)[tb_case]);                                                         \
    }

#endif
