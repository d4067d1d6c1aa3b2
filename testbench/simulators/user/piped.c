/* A simulator in a process of its own, whose holder takes our requests through a pipe. */
#include "simulators/user/back_end.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

typedef struct {
    gb_level given, seen;
    bool unsent;
} piped_port;

typedef struct {
    pid_t child;
    int requests, their_requests, answers;
    piped_port *ports;
    tb_user_change *changes;
    size_t room;
    char text[1 << 16];
    size_t taken, held; /* of `text` */
} piped;

static bool make_pipe(int ends[2])
{
    return pipe(ends) == 0 && fcntl(ends[0], F_SETFD, FD_CLOEXEC) == 0 &&
           fcntl(ends[1], F_SETFD, FD_CLOEXEC) == 0;
}

bool tb_pipe_load(tb_user_design *design, tb_texts *command, const char *folder, gb_buffer *problem)
{
    int requests[2], answers[2];
    pid_t child = make_pipe(requests) && make_pipe(answers)
                      ? tb_spawn(command, folder, STDERR_FILENO, (int[]){requests[0], answers[1]})
                      : -1;
    tb_free_texts(command);
    if (child < 0)
        return tb_refuse(problem, "cannot start %s: %s", design->simulator, strerror(errno));
    /* Our copy of its end of the requests stays open, so that its death is no SIGPIPE. */
    close(answers[1]);
    piped *self = design->inside->running = tb_resize(NULL, sizeof *self);
    *self = (piped){.child = child,
                    .requests = requests[1],
                    .their_requests = requests[0],
                    .answers = answers[0],
                    .ports = tb_resize(NULL, sizeof(piped_port) * (size_t)design->port_count)};
    for (int port = 0; port < design->port_count; port++)
        self->ports[port] = (piped_port){
            .given = {0, design->ports[port].direction == GB_IN ? 0 : UINT64_MAX}, .unsent = true};
    return true;
}

void tb_pipe_set(tb_user_design *design, int port, gb_level level)
{
    piped_port *wires = &((piped *)design->inside->running)->ports[port];
    wires->unsent |= level.value != wires->given.value || level.unknown != wires->given.unknown;
    wires->given = level;
}

gb_level tb_pipe_get(const tb_user_design *design, int port)
{
    return ((piped *)design->inside->running)->ports[port].seen;
}

static void send_request(const tb_user_design *design, piped *self, gb_time until,
                         bool stop_at_change)
{
    char *text;
    size_t size;
    int count = 0;
    FILE *out = open_memstream(&text, &size);
    if (!out)
        return;
    for (int port = 0; port < design->port_count; port++)
        count += self->ports[port].unsent;
    fprintf(out, "%" PRIu64 " %" PRIu64 " %d %d\n", until / GB_MS(1), until % GB_MS(1),
            stop_at_change, count);
    for (int port = 0; port < design->port_count; port++) {
        gb_level level = self->ports[port].given;
        if (!self->ports[port].unsent)
            continue;
        self->ports[port].unsent = false;
        fprintf(out, "%d ", port);
        for (int bit = 63; bit >= 0; bit--)
            fputc("01ZX"[(level.value >> bit & 1) | (level.unknown >> bit & 1) << 1], out);
        fputc('\n', out);
    }
    fclose(out);
    if (write(self->requests, text, size) < 0)
        kill(self->child, SIGKILL);
    free(text);
}

static double seconds_used(pid_t child)
{
    clockid_t clock;
    struct timespec used = {0};
    if (clock_getcpuclockid(child, &clock) == 0)
        clock_gettime(clock, &used);
    return (double)used.tv_sec + (double)used.tv_nsec / 1e9;
}

/* Processor time is counted, so that a busy machine is not taken for a loop. */
static bool await_answer(const piped *self)
{
    for (double since = -1; poll(&(struct pollfd){self->answers, POLLIN, 0}, 1, 250) <= 0;) {
        if (since < 0)
            since = seconds_used(self->child);
        if (seconds_used(self->child) - since > TB_PATIENCE_SECONDS)
            return false;
    }
    return true;
}

static const char *next_line(tb_user_design *design, piped *self, gb_buffer *problem)
{
    char *end;
    while (!(end = memchr(self->text + self->taken, '\n', self->held - self->taken))) {
        memmove(self->text, self->text + self->taken, self->held -= self->taken);
        self->taken = 0;
        if (!await_answer(self)) {
            tb_refuse_unsettled(design, problem);
            return NULL;
        }
        ssize_t got = read(self->answers, self->text + self->held, sizeof self->text - self->held);
        if (got <= 0) {
            gb_append(problem,
                      "after %s, the design ends the simulation, as %s does\n"
                      "  Anything that it said is above.",
                      gb_time_text(design->now).text,
                      design->inside->back_end == &tb_ghdl_back_end
                          ? "finish, a failed assertion or a combinational loop"
                          : "$finish, $fatal or $stop");
            return NULL;
        }
        self->held += (size_t)got;
    }
    const char *line = self->text + self->taken;
    *end = '\0';
    self->taken = (size_t)(end + 1 - self->text);
    return line;
}

static gb_level level_of(const char *digits)
{
    gb_level level = {0, 0};
    for (; *digits; digits++) {
        bool low = *digits == '0' || *digits == 'L', high = *digits == '1' || *digits == 'H';
        bool floats = *digits == 'z' || *digits == 'Z';
        level =
            (gb_level){level.value << 1 | !(low || floats), level.unknown << 1 | !(low || high)};
    }
    return level;
}

bool tb_pipe_advance(tb_user_design *design, gb_time until, bool stop_at_change, gb_buffer *problem)
{
    piped *self = design->inside->running;
    send_request(design, self, until, stop_at_change);
    design->change_count = 0;
    for (int port = 0;;) {
        const char *line = next_line(design, self, problem);
        const char *digits = line ? strrchr(line, ' ') : NULL;
        if (!digits)
            return line && tb_refuse(problem, "the design writes to our pipe: %s", line);
        tb_user_change told = {strtoull(line + 1, NULL, 10), level_of(digits + 1)};
        if (*line == 's' && port < design->port_count) {
            self->ports[port++].seen = told.word;
            continue;
        }
        design->now = told.time;
        if (*line == 'e')
            return true;
        if (design->change_count == self->room)
            design->changes = self->changes =
                tb_resize(self->changes, sizeof told * (self->room = 2 * self->room + 1024));
        self->changes[design->change_count++] = told;
        design->word = told.word;
    }
}

void tb_pipe_unload(tb_user_design *design)
{
    piped *self = design->inside->running;
    close(self->requests);
    close(self->their_requests);
    /* It may have output of the design's still to write. One that is in a loop will not end. */
    poll(&(struct pollfd){self->answers, POLLIN, 0}, 1, 200);
    kill(-self->child, SIGKILL);
    waitpid(self->child, NULL, 0);
    close(self->answers);
    free(self->changes);
    free(self->ports);
    free(self);
}
