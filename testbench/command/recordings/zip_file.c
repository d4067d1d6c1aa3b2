#include "command/recordings/zip_file.h"

#include "command/recordings/plain_text.h"
#include "command/recordings/read_limits.h"

#include <inttypes.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#define SAVE_AGAIN "\n  Copy or save it again."

static bool refuse_member(const zip_reader *from, const char *name, const char *why)
{
    stream_fail(from->zip->stream.status,
                "the zip file is damaged or unreadable at '%s' (%s)" SAVE_AGAIN,
                excerpt_of(name, strlen(name)).text, why);
    return false;
}

static bool open_member(zip_reader *from, const char *name)
{
    zip_t *archive = from->zip->archive;
    if (zip_stat(archive, name, 0, &from->facts) == 0)
        from->open = zip_fopen_index(archive, from->facts.index, 0);
    from->left = from->facts.size;
    return from->open || refuse_member(from, name, zip_strerror(archive));
}

static bool has_member(const zip_stream *zip, const char *name)
{
    return zip_name_locate(zip->archive, name, 0) >= 0;
}

static uint64_t member_count(const zip_stream *zip)
{
    return (uint64_t)zip_get_num_entries(zip->archive, 0);
}

static const char *member_name(const zip_stream *zip, uint64_t index)
{
    const char *name = zip_get_name(zip->archive, index, 0);
    return name ? name : "";
}

bool zip_read_member(zip_reader *from, zip_stream *zip, const char *name)
{
    *from = (zip_reader){.zip = zip};
    return has_member(zip, name) && open_member(from, name);
}

/* The members are counted, not probed, so that one missing from the middle is noticed. */
bool zip_read_series(zip_reader *from, zip_stream *zip, const char *stem, uint64_t first)
{
    *from = (zip_reader){.zip = zip, .next = first, .past = first};
    snprintf(from->stem, sizeof from->stem, "%s", stem);
    size_t length = strlen(stem);
    for (uint64_t i = 0; i < member_count(zip); i++) {
        const char *name = member_name(zip, i);
        from->past += !strncmp(name, stem, length) && name[length];
    }
    return from->past > first;
}

bool zip_has_only_series(const zip_reader *from, const char *other_stem)
{
    for (uint64_t i = 0; i < member_count(from->zip); i++) {
        const char *name = member_name(from->zip, i);
        if (*name && strchr("0123456789", name[strlen(name) - 1]) && !strstr(name, "__MACOSX") &&
            strncmp(name, from->stem, strlen(from->stem)) != 0 &&
            strncmp(name, other_stem, strlen(other_stem)) != 0)
            return refuse_member(from, name, "the session has no use for it");
    }
    return true;
}

void zip_stop(zip_reader *from)
{
    if (from->open)
        zip_fclose(from->open);
    from->open = NULL;
}

/* libzip compares the checksum in the read that finds the member's end. */
static ssize_t take_from_member(zip_reader *from, void *to, size_t room)
{
    zip_int64_t got = zip_fread(from->open, to, room);
    if (got < 0 || (uint64_t)got > from->left || (got == 0 && from->left)) {
        refuse_member(from, from->facts.name,
                      got < 0 ? zip_file_strerror(from->open) : "it has the wrong size");
        return -1;
    }
    from->left -= (uint64_t)got;
    from->zip->stream.status->done += (uint64_t)got;
    if (got == 0)
        zip_stop(from);
    return (ssize_t)got;
}

ssize_t zip_take(zip_reader *from, void *to, size_t room)
{
    size_t taken = 0;
    while (taken < room && (from->open || from->next < from->past)) {
        if (!from->open) {
            char name[sizeof from->stem + 24];
            snprintf(name, sizeof name, "%s%" PRIu64, from->stem, from->next++);
            if (!open_member(from, name))
                return -1;
        }
        ssize_t got = take_from_member(from, (char *)to + taken, room - taken);
        if (got < 0)
            return -1;
        taken += (size_t)got;
    }
    return (ssize_t)taken;
}

bool zip_verify(zip_reader *from)
{
    char rest[1 << 14];
    while (from->open)
        if (take_from_member(from, rest, sizeof rest) < 0)
            return false;
    return true;
}

