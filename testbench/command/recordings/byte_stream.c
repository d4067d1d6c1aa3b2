#include "command/recordings/byte_stream.h"

#include "command/recordings/read_limits.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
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

byte_stream *stream_on_file(FILE *file, stream_status *status)
{
    if (!file)
        stream_fail(status, "cannot be opened: %s", strerror(errno));
    byte_stream *stream = file ? stream_new_layer(sizeof *stream, NULL, status) : NULL;
    if (!stream)
        return NULL;
    struct stat facts;
    if (fstat(fileno(file), &facts) == 0 && S_ISREG(facts.st_mode))
        status->size = (uint64_t)facts.st_size;
    stream->file = file;
    stream->read = read_file;
    return stream;
}

static bool copy_stream(byte_stream *stream, int copy)
{
    char bytes[1 << 16];
    ssize_t got;
    for (uint64_t total = 0; (got = stream_read(stream, bytes, sizeof bytes)) > 0;) {
        total += (uint64_t)got;
        if (total > MAX_UNPACKED_BYTES)
            stream_fail(stream->status, "a copy of it would pass the limit of %d GiB",
                        MAX_UNPACKED_GIB);
        errno = ENOSPC; /* which is what a short write means */
        if (total > MAX_UNPACKED_BYTES || write(copy, bytes, (size_t)got) != got)
            return false;
    }
    return got == 0;
}

int stream_as_descriptor(byte_stream *stream)
{
    int file;
    if (stream->file && stream->status->size &&
        ftello(stream->file) == (off_t)stream->peeked_size) {
        file = fcntl(fileno(stream->file), F_DUPFD_CLOEXEC, 0);
    } else {
        const char *folder = getenv("TMPDIR");
        char path[PATH_MAX];
        snprintf(path, sizeof path, "%s/glassbench-XXXXXX", folder && *folder ? folder : "/tmp");
        file = mkstemp(path);
        if (file >= 0 && (unlink(path) != 0 || !copy_stream(stream, file))) {
            close(file);
            file = -1;
        }
    }
    if (file < 0 || lseek(file, 0, SEEK_SET) != 0)
        stream_fail(stream->status, "cannot be copied into $TMPDIR or /tmp: %s", strerror(errno));
    stream->status->size = stream->status->done = 0;
    return file;
}
