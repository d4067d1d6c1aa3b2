/* The model as the judge of a recording, in which the chip's side is given or missing. */
#include "bus_bench.h"
#include "suites/runner/outcome.h"
#include "suites/runner/pin_bench.h"

static tb_rig *open_recording(const char *options, const char *expect)
{
    tb_rig *rig = open_bus((tb_setup){.options = options, .expect = expect});
    tb_do0(rig, BUS_RECORDING);
    return rig;
}

static void recorded_write(tb_rig *rig, uint32_t index, uint32_t byte, bool answered)
{
    tb_do(rig, BUS_START, 0x74, 0, answered);
    tb_do(rig, BUS_SEND, index, answered);
    tb_do(rig, BUS_SEND, byte, answered);
    tb_do0(rig, BUS_STOP);
}

static void recorded_read(tb_rig *rig, uint32_t index, uint32_t byte, bool answered)
{
    tb_do(rig, BUS_START, 0x74, 0, answered);
    tb_do(rig, BUS_SEND, index, answered);
    tb_do(rig, BUS_START, 0x74, 1, answered);
    tb_do(rig, BUS_RECEIVE, 0, answered ? ~byte & 0xFF : 0);
    tb_do0(rig, BUS_STOP);
}

TB_TEST(response_compares_what_was_written, TB_MODEL, .cases = 3)
{
    tb_rig *rig = open_recording(NULL, tb_case ? "response" : NULL);
    recorded_read(rig, VCOM, 0x22, true); /* from an NVM that the model cannot know */
    recorded_read(rig, CONTROL, HOT_EN, true);
    recorded_write(rig, VCOM, 0x54, true);
    recorded_read(rig, VCOM, (uint32_t[]){0x54, 0x56, 0x50}[tb_case], true);
    ck_assert_uint_eq(tb_result(rig, "response")->count, tb_case > 0);
    if (tb_case == 1)
        tb_assert_finding(rig, "response", "Index 0x01 reads as 0x56, but should hold 0x54");
}

TB_TEST(response_finds_a_missing_acknowledge, TB_MODEL)
{
    tb_rig *rig = open_recording(NULL, "response");
    tb_do(rig, BUS_START, 0x74, 0, 1);
    tb_do(rig, BUS_SEND, VCOM, 0);
    stop_and_rest(rig);
    tb_assert_finding(rig, "response", "The byte 0x01 is not acknowledged");
}

TB_TEST(the_hosts_side_alone_is_enough, TB_MODEL)
{
    tb_rig *rig = open_recording(NULL, NULL);
    recorded_write(rig, VCOM, 0x54, false);
    recorded_read(rig, VCOM, 0, false);
    ck_assert_int_eq(tb_verdict(rig), GB_PASS);
    ck_assert_uint_eq(tb_result(rig, "response")->checks, 0);
    ck_assert_str_eq(tb_report(rig),
                     "SDA floats where the chip answers, so those answers were not compared.\n");
    tb_assert_state(rig, "\"vcom\": 42,");
}

TB_TEST(a_chip_that_is_ready_sooner_is_believed, TB_MODEL, .cases = 4)
{
    tb_rig *rig = open_recording(tb_case % 2 ? "busy_ack=none" : NULL, NULL);
    tb_do(rig, BUS_NWR, 0);
    recorded_write(rig, VCOM, 0x54, true);
    recorded_write(rig, CONTROL, WR2NVM, true);
    tb_do(rig, BUS_WAIT, 1000);
    if (tb_case == 2)
        recorded_read(rig, CONTROL, WR2NVM | OUT_EN, true);
    ck_assert_ptr_null(strstr(tb_report(rig), "sooner"));
    if (tb_case >= 2)
        recorded_read(rig, CONTROL, OUT_EN, true);
    else
        recorded_write(rig, VCOM, 0x22, true);
    ck_assert_str_eq(tb_report(rig),
                     "The chip was ready sooner than assumed, and the model followed it.\n");
    tb_assert_state(rig, tb_case >= 2 ? "\"vcom\": 42," : "\"vcom\": 17,");
    uint8_t nvm[GB_G1632_NVM_SIZE];
    ck_assert(gb_g1632_get_nvm(tb_model(rig), nvm, sizeof nvm, NULL));
    ck_assert_uint_eq(nvm[VCOM], 0x54);
}

