/* What PASS, FAIL and no verdict mean, on a chip that has only the core's behaviour. */
#include "suites/runner/coverage.h"
#include "tests/core/probe.h"

#include <math.h>

static probe *pulsed_probe(const char *options)
{
    probe *chip = new_probe(options);
    send_pulse(chip, GB_US(1));
    return chip;
}

TB_TEST(a_deadline_passes_with_no_edge, TB_MODEL, .cases = 6)
{
    probe *chip = pulsed_probe(NULL);
    gb_model *model = &chip->model;
    bool late = tb_case % 2;
    gb_time end = GB_US(15) + late;
    gb_set(model, GB_US(9), CS, 0);
    gb_set(model, GB_US(10), CLK, 1);
    gb_advance(model, end);
    if (tb_case / 2 == 1)
        gb_set(model, end, GB_POWER, 0);
    if (tb_case / 2 == 2)
        gb_resume(model, GB_MS(1), gb_idle(model->chip));
    for (int again = 0; again < 2; again++) {
        ck_assert_int_eq(gb_finish(model), late ? GB_FAIL : GB_PASS);
        ck_assert(RESULT(chip, T_HIGH)->count == late && RESULT(chip, T_HIGH)->checks == 1u + late);
    }
    ck_assert_int_eq(chip->flushes, tb_case / 2 == 1 ? 0 : 2 + tb_case / 4);
    if (late)
        ck_assert_str_eq(
            RESULT(chip, T_HIGH)->message,
            "The high time is 5.000001 us and has not ended; the chip needs at most 5 us");
}

TB_TEST(what_only_the_end_found_is_forgotten_when_the_run_goes_on, TB_MODEL, .cases = 3)
{
    probe *chip = new_probe(NULL);
    gb_model *model = &chip->model;
    for (uint64_t step = 0; step < 3; step++)
        gb_apply(model, step, (gb_level){1 | (step == 2) << CLK | (step % 2) << DATA, 0});
    gb_hold(model, T_LOW, &chip->held);
    gb_tally_check(model, &chip->held, 7);
    gb_apply(model, GB_US(9), (gb_level){1 | 1 << CLK | 1 << DATA, 0});
    ck_assert_int_eq(gb_finish(model), GB_FAIL);
    if (tb_case == 0)
        gb_advance(model, GB_US(10));
    else if (tb_case == 1)
        gb_apply(model, GB_US(10), (gb_level){1 | 1 << CLK, 0});
    else
        gb_set(model, GB_US(9), DATA, 0);
    ck_assert(!RESULT(chip, T_HIGH)->count && !RESULT(chip, T_LOW)->count);
    gb_finish(model);
    ck_assert(RESULT(chip, T_HIGH)->count == 1 && RESULT(chip, T_LOW)->count == 1);
}

TB_TEST(too_little_is_no_verdict_unless_partial_or_broken, TB_MODEL, .cases = 6)
{
    static const gb_verdict verdicts[] = {GB_UNJUDGED, GB_PASS, GB_FAIL};
    static const char *const reasons[] = {"Pulse 2 is missing.\n",
                                          "Cut off. The run is incomplete.\n"};
    probe *chip = pulsed_probe(tb_case % 3 == 1 ? "partial=1" : NULL);
    gb_model *model = &chip->model;
    ck_assert_int_eq(gb_finish(model), GB_PASS);
    ck_assert_str_eq(gb_report(model), "");
    chip->wanted = 3;
    if (tb_case / 3)
        ck_assert(gb_mark_incomplete(model, "Cut off.") == GB_OK &&
                  gb_mark_incomplete(model, "") == GB_OK);
    gb_advance(model, GB_US(5));
    gb_expect(model, ODD, tb_case % 3 != 2, "Odd");
    for (int again = 0; again < 2; again++)
        ck_assert_int_eq(gb_finish(model), verdicts[tb_case % 3]);
    ck_assert_str_eq(gb_why_unjudged(model), tb_case % 3 ? "" : reasons[tb_case / 3]);
    ck_assert_str_eq(gb_notes(model) + (tb_case / 3 ? strlen(reasons[1]) : 0),
                     "Pulse 2 is missing.\nPulse 3 is missing.\n");
}

