/* The general RGB panel, driven by the counters that people write. */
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

static counters *open_counters(const char *options, int first)
{
    static counters only;
    gb_error error;
    gb_destroy(only.model);
    only = (counters){{40, 3, 5, 7}, {12, 2, 3, 8}, first, .period = 40000, .options = options};
    only.model = gb_create("rgb_panel", options, &error);
    ck_assert_msg(only.model, "%s", error.text);
    return &only;
}

static uint32_t colour(uint32_t picture, uint32_t x, uint32_t y)
{
    return (picture * 77 + x * 0x010203 + y * 0x030500) & 0xFFFFFF;
}

/* Which part a counter is in, and how far into it. */
static int part_at(const uint32_t *parts, int first, uint32_t *count)
{
    int part = first;
    for (int i = 0; i < 3 && *count >= parts[part]; i++, part = (part + 1) % 4)
        *count -= parts[part];
    return part;
}

static uint32_t total(const uint32_t *parts)
{
    return parts[0] + parts[1] + parts[2] + parts[3];
}

static uint64_t levels_now(const counters *host)
{
    uint32_t x = host->x, y = host->y;
    int h = part_at(host->h, host->first, &x), v = part_at(host->v, host->first, &y);
    uint64_t levels = POWER | (h == SYNC ? 0 : HSYNC) | (v == SYNC ? 0 : VSYNC);
    if (h == ACTIVE && v == ACTIVE)
        levels |= DE | (uint64_t)colour(host->picture, x, y) << 8;
    return ((levels ^ host->inverted) & ~host->low) | host->high;
}

static void count_on(counters *host)
{
    if (++host->x >= total(host->h)) {
        host->x = 0;
        host->y = (host->y + 1) % total(host->v);
    }
}

static void put(counters *host, gb_time offset, uint64_t levels)
{
    if (gb_apply(host->model, host->now + offset,
                 (gb_level){levels | host->unknown, host->unknown}) != GB_OK)
        ck_abort_msg("the model refused a change");
}

/* One clock of these levels, which change as DCLK falls or `launch` later. */
static void tick(counters *host, uint64_t levels)
{
    static uint64_t last;
    if (host->launch)
        put(host, 0, host->now ? last : levels);
    put(host, host->launch, last = levels);
    put(host, host->period / 2, levels | DCLK);
    host->now += host->period;
}

static void run_clocks(counters *host, uint64_t clocks)
{
    for (; clocks > 0; clocks--, count_on(host))
        tick(host, levels_now(host));
}

static void run_frames(counters *host, uint32_t frames)
{
    run_clocks(host, (uint64_t)frames * total(host->h) * total(host->v));
}

static void assert_outcome(counters *host, gb_verdict verdict, const char *rules)
{
    const gb_chip *chip = gb_chip_of(host->model);
    gb_verdict given = tb_judge(host->model, host->options);
    char text[512];
    gb_buffer broken = gb_buffer_on(text, sizeof text);
    for (int rule = 0; rule < chip->rule_count; rule++)
        if (gb_standing_of(host->model, rule) > GB_MET)
            gb_append(&broken, "%s ", chip->rules[rule].name);
    ck_assert_msg(given == verdict && strcmp(text, rules) == 0,
                  "expected verdict %d with \"%s\", but got %d with \"%s\":\n%.3000s", verdict,
                  rules, given, text, gb_report(host->model));
}

static void assert_picture(counters *host)
{
    gb_image image = gb_render(host->model);
    ck_assert(image.width == (int)host->h[ACTIVE] && image.height == (int)host->v[ACTIVE]);
    for (int y = 0; y < image.height; y++)
        for (int x = 0; x < image.width; x++)
            if (tb_colour_at(image, x, y) != colour(host->picture, (uint32_t)x, (uint32_t)y))
                ck_abort_msg("pixel (%d, %d) is %06X", x, y, tb_colour_at(image, x, y));
}

static gb_standing standing(counters *host, const char *rule)
{
    return gb_standing_of(host->model, gb_find_rule(gb_chip_of(host->model), rule));
}

#define assert_says(host, part) tb_assert_contains(gb_report((host)->model), part)
#define assert_state(host, part) tb_assert_contains(gb_state((host)->model), part)

