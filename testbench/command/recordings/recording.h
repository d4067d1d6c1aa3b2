/* Reads a recording as a stream: VCD, FST, CSV, or a session of sigrok or DSView.
 *
 * Open it, tap the wires of interest into words of your own, then step from instant to instant.
 * Memory depends on the number of signals, never on the length of the recording. */
#ifndef COMMAND_RECORDING_H
#define COMMAND_RECORDING_H

#include "command/recordings/byte_stream.h"
#include "command/recordings/quantity.h"

typedef enum { SIGNAL_WIRES, SIGNAL_PARAMETER, SIGNAL_EVENT, SIGNAL_NO_LEVELS } signal_kind;

typedef struct {
    char *name;      /* plain text, with its scopes and without its range */
    size_t own_name; /* the offset in `name` past the scopes */
    signal_kind kind;
    int width;
    int left, right; /* the declared indexes of the top and the bottom bit */
    int trace;       /* shared by signals that the file declares to be one */
} recorded_signal;

/* How a file's numbers become times. Each is all zeros where it is not given. */
typedef struct {
    time_unit sample_period; /* for a file that counts samples */
    time_unit timescale;     /* replaces the file's own unit */
} time_options;

typedef enum {
    RECORDING_CHANGE,  /* a tapped signal was given a value */
    RECORDING_RESUMED, /* the same, after a stretch that was not recorded */
    RECORDING_END,
    RECORDING_FAILED
} recording_event;

typedef enum {
    FROM_SIMULATOR, /* or from no tool that is known */
    FROM_BENCH,     /* real wires, with times that are good to a sample */
    FROM_FPGA       /* an analyser on the design's own clock, whose times are exact */
} recording_origin;

/* What the file tells about itself. It may change while the file is read. Texts are lines, or "".
 */
typedef struct {
    recording_origin origin;
    gb_time resolution; /* how far an interval may be off; 0 for exact times */
    bool few_digits;    /* the resolution is that of rounded times */
    bool stopped_early; /* the writer says so */
    gb_time gap_start;  /* of the gap before the last RECORDING_RESUMED */
    char losses[640];   /* signals that the writer left out or spoilt, and the cure */
    char notes[1536];
} recording_facts;

typedef struct recording recording;

/* Reads the header. NULL only without memory: see recording_error(). "-" is standard input. */
recording *recording_open(const char *path);
recording *recording_open_memory(const void *bytes, size_t size); /* starts no converter */
void recording_close(recording *file);

/* "FILE:LINE: what is wrong", or NULL while nothing is. */
const char *recording_error(recording *file);

const recorded_signal *recording_signals(const recording *file, int *count);

/* Keeps `width` bits of a trace, from bit `from` up, in `*word` at `shift`. They start as X. */
bool recording_tap(recording *file, int trace, int from, int width, gb_level *word, int shift);

/* Without this call, times are checked for their order but are not reported. */
bool recording_use_time(recording *file, time_options options);

/* Applies all changes of the next instant that touches a tap. The end has a time, too. */
recording_event recording_next(recording *file, gb_time *time);

/* Counts from here on. A first value is no change, and neither is a repeated one. */
void recording_count_changes(recording *file);
uint64_t recording_changes(const recording *file, int trace);

/* Whether a counted trace nearly always went up or down by one. */
bool recording_is_counter(const recording *file, int trace);

/* The pointer holds until the file is closed. */
const recording_facts *recording_facts_of(const recording *file);

/* For stopping before the end: false if a checksum shows that what was read is damaged. */
bool recording_verify(recording *file);

void recording_on_progress(recording *file, void (*callback)(void *, const stream_status *),
                           void *user);

#endif
