/* The probe, and how the core turns calls into its steps. */
#include "tests/core/probe.h"

static const gb_pin pins[] = {
    GB_POWER_PIN,
    {"cs", GB_IN, 1, CS, GB_SELECT | GB_PULL_UP, 1, "", NULL},
    {"clk", GB_IN, 1, CLK, GB_CLOCK, 0, "", NULL},
    {"data", GB_IN, 2, DATA, GB_OPTIONAL, 0, "", NULL},
    {"out", GB_OUT, 4, 0, 0, 0, "", NULL},
    {"ack", GB_OUT, 2, 0, GB_OPEN_DRAIN, 0, "", NULL},
};
static const gb_option options[] = {GB_SHARED_OPTIONS(0)};
static const gb_rule rules[] = {
    GB_COMMON_RULES,
    [T_HIGH] = {"t_high", GB_ERROR, GB_PS, GB_NS(100), GB_US(5), "The high time", "Cure.", "", 0},
    [T_LOW] = {"t_low", GB_ERROR, GB_PS, GB_NS(100), 0, "The low time", "Cure.", "", 0},
    [ODD] = {"odd", GB_ERROR, .what = "", .cure = "Cure.", .source = "", .needs = 1 << DATA},
    GB_SHARED_RULES(SHARED_RULES),
};

static void power_on(gb_model *model, gb_time off_for)
{
    probe *self = (probe *)model;
    self->rose = self->fell = GB_NEVER;
    self->off_for = off_for;
}

static void resume(gb_model *model)
{
    power_on(model, 0);
    ((probe *)model)->resumes++;
}

static void step(gb_model *model, const gb_step *step)
{
    probe *self = (probe *)model;
    self->steps++;
    self->last = *step;
    if (step->rose & 1 << CLK && !(step->before & 1 << CS)) {
        gb_check_since(model, T_LOW, self->fell);
        self->rose = model->now;
        self->rises++;
        model->active = true;
        model->accepted = !self->refuses;
    } else if (step->fell & 1 << CLK) {
        gb_check_since(model, T_HIGH, self->rose);
        self->rose = GB_NEVER;
        self->fell = model->now;
    }
}

static void outputs(gb_model *model, gb_level *by_pin)
{
    (void)model;
    by_pin[OUT] = (gb_level){0x5, 0};
    by_pin[ACK] = (gb_level){0, 2};
}

static gb_time next_change(gb_model *model)
{
    return model->now < GB_MS(1) ? GB_MS(1) : GB_NEVER;
}

static void flush(gb_model *model)
{
    ((probe *)model)->flushes++;
}

static void deadlines(gb_model *model)
{
    gb_check_deadline(model, T_HIGH, ((probe *)model)->rose);
}

static void finish(gb_model *model)
{
    probe *self = (probe *)model;
    if (self->held.held)
        gb_release(model, &self->held);
    for (int rise = self->rises; rise < self->wanted; rise++)
        gb_lack(model, "Pulse %d is missing.", rise + 1);
    if (self->refuses)
        gb_advise(model, "Is CS inverted?");
}

probe *new_probe(const char *settings)
{
    static const gb_behaviour behaviour = {
        {.family = "probe"},        sizeof(probe),    .traffic = 1 << CS,
        .power_on = power_on,       .step = step,     .outputs = outputs,
        .next_change = next_change, .resume = resume, .flush = flush,
        .deadlines = deadlines,     .finish = finish};
    static const gb_chip chip = {"probe", "", GB_TABLES(pins, options, rules), &behaviour};
    static gb_model *last;
    gb_destroy(last);
    last = gb_create_from(&chip, settings, NULL);
    ck_assert_ptr_nonnull(last);
    return (probe *)last;
}

void send_pulse(probe *chip, gb_time start)
{
    gb_set(&chip->model, start, CS, 0);
    gb_set(&chip->model, start + GB_US(1), CLK, 1);
    gb_set(&chip->model, start + GB_US(2), CLK, 0);
    gb_set(&chip->model, start + GB_US(3), CS, 1);
}

