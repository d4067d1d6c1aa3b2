/* The interface that all models share, mostly through the panel. */
#include "core/model.h"
#include "glassbench/a070vw04.h"
#include "suites/runner/test.h"

enum { DCLK = GB_A070VW04_DCLK, DE = GB_A070VW04_DE, CSB = GB_A070VW04_CSB, SCL = GB_A070VW04_SCL };

static gb_model *new_panel(void)
{
    gb_model *panel = gb_create("a070vw04", NULL, NULL);
    ck_assert_ptr_nonnull(panel);
    return panel;
}

static const gb_result *result(gb_model *model, const char *rule)
{
    return gb_result_of(model, gb_find_rule(gb_chip_of(model), rule));
}

/* A whole write of R0's own value, whose select leads the clock by `set_up`. It takes 8 us. */
static void write_word(gb_model *panel, gb_time start, gb_time set_up)
{
    gb_set(panel, start, CSB, 0);
    gb_time now = start + set_up;
    for (int bit = 14; bit >= -1; bit--, now += GB_NS(400)) {
        gb_set(panel, now, SCL, 1);
        gb_set(panel, now + GB_NS(200), SCL, 0);
        gb_set(panel, now + GB_NS(200), GB_A070VW04_SDA, bit >= 0 && 0x02DB >> bit & 1);
    }
    gb_set(panel, start + GB_US(8), CSB, 1);
}

TB_TEST(a_bad_chip_or_option_is_named, TB_MODEL, .cases = 6)
{
    static const char *const rows[][3] = {
        {"a070", NULL, "there is no chip 'a070'; the chips are a070vw04"},
        {NULL, NULL, "there is no chip '(null)'"},
        {"a070vw04", "edge=rising", "has no option 'edge'; its options are sample_edge"},
        {"a070vw04", "sample_edge=both", "option sample_edge is 'both'; it takes rising|falling"},
        {"a070vw04", "sample_edge=", "option sample_edge is ''"},
        {"a070vw04", " sample_edge ", "option 'sample_edge' has no value"},
    };
    gb_error error;
    ck_assert_ptr_null(gb_create(rows[tb_case][0], rows[tb_case][1], &error));
    tb_assert_contains(error.text, rows[tb_case][2]);
    ck_assert_ptr_null(gb_create(rows[tb_case][0], rows[tb_case][1], NULL));
}

TB_TEST(numbers_in_options_are_read_strictly, TB_MODEL)
{
    static const gb_option options[] = {{"ohms", "1", "", NULL, 1, 2e6, false},
                                        {"hz", NULL, "", NULL, 1, 1e6, true}};
    static const gb_chip chip = {.name = "part", .options = options, .option_count = 2};
    static const char *const bad[] = {"ohms=0",   "ohms=2.1M", "ohms=1,5",   "ohms=-1", "ohms=k",
                                      "ohms=1kk", "ohms=nan",  "ohms=1.2.3", "hz=1.5"};
    static gb_model model = {.chip = &chip};
    gb_error error;
    ck_assert(gb_parse_options(&model, "ohms=24.9k\thz=0.25M", &error));
    ck_assert(model.options[0] == 24900 && model.options[1] == 250000);
    for (int i = 0; i < GB_COUNT(bad); i++)
        ck_assert_msg(!gb_parse_options(&model, bad[i], &error), "%s was taken", bad[i]);
    ck_assert_str_eq(error.text, "option hz is '1.5'; it takes a whole number from 1 to 1000000");
}

