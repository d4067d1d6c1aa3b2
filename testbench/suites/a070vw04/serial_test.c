/* Serial traffic that would otherwise vanish, and traffic that only looks so. */
#include "feed.h"

TB_TEST(the_serial_port_alone_is_judged_and_a_waiting_write_is_shown, TB_MODEL)
{
    feed *host = open_feed(NULL, 0, 0);
    feed_word(host, 0x6000);
    feed_word(host, 0x2055);
    feed_wait(host, GB_MS(100));
    assert_outcome(host, GB_PASS, "");
    assert_notes(host, "No whole line was seen, so the line rules went unchecked.\n"
                       "No whole frame was seen, so the frame rules went unchecked.\n"
                       "R2 = 0x055 is not yet in force: it waits for VSYNC to fall.\n");
    tb_assert_contains(gb_state(host->model), "\"pending\": {\"r2\": 85, \"r6\": 0}}");
    feed_pins(host, 1, POWER, 0);
    assert_outcome(host, GB_PASS, "");
    ck_assert_ptr_null(strstr(gb_notes(host->model), "waits"));
}

TB_TEST(a_write_never_latches_without_vsync, TB_MODEL, .cases = 3)
{
    /* A value that is already in force loses nothing. */
    feed *host = open_feed("partial=1", SYNCS, 0);
    feed_word(host, tb_case == 2 ? 0x02DB : 0x02CB);
    feed_lines(host, 27);
    if (tb_case == 1)
        feed_pins(host, 1, POWER, 0);
    assert_outcome(host, GB_PASS, tb_case == 2 ? "" : "lost_data ");
    if (tb_case < 2)
        assert_says(host, "R0 = 0x2CB never takes effect");
}

TB_TEST(a_write_may_wait_for_the_longest_frame, TB_MODEL, .cases = 2)
{
    /* The wait runs from the first write, or from the end of a gap. */
    feed *host = open_feed("partial=1", 0, 0);
    gb_waive(host->model, gb_find_rule(gb_chip_of(host->model), "t_dclk"));
    feed_lines(host, 5);
    feed_word(host, 0x11AA);
    gb_time from = host->now - GB_US(1);
    feed_word(host, 0x11AB);
    if (tb_case) {
        feed_gap(host, GB_MS(30));
        from = host->now;
    }
    feed_lines(host, 3);
    feed_wait(host, from + GB_NS(512 * 1183 * 40) - host->now);
    assert_outcome(host, GB_PASS, "t_dclk ");
    feed_wait(host, 1);
    assert_outcome(host, GB_PASS, "t_dclk lost_data ");
}

TB_TEST(a_write_is_lost_while_grb_is_low, TB_MODEL)
{
    feed *host = open_feed(NULL, 0, 0);
    feed_word(host, 0x02D1);
    feed_word(host, 0x2070);
    feed_word(host, 0x02DB);
    assert_outcome(host, GB_PASS, "lost_data ");
    assert_says(host, "R2 = 0x070 is lost, because GRB");
    tb_assert_contains(gb_state(host->model), "\"pending\": {}");
}

TB_TEST(words_that_are_all_refused_are_no_pass, TB_MODEL, .cases = 3)
{
    static const char *const rules[] = {"read_unspecified ", "reserved_bits ", "word_length "};
    static const char *const says[] = {"A word reads R2;", "There is no register R5",
                                       "A word has 1 bits, so it is cancelled"};
    feed *host = open_feed(NULL, 0, 0);
    feed_pins(host, GB_US(1), CSB, 0);
    feed_bits(host, tb_case ? 0x5000 : 0x2800, tb_case == 2 ? 1 : 16);
    feed_pins(host, GB_US(1), CSB, CSB);
    assert_outcome(host, GB_UNJUDGED, rules[tb_case]);
    assert_says(host, says[tb_case]);
    assert_says(host, "accepted none");
}

TB_TEST(csb_tied_low_loses_every_word, TB_MODEL, .cases = 2)
{
    feed *host = open_feed(tb_case ? "running=1" : NULL, CSB, 0);
    feed_word(host, 0x2055);
    feed_word(host, 0x3007);
    assert_outcome(host, GB_UNJUDGED, "lost_data ");
    assert_says(host,
                "32 bits are lost, because CSB was low from the start and never fell: each word");
}

