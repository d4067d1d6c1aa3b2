#include "command/report/progress.h"

#include <time.h>
#include <unistd.h>

static const double quiet_seconds = 0.3, seconds_between = 0.1;

static double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static void show(void *user, const stream_status *status)
{
    progress *line = user;
    double now = seconds_now();
    if (now < line->next_at)
        return;
    line->next_at = now + seconds_between;
    line->shown = true;
    if (status->size)
        fprintf(stderr, "\rreading: %.0f %%\033[K",
                100.0 * (double)status->done / (double)status->size);
    else
        fprintf(stderr, "\rreading: %.0f MB\033[K", (double)status->done / 1e6);
}

void progress_start(progress *line, recording *file)
{
    *line = (progress){.next_at = seconds_now() + quiet_seconds};
    if (isatty(STDERR_FILENO))
        recording_on_progress(file, show, line);
}

void progress_clear(progress *line)
{
    if (line->shown)
        fputs("\r\033[K", stderr);
    line->shown = false;
}
