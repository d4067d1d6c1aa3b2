#include "command/compare/result.h"

#include "command/report/report.h"
#include "support/ticks.h"
#include "writers/png_writer.h"

#include <inttypes.h>
#include <jansson.h>
#include <string.h>

void add_line_to(char *text, size_t size, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    gb_add_line(text, size, format, arguments);
    va_end(arguments);
}

void point_to_film(comparison *result, const char *stem)
{
    snprintf(result->save_file, sizeof result->save_file, "%s.gtkw", stem);
    add_line(result->details, "view:   gtkwave %s", result->save_file);
}

typedef struct {
    char text[72];
} level_text;

/* In hex, or where a bit is X or Z, bit by bit. */
static level_text text_of(gb_level level, const gb_pin *pin)
{
    level_text word = {""};
    if (pin->width > 1 && !(level.unknown & GB_BITS(0, pin->width))) {
        snprintf(word.text, sizeof word.text, "0x%0*" PRIX64, (int)(pin->width + 3) / 4,
                 level.value);
        return word;
    }
    for (unsigned i = 0, bit = pin->width - 1; i < pin->width; i++, bit--)
        word.text[i] = "01zx"[(level.value >> bit & 1) | (level.unknown >> bit & 1) << 1];
    return word;
}

static bool is_listed(const pin_links *links, int pin, bool compared)
{
    return links->chip->pins[pin].direction != GB_IN && (links->compared >> pin & 1) == compared;
}

static const char *label_of(const pin_link *link)
{
    return link->out.width      ? link->out.label
           : link->enable.width ? link->enable.label
                                : link->in.label;
}

static void append_pins(gb_buffer *text, const pin_links *links, bool compared)
{
    int count = 0;
    for (int i = 1; i < links->chip->pin_count; i++) {
        const char *name = links->chip->pins[i].name, *label = label_of(&links->pins[i]);
        if (!is_listed(links, i, compared))
            continue;
        gb_append(text, "%s %s", count++ ? "," : compared ? "compared:" : "not compared:", name);
        if (compared && strcmp(name, label) != 0)
            gb_append(text, " (%s)", label);
    }
    gb_append(text, "%s", count ? "\n" : "");
}

static void append_lines(gb_buffer *text, const char *prefix, const char *lines)
{
    for (size_t length; *lines; lines += length + (lines[length] == '\n')) {
        length = strcspn(lines, "\n");
        gb_append(text, "%s%.*s\n", prefix, (int)length, lines);
    }
}

void append_comparison(gb_buffer *text, const comparison *result)
{
    const stand_in *design = result->design;
    const difference *first = &result->first;
    const gb_pin *pin = &design->links.chip->pins[first->pin];
    gb_append(text, "%s: %s %s %s", comparison_fails(result) ? "FAIL" : "PASS",
              design->opened.design.top, first->pin ? "differs from" : "equals", result->reference);
    if (!first->pin)
        gb_append(text, " on %" PRIu64 " clocks", result->clocks);
    if (result->latency >= 0)
        gb_append(text, ", at a latency of %d", result->latency);
    gb_append(text, "%s\n",
              shows_another_picture(result) ? ", but the glass is not as expected" : "");
    if (result->picture.result.count)
        gb_append(text, "  %serror picture: %s\n", result->picture.waived ? "waived " : "",
                  result->picture.result.message);
    append_lines(text, "  ", result->advice);
    if (first->pin)
        gb_append(text, "  %s differs at cycle %" PRIu64 " (%s): model %s, RTL %s\n", pin->name,
                  first->cycle, gb_time_text(gb_tick_time(first->cycle, design->clock_hz)).text,
                  text_of(first->model, pin).text, text_of(first->rtl, pin).text);
    append_lines(text, "  ", result->details);
    append_pins(text, &design->links, true);
    append_pins(text, &design->links, false);
    append_lines(text, "note: ", result->notes);
}

static json_t *json_mismatch(const comparison *result)
{
    const difference *first = &result->first;
    const gb_pin *pin = &result->design->links.chip->pins[first->pin];
    if (!first->pin)
        return json_null();
    return json_pack("{ss sI ss ss ss? so}", "pin", pin->name, "cycle", (json_int_t)first->cycle,
                     "model", text_of(first->model, pin).text, "rtl", text_of(first->rtl, pin).text,
                     "replay", *result->replay ? result->replay : NULL, "details",
                     json_of_lines(result->details));
}

static void print_json(const comparison *result)
{
    const pin_links *links = &result->design->links;
    json_t *mapping = json_object(), *lists[] = {json_array(), json_array()};
    for (int i = 1; i < links->chip->pin_count; i++) {
        const char *name = links->chip->pins[i].name, *label = label_of(&links->pins[i]);
        if (*label)
            json_object_set_new(mapping, name, json_string(label));
        if (links->chip->pins[i].direction != GB_IN)
            json_array_append_new(lists[links->compared >> i & 1], json_string(name));
    }
    json_t *findings = json_array();
    if (result->picture.result.count)
        json_array_append_new(findings,
                              json_of_finding(&result->picture.result, result->picture.waived));
    json_t *report = json_pack(
        "{ss? ss so s{} s[] so so so so sI so so so so}", "chip",
        result->model ? links->chip->name : NULL, "verdict",
        comparison_fails(result) ? "fail" : "pass", "findings", findings, "measured", "unchecked",
        "state", json_loads(result->model ? gb_state(result->model) : "{}", 0, NULL), "mapping",
        mapping, "advice", json_of_lines(result->advice), "notes", json_of_lines(result->notes),
        "clocks_compared", (json_int_t)result->clocks, "latency",
        result->latency < 0 ? json_null() : json_integer(result->latency), "compared", lists[1],
        "not_compared", lists[0], "mismatch", json_mismatch(result));
    fputs(result->transactions_printed ? "\n  ]," : "{", stdout);
    json_dumpf(report, stdout, JSON_INDENT(2) | JSON_REAL_PRECISION(15) | JSON_EMBED);
    fputs("}\n", stdout);
    json_decref(report);
}

int report_comparison(const comparison *result, const request *asked, gb_buffer *problem)
{
    char storage[16384];
    gb_buffer text = gb_buffer_on(storage, sizeof storage);
    gb_error error;
    append_comparison(&text, result);
    if ((asked->png && !write_png(asked->png, gb_render(result->model), &error)) ||
        (asked->html && !comparison_as_html(result, asked->html, storage, &error)) ||
        (asked->junit && !comparison_as_junit(result, asked->junit, storage, &error))) {
        complain(problem, "%s", error.text);
        return EXIT_UNJUDGED;
    }
    if (asked->json)
        print_json(result);
    else
        fputs(storage, stdout);
    return comparison_fails(result) ? EXIT_RULE_BROKEN : EXIT_PASS;
}
