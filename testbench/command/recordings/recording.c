#include "command/recordings/reader.h"

#include <inttypes.h>
#include <stdlib.h>

static bool starts_vcd_command(const char *at, const char *end)
{
    static const char *const commands[] = {"$date",  "$version", "$timescale", "$comment",
                                           "$scope", "$var",     "$attrbegin", "$enddefinitions"};
    for (int i = 0; i < GB_COUNT(commands); i++) {
        size_t length = strlen(commands[i]);
        if ((size_t)(end - at) >= length && !memcmp(at, commands[i], length))
            return true;
    }
    return false;
}

/* A VCD may follow a title, or a simulator's greeting in a pipe. */
static bool looks_like_vcd(const char *at, const char *end)
{
    for (bool line_start = true; at < end; at++) {
        if (line_start && starts_vcd_command(at, end))
            return true;
        line_start = (unsigned char)*at <= ' ' ? line_start || *at == '\n' || *at == '\r' : false;
    }
    return false;
}

static void read_header(recording *file, byte_stream *stream, bool may_convert)
{
    text_input *input = &file->input;
    if (!input_open(input, stream, may_convert))
        return;
    const char *start = input->stream->peeked + input->stream->peeked_used;
    size_t size = input->stream->peeked_size - input->stream->peeked_used;
    if (size == 0)
        input_fail_whole(input, "the file is empty");
    else if (looks_like_vcd(start, start + size))
        file->reader = &vcd_reader;
    else if (!memchr(start, '\0', size))
        file->reader = &csv_reader;
    else
        input_fail_whole(input, "this is no VCD, FST, sigrok session or CSV in UTF-8 or UTF-16\n"
                                "  Export the recording in one of those forms.");
    if (file->reader && file->reader->read_header(file) && file->signal_count == 0)
        input_fail_whole(input, "the file declares no signals");
}

static recording *open_stream(const char *name, FILE *bytes, const char *path, bool may_convert)
{
    recording *file = calloc(1, sizeof *file);
    if (file) {
        gb_buffer text = gb_buffer_on(file->name, sizeof file->name);
        append_plain(&text, name, strlen(name));
        read_header(file, stream_on_file(bytes, path, &file->input.status), may_convert);
    }
    return file;
}

recording *recording_open(const char *path)
{
    return strcmp(path, "-") ? open_stream(path, fopen(path, "rbe"), path, true)
                             : open_stream("standard input", stdin, NULL, true);
}

recording *recording_open_memory(const void *bytes, size_t size)
{
    return open_stream("memory", fmemopen((void *)bytes, size, "rb"), NULL, false);
}

void recording_close(recording *file)
{
    if (!file)
        return;
    if (file->state)
        file->reader->release(file->state);
    for (int i = 0; i < file->signal_count; i++)
        free(file->signals[i].name);
    for (int i = 0; i < file->trace_count; i++) {
        for (tap *each = file->traces[i].taps, *next; each; each = next) {
            next = each->next;
            free(each);
        }
    }
    free(file->signals);
    free(file->traces);
    input_close(&file->input);
    free(file);
}

const char *recording_error(recording *file)
{
    if (!file)
        return "out of memory";
    const text_input *input = &file->input;
    if (!input_failed(input))
        return NULL;
    gb_buffer text = gb_buffer_on(file->error, sizeof file->error);
    gb_append(&text, "%s%s", file->name, input->converted && input->error_line ? " (as VCD)" : "");
    if (input->error_line)
        gb_append(&text, ":%" PRIu64, input->error_line);
    gb_append(&text, ": %s", input->status.error);
    return file->error;
}

const recorded_signal *recording_signals(const recording *file, int *count)
{
    *count = file->signal_count;
    return file->signals;
}

bool recording_tap(recording *file, int trace_index, int from, int width, gb_level *word, int shift)
{
    tap *added = malloc(sizeof *added);
    if (!added)
        return input_fail_whole(&file->input, "out of memory");
    trace *source = &file->traces[trace_index];
    *added = (tap){source->taps, word, UINT64_MAX >> (64 - width) << shift, from, width, shift};
    source->taps = added;
    tap_store(added, UINT64_MAX, UINT64_MAX);
    return true;
}

bool recording_use_time(recording *file, time_options options)
{
    if (!file->sample_period.per)
        file->sample_period = options.sample_period;
    if (file->reader->choose_unit)
        file->reader->choose_unit(file);
    if (options.sample_period.per)
        file->sample_period = options.sample_period;
    bool own_times = !file->counts_samples && !options.timescale.per;
    if (!own_times)
        file->unit = options.timescale.per ? options.timescale : file->sample_period;
    if (!file->unit.per)
        return input_fail_whole(&file->input, "%s", file->unit_missing);

    if (own_times && options.sample_period.per)
        reader_note(file, "The file has times of its own, so --sample-rate only set the "
                          "resolution. --timescale replaces the file's unit.");
    if (own_times && file->reader == &vcd_reader && time_of(file->unit) == GB_MS(1000))
        reader_note(file, "The file counts in whole seconds, as a simulation with no `timescale "
                          "does. If you meant another unit, give it with --timescale.");
    file->timed = true;
    return true;
}

gb_time recording_resolution(const recording *file)
{
    return time_of(file->sample_period);
}

recording_event recording_next(recording *file, gb_time *time)
{
    return input_failed(&file->input) ? RECORDING_FAILED : file->reader->next(file, time);
}

void recording_count_changes(recording *file)
{
    file->counting = true;
}

uint64_t recording_changes(const recording *file, int trace_index)
{
    return file->traces[trace_index].changes;
}

const char *recording_notes(const recording *file)
{
    return file->notes;
}

void recording_on_progress(recording *file, void (*callback)(void *, const stream_status *),
                           void *user)
{
    file->input.on_progress = callback;
    file->input.progress_user = user;
}