TB_TEST(a_chip_that_accepted_nothing_never_passes, TB_MODEL)
{
    probe *chip = new_probe("partial=0");
    gb_model *model = &chip->model;
    chip->refuses = true;
    chip->wanted = 2;
    ck_assert_int_eq(gb_finish(model), GB_UNJUDGED);
    ck_assert_str_eq(gb_why_unjudged(model), "There was no traffic for the probe to judge.\n");
    ck_assert_int_eq(gb_standing_of(model, ZERO_PULSE), GB_UNCHECKED);
    gb_set(model, 10, CS, 0);
    gb_set(model, 20, CLK, 1);
    ck_assert_int_eq(gb_finish(model), GB_UNJUDGED);
    ck_assert_str_eq(gb_why_unjudged(model), "No timing was measured from 0 ns on.\n");
    gb_set(model, GB_US(1), CLK, 0);
    ck_assert_int_eq(gb_finish(model), GB_UNJUDGED);
    ck_assert_str_eq(
        gb_report(model),
        "Is CS inverted?\nPulse 2 is missing.\nThe probe accepted none of the traffic.\n");
    ck_assert_str_eq(gb_advice(model), "Is CS inverted?\n");
    gb_set(model, GB_US(1) + 1, CLK, 1);
    ck_assert_int_eq(gb_finish(model), GB_FAIL);
}

TB_TEST(a_rule_stands_by_its_severity_its_waiver_and_its_pins, TB_MODEL, .cases = 7)
{
    static const struct {
        const char *options;
        bool warning, waived, absent;
        gb_standing standing;
        const char *report;
    } rows[] = {
        {"", false, false, false, GB_FAILED, "error odd: It is 3 (at 4 us)\n  Cure.\n"},
        {"", true, false, false, GB_WARNED, "warning odd: It is 3 (at 4 us)\n  Cure.\n"},
        {"strict=1", true, false, false, GB_FAILED,
         "warning odd: It is 3 (at 4 us)\n  Cure.\nThe run is strict, so a warning fails it.\n"},
        {"strict=1", false, false, false, GB_FAILED, "error odd: It is 3 (at 4 us)\n  Cure.\n"},
        {"", false, true, false, GB_WAIVED, "waived error odd: It is 3 (at 4 us)\n  Cure.\n"},
        {"strict=1", true, true, false, GB_WAIVED,
         "waived warning odd: It is 3 (at 4 us)\n  Cure.\n"},
        {"", false, false, true, GB_UNCHECKED, ""},
    };
    gb_model *model = &pulsed_probe(rows[tb_case].options)->model;
    ck_assert_int_eq(gb_waive(model, rows[tb_case].waived ? ODD : 0), GB_OK);
    ck_assert_int_eq(
        gb_set_source(model, GB_CAPTURED, rows[tb_case].absent ? 3 << DATA : 2 << DATA), GB_OK);
    ck_assert(!(rows[tb_case].warning ? gb_suspect : gb_expect)(model, ODD, false, "It is %d", 3));
    ck_assert_int_eq(gb_finish(model), rows[tb_case].standing == GB_FAILED ? GB_FAIL : GB_PASS);
    ck_assert_int_eq(gb_standing_of(model, ODD), rows[tb_case].standing);
    ck_assert_str_eq(gb_report(model), rows[tb_case].report);
    ck_assert(model->captured && !model->joined && !model->two_state);
}

TB_TEST(errors_are_reported_first_and_replace_a_warning, TB_MODEL)
{
    probe *chip = pulsed_probe(NULL);
    gb_model *model = &chip->model;
    gb_expect(model, GB_BLANK, false, "Dark");
    gb_suspect(model, ODD, false, "One");
    gb_advance(model, GB_US(5));
    gb_expect(model, ODD, false, "Two");
    gb_suspect(model, ODD, false, "Three");
    gb_expect(model, ODD, false, "Four");
    ck_assert(gb_suspect(model, ODD, true, "Met") && RESULT(chip, ODD)->checks == 5);
    tb_assert_contains(gb_report(model),
                       "error odd: Two (4 times, first at 5 us)\n  Cure.\nwarning blank: Dark");
}

TB_TEST(held_checks_count_once_released, TB_MODEL, .cases = 2)
{
    probe *chip = pulsed_probe(NULL);
    gb_model *model = &chip->model;
    gb_tally held;
    gb_hold(model, T_HIGH, &held);
    gb_tally_check(model, &held, GB_NS(40));
    gb_tally_check(model, &held, GB_US(6));
    gb_advance(model, GB_US(5));
    const gb_result *result = RESULT(chip, T_HIGH);
    ck_assert_uint_eq(result->checks, 1);
    for (int again = 0; again < 2; again++) {
        if (tb_case)
            gb_release_as_warning(model, &held, ", elsewhere");
        else
            gb_release(model, &held);
    }
    ck_assert(result->checks == 3 && result->count == 2 && result->first == GB_US(4));
    ck_assert(result->min == 40000 && result->max == 6000000 && result->measured == 40000 &&
              result->limit == 100000);
    ck_assert_str_eq(strchr(result->message, ';'),
                     tb_case ? "; the chip needs at least 100 ns, elsewhere"
                             : "; the chip needs at least 100 ns");
    ck_assert_int_eq(gb_finish(model), tb_case ? GB_PASS : GB_FAIL);
}

