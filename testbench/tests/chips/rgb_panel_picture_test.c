/* The general RGB panel's picture, from syncs, DE or both. */
#include "tests/chips/counters.h"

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
