/* What the two halves of the VCD reader share: vcd_header.c and vcd_reader.c. */
#ifndef COMMAND_VCD_READER_H
#define COMMAND_VCD_READER_H

#include "command/recordings/reader.h"
#include "command/recordings/vcd_ids.h"

enum { MAX_PLAIN_DIGITS = 19 };

/* It holds until the next token is taken from another line. Its length is 0 at the end. */
typedef struct {
    const char *text;
    size_t length;
} token;

typedef struct {
    vcd_ids ids;
    decimal stamp;                           /* of the instant being read, in the file's unit */
    gb_time now;                             /* the same in picoseconds */
    gb_time paused_at;                       /* the last $dumpoff */
    uint64_t ps_per_count, last_exact_count; /* 0 unless the unit is whole picoseconds */
    bool in_femtoseconds;                    /* as GHDL counts; `last_exact_count` then holds too */
    bool touched;                            /* the instant has given a tap a value */
    bool paused, resumed, finished;
    gb_level ila_marks; /* _WINDOW in bit 0 and _GAP in bit 1 */
    uint64_t ila_window;
    gb_time ila_last_seen;
    bool ila_started, ila_in_gap;
    char *held_value; /* a value whose identifier is on the next line */
} vcd_state;

#define EXTENDED_VCD                                                                               \
    "this is an extended VCD, with strengths in place of levels, which is not read\n"              \
    "  Dump with $dumpvars in place of $dumpports."

/* For a count up to `last_exact_count`. */
static inline gb_time vcd_time_of(const vcd_state *vcd, uint64_t count)
{
    return vcd->in_femtoseconds ? (count + 500) / 1000 : count * vcd->ps_per_count;
}

bool vcd_read_header(recording *file);

/* Skips to the end of a command. False if the file ends first. */
bool vcd_skip_command(text_input *input);

/* Appends the rest of a command. A range joins the name before it, and an escape is dropped. */
bool vcd_append_words(text_input *input, gb_buffer *text);

/* Eight bytes at a time: the subtraction first borrows in the lowest one that is a space or less.
 */
static inline char *end_of_token(char *at)
{
    for (;; at += 8) {
        uint64_t bytes = eight_bytes_at(at);
        uint64_t spaces = (bytes - 0x2121212121212121u) & ~bytes & 0x8080808080808080u;
        if (spaces)
            return at + __builtin_ctzll(spaces) / 8;
    }
}

static inline token next_token(text_input *input)
{
    char *at = input->at;
    for (;; at++) {
        if (at == input->end) {
            input->at = at;
            if (!input_refill(input))
                return (token){"", 0};
            at = input->at;
        }
        if ((unsigned char)*at > ' ')
            break;
        input->line += *at == '\n';
    }
    const char *start = at;
    at = end_of_token(at);
    input->at = at;
    return (token){start, (size_t)(at - start)};
}

static inline bool token_is(token word, const char *text)
{
    return word.length == strlen(text) && !memcmp(word.text, text, word.length);
}

#endif
