/* Corners of the core that no chip's own tests reach. */
#include "core/parts.h"
#include "support/pins.h"
#include "tests/core/probe.h"

static const gb_level low = {0, 0}, high = {1, 0}, x = {1, 1}, z = {0, 1};

TB_TEST(only_known_levels_undo_an_edge, TB_MODEL)
{
    ck_assert_uint_eq(gb_undone(high, low, high, 0), 1);
    ck_assert_uint_eq(gb_undone(high, low, x, 0), 0);
    ck_assert_uint_eq(gb_undone(z, low, high, 0), 0);
    ck_assert_uint_eq(gb_undone(z, low, high, 1), 1);
}

TB_TEST(pins_are_told_by_their_flags_and_widths, TB_MODEL)
{
    const gb_chip *chip = gb_chip_of(&new_probe(NULL)->model);
    ck_assert_uint_eq(gb_flagged_bits(chip, GB_CLOCK), 1 << CLK);
    ck_assert_int_eq(gb_pin_takes(chip, DATA, (gb_level){0, 3}), GB_OK);
    ck_assert_int_eq(gb_pin_takes(chip, DATA, (gb_level){0, 4}), GB_BAD_VALUE);
}

TB_TEST(every_value_over_a_limit_counts_after_a_legal_one, TB_MODEL)
{
    probe *chip = new_probe(NULL);
    const int64_t widths[] = {GB_US(1), GB_US(9), GB_US(7), GB_US(9)};
    for (int i = 0; i < GB_COUNT(widths); i++)
        gb_check(&chip->model, T_HIGH, widths[i]);
    ck_assert_uint_eq(RESULT(chip, T_HIGH)->count, 3);
}

TB_TEST(judging_starts_at_the_very_time_that_was_asked_for, TB_MODEL, .cases = 2)
{
    probe *chip = new_probe(NULL);
    gb_judge_from(&chip->model, GB_US(1));
    gb_advance(&chip->model, GB_US(1) - 1 + (gb_time)tb_case);
    gb_check(&chip->model, T_HIGH, GB_NS(1));
    ck_assert_uint_eq(RESULT(chip, T_HIGH)->count, tb_case);
}

TB_TEST(a_pulse_of_no_width_is_seen_across_other_steps_of_its_instant, TB_MODEL)
{
    probe *chip = new_probe(NULL);
    gb_apply(&chip->model, 0, (gb_level){1 | 1 << CS, 0});
    gb_apply(&chip->model, GB_US(1), (gb_level){1, 0});
    for (uint64_t data = 1; data < 4; data++)
        gb_apply(&chip->model, GB_US(1), (gb_level){1 | data << DATA, 0});
    gb_apply(&chip->model, GB_US(1), (gb_level){1 | 1 << CS, 0});
    ck_assert_uint_eq(RESULT(chip, ZERO_PULSE)->count, 1);
}

static int advances;

static void count_advance(gb_model *model)
{
    (void)model;
    advances++;
}

TB_TEST(time_stands_still_for_a_chip_with_no_power, TB_MODEL, .cases = 2)
{
    gb_model *model = &new_probe(NULL)->model;
    static gb_behaviour counting;
    counting = *model->behaviour;
    counting.advance = count_advance;
    model->behaviour = &counting;
    advances = 0;
    gb_apply(model, 0, (gb_level){(uint64_t)tb_case, 0});
    gb_advance(model, GB_US(1));
    ck_assert_int_eq(advances, tb_case);
}

static void count_inputs(void *count, gb_time time, gb_level inputs)
{
    (void)time, (void)inputs;
    ++*(int *)count;
}

TB_TEST(applying_all_inputs_replaces_a_level_that_was_waiting, TB_MODEL)
{
    static int heard;
    gb_model *model = &new_probe(NULL)->model;
    gb_on_inputs(model, count_inputs, &heard);
    gb_set(model, GB_US(1), DATA, 1);
    gb_apply(model, GB_US(1), (gb_level){1 | 2 << DATA, 0});
    heard = 0;
    gb_get(model, OUT);
    ck_assert_int_eq(heard, 0);
}

TB_TEST(a_waiting_level_is_taken_before_a_later_change, TB_MODEL)
{
    probe *chip = new_probe(NULL);
    gb_apply(&chip->model, 0, (gb_level){1, 0});
    gb_apply(&chip->model, GB_US(1), (gb_level){1 | 1 << DATA, 0});
    gb_set(&chip->model, GB_US(2), CLK, 1);
    gb_apply(&chip->model, GB_US(3), (gb_level){1, 0});
    ck_assert_int_eq(chip->rises, 1);
}

TB_TEST(an_output_with_no_delay_is_settled_at_once_in_a_simulator_too, TB_MODEL)
{
    gb_model *model = &new_probe("output_delays=1")->model;
    model->joined = true;
    gb_apply(model, GB_US(1), high);
    gb_delay_output(model, OUT, 0xF, 0);
    ck_assert_uint_eq(model->unsettled[OUT].until, GB_US(1));
}

TB_TEST(a_look_past_the_end_of_time_shows_the_outputs_of_now, TB_MODEL)
{
    gb_model *model = &new_probe(NULL)->model;
    gb_level by_pin[GB_MAX_PINS];
    gb_apply(model, 0, high);
    ck_assert(gb_foresee(model, GB_US(1), low, GB_TIME_MAX + 1, by_pin) == GB_NEVER);
    ck_assert(by_pin[OUT].value == 0x5 && !by_pin[OUT].unknown);
}

TB_TEST(a_whole_briefs_its_part_and_learns_of_every_broken_rule, TB_MODEL)
{
    gb_model *whole = &new_probe(NULL)->model;
    static probe part;
    ck_assert(gb_embed_part(whole, &part.model, gb_chip_of(whole), NULL, NULL));
    whole->joined = true;
    gb_brief_part(whole, &part.model, 0);
    ck_assert(part.model.joined);
    gb_check(&part.model, T_HIGH, 1);
    gb_check(&part.model, T_LOW, 1);
    ck_assert_uint_eq(gb_collect_part(whole, &part.model, "one: "), 1 << T_HIGH | 1 << T_LOW);
}

TB_TEST(a_bad_choice_is_refused_with_the_choices, TB_MODEL, .cases = 2)
{
    gb_chip chip = *gb_chip_of(&new_probe(NULL)->model);
    const gb_option side = {
        .name = "side", .choices = "left|right", .preset = tb_case ? "up" : "left"};
    chip.options = &side;
    chip.option_count = 1;
    gb_error error = {""};
    ck_assert_ptr_null(gb_create_from(&chip, tb_case ? NULL : "side=up", &error));
    ck_assert_str_eq(error.text, "option side is 'up'; it takes left|right");
}
