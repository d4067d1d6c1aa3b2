/* Boards of HT1632Cs, driven from their connectors. */
#include "glassbench/ht1632c.h"
#include "glassbench/masters.h"
#include "suites/runner/outcome.h"
#include "support/pins.h"

enum { SELECT = 1, WR = 2, RD = 3, CLK = 3, DATA = 4, NONE = -1, ALL = -2 };

static gb_test_clock clock_;
static const gb_spi spi = {.clock = &clock_, .sck = WR, .mosi = DATA, .hz = 500000, .mode = 3};

static gb_model *open_board(const char *name, const char *options)
{
    gb_error error;
    gb_destroy(clock_.model);
    clock_ = (gb_test_clock){gb_create(name, options, &error), GB_US(1)};
    ck_assert_msg(clock_.model, "%s", error.text);
    return clock_.model;
}

static void select_chip(int chip)
{
    if (gb_find_pin(gb_chip_of(clock_.model), "clk") < 0) {
        gb_write_pin(&clock_, SELECT, chip == ALL ? 0 : chip == NONE ? 15 : 15 & ~(1u << chip));
        return;
    }
    for (int output = 15; output >= 0; output--) {
        gb_write_pin(&clock_, SELECT, chip != ALL && chip != output);
        gb_write_pin(&clock_, CLK, 1);
        gb_write_pin(&clock_, CLK, 0);
    }
}

static void command(int chip, uint32_t code)
{
    select_chip(chip);
    gb_spi_word(&spi, 4 << 9 | code << 1, 12);
    select_chip(NONE);
}

/* The nibble's D0 is on top. */
static void write_nibbles(int chip, uint32_t address, uint32_t nibble, int count)
{
    select_chip(chip);
    gb_spi_word(&spi, 5 << 7 | address, 10);
    while (count--)
        gb_spi_word(&spi, nibble, 4);
    select_chip(NONE);
}

static void start(int chip, unsigned commons)
{
    command(chip, commons == 16 ? 0x24 : 0x20);
    command(chip, 0x01);
    command(chip, 0x03);
    write_nibbles(chip, 0, 0, commons == 16 ? 96 : 64);
}

static void assert_report(gb_verdict verdict, const char *part)
{
    ck_assert_msg(gb_finish(clock_.model) == verdict, "%.3000s", gb_report(clock_.model));
    if (*part)
        tb_assert_contains(gb_report(clock_.model), part);
    else
        ck_assert_str_eq(gb_report(clock_.model), "");
}

static const gb_result *result(const char *rule)
{
    return gb_result_of(clock_.model, gb_find_rule(gb_chip_of(clock_.model), rule));
}

static const struct {
    const char *board;
    int width, height, commons, chip, address, nibble, x, y;
    char sign;
} leds[] = {{"adafruit_24x16", 96, 16, 16, 0, 0x00, 0x4, 1, 0, '#'},  /* ROW0, COM1 */
            {"adafruit_24x16", 96, 16, 16, 0, 0x27, 0x8, 12, 9, '#'}, /* ROW9, COM12 */
            {"adafruit_24x16", 96, 16, 16, 3, 0x59, 0x1, 95, 6, '#'}, /* ROW22, COM7 */
            {"sure_32x8", 128, 8, 8, 0, 0x07, 0x4, 3, 5, '#'},        /* ROW3, COM5 */
            {"sure_32x8", 128, 8, 8, 2, 0x3E, 0x8, 95, 0, '#'},       /* ROW31, COM0 */
            {"sure_32x16", 128, 16, 8, 1, 0x07, 0x4, 19, 5, 'G'},     /* ROW3, COM5 */
            {"sure_32x16", 128, 16, 8, 2, 0x20, 0x2, 0, 10, 'R'},     /* ROW16, COM2 */
            {"sure_32x16", 128, 16, 8, 15, 0x3F, 0x1, 127, 15, 'R'}}; /* ROW31, COM7 */

