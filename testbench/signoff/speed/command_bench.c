/* Times `glassbench check` on a ten-frame panel VCD beside vcd2fst, and compares its memory with
 * that for one frame. It fails if the command is slower, needs over 32 MB, or grows with the file.
 *
 *     command_bench GLASSBENCH FOLDER */
#include "tests/command/panel_fixture.h"

#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum { ROUNDS = 3, MOST_KB = 32 * 1000, MOST_GROWTH_KB = 512 };

typedef struct {
    double seconds; /* of processor time, which other work on the machine disturbs least */
    long kilobytes;
} cost;

static double seconds_of(struct timeval time)
{
    return (double)time.tv_sec + (double)time.tv_usec / 1e6;
}

/* Keeps the least time and the most memory of all rounds. */
static void measure(char *const *words, cost *so_far)
{
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    pid_t child;
    int status;
    struct rusage used;
    if (posix_spawnp(&child, words[0], &files, NULL, words, environ) != 0 ||
        wait4(child, &status, 0, &used) < 0 || status != 0) {
        fprintf(stderr, "%s is missing, or failed\n", words[0]);
        exit(EXIT_FAILURE);
    }
    posix_spawn_file_actions_destroy(&files);
    double seconds = seconds_of(used.ru_utime) + seconds_of(used.ru_stime);
    if (so_far->kilobytes == 0 || seconds < so_far->seconds)
        so_far->seconds = seconds;
    if (used.ru_maxrss > so_far->kilobytes)
        so_far->kilobytes = used.ru_maxrss;
}

static void print_row(const char *what, cost spent)
{
    printf("  %-30s %6.2f s %8.1f MB\n", what, spent.seconds, (double)spent.kilobytes / 1000);
}

int main(int argc, char **argv)
{
    struct stat facts;
    if (argc != 3 || chdir(argv[2]) != 0 ||
        !write_panel_vcd("one.vcd", 0, FRAME_CLOCKS + 2 * LINE_CLOCKS) ||
        !write_panel_vcd("ten.vcd", 0, 10 * FRAME_CLOCKS + 2 * LINE_CLOCKS) ||
        stat("ten.vcd", &facts) != 0) {
        perror("usage: command_bench GLASSBENCH FOLDER, with 350 MB free in FOLDER");
        return EXIT_FAILURE;
    }
    cost one = {0, 0}, ten = {0, 0}, converter = {0, 0};
    for (int round = 0; round < ROUNDS; round++) {
        measure((char *[]){argv[1], "check", "--chip", "a070vw04", "one.vcd", NULL}, &one);
        measure((char *[]){argv[1], "check", "--chip", "a070vw04", "ten.vcd", NULL}, &ten);
        measure((char *[]){"vcd2fst", "ten.vcd", "ten.fst", NULL}, &converter);
    }
    remove("one.vcd");
    remove("ten.vcd");
    remove("ten.fst");

    printf("A panel VCD of ten frames, %.0f MB (processor time, best of %d; peak memory)\n",
           (double)facts.st_size / 1e6, ROUNDS);
    print_row("vcd2fst", converter);
    print_row("glassbench check", ten);
    print_row("glassbench check, one frame", one);
    bool held = ten.seconds <= converter.seconds && ten.kilobytes <= MOST_KB &&
                ten.kilobytes <= one.kilobytes + MOST_GROWTH_KB;
    printf(
        "  %.1f times the speed of vcd2fst. The bars (at least 1, within 32 MB, no growth) %s.\n",
        converter.seconds / ten.seconds, held ? "hold" : "DO NOT HOLD");
    return held ? EXIT_SUCCESS : EXIT_FAILURE;
}
