/* The runner's scripts, with more words for I2C at 100 kHz:
 *
 *     S  P        a START, repeated if need be; a STOP and 5 us of rest
 *     3A+  3A-    a byte, then a ninth clock with SDA low or high
 *     :01xh       single clocks: low, high, X, or driven high
 *     pulled      a high line is 1 from here on, as with a pull-up, and not Z
 */
#ifndef G1632_I2C_SCRIPT_H
#define G1632_I2C_SCRIPT_H

#include "chip.h"
#include "suites/runner/script.h"

/* The datasheet's write of OUT1 and OUT2: as on the wire, and the host's side of it. */
#define WIRE_WRITE "S E8+ 00+ 00+ P S E8+ 02+ 3A+ 33+ 33+ P S E8+ 00+ 02+ P "
#define HOST_WRITE "S E8- 00- 00- P S E8- 02- 3A- 33- 33- P S E8- 00- 02- P "

tb_traffic i2c_traffic(const char *script);

/* The model at the script's end, yet to be judged. */
gb_model *play_i2c(const char *script, const char *options);

void tell_i2c(const tb_story *stories, size_t count);

#define TELL(...)                                                                                  \
    tell_i2c((const tb_story[]){__VA_ARGS__},                                                      \
             sizeof(const tb_story[]){__VA_ARGS__} / sizeof(tb_story))

#endif
