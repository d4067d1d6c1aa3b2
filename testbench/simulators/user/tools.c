#include "simulators/user/tools.h"

#include "simulators/user/user_design.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static volatile sig_atomic_t interrupted, tool_group;

bool tb_refuse(gb_buffer *problem, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    gb_append_list(problem, format, arguments);
    va_end(arguments);
    return false;
}

static void *must_have(void *memory)
{
    if (!memory) {
        fputs("glassbench: out of memory\n", stderr);
        exit(2);
    }
    return memory;
}

void *tb_resize(void *memory, size_t size)
{
    return must_have(realloc(memory, size ? size : 1));
}

static char *format_list(const char *format, va_list arguments)
{
    char *text;
    size_t size;
    FILE *out = must_have(open_memstream(&text, &size));
    vfprintf(out, format, arguments);
    fclose(out);
    return must_have(text);
}

char *tb_format(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = format_list(format, arguments);
    va_end(arguments);
    return text;
}

const char *tb_add_text(tb_texts *texts, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    texts->words = tb_resize(texts->words, sizeof(char *) * (size_t)(texts->count + 2));
    texts->words[texts->count] = format_list(format, arguments);
    va_end(arguments);
    texts->words[texts->count + 1] = NULL;
    return texts->words[texts->count++];
}

void tb_add_words(tb_texts *texts, const char *words)
{
    while (*(words += strspn(words, " ")))
        words += strlen(tb_add_text(texts, "%.*s", (int)strcspn(words, " "), words));
}

void tb_free_texts(tb_texts *texts)
{
    for (int i = 0; i < texts->count; i++)
        free(texts->words[i]);
    free(texts->words);
    *texts = (tb_texts){0};
}

static char *read_to_the_end(int file)
{
    char *text = NULL;
    for (size_t used = 0, room = 0;;) {
        if (used == room)
            text = tb_resize(text, (room = 2 * room + 4096) + 1);
        ssize_t got = read(file, text + used, room - used);
        if (got > 0) {
            used += (size_t)got;
        } else if (got == 0 || errno != EINTR) {
            text[used] = '\0';
            close(file);
            return text;
        }
    }
}

char *tb_read_text(const char *path)
{
    int file = open(path, O_RDONLY);
    return file < 0 ? NULL : read_to_the_end(file);
}

bool tb_write_text(const char *path, const char *text, gb_buffer *problem)
{
    FILE *out = fopen(path, "w");
    bool written = out && fputs(text, out) >= 0;
    return (out && fclose(out) == 0 && written) ||
           tb_refuse(problem, "cannot write %s: %s", path, strerror(errno));
}

char *tb_find_program(const char *name)
{
    const char *rest = getenv("PATH");
    if (!rest || strchr(name, '/'))
        rest = "";
    do {
        int length = (int)strcspn(rest, ":");
        char *path = tb_format("%.*s%s%s", length, rest, length ? "/" : "", name);
        struct stat facts;
        if (strchr(path, '/') && access(path, X_OK) == 0 && stat(path, &facts) == 0 &&
            S_ISREG(facts.st_mode))
            return path;
        free(path);
        rest += length;
    } while (*rest++);
    return NULL;
}

pid_t tb_spawn(const tb_texts *command, const char *folder, int output, const int pipes[2])
{
    fflush(NULL);
    pid_t child = fork();
    if (child != 0) {
        if (child > 0)
            setpgid(child, child);
        return child;
    }
    setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    signal(SIGTTOU, SIG_IGN);
    dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
    dup2(output, STDOUT_FILENO);
    dup2(output, STDERR_FILENO);
    if (pipes) {
        int in = fcntl(pipes[0], F_DUPFD_CLOEXEC, 5), out = fcntl(pipes[1], F_DUPFD_CLOEXEC, 5);
        dup2(in, 3);
        dup2(out, 4);
    }
    if (!folder || chdir(folder) == 0)
        execvp(command->words[0], command->words);
    fprintf(stderr, "cannot run %s: %s\n", command->words[0], strerror(errno));
    _exit(127);
}

bool tb_run_tool(tb_texts *command, const char *folder, char **said)
{
    int ends[2], status = 1;
    if (pipe(ends) != 0) {
        *said = tb_format("cannot run %s: %s\n", command->words[0], strerror(errno));
        tb_free_texts(command);
        return false;
    }
    pid_t child = interrupted ? -1 : tb_spawn(command, folder, ends[1], NULL);
    tool_group = child > 0 ? child : 0;
    close(ends[1]);
    *said = read_to_the_end(ends[0]);
    while (child > 0 && waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    tool_group = 0;
    tb_free_texts(command);
    return status == 0;
}

/* A later signal ends the program. One that follows at once does not: timeout(1) sends two. */
static void on_interrupt(int number)
{
    static time_t first;
    if (!interrupted) {
        first = time(NULL);
    } else if (time(NULL) - first > 1) {
        signal(number, SIG_DFL);
        raise(number);
    }
    interrupted = 1;
    if (tool_group)
        kill(-tool_group, SIGTERM);
}

void tb_catch_interrupts(void)
{
    struct sigaction action = {.sa_handler = on_interrupt, .sa_flags = SA_RESTART};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
}

bool tb_user_interrupted(void)
{
    return interrupted;
}
