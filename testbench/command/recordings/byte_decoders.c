/* The layers that undo gzip and UTF-16. */
#include "command/recordings/byte_stream.h"

#include <string.h>
#include <zlib.h>

enum { GZIP_ONLY = 16 + MAX_WBITS, PACKED_BYTES = 1 << 16, UTF16_BYTES = 1 << 14 };

typedef struct {
    byte_stream stream;
    z_stream inflater;
    bool between_members;
    char packed[PACKED_BYTES];
} gzip_stream;

static ssize_t read_gzip(byte_stream *stream, char *to, size_t room)
{
    gzip_stream *gzip = (gzip_stream *)stream;
    z_stream *inflater = &gzip->inflater;
    inflater->next_out = (Bytef *)to;
    inflater->avail_out = (uInt)room;
    for (;;) {
        int result = inflate(inflater, Z_NO_FLUSH);
        if (result != Z_OK && result != Z_STREAM_END && result != Z_BUF_ERROR)
            return stream_fail(stream->status, "its gzip data is damaged (%s)",
                               inflater->msg ? inflater->msg : zError(result));
        if (result != Z_BUF_ERROR)
            gzip->between_members = result == Z_STREAM_END;
        if (result == Z_STREAM_END)
            inflateReset(inflater);
        if (inflater->avail_out < room)
            return (ssize_t)(room - inflater->avail_out);
        if (inflater->avail_in)
            continue;
        ssize_t got = stream_read(stream->below, gzip->packed, sizeof gzip->packed);
        if (got <= 0) {
            stream->status->cut_short |= !gzip->between_members;
            return got;
        }
        inflater->next_in = (Bytef *)gzip->packed;
        inflater->avail_in = (uInt)got;
    }
}

static void end_gzip(byte_stream *stream)
{
    inflateEnd(&((gzip_stream *)stream)->inflater);
}

byte_stream *stream_gunzip(byte_stream *below)
{
    gzip_stream *gzip = stream_new_layer(sizeof *gzip, below, below->status);
    if (!gzip)
        return NULL;
    if (inflateInit2(&gzip->inflater, GZIP_ONLY) != Z_OK) {
        stream_fail(below->status, "out of memory");
        stream_close(&gzip->stream);
        return NULL;
    }
    gzip->stream.read = read_gzip;
    gzip->stream.release = end_gzip;
    return &gzip->stream;
}

typedef struct {
    byte_stream stream;
    bool big_endian, has_first_byte;
    unsigned char first_byte;
    uint32_t high_surrogate;
    char utf8[2 * UTF16_BYTES];
    size_t size, used;
} utf16_stream;

static void put_utf8(utf16_stream *text, uint32_t code)
{
    static const uint32_t leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    text->utf8[text->size++] = (char)(leads[more] | code >> (6 * more));
    while (more-- > 0)
        text->utf8[text->size++] = (char)(0x80 | (code >> (6 * more) & 0x3F));
}

static void take_utf16_byte(utf16_stream *text, uint32_t byte)
{
    text->has_first_byte = !text->has_first_byte;
    if (text->has_first_byte) {
        text->first_byte = (unsigned char)byte;
        return;
    }
    uint32_t first = text->first_byte, high = text->high_surrogate;
    uint32_t unit = text->big_endian ? first << 8 | byte : byte << 8 | first;
    text->high_surrogate = (unit & 0xFC00) == 0xD800 ? unit : 0;
    if (high && (unit & 0xFC00) == 0xDC00)
        put_utf8(text, 0x10000 + ((high & 0x3FF) << 10 | (unit & 0x3FF)));
    else if (!text->high_surrogate)
        put_utf8(text, unit);
}

static ssize_t read_utf16(byte_stream *stream, char *to, size_t room)
{
    utf16_stream *text = (utf16_stream *)stream;
    while (text->used == text->size) {
        char raw[UTF16_BYTES];
        ssize_t got = stream_read(stream->below, raw, sizeof raw);
        if (got <= 0)
            return got;
        text->used = text->size = 0;
        for (ssize_t i = 0; i < got; i++)
            take_utf16_byte(text, (unsigned char)raw[i]);
    }
    size_t size = text->size - text->used < room ? text->size - text->used : room;
    memcpy(to, text->utf8 + text->used, size);
    text->used += size;
    return (ssize_t)size;
}

byte_stream *stream_from_utf16(byte_stream *below, bool big_endian)
{
    utf16_stream *text = stream_new_layer(sizeof *text, below, below->status);
    if (!text)
        return NULL;
    text->big_endian = big_endian;
    text->stream.read = read_utf16;
    return &text->stream;
}
