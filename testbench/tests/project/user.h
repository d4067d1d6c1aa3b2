/* For tests that use the project as its users do: from a shell, in a folder of the test's own.
 *
 * In a script, $ROOT is the checkout and $INSTALLED a fresh installation, which pkg-config finds.
 */
#ifndef TESTS_PROJECT_USER_H
#define TESTS_PROJECT_USER_H

#include "tests/command/shell.h"

enum { MAKE_FAILED = 2 };

/* Runs a script, and asserts its exit status. Returns what it printed, until the next call. */
const char *exits(int status, const char *format, ...) GB_PRINTF(2);
#define passes(...) exits(0, __VA_ARGS__)

/* These look at what the last script printed, through an extended regular expression. */
int lines_like(const char *format, ...) GB_PRINTF(1);
void says(const char *format, ...) GB_PRINTF(1);

void write_file(const char *path, const char *text);

/* Fills the folder with a copy of the tree that has what `make verify` built. */
void copy_the_tree(void);

/* Each builds TOP.v with the installed drop-in modules, and leaves ./sim. */
typedef void simulator(const char *top, const char *arguments);
simulator icarus, verilator;

#endif
