/* What --expect and --pngs do with the glass. */
#ifndef COMMAND_PICTURES_H
#define COMMAND_PICTURES_H

#include "command/request.h"

#include <limits.h>

typedef struct {
    gb_image expected; /* its `rgb` is NULL without --expect */
    int tolerance;
    gb_image differences; /* once they were compared */
    gb_result result;     /* of the rule `picture` */
    bool waived;
} picture_test;

bool expect_open(picture_test *test, const request *asked, gb_buffer *problem);

/* With --png, it also writes the picture of the differences. */
bool expect_compare(picture_test *test, const request *asked, gb_model *model, gb_time end,
                    gb_buffer *problem);
void expect_close(picture_test *test);

/* "out.png" gives "out.diff.png". */
void differences_path(const char *png_path, char path[PATH_MAX]);

typedef struct {
    const request *asked; /* NULL without --pngs */
    gb_buffer *problem;
    gb_model *model;
    bool by_frames, announced, failed; /* the owner sets `announced` at each transaction */
    unsigned instants;
    uint64_t written, frames, state_hash, glass_hash;
} picture_series;

bool series_open(picture_series *series, const request *asked, gb_model *model, gb_buffer *problem);

/* After each instant, and with `last` once the run has ended. */
void series_follow(picture_series *series, bool last);
void series_note(const picture_series *series, gb_buffer *notes);

#endif
