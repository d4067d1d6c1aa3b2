/* A video source for the general RGB panel's tests: the counters that people write. */
#ifndef TESTS_CHIPS_COUNTERS_H
#define TESTS_CHIPS_COUNTERS_H

#include "glassbench/rgb_panel.h"
#include "suites/runner/coverage.h"
#include "suites/runner/outcome.h"

enum { POWER = 1, DCLK = 2, HSYNC = 4, VSYNC = 8, DE = 16, SYNCS = HSYNC | VSYNC };
enum { ACTIVE, FRONT, SYNC, BACK };

#define SMALL "h_active=40 h_front=3 h_sync=5 h_back=7 v_active=12 v_front=2 v_sync=3 v_back=8 "
#define SMALL_LINE "25 40 43 48 55 12 14 17 25"

typedef struct {
    uint32_t h[4], v[4];
    int first;              /* the part at which both counters are 0 */
    uint64_t inverted, low; /* from syncs that are active low and a DE that is active high */
    uint64_t high, unknown;
    gb_time period, launch; /* after the falling edge */
    uint32_t x, y, picture;
    gb_time now;
    gb_model *model;
    const char *options;
} counters;

static inline counters *open_counters(const char *options, int first)
{
    static counters only;
    gb_error error;
    gb_destroy(only.model);
    only = (counters){{40, 3, 5, 7}, {12, 2, 3, 8}, first, .period = 40000, .options = options};
    only.model = gb_create("rgb_panel", options, &error);
    ck_assert_msg(only.model, "%s", error.text);
    return &only;
}

static inline uint32_t colour(uint32_t picture, uint32_t x, uint32_t y)
{
    return (picture * 77 + x * 0x010203 + y * 0x030500) & 0xFFFFFF;
}

/* Which part a counter is in, and how far into it. */
static inline int part_at(const uint32_t *parts, int first, uint32_t *count)
{
    int part = first;
    for (int i = 0; i < 3 && *count >= parts[part]; i++, part = (part + 1) % 4)
        *count -= parts[part];
    return part;
}

static inline uint32_t total(const uint32_t *parts)
{
    return parts[0] + parts[1] + parts[2] + parts[3];
}

static inline uint64_t levels_now(const counters *host)
{
    uint32_t x = host->x, y = host->y;
    int h = part_at(host->h, host->first, &x), v = part_at(host->v, host->first, &y);
    uint64_t levels = POWER | (h == SYNC ? 0 : HSYNC) | (v == SYNC ? 0 : VSYNC);
    if (h == ACTIVE && v == ACTIVE)
        levels |= DE | (uint64_t)colour(host->picture, x, y) << 8;
    return ((levels ^ host->inverted) & ~host->low) | host->high;
}

static inline void count_on(counters *host)
{
    if (++host->x >= total(host->h)) {
        host->x = 0;
        host->y = (host->y + 1) % total(host->v);
    }
}

static inline void put(counters *host, gb_time offset, uint64_t levels)
{
    if (gb_apply(host->model, host->now + offset,
                 (gb_level){levels | host->unknown, host->unknown}) != GB_OK)
        ck_abort_msg("the model refused a change");
}

/* One clock of these levels, which change as DCLK falls or `launch` later. */
static inline void tick(counters *host, uint64_t levels)
{
    static uint64_t last;
    if (host->launch)
        put(host, 0, host->now ? last : levels);
    put(host, host->launch, last = levels);
    put(host, host->period / 2, levels | DCLK);
    host->now += host->period;
}

static inline void run_clocks(counters *host, uint64_t clocks)
{
    for (; clocks > 0; clocks--, count_on(host))
        tick(host, levels_now(host));
}

static inline void run_frames(counters *host, uint32_t frames)
{
    run_clocks(host, (uint64_t)frames * total(host->h) * total(host->v));
}

static inline void run_in_blocks(counters *host, uint32_t frames)
{
    static uint64_t levels[4096];
    for (uint64_t left = (uint64_t)frames * total(host->h) * total(host->v); left;) {
        gb_clocks clocks = {GB_RGB_PANEL_DCLK, left < 4096 ? left : 4096, levels, host->now,
                            host->period,      .rise = host->period / 2};
        for (size_t i = 0; i < clocks.count; i++, count_on(host))
            levels[i] = levels_now(host);
        ck_assert_int_eq(gb_apply_clocks(host->model, &clocks), GB_OK);
        host->now += clocks.count * host->period;
        left -= clocks.count;
    }
}

static inline void assert_outcome(counters *host, gb_verdict verdict, const char *rules)
{
    tb_assert_outcome(host->model, host->options, verdict, rules);
}

static inline void assert_picture(counters *host)
{
    gb_image image = gb_render(host->model);
    ck_assert(image.width == (int)host->h[ACTIVE] && image.height == (int)host->v[ACTIVE]);
    for (int y = 0; y < image.height; y++)
        for (int x = 0; x < image.width; x++)
            if (tb_colour_at(image, x, y) != colour(host->picture, (uint32_t)x, (uint32_t)y))
                ck_abort_msg("pixel (%d, %d) is %06X", x, y, tb_colour_at(image, x, y));
}

static inline gb_standing standing(counters *host, const char *rule)
{
    return gb_standing_of(host->model, gb_find_rule(gb_chip_of(host->model), rule));
}

#define assert_says(host, part) tb_assert_contains(gb_report((host)->model), part)
#define assert_state(host, part) tb_assert_contains(gb_state((host)->model), part)

#endif
