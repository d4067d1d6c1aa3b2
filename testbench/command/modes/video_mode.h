/* A video mode, read from any of the notations that people paste. */
#ifndef COMMAND_VIDEO_MODE_H
#define COMMAND_VIDEO_MODE_H

#include "command/problem.h"
#include "glassbench/rgb_timing.h"

enum { LEAST_MODE_HZ = 500000, MOST_MODE_HZ = 1000000000 }; /* any other clock is in doubt */

/* All three are equal where the notation gives one number. */
typedef struct {
    uint32_t least, typical, most;
} mode_range;

enum { MODE_ACTIVE, MODE_FRONT, MODE_SYNC, MODE_BACK, MODE_PARTS };

/* MODE_DRIVE is high if the video changes as the clock rises, to be sampled as it falls. */
enum { MODE_HSYNC, MODE_VSYNC, MODE_DE, MODE_DRIVE, MODE_SIGNALS };
typedef enum { MODE_UNSTATED, MODE_LOW, MODE_HIGH } mode_polarity;

typedef struct {
    const struct mode_notation *notation;
    mode_range clock_hz;                     /* 0 if the notation has no clock */
    mode_range h[MODE_PARTS], v[MODE_PARTS]; /* in clocks; in lines */
    mode_polarity active[MODE_SIGNALS];
} video_mode;

/* `given` is a file's path, - for standard input, or the text itself. */
bool read_mode(const char *given, video_mode *mode, gb_buffer *problem);

/* The typical numbers. A sync whose polarity is unstated is active low, and VSYNC has no lead. */
gb_rgb_mode reference_mode(const video_mode *mode);

bool takes_a_mode(const gb_chip *chip);

/* The options that hold `chip` to the mode, each with a space after it. Refuses a chip that takes
 * no mode. */
bool append_mode_options(gb_buffer *options, const gb_chip *chip, const video_mode *mode,
                         gb_buffer *problem);

#endif
