/* What a user reads of the model: its descriptor, state, transactions and picture. */
#include "script.h"
#include "suites/runner/outcome.h"
#include "support/pins.h"

#include <math.h>

TB_TEST(the_descriptor_has_the_datasheets_pins, TB_MODEL)
{
    static const struct {
        const char *name;
        gb_direction direction;
        unsigned width, flags;
    } pins[] = {{"cs_n", GB_IN, 1, GB_PULL_UP | GB_SELECT},
                {"wr_n", GB_IN, 1, GB_PULL_UP | GB_CLOCK},
                {"rd_n", GB_IN, 1, GB_PULL_UP | GB_CLOCK | GB_OPTIONAL},
                {"data", GB_INOUT, 1, GB_PULL_UP},
                {"osc", GB_INOUT, 1, GB_OPTIONAL},
                {"sync", GB_INOUT, 1, GB_OPTIONAL},
                {"row", GB_OUT, 32, 0},
                {"com", GB_OUT, 8, 0}};
    const gb_chip *chip = gb_find_chip("ht1632c");
    ck_assert_int_eq(chip->pin_count, 1 + GB_COUNT(pins));
    for (int i = 0; i < GB_COUNT(pins); i++) {
        const gb_pin *pin = &chip->pins[1 + i];
        ck_assert_str_eq(pin->name, pins[i].name);
        ck_assert_msg(pin->direction == pins[i].direction && pin->width == pins[i].width &&
                          pin->flags == pins[i].flags,
                      "%s", pin->name);
    }
    ck_assert_uint_eq(gb_idle(chip).value, 0x7F);
    ck_assert(gb_traits_of(chip)->drives_pins);
}

TB_TEST(only_the_rules_of_reading_need_rd, TB_MODEL)
{
    const gb_chip *chip = gb_find_chip("ht1632c");
    for (int i = 0; i < chip->rule_count; i++) {
        const gb_rule *rule = &chip->rules[i];
        bool reads = !strcmp(rule->name, "t_rd") || !strcmp(rule->name, "response") ||
                     !strcmp(rule->name, "stray_read");
        ck_assert_msg(rule->needs == (reads ? gb_pin_bits(&chip->pins[RD]) : 0), "%s", rule->name);
        ck_assert_msg(rule->max == 0, "%s", rule->name);
    }
}

TB_TEST(options_keep_to_their_ranges, TB_MODEL)
{
    static const char *const good[] = {"osc_hz=1", "osc_hz=100000000", "commons=8", "strict=1"};
    static const char *const bad[] = {"osc_hz=0", "osc_hz=100000001", "osc_hz=1.5", "commons=12"};
    for (int i = 0; i < GB_COUNT(good); i++) {
        tb_traffic traffic = traffic_of(START_UP "[101 0000000 F]");
        assert_outcome(judge(&traffic, good[i]), "", "");
        ck_assert_ptr_null(gb_create("ht1632c", bad[i], NULL));
    }
}

TB_TEST(a_select_without_power_is_named, TB_MODEL)
{
    for (int selects = 0; selects < 2; selects++) {
        tb_traffic traffic = traffic_of("");
        tb_add_value(&traffic, 0, GB_POWER, 0);
        add_script(&traffic, selects ? "[100 00000001 0]" : "100 00000001 0");
        tb_add_value(&traffic, GB_US(2), GB_POWER, 1);
        add_script(&traffic, START_UP "[101 0000000 F]");
        assert_outcome(judge(&traffic, NULL), selects ? "unpowered" : "", "");
    }
}

static void list_transaction(void *user, gb_time time, const char *text)
{
    (void)time;
    gb_append(user, "%s; ", text);
}

