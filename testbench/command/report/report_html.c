/* The report as one page. */
#include "command/report/report.h"

#include <inttypes.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

void put_picture(FILE *out, gb_image image, const char *description)
{
    png_image png = {.version = PNG_IMAGE_VERSION,
                     .width = (png_uint_32)image.width,
                     .height = (png_uint_32)image.height,
                     .format = PNG_FORMAT_RGB};
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(png);
    void *bytes = image.width && image.height ? malloc(size) : NULL;
    if (bytes && png_image_write_to_memory(&png, bytes, &size, 0, image.rgb, 0, NULL))
        page_picture(out, bytes, size, description);
    free(bytes);
}

static void put_findings(FILE *out, const outcome *run)
{
    int rules[MOST_REPORTED_RULES];
    int count = order_findings(run, rules);
    if (count)
        page_element(out, "h2", "Findings");
    for (int i = 0; i < count; i++) {
        const gb_result *result = result_of(run, rules[i]);
        const char *severity = result->severity == GB_ERROR ? "error" : "warning";
        fprintf(out, "<article><h3 class=%s>%s%s %s</h3>\n", severity,
                standing_of(run, rules[i]) == GB_WAIVED ? "waived " : "", severity,
                result->rule->name);
        page_element(out, "p", result->message);
        fprintf(out, "<p class=soft>%" PRIu64 " time%s at %s</p>\n", result->count,
                result->count > 1 ? "s, first" : ",", gb_time_text(result->first).text);
        if (result == &run->picture.result) {
            put_picture(out, run->picture.differences,
                        "The pixels that differ are dark; the others are pale");
        } else {
            page_element(out, "p", result->rule->cure);
            scenes_draw(run->scenes, out, rules[i], result, run->end);
        }
        fputs("</article>\n", out);
    }
}

static void put_margins(FILE *out, const outcome *run)
{
    static const char *const standings[] = {
        [GB_MET] = "met", [GB_WAIVED] = "waived", [GB_WARNED] = "warned", [GB_FAILED] = "failed"};
    const char *heading = "<h2>Margins</h2><p class=soft>Each bar spans what was measured. The "
                          "hatched part is past the limit.</p>\n";
    for (int rule = 0; rule < reported_rules(run); rule++) {
        const gb_result *result = result_in_force(run, rule);
        if (!result || result->rule->unit == GB_NO_UNIT)
            continue;
        fputs(heading, out);
        heading = "";
        page_margin(out, result, standings[standing_of(run, rule)]);
    }
}

static void put_row(FILE *out, const char *first, const char *second)
{
    fputs("<tr>", out);
    page_element(out, "td", first);
    page_element(out, "td", second);
    fputs("</tr>", out);
}

static void put_transactions(FILE *out, const scene_keeper *keeper)
{
    uint64_t total = keeper->transactions;
    if (!total)
        return;
    fprintf(out, "<h2>Transactions</h2><details%s><summary>%" PRIu64 " in all</summary><table>\n",
            total <= 20 ? " open" : "", total);
    for (uint64_t n = 0; n < total; n++) {
        if (n == KEPT_TRANSACTIONS && total - n > KEPT_TRANSACTIONS) {
            fprintf(out,
                    "<tr><td colspan=2 class=soft>%" PRIu64
                    " are left out; --decode prints all.</td></tr>\n",
                    total - n - KEPT_TRANSACTIONS);
            n = total - KEPT_TRANSACTIONS;
        }
        const transaction *one =
            n < KEPT_TRANSACTIONS ? &keeper->first[n] : &keeper->last[n % KEPT_TRANSACTIONS];
        put_row(out, gb_time_text(one->time).text, one->text);
    }
    fputs("</table></details>\n", out);
}

static void put_unchecked(FILE *out, const outcome *run)
{
    char text[16384];
    gb_buffer lines = gb_buffer_on(text, sizeof text);
    for (int rule = 0; rule < reported_rules(run); rule++)
        if (!result_in_force(run, rule))
            gb_append(&lines, "%s (%s): %s\n", result_of(run, rule)->rule->name,
                      result_of(run, rule)->rule->what, why_unchecked(run, rule));
    page_lines(out, "Unchecked", text);
}

static void put_pins(FILE *out, const pin_map *map)
{
    fputs("<h2>Pins</h2><table>\n", out);
    for (int i = 0; i < map->chip->pin_count; i++) {
        const gb_pin *pin = &map->chip->pins[i];
        if (map->chosen[i] || (gb_pin_is_read(pin) && !(pin->flags & GB_VIRTUAL)))
            put_row(out, pin->name, map->chosen[i] ? map->chosen[i]->wires.label : "absent");
    }
    fputs("</table>\n", out);
}

static void put_run(FILE *out, const outcome *run)
{
    page_lines(out, "Advice", run->advice);
    put_picture(out, gb_render(run->model), "The glass at the end of the run");
    put_findings(out, run);
    page_lines(out, "Notes", run->notes);
    put_margins(out, run);
    put_transactions(out, run->scenes);
    put_unchecked(out, run);
    put_pins(out, run->map);
}

bool report_as_html(const char *path, const char *source, const outcome *run, const char *problem,
                    gb_error *error)
{
    static const char *const tags[] = {[GB_PASS] = "h1 class=pass",
                                       [GB_FAIL] = "h1 class=fail",
                                       [GB_UNJUDGED] = "h1 class=unjudged"};
    char text[256];
    gb_buffer verdict = gb_buffer_on(text, sizeof text);
    if (run)
        append_verdict(&verdict, run);
    else
        gb_append(&verdict, "NOT JUDGED");
    output_file file;
    if (!page_open(&file, path, text, error))
        return false;
    char *length = strstr(text, " (");
    if (length)
        *length++ = '\0';
    page_element(file.stream, tags[run ? run->verdict : GB_UNJUDGED], text);
    fputs("<p class=soft>", file.stream);
    page_text(file.stream, source ? source : "");
    fprintf(file.stream, " %s</p>\n", length ? length : "");
    if (!run || run->verdict == GB_UNJUDGED)
        page_element(file.stream, "pre class=wrap", run ? run->why_unjudged : problem);
    if (run)
        put_run(file.stream, run);
    return page_close(&file, error);
}
