/* Whether the video was enough to judge, fits, and reaches the glass. */
#include "feed.h"

TB_TEST(video_needs_a_whole_frame_for_a_verdict, TB_MODEL, .cases = 2)
{
    /* The frame opens 736 clocks in, or with DE alone 25 lines and 216 clocks in. */
    feed *host = open_feed(NULL, tb_case ? SYNCS : 0, 0);
    uint32_t opens = tb_case ? 25 * TYPICAL_LINE + 216 : 736;
    feed_lines(host, 101);
    assert_outcome(host, GB_UNJUDGED, "");
    /* What is left of 513 lines of 31.68 us: 413 of them, or 437. */
    tb_assert_contains(gb_why_unjudged(host->model),
                       tb_case ? "up to 13.9 ms more" : "up to 13.1 ms more");
    feed_clocks(host, opens + TYPICAL_FRAME - 101 * TYPICAL_LINE);
    ck_assert_uint_eq(gb_a070vw04_frames(host->model), 1);
    assert_outcome(host, GB_UNJUDGED, "");
    feed_clocks(host, 1);
    assert_outcome(host, GB_PASS, "");
    assert_notes(host, "");
    ck_assert_uint_eq(feed_result(host, "blank")->checks, 1);
}

TB_TEST(a_run_that_has_seen_no_frame_start_may_need_two, TB_MODEL, .cases = 2)
{
    /* 1016 lines of 31.68 us; or, with no pace to go by, 1025 of the longest. */
    feed *host = open_feed(NULL, 0, 0);
    feed_skip_to(host, 104);
    feed_clocks(host, tb_case ? 1 : 10 * TYPICAL_LINE);
    assert_outcome(host, GB_UNJUDGED, "");
    assert_says(host, tb_case ? "up to 48.6 ms more" : "up to 32.2 ms more");
    ck_assert_int_eq(strstr(gb_notes(host->model), "No whole line") != NULL, tb_case);
}

TB_TEST(partial_judges_part_of_a_frame, TB_MODEL)
{
    feed *host = open_feed("partial=1", 0, 0);
    feed_lines(host, 3);
    assert_outcome(host, GB_PASS, "");
    assert_notes(host, "No whole frame was seen, so the frame rules went unchecked.\n");
}

static void set_line(feed *host, uint32_t start, uint32_t length)
{
    host->video.mode.h_back = start - 128;
    host->video.mode.h_front = length - start - 800;
}

/* The reference makes no negative porch, so these rows are made here. */
static void send_rows(feed *host, uint32_t start, uint32_t length)
{
    for (uint32_t clock = 0; clock < 3 * length; clock++) {
        bool de = clock >= start && (clock - start) % length < 800;
        feed_pins(host, 15000, VIDEO_BITS,
                  VSYNC | (clock % length < 100 ? 0 : HSYNC) | (de ? DE : 0));
        feed_pins(host, 15000, DCLK, DCLK);
    }
}

TB_TEST(de_must_end_within_its_line, TB_MODEL, .cases = 2)
{
    feed *host = open_feed("partial=1", 0, 0);
    send_rows(host, 216, 1016 - tb_case);
    assert_outcome(host, tb_case ? GB_FAIL : GB_PASS, tb_case ? "t_hf " : "");
    ck_assert_uint_eq(feed_result(host, "t_hf")->checks, 2);
    if (tb_case)
        assert_says(host,
                    "by DE it needs 216 + 800 clocks in a line of 1015, so the front porch is -1 ");
}

TB_TEST(a_line_too_short_for_any_picture_breaks_only_t_h, TB_MODEL, .cases = 2)
{
    feed *host = open_feed(NULL, 0, 0);
    send_rows(host, 216, 986 - tb_case);
    assert_outcome(host, GB_FAIL, tb_case ? "t_h " : "t_hf ");
}

TB_TEST(without_de_hdl_must_leave_room_for_a_row, TB_MODEL, .cases = 4)
{
    /* 186 + 800 clocks fill the line, and 146 is the least delay. */
    static const struct {
        uint32_t hdl;
        const char *rules;
    } rows[] = {{0x62, ""}, {0x63, "t_hf "}, {0x3A, ""}, {0x39, "t_he "}};
    feed *host = open_feed("partial=1", DE, 0);
    set_line(host, 186, 986);
    feed_word(host, 0x2000 | rows[tb_case].hdl);
    feed_lines(host, 63);
    assert_outcome(host, GB_PASS, ""); /* DE might still come */
    feed_lines(host, 1);
    assert_outcome(host, tb_case % 2 ? GB_FAIL : GB_PASS, rows[tb_case].rules);
    ck_assert_uint_eq(feed_result(host, "t_he")->checks, tb_case == 3);
    if (tb_case == 1)
        assert_says(host, "by HDL it needs 187 + 800 clocks in a line of 986");
}