TB_TEST(each_board_puts_an_led_where_its_wiring_does, TB_MODEL, .cases = GB_COUNT(leds))
{
    gb_model *model = open_board(leds[tb_case].board, "boards=4");
    int width = leds[tb_case].width, height = leds[tb_case].height, x = leds[tb_case].x,
        y = leds[tb_case].y;
    start(ALL, (unsigned)leds[tb_case].commons);
    write_nibbles(leds[tb_case].chip, (uint32_t)leds[tb_case].address,
                  (uint32_t)leds[tb_case].nibble, 1);
    assert_report(GB_PASS, "");

    char wanted[129 * 16 + 1] = "";
    for (int at = 0; at < (width + 1) * height; at++)
        wanted[at] = at % (width + 1) == width ? '\n' : '.';
    wanted[y * (width + 1) + x] = leds[tb_case].sign;
    ck_assert_mem_eq(gb_display_text(model), wanted, strlen(wanted) + 1);
    gb_image image = gb_render(model);
    ck_assert(image.width == 24 * width + 32 && image.height == 24 * height + 32);
    ck_assert_uint_eq(tb_colour_at(image, 34 + 24 * x, 28 + 24 * y),
                      leds[tb_case].sign == 'G' ? 0x38F040 : 0xFF3820);
    for (int i = 0; i < 16; i++)
        ck_assert_uint_eq(tb_colour_at(image, image.width - 1 - i, 28), tb_colour_at(image, i, 28));
    ck_assert_uint_eq(gb_next_change(model), GB_NEVER);
}

TB_TEST(green_and_red_make_yellow_and_the_state_has_every_chip, TB_MODEL)
{
    gb_model *model = open_board("sure_32x16", NULL);
    start(ALL, 8);
    write_nibbles(0, 0x00, 0xC, 1);
    write_nibbles(0, 0x20, 0x8, 1);
    command(3, 0xA2);
    tb_assert_contains(gb_state(model),
                       "{\"pixels\": [\"Y...............................\", \"G....");
    tb_assert_contains(gb_state(model), "....\"], \"chips\": [{\"ram\": \"30000");
    tb_assert_contains(gb_state(model),
                       "\"pwm_code\": 2, \"sys_en\": true, \"led_on\": true, \"blink\": false, "
                       "\"p_mos\": false, \"mode\": \"rc_master\"}]}");
    ck_assert_uint_eq(tb_colour_at(gb_render(model), 34, 28), 0xFFC820);
}

static void keep_text(void *user, gb_time time, const char *text)
{
    (void)time;
    snprintf(user, 64, "%s", text);
}

static void count_finding(void *user, gb_time time, const gb_result *found)
{
    (void)time;
    (void)found;
    ++*(int *)user;
}

TB_TEST(findings_and_transactions_name_their_chip, TB_MODEL)
{
    char last[64];
    int findings = 0;
    gb_model *model = open_board("sure_32x16", "boards=2");
    gb_on_transaction(model, keep_text, last);
    gb_on_finding(model, count_finding, &findings);
    start(ALL, 8);
    command(6, 0xFF);
    ck_assert_str_eq(last, "Chip 6: UNKNOWN COMMAND 0xFF");
    ck_assert_int_eq(findings, 1);
    command(1, 0xFF);
    command(5, 0x02);
    for (int again = 0; again < 2; again++) {
        assert_report(GB_PASS, "unknown_command: Chip 6: 0xFF is no command");
        assert_report(GB_PASS, "unknown_command concerns chips 1, 6.");
        assert_report(GB_PASS, "blank: Chip 5: The display ends dark, because the LEDs are off");
        ck_assert(result("unknown_command")->count == 2 && result("blank")->count == 1);
    }
    command(5, 0x03);
    gb_finish(model);
    ck_assert_uint_eq(result("blank")->count, 0);
    ck_assert(result("t_wr")->min == GB_US(1) && result("t_wr")->count == 0);
}

TB_TEST(a_chips_timing_fails_its_board_unless_the_run_excuses_it, TB_MODEL, .cases = 3)
{
    gb_model *model = open_board("sure_32x8", "boards=2");
    gb_spi fast = spi;
    fast.hz = 1250000;
    gb_set_resolution(model, tb_case == 1 ? GB_NS(100) : 0);
    gb_judge_from(model, tb_case == 2 ? GB_US(30) : 0);
    select_chip(1);
    gb_spi_word(&fast, 0x802, 12);
    select_chip(NONE);
    start(ALL, 8);
    assert_report(tb_case ? GB_PASS : GB_FAIL,
                  tb_case < 2 ? "t_wr: Chip 1: WR's high or low time is 400 ns" : "");
}

