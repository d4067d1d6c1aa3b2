/* The descriptor against the datasheet, and the whole of the state and the decoding. */
#include "i2c_script.h"
#include "support/pins.h"

#include <math.h>

static bool takes(const char *option, double value)
{
    char text[96];
    snprintf(text, sizeof text, "%s %s=%.3f", strcmp(option, "avdd") ? "avdd=6.5" : "rset=1000k",
             option, value);
    gb_model *model = gb_create("g1632", text, NULL);
    gb_destroy(model);
    return model != NULL;
}

TB_TEST(each_option_has_its_range, TB_MODEL)
{
    static const struct {
        const char *name;
        double least, most, step;
    } rows[] = {{"avdd", 6.5, 18, 0.001},    {"static_hi", 2.5, 6.5, 0.001},
                {"r1", 1, 1e8, 0.001},       {"r2", 1, 1e8, 0.001},
                {"rset", 2709, 1e8, 1},      {"t_load_us", 0, 1e8, 1},
                {"t_program_us", 0, 1e8, 1}, {"t_access_us", 0, 1e8, 1}};
    for (int i = 0; i < GB_COUNT(rows); i++) {
        const char *name = rows[i].name;
        ck_assert_msg(takes(name, rows[i].least) && takes(name, rows[i].most), "%s is narrow",
                      name);
        ck_assert_msg(!takes(name, rows[i].least - rows[i].step) &&
                          !takes(name, rows[i].most + rows[i].step),
                      "%s is wide", name);
        ck_assert_msg(takes(name, rows[i].most - 0.5) == (*name != 't'), "%s's fractions", name);
    }
    gb_error error;
    ck_assert_ptr_null(gb_create("g1632", "rset=0.5", &error));
    ck_assert_ptr_null(strstr(error.text, "draws"));
    gb_model *model = gb_create("g1632", "avdd=18 static_hi=18", NULL);
    ck_assert_ptr_nonnull(model);
    gb_destroy(model);
}

TB_TEST(pins_have_their_widths_pull_ups_and_resting_levels, TB_MODEL)
{
    static const gb_pin wanted[] = {
        [GB_G1632_SCL] = {"scl", GB_IN, 1, 1, GB_PULL_UP | GB_CLOCK, .idle = 1},
        {"sda", GB_INOUT, 1, 2, GB_PULL_UP | GB_OPEN_DRAIN, .idle = 1},
        {"a0", GB_IN, 1, 3, GB_PULL_UP | GB_OPTIONAL, .idle = 0},
        {"nwr", GB_IN, 1, 4, GB_PULL_UP | GB_OPTIONAL, .idle = 1},
        {"bank_sel", GB_IN, 1, 5, GB_OPTIONAL, .idle = 0},
        {"temperature", GB_IN, 8, 8, GB_OPTIONAL | GB_VIRTUAL, .idle = 25},
        [GB_G1632_OUT1] = {"out1", GB_OUT, 10, .flags = GB_VIRTUAL},
        [GB_G1632_OUT14] = {"out14", GB_OUT, 10, .flags = GB_VIRTUAL},
        {"out_en", GB_OUT, 1, .flags = GB_VIRTUAL},
        {"vcom", GB_OUT, 7, .flags = GB_VIRTUAL}};
    const gb_chip *chip = gb_find_chip("g1632");
    ck_assert_int_eq(chip->pin_count, GB_COUNT(wanted));
    ck_assert(gb_traits_of(chip)->drives_pins);
    for (int i = 0; i < GB_COUNT(wanted); i++) {
        const gb_pin *pin = &chip->pins[i], *want = &wanted[i];
        ck_assert_msg(!want->name || (strcmp(pin->name, want->name) == 0 &&
                                      pin->direction == want->direction &&
                                      pin->width == want->width && pin->shift == want->shift &&
                                      pin->flags == want->flags && pin->idle == want->idle),
                      "pin %d differs", i);
    }
}

