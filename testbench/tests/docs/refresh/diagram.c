/* A timing diagram as SVG: a few views of the traffic, each at a scale that suits the rules in it.
 */
#include "tests/docs/refresh/refresh.h"

enum { WIDTH = 860, LEFT = 130, SPAN = 710, WAVE = 26, HIGH = 16, LABEL = 18, LETTER = 7 };
enum { LEGIBLE = 28 };     /* a view is at most this many times its shortest interval */
enum { MOST_EDGES = 150 }; /* a pin with more is drawn as a band */

typedef struct {
    gb_time from, to;
    const interval *shown[GB_MAX_RULES];
    int count;
} view;

static FILE *body;
static int y;
static bool drew_a_release;

/* ---- Choosing the views ---- */

static view view_from(gb_time from, gb_time length, const interval *all, int count,
                      const bool *done)
{
    view made = {.from = from};
    for (const interval *one = all; one < all + count; one++) {
        if (done[one->rule] || made.shown[one->rule] || one->from < from ||
            one->to > from + length || (one->to - one->from) * LEGIBLE < length)
            continue;
        made.shown[one->rule] = one;
        made.count++;
        made.to = one->to > made.to ? one->to : made.to;
    }
    return made;
}

/* The view with the most rules that are not yet done; of those, the shortest. */
static view best_view(const interval *all, int count, const bool *done)
{
    view best = {0};
    for (const interval *first = all; first < all + count; first++) {
        for (gb_time times = 1; times <= LEGIBLE && !done[first->rule]; times += (times + 2) / 3) {
            view tried =
                view_from(first->from, times * (first->to - first->from), all, count, done);
            if (tried.count > best.count ||
                (tried.count == best.count && tried.to - tried.from < best.to - best.from))
                best = tried;
        }
    }
    return best;
}

/* A rule is shown near its least value, since that is what its limit is about. */
static int drop_idle_ones(interval *all, int count)
{
    int64_t least[GB_MAX_RULES] = {0};
    int kept = 0;
    for (int i = 0; i < count; i++)
        if (!least[all[i].rule] || all[i].value < least[all[i].rule])
            least[all[i].rule] = all[i].value;
    for (int i = 0; i < count; i++)
        if (2 * all[i].value < 3 * least[all[i].rule])
            all[kept++] = all[i];
    return kept;
}

/* ---- Drawing ---- */

static int x_of(const view *in, gb_time time)
{
    return LEFT + (int)((time - in->from) * SPAN / (in->to - in->from));
}

static void write_text(int x, int at, const char *style, const char *text)
{
    fprintf(body, "<text x=\"%d\" y=\"%d\" class=\"%s\">", x, at, style);
    for (; *text; text++)
        fprintf(body, *text == '&' || *text == '<' ? "&#%d;" : "%c", *text);
    fputs("</text>", body);
}

/* Three digits are enough for a drawing. */
static gb_word rounded(int64_t value, gb_unit unit)
{
    int64_t step = 1;
    while (unit == GB_PS && value / step >= 1000)
        step *= 10;
    return gb_quantity_text((value + step / 2) / step * step, unit);
}

static void draw_level(const gb_pin *pin, gb_level level, int from, int to)
{
    drew_a_release |= level.unknown != 0;
    if (level.unknown)
        fprintf(body, "%c%d %dH%d", from == LEFT ? 'M' : 'L', from, y + HIGH / 2, to);
    else if (pin->width == 1)
        fprintf(body, "%c%d %dH%d", from == LEFT ? 'M' : 'L', from, level.value ? y : y + HIGH, to);
    else
        fprintf(body, "M%d %dl2-8H%dl2 8-2 8H%dzM%d %d", from, y + HIGH / 2, to - 2, from + 2, to,
                y + HIGH / 2);
}

static bool same_level(gb_level one, gb_level other)
{
    return one.value == other.value && one.unknown == other.unknown;
}

