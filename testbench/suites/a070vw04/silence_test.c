/* Clocks and controls that stop, stick or are inverted, and what the report says first. */
#include "feed.h"

#define STOPPED(pin)                                                                               \
    pin " has stopped, or never ran. Look at its source and its wiring before you change any "     \
        "timing.\n"

static feed *open_video(uint32_t lines)
{
    feed *host = open_feed("partial=1", 0, 0);
    feed_lines(host, lines);
    return host;
}

TB_TEST(everything_may_stop_for_one_longest_line_at_the_end, TB_MODEL)
{
    feed *host = open_video(3);
    feed_wait(host, GB_NS(1183 * 40));
    assert_outcome(host, GB_PASS, "");
    feed_wait(host, 1);
    assert_outcome(host, GB_FAIL, "t_dclk ");
    assert_says(host, "DCLK's period is 47.320001 us and has not ended");
    assert_advice(host, STOPPED("DCLK"));
}

TB_TEST(controls_that_run_without_dclk_fail_at_once, TB_MODEL, .cases = 4)
{
    uint64_t pin = tb_case % 2 ? DE : HSYNC;
    bool ever_ran = tb_case / 2;
    feed *host = open_video(ever_ran ? 3 : 0);
    feed_pins(host, GB_NS(41), pin, ~host->levels);
    feed_pins(host, GB_US(1), pin, ~host->levels);
    assert_outcome(host, ever_ran ? GB_PASS : GB_UNJUDGED, "");
    feed_pins(host, GB_US(1), pin, ~host->levels);
    assert_outcome(host, GB_FAIL, "t_dclk ");
    ck_assert_int_eq(feed_result(host, "t_dclk")->measured, ever_ran ? 2041000 : 2000000);
}

TB_TEST(dclk_may_start_after_the_syncs, TB_MODEL)
{
    feed *host = open_feed("partial=1", DCLK, 0);
    feed_skip_to(host, 8);
    feed_lines(host, 4);
    host->low = 0;
    feed_lines(host, 3);
    assert_outcome(host, GB_PASS, "");
}

TB_TEST(vsync_alone_serves_the_registers, TB_MODEL)
{
    feed *host = open_feed(NULL, 0, 0);
    feed_word(host, 0x2055);
    for (int edge = 0; edge < 6; edge++)
        feed_pins(host, GB_MS(8), VSYNC, ~host->levels);
    assert_outcome(host, GB_PASS, "");
}

TB_TEST(a_control_that_sticks_passes_its_deadline, TB_MODEL, .cases = 5)
{
    /* Each sticks `into` line 25, the first row, or VSYNC into line 1. */
    static const struct {
        uint64_t low, high;
        uint32_t lines, into, legal;
        const char *rule;
    } rows[] = {
        {0, HSYNC, 10, 200, 1183 - 200, "t_h "},  {HSYNC, 0, 10, 1, 136 - 1, "t_hw "},
        {0, DE, 25, 217, 800 - 1, "t_hd "},       {VSYNC, 0, 1, 0, 17 * TYPICAL_LINE, "t_vw "},
        {DE, 0, 27, 0, 33 * 1183 - 840, "t_vd "},
    };
    feed *host = open_video(rows[tb_case].lines);
    feed_clocks(host, rows[tb_case].into);
    host->low = rows[tb_case].low;
    host->high = rows[tb_case].high;
    feed_clocks(host, rows[tb_case].legal);
    assert_outcome(host, GB_PASS, "");
    feed_clocks(host, 1);
    assert_outcome(host, GB_FAIL, rows[tb_case].rule);
    assert_advice(host, tb_case == 4 ? STOPPED("DE") : "");
}

TB_TEST(a_stopped_hsync_is_not_blamed_on_the_blanking, TB_MODEL)
{
    feed *host = open_video(10);
    host->high = HSYNC;
    feed_clocks(host, 2 * 1183 - TYPICAL_LINE);
    assert_outcome(host, GB_FAIL, "t_h ");
    assert_advice(host, "");
    feed_clocks(host, 1);
    assert_outcome(host, GB_FAIL, "t_h ");
    assert_advice(host, STOPPED("HSYNC"));
    feed_pins(host, 1, POWER, 0);
    assert_outcome(host, GB_PASS, "");
    assert_advice(host, "");
}

