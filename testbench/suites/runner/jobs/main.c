/* Runs the tests of several test programs, a process each and one per core, and sums them up.
 *
 *     verify -o FOLDER [-t PATTERN] [-s SEED] [-r REPLAY] [-w full] [-m TARGET] [-j JOBS] [-b]
 *            .../SUITE/SIMULATOR...
 *
 * FOLDER receives junit.xml and results.tsv. -m names the make target for replay lines. -b leaves
 * no waves and shrinks nothing; otherwise `verify` also writes waves/index.html. The status is 0
 * for a pass, 1 for a failure, 2 for bad usage. */
#include "suites/runner/jobs/report.h"
#include "support/text.h"

#include <fcntl.h>
#include <fnmatch.h>
#include <limits.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

extern char **environ;

#define INDEX "waves/index.html"

enum { MOST_JOBS = 4096, BAD_USAGE = 2 };

typedef struct {
    char text[PATH_MAX];
} path;

static struct {
    const char *folder, *pattern, *seed, *replay, *waves, *target;
    long at_once;
    bool alone, brief;
} asked = {.pattern = "", .seed = "1", .replay = "", .waves = "", .target = "verify"};

static char scratch[PATH_MAX / 2];
static job jobs[MOST_JOBS];
static pid_t processes[MOST_JOBS];
static int job_count;

static path joined(const char *first, const char *second)
{
    path result;
    snprintf(result.text, sizeof result.text, "%.2000s%.2000s", first, second);
    return result;
}

/* In single quotes, unless it needs none. */
static path for_a_shell(const char *word)
{
    path result;
    gb_buffer text = gb_buffer_on(result.text, sizeof result.text);
    const char *quote = word[strcspn(word, " \t\n'\"\\$`&|;<>()*?[]{}#~!")] ? "'" : "";
    gb_append(&text, "%s", quote);
    for (; *word; word++)
        gb_append(&text, *word == '\'' ? "'\\'%c" : "%c", *word);
    gb_append(&text, "%s", quote);
    return result;
}

static path scratch_file(int index, const char *kind)
{
    path file;
    snprintf(file.text, sizeof file.text, "%s/%d.%s", scratch, index, kind);
    return file;
}

static double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* Runs `test`, or lists the program's tests if that is NULL. */
static pid_t start(const program *program, const char *test, int index)
{
    bool chosen_by_name = *asked.pattern || *asked.replay;
    path words[9] = {
        joined("suite=", program->suite),
        joined("seed=", asked.seed),
        joined("scratch=", scratch),
        joined("records=", scratch_file(index, "records").text),
        joined("waves=", *asked.waves && chosen_by_name ? "test" : asked.waves),
    };
    int count = 5;
    if (test)
        words[count++] = joined("test=", test);
    if (*asked.replay)
        words[count++] = joined("replay=", asked.replay);
    if (asked.alone)
        words[count++] = joined("alone=", "1");
    if (asked.brief)
        words[count++] = joined("brief=", "1");
    char *arguments[11] = {(char *)program->path};
    for (int i = 0; i < count; i++)
        arguments[i + 1] = words[i].text;

    pid_t process;
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    if (test) {
        posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, scratch_file(index, "output").text,
                                         O_WRONLY | O_CREAT | O_TRUNC, 0600);
        posix_spawn_file_actions_adddup2(&files, STDOUT_FILENO, STDERR_FILENO);
    }
    int cause = posix_spawn(&process, program->path, &files, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&files);
    if (cause) {
        fprintf(stderr, "cannot run %s: %s\n", program->path, strerror(cause));
        exit(BAD_USAGE);
    }
    return process;
}

static void list_tests(program *program)
{
    int status, before = job_count;
    path records = scratch_file(-1, "records");
    bool listed = waitpid(start(program, NULL, -1), &status, 0) > 0 && status == 0;
    FILE *file = fopen(records.text, "r");
    char line[256];
    while (file && job_count < MOST_JOBS && fgets(line, sizeof line, file)) {
        char *name;
        job *job = &jobs[job_count++];
        job->program = program;
        job->case_count = (int)strtol(line + strlen("test\t"), &name, 10);
        snprintf(job->name, sizeof job->name, "%.*s", (int)strcspn(name + 1, "\n"), name + 1);
        for (int i = before; i < job_count - 1; i++)
            if (strcmp(jobs[i].name, job->name) == 0)
                listed = !fprintf(stderr, "two tests are named %s\n", job->name);
    }
    if (file)
        fclose(file);
    remove(records.text);
    if (!listed || job_count == before || job_count == MOST_JOBS) {
        fprintf(stderr,
                "%s did not list its tests, or has none; a suite needs one of TB_MODEL, and one of "
                "TB_BOTH\n",
                program->path);
        exit(BAD_USAGE);
    }
}

static bool keep_matching_tests(void)
{
    int kept = 0;
    for (int i = 0; i < job_count; i++)
        kept += !*asked.pattern || fnmatch(asked.pattern, jobs[i].name, 0) == 0;
    if (!kept) {
        fprintf(stderr,
                "No test matches TEST=%s (a name, or a pattern like 'random*'). There are:\n",
                asked.pattern);
        for (int i = 0; i < job_count; i++)
            fprintf(stderr, "  %-10s %-10s %s\n", jobs[i].program->suite,
                    jobs[i].program->simulator, jobs[i].name);
        return false;
    }
    kept = 0;
    for (int i = 0; i < job_count; i++)
        if (!*asked.pattern || fnmatch(asked.pattern, jobs[i].name, 0) == 0)
            jobs[kept++] = jobs[i];
    job_count = kept;
    return true;
}

