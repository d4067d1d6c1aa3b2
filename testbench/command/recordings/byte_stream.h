/* Streams of bytes that stack: a file, gzip on top of it, a converter on top of that. */
#ifndef COMMAND_BYTE_STREAM_H
#define COMMAND_BYTE_STREAM_H

#include "support/text.h"

#include <stdio.h>
#include <sys/types.h>

enum { STREAM_PEEK_BYTES = 4096 };

/* What all the layers of one stack report. */
typedef struct {
    char error[768];     /* "" until something fails */
    bool cut_short;      /* a compressed stream stopped before its end */
    uint64_t done, size; /* bytes of the file; `size` is 0 where it is not known */
} stream_status;

typedef struct byte_stream byte_stream;
struct byte_stream {
    ssize_t (*read)(byte_stream *stream, char *to, size_t room); /* 0 at the end, -1 on failure */
    void (*release)(byte_stream *stream);                        /* optional */
    byte_stream *below;
    stream_status *status;
    FILE *file; /* of the lowest layer */
    char peeked[STREAM_PEEK_BYTES];
    size_t peeked_size, peeked_used;
};

/* These return NULL on failure. A new layer owns the one below, and closes it if it fails. */
byte_stream *stream_on_file(FILE *file, stream_status *status); /* NULL: errno says why */
byte_stream *stream_gunzip(byte_stream *below);
byte_stream *stream_from_utf16(byte_stream *below, bool big_endian);

/* Allocates `size` zeroed bytes that start with a byte_stream. */
void *stream_new_layer(size_t size, byte_stream *below, stream_status *status);

/* Fills `peeked` with the first bytes, which stream_read() will still return. Call it once. */
bool stream_peek(byte_stream *stream);
ssize_t stream_read(byte_stream *stream, char *to, size_t room);

/* For readers that seek: a new descriptor of a file that holds all of a peeked stream, or -1.
 * Unless the stream is a regular file, that is a copy, which has no name and so cannot be left. */
int stream_as_descriptor(byte_stream *stream);
void stream_close(byte_stream *stream);

/* Keeps the first failure, and returns -1. */
ssize_t stream_fail(stream_status *status, const char *format, ...) GB_PRINTF(2);

#endif
