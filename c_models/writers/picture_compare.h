/* Compares the glass with the picture that a test expects. It needs only libc. */
#ifndef WRITERS_PICTURE_COMPARE_H
#define WRITERS_PICTURE_COMPARE_H

#include "glassbench/glassbench.h"

/* Returns how many pixels differ by more than `tolerance` in a channel. If any do, `why` has their
 * number, the first of them, and a simple cause where one fits. `differences` is NULL, or room for
 * a picture of the size of `got`: pale where the two agree, and magenta where they do not. */
GB_API uint64_t gb_compare_pictures(gb_image got, gb_image expected, int tolerance,
                                    uint8_t *differences, gb_error *why);

#endif