TB_TEST(a_stuck_vsync_is_not_blamed_on_the_mode, TB_MODEL)
{
    feed *host = open_feed(NULL, VSYNC | DE, 0);
    feed_lines(host, 512);
    assert_outcome(host, GB_UNJUDGED, "");
    feed_lines(host, 128);
    assert_outcome(host, GB_FAIL, "t_v ");
    assert_advice(host, "");
    feed_lines(host, 1);
    assert_outcome(host, GB_FAIL, "t_v ");
    assert_advice(host, STOPPED("VSYNC"));
}

TB_TEST(de_alone_that_stops_is_an_error, TB_MODEL, .cases = 2)
{
    feed *host = open_feed("partial=1", SYNCS, 0);
    feed_lines(host, tb_case ? 505 : 28);
    host->low |= DE;
    /* Low for two of the longest lines inside a frame; or until the frame is 512.5 lines. */
    feed_clocks(host, tb_case ? 32 * TYPICAL_LINE + 216 + 527 : 2 * 1183 - 40);
    assert_outcome(host, GB_PASS, "");
    feed_clocks(host, 1);
    assert_outcome(host, GB_FAIL, tb_case ? "t_v " : "t_vd ");
    feed_lines(host, 128 * tb_case);
    gb_finish(host->model);
    assert_advice(host, STOPPED("DE"));
}

TB_TEST(de_that_stops_between_frames_is_a_stuck_pin, TB_MODEL)
{
    feed *host = open_video(505);
    host->low = DE;
    feed_lines(host, 63);
    assert_outcome(host, GB_PASS, "");
    feed_lines(host, 1);
    assert_outcome(host, GB_PASS, "stuck_pin ");
    assert_says(host, "DE stops while the syncs run on");
}

TB_TEST(hsync_stuck_beside_vsync_and_de_is_a_stuck_pin, TB_MODEL, .cases = 2)
{
    feed *host = open_feed(NULL, HSYNC, 0);
    gb_set_source(host->model, 0, tb_case ? HSYNC : 0);
    feed_lines(host, 506);
    assert_outcome(host, GB_PASS, tb_case ? "" : "stuck_pin ");
    ck_assert_uint_eq(feed_result(host, "stuck_pin")->count, !tb_case);
    ck_assert_int_eq(feed_result(host, "t_v")->max, 505);
    ck_assert_int_eq(feed_result(host, "t_vd")->max, 480);
}

TB_TEST(hsync_stuck_without_de_is_an_error, TB_MODEL, .cases = 2)
{
    /* Once VSYNC has marked the shortest frame, 497 lines of 986 clocks. */
    feed *host = open_feed(NULL, HSYNC | DE, 0);
    host->video.mode = (gb_rgb_mode){800, 40, 100, 46, 480, 1 - tb_case, 3, 13, .vsync_lead = 320};
    feed_lines(host, 498);
    assert_outcome(host, tb_case ? GB_UNJUDGED : GB_FAIL, tb_case ? "" : "blank t_h ");
    assert_advice(host, tb_case ? "" : STOPPED("HSYNC"));
}

TB_TEST(one_row_of_de_without_hsync_gives_no_line_to_count_a_frame_in, TB_MODEL)
{
    feed *host = open_feed(NULL, HSYNC, 0);
    host->video.mode = (gb_rgb_mode){800, 40, 128, 88, 1, 1, 3, 21, .vsync_lead = 320};
    feed_lines(host, 27);
    ck_assert_int_ne(gb_finish(host->model), GB_PASS);
    ck_assert_uint_eq(feed_result(host, "t_v")->checks, 0);
}

TB_TEST(syncs_that_are_tied_off_late_are_plain_de_mode, TB_MODEL)
{
    feed *host = open_feed("partial=1", HSYNC, 0);
    feed_clocks(host, 800);
    host->low = SYNCS;
    feed_lines(host, 30);
    assert_outcome(host, GB_PASS, "");
}

static void shut_down(feed *host, bool by_power)
{
    if (by_power)
        feed_pins(host, 1, POWER, 0);
    else
        feed_word(host, 0x02DA);
}