TB_TEST(each_transaction_is_told_in_words, TB_MODEL)
{
    static const unsigned codes[] = {0x00, 0x01, 0x02, 0x03, 0x08, 0x09, 0x17, 0x18,
                                     0x1B, 0x1C, 0x20, 0x2C, 0xA0, 0xBF, 0xC4};
    tb_traffic traffic = traffic_of("");
    for (int i = 0; i < GB_COUNT(codes); i++)
        add_command(&traffic, codes[i]);
    add_script(&traffic, "[101 1011110 0101 1100][110 1011110 ZZZZ ZZZZ][001][010][111][100 00]");
    char storage[600];
    gb_buffer told = gb_buffer_on(storage, sizeof storage);
    gb_model *model = gb_create("ht1632c", NULL, NULL);
    gb_on_transaction(model, list_transaction, &told);
    for (size_t i = 0; i < traffic.count; i++)
        gb_apply(model, traffic.changes[i].time, traffic.changes[i].inputs);
    ck_assert_str_eq(
        storage,
        "SYS DIS; SYS EN; LED OFF; LED ON; BLINK OFF; BLINK ON; SLAVE; RC MASTER; RC MASTER; "
        "EXT CLK MASTER; COM N-MOS 8; COM P-MOS 16; PWM 1/16; PWM 16/16; UNKNOWN COMMAND 0xC4; "
        "WRITE 0x5E = 0xA; WRITE 0x5F = 0x3; READ 0x5E = 0xA; READ 0x5F = 0x3; INVALID ID 001; "
        "INVALID ID 010; INVALID ID 111; DROPPED 2 of 9 bits; ");
    ck_assert_str_eq(
        gb_state(model),
        "{\"ram\": \"00000000000000000000000000000000000000000000000"
        "00000000000000000000000000000000000000000000000A3\", \"commons\": 16, \"pwm_code\": 15, "
        "\"sys_en\": true, "
        "\"led_on\": true, \"blink\": true, \"p_mos\": true, \"mode\": \"external_master\"}");
    assert_outcome(model, "blank invalid_id partial_word unknown_command", "starts with 001");
    tb_free_traffic(&traffic);
}

/* The last LED of 24x16 is lit, and the one before it is not. */
TB_TEST(the_picture_has_round_leds_that_dim_with_the_pwm, TB_MODEL)
{
    enum { X = 16 + 23 * 24 + 12, Y = 16 + 15 * 24 + 12, BOARD = 0x101012, UNLIT = 0x2A2426 };
    static const struct {
        unsigned code;
        uint32_t core, body, halo;
    } looks[] = {{0xAF, 0xFF8A63, 0xFF3820, 0x581C16}, {0xA3, 0xCD543C, 0xB82618, 0x421714}};
    for (int i = 0; i < GB_COUNT(looks); i++) {
        tb_traffic traffic = traffic_of(START_UP "[100 00100100 0][101 1011111 0001]");
        add_command(&traffic, looks[i].code);
        gb_model *model = judge(&traffic, NULL);
        gb_image image = gb_render(model);
        ck_assert(image.width == 608 && image.height == 416);
        ck_assert_uint_eq(tb_colour_at(image, X, Y), looks[i].core);
        ck_assert_uint_eq(tb_colour_at(image, X + 6, Y), looks[i].body);
        ck_assert_uint_eq(tb_colour_at(image, X - 7, Y), looks[i].body);
        ck_assert_uint_eq(tb_colour_at(image, X, Y + 10), looks[i].halo);
        ck_assert_uint_eq(tb_colour_at(image, X, Y - 11), looks[i].halo);
        ck_assert_uint_eq(tb_colour_at(image, X + 12, Y), BOARD);
        ck_assert_uint_eq(tb_colour_at(image, X - 24, Y), UNLIT);
        ck_assert_uint_eq(tb_colour_at(image, X - 24, Y + 10), BOARD);
        ck_assert_uint_eq(tb_colour_at(image, X, Y + 24), BOARD);
        ck_assert_uint_eq(tb_colour_at(image, X + 24, Y), BOARD);
        ck_assert_uint_eq(tb_colour_at(image, 28, 28), UNLIT);
        ck_assert_uint_eq(strlen(gb_display_text(model)), 16 * (size_t)25);
        ck_assert_str_eq(gb_display_text(model) + 15 * (size_t)25, ".......................#\n");
        ck_assert(isnan(gb_ht1632c_brightness(model, 24, 0)));
        gb_destroy(model);
    }
}

TB_TEST(the_next_change_is_the_oscillators_next_edge, TB_MODEL)
{
    tb_traffic traffic = traffic_of("[100 00000011 0]");
    gb_model *model = tb_play_traffic(&traffic, NULL);
    ck_assert_uint_eq(gb_next_change(model), GB_NEVER);
    gb_destroy(model);
    add_script(&traffic, "[100 00000001 0");
    model = tb_play_traffic(&traffic, NULL);
    for (gb_time half = 1; half <= 4; half++) {
        ck_assert_uint_eq(gb_next_change(model), traffic.end + half * 1953125);
        gb_advance(model, gb_next_change(model));
        ck_assert_uint_eq(gb_get(model, OSC).value, half % 2 == 0);
    }
    gb_destroy(model);
    tb_free_traffic(&traffic);
}
