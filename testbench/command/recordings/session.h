/* What the readers of sigrok's and DSView's sessions share. Each is a zip file, with a header in
 * INI form and a level for every channel at every sample. */
#ifndef COMMAND_SESSION_H
#define COMMAND_SESSION_H

#include "command/recordings/reader.h"
#include "command/recordings/zip_file.h"

/* It stands first in a reader's state. Channels are the recording's traces, in their order. */
typedef struct {
    char *header;
    const char *names[MAX_SESSION_CHANNELS]; /* by the N of probeN; NULL where there is none */
    size_t header_size;
    char levels[MAX_SESSION_CHANNELS]; /* by trace: '0', '1', or 0 before the first */
    bool touched;
} session;

/* Allocates the state, and reads the header's names and rate. NULL on failure. */
void *session_open(recording *file, size_t state_size, const char *header_name, int first_probe);

/* "" where the header has no such key. */
const char *session_value(const session *state, const char *key);

bool session_add_channel(recording *file, int probe);

static inline bool session_wants(const recording *file, int channel)
{
    return file->counting || file->traces[channel].taps;
}

/* Sets `touched` if the level is new. */
void session_set_level(recording *file, int channel, bool high);

/* Gives `event` the time of a sample, or fails. */
recording_event session_event(recording *file, recording_event event, uint64_t sample,
                              gb_time *time);

#endif
