/* Reads a recording from memory, and tells what it held as text that a test can compare. */
#ifndef WAVEIO_TESTS_PLAYBACK_H
#define WAVEIO_TESTS_PLAYBACK_H

#include "command/recordings/recording.h"

/* Every instant at which a level changes, as "1000:01,z " (picoseconds, then each signal's low 64
 * bits), then "end 2000" and the notes; or what went before and "error: ...". An instant after
 * a gap follows the gap's start and a "~". The text holds until the next call. */
const char *play_bytes(const void *bytes, size_t size, time_options options);
const char *play(const char *text);

/* Of the file that was last played or listed. */
extern recording_facts last_facts;

/* As "name/width/changes ", or "error: ...". */
const char *list_signals(const char *text);

#endif