/* A band of many edges has a break wherever the pin rests for long enough to be seen. */
static void draw_wave(const view *in, const gb_pin *pin, const instant *first, const instant *end,
                      bool band)
{
    write_text(LEFT - 8, y + 12, "e", pin->name);
    fputs("<path class=\"w\" d=\"", body);
    int from = LEFT, drawn = LEFT;
    for (const instant *at = first; at < end; at++) {
        gb_level level = gb_pin_level(pin, at->inputs);
        if (at + 1 < end && same_level(level, gb_pin_level(pin, at[1].inputs)))
            continue;
        int to = at + 1 < end ? x_of(in, at[1].time) : LEFT + SPAN;
        bool blurred = to - from < (band ? 8 : pin->width == 1 ? 2 : 5);
        if (drawn < from && (!blurred || at + 1 == end))
            fprintf(body,
                    "\"/><path class=\"w b\" d=\"M%d %dH%dv%dH%dz\"/><path class=\"w\" d=\"M%d %d",
                    drawn, y, blurred ? to : from, HIGH, drawn, from, y);
        if (!blurred) {
            draw_level(pin, level, from, to);
            drawn = to;
        }
        from = to;
    }
    fputs("\"/>", body);
    y += WAVE;
}

/* Draws the pins that move. One too fast to see is left out, unless a rule here is about it. */
static void draw_waves(const view *in, const gb_chip *chip, traffic played)
{
    const instant *first = played.instants, *end = first, *last = first + played.count;
    for (; end < last && end->time < in->to; end++)
        first = end->time <= in->from ? end : first;
    uint64_t needed = 0;
    gb_time unseen = (in->to - in->from) / SPAN * 8; /* at the left border */
    for (int rule = 0; rule < chip->rule_count; rule++)
        needed |= in->shown[rule] ? chip->rules[rule].needs : 0;
    for (const gb_pin *pin = chip->pins; pin < chip->pins + chip->pin_count; pin++) {
        int edges = 0;
        for (const instant *at = first + 1; at < end && gb_pin_is_read(pin); at++)
            edges += at->time > in->from + unseen &&
                     !same_level(gb_pin_level(pin, at->inputs), gb_pin_level(pin, at[-1].inputs));
        bool band = edges > MOST_EDGES;
        if (edges && (!band || gb_pin_bits(pin) & needed))
            draw_wave(in, pin, first, end, band);
    }
}

static void draw_interval(const view *in, const gb_rule *rule, const interval *one, int top)
{
    int from = x_of(in, one->from), to = x_of(in, one->to), middle = y + 6;
    fprintf(body, "<path class=\"g\" d=\"M%d %dV%dM%d %dV%d\"/>", from, top, middle, to, top,
            middle);
    fprintf(body, "<path class=\"a\" d=\"M%d %dv8m0-4H%dm0-4v8\"/>", from, middle - 4, to);
    write_text(LEFT - 8, middle + 4, "e r", rule->name);

    char text[128];
    gb_buffer label = gb_buffer_on(text, sizeof text);
    gb_append(&label, "%s", rounded(one->value, rule->unit).text);
    if (rule->min || rule->max)
        gb_append(&label, " (%s%s)", rule->min == rule->max ? "exactly " : "",
                  gb_limits_text(rule).text);
    int width = (int)label.used * LETTER;
    int x = to + 8 + width <= WIDTH    ? to + 8
            : from - 8 - width >= LEFT ? from - 8 - width
                                       : (from + to - width) / 2;
    fprintf(body, "<path class=\"p\" d=\"M%d %dh%dv14H%dz\"/>", x - 3, middle - 7, width + 6,
            x - 3);
    write_text(x, middle + 4, "r", text);
}