TB_TEST(without_de_vdl_must_leave_room_for_the_rows, TB_MODEL, .cases = 4)
{
    /* Frames of 504 lines. VSYNC falls in the front porch of the last line, or a clock before. */
    static const struct {
        uint32_t vdl, lead;
        gb_verdict verdict;
        const char *rules, *says;
    } rows[] = {
        {8, 40, GB_PASS, "", "DE never pulsed"},
        {8, 41, GB_PASS, "t_vf ", "warning t_vf: VSYNC falls before the last row has ended"},
        {9, 40, GB_FAIL, "t_vf ",
         "by VDL it needs 25 + 480 lines in a frame of 504, so the front porch is -1 "},
        {7, 41, GB_PASS, "", "DE never pulsed"},
    };
    feed *host = open_feed(NULL, DE, 0);
    host->video.mode.v_front = 0;
    host->video.mode.vsync_lead = rows[tb_case].lead;
    feed_word(host, 0x3000 | rows[tb_case].vdl);
    feed_lines(host, 506);
    assert_outcome(host, rows[tb_case].verdict, rows[tb_case].rules);
    assert_says(host, rows[tb_case].says);
    ck_assert_int_eq(gb_standing_of(host->model, gb_find_rule(gb_chip_of(host->model), "t_hf")),
                     GB_MET);
}

TB_TEST(a_picture_that_is_all_black_is_noted, TB_MODEL, .cases = 2)
{
    feed *host = open_feed(NULL, (uint64_t)(WHITE >> tb_case) << RGB_SHIFT, 0);
    feed_frame(host);
    assert_outcome(host, GB_PASS, "");
    ck_assert_int_eq(strstr(gb_notes(host->model), "last frame is black") != NULL, !tb_case);
    feed_pins(host, 1, POWER, 0);
    gb_finish(host->model);
    ck_assert_ptr_null(strstr(gb_notes(host->model), "black"));
}

/* Without stopping the video. */
static void feed_word_in_time(feed *host, uint32_t word)
{
    for (int phase = 0; phase < 34; phase++) {
        bool sda = phase < 32 && word >> (15 - phase / 2) & 1;
        host->levels = (host->levels & ~(uint64_t)PORT) | (phase == 33 ? CSB : 0) |
                       (phase % 2 && phase < 32 ? SCL : 0) | (sda ? SDA : 0);
        feed_clocks(host, 40);
    }
}

TB_TEST(a_misfit_that_the_host_has_mended_is_a_warning, TB_MODEL, .cases = 3)
{
    /* The first frame runs on the power-on values: 216 of 986 clocks, and 24 of 497 lines. */
    feed *host = open_feed("partial=1", DE, 0);
    set_line(host, 186, 986);
    host->video.mode.v_back = 13;
    feed_lines(host, 10);
    feed_word_in_time(host, tb_case == 1 ? 0x2063 : 0x2062);
    feed_word_in_time(host, tb_case == 2 ? 0x3002 : 0x3001);
    feed_clocks(host, 498 * 986 - host->video.clock);
    assert_outcome(host, tb_case ? GB_FAIL : GB_PASS, "t_hf t_vf ");
    ck_assert_int_eq(feed_result(host, "t_hf")->severity, tb_case == 1 ? GB_ERROR : GB_WARNING);
    ck_assert_int_eq(feed_result(host, "t_vf")->severity, tb_case == 2 ? GB_ERROR : GB_WARNING);
}

TB_TEST(a_frame_that_ends_before_its_first_row_breaks_only_t_v, TB_MODEL)
{
    feed *host = open_feed(NULL, DE, 0);
    host->video.mode.v_active = 1;
    host->video.mode.v_back = 10;
    feed_lines(host, 16);
    assert_outcome(host, GB_FAIL, "t_v ");
    ck_assert_uint_eq(feed_result(host, "t_hf")->checks + feed_result(host, "t_vf")->checks, 0);
}

TB_TEST(de_must_end_within_its_frame, TB_MODEL)
{
    feed *host = open_feed(NULL, 0, 0);
    feed_lines(host, 503);
    feed_clocks(host, 736);
    host->low = VSYNC;
    feed_clocks(host, 1);
    assert_outcome(host, GB_FAIL, "t_vd t_vf ");
    assert_says(host, "by DE it needs 24 + 480 lines in a frame of 503");
}

