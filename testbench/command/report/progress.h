/* A line on standard error that says how far a long file has been read. */
#ifndef COMMAND_PROGRESS_H
#define COMMAND_PROGRESS_H

#include "command/recordings/recording.h"

typedef struct {
    double next_at; /* seconds on the monotonic clock */
    bool shown;
} progress;

/* Shows nothing unless standard error is a terminal, and nothing for a quick file. */
void progress_start(progress *line, recording *file);
void progress_clear(progress *line);

#endif
