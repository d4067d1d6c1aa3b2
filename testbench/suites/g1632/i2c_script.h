/* I2C traffic at 100 kHz, written as text, for the model alone. Words are separated by spaces:
 *
 *     S  P        a START, repeated if need be; a STOP and 5 us of rest
 *     3A+  3A-    a byte, then a ninth clock with SDA low or high
 *     :01xh       single clocks: low, high, X, or driven high
 *     w20  n60    a wait of so many microseconds or nanoseconds
 *     nwr=0       a pin's new level: a number, x or z
 *     gap         the recording stops for 1 ms
 *     pulled      a high line is 1 from here on, as with a pull-up, and not Z
 */
#ifndef G1632_SCRIPT_H
#define G1632_SCRIPT_H

#include "chip.h"
#include "suites/runner/traffic.h"

/* The datasheet's write of OUT1 and OUT2: as on the wire, and the host's side of it. */
#define WIRE_WRITE "S E8+ 00+ 00+ P S E8+ 02+ 3A+ 33+ 33+ P S E8+ 00+ 02+ P "
#define HOST_WRITE "S E8- 00- 00- P S E8- 02- 3A- 33- 33- P S E8- 00- 02- P "

tb_traffic script_traffic(const char *script); /* with no gap */

/* Any member after `script` may be left out. */
typedef struct {
    const char *script;
    const char *findings; /* all of them, in the order of the rules; an error ends with '!' */
    const char *says;     /* part of the report */
    const char *state;    /* part of it */
    const char *never_says;
    const char *options;
    unsigned source; /* for gb_set_source() */
    gb_time resolution;
    int absent;    /* a pin */
    bool unjudged; /* otherwise it fails if it has an error, and passes if not */
} story;

/* The model at the script's end, yet to be judged. */
gb_model *play_story(story one);

void assert_stories(const story *stories, size_t count);

#define ASSERT_STORIES(...)                                                                        \
    assert_stories((const story[]){__VA_ARGS__}, sizeof(const story[]){__VA_ARGS__} / sizeof(story))

#endif
