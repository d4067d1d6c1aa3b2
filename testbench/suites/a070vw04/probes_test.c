/* Where single pixels land, by the probes, both edge by edge and many clocks at a time. */
#include "feed.h"

static uint64_t probe(feed *host, int pin)
{
    return gb_get(host->model, pin).value;
}

static void assert_pixel(feed *host, uint32_t x, uint32_t y, uint32_t colour)
{
    ck_assert_uint_eq(probe(host, GB_A070VW04_PIXEL_VALID), 1);
    ck_assert_uint_eq(probe(host, GB_A070VW04_PIXEL_X), x);
    ck_assert_uint_eq(probe(host, GB_A070VW04_PIXEL_Y), y);
    ck_assert_uint_eq(probe(host, GB_A070VW04_PIXEL_RGB), colour);
}

/* Cases: SHL, by U/D, by DE or none, by data launched before or after the sampling edge. */
TB_TEST(a_block_that_ends_inside_a_row_leaves_its_last_pixel, TB_MODEL, .cases = 16)
{
    enum { COUNT = 26 * TYPICAL_LINE + 216 + 300, GUARD = 0xABCDEF };
    static uint64_t levels[COUNT];
    static uint32_t xs[COUNT + 1], colours[COUNT + 1];
    bool mirrored = tb_case & 1, flipped = tb_case & 2, late = tb_case & 8;
    uint32_t *lanes[GB_MAX_PINS] = {[GB_A070VW04_PIXEL_X] = xs, [GB_A070VW04_PIXEL_RGB] = colours};
    feed *host = open_feed("partial=1", 0, 0);
    feed_word(host, 0x02C3 | (mirrored ? 0 : 0x10) | (flipped ? 0x20 : 0));
    for (int i = 0; i < COUNT; i++)
        levels[i] = (POWER | CSB | levels_of(*next_signals(&host->video), 0)) &
                    ~(uint64_t)(tb_case & 4 ? DE : 0);
    xs[COUNT] = colours[COUNT] = GUARD;
    gb_clocks clocks = {GB_A070VW04_DCLK,
                        COUNT,
                        levels,
                        host->now + 1,
                        30000,
                        .rise = late ? 0 : 15000,
                        .fall = late ? 15000 : 0,
                        .launch = late ? 15000 : 0,
                        .outputs = lanes};
    ck_assert_int_eq(gb_apply_clocks(host->model, &clocks), GB_OK);

    uint32_t last = 299 - late;
    assert_pixel(host, mirrored ? 799 - last : last, flipped ? 478 : 1, noise(0, last, 1));
    for (uint32_t x = 0; x <= last; x++)
        if (xs[COUNT - 1 - last + x] != (mirrored ? 799 - x : x) ||
            colours[COUNT - 1 - last + x] != noise(0, x, 1))
            ck_abort_msg("the outputs of pixel %u are wrong", x);
    ck_assert(xs[COUNT] == GUARD && colours[COUNT] == GUARD);
    assert_outcome(host, GB_PASS, "");
    ck_assert_uint_eq(feed_result(host, "t_dclk")->checks, COUNT - 1);
    ck_assert_uint_eq(feed_result(host, "t_wch")->checks, COUNT - !late);
    /* The very first pixel has the blanking's colour, so it has no set-up. */
    ck_assert_uint_eq(feed_result(host, "t_dsu")->checks, 799 + last + 1);
    ck_assert_uint_eq(feed_result(host, "t_dhd")->checks, 800 + 299);
}

static void hold(feed *host, uint64_t controls, int clocks)
{
    for (; clocks > 0; clocks--) {
        feed_pins(host, 15000, DCLK | CONTROLS, controls);
        feed_pins(host, 15000, DCLK, DCLK);
    }
}

