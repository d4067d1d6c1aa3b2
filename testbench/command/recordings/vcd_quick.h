/* The commonest lines of a VCD, read without tokens: whole times, and values of 0 and 1.
 * At anything else it stops, and leaves that token to vcd_reader.c, which also reports faults. */
#ifndef COMMAND_VCD_QUICK_H
#define COMMAND_VCD_QUICK_H

#include "command/recordings/vcd_reader.h"

#define EIGHT_TIMES(byte) (0x0101010101010101u * (byte))

/* `digits` has one in each byte, the first in the lowest. */
static inline uint64_t value_of_eight(uint64_t digits)
{
    digits = (digits * 10 + (digits >> 8)) & 0x00FF00FF00FF00FFu;
    digits = (digits * 100 + (digits >> 16)) & 0x0000FFFF0000FFFFu;
    return (digits * 10000 + (digits >> 32)) & 0xFFFFFFFFu;
}

/* Each of these takes the text after a token's first byte, and returns its end or NULL. */
static inline char *quick_count(char *at, uint64_t *count)
{
    const char *start = at;
    uint64_t value = 0, bytes = eight_bytes_at(at) ^ EIGHT_TIMES('0');
    if (!((bytes | (bytes + EIGHT_TIMES(0x76))) & EIGHT_TIMES(0x80))) {
        value = value_of_eight(bytes);
        at += 8;
    }
    /* Times keep their length for long, so the processor foresees where this ends. */
    for (; (unsigned char)(*at - '0') < 10; at++)
        value = value * 10 + (uint64_t)(*at - '0');
    *count = value;
    return at > start && at - start <= MAX_PLAIN_DIGITS && (unsigned char)*at <= ' ' ? at : NULL;
}

static inline char *quick_value(recording *file, vcd_state *vcd, char *id, uint64_t value,
                                ptrdiff_t digits)
{
    if ((unsigned char)id[0] <= ' ')
        return NULL;
    char *past = (unsigned char)id[1] <= ' ' ? id + 1 : end_of_token(id);
    int index = vcd_ids_find(&vcd->ids, id, (size_t)(past - id));
    if (index < 0 || digits > file->traces[index].width)
        return NULL;
    for (const tap *each = file->traces[index].taps; each; each = each->next) {
        tap_store(each, each->from < 64 ? value >> each->from : 0, 0);
        vcd->touched = true;
    }
    return past;
}

/* The product gathers the low bit of each of eight digits in its top byte. */
static inline char *quick_vector(recording *file, vcd_state *vcd, char *at)
{
    const char *start = at;
    uint64_t value = 0, bytes;
    for (; !((bytes = eight_bytes_at(at) ^ EIGHT_TIMES('0')) & ~EIGHT_TIMES(1)); at += 8)
        value = value << 8 | bytes * 0x8040201008040201u >> 56;
    if (*at != ' ') {
        int more = __builtin_ctzll(bytes & ~EIGHT_TIMES(1)) / 8;
        value = value << more | (bytes & EIGHT_TIMES(1)) * 0x8040201008040201u >> 56 >> (8 - more);
        at += more;
    }
    return at > start && at - start <= 64 && *at == ' '
               ? quick_value(file, vcd, at + 1, value, at - start)
               : NULL;
}

/* True if it stopped after a later time, which is then in `next`, with taps touched before it. */
static inline bool vcd_read_quickly(recording *file, vcd_state *vcd, gb_time *next)
{
    text_input *input = &file->input;
    char *at = input->at;
    const char *last = input->end - 1;
    uint64_t line = input->line, count;
    bool closed = false;
    while (at < last && (unsigned char)*at <= ' ' && !closed) {
        char first = at[1], *past;
        if (first == '#') {
            past = quick_count(at + 2, &count);
            if (!past || count < vcd->stamp.digits || count > vcd->last_exact_count)
                break;
            *next = vcd_time_of(vcd, count);
            closed = vcd->touched && *next != vcd->now;
            vcd->stamp.digits = count;
            vcd->now = closed ? vcd->now : *next;
        } else if ((first | 1) == '1') {
            past = quick_value(file, vcd, at + 2, first & 1, 1);
        } else {
            past = first == 'b'                  ? quick_vector(file, vcd, at + 2)
                   : (unsigned char)first <= ' ' ? at + 1
                                                 : NULL;
        }
        if (!past)
            break;
        line += *at == '\n';
        at = past;
    }
    input->at = at;
    input->line = line;
    return closed;
}

#endif
