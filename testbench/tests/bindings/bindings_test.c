/* What the Verilog modules rely on in the models, their shared glue, and the VCD recorder. */
#include "bindings/instance.h"
#include "core/model.h"
#include "glassbench/ht1632c.h"
#include "glassbench/vcd.h"
#include "suites/runner/test.h"

#include <unistd.h>

/* SYS EN and LED ON, which random pins would seldom send. */
static void start_ht1632c_scan(gb_model *model)
{
    gb_time time = GB_US(1);
    gb_set(model, time, GB_HT1632C_CS_N, 0);
    for (const char *bit = "100000000010000000110"; *bit; bit++) {
        gb_set(model, time += GB_US(1), GB_HT1632C_WR_N, 0);
        gb_set(model, time, GB_HT1632C_DATA, *bit == '1');
        gb_set(model, time += GB_US(1), GB_HT1632C_WR_N, 1);
    }
}

/* Waits as long as next_change() allows, and says whether the outputs then change. */
static bool sleep_until_due(gb_model *model, bool *ever_due)
{
    gb_level before[GB_MAX_PINS];
    memcpy(before, gb_outputs(model), sizeof before);
    gb_time due = model->behaviour->next_change(model);
    ck_assert_uint_gt(due, model->now);
    *ever_due |= due != GB_NEVER;
    gb_time last = due == GB_NEVER ? model->now + GB_SECOND : due - 1;
    for (int halvings = 24; halvings >= 0; halvings--) {
        gb_advance(model, model->now + ((last - model->now) >> halvings));
        ck_assert_msg(memcmp(before, gb_outputs(model), sizeof before) == 0,
                      "an output of the %s changes early", model->chip->name);
    }
    gb_advance(model, last + 1);
    return memcmp(before, gb_outputs(model), sizeof before) != 0;
}

TB_TEST(no_output_moves_before_next_change_after_random_inputs, TB_MODEL)
{
    int moving_chips = 0;
    for (int i = 0; gb_chip_at(i); i++) {
        const gb_chip *chip = gb_chip_at(i);
        if (!chip->behaviour->next_change)
            continue;
        gb_model *model = gb_create(chip->name, NULL, NULL);
        if (strcmp(chip->name, "ht1632c") == 0)
            start_ht1632c_scan(model);
        bool ever_due = false; /* outputs may follow the inputs alone */
        int changes = sleep_until_due(model, &ever_due);
        for (int round = 0; round < 200; round++) {
            int pin = (int)tb_random_between(1, (uint32_t)chip->pin_count - 1);
            if (chip->pins[pin].direction != GB_OUT)
                gb_set(model, model->now, pin, tb_random(1U << chip->pins[pin].width));
            changes += sleep_until_due(model, &ever_due);
        }
        if (strcmp(chip->name, "g1632") == 0) {
            gb_set(model, model->now + GB_MS(1), GB_POWER, 0);
            gb_set(model, model->now, gb_find_pin(chip, "temperature"), 25);
            gb_set(model, model->now + GB_MS(1), GB_POWER, 1);
            changes += sleep_until_due(model, &ever_due);
        }
        ck_assert_msg(changes || !ever_due, "no output of the %s moved when due", chip->name);
        moving_chips += changes > 0;
        gb_destroy(model);
    }
    ck_assert_int_ge(moving_chips, 7);
}

TB_TEST(every_chip_with_an_output_pin_says_when_it_changes, TB_MODEL)
{
    for (int i = 0; gb_chip_at(i); i++) {
        const gb_chip *chip = gb_chip_at(i);
        for (const gb_pin *pin = chip->pins; pin < chip->pins + chip->pin_count; pin++)
            ck_assert_msg(pin->direction == GB_IN || pin->flags & GB_VIRTUAL ||
                              chip->behaviour->next_change,
                          "the %s needs next_change for %s", chip->name, pin->name);
    }
}

/* ---- The glue ---- */

static char printed[4096];

static void keep(const char *text)
{
    strncat(printed, text, sizeof printed - strlen(printed) - 1);
}

static instance *open_max7231(void)
{
    instance *chip =
        instance_open(&(instance_settings){"TOP.tb.lcd.core", "max7231", "", "", "", "",
                                           .scan_ms = 4, .precision = -9, .print = keep});
    ck_assert_ptr_nonnull(chip);
    return chip;
}

static uint64_t put(instance *chip, uint64_t ns, uint64_t cs_n, uint64_t code)
{
    const gb_chip *part = gb_find_chip("max7231");
    uint64_t word = 1 | cs_n << part->pins[gb_find_pin(part, "cs_n")].shift |
                    code << part->pins[gb_find_pin(part, "bd")].shift;
    pin_drive drive;
    return instance_step(chip, ns, (gb_level){word, 0}, &drive);
}

TB_TEST(delta_cycles_act_together_though_outputs_are_read_between_them, TB_MODEL)
{
    instance *chip = open_max7231();
    put(chip, 0, 1, 0);
    put(chip, 1000, 0, 5);
    put(chip, 2000, 0, 9);
    put(chip, 2000, 1, 9);
    ck_assert_int_eq(instances_close_all(3000), 0);
    ck_assert_str_eq(printed, "tb.lcd: PASS, max7231 after 3 us\n  |       5|\n");
}

