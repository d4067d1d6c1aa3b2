/* Changes that share an instant with a strobe, faults that must count once, and the scan. */
#include "display.h"
#include "scripts.h"

#define PULSES(pin) "power=0 +1us " #pin "=0 +1us " #pin "=1 +1us " #pin "=0 +1us " #pin "=1"
#define SHOWS_A " cs2_n=0 d=1 +1us cs1_n=0 +1us cs1_n=1 +5us "

TB_TEST(a_select_takes_the_levels_from_before_its_rise, TB_MODEL)
{
    static const tb_story max7231[] = {
        {"bd=1 +1us cs_n=0 +1us cs_n=1 a=x bd=x an1=z", "pass", .says = "[1, null"},
        {"bd=x +1us cs_n=0 +1us cs_n=1 bd=1", "fail unknown_level!", .says = "bd is X"},
        {"a=x00 +1us cs_n=0 +1us cs_n=1", "fail unknown_level!", .says = "a is X"},
        {"+1us cs_n=0 +1us a=1 +1us a=0 +1us cs_n=1 a=1", "pass", .says = "[0, null"},
        {"+1us cs_n=0 +1us a=1 +1us a=0 +1us a=1 +1us cs_n=1 a=0", "pass lost_data",
         .says = "[null, 0"},
        {"+1us a=1 cs_n=0 +1us a=0 +1us a=1 +1us cs_n=1", "pass", .says = "[null, 0"},
        {PUT(0, 1) "+5us cs_n=x", "fail unknown_level!", .says = "cs_n is X"},
        {PUT(0, 1) "+5us cs_n=0 +1us a=1 cs_n=x +1us a=0 +20us", "fail unknown_level!",
         .says = "!ends with|!times"},
        {PUT(0, 1) "+5us shutdown=x +1us a=1", "fail unknown_level!", .says = "!times"},
        {PUT(0, 1) "+5us cs_n=0 +1us power=0", "pass blank", .says = "!ends with"},
    };
    static const tb_story max7233[] = {
        {SHOWS_A "cs2_n=1 +1us cs1_n=0 +1us cs1_n=1", "pass", .says = "[1, null"},
        {"d=1 +1us cs1_n=0 cs2_n=0 +1us cs1_n=1 cs2_n=1 +1us cs2_n=0 +1us cs2_n=1 +1 cs1_n=0",
         "pass", .says = "!ends with"},
        {SHOWS_A "cs2_n=1 +1us cs1_n=0 +5us cs2_n=0 +499 cs2_n=1", "fail t_cs!", .says = "499 ns"},
        {"d=x00000 +1us cs1_n=0 cs2_n=0 +1us cs1_n=1", "fail unknown_level!", .says = "d is X"},
    };
    TELL("max7231", max7231);
    TELL("max7233", max7233);
}

TB_TEST(a_serial_strobe_takes_the_levels_from_before_its_rise, TB_MODEL)
{
    static const tb_story stories[] = {
        {BITS(1, 0, 1, 0) BIT(0) BIT(0) BIT(0) "+1us clk=1 din=x +1us" WRITE, "pass",
         .says = "[5, null"},
        {"din=x +1us clk=1 din=0 +1us clk=0" SHOWS_5, "fail unknown_level!", .says = "din is X"},
        {SHOWS_5 "clk=x +1us din=1 +1us din=0", "fail unknown_level!", .says = "clk is X|!times"},
        {SHOWS_5 BIT(1) "power=0 +1us", "pass blank", .says = "power was cut|!No WRITE"},
        {SHOWS_5 "write_n=z", "fail unknown_level!", .says = "write_n is X"},
        {"shutdown=x" FIVE_AT_0 "write_n=0 +1us write_n=1 shutdown=0", "fail unknown_level!",
         .says = "shutdown is X"},
        {FIVE_AT_0 "write_n=0 +1us write_n=1 +1us clk=1 +1us clk=0 +1us clk=1", "fail t_wll!",
         .says = "!times"},
        {BITS(1, 0, 1, 0) BIT(0) BIT(0) BIT(0) "+1us clk=1 write_n=0 +1us write_n=1", "fail t_cws!",
         .says = "is 0 ns|!times"},
        {"+1us" WRITE BIT(1) BIT(1) SHOWS_5 BIT(0) SEVEN_AT_1 WRITE, "pass",
         .says = "[5, 7|[3, 0,"},
    };
    TELL("max7232", stories);
}

TB_TEST(only_a_strobe_is_traffic_for_a_chip_with_no_power, TB_MODEL)
{
    static const tb_story serial[] = {
        {PULSES(clk), "unjudged unpowered", .says = "clk pulses"},
        {PULSES(write_n), "unjudged unpowered", .says = "write_n pulses"},
        {PULSES(din), "unjudged", .says = "no traffic"}};
    static const tb_story max7233[] = {
        {PULSES(cs1_n), "unjudged unpowered", .says = "cs1_n pulses"},
        {PULSES(cs2_n), "unjudged unpowered", .says = "cs2_n pulses"},
        {PULSES(a), "unjudged", .says = "no traffic"}};
    TELL("max7232", serial);
    TELL("max7234", serial);
    TELL("max7233", max7233);
}

TB_TEST(a_float_is_checked_only_where_it_could_be_seen, TB_MODEL, .cases = 3)
{
    gb_model *chip = gb_create("max7231", NULL, NULL);
    gb_set_source(chip, tb_case == 1 ? GB_CAPTURED : 0, 0);
    gb_set(chip, GB_US(1), GB_MAX7231_CS_N, tb_case == 2);
    gb_set(chip, GB_US(2), GB_MAX7231_CS_N, 1);
    gb_finish(chip);
    ck_assert_int_eq(gb_standing_of(chip, gb_find_rule(gb_chip_of(chip), "select_floats")),
                     tb_case ? GB_UNCHECKED : GB_MET);
    gb_destroy(chip);
}

/* A minus sign lights Y on COM2 alone. The levels are COM1, COM2, COM3, X and Y. */
TB_TEST(the_model_scans_six_phases_from_the_end_of_shutdown, TB_MODEL)
{
    static const char *const phases[] = {"31122", "13120", "11322", "02211", "20213", "22011"};
    tb_traffic traffic = tb_new_traffic("max7231");
    tb_add_script(&traffic, "shutdown=1" PUT(0, A) "+3ms shutdown=0");
    gb_model *chip = tb_play_traffic(&traffic, "variant=b");
    for (unsigned phase = 0; phase < 7; phase++) {
        uint64_t levels = gb_get(chip, GB_MAX723X_COM).value | gb_get(chip, GB_MAX723X_SEG).value
                                                                   << 6;
        for (int line = 0; line < 5; line++)
            ck_assert_int_eq(levels >> 2 * line & 3, phases[phase % 6][line] - '0');
        ck_assert_uint_eq(gb_next_change(chip), traffic.end + (phase + 1) * GB_MS(1000) / 540);
        gb_advance(chip, gb_next_change(chip));
    }
    gb_destroy(chip);
    tb_free_traffic(&traffic);
}