TB_TEST(a_null_pointer_is_an_error_everywhere, TB_MODEL)
{
    gb_error error;
    const gb_status statuses[] = {gb_set(NULL, 0, 1, 0),
                                  gb_apply(NULL, 0, gb_idle(NULL)),
                                  gb_advance(NULL, 0),
                                  gb_judge_from(NULL, 0),
                                  gb_set_resolution(NULL, 0),
                                  gb_on_transaction(NULL, NULL, NULL),
                                  gb_on_finding(NULL, NULL, NULL)};
    for (int i = 0; i < GB_COUNT(statuses); i++)
        ck_assert_str_eq(gb_strerror(statuses[i]), "a pointer is null");
    ck_assert(!gb_load_font(NULL, "", 0, &error));
    ck_assert_int_eq(gb_finish(NULL), GB_UNJUDGED);
    ck_assert_uint_ne(gb_get(NULL, 0).unknown, 0);
    ck_assert(!gb_chip_of(NULL) && !gb_result_of(NULL, 0) && !gb_render(NULL).rgb);
    ck_assert(!*gb_notes(NULL) && !*gb_display_text(NULL) && !gb_a070vw04_frames(NULL));
    ck_assert_str_eq(gb_state(NULL), "{}");
    ck_assert_str_eq(gb_report(NULL), "a pointer is null");
    ck_assert(gb_find_pin(NULL, "de") == -1 && gb_find_rule(gb_chip_at(0), NULL) == -1);
    ck_assert_str_eq(gb_strerror((gb_status)99), "unknown status");
    gb_destroy(NULL);
}

TB_TEST(a_refused_call_changes_nothing_and_bars_a_pass, TB_MODEL, .cases = 6)
{
    static const gb_status wanted[] = {GB_TIME_BACKWARDS, GB_TIME_TOO_LARGE, GB_BAD_PIN,
                                       GB_BAD_PIN,        GB_BAD_VALUE,      GB_BAD_VALUE};
    static const struct {
        gb_time time;
        int pin;
        uint64_t value;
    } calls[] = {{GB_US(2), CSB, 0},
                 {UINT64_MAX, CSB, 0},
                 {GB_US(9), 99, 0},
                 {GB_US(9), GB_A070VW04_STANDBY, 0},
                 {GB_US(9), CSB, 2}};
    gb_model *panel = new_panel();
    write_word(panel, GB_US(1), GB_NS(200));
    ck_assert_int_eq(gb_finish(panel), GB_PASS);
    gb_status status = tb_case < GB_COUNT(calls) ? gb_set(panel, calls[tb_case].time,
                                                          calls[tb_case].pin, calls[tb_case].value)
                                                 : gb_apply(panel, GB_US(9), (gb_level){~0ull, 0});
    ck_assert_int_eq(status, wanted[tb_case]);
    ck_assert_int_eq(gb_finish(panel), GB_UNJUDGED);
    tb_assert_contains(gb_report(panel), gb_strerror(status));
    ck_assert_uint_eq(result(panel, "t_cd")->checks, 0);
    gb_destroy(panel);
}

TB_TEST(changes_at_one_time_act_together_in_any_order, TB_MODEL, .cases = 2)
{
    gb_model *panel = new_panel();
    gb_set(panel, GB_NS(30), tb_case ? DE : DCLK, 1);
    gb_set(panel, GB_NS(30), tb_case ? DCLK : DE, 1);
    ck_assert_uint_eq(result(panel, "t_ehd")->count, 1);
    ck_assert_uint_eq(result(panel, "t_esu")->checks, 0);
    gb_destroy(panel);
}

TB_TEST(first_levels_are_not_edges, TB_MODEL, .cases = 2)
{
    gb_model *panel = new_panel();
    gb_level selected = gb_idle(gb_chip_of(panel));
    selected.value &= ~(UINT64_C(1) << gb_chip_of(panel)->pins[CSB].shift);
    if (tb_case)
        gb_apply(panel, GB_US(1), selected);
    else
        gb_set(panel, 0, CSB, 0);
    gb_set(panel, GB_US(1) + 1, SCL, 1);
    gb_set(panel, GB_US(2), CSB, 1);
    ck_assert_int_eq(gb_finish(panel), GB_UNJUDGED);
    ck_assert_uint_eq(result(panel, "t_cst")->checks, 0);
    gb_destroy(panel);
}