TB_TEST(video_may_stop_up_to_a_frame_before_a_shutdown, TB_MODEL, .cases = 4)
{
    static const char *const rules[] = {"blank ", "", "blank stuck_pin ", "stuck_pin "};
    feed *host = open_video(3);
    feed_wait(host, GB_MS(10));
    feed_wait(host, tb_case < 2 ? GB_US(14180) : GB_US(14201));
    shut_down(host, tb_case % 2);
    assert_outcome(host, GB_PASS, rules[tb_case]);
    if (tb_case == 3)
        assert_says(host, "The video stops 24.228825001 ms before the panel is shut down");
}

TB_TEST(a_shutdown_or_a_gap_hides_no_stuck_pin, TB_MODEL, .cases = 6)
{
    static const char *const rules[] = {"blank t_dclk ", "t_dclk ", "t_dclk ",
                                        "blank t_h ",    "t_h ",    "t_h "};
    feed *host = open_video(3);
    host->high = tb_case < 3 ? DCLK : HSYNC;
    feed_clocks(host, 3000); /* in which VSYNC rises */
    if (tb_case % 3 == 2)
        feed_gap(host, GB_US(1));
    else
        shut_down(host, tb_case % 3);
    assert_outcome(host, GB_FAIL, rules[tb_case]);
}

TB_TEST(an_inverted_pin_is_named_first, TB_MODEL, .cases = 6)
{
    static const struct {
        uint64_t low, inverted;
        const char *advice;
    } rows[] = {
        {0, DE, "DE looks inverted"},       {SYNCS, DE, "DE looks inverted"},
        {0, HSYNC, "HSYNC looks inverted"}, {0, VSYNC, "VSYNC looks inverted"},
        {0, DCLK, "DCLK looks inverted"},   {DE, DCLK, "DCLK looks inverted"},
    };
    feed *host = open_feed(NULL, rows[tb_case].low, rows[tb_case].inverted);
    feed_lines(host, 28);
    ck_assert_int_eq(gb_finish(host->model), GB_FAIL);
    const char *advice = gb_advice(host->model);
    ck_assert_ptr_eq(strstr(advice, rows[tb_case].advice), advice);
    ck_assert_ptr_eq(strchr(advice, '\n'), advice + strlen(advice) - 1);
}

TB_TEST(a_whole_inverted_vsync_is_counted_in_lines, TB_MODEL)
{
    feed *host = open_feed(NULL, 0, VSYNC);
    feed_lines(host, 509);
    ck_assert_int_eq(gb_finish(host->model), GB_FAIL);
    assert_says(host, "VSYNC looks active high: it is low for 502 of 505 lines");
    tb_assert_contains(gb_advice(host->model), "VSYNC looks inverted");
}

TB_TEST(only_a_row_of_low_looks_like_an_inverted_de, TB_MODEL, .cases = 4)
{
    static const uint32_t low[] = {798, 799, 801, 802};
    feed *host = open_feed(NULL, SYNCS, DE);
    host->video.mode.h_active = low[tb_case];
    feed_lines(host, 28);
    ck_assert_int_eq(gb_finish(host->model), GB_FAIL);
    ck_assert_int_eq(*gb_advice(host->model) != '\0', tb_case == 1 || tb_case == 2);
}

TB_TEST(one_early_change_is_not_an_inverted_dclk, TB_MODEL)
{
    feed *host = open_video(3);
    feed_pins(host, 1, HSYNC, 0);
    assert_outcome(host, GB_FAIL, "t_hhd ");
    assert_advice(host, "");
}

TB_TEST(vsync_once_a_line_looks_swapped, TB_MODEL, .cases = 4)
{
    static const uint32_t periods[] = {985, 986, 1183, 1184};
    feed *host = open_feed(NULL, 0, 0);
    for (uint32_t clock = 0; clock <= 2 * periods[tb_case]; clock++) {
        if (clock == 1500) {
            gb_finish(host->model);
            assert_advice(host, ""); /* once may be chance */
        }
        feed_pins(host, 15000, DCLK | VSYNC, clock % periods[tb_case] < 128 ? 0 : VSYNC);
        feed_pins(host, 15000, DCLK, DCLK);
    }
    gb_finish(host->model);
    assert_advice(host, tb_case % 3
                            ? "VSYNC falls once a line, so it looks swapped with HSYNC or DE.\n"
                            : "");
}