/* Cases: where the counters start, by each polarity, by no mode, a mode, and a mode without DE. */
TB_TEST(any_counter_gives_its_picture_and_its_modeline, TB_MODEL, .cases = 4 * 4 * 3)
{
    int way = tb_case / 16;
    counters *host = open_counters(way ? SMALL : NULL, tb_case % 4);
    host->inverted = (uint64_t)(tb_case / 4 % 4) * HSYNC;
    host->low = way == 2 ? DE : 0;
    run_frames(host, 2);
    host->picture = 1;
    run_frames(host, 1);
    assert_outcome(host, GB_PASS, "");
    assert_picture(host);
    char expected[128];
    snprintf(expected, sizeof expected,
             "\"width\": 40, \"height\": 12, \"modeline\": \"" SMALL_LINE " %cHSync %cVSync\"}",
             host->inverted & HSYNC ? '+' : '-', host->inverted & VSYNC ? '+' : '-');
    assert_state(host, expected);
    tb_assert_contains(gb_display_text(host->model), "Modeline \"40x12\" " SMALL_LINE);
    ck_assert_int_eq(strstr(gb_notes(host->model), "look at the picture's edges") != NULL,
                     way == 2);
    ck_assert_int_eq(strstr(gb_notes(host->model), "No mode was given") != NULL, way == 0);
    ck_assert_ptr_null(strstr(gb_notes(host->model), "syncs never pulsed"));
}

TB_TEST(one_whole_frame_is_enough_and_less_is_not, TB_MODEL, .cases = 3)
{
    /* VSYNC's pulse starts at line 2, before anything shows its polarity. */
    counters *host = open_counters(tb_case ? SMALL : NULL, FRONT);
    host->inverted = SYNCS;
    host->low = tb_case == 2 ? DE : 0;
    run_clocks(host, 27 * 55);
    assert_outcome(host, GB_UNJUDGED, "");
    assert_says(host, tb_case ? "up to 1 more lines" : "Two frames of video always hold one");
    run_clocks(host, 1);
    assert_outcome(host, GB_PASS, "");
    assert_state(host, "\"frames\": 1,");
    assert_picture(host);
}

TB_TEST(a_reset_that_stretches_the_first_line_is_no_fault, TB_MODEL, .cases = 4 * 2 * 2)
{
    /* Registered outputs: all 0 at first, then held at the counters' start. */
    counters *host = open_counters(tb_case / 8 ? SMALL : NULL, tb_case % 4);
    host->inverted = tb_case / 4 % 2 ? SYNCS : 0;
    tick(host, POWER);
    for (int clock = 0; clock < 16; clock++)
        tick(host, levels_now(host));
    run_frames(host, 3);
    assert_outcome(host, GB_PASS, "");
    assert_state(host, SMALL_LINE);
}

static const char *const off_by_one[2][4] = {
    {"t_h t_hd ", "t_h t_hf ", "t_h t_hw t_he ", "t_h t_he t_hb "},
    {"t_v t_vd ", "t_v t_vf ", "t_v t_vw t_ve ", "t_v t_ve t_vb "}};

/* Cases: each part, by each axis, by one more or less, by a mode or an earlier frame. */
TB_TEST(one_more_or_less_of_any_part_fails, TB_MODEL, .cases = 4 * 2 * 2 * 2)
{
    int part = tb_case % 4, axis = tb_case / 4 % 2;
    bool learnt = tb_case / 16;
    counters *host = open_counters(learnt ? NULL : SMALL, SYNC);
    run_frames(host, learnt ? 3 : 0);
    (axis ? host->v : host->h)[part] += tb_case / 8 % 2 ? 1u : (uint32_t)-1;
    run_frames(host, 3);
    assert_outcome(host, GB_FAIL, off_by_one[axis][part]);
    ck_assert_int_eq(strstr(gb_state(host->model), SMALL_LINE) != NULL, learnt);
    ck_assert_str_eq(gb_advice(host->model), "");
}

TB_TEST(a_range_takes_both_its_ends_and_no_more, TB_MODEL, .cases = 3 * 2 * 4)
{
    static const char *const names[2][3] = {{"t_hf", "t_hw", "t_hb"}, {"t_vf", "t_vw", "t_vb"}};
    static const int steps[] = {-1, 1, -2, 2};
    int part = 1 + tb_case % 3, axis = tb_case / 3 % 2, step = steps[tb_case / 6];
    counters *host = open_counters(
        SMALL "h_front_min=2 h_front_max=4 h_sync_min=4 h_sync_max=6 h_back_min=6 h_back_max=8 "
              "v_front_min=1 v_front_max=3 v_sync_min=2 v_sync_max=4 v_back_min=7 v_back_max=9",
        SYNC);
    char rule[8];
    snprintf(rule, sizeof rule, "%s ", names[axis][part - 1]);
    (axis ? host->v : host->h)[part] += (uint32_t)step;
    run_frames(host, 3);
    assert_outcome(host, abs(step) == 1 ? GB_PASS : GB_FAIL, abs(step) == 1 ? "" : rule);
}

