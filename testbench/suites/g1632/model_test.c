/* Voltages, options, power, the NVM's image and the picture. */
#include "bus_bench.h"
#include "suites/runner/outcome.h"

#include <math.h>

static double volts(tb_rig *rig, int pin)
{
    return gb_g1632_volts(tb_model(rig), pin);
}

/* The table is rounded twice, to four places and then to three: 4.10849 V stands as 4.109. */
TB_TEST(vcom_follows_the_datasheets_table, TB_MODEL)
{
    static const double table[14][2] = {
        {0, 5.485},   {10, 5.313},  {20, 5.141},  {30, 4.969},  {40, 4.797},
        {50, 4.625},  {60, 4.453},  {70, 4.281},  {80, 4.109},  {90, 3.936},
        {100, 3.764}, {110, 3.592}, {120, 3.420}, {127, 3.300},
    };
    tb_rig *rig = open_bus((tb_setup){0});
    for (int i = 0; i < GB_COUNT(table); i++) {
        begin_write(rig, VCOM, "");
        send(rig, 2 * (uint32_t)table[i][0]);
        stop_and_rest(rig);
        ck_assert_double_eq_tol(volts(rig, GB_G1632_VCOM), table[i][1], 0.00055);
    }
}

TB_TEST(voltages_follow_the_supplies_and_resistors, TB_MODEL)
{
    tb_rig *rig = open_bus((tb_setup){.options = "avdd=18 static_hi=16 r1=100k r2=300k rset=10k"});
    write_bank(rig, VCOM, "80 3F F1 00");
    ck_assert_double_eq(volts(rig, GB_G1632_OUT1), 15.984375);
    ck_assert_double_eq(volts(rig, GB_G1632_OUT1 + 1), 4);
    ck_assert_double_eq(volts(rig, GB_G1632_VCOM), 10.125);
    tb_assert_state(rig, "\"volts\": [15.9844, 4, 0, ");
    tb_assert_state(rig, "\"vcom_volts\": 10.125}");
    ck_assert(isnan(volts(rig, GB_G1632_OUT_EN)));
    ck_assert(isnan(gb_g1632_volts(NULL, GB_G1632_VCOM)));
    ck_assert_int_eq(gb_g1632_code(tb_model(rig), 0, 15), -1);
    ck_assert_int_eq(gb_g1632_code(tb_model(rig), 2, 1), -1);
}

TB_TEST(options_at_and_past_their_limits, TB_MODEL)
{
    static const char *const rows[][3] = {
        {"avdd=16.1 static_hi=12.1", "avdd=16.1 static_hi=12.09", "it takes 12.1 to 16.1"},
        {"static_hi=10", "static_hi=10.01", "it takes 6 to 10"},
        {"avdd=12 rset=5k", "avdd=12 rset=4999", "at most 120 uA"},
        {"rset=4167", "rset=4166", "it takes 4167 ohms or more"},
    };
    for (int i = 0; i < GB_COUNT(rows); i++) {
        gb_error error;
        gb_model *model = gb_create("g1632", rows[i][0], &error);
        ck_assert_msg(model, "%s", error.text);
        gb_destroy(model);
        ck_assert_ptr_null(gb_create("g1632", rows[i][1], &error));
        tb_assert_contains(error.text, rows[i][2]);
    }
}

TB_TEST(cold_starts_in_the_power_on_load, TB_MODEL, .cases = 2)
{
    tb_rig *rig =
        open_bus((tb_setup){.options = tb_case ? "cold=1" : "cold=0", .expect = "never_written"});
    assert_reads(rig, CONTROL, tb_case ? "10" : "02");
    tb_do(rig, BUS_WAIT, 1000);
    assert_reads(rig, CONTROL, "02");
    tb_do(rig, BUS_POWER, 11000); /* a power-on that is seen always has its load */
    assert_reads(rig, CONTROL, "10");
}

TB_TEST(only_a_supply_drop_of_over_10_us_resets, TB_MODEL, .cases = 2)
{
    tb_rig *rig = open_bus((tb_setup){0});
    write_bytes(rig, VCOM, "54");
    tb_do(rig, BUS_POWER, 10000 + (uint32_t)tb_case);
    assert_reads(rig, CONTROL, tb_case ? "10 00" : "02 54");
}