static void count_finding(void *count, gb_time time, const gb_result *finding)
{
    (void)time;
    *(int *)count += strcmp(finding->rule->name, "t_cst") == 0;
}

TB_TEST(a_rule_keeps_its_first_finding_its_count_and_its_extremes, TB_MODEL)
{
    static const gb_time set_ups[] = {GB_NS(500), GB_NS(100), GB_NS(130), GB_NS(40), GB_NS(100)};
    gb_model *panel = new_panel();
    int findings = 0;
    gb_on_finding(panel, count_finding, &findings);
    for (int i = 0; i < GB_COUNT(set_ups); i++)
        write_word(panel, GB_US(10 * i + 10), set_ups[i]);
    const gb_result *set_up = result(panel, "t_cst");
    ck_assert(set_up->checks == 5 && set_up->count == 3 && findings == 3);
    ck_assert(set_up->min == 40000 && set_up->max == 500000 && set_up->measured == 100000);
    ck_assert_int_eq(gb_finish(panel), GB_FAIL);
    tb_assert_contains(gb_report(panel),
                       "error t_cst: CSB's set-up before SCL first rises is 100 ns; the chip needs "
                       "at least 120 ns (3 times, first at 20.1 us)\n  Wait longer");
    gb_destroy(panel);
}

TB_TEST(a_miss_within_the_resolution_is_a_warning, TB_MODEL)
{
    gb_model *panel = new_panel();
    ck_assert_int_eq(gb_set_resolution(panel, UINT64_MAX), GB_TIME_TOO_LARGE);
    gb_set_resolution(panel, GB_NS(20));
    write_word(panel, GB_US(10), GB_NS(100));
    ck_assert_int_eq(gb_finish(panel), GB_PASS);
    ck_assert(result(panel, "t_cst")->count == 1 && result(panel, "t_cst")->severity == GB_WARNING);
    write_word(panel, GB_US(20), GB_NS(100) - 1);
    ck_assert_int_eq(gb_finish(panel), GB_FAIL);
    ck_assert_int_eq(result(panel, "t_cst")->measured, 99999);
    gb_destroy(panel);
}

TB_TEST(nothing_is_judged_before_the_chosen_time, TB_MODEL)
{
    gb_model *panel = new_panel();
    gb_judge_from(panel, GB_US(19));
    write_word(panel, GB_US(10), GB_NS(1));
    ck_assert_int_eq(gb_finish(panel), GB_UNJUDGED);
    write_word(panel, GB_US(20), GB_NS(200));
    ck_assert_int_eq(gb_finish(panel), GB_PASS);
    ck_assert_int_eq(result(panel, "t_cst")->min, 200000);
    gb_destroy(panel);
}

TB_TEST(quantities_read_as_people_write_them, TB_MODEL)
{
    ck_assert_str_eq(gb_time_text(0).text, "0 ns");
    ck_assert_str_eq(gb_time_text(9999).text, "9.999 ns");
    ck_assert_str_eq(gb_time_text(1146375000).text, "1.146375 ms");
    ck_assert_str_eq(gb_time_text(GB_MS(3600000) + 1).text, "3600.000000000001 s");
    ck_assert_str_eq(gb_quantity_text(-1500, GB_PS).text, "-1.5 ns");
    ck_assert_str_eq(gb_quantity_text(1, GB_LINES).text, "1 line");
    ck_assert_str_eq(gb_decimal_text(-4.05, 3).text, "-4.05");

    char storage[16];
    gb_buffer buffer = gb_buffer_on(storage, sizeof storage);
    gb_append_json_string(&buffer, "\"\\\n and much more");
    ck_assert_str_eq(storage, "\"\\\"\\\\\\u000a and");
}

