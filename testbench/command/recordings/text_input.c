#include "command/recordings/text_input.h"

#include "command/recordings/converter.h"
#include "command/recordings/read_limits.h"
#include "command/recordings/zip_file.h"

#include <stdlib.h>
#include <string.h>

enum { READ_BYTES = 1 << 15, SPARE_BYTES = 8 }; /* small enough to stay in the cache */

bool input_fail_at(text_input *input, uint64_t line, const char *format, ...)
{
    if (input_failed(input))
        return false;
    gb_buffer text = gb_buffer_on(input->status.error, sizeof input->status.error);
    va_list arguments;
    va_start(arguments, format);
    gb_append_list(&text, format, arguments);
    va_end(arguments);
    input->error_line = line;
    return false;
}

static bool starts_with(const byte_stream *stream, const char *magic)
{
    return stream->peeked_size >= strlen(magic) && !memcmp(stream->peeked, magic, strlen(magic));
}

/* UTF-16 without a byte-order mark: ASCII with a zero in every other byte. */
static bool has_zeros_at(const byte_stream *stream, int parity)
{
    for (int i = 0; i < 4; i++)
        if (stream->peeked_size < 4 || (stream->peeked[i] == 0) != (i % 2 == parity))
            return false;
    return true;
}

static bool push(text_input *input, byte_stream *stream)
{
    input->stream = stream;
    return stream && stream_peek(stream);
}

static bool refuse_known_format(text_input *input)
{
    static const char *const formats[][2] = {
        {"GHDLwave", "this is GHDL's own GHW format, which is not read\n"
                     "  Run GHDL with --vcd=FILE in place of --wave=FILE."},
        {"<SALEAE>", "this is Saleae Logic's binary export, which is not read\n"
                     "  In Logic, choose Export Raw Data, with the digital channels as CSV."},
        {"\x7F\x01\x0A"
         "Data save",
         "this is Saleae Logic's own .logicdata file, which is not read\n"
         "  In Logic, choose Export Data, with the digital channels as CSV."}};
    for (int i = 0; i < GB_COUNT(formats); i++)
        if (starts_with(input->stream, formats[i][0]))
            return input_fail_whole(input, "%s", formats[i][1]);
    return true;
}

static bool unpack(text_input *input)
{
    for (int wrappings = 0; wrappings <= MAX_WRAPPINGS; wrappings++) {
        byte_stream *inner;
        if (starts_with(input->stream, "\x1F\x8B")) {
            inner = stream_gunzip(input->stream);
        } else if (starts_with(input->stream, "PK\3\4") || starts_with(input->stream, "PK\5\6")) {
            input->zip = stream_unzip(input->stream);
            inner = (byte_stream *)input->zip;
        } else {
            return refuse_known_format(input);
        }
        if (!push(input, inner))
            return false;
    }
    return input_fail_whole(input, "it is packed more times than the limit of %d", MAX_WRAPPINGS);
}

static bool unwrap(text_input *input, byte_stream *stream, bool may_convert)
{
    if (!push(input, stream) || !unpack(input))
        return false;
    input->converted = may_convert && is_fst(input->stream);
    if (input->converted)
        return push(input, stream_from_fst(input->stream));
    bool big_endian = starts_with(input->stream, "\xFE\xFF") || has_zeros_at(input->stream, 0);
    if (big_endian || starts_with(input->stream, "\xFF\xFE") || has_zeros_at(input->stream, 1))
        return push(input, stream_from_utf16(input->stream, big_endian));
    return true;
}

/* For an empty window, with `kept` bytes of an unfinished line behind it. */
static bool make_room(text_input *input, size_t kept)
{
    if (kept + READ_BYTES + SPARE_BYTES > input->capacity) {
        size_t capacity = 2 * (kept + READ_BYTES);
        char *larger = realloc(input->storage, capacity);
        if (!larger)
            return input_fail_whole(input, "out of memory");
        input->storage = larger;
        input->capacity = capacity;
    }
    input->at = input->end = input->storage;
    input->filled = input->storage + kept;
    return true;
}

bool input_open(text_input *input, byte_stream *stream, bool may_convert)
{
    input->line = 1;
    if (!unwrap(input, stream, may_convert))
        return false;
    stream = input->stream;
    if (starts_with(stream, "\xEF\xBB\xBF"))
        stream->peeked_used = 3;
    input->carriage_returns = memchr(stream->peeked, '\r', stream->peeked_size) &&
                              !memchr(stream->peeked, '\n', stream->peeked_size);
    return make_room(input, 0);
}

void input_close(text_input *input)
{
    stream_close(input->stream);
    free(input->storage);
}

/* A crash or a bad copy leaves whole blocks of them. Read as blanks, they would hide lost edges. */
static bool check_no_nuls(text_input *input, const char *from)
{
    const char *last = input->filled - 1;
    for (; from < last && (from = memchr(from, '\0', (size_t)(last - from))) != NULL; from++) {
        if (from[1] != '\0')
            continue;
        uint64_t line = input->line;
        for (const char *c = input->storage; c < from; c++)
            line += *c == '\n';
        return input_fail_at(input, line,
                             "the file is damaged: a run of NUL bytes stands in place of its text\n"
                             "  Copy or record it again.");
    }
    return true;
}

/* Appends to the storage, and moves `end` past the last line feed that came. */
static bool read_more(text_input *input)
{
    char *fresh = input->filled;
    ssize_t got = stream_read(input->stream, fresh, READ_BYTES);
    if (got < 0)
        return false;
    input->filled += got;
    input->ended = got == 0;
    if (input->ended && fresh > input->storage) {
        *input->filled++ = '\n';
        input->unterminated = true;
    }
    memset(input->filled, 0, SPARE_BYTES);
    for (char *c = fresh; input->carriage_returns && c < input->filled; c++)
        if (*c == '\r')
            *c = '\n';

    if (got && !check_no_nuls(input, fresh - (fresh > input->storage)))
        return false;
    char *first_break = memchr(fresh, '\n', (size_t)(input->filled - fresh));
    if ((first_break ? first_break : input->filled) - input->storage > MAX_LINE_BYTES)
        return input_fail(input, "the line is longer than the limit of %d bytes", MAX_LINE_BYTES);
    if (first_break)
        for (input->end = input->filled; input->end[-1] != '\n';)
            input->end--;
    return true;
}

bool input_refill(text_input *input)
{
    if (input->ended || input_failed(input))
        return false;
    size_t rest = (size_t)(input->filled - input->end);
    memmove(input->storage, input->end, rest);
    do {
        if (!make_room(input, rest) || !read_more(input))
            return false;
        rest = (size_t)(input->filled - input->storage);
    } while (input->end == input->at && !input->ended);
    if (input->on_progress)
        input->on_progress(input->progress_user, &input->status);
    return input->end > input->at;
}