TB_TEST(a_word_cut_by_the_start_is_lost_unless_the_recording_began_late, TB_MODEL, .cases = 6)
{
    static const struct {
        const char *options;
        bool gap;
        int bits;
        const char *rules;
    } rows[] = {
        {NULL, false, 1, ""},
        {NULL, false, 2, "lost_data "},
        {NULL, false, 16, "lost_data "},
        {"running=1", false, 16, ""},
        {"running=1", false, 17, "lost_data "},
        {NULL, true, 9, ""},
    };
    feed *host = open_feed(rows[tb_case].options, rows[tb_case].gap ? 0 : CSB, 0);
    host->low = 0;
    feed_pins(host, GB_US(1), CSB, 0);
    if (rows[tb_case].gap) {
        feed_bits(host, 2, 4);
        feed_gap(host, GB_US(1));
    }
    feed_bits(host, 0x55, rows[tb_case].bits);
    feed_pins(host, GB_US(1), CSB, CSB);
    feed_word(host, 0x3007);
    assert_outcome(host, GB_PASS, rows[tb_case].rules);
    ck_assert_uint_eq(feed_result(host, "lost_data")->count, *rows[tb_case].rules != '\0');
    ck_assert_int_eq(strstr(gb_report(host->model), "set running=1") != NULL,
                     tb_case == 1 || tb_case == 2);
    tb_assert_contains(gb_state(host->model), "\"pending\": {\"r3\": 7}");
}

static feed *open_second_word(int bits)
{
    feed *host = open_feed(NULL, 0, 0);
    feed_word(host, 0x3007);
    feed_pins(host, GB_US(1), CSB, 0);
    feed_bits(host, 0x2055, bits);
    return host;
}

TB_TEST(a_word_that_csb_never_ends_is_lost, TB_MODEL, .cases = 4)
{
    /* SCL last rose 200 ns ago. The host may rest for 100 us, or for four times a slow word. */
    feed *host = open_second_word(tb_case == 3 ? 15 : 16);
    if (tb_case == 3) {
        feed_wait(host, GB_US(100) - GB_NS(15 * 400 + 200 + 400));
        feed_bits(host, 1, 1);
    }
    feed_wait(host, GB_US(tb_case == 3 ? 400 : 100) - GB_NS(200));
    assert_outcome(host, GB_PASS, "");
    assert_says(host, "The run ends inside a serial word");
    if (tb_case == 1)
        feed_bits(host, 0, 1);
    else
        feed_pins(host, tb_case == 2 ? 0 : tb_case == 3 ? 4 : 1, POWER, tb_case == 2 ? 0 : POWER);
    assert_outcome(host, GB_PASS, "lost_data ");
    assert_says(host, tb_case == 2 ? "16 bits are lost, because the power goes before CSB rises"
                                   : "bits are lost, because CSB never rises");
}

TB_TEST(selects_without_scl_are_a_stuck_pin, TB_MODEL, .cases = 3)
{
    /* SDA moves in one select; nothing moves in two; nothing moves in the only one. */
    feed *host = open_feed(NULL, tb_case ? SCL | SDA : SCL, 0);
    feed_word(host, 0x2000);
    if (tb_case == 1)
        feed_word(host, 0x2000);
    host->low = 0;
    if (tb_case < 2)
        feed_word(host, 0x3007);
    assert_outcome(host, tb_case < 2 ? GB_PASS : GB_UNJUDGED, "stuck_pin ");
    assert_says(host, "SCL never rises while CSB is low");
    assert_advice(host, "");
}

TB_TEST(scl_that_stops_under_the_last_select_is_a_stuck_pin, TB_MODEL)
{
    feed *host = open_second_word(0);
    feed_pins(host, GB_US(1), SDA, 0);
    feed_wait(host, GB_MS(1));
    assert_outcome(host, GB_PASS, "");
    feed_pins(host, GB_US(1), SDA, SDA);
    assert_outcome(host, GB_PASS, "stuck_pin ");
}

TB_TEST(an_inverted_csb_is_named, TB_MODEL)
{
    feed *host = open_feed(NULL, 0, CSB);
    feed_word(host, 0x2055);
    assert_outcome(host, GB_UNJUDGED, "");
    assert_advice(host, "");
    feed_wait(host, GB_MS(1));
    assert_outcome(host, GB_UNJUDGED, "stuck_pin ");
    assert_advice(host, "CSB looks inverted: SCL runs only while it is high.\n");
}

TB_TEST(a_host_that_sets_its_pins_up_is_no_fault, TB_MODEL, .cases = 2)
{
    /* It dips CSB once; or it leaves X late, with SCL idling high. */
    feed *host = open_feed(NULL, 0, 0);
    if (tb_case) {
        host->unknown = PORT | CONTROLS;
        feed_gap(host, 1);
        host->unknown = 0;
    } else {
        feed_pins(host, GB_US(1), CSB, 0);
        feed_pins(host, GB_US(1), SDA, SDA);
    }
    feed_pins(host, GB_US(50), PORT, tb_case ? PORT : CSB | SDA);
    feed_word(host, 0x2055);
    assert_outcome(host, GB_PASS, "");
}

