/* Packs zip files for the tests, the fuzzer and the benchmark. */
#ifndef COMMAND_TESTS_ZIP_WRITER_H
#define COMMAND_TESTS_ZIP_WRITER_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    char name[64];
    const void *bytes;
    size_t size;
} zip_part;

/* The caller frees the result. NULL if libzip refuses the parts. */
char *pack_zip(const zip_part *parts, int count, bool deflate, size_t *size);

/* The same from text in which each member is a form feed, its name, a line feed and its bytes. */
char *pack_zip_text(const char *text, size_t length, size_t *size);

#endif