TB_TEST(nvm_image_can_be_set_and_read, TB_MODEL)
{
    uint8_t image[GB_G1632_NVM_SIZE] = {1, 0x54, 0x3A, 0x33, 0x33, [0x39] = 0x80}, read[0x46];
    tb_rig *rig = open_bus((tb_setup){0});
    ck_assert(gb_g1632_set_nvm(tb_model(rig), image, sizeof image, NULL));
    tb_assert_state(rig, "{\"bank_a\": [931, 819, 0, ");
    tb_assert_state(rig, " 0, 128], \"vcom\": 42, \"out_en\": true, \"nvm_writes\": 0,");

    tb_do(rig, BUS_NWR, 0);
    write_bytes(rig, VCOM, "22");
    write_bytes(rig, CONTROL, "08");
    tb_do(rig, BUS_WAIT, 3600000000U);
    ck_assert(gb_g1632_get_nvm(tb_model(rig), read, sizeof read, NULL));
    image[VCOM] = 0x22;
    ck_assert_mem_eq(read, image, sizeof image);

    image[VCOM] = 0x66;
    ck_assert(gb_g1632_set_nvm(tb_model(rig), image, sizeof image, NULL));
    assert_reads(rig, VCOM, "22");
    write_bytes(rig, CONTROL, "10");
    tb_do(rig, BUS_WAIT, 1000);
    assert_reads(rig, VCOM, "66");
}

TB_TEST(bad_nvm_image_is_refused_whole, TB_MODEL)
{
    uint8_t image[GB_G1632_NVM_SIZE] = {2, 0x54, [0x17] = 1};
    gb_model *model = gb_create("g1632", NULL, NULL), *panel = gb_create("a070vw04", NULL, NULL);
    gb_error error;
    ck_assert(!gb_g1632_set_nvm(model, image, sizeof image, &error));
    tb_assert_contains(error.text, "of version 2");
    image[0] = 1;
    ck_assert(!gb_g1632_set_nvm(model, image, sizeof image, &error));
    tb_assert_contains(error.text, "byte 0x17 of the NVM image sets the reserved bits 0x01");
    ck_assert(!gb_g1632_set_nvm(model, image, 69, &error));
    tb_assert_contains(error.text, "has 69 bytes; it needs 70");
    ck_assert(!gb_g1632_get_nvm(panel, image, sizeof image, &error));
    tb_assert_contains(error.text, "is of the a070vw04");
    ck_assert(!gb_g1632_get_nvm(model, NULL, sizeof image, &error));
    tb_assert_contains(error.text, "null");
    ck_assert(gb_g1632_get_nvm(model, image, sizeof image, &error));
    ck_assert_mem_eq(image, (uint8_t[GB_G1632_NVM_SIZE]){1}, sizeof image);
    gb_destroy(model);
    gb_destroy(panel);
}

static uint32_t colour_at(tb_rig *rig, int x, int y)
{
    return tb_colour_at(gb_render(tb_model(rig)), x, y);
}

/* OUT1 is at x = 95. 0 V is at y = 414 and 10 V at y = 70. */
TB_TEST(plot_shows_the_bank_on_the_outputs, TB_MODEL)
{
    enum { BRIGHT_A = 0xFFB347, BRIGHT_B = 0x5BB8FF, AT_5_V = 242, AT_7_5_V = 156 };
    tb_rig *rig = open_bus((tb_setup){0});
    write_bank(rig, BANK_A, "20 00");
    write_bank(rig, BANK_B, "30 00");
    ck_assert_uint_eq(colour_at(rig, 95, AT_5_V), BRIGHT_A);
    ck_assert_uint_ne(colour_at(rig, 95, AT_7_5_V), BRIGHT_B);
    tb_do(rig, BUS_BANK_SEL, 1);
    write_bytes(rig, CONTROL, "00");
    ck_assert_uint_ne(colour_at(rig, 95, AT_7_5_V), BRIGHT_B);
    write_bytes(rig, CONTROL, "02");
    ck_assert_uint_eq(colour_at(rig, 95, AT_7_5_V), BRIGHT_B);
    ck_assert_uint_ne(colour_at(rig, 95, AT_5_V), BRIGHT_A);
}
