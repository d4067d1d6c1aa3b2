#include "command/recordings/plain_text.h"

#include <string.h>

enum { EXCERPT_BYTES = 48 };

/* Controls, line separators, and the marks that reorder or hide text. */
static bool is_printable(uint32_t code)
{
    return code >= 0xA0 && code <= 0x10FFFF && code != 0xFEFF && (code | 1) != 0xFFFF &&
           !(code >= 0x200B && code <= 0x200F) && !(code >= 0x2028 && code <= 0x202E) &&
           !(code >= 0x2066 && code <= 0x2069) && !(code >= 0xD800 && code <= 0xDFFF);
}

/* The length of the printable character at `bytes`, or 0. */
static size_t printable_length(const unsigned char *bytes, size_t room)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    if (bytes[0] < 0xC0 || bytes[0] >= 0xF8)
        return bytes[0] >= ' ' && bytes[0] < 0x7F;
    size_t length = 2u + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    uint32_t code = bytes[0] & (0x7Fu >> length);
    for (size_t i = 1; i < length; i++) {
        if (i >= room || (bytes[i] & 0xC0) != 0x80)
            return 0;
        code = code << 6 | (bytes[i] & 0x3Fu);
    }
    return code >= least[length] && is_printable(code) ? length : 0;
}

void append_plain(gb_buffer *out, const char *bytes, size_t length)
{
    const unsigned char *at = (const unsigned char *)bytes, *end = at + length;
    while (at < end) {
        size_t size = printable_length(at, (size_t)(end - at));
        if (size == 0) {
            gb_append(out, "\\x%02X", *at++);
            continue;
        }
        if (out->used + size >= out->size)
            return;
        memcpy(out->text + out->used, at, size);
        out->used += size;
        out->text[out->used] = '\0';
        at += size;
    }
}

excerpt excerpt_of(const char *bytes, size_t length)
{
    excerpt result;
    gb_buffer out = gb_buffer_on(result.text, sizeof result.text);
    append_plain(&out, bytes, length < EXCERPT_BYTES ? length : EXCERPT_BYTES);
    gb_append(&out, "%s", length > EXCERPT_BYTES ? "..." : "");
    return result;
}
