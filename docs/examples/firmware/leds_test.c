/* A fake board, whose pins go to a model and whose delays only count time; then the tests. */
#include "leds.h"

#include <check.h>
#include <glassbench/ht1632c.h>
#include <glassbench/vcd.h>

static const int chip_pins[] = {GB_HT1632C_CS_N, GB_HT1632C_WR_N, GB_HT1632C_RD_N, GB_HT1632C_DATA};
static gb_model *chip;
static gb_vcd *vcd;
static gb_time now;
static unsigned delay_percent = 100;

static void set_wire(board_pin pin, gb_level level)
{
    gb_set_level(chip, now, chip_pins[pin], level);
    gb_vcd_set(vcd, now, chip_pins[pin], level);
}

void board_write(board_pin pin, bool high)
{
    set_wire(pin, (gb_level){high, 0});
}

void board_release(board_pin pin)
{
    set_wire(pin, (gb_level){0, 1});
}

bool board_read(board_pin pin)
{
    gb_level level = gb_get(chip, chip_pins[pin]);
    ck_assert_msg(!(level.unknown && level.value), "the driver reads before the chip has answered");
    return level.unknown || level.value; /* Z is pulled up */
}

void board_delay_ns(uint32_t ns)
{
    gb_advance(chip, now += GB_NS(ns) * delay_percent / 100);
}

/* Draws a picture, records the pins, and returns what column 5 reads back as. */
static uint8_t run_the_driver(const char *recording)
{
    chip = gb_create("ht1632c", "strict=1", NULL);
    vcd = gb_vcd_open(recording, gb_chip_of(chip), NULL);
    leds_init();
    leds_draw((uint8_t[LEDS_COLUMNS]){0x7F, 0x08, 0x08, 0x7F, 0x00, 0x41, 0x7F, 0x41});
    uint8_t column = leds_read_column(5);
    ck_assert(gb_vcd_close(vcd, now, NULL));
    return column;
}

START_TEST(a_picture_reaches_the_ram_and_reads_back)
{
    ck_assert_uint_eq(run_the_driver("leds.vcd"), 0x41);
    ck_assert_int_eq(gb_ht1632c_nibble(chip, 1), 0x7);
    gb_verdict verdict = gb_finish(chip);
    ck_assert_msg(verdict == GB_PASS, "%s", gb_report(chip));
}

/* As when a delay loop is kept after the processor's clock is raised. */
START_TEST(short_delays_break_the_write_clock)
{
    delay_percent = 90;
    run_the_driver("hurried.vcd");
    ck_assert_int_eq(gb_finish(chip), GB_FAIL);
    ck_assert_int_eq(gb_result_of(chip, gb_find_rule(gb_chip_of(chip), "t_wr"))->measured, 450000);
}

int main(void)
{
    TCase *tests = tcase_create("leds");
    tcase_add_test(tests, a_picture_reaches_the_ram_and_reads_back);
    tcase_add_test(tests, short_delays_break_the_write_clock);
    Suite *suite = suite_create("driver");
    suite_add_tcase(suite, tests);
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_NORMAL);
    return srunner_ntests_run(runner) == 0 || srunner_ntests_failed(runner) > 0;
}
