/* The HD44100H model alone: its limits, its registers and its output levels. */
#include "chips/hd43160/hd44100.h"
#include "suites/runner/test.h"

enum { CL1 = GB_HD44100_CL1, CL2 = GB_HD44100_CL2, DL1 = GB_HD44100_DL1, DL2 = GB_HD44100_DL2 };

/* Each toggles its pins at the given nanoseconds; the last toggle is exactly at the limit. */
static const struct {
    const char *rule;
    bool commons;
    int limit;
    struct {
        int pin, ns;
    } toggles[5];
} limits[] = {
    {"t_cl", false, 2500, {{CL2, 1000}, {CL2, 2000}, {CL2, 3000}, {CL2, 4500}}},
    {"t_cwh", false, 800, {{CL2, 1000}, {CL2, 1800}}},
    {"t_cwh", false, 800, {{CL1, 1000}, {CL1, 1800}}},
    {"t_cwl", false, 800, {{CL2, 1000}, {CL2, 3000}, {CL2, 3800}}},
    {"t_su", false, 300, {{CL2, 1000}, {DL1, 2000}, {CL2, 2300}}},
    {"t_su", false, 300, {{CL2, 1000}, {DL2, 2000}, {CL2, 2300}}},
    {"t_su", true, 300, {{DL2, 1000}, {CL1, 1300}}},
    {"t_dh", false, 300, {{CL2, 1000}, {CL2, 2000}, {DL1, 2300}}},
    {"t_dh", false, 300, {{CL2, 1000}, {CL2, 2000}, {DL2, 2300}}},
    {"t_dh", true, 300, {{CL1, 1000}, {DL2, 1300}}},
    {"t_sl", false, 500, {{CL2, 1000}, {CL1, 1500}, {CL2, 2000}, {CL1, 2500}}},
    {"t_ls", false, 500, {{CL1, 1000}, {CL2, 1500}}},
    {"t_ls", false, 500, {{CL1, 1000}, {CL2, 2000}, {CL1, 3000}, {CL2, 3500}}},
};

static void assert_limit(int index, int past)
{
    gb_model *chip = gb_hd44100_create(limits[index].commons, NULL);
    unsigned levels = 0;
    for (int i = 0; limits[index].toggles[i].pin; i++) {
        int pin = limits[index].toggles[i].pin, last = !limits[index].toggles[i + 1].pin;
        levels ^= 1u << pin;
        gb_set(chip, GB_NS(limits[index].toggles[i].ns) - (last && past), pin, levels >> pin & 1);
    }
    int wanted = gb_find_rule(gb_chip_of(chip), limits[index].rule);
    ck_assert_int_eq(gb_result_of(chip, wanted)->min, 1000 * limits[index].limit - past);
    for (int rule = 0; rule < gb_chip_of(chip)->rule_count; rule++)
        ck_assert_uint_eq(gb_result_of(chip, rule)->count, past && rule == wanted);
    gb_destroy(chip);
}

TB_TEST(hd44100_limits_hold_at_and_fail_past_their_values, TB_MODEL, .cases = GB_COUNT(limits))
{
    assert_limit(tb_case, 0);
    assert_limit(tb_case, 1);
}

static void pulse(gb_model *chip, gb_time *now, int pin)
{
    gb_set(chip, *now += GB_US(2), pin, 1);
    gb_set(chip, *now += GB_US(2), pin, 0);
}

TB_TEST(hd44100_segments_shift_20_bits_and_show_them_when_latched, TB_MODEL)
{
    gb_model *chip = gb_hd44100_create(false, NULL);
    gb_time now = 0;
    for (int bit = 0; bit < 20; bit++) {
        gb_set(chip, now += GB_US(1), DL1, bit == 0);
        gb_set(chip, now, DL2, bit == 19);
        pulse(chip, &now, CL2);
    }
    ck_assert(gb_hd44100_level(chip, 19) == 4 && gb_get(chip, GB_HD44100_DR1).value == 0);
    pulse(chip, &now, CL1);
    for (int y = 0; y < 40; y++)
        ck_assert_int_eq(gb_hd44100_level(chip, y), y == 19 || y == 20 ? 2 : y < 20 ? 4 : 6);
    gb_set(chip, now += GB_US(2), GB_HD44100_M, 1);
    for (int y = 0; y < 40; y++)
        ck_assert_int_eq(gb_hd44100_level(chip, y), y == 19 || y == 20 ? 1 : y < 20 ? 3 : 5);
    gb_set(chip, now, CL2, 1);
    ck_assert(gb_get(chip, GB_HD44100_DR1).value == 1 && gb_get(chip, GB_HD44100_DR2).value == 0);
    ck_assert_str_eq(gb_report(chip), "");
    gb_destroy(chip);
}

TB_TEST(hd44100_commons_swap_the_clocks_and_invert_m, TB_MODEL)
{
    gb_model *chip = gb_hd44100_create(true, NULL);
    gb_time now = 0;
    gb_set(chip, now, DL2, 1);
    pulse(chip, &now, CL1);
    ck_assert_int_eq(gb_hd44100_level(chip, 20), 5);
    gb_set(chip, now += GB_US(2), CL2, 1);
    ck_assert(gb_hd44100_level(chip, 20) == 1 && gb_hd44100_level(chip, 21) == 5);
    gb_set(chip, now, GB_HD44100_M, 1);
    ck_assert(gb_hd44100_level(chip, 20) == 2 && gb_hd44100_level(chip, 21) == 6);
    gb_destroy(chip);
}

TB_TEST(hd44100_has_one_bit_pins_and_least_times_that_are_errors, TB_MODEL)
{
    gb_model *model = gb_hd44100_create(false, NULL);
    const gb_chip *chip = gb_chip_of(model);
    for (int i = 1; i < chip->pin_count; i++) {
        const gb_pin *pin = &chip->pins[i];
        ck_assert(pin->width == 1 && !pin->flags && !pin->idle);
        ck_assert_uint_eq(pin->shift, pin->direction == GB_OUT ? 0 : (unsigned)i);
    }
    for (int i = gb_find_rule(chip, "t_cl"); i < chip->rule_count; i++)
        ck_assert(chip->rules[i].severity == GB_ERROR && !chip->rules[i].max &&
                  !chip->rules[i].needs);
    gb_destroy(model);
}

TB_TEST(hd44100_refuses_x_on_its_clocks_and_its_data, TB_MODEL, .cases = 4)
{
    int pin = (int[]){CL1, CL2, DL1, DL2}[tb_case];
    gb_model *chip = gb_hd44100_create(false, NULL);
    gb_time now = GB_US(1);
    gb_set_level(chip, now, pin, (gb_level){1, 1});
    pulse(chip, &now, CL2);
    gb_set(chip, now, pin, 0);
    ck_assert_int_eq(strncmp(gb_result_of(chip, 0)->message, gb_chip_of(chip)->pins[pin].name, 3),
                     0);
    gb_destroy(chip);
}

TB_TEST(hd44100_passes_a_common_on_as_cl1_falls, TB_MODEL)
{
    gb_model *chip = gb_hd44100_create(true, NULL);
    gb_time now = 0;
    gb_set(chip, now, DL2, 1);
    for (int row = 1; row <= 20; row++) {
        pulse(chip, &now, CL1);
        ck_assert_uint_eq(gb_get(chip, GB_HD44100_DR2).value, row == 20);
    }
    gb_destroy(chip);
}