TB_TEST(another_device_on_the_bus_is_no_fault, TB_MODEL)
{
    feed *host = open_feed(NULL, 0, 0);
    for (int edge = 0; edge < 32; edge++) {
        gb_finish(host->model);
        ck_assert_int_eq(strstr(gb_notes(host->model), "CSB never fell") != NULL, edge == 31);
        feed_pins(host, GB_NS(10), SCL | SDA, ~host->levels);
    }
    feed_word(host, 0x2055);
    assert_outcome(host, GB_PASS, "");
    ck_assert_ptr_null(strstr(gb_notes(host->model), "CSB never fell"));
}

TB_TEST(x_on_the_port_counts_only_where_it_is_sampled, TB_MODEL, .cases = 6)
{
    static const struct {
        uint32_t word;
        int bits;
        uint64_t unknown;
        const char *rules;
    } rows[] = {
        {0x2055, 15, SDA, "unknown_level "},
        {0x2055, 16, SDA, "word_length "},
        {0x2800, 5, SDA, "word_length read_unspecified "},
        {0x2055, 16, SCL, "unknown_level "},
        {0x2055, 16, CSB, "unknown_level word_length "},
        {0x2800, 4, SDA, "unknown_level word_length "},
    };
    feed *host = open_feed(NULL, 0, 0);
    feed_pins(host, GB_US(1), CSB, 0);
    feed_bits(host, rows[tb_case].word >> (16 - rows[tb_case].bits), rows[tb_case].bits);
    host->unknown = rows[tb_case].unknown;
    feed_bits(host, 0, tb_case == 2 ? 12 : 1);
    host->unknown = 0;
    feed_pins(host, GB_US(1), CSB, CSB);
    gb_verdict verdict = tb_case == 1 ? GB_PASS : tb_case == 2 ? GB_UNJUDGED : GB_FAIL;
    assert_outcome(host, verdict, rows[tb_case].rules);
}

TB_TEST(scl_under_an_unknown_csb_is_an_error, TB_MODEL)
{
    feed *host = open_feed(NULL, 0, 0);
    feed_word(host, 0x2055);
    host->unknown = CSB;
    feed_bits(host, 0, 1);
    assert_outcome(host, GB_FAIL, "unknown_level ");
    assert_says(host, "csb is X");
}

TB_TEST(reserved_bits_are_those_of_the_register_table, TB_MODEL, .cases = 6)
{
    /* R0 bit 3 differs between the power-on and the recommended value. */
    static const struct {
        uint32_t word, free;
    } registers[] = {{0x02DB, 0x03B}, {0x116F, 0x0FF}, {0x2080, 0x0FF},
                     {0x3008, 0x00F}, {0x419F, 0x000}, {0x61CE, 0x1CE}};
    feed *host = open_feed(NULL, 0, 0);
    uint64_t reserved = 0;
    for (int bit = 0; bit < 11; bit++) {
        feed_word(host, registers[tb_case].word ^ 1u << bit);
        reserved += !(registers[tb_case].free >> bit & 1);
        ck_assert_uint_eq(feed_result(host, "reserved_bits")->count, reserved);
    }
}

static void keep_transaction(void *user, gb_time time, const char *text)
{
    (void)time;
    gb_append(user, "%s; ", text);
}

TB_TEST(words_and_frames_are_announced, TB_MODEL)
{
    char text[200];
    gb_buffer said = gb_buffer_on(text, sizeof text);
    feed *host = open_second_word(3);
    gb_on_transaction(host->model, keep_transaction, &said);
    feed_pins(host, GB_US(1), CSB, CSB);
    feed_word(host, 0x6800);
    feed_word(host, 0x71AF);
    feed_lines(host, 1);
    ck_assert_str_eq(text, "CANCELLED after 3 bits; READ R6; WRITE R7 = 0x1AF; FRAME 1; ");
}

TB_TEST(a_coarse_recording_blurs_the_duty, TB_MODEL, .cases = 2)
{
    /* Steps of 50 ns in a period of 1 us are 5 %, and one more for rounding. */
    feed *host = open_feed(NULL, 0, 0);
    gb_set_resolution(host->model, GB_NS(50));
    feed_pins(host, GB_US(1), CSB, 0);
    for (int bit = 15; bit >= 0; bit--) {
        feed_pins(host, GB_NS(660 + 10 * tb_case) - GB_NS(200), SDA, 0x2055 >> bit & 1 ? SDA : 0);
        feed_pins(host, GB_NS(200), SCL, SCL);
        feed_pins(host, GB_NS(340 - 10 * tb_case), SCL, 0);
    }
    feed_pins(host, GB_US(1), CSB, CSB);
    assert_outcome(host, tb_case ? GB_FAIL : GB_PASS, "t_scw ");
}
