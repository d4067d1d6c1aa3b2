#include "tests/command/recordings/playback.h"

#include <inttypes.h>
#include <string.h>

enum { MOST_SIGNALS = 32 };

static char result[1 << 20];
recording_facts last_facts;

static int tapped_width(const recorded_signal *signal)
{
    if (signal->kind == SIGNAL_NO_LEVELS || signal->kind == SIGNAL_EVENT)
        return 0;
    return signal->width < 64 ? signal->width : 64;
}

static void append_levels(gb_buffer *text, const recorded_signal *signals, const gb_level *levels,
                          int count)
{
    for (int i = 0; i < count; i++) {
        for (int bit = tapped_width(&signals[i]) - 1; bit >= 0; bit--)
            gb_append(text, "%c",
                      "01zx"[(levels[i].value >> bit & 1) | (levels[i].unknown >> bit & 1) << 1]);
        gb_append(text, i + 1 < count ? "," : " ");
    }
}

static void append_instants(gb_buffer *text, recording *file)
{
    int count;
    const recorded_signal *signals = recording_signals(file, &count);
    gb_level levels[MOST_SIGNALS] = {{0, 0}}, before[MOST_SIGNALS];
    count = count < MOST_SIGNALS ? count : MOST_SIGNALS;
    for (int i = 0; i < count; i++)
        if (tapped_width(&signals[i]))
            recording_tap(file, signals[i].trace, 0, tapped_width(&signals[i]), &levels[i], 0);
    memcpy(before, levels, sizeof levels);

    gb_time time = 0;
    recording_event event;
    while ((event = recording_next(file, &time)) < RECORDING_END) {
        if (event == RECORDING_CHANGE && !memcmp(before, levels, sizeof levels))
            continue;
        memcpy(before, levels, sizeof levels);
        if (event == RECORDING_RESUMED)
            gb_append(text, "%" PRIu64 "~", recording_facts_of(file)->gap_start);
        gb_append(text, "%" PRIu64 ":", time);
        append_levels(text, signals, levels, count);
    }
    const char *notes = recording_facts_of(file)->notes;
    if (event == RECORDING_END)
        gb_append(text, "end %" PRIu64 "%s%s", time, *notes ? " " : "", notes);
}

static const char *finish(gb_buffer *text, recording *file)
{
    if (recording_error(file))
        gb_append(text, "error: %s", recording_error(file));
    last_facts = *recording_facts_of(file);
    recording_close(file);
    return text->text;
}

const char *play_bytes(const void *bytes, size_t size, time_options options)
{
    gb_buffer text = gb_buffer_on(result, sizeof result);
    recording *file = recording_open_memory(bytes, size);
    if (!recording_error(file) && recording_use_time(file, options))
        append_instants(&text, file);
    return finish(&text, file);
}

const char *play(const char *text)
{
    return play_bytes(text, strlen(text), (time_options){{0, 0}, {0, 0}});
}

const char *list_signals(const char *source)
{
    gb_buffer text = gb_buffer_on(result, sizeof result);
    recording *file = recording_open_memory(source, strlen(source));
    gb_time time;
    recording_count_changes(file);
    while (recording_next(file, &time) < RECORDING_END) {
    }
    int count;
    const recorded_signal *signals = recording_signals(file, &count);
    for (int i = 0; i < count && !recording_error(file); i++)
        gb_append(&text, "%s/%d/%" PRIu64 " ", signals[i].name, signals[i].width,
                  recording_changes(file, signals[i].trace));
    return finish(&text, file);
}
