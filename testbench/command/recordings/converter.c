#include "command/recordings/converter.h"

#include "command/recordings/plain_text.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

/* fst2vcd is silent while it unpacks a block, so a larger file gets longer. */
enum { LEAST_PATIENCE_SECONDS = 10, BYTES_A_SECOND = 2 << 20, BLOCK_HEAD_BYTES = 9 };

#define UNFINISHED "\n  Was the simulation stopped before it closed the file, or a copy cut short?"

typedef struct {
    byte_stream stream;
    pid_t child, guard; /* 0 where there is none to wait for */
    int output, lifeline;
    off_t patience; /* in seconds */
    bool wrote;
    FILE *complaints;
} converted_stream;

bool is_fst(const byte_stream *stream)
{
    static const char header_block[BLOCK_HEAD_BYTES] = {0, 0, 0, 0, 0, 0, 0, 1, 0x49};
    static const char packed_whole[] = {(char)0xFE, 0, 0, 0};
    return stream->peeked_size >= sizeof header_block &&
           (!memcmp(stream->peeked, header_block, sizeof header_block) ||
            !memcmp(stream->peeked, packed_whole, sizeof packed_whole));
}

/* Each block is a type and a big-endian length. fst2vcd spins on one that the file cuts short. */
static bool has_whole_blocks(int file, off_t size)
{
    unsigned char head[BLOCK_HEAD_BYTES];
    off_t at = 0;
    while (pread(file, head, sizeof head, at) == sizeof head) {
        uint64_t length = 0;
        for (int i = 1; i < BLOCK_HEAD_BYTES; i++)
            length = length << 8 | head[i];
        if (length < BLOCK_HEAD_BYTES - 1 || length >= (uint64_t)(size - at))
            return false;
        at += 1 + (off_t)length;
    }
    return at == size;
}

static ssize_t report_failure(converted_stream *run, int outcome)
{
    char line[160] = "", text[512];
    gb_buffer how = gb_buffer_on(text, sizeof text);
    if (run->child)
        gb_append(&how, "it hung, and was stopped after %ld s", (long)run->patience);
    else if (WIFSIGNALED(outcome))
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
    return stream_fail(run->stream.status,
                       "fst2vcd could not read it as an FST file (%s)" UNFINISHED, text);
}

static ssize_t await_exit(converted_stream *run)
{
    int outcome = 0;
    for (off_t milliseconds = 1000 * run->patience; run->child && milliseconds > 0;
         milliseconds--) {
        if (waitpid(run->child, &outcome, WNOHANG) != 0)
            run->child = 0;
        else
            poll(NULL, 0, 1);
    }
    return !run->child && outcome == 0 && run->wrote ? 0 : report_failure(run, outcome);
}

/* Waiting a second at a time keeps a suspended command from counting its own pause. */
static ssize_t read_converted(byte_stream *stream, char *to, size_t room)
{
    converted_stream *run = (converted_stream *)stream;
    for (off_t seconds = 0; poll(&(struct pollfd){run->output, POLLIN, 0}, 1, 1000) <= 0;)
        if (++seconds >= run->patience)
            return report_failure(run, 0);
    ssize_t got = read(run->output, to, room);
    if (got < 0)
        return stream_fail(stream->status, "lost fst2vcd: %s", strerror(errno));
    run->wrote |= got > 0;
    stream->status->done += (uint64_t)got;
    return got ? got : await_exit(run);
}

static void stop_converter(byte_stream *stream)
{
    converted_stream *run = (converted_stream *)stream;
    if (run->guard > 0) {
        kill(-run->guard, SIGKILL);
        waitpid(run->guard, NULL, 0);
    }
    if (run->child && kill(run->child, SIGKILL) == 0)
        waitpid(run->child, NULL, 0);
    if (run->output >= 0)
        close(run->output);
    if (run->lifeline >= 0)
        close(run->lifeline);
    if (run->complaints)
        fclose(run->complaints);
}

static bool open_pipe(int ends[2])
{
    return pipe(ends) == 0 && fcntl(ends[0], F_SETFD, FD_CLOEXEC) == 0 &&
           fcntl(ends[1], F_SETFD, FD_CLOEXEC) == 0;
}

/* The guard leads the converter's process group. However this process ends, even by SIGKILL, the
 * lifeline closes, and the guard kills that group. */
static bool start_guard(converted_stream *run)
{
    int ends[2];
    if (!open_pipe(ends))
        return false;
    run->lifeline = ends[1];
    run->guard = fork();
    if (run->guard == 0) {
        char nothing;
        close(ends[1]);
        if (setpgid(0, 0) == 0 && read(ends[0], &nothing, 1) <= 0)
            kill(-getpid(), SIGKILL);
        _exit(0);
    }
    close(ends[0]);
    return run->guard > 0 && setpgid(run->guard, run->guard) == 0;
}

/* Returns 0 or an errno value. */
static int start(converted_stream *run, int file)
{
    static char *const words[] = {"fst2vcd", "-f", "/dev/stdin", NULL};
    int ends[2];
    run->complaints = tmpfile();
    if (!run->complaints || !start_guard(run) || !open_pipe(ends))
        return errno;
    run->output = ends[0];

    posix_spawnattr_t group;
    posix_spawnattr_init(&group);
    posix_spawnattr_setflags(&group, POSIX_SPAWN_SETPGROUP);
    posix_spawnattr_setpgroup(&group, run->guard);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, file, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, fileno(run->complaints), STDERR_FILENO);
    int failure = posix_spawnp(&run->child, words[0], &actions, &group, words, environ);
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&group);
    close(ends[1]);
    if (failure)
        run->child = 0;
    return failure;
}

static void convert(converted_stream *run, int file)
{
    off_t size = lseek(file, 0, SEEK_END);
    run->patience = LEAST_PATIENCE_SECONDS + size / BYTES_A_SECOND;
    if (!has_whole_blocks(file, size) || lseek(file, 0, SEEK_SET) != 0) {
        stream_fail(run->stream.status, "the FST file is cut short or damaged" UNFINISHED);
        return;
    }
    int failure = start(run, file);
    if (failure)
        stream_fail(run->stream.status,
                    "reading an FST file needs fst2vcd, which could not be started: %s\n"
                    "  Install the package gtkwave, or dump a VCD instead.",
                    strerror(failure));
}

byte_stream *stream_from_fst(byte_stream *below)
{
    converted_stream *run = stream_new_layer(sizeof *run, below, below->status);
    if (!run)
        return NULL;
    run->output = run->lifeline = -1;
    run->stream.read = read_converted;
    run->stream.release = stop_converter;
    int file = stream_as_descriptor(below);
    if (file >= 0) {
        convert(run, file);
        close(file);
    }
    if (!below->status->error[0])
        return &run->stream;
    stream_close(&run->stream);
    return NULL;
}
