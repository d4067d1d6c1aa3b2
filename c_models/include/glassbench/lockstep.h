/* The engine of `glassbench compare`, for a test that brings its own traffic. Your design and the
 * chip's model get the same pins, and their outputs are compared on every clock.
 *
 * Link with `pkg-config --libs glassbench-lockstep`. Use it from one thread. */
#ifndef GLASSBENCH_LOCKSTEP_H
#define GLASSBENCH_LOCKSTEP_H

#include "glassbench.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct gb_lockstep gb_lockstep;

/* Builds the design and resets it. `arguments` are the words of `glassbench compare --chip` that
 * describe the chip and the design. The list ends with NULL, and its texts must outlive the test.
 * Never returns NULL: after a problem each call below is false, and the report has the cause. */
GB_API gb_lockstep *gb_lockstep_open(const char *const *arguments);
GB_API void gb_lockstep_close(gb_lockstep *test);

/* The host's side of one of the chip's pins, from the next clock on. */
GB_API bool gb_lockstep_set(gb_lockstep *test, const char *pin, uint32_t value);
GB_API bool gb_lockstep_release(gb_lockstep *test, const char *pin);

/* Runs whole clocks, at least one. False from the first difference on. */
GB_API bool gb_lockstep_wait(gb_lockstep *test, gb_time duration);

/* What the design drives on a compared pin. */
GB_API gb_level gb_lockstep_get(gb_lockstep *test, const char *pin);

/* Ends the traffic. True if an output changed and none ever differed. A difference is shrunk, and
 * its replay file, VCD and save file go to the current folder. */
GB_API bool gb_lockstep_finish(gb_lockstep *test);

/* The command's report, once the test is finished. It holds until the test is closed. */
GB_API const char *gb_lockstep_report(const gb_lockstep *test);

#ifdef __cplusplus
}
#endif
#endif