static const gb_level x = {1, 1}, z = {0, 1};

TB_TEST(two_calls_that_undo_each_other_are_a_pulse_of_no_width, TB_MODEL, .cases = 5)
{
    probe *chip = new_probe(NULL);
    gb_model *model = &chip->model;
    send_pulse(chip, GB_US(1));
    gb_set(model, GB_US(5), CS, 0);
    gb_advance(model, GB_US(6) - (tb_case == 3));
    if (tb_case == 3)
        gb_apply(model, GB_US(6), (gb_level){1 | 1 << CS, 0});
    else
        gb_set_level(model, GB_US(6), CS, tb_case == 1 ? z : (gb_level){1, 0});
    if (tb_case == 2) {
        gb_get(model, OUT);
        gb_set(model, GB_US(6), DATA, 1);
        gb_get(model, OUT);
    }
    if (tb_case >= 3)
        gb_apply(model, GB_US(6), (gb_level){1, 0});
    else
        gb_set(model, GB_US(6), CS, 0);
    ck_assert_int_eq(gb_finish(model), GB_FAIL);
    ck_assert_uint_eq(RESULT(chip, ZERO_PULSE)->count, 1);
    ck_assert_str_eq(RESULT(chip, ZERO_PULSE)->message,
                     "cs is set to 1 and back to 0 with no time between");
    ck_assert_uint_eq(chip->last.fell, 1 << CS);
}

TB_TEST(other_calls_at_one_time_are_no_pulse, TB_MODEL)
{
    probe *chip = new_probe(NULL);
    gb_model *model = &chip->model;
    for (int level = 0; level < 4; level++) {
        gb_set(model, 0, CS, level % 2);
        gb_get(model, OUT);
    }
    send_pulse(chip, GB_US(1));
    gb_advance(model, GB_US(5));
    int steps = chip->steps;
    gb_set(model, GB_US(5), DATA, 3);
    gb_set(model, GB_US(5), DATA, 0);
    gb_set_level(model, GB_US(5), CLK, x);
    gb_set(model, GB_US(5), CLK, 0);
    gb_advance(model, GB_US(6));
    ck_assert_int_eq(chip->steps, steps);
    gb_set(model, GB_US(6), CS, 0);
    gb_set(model, GB_US(6) + 1, CS, 1);
    ck_assert_int_eq(gb_finish(model), GB_PASS);
    ck_assert(gb_standing_of(model, ZERO_PULSE) == GB_MET &&
              gb_standing_of(model, UNPOWERED) == GB_MET);
}

TB_TEST(a_first_level_long_after_the_start_is_an_edge_of_a_clock, TB_MODEL, .cases = 2)
{
    probe *chip = new_probe(NULL);
    gb_level unknown = {1 | 1 << CLK | 3 << DATA, 1 << CLK | 3 << DATA};
    gb_apply(&chip->model, GB_US(7), unknown);
    gb_apply(&chip->model, GB_US(17) + (gb_time)tb_case, (gb_level){unknown.value, 0});
    ck_assert_uint_eq(chip->last.rose, tb_case ? 1 << CLK : 0);
    ck_assert(chip->last.unknown_before == unknown.unknown &&
              chip->last.changed == unknown.unknown);
}

TB_TEST(an_unknown_bit_keeps_its_level_and_a_floating_one_is_pulled, TB_MODEL)
{
    probe *chip = new_probe(NULL);
    gb_model *model = &chip->model;
    gb_apply(model, 0, (gb_level){1 | 1 << CLK, 0});
    gb_apply(model, 10, (gb_level){1, 1 << CLK | 1 << CS});
    ck_assert(chip->last.after == 7 && chip->last.rose == 1 << CS && !chip->last.fell);
    ck_assert(chip->last.unknown_after == 1 << CLK && model->floating == 6);
    gb_apply(model, 20, (gb_level){1, 0});
    ck_assert(chip->last.floating_before == 6 && chip->last.fell == 6);
    for (uint64_t data = 1; data < 4; data++) {
        gb_apply(model, 20 + data, (gb_level){1 | data << DATA, 0});
        ck_assert(!chip->last.floating_before && !chip->last.unknown_before);
    }
    gb_set(model, 30, CS, 1);
    ck_assert_uint_eq(gb_get(model, OUT).value, 5);
    ck_assert_uint_eq(chip->last.after, 1 | 1 << CS | 3 << DATA);
    ck_assert(gb_now(model) == 30 && gb_now(NULL) == 0);
}