TB_TEST(a_store_recorded_without_nwr_gives_no_wrong_response, TB_MODEL)
{
    tb_rig *rig = open_recording(NULL, "nvm_protected");
    recorded_write(rig, VCOM, 0x54, true);
    recorded_write(rig, CONTROL, OUT_EN, true);
    recorded_write(rig, CONTROL, WR2NVM, true);
    recorded_read(rig, CONTROL, WR2NVM | OUT_EN, true);
    ck_assert_uint_eq(tb_result(rig, "response")->count, 0);
}

/* Each character is one microsecond's levels. */
static void play(tb_rig *rig, const char *scl, const char *sda)
{
    for (; *scl; scl++, sda++) {
        tb_do(rig, *scl == 'x' ? TB_UNKNOWN : TB_SET, GB_G1632_SCL, *scl == '1');
        tb_do(rig, *sda == 'x' ? TB_UNKNOWN : *sda == '1' ? TB_FLOAT : TB_SET, GB_G1632_SDA, 0);
        tb_do(rig, TB_WAIT, 0, 1);
    }
}

/* The START and the address; then also index 0x01 and the byte 0xFE. */
#define BYTE_SCL "001001001001001001001001001"
#define WRITE_SCL ADDRESS_SCL BYTE_SCL BYTE_SCL
#define VCOM_SDA "000000000000000000000111000111111111111111111111000000"
#define WRITE_SDA ADDRESS_SDA VCOM_SDA
#define ADDRESS_SCL "1001001001001001001001001001"
#define ADDRESS_SDA "0111111111000111000000000000"

TB_TEST(a_ragged_start_and_end_raise_no_alarm, TB_MODEL)
{
    tb_rig *rig = tb_open((tb_setup){&tb_pin_bench, .chip = "g1632"});
    play(rig, "xx010101x11111", "xx0110x1x11111");
    play(rig, WRITE_SCL "001", WRITE_SDA "000");
    ck_assert_int_eq(tb_verdict(rig), GB_PASS);
    tb_assert_contains(tb_report(rig), "ends inside a transfer");
    tb_assert_contains(tb_report(rig), "SCL pulsed with no START");
}

TB_TEST(unknown_data_counts_only_while_scl_is_high, TB_MODEL, .cases = 3)
{
    tb_rig *rig = tb_open(
        (tb_setup){&tb_pin_bench, .chip = "g1632", .expect = tb_case ? "unknown_level" : NULL});
    play(rig, "1" WRITE_SCL "0", "1" WRITE_SDA "0");
    play(rig, "00100100110",
         (const char *[]){"000000x0000", "000000xxxx0", "000000000x0"}[tb_case]);
    ck_assert_int_eq(tb_verdict(rig), tb_case ? GB_FAIL : GB_PASS);
}

TB_TEST(coarse_samples_may_merge_data_with_the_rise, TB_MODEL, .cases = 2)
{
    tb_rig *rig = tb_open((tb_setup){&tb_pin_bench, .chip = "g1632", .expect = "t_su_dat"});
    gb_set_resolution(rig->sockets[0]->model, tb_case ? GB_US(1) : 0);
    play(rig, "1" ADDRESS_SCL, "10001111111110001110000000000");
    play(rig, BYTE_SCL BYTE_SCL "0", VCOM_SDA "0");
    tb_assert_contains(tb_report(rig), tb_case ? "within the recording's resolution"
                                               : "but the transfer is to 0x3A");
    ck_assert_int_eq(tb_verdict(rig), tb_case ? GB_PASS : GB_UNJUDGED);
}

TB_TEST(transactions_are_decoded, TB_MODEL)
{
    tb_rig *rig = open_bus((tb_setup){0});
    tb_do(rig, BUS_BANK_SEL, 1);
    write_bytes(rig, CONTROL, "00 54");
    ck_assert_str_eq(rig->last_transaction, "WRITE 0x01 = 0x54 (VCOM = 42)");
    write_bytes(rig, 0x28, "3A 33 33");
    ck_assert_str_eq(rig->last_transaction, "WRITE 0x2A = 0x33 (bank B OUT4 = 819)");
    write_bytes(rig, CONTROL, "42");
    ck_assert_str_eq(rig->last_transaction, "WRITE 0x00 = 0x42 (control HOT_EN OUT_EN)");
    assert_reads(rig, VCOM, "54");
    ck_assert_str_eq(rig->last_transaction, "READ 0x01 = 0x54");
}
