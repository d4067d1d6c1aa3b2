#include "fake_board.h"
#include "leds.h"

#include <check.h>

static const uint8_t hi[LEDS_COLUMNS] = {0x7F, 0x08, 0x08, 0x7F, 0x00, 0x41, 0x7F, 0x41};

static void assert_passes(void)
{
    gb_verdict verdict = gb_finish(chip);
    ck_assert_msg(verdict == GB_PASS, "%s", gb_report(chip));
}

START_TEST(a_picture_reaches_the_ram)
{
    leds_init();
    leds_draw(hi);
    ck_assert_int_eq(gb_ht1632c_nibble(chip, 0), 0xF);
    ck_assert_int_eq(gb_ht1632c_nibble(chip, 1), 0x7);
    ck_assert_int_eq(gb_ht1632c_nibble(chip, 2), 0x8);
    assert_passes();
}
END_TEST

START_TEST(a_column_reads_back)
{
    fake_board_record("leds.vcd");
    leds_init();
    leds_draw(hi);
    uint8_t column = leds_read_column(5);
    fake_board_save();
    ck_assert_uint_eq(column, 0x41);
    assert_passes();
}
END_TEST

/* As when a delay loop is kept after the processor's clock is raised. */
START_TEST(short_delays_break_the_write_clock)
{
    fake_board_record("hurried.vcd");
    delay_percent = 90;
    leds_init();
    leds_draw(hi);
    fake_board_save();
    ck_assert_int_eq(gb_finish(chip), GB_FAIL);
    const gb_result *t_wr = gb_result_of(chip, gb_find_rule(gb_chip_of(chip), "t_wr"));
    ck_assert_int_eq(t_wr->measured, GB_NS(450));
    ck_assert_int_eq(t_wr->limit, GB_NS(500));
}
END_TEST

int main(void)
{
    TCase *tests = tcase_create("leds");
    tcase_add_checked_fixture(tests, fake_board_start, fake_board_stop);
    tcase_add_test(tests, a_picture_reaches_the_ram);
    tcase_add_test(tests, a_column_reads_back);
    tcase_add_test(tests, short_delays_break_the_write_clock);

    Suite *suite = suite_create("driver");
    suite_add_tcase(suite, tests);
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_NORMAL);
    bool passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    return passed ? 0 : 1;
}
