/* The indexes behind a name, in a recording or in --map. */
#ifndef WAVEIO_BIT_RANGE_H
#define WAVEIO_BIT_RANGE_H

#include <stdbool.h>
#include <stddef.h>

/* Reads "[7:0]" or "[3]" at the end of `text`, and gives the length of what precedes it. */
bool split_range(const char *text, size_t length, size_t *base_length, int *left, int *right);

#endif
