#include "command/report/scenes.h"

#include <stdlib.h>
#include <string.h>

/* A model that filters its inputs judges an edge a little after it came. */
#define LONGEST_FILTER GB_NS(100)
enum { CHANGES_SHOWN = 16 };

scene_keeper *scenes_create(const pin_map *map)
{
    scene_keeper *keeper = calloc(1, sizeof *keeper);
    for (int i = 0; keeper && i < map->chip->pin_count; i++)
        if (map->chosen[i])
            keeper->pins[keeper->pin_count++] = &map->chip->pins[i];
    return keeper;
}

void scenes_destroy(scene_keeper *keeper)
{
    for (int i = 0; keeper && i < GB_MAX_RULES; i++)
        free(keeper->by_rule[i]);
    free(keeper);
}

void scenes_levels(scene_keeper *keeper, gb_time time, gb_level levels)
{
    uint64_t moved =
        (levels.value ^ keeper->levels.value) | (levels.unknown ^ keeper->levels.unknown);
    keeper->levels = levels;
    for (int i = 0; i < keeper->pin_count; i++) {
        if (keeper->changes[i] && !(moved & gb_pin_bits(keeper->pins[i])))
            continue;
        wave_step step = {time, gb_pin_level(keeper->pins[i], levels)};
        keeper->recent[i][keeper->changes[i]++ % STEPS_BEFORE] = step;
        for (int k = 0; k < keeper->scene_count; k++) {
            wave *one = &keeper->scenes[k]->waves[i];
            if (one->count < MOST_WAVE_STEPS)
                one->steps[one->count++] = step;
            else
                one->lacks_later = true;
        }
    }
}

/* An error takes the place of an earlier warning, and so does its scene. */
void scenes_finding(scene_keeper *keeper, int rule, const gb_result *result)
{
    scene *kept = keeper->by_rule[rule];
    if (kept && kept->first == result->first)
        return;
    if (!kept && (kept = keeper->by_rule[rule] = malloc(sizeof *kept)) != NULL)
        keeper->scenes[keeper->scene_count++] = kept;
    if (!kept)
        return;
    kept->first = result->first;
    for (int i = 0; i < keeper->pin_count; i++) {
        wave *one = &kept->waves[i];
        uint64_t changes = keeper->changes[i];
        *one = (wave){.width = keeper->pins[i]->width, .lacks_earlier = changes > STEPS_BEFORE};
        snprintf(one->name, sizeof one->name, "%s", keeper->pins[i]->name);
        for (uint64_t n = one->lacks_earlier ? changes - STEPS_BEFORE : 0; n < changes; n++)
            one->steps[one->count++] = keeper->recent[i][n % STEPS_BEFORE];
    }
}

void scenes_transaction(scene_keeper *keeper, gb_time time, const char *text)
{
    uint64_t n = keeper->transactions++;
    transaction *kept =
        n < KEPT_TRANSACTIONS ? &keeper->first[n] : &keeper->last[n % KEPT_TRANSACTIONS];
    kept->time = time;
    snprintf(kept->text, sizeof kept->text, "%s", text);
}

/* ---- Choosing what to show ---- */

/* -1 if there is none. */
static int last_step_until(const wave *one, gb_time time)
{
    int step = one->count - 1;
    while (step >= 0 && one->steps[step].time > time)
        step--;
    return step;
}

/* GB_NEVER if there is none. */
static gb_time last_edge_until(const scene *kept, int count, gb_time time)
{
    gb_time latest = GB_NEVER;
    for (const wave *one = kept->waves; one < kept->waves + count; one++) {
        int step = last_step_until(one, time);
        if (step >= 0 && (latest == GB_NEVER || one->steps[step].time > latest))
            latest = one->steps[step].time;
    }
    return latest;
}

/* The edge that ended an interval of this length; for a deadline, the finding's own time. */
static gb_time end_of_interval(const scene *kept, int count, gb_time length)
{
    for (gb_time edge = kept->first + 1; edge > length;) {
        edge = last_edge_until(kept, count, edge - 1);
        if (edge == GB_NEVER || edge < length || kept->first - edge > LONGEST_FILTER)
            break;
        if (last_edge_until(kept, count, edge - length) == edge - length)
            return edge;
    }
    return kept->first;
}

/* How long one of the rule's units took, from the last period of the pin that counts it; or 0. */
static gb_time time_of_unit(const scene_keeper *keeper, const scene *kept, gb_unit unit)
{
    for (int i = 0; i < keeper->pin_count && unit != GB_PS; i++) {
        const gb_pin *pin = keeper->pins[i];
        const wave *one = &kept->waves[i];
        bool counts = unit == GB_CLOCKS ? pin->flags & GB_CLOCK
                                        : unit == GB_LINES && (!strcmp(pin->name, "hsync") ||
                                                               !strcmp(pin->name, "de"));
        int step = last_step_until(one, kept->first);
        if (counts && step > 2)
            return one->steps[step].time - one->steps[step - 2].time;
    }
    return unit == GB_PS;
}

static bool view_interval(const scene_keeper *keeper, const scene *kept, const gb_result *result,
                          wave_view *view)
{
    gb_unit unit = result->rule->unit;
    gb_time each = time_of_unit(keeper, kept, unit), length;
    if (!each || result->measured < 0 || result->limit < 0 ||
        (!result->measured && !result->limit) ||
        __builtin_mul_overflow((gb_time)result->measured, each, &length) || length > kept->first ||
        __builtin_mul_overflow((gb_time)result->limit, each, &view->limit) ||
        view->limit > GB_TIME_MAX)
        return false;
    view->mark = unit == GB_PS ? end_of_interval(kept, keeper->pin_count, length) : kept->first;
    view->start = view->mark - length;
    gb_time longer = length > view->limit ? length : view->limit;
    view->from = view->start > longer ? view->start - longer : 0;
    view->to = view->start + 2 * longer;
    snprintf(view->measured_words, sizeof view->measured_words, "is %s",
             gb_quantity_text(result->measured, unit).text);
    snprintf(view->limit_words, sizeof view->limit_words, "limit %s",
             gb_quantity_text(result->limit, unit).text);
    return true;
}

/* As far back as the busiest pin stays legible. */
static void view_moment(const scene_keeper *keeper, const scene *kept, wave_view *view)
{
    view->start = view->mark = kept->first;
    for (const wave *one = kept->waves; one < kept->waves + keeper->pin_count; one++) {
        int step = last_step_until(one, kept->first) - CHANGES_SHOWN;
        if (step >= 0 && one->steps[step].time > view->from)
            view->from = one->steps[step].time;
    }
    view->to = kept->first + (kept->first - view->from) / 3 + 1;
}

void scenes_draw(const scene_keeper *keeper, FILE *out, int rule, const gb_result *result,
                 gb_time end)
{
    const scene *kept = rule < GB_MAX_RULES ? keeper->by_rule[rule] : NULL;
    wave_view view = {0};
    const char *caption = "The dashed lines enclose what was measured.";
    if (!kept)
        return;
    if (!view_interval(keeper, kept, result, &view)) {
        view_moment(keeper, kept, &view);
        caption = "The dashed line is the moment of the finding.";
    } else if (result->rule->unit != GB_PS) {
        caption = "The count is drawn back from the moment of the finding.";
    }
    gb_time needed = view.start + view.limit > end ? view.start + view.limit : end;
    if (view.to > needed && needed > view.from)
        view.to = needed;
    page_waves(out, kept->waves, keeper->pin_count, &view, caption);
}
