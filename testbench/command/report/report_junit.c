/* A test case for the verdict, and one for each rule. */
#include "command/recordings/plain_text.h"
#include "command/report/report.h"
#include "writers/output_file.h"

#include <string.h>

static void put_line(FILE *out, const char *text, size_t length)
{
    char line[4096];
    gb_buffer plain = gb_buffer_on(line, sizeof line);
    append_plain(&plain, text, length);
    for (const char *c = line; *c; c++) {
        if (strchr("<>&\"", *c))
            fprintf(out, "&#%d;", *c);
        else
            fputc(*c, out);
    }
}

/* Its first line is the message, where the element has one. */
static void put_element(FILE *out, const char *name, bool has_message, const char *text)
{
    fprintf(out, "      <%s", name);
    if (has_message) {
        fputs(" message=\"", out);
        put_line(out, text, strcspn(text, "\n"));
        fputc('"', out);
    }
    fputc('>', out);
    while (*text) {
        size_t length = strcspn(text, "\n");
        put_line(out, text, length);
        fputc('\n', out);
        text += length + (text[length] == '\n');
    }
    fprintf(out, "</%s>\n", name);
}

static void open_case(FILE *out, const char *chip, const char *name)
{
    fprintf(out, "    <testcase classname=\"%s\" name=\"%s\">\n", chip, name);
}

static void put_rule(FILE *out, const outcome *run, int rule)
{
    const gb_result *result = result_of(run, rule);
    gb_standing standing = standing_of(run, rule);
    char text[1024];
    gb_buffer finding = gb_buffer_on(text, sizeof text);
    open_case(out, run->map->chip->name, result->rule->name);
    if (standing == GB_UNCHECKED) {
        put_element(out, "skipped", true, why_unchecked(run, rule));
    } else if (standing != GB_MET) {
        gb_append(&finding, "%s", standing == GB_WAIVED ? "waived " : "");
        gb_append_finding(&finding, result);
        put_element(out, standing == GB_FAILED ? "failure" : "system-out", standing == GB_FAILED,
                    text);
    }
    fputs("    </testcase>\n", out);
}

bool report_as_junit(const char *path, const char *chip, const outcome *run, const char *problem,
                     gb_error *error)
{
    int rules = run ? reported_rules(run) : 0, by_standing[GB_FAILED + 1] = {0};
    for (int rule = 0; rule < rules; rule++)
        by_standing[standing_of(run, rule)]++;
    bool unjudged = !run || run->verdict == GB_UNJUDGED;
    output_file file;
    if (!output_file_open(&file, path, error))
        return false;
    FILE *out = file.stream;
    fprintf(out,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n"
            "  <testsuite name=\"%s\" tests=\"%d\" failures=\"%d\" errors=\"%d\" skipped=\"%d\">\n",
            chip, rules + 1, by_standing[GB_FAILED], unjudged, by_standing[GB_UNCHECKED]);
    open_case(out, chip, "verdict");
    if (unjudged)
        put_element(out, "error", true, run ? run->why_unjudged : problem);
    if (run && (*run->advice || *run->notes)) {
        char text[sizeof run->advice + sizeof run->notes];
        snprintf(text, sizeof text, "%s%s", run->advice, run->notes);
        put_element(out, "system-out", false, text);
    }
    fputs("    </testcase>\n", out);
    for (int rule = 0; rule < rules; rule++)
        put_rule(out, run, rule);
    fputs("  </testsuite>\n</testsuites>\n", out);
    return output_file_commit(&file, error);
}