TB_TEST(porches_of_nothing_are_a_mode_too, TB_MODEL, .cases = 4)
{
    counters *host = open_counters(NULL, tb_case);
    host->h[FRONT] = host->h[BACK] = host->v[FRONT] = 0;
    run_frames(host, 3);
    assert_outcome(host, GB_PASS, "");
    assert_state(host, "25 40 40 45 45 12 12 15 23 -HSync -VSync");
    assert_picture(host);
}

TB_TEST(the_clock_keeps_to_the_mode, TB_MODEL, .cases = 8)
{
    /* 25 MHz within 1 % is 39.603 to 40.405 ns. */
    static const gb_time periods[] = {39603, 39602, 40405, 40406, 20000, 19999, 50000, 50001};
    counters *host = open_counters(
        tb_case < 4 ? "clock_hz=25M" : "clock_hz=25M clock_hz_min=20M clock_hz_max=50M", SYNC);
    host->period = periods[tb_case];
    run_frames(host, 3);
    assert_outcome(host, tb_case % 2 ? GB_FAIL : GB_PASS, tb_case % 2 ? "t_dclk " : "");
}

TB_TEST(a_clock_with_no_rate_may_still_not_pause, TB_MODEL, .cases = 3)
{
    counters *host = open_counters(NULL, SYNC);
    run_frames(host, 3);
    host->now += tb_case == 2 ? GB_MS(1) : 40000 + (gb_time)tb_case;
    gb_advance(host->model, host->now);
    run_clocks(host, tb_case < 2);
    assert_outcome(host, tb_case ? GB_FAIL : GB_PASS, tb_case ? "t_dclk " : "");
    if (tb_case == 2)
        assert_says(host, "DCLK has stopped");
}

TB_TEST(times_are_checked_only_where_a_limit_is_given, TB_MODEL, .cases = 9)
{
    /* The inputs change 5 ns after DCLK falls, and 15 ns before it rises. */
    static const char *const rows[][2] = {
        {"", ""},
        {"setup_ns=15 hold_ns=25 pulse_ns=20 vsync_gap=3", ""},
        {"setup_ns=15.001", "t_dsu t_hsu t_esu "},
        {"hold_ns=25.001", "t_dhd t_hhd t_vhd t_ehd "},
        {"pulse_ns=20.001", "t_wch t_wcl "},
        {"vsync_gap=4", "t_vpd "},
        {"sample_edge=falling hold_ns=5", ""},
        {"sample_edge=falling hold_ns=5.001", "t_dhd t_hhd t_vhd t_ehd "},
        {SMALL "setup_ns=15.001", "t_dsu t_hsu "},
    };
    counters *host = open_counters(rows[tb_case][0], FRONT);
    host->launch = 5000;
    host->low = tb_case == 8 ? DE : 0;
    run_frames(host, 3);
    assert_outcome(host, *rows[tb_case][1] ? GB_FAIL : GB_PASS, rows[tb_case][1]);
    static const char *const rules[] = {"t_wch", "t_wcl", "t_dsu", "t_dhd", "t_ehd", "t_vpd"};
    for (int i = 0; tb_case < 2 && i < GB_COUNT(rules); i++)
        ck_assert_int_eq(standing(host, rules[i]), tb_case ? GB_MET : GB_UNCHECKED);
}

TB_TEST(de_alone_gives_a_picture_but_no_modeline, TB_MODEL, .cases = 2)
{
    counters *host = open_counters(tb_case ? "de_active=low" : NULL, ACTIVE);
    host->low = SYNCS;
    host->inverted = tb_case ? DE : 0;
    run_frames(host, 3);
    assert_outcome(host, GB_PASS, "");
    assert_picture(host);
    assert_state(host, "\"frames\": 2, \"width\": 40, \"height\": 12, \"modeline\": null}");
    assert_says(host, "The syncs never pulsed");
    ck_assert_str_eq(gb_display_text(host->model), "");
    host->v[BACK]++;
    run_frames(host, 2);
    assert_outcome(host, GB_FAIL, "t_v ");
}

