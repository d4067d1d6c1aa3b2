/* Writes a model's picture as a PNG.
 *
 * This writes a file, so it is a library of its own: `pkg-config glassbench-png`. */
#ifndef GLASSBENCH_PNG_H
#define GLASSBENCH_PNG_H

#include "glassbench.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Such as gb_write_png("glass.png", gb_render(model), &error). The file appears only whole. */
GB_API bool gb_write_png(const char *path, gb_image image, gb_error *error);

#ifdef __cplusplus
}
#endif
#endif
