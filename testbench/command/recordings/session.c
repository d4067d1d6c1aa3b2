#include "command/recordings/session.h"

#include <stdlib.h>

/* Rewrites the lines of the first device as "key\0value\0", without the blanks around either. */
static size_t pack_entries(char *text)
{
    char *to = text;
    for (char *line = text, *past; *line && strncmp(line, "[device 2]", strlen("[device 2]")) != 0;
         line = past) {
        size_t length = strcspn(line, "\r\n");
        past = line + length + (line[length] != '\0');
        char *equals = memchr(line, '=', length);
        char *parts[2][2] = {{line, equals}, {equals ? equals + 1 : NULL, line + length}};
        bool last = !*past;
        for (int i = 0; equals && i < 2; i++) {
            char *from = parts[i][0], *end = parts[i][1];
            while (from < end && (unsigned char)*from <= ' ')
                from++;
            while (from < end && (unsigned char)end[-1] <= ' ')
                end--;
            memmove(to, from, (size_t)(end - from));
            to += end - from;
            *to++ = '\0';
        }
        if (last)
            break;
    }
    return (size_t)(to - text);
}

static const char *after(const char *text)
{
    return text + strlen(text) + 1;
}

const char *session_value(const session *state, const char *key)
{
    for (const char *at = state->header; at < state->header + state->header_size;
         at = after(after(at)))
        if (!strcmp(at, key))
            return after(at);
    return "";
}

static bool find_names(recording *file, session *state, int first_probe)
{
    for (const char *at = state->header; at < state->header + state->header_size;
         at = after(after(at))) {
        if (strncmp(at, "probe", strlen("probe")) != 0)
            continue;
        const char *digits = at + strlen("probe");
        if (!*digits || digits[strspn(digits, "0123456789")])
            continue;
        long probe = strtol(digits, NULL, 10) - first_probe;
        if (probe < 0 || probe >= MAX_SESSION_CHANNELS)
            return input_fail_whole(
                &file->input, "the session has a %s, which is outside the limit of %d channels",
                excerpt_of(at, strlen(at)).text, MAX_SESSION_CHANNELS);
        state->names[probe] = after(at);
    }
    return true;
}

static bool load_header(recording *file, session *state, const char *name)
{
    zip_reader from;
    if (!zip_read_member(&from, file->input.zip, name))
        return false;
    size_t room = from.left <= MAX_SESSION_HEADER_BYTES ? (size_t)from.left + 1 : 0;
    state->header = room ? calloc(room + 1, 1) : NULL;
    bool loaded = state->header
                      ? zip_take(&from, state->header, room) >= 0
                      : input_fail_whole(&file->input,
                                         "the session's %s is longer than the limit of %d bytes",
                                         name, MAX_SESSION_HEADER_BYTES);
    zip_stop(&from);
    if (loaded && state->header)
        state->header_size = pack_entries(state->header);
    return loaded;
}

void *session_open(recording *file, size_t state_size, const char *header_name, int first_probe)
{
    session *state = file->state = calloc(1, state_size);
    if (!state)
        input_fail_whole(&file->input, "out of memory");
    if (!state || !load_header(file, state, header_name) || !find_names(file, state, first_probe))
        return NULL;
    parse_rate(session_value(state, "samplerate"), &file->sample_period);
    file->facts.origin = FROM_BENCH;
    file->counts_samples = true;
    file->unit_missing = "the session has no sample rate\n"
                         "  Give the rate that it was captured at, as in --sample-rate 24MHz.";
    return state;
}

bool session_add_channel(recording *file, int probe)
{
    const char *given = ((const session *)file->state)->names[probe];
    char name[MAX_NAME_BYTES + 16];
    gb_buffer text = gb_buffer_on(name, sizeof name);
    append_plain(&text, given, strlen(given));
    if (!*given)
        gb_append(&text, "D%d", probe);
    int added = reader_add_trace(file, SIGNAL_WIRES, 1);
    return added >= 0 && reader_add_signal(file, name, 0, added);
}

void session_set_level(recording *file, int channel, bool high)
{
    session *state = file->state;
    char level = high ? '1' : '0';
    if (state->levels[channel] == level)
        return;
    state->levels[channel] = level;
    state->touched = true;
    reader_set_levels(file, &file->traces[channel], &level, 1);
}

recording_event session_event(recording *file, recording_event event, uint64_t sample,
                              gb_time *time)
{
    wide_int ps = 0;
    ((session *)file->state)->touched = false;
    if (event == RECORDING_END && sample == 0)
        input_fail_whole(&file->input, "the session holds no samples");
    if (file->timed && file->unit.ps < file->unit.per)
        input_fail_whole(&file->input, "a sample is shorter than the limit of 1 ps");
    if (file->timed &&
        (!to_picoseconds((decimal){.digits = sample}, file->unit, &ps) || ps > GB_TIME_MAX))
        input_fail_whole(&file->input, "the session is longer than the limit of 53 days (2^62 ps)");
    *time = (gb_time)ps;
    return input_failed(&file->input) ? RECORDING_FAILED : event;
}