TB_TEST(syncs_alone_need_a_mode, TB_MODEL, .cases = 2)
{
    counters *host = open_counters(tb_case ? "hsync_active=low vsync_active=low" : NULL, SYNC);
    host->low = DE;
    run_frames(host, 25);
    assert_outcome(host, GB_UNJUDGED, "");
    tb_assert_contains(gb_advice(host->model), "only a mode can say where the picture is");
    assert_state(host, "\"frames\": 0, \"width\": 0, \"height\": 0, \"modeline\": null");
}

TB_TEST(a_pin_of_the_wrong_polarity_is_named, TB_MODEL, .cases = 5)
{
    static const struct {
        const char *options, *advice;
        uint64_t inverted;
    } rows[] = {
        {SMALL "hsync_active=high", "HSYNC looks inverted", 0},
        {SMALL "vsync_active=low", "VSYNC looks inverted", VSYNC},
        {SMALL "hsync_active=low vsync_active=low", "DE looks inverted", DE},
        {NULL, "If DE is inverted, set de_active=low", DE},
        {"de_active=low", "If DE is inverted, set de_active=high", 0},
    };
    counters *host = open_counters(rows[tb_case].options, SYNC);
    host->inverted = rows[tb_case].inverted;
    run_frames(host, 3);
    ck_assert_int_eq(gb_finish(host->model), GB_FAIL);
    tb_assert_contains(gb_advice(host->model), rows[tb_case].advice);
}

TB_TEST(a_pin_that_stops_or_is_unknown_fails, TB_MODEL, .cases = 3 * 3 * 2)
{
    uint64_t pin = (uint64_t)HSYNC << tb_case % 3;
    counters *host = open_counters(tb_case / 9 ? SMALL : NULL, ACTIVE);
    run_frames(host, 3);
    *(tb_case / 3 % 3 == 0   ? &host->low
      : tb_case / 3 % 3 == 1 ? &host->high
                             : &host->unknown) = pin;
    run_frames(host, 2);
    ck_assert_int_eq(tb_judge(host->model, host->options), GB_FAIL);
}

TB_TEST(a_sync_that_never_moves_is_no_pass, TB_MODEL, .cases = 2 * 3 * 2)
{
    uint64_t pin = (uint64_t)HSYNC << tb_case % 2;
    counters *host = open_counters(tb_case / 6 ? SMALL : NULL, ACTIVE);
    *(tb_case / 2 % 3 == 0   ? &host->low
      : tb_case / 2 % 3 == 1 ? &host->high
                             : &host->unknown) = pin;
    run_frames(host, 4);
    ck_assert_int_ne(tb_judge(host->model, host->options), GB_PASS);
}

TB_TEST(the_mode_outlasts_a_gap_and_the_power, TB_MODEL)
{
    counters *host = open_counters(NULL, SYNC);
    host->inverted = SYNCS;
    run_frames(host, 3);
    host->x = 20;
    host->y = 15;
    host->now += GB_MS(5);
    gb_resume(host->model, host->now, (gb_level){levels_now(host), 0});
    run_frames(host, 2);
    assert_outcome(host, GB_PASS, "");
    put(host, 0, 0);
    host->now += GB_MS(5);
    put(host, 0, POWER);
    assert_outcome(host, GB_PASS, "blank ");
    run_frames(host, 2);
    assert_outcome(host, GB_PASS, "");
    assert_picture(host);
    assert_state(host, SMALL_LINE " +HSync +VSync");
}

static void run_in_blocks(counters *host, uint32_t frames)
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

TB_TEST(random_modes_in_blocks_equal_those_edge_by_edge, TB_MODEL, .cases = 8)
{
    static char reports[2][8192];
    counters shape = {
        {tb_random_between(20, 200), tb_random(9), tb_random_between(1, 9), tb_random(20)},
        {tb_random_between(9, 30), tb_random(4), tb_random_between(1, 4), tb_random_between(1, 9)},
        (int)tb_random(4),
        tb_random(4) * (uint64_t)HSYNC,
        .period = 40000};
    for (int way = 0; way < 2; way++) {
        counters *host = open_counters("hold_ns=1 setup_ns=1", 0);
        shape.model = host->model;
        *host = shape;
        (way ? run_in_blocks : run_frames)(host, 4);
        assert_outcome(host, GB_PASS, "");
        assert_picture(host);
        gb_buffer report = gb_buffer_on(reports[way], sizeof reports[way]);
        gb_append(&report, "%s", gb_state(host->model));
        for (const gb_result *result; (result = gb_result_of(host->model, (int)shape.x++));)
            gb_append(&report, " %lu %ld %ld", result->checks, result->min, result->max);
        shape.x = 0;
    }
    ck_assert_str_eq(reports[0], reports[1]);
}