TB_TEST(each_pulse_without_power_is_a_warning, TB_MODEL)
{
    probe *chip = new_probe(NULL);
    gb_model *model = &chip->model;
    gb_set(model, 0, GB_POWER, 0);
    send_pulse(chip, GB_US(1));
    send_pulse(chip, GB_US(5));
    gb_set(model, GB_US(9), CS, 0); /* a lone edge */
    ck_assert(gb_get(model, OUT).unknown == 15 && gb_next_change(model) == GB_NEVER);
    gb_set(model, GB_US(10), GB_POWER, 1);
    send_pulse(chip, GB_US(11));
    ck_assert(chip->off_for == GB_TIME_MAX && chip->rises == 1);
    gb_set(model, GB_US(20), GB_POWER, 0);
    gb_set(model, GB_US(21), CS, 0);
    gb_set(model, GB_US(27), GB_POWER, 1);
    ck_assert_int_eq(gb_finish(model), GB_PASS);
    ck_assert_uint_eq(chip->off_for, GB_US(7));
    tb_assert_contains(gb_report(model), "warning unpowered: cs pulses while the chip has no "
                                         "power, so that traffic is lost (2 times, first at 4 us)");
}

TB_TEST(no_interval_is_measured_across_a_gap, TB_MODEL)
{
    probe *chip = new_probe(NULL);
    gb_model *model = &chip->model;
    ck_assert_int_eq(gb_resume(model, 5, gb_idle(model->chip)), GB_OK); /* nothing came before it */
    send_pulse(chip, GB_US(1));
    gb_set(model, GB_US(5), CS, 0);
    gb_set(model, GB_US(6), CLK, 1);
    ck_assert_int_eq(gb_resume(model, GB_MS(2), (gb_level){1 | 1 << DATA, 0}), GB_OK);
    ck_assert(chip->rises == 2 && chip->resumes == 1 && chip->flushes == 1 &&
              model->levels == (1 | 1 << DATA));
    ck_assert_int_eq(gb_finish(model), GB_PASS);
    tb_assert_contains(gb_notes(model), " has 1 gap. No interval");
    gb_set(model, GB_MS(2) + 1, CLK, 1);
    gb_resume(model, GB_MS(3), (gb_level){1 | 1 << CLK, 1 << CLK});
    gb_set(model, GB_MS(3) + GB_US(10), CLK, 0);
    gb_get(model, OUT);
    ck_assert_uint_eq(chip->last.fell, 0);
    gb_resume(model, GB_MS(4), (gb_level){0, 0});
    ck_assert(chip->resumes == 2 && gb_get(model, OUT).unknown);
    gb_resume(model, GB_MS(5), (gb_level){1, 0});
    ck_assert(chip->resumes == 3 && chip->flushes == 4);
    ck_assert_int_eq(gb_finish(model), GB_PASS);
    tb_assert_contains(gb_notes(model), " has 4 gaps. ");
    ck_assert_int_eq(gb_resume(model, GB_MS(6), (gb_level){1 << 20, 0}), GB_BAD_VALUE);
    ck_assert_int_eq(gb_resume(model, GB_MS(1), (gb_level){1, 0}), GB_TIME_BACKWARDS);
    ck_assert_int_eq(gb_finish(model), GB_UNJUDGED);
    tb_assert_contains(gb_why_unjudged(model), "the value does not fit");
}

static void assert_level(gb_level level, uint64_t value, uint64_t unknown)
{
    ck_assert_uint_eq(level.value, value);
    ck_assert_uint_eq(level.unknown, unknown);
}

