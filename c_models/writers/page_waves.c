#include "writers/page_waves.h"

#include "support/pins.h"
#include "support/text.h"

#include <inttypes.h>

/* The drawing is ACROSS wide and 10 high. */
enum { ACROSS = 10000, HIGH = 2, LOW = 8, ROOM_FOR_A_DIGIT = 300 };

static int place_of(const wave_view *view, gb_time time)
{
    if (time <= view->from || time >= view->to)
        return time <= view->from ? 0 : ACROSS;
    return (int)((double)(time - view->from) * ACROSS / (double)(view->to - view->from));
}

static void open_box(FILE *out, const char *tag, int left, int right)
{
    fprintf(out, "<%s style=\"left:%d.%02d%%;width:%d.%02d%%\">", tag, left / 100, left % 100,
            (right - left) / 100, (right - left) % 100);
}

static void open_lane(FILE *out, const char *name, bool stressed)
{
    page_element(out, stressed ? "strong class=fail" : "span", name);
    fprintf(out, "<div class=\"lane%s\">", stressed ? " fail" : "");
}

static void close_lane(FILE *out, const wave_view *view)
{
    for (int i = 0; i < 1 + (view->start != view->mark); i++) {
        int at = place_of(view, i ? view->start : view->mark);
        open_box(out, "i", at, at);
        fputs("</i>", out);
    }
    fputs("</div>\n", out);
}

static int end_of_step(const wave *one, const wave_view *view, int step)
{
    if (step + 1 < one->count)
        return place_of(view, one->steps[step + 1].time);
    return one->lacks_later ? place_of(view, one->steps[step].time) : ACROSS;
}

static void draw_lines(FILE *out, const wave *one, const wave_view *view)
{
    fprintf(out, "<svg viewBox=\"0 0 %d 10\" preserveAspectRatio=none aria-hidden=true><path d=\"",
            ACROSS);
    for (int i = 0; i < one->count; i++) {
        gb_level level = one->steps[i].level;
        int left = place_of(view, one->steps[i].time), right = end_of_step(one, view, i);
        if (right == 0 || left == ACROSS)
            continue;
        if (i && left)
            fprintf(out, "M%d %dV%d", left, HIGH, LOW);
        if (one->width > 1 || level.unknown)
            fprintf(out, "M%d %dH%dM%d %dH%d", left, HIGH, right, left, LOW, right);
        else
            fprintf(out, "M%d %dH%d", left, level.value ? HIGH : LOW, right);
    }
    /* A wire that never moves would not show whether it is high or low. */
    fputs("\"/><path class=high d=\"", out);
    for (int i = 0; i < one->count && one->width == 1; i++) {
        int left = place_of(view, one->steps[i].time), right = end_of_step(one, view, i);
        if (left < right && one->steps[i].level.value && !one->steps[i].level.unknown)
            fprintf(out, "M%d %dH%dV%dH%dz", left, HIGH, right, LOW, left);
    }
    fputs("\"/></svg>", out);
}

static void draw_values(FILE *out, const wave *one, const wave_view *view)
{
    int digits = (int)(one->width + 3) / 4;
    for (int i = 0; i < one->count; i++) {
        gb_level level = one->steps[i].level;
        int left = place_of(view, one->steps[i].time), right = end_of_step(one, view, i);
        if ((one->width == 1 && !level.unknown) ||
            right - left < ROOM_FOR_A_DIGIT * (level.unknown && one->width > 1 ? 6 : digits))
            continue;
        open_box(out, "span", left, right);
        if (level.unknown)
            fprintf(out, "%s%c</span>", level.unknown == GB_BITS(0, one->width) ? "" : "part ",
                    level.value & level.unknown ? 'X' : 'Z');
        else
            fprintf(out, "%0*" PRIX64 "</span>", digits, level.value);
    }
}

static bool draw_hatch(FILE *out, int left, int right)
{
    if (left < right) {
        open_box(out, "u", left, right);
        fputs("</u>", out);
    }
    return left < right;
}

/* Returns whether any of it is hatched. */
static bool draw_wave(FILE *out, const wave *one, const wave_view *view)
{
    open_lane(out, one->name, one->stressed);
    draw_lines(out, one, view);
    draw_values(out, one, view);
    bool hatched =
        one->count && one->lacks_earlier && draw_hatch(out, 0, place_of(view, one->steps[0].time));
    hatched |= one->count && one->lacks_later &&
               draw_hatch(out, place_of(view, one->steps[one->count - 1].time), ACROSS);
    close_lane(out, view);
    return hatched;
}

static void draw_span(FILE *out, const wave_view *view, const char *words, gb_time end,
                      bool is_limit)
{
    if (!*words)
        return;
    open_lane(out, words, !is_limit);
    open_box(out, is_limit ? "b class=limit" : "b", place_of(view, view->start),
             place_of(view, end));
    fputs("</b>", out);
    close_lane(out, view);
}

void page_waves(FILE *out, const wave *waves, int count, const wave_view *view, const char *caption)
{
    bool hatched = false;
    fputs("<figure><div class=waves>\n", out);
    for (int i = 0; i < count; i++)
        hatched |= draw_wave(out, &waves[i], view);
    draw_span(out, view, view->measured_words, view->mark, false);
    draw_span(out, view, view->limit_words, view->start + view->limit, true);
    fprintf(out, "</div><figcaption>%s from %s. ", gb_time_text(view->to - view->from).text,
            gb_time_text(view->from).text);
    page_text(out, caption);
    fprintf(out, "%s</figcaption></figure>\n",
            hatched ? " A hatched wave has more changes than were kept." : "");
}