/* One stray pixel: in the line's front porch, in its back porch, and in a line below the picture.
 */
TB_TEST(without_de_colour_outside_the_picture_is_a_warning, TB_MODEL, .cases = 3 * 2 * 2)
{
    static const uint32_t places[] = {55 * 4 + 40, 55 * 4 + 54, 55 * 12 + 20};
    static uint64_t levels[3 * 55 * 25];
    bool has_de = tb_case / 6;
    counters *host = open_counters(SMALL, ACTIVE);
    host->low = has_de ? 0 : DE;
    for (int i = 0; i < GB_COUNT(levels); i++, count_on(host))
        levels[i] = levels_now(host) | (uint64_t)(i % (55 * 25) == places[tb_case % 3]) << 8;
    if (tb_case / 3 % 2)
        gb_apply_clocks(host->model, &(gb_clocks){GB_RGB_PANEL_DCLK, GB_COUNT(levels), levels, 0,
                                                  host->period, .rise = host->period / 2});
    else
        for (int i = 0; i < GB_COUNT(levels); i++)
            tick(host, levels[i]);
    assert_outcome(host, GB_PASS, has_de ? "" : "lit_blanking ");
}

TB_TEST(without_de_black_blanking_is_no_warning_in_blocks, TB_MODEL, .cases = 4)
{
    counters *host = open_counters(SMALL, tb_case);
    host->low = DE;
    run_in_blocks(host, 3);
    assert_outcome(host, GB_PASS, "");
    ck_assert_int_eq(standing(host, "lit_blanking"), GB_MET);
}

TB_TEST(a_black_picture_is_noted, TB_MODEL, .cases = 2)
{
    counters *host = open_counters(SMALL, SYNC);
    host->low = tb_case ? 0xFFFFFFull << 8 : 0;
    run_frames(host, 3);
    assert_outcome(host, GB_PASS, "");
    ck_assert_int_eq(strstr(gb_notes(host->model), "last frame is black") != NULL, tb_case);
}

TB_TEST(a_clock_twice_the_pixels_is_named, TB_MODEL, .cases = 2)
{
    counters *host = open_counters(SMALL "h_front_max=4", SYNC);
    host->h[FRONT] += tb_case ? 0 : 55; /* as long a line, for another reason */
    for (int i = 0; i < 3 * 110 * 25; i++, count_on(host))
        for (int again = 0; again <= tb_case; again++)
            tick(host, levels_now(host));
    ck_assert_int_eq(gb_finish(host->model), GB_FAIL);
    ck_assert_int_eq(strstr(gb_advice(host->model), "Each pixel lasts 2 clocks") != NULL, tb_case);
}

TB_TEST(it_goes_up_to_1920_by_1200, TB_MODEL, .cases = 3)
{
    counters *host = open_counters(NULL, FRONT);
    host->h[ACTIVE] = tb_case == 2 ? 40 : 1920 + (uint32_t)tb_case;
    host->v[ACTIVE] = tb_case == 1 ? 12 : 1200 + (tb_case == 2);
    run_in_blocks(host, 1);
    run_clocks(host, 3 * total(host->h));
    assert_outcome(host, tb_case ? GB_UNJUDGED : GB_PASS, "");
    if (tb_case)
        assert_says(host, "larger than 1920x1200");
    else
        assert_picture(host);
}

TB_TEST(a_part_of_a_first_frame_is_drawn_as_far_as_it_came, TB_MODEL)
{
    counters *host = open_counters("partial=1", FRONT);
    run_clocks(host, (13 + 5) * 55 + 1);
    assert_outcome(host, GB_PASS, "");
    host->v[ACTIVE] = 5;
    assert_picture(host);
}

