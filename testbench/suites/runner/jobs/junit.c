/* Check writes TAP and an XML of its own, but CI services read JUnit's. */
#include "suites/runner/jobs/report.h"
#include "writers/output_file.h"

static void put_escaped(FILE *stream, const char *text)
{
    for (const unsigned char *c = (const unsigned char *)text; *c; c++) {
        if (*c == '<' || *c == '>' || *c == '&' || *c == '"' || *c == '\n')
            fprintf(stream, "&#%d;", *c);
        else
            fputc(*c < ' ' || *c > '~' ? '?' : *c, stream);
    }
}

static void write_case(FILE *stream, const job *job, int index)
{
    static const char *const elements[CASE_OUTCOMES] = {
        [CASE_ERROR] = "error", [CASE_FAILED] = "failure", [CASE_SKIPPED] = "skipped"};
    const case_result *result = &job->cases[index];
    fprintf(stream, "    <testcase classname=\"%s.%s\" name=\"%s", job->program->suite,
            job->program->simulator, job->name);
    if (job->case_count > 1)
        fprintf(stream, "[%d]", index);
    fprintf(stream, "\" time=\"%.3f\">", job->seconds / job->case_count);
    if (elements[result->outcome]) {
        fprintf(stream, "<%s message=\"", elements[result->outcome]);
        put_escaped(stream, result->message);
        fputs("\"/>", stream);
    }
    fputs("</testcase>\n", stream);
}

static void write_suite(FILE *stream, const job *jobs, int count)
{
    const program *program = jobs->program;
    const int *counts = program->counts;
    fprintf(stream,
            "  <testsuite name=\"%s.%s\" tests=\"%d\" failures=\"%d\" errors=\"%d\" "
            "skipped=\"%d\">\n",
            program->suite, program->simulator,
            counts[CASE_PASSED] + counts[CASE_FAILED] + counts[CASE_ERROR] + counts[CASE_SKIPPED],
            counts[CASE_FAILED], counts[CASE_ERROR], counts[CASE_SKIPPED]);
    for (int i = 0; i < count; i++)
        for (int index = 0; jobs[i].cases && index < jobs[i].case_count; index++)
            write_case(stream, &jobs[i], index);
    fputs("  </testsuite>\n", stream);
}

bool write_junit(const char *path, const job *jobs, int count)
{
    output_file file;
    gb_error error;
    bool written = output_file_open(&file, path, &error);
    if (written) {
        fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n", file.stream);
        for (int first = 0, end = 0; first < count; first = end) {
            while (end < count && jobs[end].program == jobs[first].program)
                end++;
            write_suite(file.stream, jobs + first, end - first);
        }
        fputs("</testsuites>\n", file.stream);
        written = output_file_commit(&file, &error);
    }
    if (!written)
        fprintf(stderr, "%s\n", error.text);
    return written;
}
