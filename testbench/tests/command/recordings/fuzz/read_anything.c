/* Reads any bytes as both `signals` and `check` would. The format follows from the content, so this
 * one target reaches every reader. An input that starts with a form feed is packed as a zip file
 * first, since no mutation of a real one would keep its checksums. */
#include "tests/command/recordings/fuzz/read_anything.h"

#include "command/recordings/recording.h"
#include "tests/command/recordings/zip_writer.h"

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
        gb_time gap = recording_facts_of(file)->gap_start;
        require(!options || event != RECORDING_RESUMED || (gap >= before && gap <= time));
        before = time;
    }
    require((event == RECORDING_FAILED) == (recording_error(file) != NULL));
    require(event == RECORDING_FAILED || (time >= before && time <= GB_TIME_MAX));
    require_plain(
        event == RECORDING_FAILED ? recording_error(file) : recording_facts_of(file)->notes, true);
    require_plain(recording_facts_of(file)->losses, true);
    recording_close(file);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    size_t zip_size = 0;
    char *zip =
        size && bytes[0] == '\f' ? pack_zip_text((const char *)bytes, size, &zip_size) : NULL;
    if (zip) {
        bytes = (const uint8_t *)zip;
        size = zip_size;
    }
    read_through(bytes, size, NULL);
    read_through(bytes, size, &(time_options){.sample_period = {0, 0}});
    read_through(bytes, size, &(time_options){.sample_period = {125000, 3}});
    free(zip);
    return 0;
}
