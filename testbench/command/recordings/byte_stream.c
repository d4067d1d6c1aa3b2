#include "command/recordings/byte_stream.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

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

typedef struct {
    byte_stream stream;
    int descriptor;
} file_stream;

static ssize_t read_file(byte_stream *stream, char *to, size_t room)
{
    ssize_t got;
    do
        got = read(((file_stream *)stream)->descriptor, to, room);
    while (got < 0 && errno == EINTR);
    if (got < 0)
        return stream_fail(stream->status, "cannot be read: %s", strerror(errno));
    stream->status->done += (uint64_t)got;
    return got;
}

static void close_file(byte_stream *stream)
{
    close(((file_stream *)stream)->descriptor);
}

byte_stream *stream_open_file(const char *path, stream_status *status)
{
    file_stream *file = stream_new_layer(sizeof *file, NULL, status);
    if (!file)
        return NULL;
    bool named = strcmp(path, "-") != 0;
    file->descriptor = named ? open(path, O_RDONLY | O_CLOEXEC) : STDIN_FILENO;
    if (file->descriptor < 0) {
        stream_fail(status, "cannot be opened: %s", strerror(errno));
        free(file);
        return NULL;
    }
    struct stat facts;
    if (fstat(file->descriptor, &facts) == 0 && S_ISREG(facts.st_mode)) {
        status->size = (uint64_t)facts.st_size;
        /* A name such as /dev/stdin would mean another file to a converter. */
        file->stream.path = named && strncmp(path, "/dev/", 5) != 0 ? path : NULL;
    }
    file->stream.read = read_file;
    file->stream.release = named ? close_file : NULL;
    return &file->stream;
}

typedef struct {
    byte_stream stream;
    const char *bytes;
    size_t left;
} memory_stream;

static ssize_t read_memory(byte_stream *stream, char *to, size_t room)
{
    memory_stream *memory = (memory_stream *)stream;
    size_t size = memory->left < room ? memory->left : room;
    if (size) {
        memcpy(to, memory->bytes, size);
        memory->bytes += size;
        memory->left -= size;
    }
    return (ssize_t)size;
}

byte_stream *stream_open_memory(const void *bytes, size_t size, stream_status *status)
{
    memory_stream *memory = stream_new_layer(sizeof *memory, NULL, status);
    if (!memory)
        return NULL;
    memory->bytes = bytes;
    memory->left = size;
    memory->stream.read = read_memory;
    return &memory->stream;
}
