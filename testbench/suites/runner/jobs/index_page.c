/* waves/index.html: each chip's result, failures, picture and margins. */
#include "suites/runner/jobs/report.h"
#include "support/text.h"
#include "writers/page_waves.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_FAILURES_SHOWN = 10, MOST_PICTURE_BYTES = 4 << 20 };

typedef struct {
    const program *programs;
    const job *jobs;
    int count, job_count;
} whole_run;

static int failures_of(const program *one)
{
    return one->counts[CASE_FAILED] + one->counts[CASE_ERROR];
}

static int cases_of(const program *one)
{
    return failures_of(one) + one->counts[CASE_PASSED];
}

static bool in_suite(const program *one, const char *suite)
{
    return !suite || !strcmp(one->suite, suite);
}

/* `suite` is NULL for all. Returns how many cases ran. */
static int put_verdict(FILE *out, const whole_run *run, const char *suite, const char *element)
{
    int cases = 0, failures = 0;
    for (const program *one = run->programs; one < run->programs + run->count; one++) {
        cases += in_suite(one, suite) ? cases_of(one) : 0;
        failures += in_suite(one, suite) ? failures_of(one) : 0;
    }
    char tag[32], text[160];
    snprintf(tag, sizeof tag, "%s class=%s", element, failures || !cases ? "fail" : "pass");
    snprintf(text, sizeof text, "%s %s: %d of %d checks failed",
             failures || !cases ? "FAIL" : "PASS", suite ? suite : "make verify", failures, cases);
    if (cases || !suite)
        page_element(out, tag, text);
    return cases;
}

static void put_counts(FILE *out, const whole_run *run, const char *suite)
{
    fputs(
        "<table><tr><th>Back end</th><th>Cases</th><th>Failed</th><th>Clocks compared</th></tr>\n",
        out);
    for (const program *one = run->programs; one < run->programs + run->count; one++) {
        if (!in_suite(one, suite) || !cases_of(one))
            continue;
        fputs("<tr>", out);
        page_element(out, "td", one->simulator);
        fprintf(out, "<td>%d</td><td>%d</td><td>%" PRIu64 "</td></tr>\n", cases_of(one),
                failures_of(one), one->compared);
    }
    fputs("</table>\n", out);
}

static void put_failure(FILE *out, const job *failed)
{
    static const char view[] = "  view:   gtkwave ";
    const case_result *first = failed->cases;
    while (first->outcome >= CASE_PASSED)
        first++;
    char text[512];
    snprintf(text, sizeof text, "FAIL %s (%s)", failed->name, failed->program->simulator);
    fputs("<article>", out);
    page_element(out, "h3 class=fail", text);
    page_element(out, "pre class=wrap", first->message);
    const char *save_path = strstr(first->message, view);
    if (save_path) {
        save_path += strlen(view);
        snprintf(text, sizeof text, "%.*s", (int)strcspn(save_path, "\n"), save_path);
        page_failure(out, text,
                     "The dashed line is the cycle that failed. A name that ends in _model is what "
                     "the RTL's port should have been.");
    }
    fputs("</article>\n", out);
}

/* A picture that this run did not draw is an earlier run's, and is left out. */
static void put_showcase(FILE *out, const char *suite)
{
    char text[128];
    snprintf(text, sizeof text, "waves/%s.png", suite);
    FILE *file = fopen(text, "rb");
    if (!file)
        return;
    void *png = allocate(MOST_PICTURE_BYTES);
    page_picture(out, png, fread(png, 1, MOST_PICTURE_BYTES, file),
                 "The glass at the end of the showcase");
    free(png);
    fclose(file);
    snprintf(text, sizeof text, "make view CHIP=%s", suite);
    fputs("<p>To open the showcase's waves: ", out);
    page_element(out, "code", text);
    fputs("</p>\n", out);
}

static void put_margins(FILE *out, const program *one)
{
    fputs("<h3>Margins in the showcase</h3><p class=soft>Each bar spans what was measured. The "
          "hatched part is past the limit.</p>\n",
          out);
    for (const gb_result *margin = one->margins; margin < one->margins + one->margin_count;
         margin++)
        page_margin(out, margin,
                    !margin->count                       ? "met"
                    : margin->rule->severity == GB_ERROR ? "failed"
                                                         : "warned");
}

static void put_suite(FILE *out, const whole_run *run, const char *suite)
{
    if (!put_verdict(out, run, suite, "h2"))
        return;
    put_counts(out, run, suite);
    const program *showcase = NULL;
    int failures = 0;
    for (const job *one = run->jobs; one < run->jobs + run->job_count; one++) {
        if (!in_suite(one->program, suite))
            continue;
        if (failed_cases(one) && failures++ < MOST_FAILURES_SHOWN)
            put_failure(out, one);
        if (!failed_cases(one) && !strcmp(one->name, "showcase"))
            showcase = one->program;
    }
    if (failures > MOST_FAILURES_SHOWN)
        fprintf(out, "<p>%d more tests failed; junit.xml has them all.</p>\n",
                failures - MOST_FAILURES_SHOWN);
    if (showcase)
        put_showcase(out, suite);
    if (showcase && showcase->margin_count)
        put_margins(out, showcase);
}

bool write_index(const char *path, const char *seed, const program *programs, int count,
                 const job *jobs, int job_count)
{
    whole_run run = {programs, jobs, count, job_count};
    output_file file;
    gb_error error;
    if (page_open(&file, path, "glassbench: make verify", &error)) {
        put_verdict(file.stream, &run, NULL, "h1");
        fprintf(file.stream,
                "<p class=soft>SEED=%lu. Each case on each back end is one check.</p>\n",
                strtoul(seed, NULL, 10));
        for (int i = 0; i < count; i++) {
            int first = 0;
            while (!in_suite(&programs[first], programs[i].suite))
                first++;
            if (first == i)
                put_suite(file.stream, &run, programs[i].suite);
        }
        if (page_close(&file, &error))
            return true;
    }
    fprintf(stderr, "%s\n", error.text);
    return false;
}
