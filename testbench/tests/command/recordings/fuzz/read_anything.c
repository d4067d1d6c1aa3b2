/* Reads any bytes as both `signals` and `check` would. The format follows from the content, so this
 * one target reaches the VCD, CSV, gzip and UTF-16 code. */
#include "tests/command/recordings/fuzz/read_anything.h"

#include "command/recordings/recording.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_TAPS = 16 };

static void require(bool promise)
{
    if (!promise)
        abort();
}

static void require_plain(const char *text, bool lines)
{
    for (; *text; text++)
        require(((unsigned char)*text >= ' ' && *text != 0x7F) || (lines && *text == '\n'));
}

static void tap_some(recording *file, gb_level *words)
{
    int count;
    const recorded_signal *signals = recording_signals(file, &count);
    for (int i = 0; i < count; i++) {
        require_plain(signals[i].name, false);
        require(signals[i].own_name <= strlen(signals[i].name));
        int from = signals[i].width / 3, width = signals[i].width - from;
        if (i < MOST_TAPS && signals[i].kind == SIGNAL_WIRES)
            recording_tap(file, signals[i].trace, from, width < 64 ? width : 64, &words[i], 0);
    }
}

static void read_through(const uint8_t *bytes, size_t size, const time_options *options)
{
    recording *file = recording_open_memory(bytes, size);
    gb_level words[MOST_TAPS] = {{0, 0}};
    if (!recording_error(file) && options && recording_use_time(file, *options))
        tap_some(file, words);
    if (!options)
        recording_count_changes(file);

    gb_time time = 0, before = 0;
    recording_event event;
    for (bool first = true; (event = recording_next(file, &time)) < RECORDING_END; first = false) {
        require(!options || ((first || time > before) && time <= GB_TIME_MAX));
        before = time;
    }
    require((event == RECORDING_FAILED) == (recording_error(file) != NULL));
    require(event == RECORDING_FAILED || (time >= before && time <= GB_TIME_MAX));
    require_plain(event == RECORDING_FAILED ? recording_error(file) : recording_notes(file), true);
    recording_close(file);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    read_through(bytes, size, NULL);
    read_through(bytes, size, &(time_options){.sample_period = {0, 0}});
    read_through(bytes, size, &(time_options){.sample_period = {125000, 3}});
    return 0;
}