TB_TEST(what_would_leave_a_board_wrong_is_named, TB_MODEL)
{
    open_board("sure_32x8", "boards=3");
    start(0, 8);
    start(2, 8);
    assert_report(GB_PASS, "never_written: Chip 1: It accepts nothing");

    open_board("adafruit_24x16", NULL);
    start(0, 8);
    assert_report(GB_PASS, "blank: Chip 0: The picture is wrong, because the COM option has 8 "
                           "commons and the board 16");

    open_board("sure_32x8", NULL);
    start(1, 8);
    assert_report(GB_UNJUDGED, "with no chip selected. If there are more boards than 1");

    for (int clocked = 0; clocked < 2; clocked++) {
        open_board("sure_32x8", clocked ? "boards=2 external_clock=1" : "boards=2");
        start(ALL, 8);
        command(1, 0x10);
        assert_report(GB_PASS,
                      clocked ? "" : "Chip 1: The display ends dark, because the chip is a slave");
    }
    ck_assert_ptr_null(gb_create("sure_32x16", "boards=5", NULL));
}

TB_TEST(the_shift_register_takes_cs_before_clk_and_passes_x_on, TB_MODEL)
{
    gb_model *model = open_board("sure_32x16", "partial=1");
    gb_set(model, GB_US(1), SELECT, 0);
    gb_set(model, GB_US(1), CLK, 1);
    gb_spi_word(&spi, 0x802, 12);
    tb_assert_contains(gb_state(model), "\"sys_en\": true");
    assert_report(GB_PASS, "cs changes just as clk rises (1 times)");
    gb_write_pin(&clock_, CLK, 0);
    gb_write_pin(&clock_, SELECT, 1);
    gb_set(model, gb_now(model), CLK, 1);
    assert_report(GB_PASS, "(2 times)");
    gb_write_pin(&clock_, CLK, 0);
    gb_release_pin(&clock_, SELECT);
    gb_write_pin(&clock_, CLK, 1);
    assert_report(GB_FAIL, "unknown_level: cs is X or floating");
}

static void begin_read(int chip)
{
    select_chip(chip);
    gb_spi_word(&spi, 6 << 7, 10);
    gb_release_pin(&clock_, DATA);
    gb_write_pin(&clock_, RD, 0);
}

TB_TEST(one_chip_at_a_time_answers_after_its_delay, TB_MODEL)
{
    gb_model *model = open_board("adafruit_24x16", "boards=2");
    start(ALL, 16);
    write_nibbles(1, 0, 0x8, 1);
    for (int chip = 0; chip < 2; chip++) {
        begin_read(chip);
        ck_assert(gb_get(model, DATA).unknown && gb_get(model, DATA).value);
        ck_assert_uint_eq(gb_next_change(model), gb_now(model) + GB_NS(200));
        ck_assert_uint_eq(gb_read_pin(&clock_, DATA), chip);
        ck_assert_uint_eq(gb_next_change(model), GB_NEVER);
        gb_write_pin(&clock_, RD, 1);
        select_chip(NONE);
        ck_assert(gb_get(model, DATA).unknown && !gb_get(model, DATA).value);
    }
    assert_report(GB_PASS, "Chip 0: Some read data went unchecked");
    ck_assert_ptr_null(strstr(gb_report(model), "Chip 1"));
    begin_read(ALL);
    gb_wait(&clock_, GB_US(1));
    ck_assert(gb_get(model, DATA).unknown && gb_get(model, DATA).value);
    assert_report(GB_FAIL, "contention: Chip 0: 2 chips are selected in a read");
    uint64_t count = result("contention")->count;
    gb_write_pin(&clock_, RD, 1);
    ck_assert_uint_eq(result("contention")->count, count);
}

TB_TEST(looking_ahead_leaves_a_board_as_it_is, TB_MODEL)
{
    gb_level outputs[GB_MAX_PINS];
    gb_model *model = open_board("sure_32x8", NULL);
    start(0, 8);
    select_chip(0);
    gb_spi_word(&spi, 6 << 7, 10);
    gb_level inputs = gb_idle(gb_chip_of(model));
    inputs = gb_with_pin(inputs, &gb_chip_of(model)->pins[SELECT], (gb_level){14, 0});
    inputs = gb_with_pin(inputs, &gb_chip_of(model)->pins[RD], (gb_level){0, 0});
    gb_foresee(model, gb_now(model) + 1, inputs, gb_now(model) + GB_US(1), outputs);
    ck_assert(!outputs[DATA].unknown && gb_get(model, DATA).unknown);
    assert_report(GB_PASS, "");
}

