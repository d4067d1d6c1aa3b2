#include "command/recordings/byte_stream.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

ssize_t stream_fail(stream_status *status, const char *format, ...)
{
    if (!status->error[0]) {
        gb_buffer text = gb_buffer_on(status->error, sizeof status->error);
        va_list arguments;
        va_start(arguments, format);
        gb_append_list(&text, format, arguments);
        va_end(arguments);
    }
    return -1;
}

void *stream_new_layer(size_t size, byte_stream *below, stream_status *status)
{
    byte_stream *stream = calloc(1, size);
    if (!stream) {
        stream_fail(status, "out of memory");
        stream_close(below);
        return NULL;
    }
    stream->below = below;
    stream->status = status;
    return stream;
}

void stream_close(byte_stream *stream)
{
    while (stream) {
        byte_stream *below = stream->below;
        if (stream->release)
            stream->release(stream);
        if (stream->file && stream->file != stdin)
            fclose(stream->file);
        free(stream);
        stream = below;
    }
}

bool stream_peek(byte_stream *stream)
{
    while (stream->peeked_size < sizeof stream->peeked) {
        ssize_t got = stream->read(stream, stream->peeked + stream->peeked_size,
                                   sizeof stream->peeked - stream->peeked_size);
        if (got <= 0)
            return got == 0;
        stream->peeked_size += (size_t)got;
    }
    return true;
}

ssize_t stream_read(byte_stream *stream, char *to, size_t room)
{
    size_t left = stream->peeked_size - stream->peeked_used;
    if (left == 0)
        return stream->read(stream, to, room);
    size_t size = left < room ? left : room;
    memcpy(to, stream->peeked + stream->peeked_used, size);
    stream->peeked_used += size;
    return (ssize_t)size;
}

static ssize_t read_file(byte_stream *stream, char *to, size_t room)
{
    size_t got = fread(to, 1, room, stream->file);
    if (ferror(stream->file))
        return stream_fail(stream->status, "cannot be read: %s", strerror(errno));
    stream->status->done += got;
    return (ssize_t)got;
}

byte_stream *stream_on_file(FILE *file, const char *path, stream_status *status)
{
    if (!file)
        stream_fail(status, "cannot be opened: %s", strerror(errno));
    byte_stream *stream = file ? stream_new_layer(sizeof *stream, NULL, status) : NULL;
    if (!stream)
        return NULL;
    struct stat facts;
    if (fstat(fileno(file), &facts) == 0 && S_ISREG(facts.st_mode)) {
        status->size = (uint64_t)facts.st_size;
        /* A name such as /dev/stdin would mean another file to a converter. */
        stream->path = path && strncmp(path, "/dev/", 5) != 0 ? path : NULL;
    }
    stream->file = file;
    stream->read = read_file;
    return stream;
}
