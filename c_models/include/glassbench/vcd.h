/* Records a chip's input pins as a VCD, for `glassbench check` and GTKWave.
 *
 * This writes a file, so it is a library of its own: `pkg-config glassbench-vcd`. */
#ifndef GLASSBENCH_VCD_H
#define GLASSBENCH_VCD_H

#include "glassbench.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct gb_vcd gb_vcd;

/* Every input starts at its idle level. On failure, returns NULL and fills `error`. */
GB_API gb_vcd *gb_vcd_open(const char *path, const gb_chip *chip, gb_error *error);

/* Records whatever the model is given from now on. A model has one recorder at a time. */
GB_API gb_vcd *gb_vcd_record(const char *path, gb_model *model, gb_error *error);

/* Takes what gb_set_level() takes. After a refusal, gb_vcd_close() fails too. */
GB_API gb_status gb_vcd_set(gb_vcd *vcd, gb_time time, int pin, gb_level level);

/* Ends the recording at `time`, and frees `vcd`. With GB_NEVER it ends at the last time that it, or
 * its model, has had. The file appears only if this succeeds. */
GB_API bool gb_vcd_close(gb_vcd *vcd, gb_time time, gb_error *error);

#ifdef __cplusplus
}
#endif
#endif
