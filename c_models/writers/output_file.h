/* A file that takes its name only once it is whole, so a failure never costs a good one. */
#ifndef WRITERS_OUTPUT_FILE_H
#define WRITERS_OUTPUT_FILE_H

#include "glassbench/glassbench.h"

#include <limits.h>
#include <stdio.h>

typedef struct {
    FILE *stream;
    char path[PATH_MAX];
    char draft[PATH_MAX + 32]; /* empty when writing straight to a device or a pipe */
} output_file;

bool output_file_open(output_file *file, const char *path, gb_error *error);
bool output_file_commit(output_file *file, gb_error *error);
void output_file_abandon(output_file *file);

#endif
