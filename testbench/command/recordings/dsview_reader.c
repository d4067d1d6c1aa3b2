/* DSView's .dsl file. The members L-<channel>/<block> hold a bit a sample, lowest first. */
#include "command/recordings/session.h"

#include <inttypes.h>
#include <stdlib.h>

enum { BLOCK_BYTES = 4096, BLOCK_SAMPLES = 8 * BLOCK_BYTES };

typedef struct {
    zip_reader data;
    char bytes[BLOCK_BYTES];
} channel;

typedef struct {
    session common;
    channel channels[MAX_SESSION_CHANNELS]; /* by trace */
    uint64_t total;                         /* samples */
    uint64_t first, at, size;               /* the block's first sample; samples within the block */
    uint64_t
        moves[BLOCK_SAMPLES / 64]; /* a bit for each sample in which a wanted channel changes */
} dsview_state;

static bool open_folder(recording *file, zip_reader *from, int folder)
{
    char stem[24];
    snprintf(stem, sizeof stem, "L-%d/", folder);
    return zip_read_series(from, file->input.zip, stem, 0);
}

/* Where channels were switched off, some releases number the probes afresh and the folders not.
 * So if both are as many, they pair in order. */
static bool add_channels(recording *file, dsview_state *state)
{
    int folders[MAX_SESSION_CHANNELS], folder_count = 0, name_count = 0;
    for (int i = 0; i < MAX_SESSION_CHANNELS; i++) {
        zip_reader trial;
        name_count += state->common.names[i] != NULL;
        if (open_folder(file, &trial, i))
            folders[folder_count++] = i;
    }
    for (int probe = 0; probe < MAX_SESSION_CHANNELS && folder_count; probe++) {
        if (!state->common.names[probe])
            continue;
        int folder = name_count == folder_count ? folders[file->trace_count] : probe;
        if (!open_folder(file, &state->channels[file->trace_count].data, folder))
            reader_note(file, "The session names probe%d, but holds no samples of it.", probe);
        else if (!session_add_channel(file, probe))
            return false;
    }
    return file->trace_count ||
           input_fail_whole(&file->input,
                            "the session holds no logic channels in a form that is read\n"
                            "  Capture in DSView's logic analyser mode; or, for an old session, "
                            "export it as CSV.");
}

static bool read_header(recording *file)
{
    dsview_state *state = session_open(file, sizeof *state, "header", 0);
    if (!state)
        return false;
    state->total = strtoull(session_value(&state->common, "total samples"), NULL, 10);
    return add_channels(file, state);
}

static bool load_channel(recording *file, dsview_state *state, int index)
{
    channel *one = &state->channels[index];
    size_t wanted = (size_t)(state->size + 7) / 8;
    if (zip_take(&one->data, one->bytes, wanted) != (ssize_t)wanted)
        return input_fail_whole(
            &file->input, "the session is damaged: '%s' has fewer than its %" PRIu64 " samples",
            excerpt_of(file->signals[index].name, strlen(file->signals[index].name)).text,
            state->total);
    uint64_t before = state->common.levels[index] == '1';
    for (size_t word = 0; 8 * word < wanted; word++) {
        uint64_t levels = eight_bytes_at(one->bytes + 8 * word);
        state->moves[word] |= levels ^ (levels << 1 | before);
        before = levels >> 63;
    }
    state->moves[0] |= state->first == 0;
    return true;
}

static bool load_block(recording *file, dsview_state *state)
{
    state->first += state->size;
    uint64_t left = state->total - state->first;
    state->at = 0;
    state->size = left < BLOCK_SAMPLES ? left : BLOCK_SAMPLES;
    memset(state->moves, 0, sizeof state->moves);
    /* The first channel is always read, so that the data bounds `total`. */
    for (int i = 0; i < file->trace_count && state->size; i++)
        if ((i == 0 || session_wants(file, i)) && !load_channel(file, state, i))
            return false;
    if (file->input.on_progress)
        file->input.on_progress(file->input.progress_user, &file->input.status);
    return state->size != 0;
}

static bool verify(recording *file)
{
    dsview_state *state = file->state;
    for (int i = 0; i < file->trace_count; i++)
        if (!zip_verify(&state->channels[i].data))
            return false;
    return true;
}

static recording_event next_instant(recording *file, gb_time *time)
{
    dsview_state *state = file->state;
    while (state->at < state->size || load_block(file, state)) {
        uint64_t moves = state->moves[state->at / 64] >> state->at % 64;
        state->at += moves ? (uint64_t)__builtin_ctzll(moves) : 64 - state->at % 64;
        if (!moves || state->at >= state->size)
            continue;
        uint64_t at = state->at++;
        for (int i = 0; i < file->trace_count; i++)
            if (session_wants(file, i))
                session_set_level(file, i, state->channels[i].bytes[at / 8] >> at % 8 & 1);
        if (state->common.touched)
            return session_event(file, RECORDING_CHANGE, state->first + at, time);
    }
    if (!input_failed(&file->input))
        verify(file);
    return session_event(file, RECORDING_END, state->total, time);
}

static void release(void *memory)
{
    dsview_state *state = memory;
    for (int i = 0; i < MAX_SESSION_CHANNELS; i++)
        zip_stop(&state->channels[i].data);
    free(state->common.header);
    free(state);
}

const reader dsview_reader = {
    .read_header = read_header, .next = next_instant, .verify = verify, .release = release};