TB_TEST(a_least_time_within_the_resolution_goes_unchecked, TB_MODEL, .cases = 2)
{
    probe *chip = pulsed_probe(NULL);
    gb_set_resolution(&chip->model, GB_NS(100) - (gb_time)tb_case);
    send_pulse(chip, GB_US(5));
    ck_assert_int_eq(gb_finish(&chip->model), GB_PASS);
    ck_assert_int_eq(gb_standing_of(&chip->model, T_LOW), tb_case ? GB_MET : GB_UNCHECKED);
    ck_assert_int_eq(gb_standing_of(&chip->model, T_HIGH), GB_MET);
}

TB_TEST(settings_refuse_what_they_cannot_take, TB_MODEL)
{
    gb_model *model = &new_probe("running=1")->model;
    ck_assert(model->running && gb_option_of(model, "running") == 1 &&
              gb_option_of(model, "output_delays") == 1);
    ck_assert(isnan(gb_option_of(model, "none")) && isnan(gb_option_of(NULL, "running")) &&
              isnan(gb_option_of(model, NULL)));
    ck_assert(gb_waive(model, -1) == GB_BAD_RULE && gb_waive(model, UNPOWERED + 1) == GB_BAD_RULE);
    ck_assert_str_eq(gb_strerror(GB_BAD_RULE), "the chip has no such rule");
    ck_assert_int_eq(gb_set_source(model, 8, 0), GB_BAD_VALUE);
    ck_assert_int_eq(gb_set_resolution(model, GB_TIME_MAX), GB_OK);
    const gb_status statuses[] = {gb_waive(NULL, 0), gb_set_source(NULL, 0, 0),
                                  gb_mark_incomplete(NULL, ""), gb_mark_incomplete(model, NULL),
                                  gb_resume(NULL, 0, gb_idle(NULL))};
    for (int i = 0; i < GB_COUNT(statuses); i++)
        ck_assert_int_eq(statuses[i], GB_NULL_POINTER);
    ck_assert(!*gb_advice(NULL) && !*gb_why_unjudged(NULL) && !gb_outputs(NULL) &&
              !gb_traits_of(NULL));
    ck_assert(gb_next_change(NULL) == GB_NEVER &&
              gb_foresee(NULL, 0, gb_idle(NULL), 0, NULL) == GB_NEVER);
    ck_assert(gb_standing_of(NULL, 0) == GB_UNCHECKED && !gb_result_of(model, -1) &&
              !gb_result_of(model, UNPOWERED + 1));
}

/* Each of the chip's clocks and selects, with and without power. */
TB_TEST(every_chip_has_the_shared_rules_and_options, TB_MODEL)
{
    for (int i = 0; gb_chip_at(i); i++) {
        const gb_chip *chip = gb_chip_at(i);
        gb_model *model =
            gb_create(chip->name, "partial=1 running=1 strict=1 output_delays=0", NULL);
        ck_assert_msg(model && model->behaviour->resume,
                      "the %s lacks GB_SHARED_OPTIONS, or `resume`", chip->name);
        uint64_t strobes = model->strobes, traffic = model->behaviour->traffic;
        ck_assert_msg(strobes && traffic, "the %s marks no clock or select, or no traffic",
                      chip->name);
        gb_level idle = gb_idle(chip), unpowered = {idle.value & ~UINT64_C(1), idle.unknown};
        gb_apply(model, 0, idle);
        gb_apply(model, 10, (gb_level){idle.value ^ strobes, idle.unknown});
        gb_apply(model, 10, idle);
        gb_apply(model, 20, unpowered);
        gb_apply(model, 30, (gb_level){unpowered.value ^ traffic, idle.unknown});
        gb_apply(model, 40, unpowered);
        ck_assert_int_ne(tb_judge(model, NULL), GB_PASS);
        ck_assert_msg(gb_standing_of(model, gb_find_rule(chip, "zero_pulse")) == GB_FAILED &&
                          gb_standing_of(model, gb_find_rule(chip, "unpowered")) == GB_FAILED,
                      "the %s lacks GB_SHARED_RULES", chip->name);
        gb_destroy(model);
    }
}
