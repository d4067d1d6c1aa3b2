#include "suites/runner/jobs/report.h"

#include "support/text.h"

#include <inttypes.h>
#include <string.h>
#include <unistd.h>

static void clear_progress(void)
{
    if (isatty(STDOUT_FILENO))
        fputs("\r\033[K", stdout);
}

void print_progress(const job *finished, int done, int total)
{
    bool terminal = isatty(STDOUT_FILENO);
    /* A log gets a line for every tenth of the run. */
    if (!terminal && done * 10 / total == (done - 1) * 10 / total)
        return;
    clear_progress();
    printf("[%*d/%d] %.50s/%.50s  %s%s", snprintf(NULL, 0, "%d", total), done, total,
           finished->program->suite, finished->name, finished->program->simulator,
           terminal ? "" : "\n");
    fflush(stdout);
}

void print_output(FILE *stream, const char *output)
{
    FILE *file = fopen(output, "r");
    char line[400];
    for (int count = 0; file && count < 60 && fgets(line, sizeof line, file); count++)
        fprintf(stream, "  | %s", line);
    if (file)
        fclose(file);
}

void print_failure(const job *job, const char *replay_command, const char *seed, const char *output)
{
    int index = 0;
    while (job->cases[index].outcome >= CASE_PASSED)
        index++;
    clear_progress();
    printf("\nFAIL %s/%s  %s  seed %s", job->program->suite, job->name, job->program->simulator,
           seed);
    if (job->case_count > 1)
        printf("  case %d (%d of %d cases fail)", index, failed_cases(job), job->case_count);

    /* The replay line goes above the report's own commands. */
    const char *message = job->cases[index].message;
    const char *commands = strstr(message, "  shrunk: ");
    commands = commands ? commands : strstr(message, "  view: ");
    int length = (int)(commands ? (size_t)(commands - message) : strlen(message));
    printf("\n%.*s%s", length, message, length && message[length - 1] == '\n' ? "" : "\n");
    print_output(stdout, output);
    printf("  replay: %s\n%s\n", replay_command, commands ? commands : "");
    fflush(stdout);
}

#define ROW "%-10s %-10s %6s %7s %16s %10s %8s %16s\n"

static gb_word count_text(uint64_t count, bool shown)
{
    gb_word word = {"-"};
    if (shown)
        snprintf(word.text, sizeof word.text, "%" PRIu64, count);
    return word;
}

static void print_row(const program *program, int cases)
{
    bool simulated = strcmp(program->simulator, "model") != 0;
    int failed = program->counts[CASE_FAILED] + program->counts[CASE_ERROR];
    char rules[32] = "-";
    if (program->rules.count)
        snprintf(rules, sizeof rules, "%d/%d", program->exercised.count, program->rules.count);
    printf(ROW, program->suite, program->simulator, count_text((uint64_t)cases, true).text,
           count_text((uint64_t)failed, true).text, count_text(program->compared, simulated).text,
           count_text(program->monitored, simulated).text,
           count_text((uint64_t)program->designs.count, simulated).text, rules);
}

/* A test that runs on several back ends counts once. */
static void print_tests(const job *jobs, int count)
{
    int tests = 0;
    for (const job *one = jobs; one < jobs + count; one++) {
        const job *first = jobs;
        while (strcmp(first->name, one->name) != 0 ||
               strcmp(first->program->suite, one->program->suite) != 0)
            first++;
        tests += first == one;
    }
    printf("\n%d test%s. Each case on each back end is one check.\n", tests, tests == 1 ? "" : "s");
    for (const job *one = jobs; one < jobs + count; one++)
        if (failed_cases(one))
            printf("failed: %s/%s  %s\n", one->program->suite, one->name, one->program->simulator);
}

bool print_summary(const program *programs, int count, const job *jobs, int job_count)
{
    int totals[CASE_OUTCOMES] = {0};
    clear_progress();
    printf("\n" ROW, "chip", "simulator", "cases", "failed", "clocks compared", "monitored",
           "designs", "rules exercised");
    for (int i = 0; i < count; i++) {
        int tests = 0;
        for (int outcome = 0; outcome < CASE_OUTCOMES; outcome++) {
            tests += programs[i].counts[outcome];
            totals[outcome] += programs[i].counts[outcome];
        }
        if (tests)
            print_row(&programs[i], tests);
    }
    int failed = totals[CASE_FAILED] + totals[CASE_ERROR], run = totals[CASE_PASSED] + failed;
    print_tests(jobs, job_count);
    printf("%d%%: Checks: %d, Failures: %d, Errors: %d\n",
           run ? 100 * totals[CASE_PASSED] / run : 0, run, totals[CASE_FAILED], totals[CASE_ERROR]);
    if (totals[CASE_SKIPPED])
        printf("%d passed, %d failed, %d skipped\n", totals[CASE_PASSED], failed,
               totals[CASE_SKIPPED]);
    return run > 0 && failed == 0;
}
