/* Times `glassbench check` on a ten-frame panel VCD beside vcd2fst, and each reader on a file of
 * the usual size and on one ten times as long. It fails if the command has under 4.5 times
 * the speed of vcd2fst, needs over 32 MB, or needs more memory or more than linear time for the
 * longer file.
 *
 *     command_bench GLASSBENCH FOLDER */
#include "tests/command/led_captures.h"
#include "tests/command/panel_fixture.h"

#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum { ROUNDS = 3, MOST_KB = 32 * 1000, MOST_GROWTH_KB = 1024, MOST_TIME_RATIO = 15 };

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

/* In a child, since a program's peak memory starts at that of the process that spawned it. */
static void write_file(const capture_format *format, const char *path, uint32_t scale)
{
    fflush(stdout);
    int status = 1;
    if (fork() == 0)
        _exit(format->write(path, scale * format->usual_size) ? EXIT_SUCCESS : EXIT_FAILURE);
    if (wait(&status) < 0 || status != 0) {
        fprintf(stderr, "cannot write the %s; it needs 350 MB free\n", format->name);
        exit(EXIT_FAILURE);
    }
}

static bool write_frames(const char *path, uint32_t frames)
{
    return write_panel_vcd(path, 0, frames * FRAME_CLOCKS + 2 * LINE_CLOCKS);
}

/* `converter` may be NULL. Returns the cost of the longer file. */
static cost measure_reader(char *command, char *chip, const capture_format *format, cost *converter,
                           bool *held)
{
    char *paths[] = {"bench-one", "bench-ten"}, *rate = (char *)format->rate;
    cost spent[2] = {{0, 0}, {0, 0}};
    write_file(format, paths[0], 1);
    write_file(format, paths[1], 10);
    for (int round = 0; round < ROUNDS; round++) {
        for (int i = 0; i < 2; i++)
            measure((char *[]){command, "check", "--chip", chip, paths[i], rate, NULL}, &spent[i]);
        if (converter)
            measure((char *[]){"vcd2fst", paths[1], "bench.fst", NULL}, converter);
    }
    struct stat facts = {0};
    stat(paths[1], &facts);
    remove(paths[0]);
    remove(paths[1]);
    remove("bench.fst");
    double ratio = spent[1].seconds / spent[0].seconds;
    /* For an FST the peak is fst2vcd's, which holds a whole block of the file. */
    bool converted = !strcmp(format->name, "FST");
    bool flat = converted || (spent[1].kilobytes <= MOST_KB &&
                              spent[1].kilobytes <= spent[0].kilobytes + MOST_GROWTH_KB);
    printf("  %-16s %6.1f MB %6.2f s %6.2f s %5.1f %7.1f MB %5.1f MB%s\n", format->name,
           (double)facts.st_size / 1e6, spent[0].seconds, spent[1].seconds, ratio,
           (double)spent[0].kilobytes / 1000, (double)spent[1].kilobytes / 1000,
           !flat || ratio > MOST_TIME_RATIO ? "  OVER THE BAR"
           : converted                      ? "  (fst2vcd's; no bar)"
                                            : "");
    *held &= flat && ratio <= MOST_TIME_RATIO;
    return spent[1];
}

int main(int argc, char **argv)
{
    if (argc != 3 || chdir(argv[2]) != 0) {
        fputs("usage: command_bench GLASSBENCH FOLDER\n", stderr);
        return EXIT_FAILURE;
    }
    printf("glassbench check on a usual file and on ten times that (processor time, best of %d; "
           "peak memory)\n"
           "  %-16s %9s %8s %8s %5s %10s %8s\n",
           ROUNDS, "reader", "10x file", "1x", "10x", "ratio", "1x", "10x");
    bool held = true;
    cost converter = {0, 0};
    cost panel =
        measure_reader(argv[1], "a070vw04", &(capture_format){"panel VCD", write_frames, 1, NULL},
                       &converter, &held);
    for (const capture_format *format = led_captures; format->name; format++)
        measure_reader(argv[1], "ht1632c", format, NULL, &held);
    held &= 4.5 * panel.seconds <= converter.seconds;
    printf("  vcd2fst takes %.2f s and %.0f MB for the ten frames, so the command has %.1f times "
           "its speed.\n"
           "  The bars (at least 4.5, within 32 MB, no growth, a ratio of at most %d) %s.\n",
           converter.seconds, (double)converter.kilobytes / 1000, converter.seconds / panel.seconds,
           MOST_TIME_RATIO, held ? "hold" : "DO NOT HOLD");
    return held ? EXIT_SUCCESS : EXIT_FAILURE;
}
