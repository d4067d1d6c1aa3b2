/* What the reader of each format builds on. */
#ifndef COMMAND_READER_H
#define COMMAND_READER_H

#include "command/recordings/plain_text.h"
#include "command/recordings/read_limits.h"
#include "command/recordings/recording.h"
#include "command/recordings/text_input.h"

#include <string.h>

typedef struct tap {
    struct tap *next;
    gb_level *word;
    uint64_t mask; /* in the word */
    int from, width, shift;
} tap;

/* The values of one or more signals. */
typedef struct {
    tap *taps;
    int width;
    signal_kind kind;
    bool has_value;
    uint64_t fingerprint, changes;
    uint64_t number, single_steps; /* its last value, and the changes that were by one */
} trace;

typedef struct {
    bool (*read_header)(recording *file); /* allocates `state` */
    /* Optional: settles `unit` once the sample period is known. */
    void (*choose_unit)(recording *file);
    recording_event (*next)(recording *file, gb_time *time);
    bool (*verify)(recording *file); /* optional */
    void (*release)(void *state);
} reader;

extern const reader vcd_reader, ila_vcd_reader, csv_reader, sigrok_reader, dsview_reader;

struct recording {
    text_input input;
    const reader *reader;
    void *state;

    recorded_signal *signals;
    trace *traces;
    int signal_count, trace_count;
    size_t name_bytes;

    time_unit unit, sample_period;
    gb_time time_step; /* of the last digit of the file's own times; 0 where it is not known */
    bool counts_samples, doubles_samples;
    const char *unit_missing; /* what to say if no unit is found */
    bool timed, counting;

    recording_facts facts;
    char name[512], error[1400];
};

/* Each returns -1 or false after a failure. `name` is plain text, and may end in a range. */
int reader_add_trace(recording *file, signal_kind kind, int width);
bool reader_add_signal(recording *file, const char *name, size_t own_name, int trace);

/* Makes room for one more item in an array of `count`, which grows in powers of two. */
void *reader_grow(recording *file, void *array, int count, size_t item_size);

/* Gives a trace the levels in `digits`, top bit first, extended as in a VCD. Returns NULL, or what
 * is wrong with them. */
const char *reader_set_levels(recording *file, trace *to, const char *digits, size_t length);
void reader_set_text(trace *to, const char *text, size_t length);

bool reader_fail_time_limit(recording *file, const char *text, size_t length);
void reader_note(recording *file, const char *format, ...) GB_PRINTF(2);
void reader_note_cut(recording *file);
void reader_note_last_gap(recording *file, gb_time start);

/* Call it whenever `time_step` changes. */
void reader_settle_resolution(recording *file);

/* A level's value in bit 0 and its `unknown` in bit 1, with LEVEL_VALID; 0 for no level. */
enum { LEVEL_VALID = 4 };
extern const unsigned char level_codes[256];

/* The first in the lowest bits. */
static inline uint64_t eight_bytes_at(const char *at)
{
    uint64_t bytes;
    memcpy(&bytes, at, sizeof bytes);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    bytes = __builtin_bswap64(bytes);
#endif
    return bytes;
}

static inline void tap_store(const tap *to, uint64_t value, uint64_t unknown)
{
    gb_level *word = to->word;
    word->value = (word->value & ~to->mask) | (value << to->shift & to->mask);
    word->unknown = (word->unknown & ~to->mask) | (unknown << to->shift & to->mask);
}

#endif