static bool check_unpacked_size(zip_stream *zip)
{
    uint64_t total = 0;
    for (uint64_t i = 0; i < member_count(zip); i++) {
        zip_stat_t facts;
        if (zip_stat_index(zip->archive, i, 0, &facts) != 0)
            continue;
        if (facts.size > MAX_UNPACKED_BYTES - total) {
            stream_fail(zip->stream.status,
                        "the zip file unpacks to more than the limit of %d GiB\n"
                        "  Save a shorter part of the recording.",
                        MAX_UNPACKED_GIB);
            return false;
        }
        total += facts.size;
    }
    zip->stream.status->size = total;
    return true;
}

/* Larger for a likelier recording; 0 for a folder, and for what macOS adds. Vivado's .ila file
 * holds one capture as both CSV and VCD. */
static int promise_of(const char *path)
{
    static const char *const endings[] = {".vcd", ".csv", ".fst", ".sr", ".dsl", ".gz"};
    const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
    const char *ending = strrchr(name, '.');
    if (!*name || *name == '.')
        return 0;
    if (!strcmp(path, "waveform.csv"))
        return 3;
    for (int i = 0; ending && i < GB_COUNT(endings); i++)
        if (!strcasecmp(ending, endings[i]) && strcmp(name, "analog.csv") != 0)
            return 2;
    return 1;
}

static bool open_only_recording(zip_stream *zip)
{
    const char *best = "", *rival = NULL;
    for (uint64_t i = 0; i < member_count(zip); i++) {
        const char *name = member_name(zip, i);
        if (promise_of(name) > promise_of(best)) {
            best = name;
            rival = NULL;
        } else if (promise_of(name) == promise_of(best)) {
            rival = name;
        }
    }
    if (*best && !rival)
        return zip_read_member(&zip->recording, zip, best);
    if (has_member(zip, "meta.json"))
        stream_fail(zip->stream.status,
                    "this is Saleae Logic's own .sal file, which is not read\n"
                    "  In Logic, choose Export Raw Data, with the digital channels as CSV.");
    else if (!rival || promise_of(best) < 2)
        stream_fail(zip->stream.status,
                    "the zip file is no sigrok or DSView session, and holds no VCD or CSV file");
    else
        stream_fail(zip->stream.status,
                    "the zip file holds several recordings, such as '%s' and '%s'\n"
                    "  Unpack the one that you mean.",
                    excerpt_of(best, strlen(best)).text, excerpt_of(rival, strlen(rival)).text);
    return false;
}

static bool open_archive(zip_stream *zip)
{
    int file = stream_as_descriptor(zip->stream.below), code = 0;
    if (file < 0)
        return false;
    zip->archive = zip_fdopen(file, 0, &code);
    if (zip->archive)
        return true;
    close(file);
    zip_error_t error;
    zip_error_init_with_code(&error, code);
    stream_fail(zip->stream.status, "the zip file is cut short or damaged (%s)" SAVE_AGAIN,
                zip_error_strerror(&error));
    zip_error_fini(&error);
    return false;
}

static ssize_t read_recording(byte_stream *stream, char *to, size_t room)
{
    return zip_take(&((zip_stream *)stream)->recording, to, room);
}

static void close_archive(byte_stream *stream)
{
    zip_stream *zip = (zip_stream *)stream;
    zip_stop(&zip->recording);
    if (zip->archive)
        zip_discard(zip->archive);
}

zip_stream *stream_unzip(byte_stream *below)
{
    zip_stream *zip = stream_new_layer(sizeof *zip, below, below->status);
    if (!zip)
        return NULL;
    zip->stream.read = read_recording;
    zip->stream.release = close_archive;
    if (open_archive(zip) && check_unpacked_size(zip)) {
        zip->kind = has_member(zip, "metadata") ? ZIP_OF_SIGROK
                    : has_member(zip, "header") ? ZIP_OF_DSVIEW
                                                : ZIP_OF_RECORDING;
        if (zip->kind != ZIP_OF_RECORDING || open_only_recording(zip))
            return zip;
    }
    stream_close(&zip->stream);
    return NULL;
}
