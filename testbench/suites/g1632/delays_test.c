/* The time that SDA and the gamma outputs take to answer. */
#include "i2c_script.h"

static void assert_level_at(gb_model *model, gb_time time, int pin, uint64_t value,
                            uint64_t unknown)
{
    ck_assert_int_eq(gb_advance(model, time), GB_OK);
    ck_assert_uint_eq(gb_get(model, pin).value, value);
    ck_assert_uint_eq(gb_get(model, pin).unknown, unknown);
}

static gb_time end_of(const char *script)
{
    tb_traffic traffic = i2c_traffic(script);
    tb_free_traffic(&traffic);
    return traffic.end;
}

/* The datasheet's greatest data hold time is 900 ns. */
TB_TEST(sda_answers_900_ns_after_scl_falls, TB_MODEL, .cases = 3)
{
    static const uint64_t meanwhile[][2] = {{1, 1}, {0, 1}, {0, 0}}; /* X, Z and 0 */
    gb_model *model = play_i2c("S :11101000", tb_case == 2 ? "output_delays=0" : NULL);
    gb_time fell = end_of("S :11101000");
    gb_set_source(model, tb_case == 1 ? GB_TWO_STATE : 0, 0);
    assert_level_at(model, fell + GB_NS(50), GB_G1632_SDA, 0, 1);
    assert_level_at(model, fell + GB_NS(900) - 1, GB_G1632_SDA, meanwhile[tb_case][0],
                    meanwhile[tb_case][1]);
    ck_assert_uint_eq(gb_next_change(model), tb_case == 2 ? GB_NEVER : fell + GB_NS(900));
    assert_level_at(model, fell + GB_NS(900), GB_G1632_SDA, 0, 0);
    gb_destroy(model);
}

TB_TEST(sda_holds_still_between_equal_bits, TB_MODEL)
{
    const char *read = "S E8+ 00+ S E9+ :0";
    gb_model *model = play_i2c(read, NULL);
    assert_level_at(model, end_of(read) + GB_NS(500), GB_G1632_SDA, 0, 0);
    gb_destroy(model);
}

TB_TEST(gamma_outputs_take_8_us, TB_MODEL, .cases = 2)
{
    static const char *const scripts[] = {
        "S E8+ 00+ 00+ S E8+ 15+ 01+ S E8+ 00+ :00000010",
        "S E8+ 00+ 00+ S E8+ 38+ 01+ S E8+ 00+ 02+ P bank_sel=1",
    };
    gb_model *model = play_i2c(scripts[tb_case], NULL);
    gb_time asked = end_of(scripts[tb_case]);
    assert_level_at(model, asked + GB_US(8) - 1, GB_G1632_OUT14, 1023, 1023);
    assert_level_at(model, asked + GB_US(8) - 1, GB_G1632_OUT1, 0, 0);
    assert_level_at(model, asked + GB_US(8), GB_G1632_OUT14, 256, 0);
    gb_destroy(model);
}

TB_TEST(codes_from_the_nvm_are_there_from_the_start, TB_MODEL)
{
    gb_model *model = gb_create("g1632", NULL, NULL);
    ck_assert(
        gb_g1632_set_nvm(model, (uint8_t[GB_G1632_NVM_SIZE]){1, 0, 0x20}, GB_G1632_NVM_SIZE, NULL));
    gb_set(model, GB_US(1), GB_G1632_SDA, 0);
    assert_level_at(model, GB_US(2), GB_G1632_OUT1, 512, 0);
    gb_destroy(model);
}

/* A host that is too quick finds the chip's X on the wire, which settles while SCL is high. */
TB_TEST(the_chips_own_unsettled_level_is_no_start_stop_or_unknown, TB_MODEL)
{
#define HASTY(level) "+60 sda=x +440 scl=1 +400 sda=" level " +4us scl=0 "
    TELL({"S :11101000 +60 sda=x +840 sda=0 :0 +60 sda=x +840 sda=0 01+ 54+ P", "pass",
          "\"vcom\": 42,", .source = GB_JOINED},
         {"S E8+ :00000001 " HASTY("0") "54+ P", "fail t_low!", "\"vcom\": 42,",
          .source = GB_JOINED},
         {"S E8+ 01+ 80+ S E8+ 01+ S E9+ " HASTY("1") ":0000000 :1 P", "fail t_low!",
          .source = GB_JOINED},
         /* Without X, the old level lingers. */
         {"S E8+ :00000001 +500 scl=1 +400 sda=0 +4us scl=0 54+ P", "fail t_low!", "\"vcom\": 42,",
          .source = GB_JOINED},
         {"S E8+ 01+ :01010100 +100 sda=z +799 scl=1 +4us scl=0 P", "fail t_low!", "\"vcom\": 42,"},
         {"S E8+ 01+ 22+ S E8+ 01+ :01010100 +100 sda=z +800 scl=1 +4us scl=0 P",
          "fail t_low! response", "\"vcom\": 17,"});
}

TB_TEST(an_echo_of_the_chips_x_may_last_until_scl_rises, TB_MODEL)
{
#define ECHO(level) "+300 sda=x +1000 scl=1 sda=" level " +4us scl=0 "
    TELL({"S :11101001 " ECHO("0") ":000000 " ECHO("z") ECHO("0") ECHO("z") "S E8+ 01+ 54+ P",
          "pass", "READ 0x00 = 0x02|!.\n"},
         {"S E8+ 01+ " ECHO("z") ":0000000 :0 P", "pass", "\"vcom\": 64,"},
         {"S E8+ 01+ :01010100 +300 sda=x +1000 scl=1 +1 sda=0 +4us scl=0 P", "fail contention!"},
         {"S E8+ 01+ :01010100 +901 sda=x +399 scl=1 sda=0 +4us scl=0 P", "fail contention!"});
}
