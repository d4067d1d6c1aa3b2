#include "suites/runner/jobs/workers.h"

#include "suites/runner/run.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum { MOST_SETTINGS = 12 };

static void require(int cause, const char *verb, const char *path)
{
    if (!cause)
        return;
    fprintf(stderr, "cannot %s %s: %s\n", verb, path, strerror(cause));
    exit(2);
}

static int spawn(worker *self, const char *const *settings, int line)
{
    char records[sizeof "records=" + PATH_MAX];
    snprintf(records, sizeof records, "records=%s", self->records);
    const char *arguments[MOST_SETTINGS + 4] = {self->program->path, "serve=1", records};
    for (int i = 0; i < MOST_SETTINGS && settings[i]; i++)
        arguments[i + 3] = settings[i];

    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_adddup2(&files, line, TB_SERVING_FD);
    posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, self->output,
                                     O_WRONLY | O_CREAT | O_APPEND, 0600);
    posix_spawn_file_actions_adddup2(&files, STDOUT_FILENO, STDERR_FILENO);
    int cause =
        posix_spawn(&self->process, arguments[0], &files, NULL, (char **)arguments, environ);
    posix_spawn_file_actions_destroy(&files);
    return cause;
}

static bool hear(worker *self)
{
    char byte;
    if (read(self->line, &byte, 1) != 1)
        stop_worker(self);
    return self->process != 0;
}

bool start_worker(worker *self, program *program, const char *const *settings, const char *folder)
{
    static int started;
    int ends[2];
    *self = (worker){.program = program};
    snprintf(self->records, sizeof self->records, "%s/%d.records", folder, started);
    snprintf(self->output, sizeof self->output, "%s/%d.output", folder, started++);
    require(socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) ? errno : 0, "run",
            program->path);
    require(spawn(self, settings, ends[1]), "run", program->path);
    close(ends[1]);
    self->line = ends[0];
    return hear(self);
}

void give_job(worker *self, job *job)
{
    /* Records of an earlier test would pass for this one's. */
    require(truncate(self->records, 0) ? errno : 0, "empty", self->records);
    require(truncate(self->output, 0) ? errno : 0, "empty", self->output);
    char line[sizeof job->name + 1];
    int length = snprintf(line, sizeof line, "%s\n", job->name);
    /* If it has died, listening to it will tell. */
    send(self->line, line, (size_t)length, MSG_NOSIGNAL);
    self->job = job;
}

worker *next_to_finish(worker *workers, int count)
{
    struct pollfd *lines = allocate((size_t)count * sizeof *lines);
    nfds_t busy = 0;
    for (int i = 0; i < count; i++)
        if (workers[i].job)
            lines[busy++] = (struct pollfd){workers[i].line, POLLIN, 0};
    while (poll(lines, busy, -1) < 0)
        require(errno == EINTR ? 0 : errno, "wait for", "the test programs");
    const struct pollfd *ready = lines;
    while (!ready->revents)
        ready++;
    while (!workers->job || workers->line != ready->fd)
        workers++;
    free(lines);
    hear(workers);
    return workers;
}

bool stop_worker(worker *self)
{
    int status;
    close(self->line);
    bool clean = waitpid(self->process, &status, 0) > 0 && status == 0;
    self->process = 0;
    return clean;
}
