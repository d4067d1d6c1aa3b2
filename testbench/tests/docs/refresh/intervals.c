/* Finds the two edges between which a model measured a rule.
 *
 * A model reports a length, not its ends, and may report it well after them. So each instant of the
 * traffic is played a few picoseconds late, by an amount of its own: a measured time then fits one
 * pair of instants only. A count of clocks or lines is matched to the pair that fits it best. */
#include "core/rules.h"
#include "tests/docs/refresh/refresh.h"

enum { MOST_LATE_PS = 400, LOOK_BACK = 64, MOST_TRIES = 20000 };

typedef struct {
    int *at; /* indexes of instants */
    int count;
} edges;

static traffic played;
static edges edges_of[GB_MAX_PINS];

static gb_time late_time(int index)
{
    uint32_t mixed = (uint32_t)index * 2654435761u;
    mixed = (mixed ^ mixed >> 15) * 2246822519u;
    return played.instants[index].time + (mixed >> 8) % MOST_LATE_PS;
}

static void list_edges(const gb_chip *chip)
{
    for (int pin = 0; pin < chip->pin_count; pin++) {
        const gb_pin *wire = &chip->pins[pin];
        edges *list = &edges_of[pin];
        *list = (edges){calloc((size_t)played.count, sizeof(int)), 0};
        for (int i = 1; list->at && wire->width == 1 && i < played.count; i++)
            if ((played.instants[i].inputs.value ^ played.instants[i - 1].inputs.value) &
                gb_pin_bits(wire))
                list->at[list->count++] = i;
    }
}

static gb_time edge_time(const edges *list, int index)
{
    return played.instants[list->at[index]].time;
}

/* The period of the busiest wire is a clock, and that of the next busiest a line. */
static gb_time length_of(const gb_chip *chip, gb_unit unit)
{
    const edges *busiest = &edges_of[GB_POWER], *second = busiest;
    for (const edges *list = edges_of; list < edges_of + chip->pin_count; list++) {
        if (list->count > second->count)
            second = list->count > busiest->count ? busiest : list;
        if (list->count > busiest->count)
            busiest = list;
    }
    const edges *list = unit == GB_CLOCKS ? busiest : second;
    int middle = list->count / 3;
    return list->count < 4 ? 1 : edge_time(list, middle + 2) - edge_time(list, middle);
}

static bool match_time(int now, interval *found)
{
    for (int to = now; to > 0 && to > now - LOOK_BACK; to--) {
        gb_time wanted = late_time(to) - (gb_time)found->value;
        int from = to;
        for (int step = 1 << 24; step && wanted <= late_time(to); step /= 2)
            if (from - step >= 0 && late_time(from - step) >= wanted)
                from -= step;
        if (from < to && late_time(from) == wanted) {
            found->from = played.instants[from].time;
            found->to = played.instants[to].time;
            found->value = (int64_t)(found->to - found->from);
            return true;
        }
    }
    return false;
}

/* The latest edges up to `now` that a count of `unit`s can start or end at: those with more than a
 * unit of quiet on one side. */
static int list_ends(const gb_chip *chip, uint64_t bits, gb_time unit, int now, gb_time *ends)
{
    int count = 0;
    for (int pin = 0; pin < chip->pin_count; pin++) {
        const edges *list = &edges_of[pin];
        bool is_clock = list->count > played.count / 2;
        if (is_clock || !(gb_pin_bits(&chip->pins[pin]) & bits))
            continue;
        for (int i = list->count - 1, taken = 0; i >= 0 && taken < 4; i--) {
            gb_time time = edge_time(list, i);
            if (list->at[i] > now)
                continue;
            if (i == 0 || time - edge_time(list, i - 1) > unit || i == list->count - 1 ||
                edge_time(list, i + 1) - time > unit) {
                ends[count++] = time;
                taken++;
            }
        }
    }
    return count;
}

static bool match_count(const gb_chip *chip, int now, interval *found)
{
    const gb_rule *rule = &chip->rules[found->rule];
    gb_time unit = length_of(chip, rule->unit), ends[4 * GB_MAX_PINS];
    int count = list_ends(chip, rule->needs ? rule->needs : UINT64_MAX, unit, now, ends);
    enum { PARTS = 8 }; /* of a unit: pairs that miss by the same number of them fit equally */
    int64_t best = PARTS;
    for (int pair = 0; pair < count * count; pair++) {
        gb_time from = ends[pair / count], to = ends[pair % count];
        int64_t miss = llabs((int64_t)(to - from) - found->value * (int64_t)unit);
        miss = miss / (int64_t)(unit / PARTS + 1);
        if (from < to && (miss < best || (miss == best && found->to && to > found->to))) {
            best = miss;
            found->from = from;
            found->to = to;
        }
    }
    return best < PARTS;
}

int find_intervals(const gb_chip *chip, traffic given, interval *found)
{
    played = given;
    list_edges(chip);
    int count = 0, taken[GB_MAX_RULES] = {0}, tried[GB_MAX_RULES] = {0};
    gb_model *model = gb_create(chip->name, played.options, NULL);
    for (int now = 0; model && now < played.count; now++) {
        gb_apply(model, now ? late_time(now) : 0, played.instants[now].inputs);
        gb_settle(model);
        for (int rule = 0; rule < chip->rule_count; rule++) {
            gb_tally *tally = &model->tallies[rule];
            gb_unit unit = chip->rules[rule].unit;
            if (!tally->result.checks || unit == GB_NO_UNIT || unit == GB_PERCENT ||
                taken[rule] == INTERVALS_A_RULE || tried[rule]++ > MOST_TRIES)
                continue;
            found[count] = (interval){.rule = rule, .value = tally->result.min};
            if (unit == GB_PS ? match_time(now, &found[count])
                              : match_count(chip, now, &found[count])) {
                count++;
                taken[rule]++;
            }
            /* Emptied, the tally's least value is the next measurement. */
            gb_tally_init(tally, &chip->rules[rule]);
        }
    }
    gb_destroy(model);
    for (int pin = 0; pin < chip->pin_count; pin++)
        free(edges_of[pin].at);
    return count;
}
