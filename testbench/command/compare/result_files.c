/* A comparison as JUnit XML and as a page. */
#include "command/compare/result.h"
#include "command/report/report.h"
#include "writers/page_waves.h"

#include <string.h>

static void put_case(FILE *out, const char *chip, const char *name, const char *failure,
                     bool skipped)
{
    fprintf(out, "<testcase classname=\"%s\" name=\"%s\">", chip, name);
    if (failure) {
        fputs("<failure message=\"differs\">", out);
        page_text(out, failure);
        fputs("</failure>", out);
    } else if (skipped) {
        fputs("<skipped/>", out);
    }
    fputs("</testcase>\n", out);
}

/* A test case for each output. After a difference, the others were not compared to the end. */
bool comparison_as_junit(const comparison *result, const char *path, const char *text,
                         gb_error *error)
{
    const pin_links *links = &result->design->links;
    const gb_chip *chip = links->chip;
    bool expects = result->picture.expected.rgb != NULL;
    output_file file;
    if (!output_file_open(&file, path, error))
        return false;
    int count = expects;
    for (int i = 1; i < chip->pin_count; i++)
        count += chip->pins[i].direction != GB_IN;
    fprintf(file.stream,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n"
            "<testsuite name=\"compare\" tests=\"%d\" failures=\"%d\" errors=\"0\">\n",
            count, comparison_fails(result));
    for (int i = 1; i < chip->pin_count; i++)
        if (chip->pins[i].direction != GB_IN)
            put_case(file.stream, chip->name, chip->pins[i].name,
                     i == result->first.pin ? text : NULL,
                     result->first.pin || !(links->compared >> i & 1));
    if (expects)
        put_case(file.stream, chip->name, "picture", shows_another_picture(result) ? text : NULL,
                 !result->picture.result.checks);
    fputs("</testsuite>\n</testsuites>\n", file.stream);
    return output_file_commit(&file, error);
}

bool comparison_as_html(const comparison *result, const char *path, const char *text,
                        gb_error *error)
{
    char headline[512];
    size_t length = strcspn(text, "\n");
    snprintf(headline, sizeof headline, "%.*s", (int)length, text);
    output_file file;
    if (!page_open(&file, path, headline, error))
        return false;
    page_element(file.stream, comparison_fails(result) ? "h1 class=fail" : "h1 class=pass",
                 headline);
    page_element(file.stream, "pre class=wrap", text + length + (text[length] == '\n'));
    if (*result->save_file)
        page_failure(file.stream, result->save_file,
                     "The dashed line is the first cycle that differs. The model's levels are as "
                     "late as the design's should be.");
    if (result->model)
        put_picture(file.stream, gb_render(result->model),
                    "The model's glass at the end of the run");
    if (result->picture.result.count)
        put_picture(file.stream, result->picture.differences,
                    "The pixels that differ are dark; the others are pale");
    return page_close(&file, error);
}
