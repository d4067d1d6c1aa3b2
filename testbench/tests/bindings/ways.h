/* The ways in to a model, each made from a chip's descriptor. All play the same traffic, which is
 * in traffic.vcd, and in traffic.txt as lines of "US PS VALUE UNKNOWN". The run ends 1 ps later.
 */
#ifndef TESTS_BINDINGS_WAYS_H
#define TESTS_BINDINGS_WAYS_H

#include "tests/project/user.h"

typedef struct {
    const char *name;
    void (*prepare)(const gb_chip *chip, const char *options);
    /* Must exit with `status`, as the command would. Leaves way.png, and in way.txt a line of
     * "SEVERITY RULE COUNT" for each finding. */
    void (*run)(int status);
    const char *needs; /* a file that make builds for it, or NULL */
} way;

extern const way ways[];
enum { WAY_COUNT = 5 };

#endif