TB_TEST(a_mode_with_a_hole_is_refused, TB_MODEL, .cases = 9)
{
    static const char *const rows[][2] = {
        {"h_active=640 v_active=480", "the mode lacks h_front"},
        {"h_active=1921", "from 1 to 1920"},
        {"v_active=1201", "from 1 to 1200"},
        {SMALL "v_back_min=9", "v_back must lie between v_back_min and v_back_max"},
        {SMALL "h_sync_max=4", "h_sync must lie between"},
        {"clock_hz_max=9M", "need clock_hz too"},
        {"clock_hz_min=9M", "need clock_hz too"},
        {"clock_hz=999", "from 1000"},
        {SMALL "h_sync_max=5.5", "whole"},
    };
    gb_error error;
    ck_assert_ptr_null(gb_create("rgb_panel", rows[tb_case][0], &error));
    tb_assert_contains(error.text, rows[tb_case][1]);
}

TB_TEST(a_range_may_end_at_its_typical_value, TB_MODEL)
{
    counters *host =
        open_counters(SMALL "h_sync_min=5 h_sync_max=5 clock_hz=25M clock_hz_min=1000", SYNC);
    run_frames(host, 3);
    assert_outcome(host, GB_PASS, "");
}

TB_TEST(each_rule_has_its_severity_and_needs_the_pins_that_it_measures, TB_MODEL)
{
    static const char *const needing[] = {
        " t_hsu t_hhd t_hw t_he t_hb t_vw t_ve t_vpd t_hf t_vb t_vf lit_blanking ",
        " t_vhd t_vw t_ve t_vpd t_vb t_vf lit_blanking ",
        " t_esu t_ehd t_he t_hb t_hd t_ve t_vd t_hf t_vb t_vf "};
    const gb_chip *chip = gb_find_chip("rgb_panel");
    for (const gb_rule *rule = chip->rules; rule < chip->rules + chip->rule_count; rule++) {
        char word[32];
        uint64_t needs = 0;
        snprintf(word, sizeof word, " %s ", rule->name);
        for (int pin = 0; pin < GB_COUNT(needing); pin++)
            needs |= strstr(needing[pin], word) ? (uint64_t)HSYNC << pin : 0;
        ck_assert_msg(rule->needs == needs, "%s needs other pins", rule->name);
        ck_assert_int_eq(rule->severity == GB_WARNING,
                         strstr(" blank unpowered lit_blanking ", word) != NULL);
    }
}

TB_TEST(the_modeline_has_the_roundest_rate_that_gives_the_period, TB_MODEL, .cases = 3)
{
    static const char *const rates[] = {"\"74.25 40", "\"25.175 40", "\"33.3 40"};
    counters *host = open_counters(NULL, SYNC);
    host->period = ((gb_time[]){13469, 39722, 30031})[tb_case];
    run_frames(host, 3);
    assert_state(host, rates[tb_case]);
}

TB_TEST(syncs_that_never_pulse_give_a_modeline_no_polarity, TB_MODEL)
{
    counters *host = open_counters(SMALL, ACTIVE);
    host->high = SYNCS;
    run_frames(host, 3);
    assert_state(host, SMALL_LINE "\"}");
}

TB_TEST(the_mode_is_not_learnt_before_the_rules_apply, TB_MODEL)
{
    counters *host = open_counters(NULL, SYNC);
    gb_judge_from(host->model, 4 * 55 * 25 * host->period);
    host->h[FRONT]--;
    run_frames(host, 2);
    host->h[FRONT]++;
    run_frames(host, 6);
    assert_outcome(host, GB_PASS, "");
    assert_state(host, SMALL_LINE);
}

/* Cases: VSYNC's polarity is given or sought, by the clocks before a gap. */
TB_TEST(without_de_the_polarities_are_found_even_after_an_early_gap, TB_MODEL, .cases = 2 * 3)
{
    counters *host = open_counters(tb_case % 2 ? SMALL "vsync_active=low" : SMALL, ACTIVE);
    host->inverted = HSYNC;
    host->low = DE;
    run_clocks(host, 50 * (uint64_t)(tb_case / 2 + 1));
    host->x = 7;
    host->y = 13;
    gb_resume(host->model, host->now += GB_MS(1), (gb_level){levels_now(host), 0});
    run_clocks(host, 27 * 55);
    assert_outcome(host, GB_PASS, "");
    assert_picture(host);
    assert_state(host, SMALL_LINE " +HSync -VSync");
}

TB_TEST(given_vsyncs_polarity_hsyncs_takes_under_two_lines_to_find, TB_MODEL)
{
    counters *host = open_counters(SMALL "vsync_active=low", ACTIVE);
    host->inverted = HSYNC;
    host->low = DE;
    run_clocks(host, 5 * 55);
    assert_state(host, SMALL_LINE " +HSync -VSync");
}
