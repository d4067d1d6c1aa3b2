#include "command/recordings/reader.h"
#include "command/recordings/zip_file.h"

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

/* Only the start, so that the reader can say where text that follows is damaged. */
static bool looks_like_text(const char *at, size_t size)
{
    return !memchr(at, '\0', size < 16 ? size : 16);
}

static void read_header(recording *file, byte_stream *stream, bool may_convert)
{
    text_input *input = &file->input;
    if (!input_open(input, stream, may_convert))
        return;
    const char *start = input->stream->peeked + input->stream->peeked_used;
    size_t size = input->stream->peeked_size - input->stream->peeked_used;
    if (input->zip && input->zip->kind != ZIP_OF_RECORDING)
        file->reader = input->zip->kind == ZIP_OF_SIGROK ? &sigrok_reader : &dsview_reader;
    else if (size == 0)
        input_fail_whole(input, "the file is empty");
    else if (looks_like_vcd(start, start + size))
        file->reader = &vcd_reader;
    else if (looks_like_text(start, size))
        file->reader = &csv_reader;
    else
        input_fail_whole(
            input, "this is no VCD, FST, sigrok or DSView session, or CSV in UTF-8 or UTF-16\n"
                   "  Export the recording in one of those forms.");
    if (file->reader && file->reader->read_header(file) && file->signal_count == 0)
        input_fail_whole(input, "the file declares no signals\n%s", file->facts.losses);
}

static recording *open_stream(const char *name, FILE *bytes, bool may_convert)
{
    recording *file = calloc(1, sizeof *file);
    if (file) {
        gb_buffer text = gb_buffer_on(file->name, sizeof file->name);
        append_plain(&text, name, strlen(name));
        read_header(file, stream_on_file(bytes, &file->input.status), may_convert);
    }
    return file;
}

recording *recording_open(const char *path)
{
    return strcmp(path, "-") ? open_stream(path, fopen(path, "rbe"), true)
                             : open_stream("standard input", stdin, true);
}

recording *recording_open_memory(const void *bytes, size_t size)
{
    return open_stream("memory", fmemopen((void *)bytes, size, "rb"), false);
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
    trace *source = &file->traces[trace_index];
    tap *added = source->taps;
    /* Red, green and blue of one bus become one tap. */
    if (added && added->word == word && added->from - from == width &&
        added->shift - shift == width) {
        width += added->width;
    } else {
        added = malloc(sizeof *added);
        if (!added)
            return input_fail_whole(&file->input, "out of memory");
        added->next = source->taps;
    }
    *added = (tap){added->next, word, UINT64_MAX >> (64 - width) << shift, from, width, shift};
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

    if (file->doubles_samples && !options.timescale.per &&
        __builtin_mul_overflow(file->unit.per, 2, &file->unit.per))
        return input_fail_whole(&file->input, "the sample rate is too high");

    if (own_times && options.sample_period.per && file->facts.origin != FROM_FPGA)
        reader_note(file, "The file has times of its own, so --sample-rate only set the "
                          "resolution. --timescale replaces the file's unit.");
    file->counts_samples &= !options.timescale.per;
    if (own_times && file->reader == &vcd_reader)
        file->time_step = time_of(file->unit);
    reader_settle_resolution(file);
    file->timed = true;
    return true;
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

bool recording_is_counter(const recording *file, int trace_index)
{
    const trace *values = &file->traces[trace_index];
    return values->width > 1 && values->single_steps > 2 &&
           3 * values->single_steps >= 2 * values->changes;
}

const recording_facts *recording_facts_of(const recording *file)
{
    return &file->facts;
}

bool recording_verify(recording *file)
{
    if (file->reader->verify)
        return file->reader->verify(file);
    return !file->input.zip || zip_verify(&file->input.zip->recording);
}

void recording_on_progress(recording *file, void (*callback)(void *, const stream_status *),
                           void *user)
{
    file->input.on_progress = callback;
    file->input.progress_user = user;
}
