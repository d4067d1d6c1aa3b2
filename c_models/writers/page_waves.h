/* A timing diagram in a page. Only the lines stretch with the window, so its text stays readable.
 */
#ifndef WRITERS_PAGE_WAVES_H
#define WRITERS_PAGE_WAVES_H

#include "writers/page.h"

enum { MOST_WAVE_STEPS = 192 };

typedef struct {
    gb_time time;
    gb_level level;
} wave_step;

/* Where the changes outside its steps were too many to keep, a wave is hatched. */
typedef struct {
    char name[96];
    unsigned width;
    bool stressed, lacks_earlier, lacks_later;
    int count;
    wave_step steps[MOST_WAVE_STEPS];
} wave;

typedef struct {
    gb_time from, to;
    gb_time start, mark; /* dashed lines. They are the same unless an interval lies between them */
    gb_time limit;       /* drawn from `start`, if there are words for it */
    char measured_words[64], limit_words[64];
} wave_view;

void page_waves(FILE *out, const wave *waves, int count, const wave_view *view,
                const char *caption);

/* Model against RTL around the failing cycle, from a failure's save file and the VCD beside it. */
void page_failure(FILE *out, const char *save_path, const char *caption);

#endif