TB_TEST(an_output_is_unknown_or_wrong_until_its_delay_has_passed, TB_MODEL, .cases = 4)
{
    static const unsigned sources[] = {0, GB_TWO_STATE, GB_JOINED, 0};
    static const gb_level shown[][2] = {
        {{7, 3}, {3, 3}}, {{6, 0}, {0, 1}}, {{7, 3}, {3, 3}}, {{5, 0}, {0, 2}}};
    probe *chip = new_probe(tb_case == 3 ? "output_delays=0" : NULL);
    gb_model *model = &chip->model;
    gb_set_source(model, sources[tb_case], 0);
    gb_advance(model, 1000);
    gb_delay_output(model, OUT, 3, 300);
    gb_delay_output(model, ACK, 3, 200);
    gb_time valid = 1200 - (tb_case == 2);
    gb_advance(model, valid - 1);
    assert_level(gb_get(model, OUT), shown[tb_case][0].value, shown[tb_case][0].unknown);
    assert_level(gb_get(model, ACK), shown[tb_case][1].value, shown[tb_case][1].unknown);
    ck_assert_uint_eq(gb_next_change(model), tb_case == 3 ? GB_MS(1) : valid);
    gb_advance(model, valid);
    assert_level(gb_get(model, ACK), 0, 2);
    assert_level(gb_get(model, OUT), shown[tb_case][0].value, shown[tb_case][0].unknown);
    ck_assert_uint_eq(gb_next_change(model), tb_case == 3 ? GB_MS(1) : valid + 100);
    ck_assert_int_eq(gb_settling(model, ACK), tb_case != 3);
    gb_advance(model, 1201);
    ck_assert(!gb_settling(model, ACK));
    gb_delay_output(model, OUT, 3, 0);
    assert_level(gb_get(model, OUT), 5, 0);
    ck_assert(!gb_settling(model, OUT));
}

TB_TEST(the_power_ends_an_output_delay, TB_MODEL)
{
    gb_model *model = &new_probe(NULL)->model;
    gb_advance(model, 10);
    gb_delay_output(model, OUT, 15, 1000);
    gb_set(model, 20, GB_POWER, 0);
    gb_set(model, 30, GB_POWER, 1);
    assert_level(gb_get(model, OUT), 5, 0);
    assert_level(gb_get(model, CS), 0, 1);
    assert_level(gb_get(model, ACK + 1), UINT64_MAX, UINT64_MAX);
    assert_level(gb_get(model, -1), UINT64_MAX, UINT64_MAX);
}

static void count_finding(void *count, gb_time time, const gb_result *result)
{
    (void)time;
    (void)result;
    ++*(int *)count;
}

TB_TEST(foreseeing_changes_nothing, TB_MODEL)
{
    probe *chip = new_probe(NULL);
    gb_model *model = &chip->model;
    gb_level levels[GB_MAX_PINS] = {0};
    int findings = 0;
    gb_on_finding(model, count_finding, &findings);
    gb_set(model, 10, CS, 0);
    gb_set(model, 20, CLK, 1);
    ck_assert_uint_eq(gb_foresee(model, 30, (gb_level){1, 0}, 40, levels), GB_MS(1));
    assert_level(levels[ACK], 0, 2);
    ck_assert_uint_eq(gb_foresee(model, 30, (gb_level){1, 0}, GB_MS(1), levels), GB_NEVER);
    ck_assert_uint_eq(gb_foresee(model, 5, (gb_level){1, 0}, 40, levels), GB_NEVER);
    ck_assert_uint_eq(gb_foresee(model, 30, (gb_level){1, 0}, 25, levels), GB_NEVER);
    ck_assert_uint_eq(gb_foresee(model, 30, (gb_level){1, 0}, 40, NULL), GB_NEVER);
    ck_assert(findings == 0 && gb_now(model) == 20 && !RESULT(chip, T_HIGH)->checks);
    gb_set(model, 30, CLK, 0);
    ck_assert(gb_finish(model) == GB_FAIL && findings == 1);
}
