/* Runs the tests of several test programs, one at a time on each core, and sums them up.
 *
 *     verify -o FOLDER [-t PATTERN] [-s SEED] [-r REPLAY] [-w full] [-m TARGET] [-j JOBS] [-b]
 *            .../SUITE/SIMULATOR...
 *
 * FOLDER receives junit.xml and results.tsv. -m names the make target for replay lines. -b leaves
 * no waves and shrinks nothing; otherwise `verify` also writes waves/index.html. The status is 0
 * for a pass, 1 for a failure, 2 for bad usage. */
#include "suites/runner/jobs/report.h"
#include "suites/runner/jobs/workers.h"
#include "support/text.h"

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
static worker *workers; /* at most one for each program, and one for each job */
static int job_count, worker_count;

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

static double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* It has listed its tests. */
static worker *new_worker(program *program)
{
    bool chosen_by_name = *asked.pattern || *asked.replay;
    path suite = joined("suite=", program->suite), seed = joined("seed=", asked.seed);
    path folder = joined("scratch=", scratch), replay = joined("replay=", asked.replay);
    path waves = joined("waves=", *asked.waves && chosen_by_name ? "test" : asked.waves);
    const char *settings[8] = {suite.text, seed.text, folder.text, waves.text};
    int count = 4;
    if (*asked.replay)
        settings[count++] = replay.text;
    if (asked.alone)
        settings[count++] = "alone=1";
    if (asked.brief)
        settings[count++] = "brief=1";
    worker *worker = &workers[worker_count++];
    if (!start_worker(worker, program, settings, scratch)) {
        print_output(stderr, worker->output);
        fprintf(stderr, "%s did not list its tests\n", program->path);
        exit(BAD_USAGE);
    }
    return worker;
}

static void list_tests(program *program)
{
    int before = job_count;
    bool listed = true;
    FILE *file = fopen(new_worker(program)->records, "r");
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

static void report_failure(const job *job, const char *output)
{
    const char *simulator = job->program->simulator;
    bool in_verify = strcmp(asked.target, "verify") == 0;
    bool simulated = in_verify && strcmp(simulator, "model") != 0;
    char command[PATH_MAX];
    snprintf(command, sizeof command, "make %s%s%s %s=%.2000s SEED=%s%s%s", asked.target,
             in_verify ? " CHIP=" : "", in_verify ? job->program->suite : "",
             *asked.replay ? "REPLAY" : "TEST",
             for_a_shell(*asked.replay ? asked.replay : job->name).text, asked.seed,
             simulated ? " SIM=" : "", simulated ? simulator : "");
    print_failure(job, command, asked.seed, output);
}

static worker *idle_worker(const program *program)
{
    for (worker *one = workers; one < workers + worker_count; one++)
        if (one->program == program && one->process && !one->job)
            return one;
    return NULL;
}

/* From the end, where the slow simulator's tests are, so that none runs on alone. A program is
 * loaded a second time only when no other has work for its worker. */
static void start_a_job(void)
{
    job *next = NULL;
    worker *worker = NULL;
    for (int i = job_count - 1; i >= 0 && !worker; i--) {
        if (jobs[i].started)
            continue;
        worker = idle_worker(jobs[i].program);
        next = worker || !next ? &jobs[i] : next;
    }
    if (!next)
        return;
    give_job(worker ? worker : new_worker(next->program), next);
    next->started = true;
    next->seconds = seconds_now();
}

static bool has_jobs_left(const program *program)
{
    for (int i = 0; i < job_count; i++)
        if (jobs[i].program == program && !jobs[i].started)
            return true;
    return false;
}

static void run_jobs(FILE *log)
{
    for (int i = 0; i < asked.at_once && i < job_count; i++)
        start_a_job();
    for (int done = 1; done <= job_count; done++) {
        worker *worker = next_to_finish(workers, worker_count);
        job *job = worker->job;
        worker->job = NULL;
        job->seconds = seconds_now() - job->seconds;
        /* A sanitizer may have its say only at the exit, which counts against the last test. */
        bool well = worker->process && (has_jobs_left(job->program) || stop_worker(worker));
        read_results(job, worker->records, well, log);
        if (failed_cases(job))
            report_failure(job, worker->output);
        print_progress(job, done, job_count);
        start_a_job();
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

static void tidy_up(void)
{
    for (int i = 0; i < worker_count; i++)
        if (workers[i].process && !workers[i].job)
            stop_worker(&workers[i]);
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
    atexit(tidy_up);

    int count = argc - optind;
    static program *programs;
    programs = allocate((size_t)count * sizeof *programs);
    workers = allocate((size_t)(count + MOST_JOBS) * sizeof *workers);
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
