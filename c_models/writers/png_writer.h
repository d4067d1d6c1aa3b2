#ifndef WRITERS_PNG_WRITER_H
#define WRITERS_PNG_WRITER_H

#include "glassbench/glassbench.h"

bool write_png(const char *path, gb_image image, gb_error *error);

#endif
