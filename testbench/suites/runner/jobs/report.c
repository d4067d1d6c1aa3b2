#include "suites/runner/jobs/report.h"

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

static void print_output(const char *path)
{
    FILE *file = fopen(path, "r");
    char line[400];
    for (int count = 0; file && count < 60 && fgets(line, sizeof line, file); count++)
        printf("  | %s", line);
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
    print_output(output);
    printf("  replay: %s\n%s\n", replay_command, commands ? commands : "");
    fflush(stdout);
}

static void print_row(const program *program, int tests)
{
    int exercised = 0;
    for (int i = 0; i < program->rule_count; i++)
        exercised += program->rules[i].exercised;
    char clocks[32] = "-", rules[32] = "-";
    if (strcmp(program->simulator, "model") != 0)
        snprintf(clocks, sizeof clocks, "%" PRIu64, program->clocks);
    if (program->rule_count)
        snprintf(rules, sizeof rules, "%d/%d", exercised, program->rule_count);
    printf("%-10s %-10s %6d %7d %16s %16s\n", program->suite, program->simulator, tests,
           program->counts[CASE_FAILED] + program->counts[CASE_ERROR], clocks, rules);
}

bool print_summary(const program *programs, int count)
{
    int totals[CASE_OUTCOMES] = {0};
    clear_progress();
    printf("\n%-10s %-10s %6s %7s %16s %16s\n", "chip", "simulator", "tests", "failed",
           "clocks compared", "rules exercised");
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
    printf("\n%d%%: Checks: %d, Failures: %d, Errors: %d\n",
           run ? 100 * totals[CASE_PASSED] / run : 0, run, totals[CASE_FAILED], totals[CASE_ERROR]);
    if (totals[CASE_SKIPPED])
        printf("%d passed, %d failed, %d skipped\n", totals[CASE_PASSED], failed,
               totals[CASE_SKIPPED]);
    return run > 0 && failed == 0;
}