TB_TEST(a_pause_in_de_starts_a_frame_only_without_hsync, TB_MODEL, .cases = 3)
{
    /* HSYNC last fell 2367 clocks before DE rises, or 2368; or DE was low for only 2366. */
    feed *host = open_feed(NULL, 0, 0);
    feed_lines(host, 26);
    hold(host, VSYNC, 1);
    hold(host, SYNCS | (tb_case == 2 ? DE : 0), 1);
    hold(host, SYNCS, 2365 + (tb_case > 0));
    hold(host, SYNCS | DE, 1);
    ck_assert_uint_eq(probe(host, GB_A070VW04_PIXEL_Y), ((uint32_t[]){1, 0, 2})[tb_case]);
}

TB_TEST(nothing_is_sampled_before_a_frame_has_begun, TB_MODEL)
{
    feed *host = open_feed("partial=1", DE, 0);
    host->unknown = RGB;
    feed_skip_to(host, 8);
    feed_lines(host, 30);
    assert_outcome(host, GB_PASS, "");
}

TB_TEST(a_first_level_is_no_edge_even_if_it_ends_on_the_clock, TB_MODEL)
{
    feed *host = open_feed(NULL, 0, 0);
    feed_word(host, 0x02DB);
    host->unknown = DE;
    feed_gap(host, 1);
    host->unknown = 0;
    feed_pins(host, 15000, DE, DE);
    feed_pins(host, 15000, DCLK | DE, DCLK);
    hold(host, SYNCS, 2);
    assert_outcome(host, GB_PASS, "");
}

TB_TEST(a_frame_that_starts_in_reset_is_not_shown_after_it, TB_MODEL, .cases = 2)
{
    feed *host = open_feed(NULL, 0, 0);
    feed_word(host, tb_case ? 0x02DA : 0x02D1);
    feed_lines(host, 25);
    feed_word(host, 0x02DB);
    feed_clocks(host, 220);
    ck_assert_uint_eq(probe(host, GB_A070VW04_PIXEL_VALID), tb_case);
}

TB_TEST(dclk_may_stop_if_there_was_never_video, TB_MODEL)
{
    feed *host = open_feed(NULL, 0, 0);
    hold(host, SYNCS, 3);
    feed_word(host, 0x02CB);
    feed_wait(host, GB_MS(1));
    assert_outcome(host, GB_PASS, "");
    assert_says(host, "R0 = 0x2CB is not yet in force");
}

TB_TEST(a_vsync_that_is_tied_high_late_is_plain_de_mode, TB_MODEL)
{
    feed *host = open_feed("partial=1", SYNCS, 0);
    feed_clocks(host, 10);
    host->high = VSYNC;
    feed_lines(host, 28);
    assert_outcome(host, GB_PASS, "");
}

TB_TEST(a_vsync_that_sticks_at_its_first_fall_is_not_called_inverted, TB_MODEL)
{
    feed *host = open_feed(NULL, 0, 0);
    hold(host, SYNCS, 1000);
    feed_lines(host, 1);
    host->low = VSYNC;
    feed_lines(host, 18);
    assert_outcome(host, GB_FAIL, "t_vw ");
    assert_advice(host, "");
}

TB_TEST(a_late_recording_needs_both_hdl_and_vdl, TB_MODEL, .cases = 4)
{
    feed *host = open_feed("running=1 partial=1", DE, 0);
    feed_word(host, tb_case & 1 ? 0x2080 : 0x116F);
    feed_word(host, tb_case & 2 ? 0x3008 : 0x116F);
    feed_lines(host, 26);
    assert_outcome(host, GB_PASS, "");
    ck_assert_int_eq(strstr(gb_notes(host->model), "may have been set") == NULL, tb_case == 3);
}

