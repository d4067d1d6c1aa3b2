#include "suites/runner/sabotage.h"

#include "suites/runner/run.h"
#include "suites/runner/test.h"
#include "support/pins.h"

enum { MOST_CASES = 1 << 14, SILENT_SHOWN = 20 };

typedef enum { STUCK, INVERTED, SWAPPED, DROPPED, DOUBLED, SPLIT, CUT } spoiling;
typedef enum { FINDING, NO_VERDICT, SAME_PICTURE, LEGAL, SILENT, ENDINGS } ending;

typedef struct {
    spoiling way;
    const gb_pin *pin, *other;
    gb_level level;   /* that it is stuck at */
    gb_time from, to; /* of being stuck, or of the pulse; a cut is at `from` */
} fault;

typedef struct {
    const tb_traffic *good;
    fault faults[MOST_CASES];
    int count;
} fault_list;

/* ---- Choosing faults ---- */

static void add(fault_list *list, fault one)
{
    if (list->count == MOST_CASES)
        ck_abort_msg("the plan has over %d cases", MOST_CASES);
    list->faults[list->count++] = one;
}

/* Half of the draws are even in time and half among the changes, so that bursts are hit too. */
static gb_time random_time(const tb_traffic *good)
{
    if (tb_random(2))
        return good->changes[tb_random_between(1, (uint32_t)good->count - 1)].time + 1;
    return 1 + (gb_time)((double)(good->end - 1) * tb_random(1 << 30) / (1 << 30));
}

/* The times of the pin's edges, which the caller frees. */
static gb_time *edges_of(const tb_traffic *traffic, const gb_pin *pin, uint32_t *count)
{
    gb_time *edges = malloc(traffic->count * sizeof *edges);
    ck_assert_msg(edges, "out of memory");
    uint64_t bits = gb_pin_bits(pin);
    *count = 0;
    for (size_t at = 1; at < traffic->count; at++) {
        gb_level before = traffic->changes[at - 1].inputs, after = traffic->changes[at].inputs;
        if (((before.value ^ after.value) | (before.unknown ^ after.unknown)) & bits)
            edges[(*count)++] = traffic->changes[at].time;
    }
    return edges;
}

/* A pulse lies between any two edges in a row. */
static fault pulse_fault(spoiling way, const gb_pin *pin, const gb_time *edges, uint32_t count)
{
    uint32_t first = tb_random(count - 1);
    return (fault){way, pin, .from = edges[first], edges[first + 1]};
}

static void add_faults_of(fault_list *list, const gb_pin *pin, int rounds)
{
    add(list, (fault){INVERTED, pin, .from = 0});
    for (int round = 0; round <= rounds; round++)
        for (uint64_t level = 0; level < 4; level++)
            add(list, (fault){STUCK, pin, .level = {level & 1, level >> 1},
                              .from = round ? random_time(list->good) : 0, GB_NEVER});
    uint32_t count;
    gb_time *edges = edges_of(list->good, pin, &count);
    for (int round = 0; round < rounds; round++) {
        for (spoiling way = DROPPED; count > 1 && way <= SPLIT; way++)
            add(list, pulse_fault(way, pin, edges, count));
        add(list, (fault){CUT, pin, .from = random_time(list->good)});
    }
    free(edges);
}

static void list_faults(fault_list *list, const tb_sabotage_plan *plan)
{
    const gb_chip *chip = plan->good->chip;
    const gb_pin *pins[GB_MAX_PINS];
    int count = 0, used;
    gb_word name;
    for (const char *rest = plan->pins;
         count < GB_MAX_PINS && sscanf(rest, "%47s%n", name.text, &used) == 1; rest += used) {
        int pin = gb_find_pin(chip, name.text);
        ck_assert_msg(pin >= 0 && chip->pins[pin].width == 1, "%s is no one-bit pin", name.text);
        pins[count] = &chip->pins[pin];
        add_faults_of(list, pins[count], plan->rounds);
        for (int other = 0; other < count; other++)
            add(list, (fault){SWAPPED, pins[other], pins[count], .from = 0});
        count++;
    }
}

/* ---- Spoiling ---- */

static void put(tb_traffic *spoilt, gb_time time, gb_level inputs)
{
    tb_add_inputs(spoilt, time - spoilt->end, inputs);
}

/* `rest` is the pin's level before the pulse. */
static gb_level spoil_inputs(const fault *one, gb_time time, gb_level inputs, gb_level rest)
{
    gb_level own = gb_pin_level(one->pin, inputs);
    gb_time third = (one->to - one->from) / 3;
    if (one->way == INVERTED)
        return gb_with_pin(inputs, one->pin, (gb_level){own.value ^ !own.unknown, own.unknown});
    if (one->way == SWAPPED)
        return gb_with_pin(gb_with_pin(inputs, one->pin, gb_pin_level(one->other, inputs)),
                           one->other, own);
    if (one->way == STUCK && time >= one->from)
        return gb_with_pin(inputs, one->pin, one->level);
    if ((one->way == DROPPED && time >= one->from && time < one->to) ||
        (one->way == SPLIT && time >= one->from + third && time < one->to - third))
        return gb_with_pin(inputs, one->pin, rest);
    return inputs;
}