TB_TEST(a_scan_is_followed_for_scan_ms_and_resumes_with_the_bus, TB_MODEL)
{
    instance *chip = open_max7231();
    ck_assert_uint_eq(put(chip, 0, 1, 0), 1851851);
    ck_assert_uint_eq(put(chip, 5, 1, 0), 0); /* that alarm is already set */
    ck_assert_uint_eq(put(chip, 1851851, 1, 0), 1851852);
    ck_assert_uint_eq(put(chip, 3703703, 1, 0), 0);
    ck_assert_uint_eq(put(chip, 10000000, 1, 1), 1111111);
    ck_assert_int_eq(instances_close_all(0), 2);
    tb_assert_contains(printed, "paused at 5.555555555 ms");
}

TB_TEST(a_simulation_past_53_days_is_not_judged, TB_MODEL)
{
    instance *chip = open_max7231();
    put(chip, 0, 1, 0);
    put(chip, 1000, 0, 5);
    put(chip, 2000, 1, 5);
    ck_assert_uint_eq(put(chip, UINT64_MAX, 0, 5), 0);
    ck_assert_int_eq(instances_close_all(0), 2);
    tb_assert_contains(printed, "53 days");
}

/* ---- The recorder ---- */

static char vcd_path[] = "/tmp/glassbench-vcd-XXXXXX";

static gb_vcd *open_vcd(const char *chip)
{
    int file = mkstemp(vcd_path);
    ck_assert(write(file, "older", 5) == 5 && close(file) == 0);
    return gb_vcd_open(vcd_path, gb_find_chip(chip), NULL);
}

static const char *take_vcd(void)
{
    static char text[4096];
    FILE *file = fopen(vcd_path, "r");
    text[fread(text, 1, sizeof text - 1, file)] = '\0';
    fclose(file);
    remove(vcd_path);
    return text;
}

TB_TEST(a_vcd_holds_the_last_level_of_each_instant, TB_MODEL)
{
    gb_vcd *vcd = open_vcd("ht1632c");
    ck_assert_int_eq(gb_vcd_set(vcd, 0, GB_HT1632C_WR_N, (gb_level){0, 0}), GB_OK);
    ck_assert_int_eq(gb_vcd_set(vcd, 70, GB_HT1632C_DATA, (gb_level){0, 0}), GB_OK);
    ck_assert_int_eq(gb_vcd_set(vcd, 70, GB_HT1632C_DATA, (gb_level){0, 1}), GB_OK);
    ck_assert(gb_vcd_close(vcd, 99, NULL));
    const char *text = take_vcd();
    tb_assert_contains(text, "$var wire 1 % data $end");
    tb_assert_contains(text, "#0\n1!\n1\"\n0#\n1$\n1%\n1&\n1'\n#70\nz%\n#99\n");
}

TB_TEST(a_recorded_pulse_of_no_width_gets_a_picosecond, TB_MODEL)
{
    gb_vcd *vcd = open_vcd("ht1632c");
    for (uint64_t call = 0; call < 3; call++)
        ck_assert_int_eq(gb_vcd_set(vcd, 70, GB_HT1632C_CS_N, (gb_level){call % 2, 0}), GB_OK);
    ck_assert(gb_vcd_close(vcd, 70, NULL));
    const char *text = take_vcd();
    tb_assert_contains(text, "#70\n0\"\n#71\n1\"\n#72\n0\"\n");
}

TB_TEST(a_refused_call_leaves_the_older_vcd, TB_MODEL, .cases = 5)
{
    static const struct {
        gb_time time;
        int pin;
        uint64_t value;
        gb_status status;
    } calls[] = {{9, GB_HT1632C_DATA, 0, GB_TIME_BACKWARDS},
                 {GB_TIME_MAX + 1, GB_HT1632C_DATA, 0, GB_TIME_TOO_LARGE},
                 {10, GB_HT1632C_ROW, 0, GB_BAD_PIN},
                 {10, -1, 0, GB_BAD_PIN},
                 {10, GB_HT1632C_DATA, 2, GB_BAD_VALUE}};
    gb_vcd *vcd = open_vcd("ht1632c");
    gb_vcd_set(vcd, 10, GB_HT1632C_CS_N, (gb_level){0, 0});
    gb_level level = {calls[tb_case].value, 0};
    ck_assert_int_eq(gb_vcd_set(vcd, calls[tb_case].time, calls[tb_case].pin, level),
                     calls[tb_case].status);
    gb_error error;
    ck_assert(!gb_vcd_close(vcd, 20, &error));
    tb_assert_contains(error.text, gb_strerror(calls[tb_case].status));
    const char *text = take_vcd();
    ck_assert_str_eq(text, "older");
}

TB_TEST(the_recorder_names_a_bad_path_or_pointer, TB_MODEL)
{
    gb_error error;
    ck_assert_ptr_null(gb_vcd_open("/absent/a.vcd", gb_chip_at(0), &error));
    tb_assert_contains(error.text, "cannot write /absent/a.vcd");
    ck_assert_ptr_null(gb_vcd_open("a.vcd", NULL, &error));
    tb_assert_contains(error.text, "null");
    ck_assert_int_eq(gb_vcd_set(NULL, 0, 0, (gb_level){0, 0}), GB_NULL_POINTER);
    ck_assert(!gb_vcd_close(NULL, 0, NULL));
}