TB_TEST(random_tick_times_invert_tick_counts, TB_MODEL)
{
    ck_assert_uint_eq(gb_ticks(GB_MS(3600000), 256000), 921600000);
    for (int i = 0; i < 2000; i++) {
        uint64_t hz = tb_random_between(1000, 1000000000), ticks = tb_random_between(1, 1u << 31);
        gb_time time = gb_tick_time(ticks, hz);
        ck_assert(gb_ticks(time, hz) == ticks && gb_ticks(time - 1, hz) == ticks - 1);
    }
}

static void assert_sound_descriptor(const gb_chip *chip)
{
    uint64_t taken = 0;
    ck_assert(chip->pin_count <= GB_MAX_PINS && chip->option_count <= GB_MAX_OPTIONS &&
              chip->rule_count <= GB_MAX_RULES);
    ck_assert_int_eq(gb_find_pin(chip, "power"), GB_POWER);
    ck_assert(gb_find_rule(chip, "unknown_level") == 0 && gb_find_rule(chip, "blank") == 1);
    for (int i = 0; i < chip->pin_count; i++) {
        const gb_pin *pin = &chip->pins[i];
        ck_assert(gb_find_pin(chip, pin->name) == i && pin->what);
        if (pin->direction == GB_OUT || pin->flags & GB_ALIAS)
            continue;
        ck_assert_msg(!(taken & GB_BITS(pin->shift, pin->width)), "%s overlaps", pin->name);
        taken |= GB_BITS(pin->shift, pin->width);
    }
    for (int i = 0; i < chip->rule_count; i++) {
        const gb_rule *rule = &chip->rules[i];
        ck_assert(gb_find_rule(chip, rule->name) == i && rule->what && rule->cure && rule->source);
        ck_assert_uint_eq(rule->needs & ~taken, 0);
    }
}

TB_TEST(every_descriptor_is_sound_and_an_idle_chip_is_unjudged, TB_MODEL)
{
    ck_assert_ptr_nonnull(gb_chip_at(0));
    for (int i = 0; gb_chip_at(i); i++) {
        assert_sound_descriptor(gb_chip_at(i));
        gb_model *model = gb_create(gb_chip_at(i)->name, "", NULL);
        ck_assert_int_eq(gb_advance(model, GB_TIME_MAX), GB_OK);
        ck_assert_int_eq(gb_finish(model), GB_UNJUDGED);
        ck_assert_int_gt(gb_render(model).height, 0);
        ck_assert(!gb_load_font(model, "no font", 7, NULL));
        gb_destroy(model);
    }
}

/* Under the sanitizers, this is what shows that no input can crash a model. */
TB_TEST(random_levels_at_random_times_are_taken_by_every_model, TB_MODEL)
{
    for (int i = 0; gb_chip_at(i); i++) {
        const gb_chip *chip = gb_chip_at(i);
        gb_model *model = gb_create(chip->name, NULL, NULL);
        gb_time now = 0;
        for (int step = 0; step < 100000; step++) {
            int pin = (int)tb_random((uint32_t)chip->pin_count);
            uint64_t mask = GB_BITS(0, chip->pins[pin].width);
            gb_level level = {tb_random(UINT32_MAX) & mask, tb_random(50) ? 0 : mask};
            level.value |= pin == GB_POWER && tb_random(100);
            now += (gb_time)tb_random(1000) << tb_random(tb_random(100) ? 14 : 38);
            if (chip->pins[pin].direction == GB_OUT)
                gb_get(model, pin);
            else if (gb_set_level(model, now, pin, level) != GB_OK)
                ck_abort_msg("the %s refused a level on %s", chip->name, chip->pins[pin].name);
        }
        ck_assert_int_ne(gb_finish(model), GB_PASS);
        ck_assert(*gb_state(model) == '{' && gb_display_text(model) && gb_render(model).rgb);
        tb_assert_contains(gb_report(model), "error unknown_level");
        gb_destroy(model);
    }
}
