/* The functions that glassbench_core.v imports under Verilator, in the C types of DPI. */
#include "bindings/instance.h"

#include <stdio.h>
#include <string.h>

static void print(const char *text)
{
    fputs(text, stdout);
    fflush(stdout);
}

GB_API void *glassbench_open(const char *path, const char *chip, const char *options,
                             const char *png, const char *font, const char *waive, uint8_t decode,
                             double from_ns, double scan_ms, int precision)
{
    return instance_open(&(instance_settings){path, chip, options, png, font, waive, decode,
                                              from_ns, scan_ms, precision, print, .two_state = true,
                                              .short_delays = true});
}

GB_API unsigned long long glassbench_step(void *chip, unsigned long long tick,
                                          unsigned long long inputs, uint32_t *value,
                                          uint32_t *enable)
{
    pin_drive drive;
    uint64_t sleep = instance_step(chip, tick, (gb_level){inputs, 0}, &drive);
    memcpy(value, drive.value, sizeof drive.value);
    memcpy(enable, drive.enable, sizeof drive.enable);
    return sleep;
}

GB_API void glassbench_watch(void *chip, uint8_t narrowed)
{
    instance_watch(chip, narrowed);
}

GB_API void glassbench_counters(void *chip, uint32_t *counters)
{
    memcpy(counters, instance_counters(chip), COUNTERS * sizeof *counters);
}

GB_API void glassbench_close(void *chip, unsigned long long tick)
{
    instance_close(chip, tick);
}

/* Verilator's main() returns 0 whatever happened, and a user's may not even call final(). This
 * runs after the program's own destructors, so its trace files are already whole. */
__attribute__((destructor)) static void set_exit_status(void)
{
    instances_exit(0);
}