TB_TEST(only_the_rules_of_a_store_need_a_pin, TB_MODEL)
{
    const gb_chip *chip = gb_find_chip("g1632");
    for (const gb_rule *rule = chip->rules; rule < chip->rules + chip->rule_count; rule++) {
        bool of_a_store = strstr("nvm_protected nvm_endurance store_too_fast", rule->name);
        ck_assert_uint_eq(rule->needs, of_a_store ? gb_pin_bits(&chip->pins[GB_G1632_NWR]) : 0);
    }
}

TB_TEST(a_run_that_does_everything_checks_every_rule, TB_MODEL)
{
    gb_model *model =
        play_i2c("nwr=0 " WIRE_WRITE "S E8+ 25+ P S E8+ 00+ 00+ S E8+ 25+ 20+ S E8+ 00+ 02+ P "
                 "S E8+ 00+ 08+ P +1000us S E8+ 00+ S E9+ 02+ 00+ 3A- +500 sda=0 +1000 scl=1 +1us "
                 "sda=z +1us",
                 NULL);
    ck_assert_int_eq(gb_finish(model), GB_PASS);
    for (int rule = 0; rule < gb_chip_of(model)->rule_count; rule++)
        ck_assert_msg(gb_standing_of(model, rule) == GB_MET, "%s is not met",
                      gb_chip_of(model)->rules[rule].name);
    gb_destroy(model);
}

#define FULL_SCALE "S E8+ 00+ 00+ FE+ 3F+ F2+ 00+ S E8+ 37+ 10+ 03+ 00+ S E8+ 00+ 02+ P "

TB_TEST(state_has_every_key_and_every_bit, TB_MODEL)
{
    gb_model *model = play_i2c(FULL_SCALE, NULL);
    ck_assert_str_eq(
        gb_state(model),
        "{\"bank_a\": [1023, 512, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0], "
        "\"bank_b\": [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 256, 768], "
        "\"vcom\": 127, \"out_en\": true, \"nvm_writes\": 0, "
        "\"volts\": [9.9902, 5, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0], \"vcom_volts\": 3.2996}");
    ck_assert_int_eq(gb_g1632_code(model, 1, 14), 768);
    ck_assert_int_eq(gb_g1632_code(model, -1, 1), -1);
    ck_assert_int_eq(gb_g1632_code(model, 0, 0), -1);
    ck_assert_int_eq(gb_g1632_code(NULL, 0, 1), -1);
    ck_assert_double_nan(gb_g1632_volts(model, GB_G1632_TEMPERATURE));
    ck_assert_double_eq(gb_g1632_volts(model, GB_G1632_OUT14), 0);
    gb_set(model, GB_MS(9), GB_POWER, 0);
    ck_assert_double_nan(gb_g1632_volts(model, GB_G1632_VCOM));
    ck_assert_double_nan(gb_g1632_volts(model, GB_G1632_OUT1));
    gb_destroy(model);
}

TB_TEST(every_kind_of_transaction_is_told, TB_MODEL)
{
    TELL({"S E8- 00- 02- 54- P S E8- 01- :01010100 P :1 P", "fail byte_cut! contention!",
          "WRITE 0x00 = 0x02 (control OUT_EN); WRITE 0x01 = 0x54 (VCOM = 42); WRITE 0x01 = 0x54 "
          "(VCOM = 42); HELD: the STOP is lost; "},
         {"S 90+ P S E8+ 02+ 3A+ 33+ 33- P S E8+ 17+ 00+ P", "pass write_while_enabled response",
          "OTHER DEVICE 0x48; WRITE 0x02 = 0x3A; WRITE 0x03 = 0x33 (bank A OUT1 = 931); "
          "WRITE 0x04 = 0x33 (bank A OUT2 = 819); REFUSED: 0x33 is not taken; WRITE 0x17 = 0x00; "},
         {"nwr=0 S E8+ 00+ 08+ 22- P S E8- P +100ms S E8+ 00+ 10+ P +2ms",
          "fail lost_data! never_written",
          "WRITE 0x00 = 0x08 (control WR2NVM); BUSY: 0x22 is lost; STORE begins; BUSY: no answer "
          "at 0x74; "
          "STORE ends; WRITE 0x00 = 0x10 (control RESET); LOAD begins; LOAD ends; ",
          "busy_ack=none"});
}
