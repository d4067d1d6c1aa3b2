#ifndef CLI_TESTS_PICTURE_H
#define CLI_TESTS_PICTURE_H

#include "glassbench/glassbench.h"

/* The caller frees `rgb`. */
gb_image read_picture(const char *path);

/* Asserts that the PNG is 800x480, and compares every pixel. */
void assert_picture(const char *path, uint32_t (*expected)(uint32_t x, uint32_t y));

#endif
