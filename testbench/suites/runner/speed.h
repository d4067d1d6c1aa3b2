/* For TB_BENCHMARK: rates in processor time, the best of several rounds. */
#ifndef TB_SPEED_H
#define TB_SPEED_H

#include "engine/test.h"

enum { TB_ROUNDS = 25 };

double tb_processor_seconds(void);

/* A line of `make bench`. Under a `target` that is not 0, it says so and `make bench` fails. */
void tb_report_speed(const char *what, double figure, double target, const char *detail);

/* Runs `work` on the rig, turn about with a bare loop of its first design, and reports the ratio.
 */
void tb_race_bare_loop(tb_rig *rig, void (*work)(tb_rig *rig), const char *what, double target);

/* The same for a device, whose whole display `rewrite` writes once: 100 times a second, which has a
 * target, and then without a pause. */
void tb_race_device(tb_rig *rig, void (*rewrite)(tb_rig *rig));

#endif
