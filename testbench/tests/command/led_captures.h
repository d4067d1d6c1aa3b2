/* One HT1632C's legal traffic, sampled at 4 MHz and written as each tool would, for the tests and
 * the benchmark. It switches the chip on, then fills its RAM with A5 again and again. */
#ifndef COMMAND_TESTS_LED_CAPTURES_H
#define COMMAND_TESTS_LED_CAPTURES_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    const char *name; /* NULL ends the list */
    bool (*write)(const char *path, uint32_t samples);
    uint32_t usual_size;
    const char *rate; /* the option that the file needs, or NULL */
} capture_format;

enum { LED_CAPTURE_FORMATS = 11 };
extern const capture_format led_captures[LED_CAPTURE_FORMATS + 1];

#endif