TB_TEST(power_gaps_and_a_late_start_reach_every_chip, TB_MODEL)
{
    gb_model *model = open_board("adafruit_24x16", "boards=2 running=1");
    write_nibbles(1, 0x5F, 0x1, 1);
    ck_assert_int_eq(gb_display_text(model)[15 * 49 + 47], '#');
    select_chip(1);
    gb_spi_word(&spi, 2, 2);
    gb_resume(model, gb_now(model) + GB_MS(100), gb_idle(gb_chip_of(model)));
    ck_assert_int_eq(gb_display_text(model)[15 * 49 + 47], '#');
    assert_report(GB_PASS, "1 gap");
    ck_assert_ptr_null(strstr(gb_report(model), "warning"));

    gb_write_pin(&clock_, GB_POWER, 0);
    ck_assert_ptr_null(strchr(gb_display_text(model), '#'));
    gb_write_pin(&clock_, GB_POWER, 1);
    assert_report(GB_PASS, "never_written");
    tb_assert_contains(gb_state(model), "\"commons\": 8");

    model = open_board("sure_32x8", "running=1");
    gb_set(model, 0, GB_POWER, 0);
    gb_write_pin(&clock_, GB_POWER, 1);
    tb_assert_contains(gb_state(model), "\"sys_en\": false");
}

static void set_x(int pin, uint64_t value, uint64_t unknown)
{
    gb_set_level(clock_.model, gb_now(clock_.model) + GB_US(1), pin,
                 (gb_level){value | unknown, unknown});
}

TB_TEST(an_x_is_laid_on_the_chips_that_it_reaches, TB_MODEL)
{
    open_board("sure_32x8", "boards=2");
    start(ALL, 8);
    set_x(SELECT, 15, 2);
    gb_spi_word(&spi, 0x802, 12);
    assert_report(GB_FAIL, "unknown_level: Chip 1:");

    open_board("sure_32x8", "boards=2");
    select_chip(ALL);
    gb_write_pin(&clock_, WR, 0);
    set_x(DATA, 0, 1);
    gb_write_pin(&clock_, WR, 1);
    assert_report(GB_FAIL, "unknown_level concerns chips 0, 1.");

    open_board("sure_32x16", NULL);
    start(ALL, 8);
    gb_write_pin(&clock_, WR, 0);
    set_x(CLK, 0, 1);
    gb_write_pin(&clock_, WR, 1);
    assert_report(GB_FAIL, "unknown_level: clk is X");
}

TB_TEST(a_lone_chip_has_no_number_in_its_transactions, TB_MODEL)
{
    char last[64];
    gb_on_transaction(open_board("sure_32x8", NULL), keep_text, last);
    command(0, 0x01);
    ck_assert_str_eq(last, "SYS EN");
}

TB_TEST(bits_for_no_chip_are_counted_as_wr_rises, TB_MODEL)
{
    open_board("sure_32x8", NULL);
    gb_spi_word(&spi, 0, 3);
    gb_write_pin(&clock_, WR, 0);
    assert_report(GB_UNJUDGED, "WR pulsed 3 times with no chip selected");
}

TB_TEST(a_gap_empties_the_shift_register, TB_MODEL)
{
    gb_model *model = open_board("sure_32x16", "running=1");
    select_chip(0);
    gb_resume(model, gb_now(model) + GB_MS(1), gb_idle(gb_chip_of(model)));
    gb_spi_word(&spi, 0x802, 12);
    assert_report(GB_UNJUDGED, "WR pulsed 12 times with no chip selected");
}

TB_TEST(without_x_two_answers_that_differ_give_0, TB_MODEL)
{
    gb_model *model = open_board("sure_32x8", "boards=2");
    gb_set_source(model, GB_TWO_STATE, 0);
    start(ALL, 8);
    write_nibbles(1, 0, 0x8, 1);
    begin_read(ALL);
    gb_wait(&clock_, GB_US(1));
    ck_assert(!gb_get(model, DATA).unknown && !gb_get(model, DATA).value);
}

TB_TEST(a_chip_that_is_never_written_is_not_blamed_for_its_commons, TB_MODEL)
{
    gb_model *model = open_board("adafruit_24x16", "boards=2");
    start(0, 16);
    assert_report(GB_PASS, "never_written: Chip 1: It accepts nothing");
    ck_assert_ptr_null(strstr(gb_report(model), "COM option"));
}

TB_TEST(a_board_that_ends_unpowered_is_not_asked_for_a_picture, TB_MODEL)
{
    gb_model *model = open_board("sure_32x8", "boards=2");
    start(0, 8);
    gb_write_pin(&clock_, GB_POWER, 0);
    gb_finish(model);
    ck_assert_ptr_null(strstr(gb_report(model), "accepts nothing"));
}
