/* sigrok's .sr file. A sample is `unitsize` bytes, in which probe N is bit N - 1, whether or not
 * the probes below it were switched on. */
#include "command/recordings/session.h"

#include <stdlib.h>

enum { MOST_UNIT_BYTES = MAX_SESSION_CHANNELS / 8, BLOCK_BYTES = 1 << 15 };

typedef struct {
    session common;
    zip_reader data;
    size_t unit;
    int bits[MAX_SESSION_CHANNELS]; /* by trace */

    /* The sample before the block, then the block, then room to load eight bytes. */
    char bytes[MOST_UNIT_BYTES + BLOCK_BYTES + 8];
    size_t at, size; /* within the block */
    uint64_t first;  /* the number of the block's first sample */
} sigrok_state;

static bool find_samples(recording *file, sigrok_state *state)
{
    const char *name = session_value(&state->common, "capturefile");
    char stem[96];
    snprintf(stem, sizeof stem, "%.90s-", name);
    if (zip_read_series(&state->data, file->input.zip, stem, 1))
        return zip_has_only_series(&state->data, "analog-");
    return zip_read_member(&state->data, file->input.zip, name) ||
           input_fail_whole(&file->input,
                            "the session holds no logic samples\n"
                            "  Capture the pins on logic channels; analog ones are not read.");
}

static bool read_header(recording *file)
{
    sigrok_state *state = session_open(file, sizeof *state, "metadata", 1);
    if (!state || !find_samples(file, state))
        return false;
    long unit = strtol(session_value(&state->common, "unitsize"), NULL, 10);
    if (unit < 1 || unit > MOST_UNIT_BYTES)
        return input_fail_whole(
            &file->input,
            "the session's unitsize is missing, or outside the limit of 1 to %d bytes",
            MOST_UNIT_BYTES);
    state->unit = (size_t)unit;
    int unstored = 0;
    for (int probe = 0; probe < MAX_SESSION_CHANNELS; probe++) {
        if (!state->common.names[probe])
            continue;
        state->bits[file->trace_count] = probe;
        if (probe >= 8 * unit)
            unstored++;
        else if (!session_add_channel(file, probe))
            return false;
    }
    bool from_litescope = !strcmp(session_value(&state->common, "driver"), "litescope");
    if (from_litescope && unstored)
        return input_fail_whole(&file->input,
                                "LiteScope's session has more channels than its unitsize holds\n"
                                "  Save the capture as CSV instead.");
    if (unstored)
        reader_note(file, "The session names %d channels for which its samples have no bits.",
                    unstored);
    if (strtol(session_value(&state->common, "total analog"), NULL, 10) > 0)
        reader_note(file, "The session's analog channels were left out.");
    /* LiteScope writes each sample twice, and states twice its clock's rate. */
    if (from_litescope) {
        file->facts.origin = FROM_FPGA;
        file->doubles_samples =
            !__builtin_mul_overflow(file->sample_period.ps, 2, &file->sample_period.ps);
    }
    return true;
}

static bool load_block(recording *file, sigrok_state *state)
{
    char *block = state->bytes + MOST_UNIT_BYTES;
    memmove(block - state->unit, block + state->size - state->unit, state->unit);
    state->first += state->size / state->unit;
    ssize_t got = zip_take(&state->data, block, BLOCK_BYTES - BLOCK_BYTES % state->unit);
    state->at = 0;
    state->size = got > 0 ? (size_t)got : 0;
    if (state->size % state->unit)
        return input_fail_whole(&file->input,
                                "the session is damaged: its data ends inside a sample");
    if (file->input.on_progress)
        file->input.on_progress(file->input.progress_user, &file->input.status);
    return got > 0;
}

/* Most samples equal the one before, so eight bytes are compared at a time. */
static void skip_repeats(sigrok_state *state)
{
    const char *block = state->bytes + MOST_UNIT_BYTES;
    size_t at = state->at;
    uint64_t difference = 0;
    for (; at < state->size && !difference; at += 8)
        difference = eight_bytes_at(block + at) ^ eight_bytes_at(block + at - state->unit);
    if (difference)
        at += (size_t)__builtin_ctzll(difference) / 8 - 8;
    state->at = at < state->size ? at - at % state->unit : state->size;
}

static recording_event next_instant(recording *file, gb_time *time)
{
    sigrok_state *state = file->state;
    while (state->at < state->size || load_block(file, state)) {
        if (state->first || state->at)
            skip_repeats(state);
        if (state->at == state->size)
            continue;
        const char *sample = state->bytes + MOST_UNIT_BYTES + state->at;
        for (int i = 0; i < file->trace_count; i++)
            if (session_wants(file, i))
                session_set_level(file, i, sample[state->bits[i] / 8] >> state->bits[i] % 8 & 1);
        state->at += state->unit;
        if (state->common.touched)
            return session_event(file, RECORDING_CHANGE, state->first + state->at / state->unit - 1,
                                 time);
    }
    return session_event(file, RECORDING_END, state->first, time);
}

static bool verify(recording *file)
{
    return zip_verify(&((sigrok_state *)file->state)->data);
}

static void release(void *memory)
{
    sigrok_state *state = memory;
    zip_stop(&state->data);
    free(state->common.header);
    free(state);
}

const reader sigrok_reader = {
    .read_header = read_header, .next = next_instant, .verify = verify, .release = release};
