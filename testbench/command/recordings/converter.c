#include "command/recordings/converter.h"

#include "command/recordings/plain_text.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

struct converter {
    const char *format, *package;
    const char *program, *file_flag, *more_flags[2];
    const char *advice;
};

static const converter fst = {.format = "an FST file",
                              .package = "gtkwave",
                              .program = "fst2vcd",
                              .file_flag = "-f",
                              .advice = "Was the simulation stopped before it closed the file?"};

static const converter sigrok = {
    .format = "a sigrok session",
    .package = "sigrok-cli",
    .program = "sigrok-cli",
    .file_flag = "-i",
    .more_flags = {"-O", "vcd"},
    .advice = "If it is another kind of zip file, such as Saleae's .sal, export it as CSV or VCD."};

typedef struct {
    byte_stream stream;
    const converter *tool;
    pid_t child; /* 0 once it has been waited for */
    int output;
    bool wrote;
    FILE *complaints;
    char copy[PATH_MAX]; /* of an input that is no regular file; "" if there is none */
} converted_stream;

const converter *converter_for(const byte_stream *stream)
{
    static const char fst_header_block[] = {0, 0, 0, 0, 0, 0, 0, 1, 0x49};
    static const char fst_packed_whole[] = {(char)0xFE, 0, 0, 0};
    if (stream->peeked_size < sizeof fst_header_block)
        return NULL;
    if (!memcmp(stream->peeked, fst_header_block, sizeof fst_header_block) ||
        !memcmp(stream->peeked, fst_packed_whole, sizeof fst_packed_whole))
        return &fst;
    return memcmp(stream->peeked, "PK\3\4", 4) ? NULL : &sigrok;
}

static ssize_t report_failure(converted_stream *run, int outcome)
{
    char line[160] = "", text[512];
    gb_buffer how = gb_buffer_on(text, sizeof text);
    if (WIFSIGNALED(outcome))
        gb_append(&how, "it was killed by signal %d", WTERMSIG(outcome));
    else if (WEXITSTATUS(outcome))
        gb_append(&how, "exit status %d", WEXITSTATUS(outcome));
    else
        gb_append(&how, "it wrote nothing");
    rewind(run->complaints);
    if (fgets(line, sizeof line, run->complaints)) {
        gb_append(&how, ": ");
        append_plain(&how, line, strcspn(line, "\r\n"));
    }
    return stream_fail(run->stream.status, "%s could not read it as %s (%s)\n  %s",
                       run->tool->program, run->tool->format, text, run->tool->advice);
}

static ssize_t read_converted(byte_stream *stream, char *to, size_t room)
{
    converted_stream *run = (converted_stream *)stream;
    ssize_t got;
    do
        got = read(run->output, to, room);
    while (got < 0 && errno == EINTR);
    run->wrote |= got > 0;
    stream->status->done += got > 0 ? (uint64_t)got : 0;
    if (got > 0 || !run->child)
        return got;
    int outcome = 0;
    if (got < 0 || waitpid(run->child, &outcome, 0) < 0)
        return stream_fail(stream->status, "lost %s: %s", run->tool->program, strerror(errno));
    run->child = 0;
    return outcome == 0 && run->wrote ? 0 : report_failure(run, outcome);
}

static void stop_converter(byte_stream *stream)
{
    converted_stream *run = (converted_stream *)stream;
    if (run->child) {
        kill(run->child, SIGKILL);
        waitpid(run->child, NULL, 0);
    }
    if (run->output >= 0)
        close(run->output);
    if (run->complaints)
        fclose(run->complaints);
    if (run->copy[0])
        unlink(run->copy);
}

/* Both converters seek, so a pipe has to become a file first. */
static bool copy_input(converted_stream *run)
{
    const char *folder = getenv("TMPDIR");
    snprintf(run->copy, sizeof run->copy, "%s/glassbench-XXXXXX",
             folder && *folder ? folder : "/tmp");
    int file = mkstemp(run->copy);
    ssize_t got = 1;
    char bytes[1 << 16];
    while (file >= 0 && (got = stream_read(run->stream.below, bytes, sizeof bytes)) > 0)
        if (write(file, bytes, (size_t)got) != got)
            break;
    if (got > 0)
        stream_fail(run->stream.status, "cannot be copied for %s into $TMPDIR or /tmp: %s",
                    run->tool->program, strerror(errno));
    if (file >= 0)
        close(file);
    else
        run->copy[0] = '\0';
    return got == 0;
}

/* Returns 0 or an errno value. */
static int start(converted_stream *run, const char *path)
{
    const converter *tool = run->tool;
    const char *words[] = {tool->program,       tool->file_flag,     path,
                           tool->more_flags[0], tool->more_flags[1], NULL};
    int ends[2];
    run->complaints = tmpfile();
    if (!run->complaints || pipe(ends) != 0)
        return errno;
    run->output = ends[0];

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addclose(&actions, ends[0]);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, fileno(run->complaints), STDERR_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    int failure = posix_spawnp(&run->child, tool->program, &actions, NULL, (char **)words, environ);
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);
    if (failure)
        run->child = 0;
    return failure;
}

byte_stream *stream_convert(byte_stream *below, const converter *tool)
{
    converted_stream *run = stream_new_layer(sizeof *run, below, below->status);
    if (!run)
        return NULL;
    run->tool = tool;
    run->output = -1;
    run->stream.read = read_converted;
    run->stream.release = stop_converter;
    if (below->path || copy_input(run)) {
        below->status->size = 0;
        int failure = start(run, below->path ? below->path : run->copy);
        if (!failure)
            return &run->stream;
        stream_fail(below->status,
                    "reading %s needs %s, which could not be started: %s\n"
                    "  Install the package %s, or convert the file to VCD.",
                    tool->format, tool->program, strerror(failure), tool->package);
    }
    stream_close(&run->stream);
    return NULL;
}