/* A doubled pulse has its own timing: the other pins wait for it. A split one is cut in three. */
static void spoil(const tb_traffic *good, const fault *one, tb_traffic *spoilt)
{
    gb_time width = one->to - one->from, delay = 0;
    gb_time end = one->way == CUT && one->from < good->end ? one->from : good->end;
    gb_time notch[] = {one->from + width / 3, one->to - width / 3, GB_NEVER},
            onset[] = {one->from, GB_NEVER};
    const gb_time *extra = one->way == SPLIT ? notch : one->way == STUCK ? onset : &onset[1];
    gb_level inputs = good->changes[0].inputs, rest = {0, 0};
    spoilt->count = 0;
    spoilt->end = 0;
    for (const tb_change *change = good->changes;; change++) {
        bool over = change == good->changes + good->count || change->time > end;
        for (; *extra < (over ? end : change->time); extra++)
            put(spoilt, *extra, spoil_inputs(one, *extra, inputs, rest));
        if (over)
            break;
        if (change->time == one->from)
            rest = gb_pin_level(one->pin, inputs);
        if (one->way == DOUBLED && change->time == one->from) {
            put(spoilt, one->from, change->inputs);
            put(spoilt, one->to, gb_with_pin(change->inputs, one->pin, rest));
            delay = 2 * width;
        }
        inputs = change->inputs;
        put(spoilt, change->time + delay, spoil_inputs(one, change->time, inputs, rest));
    }
    spoilt->end = end + delay;
}

/* ---- Judging ---- */

static void describe(gb_buffer *text, const fault *one)
{
    static const char *const pulses[] = {
        [DROPPED] = "dropped", [DOUBLED] = "doubled", [SPLIT] = "split"};
    const char *pin = one->pin->name;
    gb_word from = gb_time_text(one->from);
    if (one->way == STUCK)
        gb_append(text, "\n    %s stuck at %c from %s", pin,
                  "01ZX"[one->level.value | one->level.unknown << 1], from.text);
    else if (one->way == INVERTED)
        gb_append(text, "\n    %s inverted", pin);
    else if (one->way == SWAPPED)
        gb_append(text, "\n    %s swapped with %s", pin, one->other->name);
    else if (one->way == CUT)
        gb_append(text, "\n    cut at %s", from.text);
    else
        gb_append(text, "\n    %s's pulse from %s to %s %s", pin, from.text,
                  gb_time_text(one->to).text, pulses[one->way]);
}

static bool has_finding(gb_model *model)
{
    for (int rule = 0; rule < gb_chip_of(model)->rule_count; rule++)
        if (gb_standing_of(model, rule) > GB_MET)
            return true;
    return false;
}

static bool same_picture(gb_image one, gb_image other)
{
    return one.width == other.width && one.height == other.height &&
           memcmp(one.rgb, other.rgb, (size_t)3 * (size_t)(one.width * one.height)) == 0;
}

static ending judge(const tb_sabotage_plan *plan, const tb_traffic *spoilt, gb_image good_picture)
{
    gb_model *model = tb_play_traffic(spoilt, plan->options);
    gb_verdict verdict = gb_finish(model);
    ending end = has_finding(model)                             ? FINDING
                 : verdict == GB_UNJUDGED                       ? NO_VERDICT
                 : same_picture(gb_render(model), good_picture) ? SAME_PICTURE
                 : plan->is_legal(spoilt, model)                ? LEGAL
                                                                : SILENT;
    gb_destroy(model);
    return end;
}

void tb_sabotage(tb_sabotage_plan plan)
{
    static fault_list list;
    gb_model *good = tb_play_traffic(plan.good, plan.options);
    ck_assert_msg(gb_finish(good) == GB_PASS && !has_finding(good),
                  "the good traffic is not clean:\n%.3000s", gb_report(good));
    ck_assert_msg(plan.is_legal(plan.good, good), "the decoder refuses the good traffic");
    list.good = plan.good;
    list.count = 0;
    list_faults(&list, &plan);

    const char *asked = getenv("TB_SABOTAGE");
    bool all = asked && strcmp(asked, "all") == 0;
    int cases = all || plan.slice > list.count ? list.count : plan.slice, counts[ENDINGS] = {0};
    char text[3000];
    gb_buffer silent = gb_buffer_on(text, sizeof text);
    gb_image picture = gb_render(good);
    tb_traffic spoilt = {.chip = plan.good->chip};
    for (int i = 0; i < cases; i++) {
        fault *drawn = &list.faults[tb_random_between((uint32_t)i, list.count - 1)], one = *drawn;
        *drawn = list.faults[i];
        spoil(plan.good, &one, &spoilt);
        ending end = judge(&plan, &spoilt, picture);
        if (counts[end]++ < SILENT_SHOWN && end == SILENT)
            describe(&silent, &one);
    }
    tb_free_traffic(&spoilt);
    gb_destroy(good);
    tb_record("sabotage\t%s\t%d\t%d\t%d\t%d\t%d\t%d", plan.good->chip->name, cases, counts[FINDING],
              counts[NO_VERDICT], counts[SAME_PICTURE], counts[LEGAL], counts[SILENT]);
    ck_assert_msg(cases > 0, "no case was run");
    ck_assert_msg(!counts[SILENT], "%d of %d spoilt runs pass in silence, with another picture:%s",
                  counts[SILENT], cases, text);
}