static void draw_view(view in, const gb_chip *chip, traffic played)
{
    gb_time margin = (in.to - in.from) / 16;
    in.from -= in.from < margin ? in.from : margin;
    in.to += margin;
    char heading[96];
    snprintf(heading, sizeof heading, "%s, a stretch of %s", chip->name,
             rounded((int64_t)(in.to - in.from), GB_PS).text);
    write_text(10, y + 20, "h", heading);
    int top = y += 32;
    draw_waves(&in, chip, played);
    /* From the bottom up, so that no guide line crosses a label. */
    int bottom = y += LABEL * in.count;
    for (int rule = chip->rule_count; rule-- > 0;) {
        if (in.shown[rule]) {
            y -= LABEL;
            draw_interval(&in, &chip->rules[rule], in.shown[rule], top);
        }
    }
    y = bottom + 6;
    fputc('\n', body);
}

static int by_length(const void *one, const void *other)
{
    const view *a = one, *b = other;
    gb_time first = a->to - a->from, second = b->to - b->from;
    if (first == second)
        return (a->from > b->from) - (a->from < b->from);
    return first < second ? -1 : 1;
}

static void draw_chip(const gb_chip *chip, traffic played)
{
    static interval all[MOST_INTERVALS + 1];
    static view views[GB_MAX_RULES + 1];
    int count = drop_idle_ones(all, find_intervals(chip, played, all)), view_count = 0;
    bool done[GB_MAX_RULES] = {0};
    for (; (views[view_count] = best_view(all, count, done)).count; view_count++)
        for (int rule = 0; rule < chip->rule_count; rule++)
            done[rule] |= views[view_count].shown[rule] != NULL;
    qsort(views, (size_t)view_count, sizeof *views, by_length);
    for (int i = 0; i < view_count; i++)
        draw_view(views[i], chip, played);

    char text[512];
    gb_buffer rest = gb_buffer_on(text, sizeof text);
    for (int rule = 0; rule < chip->rule_count; rule++)
        if (!done[rule] && chip->rules[rule].unit != GB_NO_UNIT)
            gb_append(&rest, "%s %s",
                      rest.used ? "," : "Not drawn, for want of an interval in this traffic:",
                      chip->rules[rule].name);
    if (rest.used)
        write_text(10, y += 16, "n", text);
}

bool write_diagram(FILE *out, const family *page)
{
    char *text = NULL;
    size_t size;
    if (!(body = open_memstream(&text, &size)))
        abort();
    y = drew_a_release = 0;
    bool drawn[GB_COUNT(page->chips)] = {0};
    for (int i = 0; i < page->count; i++) {
        traffic played = traffic_of(page->chips[i]);
        drawn[i] = played.count > 0;
        for (int before = 0; before < i; before++)
            drawn[i] &= !drawn[before] || page->chips[before]->rules != page->chips[i]->rules;
        if (drawn[i])
            draw_chip(page->chips[i], played);
        free(played.instants);
    }
    if (drew_a_release)
        write_text(10, y += 16, "n", "A line at half height is a wire that the host has released.");
    fclose(body);
    fprintf(
        out,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" viewBox=\"0 0 %d "
        "%d\">"
        "<title>Timing of the %s, drawn by make docs</title>\n<style>"
        "text{font:11.5px monospace;fill:#1f2328}path{fill:none}.e{text-anchor:end}"
        ".h{font-weight:bold}.p{fill:#fff}.w{stroke:#1f2328;stroke-width:1.3}.b{fill:#8886}"
        ".g{stroke:#999;stroke-dasharray:2 3}.a{stroke:#0550ae;stroke-width:1.5}.r{fill:#0550ae}"
        "@media(prefers-color-scheme:dark){text{fill:#e6edf3}.p{fill:#0d1117}.w{stroke:#e6edf3}"
        ".g{stroke:#777}.a{stroke:#79c0ff}.r{fill:#79c0ff}}</style>"
        "<path class=\"p\" d=\"M0 0h%dv%dH0z\"/>\n%s</svg>\n",
        WIDTH, y + 10, WIDTH, y + 10, page->name, WIDTH, y + 10, text);
    free(text);
    return y > 0;
}