static void report_failure(int index)
{
    const job *job = &jobs[index];
    const char *simulator = job->program->simulator;
    bool in_verify = strcmp(asked.target, "verify") == 0;
    bool simulated = in_verify && strcmp(simulator, "model") != 0;
    char command[PATH_MAX];
    snprintf(command, sizeof command, "make %s%s%s %s=%.2000s SEED=%s%s%s", asked.target,
             in_verify ? " CHIP=" : "", in_verify ? job->program->suite : "",
             *asked.replay ? "REPLAY" : "TEST",
             for_a_shell(*asked.replay ? asked.replay : job->name).text, asked.seed,
             simulated ? " SIM=" : "", simulated ? simulator : "");
    print_failure(job, command, asked.seed, scratch_file(index, "output").text);
}

static void run_jobs(FILE *log)
{
    for (int started = 0, done = 0; done < job_count;) {
        if (started < job_count && started - done < asked.at_once) {
            /* From the end, where the slow simulator's tests are, so that none runs on alone. */
            int index = job_count - ++started;
            jobs[index].seconds = seconds_now();
            processes[index] = start(jobs[index].program, jobs[index].name, index);
            continue;
        }
        int status, index = 0;
        pid_t process = wait(&status);
        while (index < job_count && processes[index] != process)
            index++;
        if (index == job_count)
            continue;
        processes[index] = 0;
        jobs[index].seconds = seconds_now() - jobs[index].seconds;
        read_results(&jobs[index], scratch_file(index, "records").text, status == 0, log);
        if (failed_cases(&jobs[index]))
            report_failure(index);
        print_progress(&jobs[index], ++done, job_count);
    }
}

static void name_program(program *program, const char *file)
{
    const char *last = strrchr(file, '/'), *suite = last;
    if (!last) {
        fprintf(stderr, "%s is not of the form SUITE/SIMULATOR\n", file);
        exit(BAD_USAGE);
    }
    while (suite > file && suite[-1] != '/')
        suite--;
    program->path = file;
    snprintf(program->suite, sizeof program->suite, "%.*s", (int)(last - suite), suite);
    snprintf(program->simulator, sizeof program->simulator, "%s", last + 1);
}

static bool read_options(int argc, char **argv)
{
    const char **texts[] = {&asked.folder, &asked.pattern, &asked.seed,
                            &asked.replay, &asked.waves,   &asked.target};
    static const char letters[] = "otsrwm";
    asked.at_once = sysconf(_SC_NPROCESSORS_ONLN);
    for (int option; (option = getopt(argc, argv, "o:t:s:r:w:m:j:b")) != -1;) {
        if (option == 'j')
            asked.at_once = strtol(optarg, NULL, 10);
        else if (option == 'b')
            asked.brief = true;
        else if (strchr(letters, option))
            *texts[strchr(letters, option) - letters] = optarg;
        else
            return false;
    }
    char *end;
    if (strtoull(asked.seed, &end, 10) > UINT32_MAX || *end || *asked.seed < '0')
        return !fprintf(stderr, "SEED=%s is not a number from 0 to %u\n", asked.seed, UINT32_MAX);
    return (asked.folder && optind < argc && asked.at_once > 0) ||
           !fprintf(stderr, "usage: verify -o FOLDER [OPTION...] SUITE/SIMULATOR...\n");
}

static void remove_scratch(void)
{
    pid_t process;
    if (posix_spawnp(&process, "rm", NULL, NULL, (char *[]){"rm", "-rf", scratch, NULL}, environ) ==
        0)
        waitpid(process, NULL, 0);
}

int main(int argc, char **argv)
{
    if (!read_options(argc, argv))
        return BAD_USAGE;
    /* An earlier run's report must not outlive a run that breaks off. */
    path junit = joined(asked.folder, "/junit.xml");
    remove(junit.text);
    bool has_index =
        strcmp(asked.target, "verify") == 0 && !asked.brief && access("waves", W_OK) == 0;
    if (has_index)
        remove(INDEX);
    snprintf(scratch, sizeof scratch, "%s/run.XXXXXX", asked.folder);
    FILE *log = fopen(joined(asked.folder, "/results.tsv").text, "we");
    if (!log || !mkdtemp(scratch)) {
        perror(asked.folder);
        return BAD_USAGE;
    }
    atexit(remove_scratch);

    int count = argc - optind;
    static program *programs;
    programs = allocate((size_t)count * sizeof *programs);
    asked.alone = true;
    for (int i = 0; i < count; i++) {
        name_program(&programs[i], argv[optind + i]);
        asked.alone &= strcmp(programs[i].simulator, "verilator") != 0;
    }
    for (int i = 0; i < count; i++)
        list_tests(&programs[i]);
    if (!keep_matching_tests())
        return BAD_USAGE;
    run_jobs(log);
    bool passed = print_summary(programs, count, jobs, job_count);
    passed &= write_junit(junit.text, jobs, job_count);
    passed &= !has_index || write_index(INDEX, asked.seed, programs, count, jobs, job_count);
    passed &= fclose(log) == 0;
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