TB_TEST(a_late_recording_may_have_missed_hdl_and_vdl, TB_MODEL, .cases = 2)
{
    feed *host = open_feed("running=1", tb_case ? DE : 0, 0);
    set_line(host, 146, 986);
    host->video.mode.v_back = 13;
    feed_frame(host);
    assert_outcome(host, GB_PASS, "");
    ck_assert_int_eq(strstr(gb_notes(host->model), "HDL or VDL may have been set") != NULL,
                     tb_case);
}

TB_TEST(a_late_recording_knows_what_it_saw_written, TB_MODEL, .cases = 3)
{
    static const uint32_t words[] = {0x2080, 0x3008, 0x116F};
    static const char *const says[] = {"but HDL says 216", "but VDL says 24", ""};
    feed *host = open_feed("running=1 partial=1", 0, 0);
    set_line(host, 146, 986);
    host->video.mode.v_back = 13;
    feed_word(host, words[tb_case]);
    feed_lines(host, 18);
    assert_outcome(host, GB_PASS, tb_case < 2 ? "de_misaligned " : "");
    assert_says(host, says[tb_case]);
}

TB_TEST(a_panel_never_woken_or_left_in_reset_is_blank, TB_MODEL, .cases = 2)
{
    feed *host = open_feed(NULL, 0, 0);
    feed_word(host, tb_case ? 0x02D1 : 0x02D2);
    assert_outcome(host, GB_PASS, "blank ");
    feed_lines(host, 100);
    assert_outcome(host, GB_UNJUDGED, "blank ");
    feed_lines(host, 406);
    assert_outcome(host, GB_PASS, "blank ");
    assert_says(host, tb_case ? "because GRB (R0 bit 1) is 0" : "because STB (R0 bit 0) is 0");
    assert_says(host, "not awake for a whole frame");
    assert_glass(host, white, 0);
    ck_assert_uint_eq(gb_a070vw04_frames(host->model), 0);
}

TB_TEST(a_panel_that_wakes_to_no_video_is_blank, TB_MODEL)
{
    /* The longest frame is 512 lines of 1183 clocks of 40 ns. */
    feed *host = open_feed(NULL, 0, 0);
    feed_lines(host, 506);
    feed_word(host, 0x02DA);
    feed_wait(host, GB_MS(100));
    feed_word(host, 0x02DB);
    feed_wait(host, GB_NS(512 * 1183 * 40 - 1000));
    assert_outcome(host, GB_PASS, "");
    feed_wait(host, 1);
    assert_outcome(host, GB_PASS, "blank ");
    assert_says(host, "neither HSYNC nor DE has run in the last 24.227840001 ms");
    assert_glass(host, white, 0);
}

TB_TEST(dclk_for_a_frame_with_no_lines_is_blank, TB_MODEL)
{
    /* The shortest frame is 497 lines of 986 clocks. */
    feed *host = open_feed(NULL, CONTROLS, 0);
    feed_word(host, 0x02DB);
    feed_wait(host, GB_MS(100));
    feed_clocks(host, 497 * 986 - 1);
    assert_outcome(host, GB_PASS, "");
    feed_clocks(host, 1);
    assert_outcome(host, GB_PASS, "blank ");
    feed_pins(host, 1, POWER, 0);
    assert_outcome(host, GB_PASS, "");
}

TB_TEST(a_gap_keeps_the_registers_and_the_last_frame, TB_MODEL)
{
    feed *host = open_feed(NULL, 0, 0);
    feed_word(host, 0x11AA);
    feed_frame(host);
    feed_clocks(host, 500);
    feed_skip_to(host, 104);
    host->picture = 1;
    feed_gap(host, GB_MS(50));
    feed_lines(host, 402 + 27);
    assert_outcome(host, GB_PASS, "");
    assert_glass(host, noise, 0);
    ck_assert_str_eq(gb_state(host->model),
                     "{\"frames\": 1, \"mode\": \"de\", \"registers\": {\"r0\": 731, \"r1\": 426, "
                     "\"r2\": 128, \"r3\": 8, \"r4\": 31, \"r6\": 462}, \"pending\": {}}");
    feed_pins(host, 1, POWER, 0);
    assert_glass(host, white, 0);
    feed_pins(host, GB_MS(1), POWER, POWER);
    assert_glass(host, white, 0);
}

TB_TEST(x_in_the_blanking_is_no_fault_while_de_is_due, TB_MODEL)
{
    feed *host = open_feed(NULL, 0, 0);
    host->video.mode.v_back = 28;
    feed_lines(host, 512 + 25);
    host->unknown = RGB;
    feed_lines(host, 7);
    feed_clocks(host, 216);
    assert_outcome(host, GB_PASS, "de_misaligned ");
    host->low = DE;
    feed_lines(host, 1);
    assert_outcome(host, GB_FAIL, "unknown_level de_misaligned ");
}