TB_TEST(only_the_rows_of_a_frame_need_room_for_the_picture, TB_MODEL)
{
    /* The lines before the first row and after the last are 986 clocks long, and have X for data.
     */
    feed *host = open_feed(NULL, 0, 0);
    hold(host, SYNCS, 2);
    for (int line = -1; line < 507; line++) {
        host->unknown = line == 23 || line == 504 ? RGB : 0;
        hold(host, line >= 0 && line < 3 ? 0 : VSYNC, 128);
        hold(host, line >= 0 && line < 3 ? HSYNC : SYNCS, line == 23 || line == 504 ? 538 : 608);
        hold(host, line < 2 || line == 506 ? HSYNC : SYNCS, 320);
    }
    feed_word(host, 0x02DA);
    assert_outcome(host, GB_PASS, "blank ");
    ck_assert_ptr_null(strstr(gb_notes(host->model), "not awake"));
}

TB_TEST(a_pulse_cut_by_the_start_and_a_line_without_a_row_are_not_measured, TB_MODEL)
{
    feed *host = open_feed("partial=1", HSYNC, 0);
    host->low = 0;
    feed_lines(host, 27);
    host->low = DE;
    feed_lines(host, 3);
    assert_outcome(host, GB_PASS, "");
    ck_assert_uint_eq(feed_result(host, "t_hw")->checks, 29);
    ck_assert_uint_eq(feed_result(host, "t_hf")->checks, 2);
}

TB_TEST(the_power_may_go_exactly_one_longest_frame_after_the_video, TB_MODEL, .cases = 2)
{
    feed *host = open_feed("partial=1", 0, 0);
    feed_clocks(host, 2 * TYPICAL_LINE + 129);
    feed_pins(host, GB_NS(512 * 1183 * 40 - 15) + (gb_time)tb_case, POWER, 0);
    assert_outcome(host, GB_PASS, tb_case ? "stuck_pin " : "");
}

TB_TEST(selects_without_a_clock_are_traffic_all_the_same, TB_MODEL)
{
    feed *host = open_feed(NULL, SCL | SDA, 0);
    feed_word(host, 0);
    feed_word(host, 0);
    assert_outcome(host, GB_UNJUDGED, "stuck_pin ");
    assert_says(host, "accepted none");
}

TB_TEST(a_period_of_over_a_second_has_no_duty, TB_MODEL, .cases = 2)
{
    feed *host = open_feed(NULL, 0, 0);
    feed_pins(host, GB_US(1), CSB, 0);
    for (int edge = 0; edge < 4; edge++)
        feed_pins(host, GB_MS(500) + (gb_time)tb_case, SCL, ~host->levels);
    feed_pins(host, GB_US(1), CSB, CSB);
    ck_assert_uint_eq(feed_result(host, "t_scw")->checks, !tb_case);
}

TB_TEST(the_reference_counts_along_a_row_and_refuses_what_it_cannot_make, TB_MODEL)
{
    gb_rgb_signals row[3];
    gb_rgb_mode mode = typical_mode;
    ck_assert_int_eq(gb_rgb_timing(&mode, 25 * TYPICAL_LINE + 221, 3, row), GB_OK);
    ck_assert(row[0].x == 5 && row[1].x == 6 && row[2].x == 7);
    ck_assert_uint_eq(gb_rgb_span(&mode, 25 * TYPICAL_LINE + 100, row), 28);
    ck_assert(!gb_rgb_span(NULL, 0, row) && !gb_rgb_span(&mode, 0, NULL));
    uint32_t *parts[] = {&mode.h_sync, &mode.h_active, &mode.v_sync, &mode.v_active};
    for (int i = 0; i < GB_COUNT(parts); i++) {
        uint32_t usual = *parts[i], rest = (i < 2 ? 1056 : 505) - usual;
        *parts[i] = 0;
        ck_assert_uint_eq(gb_rgb_span(&mode, 0, row), 0);
        *parts[i] = INT32_MAX - rest;
        ck_assert_uint_ne(gb_rgb_span(&mode, 0, row), 0);
        ++*parts[i];
        ck_assert_uint_eq(gb_rgb_span(&mode, 0, row), 0);
        *parts[i] = usual;
    }
}
