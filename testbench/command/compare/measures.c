#include "command/compare/measures.h"

#include <inttypes.h>

typedef struct {
    const video_take *take;
    int64_t line; /* as measured */
    comparison *result;
} gauge;

/* Each gives the clocks from the edge at `start` to the end of its span, or -1. */
typedef int64_t measure(const gauge *with, int pin, int64_t start);

int64_t next_edge(const video_take *take, int pin, bool active, int64_t from)
{
    for (int64_t i = from > 0 ? from : 1; take->pins >> pin & 1 && i < take->count; i++)
        if ((take->samples[i] >> pin & 1) == active && (take->samples[i - 1] >> pin & 1) != active)
            return i;
    return -1;
}

int64_t next_first_row(const video_take *take, int64_t line, int64_t from)
{
    for (int64_t fell; (fell = next_edge(take, DE, false, from)) >= 0;) {
        from = next_edge(take, DE, true, fell);
        if (from < 0 || from - fell > line)
            return from;
    }
    return -1;
}

static int64_t span(int64_t start, int64_t end)
{
    return end < 0 ? -1 : end - start;
}

static int64_t period(const gauge *with, int pin, int64_t start)
{
    return span(start, next_edge(with->take, pin, true, start + 1));
}

static int64_t width(const gauge *with, int pin, int64_t start)
{
    return span(start, next_edge(with->take, pin, false, start));
}

static int64_t row_period(const gauge *with, int pin, int64_t start)
{
    int64_t clocks = period(with, pin, start);
    return 2 * clocks > 3 * with->line ? -1 : clocks;
}

static int64_t back_porch(const gauge *with, int pin, int64_t start)
{
    int64_t clocks = 0;
    (void)pin;
    while (clocks < start && !(with->take->samples[start - 1 - clocks] >> HSYNC & 1))
        clocks++;
    return clocks < start ? clocks : -1;
}

static int64_t picture_height(const gauge *with, int pin, int64_t start)
{
    int64_t rows = 1, clocks;
    for (int64_t i = start - 1; i >= start - with->line; i--)
        if (i < with->take->from || with->take->samples[i] >> pin & 1)
            return -1;
    for (; (clocks = row_period(with, pin, start)) > 0; start += clocks)
        rows++;
    return start + 2 * with->line < with->take->count ? rows * with->line : -1;
}

static int64_t picture_period(const gauge *with, int pin, int64_t start)
{
    return picture_height(with, pin, start) < 0
               ? -1
               : span(start, next_first_row(with->take, with->line, start));
}

/* A VSYNC edge belongs to the line whose first pixel comes next, or at the same clock. */
static int64_t lines_to_picture(const gauge *with, int pin, int64_t start)
{
    int64_t ends = next_edge(with->take, pin, false, start);
    int64_t clocks = ends < 0 ? -1 : span(ends, next_edge(with->take, DE, true, ends));
    return clocks < 0 ? -1 : clocks / with->line * with->line;
}

/* Names the first span that is not `wanted` units long. Returns the last one measured, or -1. */
static int64_t check(const gauge *with, const char *what, measure *how, int pin, int64_t wanted,
                     bool in_lines)
{
    int64_t unit = in_lines ? with->line : 1, found = -1, good = 0;
    for (int64_t at = with->take->from; (at = next_edge(with->take, pin, true, at)) >= 0; at++) {
        int64_t clocks = how(with, pin, at);
        found = clocks < 0 ? found : clocks;
        good += clocks == wanted * unit;
        if (clocks < 0 || clocks == wanted * unit)
            continue;
        char text[200];
        gb_buffer line = gb_buffer_on(text, sizeof text);
        gb_append(&line, "%s is %s", what,
                  gb_quantity_text(clocks / unit, in_lines ? GB_LINES : GB_CLOCKS).text);
        if (clocks % unit)
            gb_append(&line, " and %s", gb_quantity_text(clocks % unit, GB_CLOCKS).text);
        gb_append(&line, ", not %" PRId64, wanted);
        if (good)
            gb_append(&line, ", at cycle %" PRId64, at);
        add_line(with->result->advice, "%s", text);
        return good ? wanted * unit : clocks;
    }
    return found;
}

void describe_differences(const video_take *take, const gb_rgb_mode *mode, comparison *result)
{
    static const char *const names[] = {[HSYNC] = "HSYNC", [VSYNC] = "VSYNC", [DE] = "DE"};
    int64_t lines = mode->v_active + mode->v_front + mode->v_sync + mode->v_back;
    gauge with = {take, mode->h_active + mode->h_front + mode->h_sync + mode->h_back, result};
    bool moves[VIDEO_PINS] = {false};
    for (int pin = HSYNC; pin < VIDEO_PINS; pin++) {
        moves[pin] = next_edge(take, pin, true, take->from) >= 0;
        if (take->pins >> pin & 1 && !moves[pin])
            add_line(result->advice, "%s has no pulse in %" PRId64 " clocks", names[pin],
                     take->count - take->from);
    }
    int64_t line = moves[HSYNC] ? check(&with, "the line", period, HSYNC, with.line, false)
                                : check(&with, "the line", row_period, DE, with.line, false);
    with.line = line > 0 ? line : with.line;
    check(&with, "HSYNC's pulse", width, HSYNC, mode->h_sync, false);
    if (moves[HSYNC])
        check(&with, "the horizontal back porch", back_porch, DE, mode->h_back, false);
    check(&with, "the active part of a line", width, DE, mode->h_active, false);
    check(&with, "the frame", moves[VSYNC] ? period : picture_period, moves[VSYNC] ? VSYNC : DE,
          lines, true);
    check(&with, "VSYNC's pulse", width, VSYNC, mode->v_sync, true);
    check(&with, "the vertical back porch", lines_to_picture, VSYNC, mode->v_back, true);
    check(&with, "the active part of a frame", picture_height, DE, mode->v_active, true);
}
