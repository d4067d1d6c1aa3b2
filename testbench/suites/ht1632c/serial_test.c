/* The device's serial interface, RAM and commands. */
#include "bus_bench.h"
#include "suites/runner/outcome.h"

#define POWER_ON                                                                                   \
    "\"commons\": 8, \"pwm_code\": 15, \"sys_en\": false, \"led_on\": false, \"blink\": false, "   \
    "\"p_mos\": false, \"mode\": \"rc_master\""

TB_TEST(write_and_read_single_and_successive, TB_EITHER)
{
    tb_rig *rig = open_bus(FAST, .allow = "blank");
    tb_assert_state(rig, POWER_ON);
    tb_do(rig, RAW, 0x2908, 14); /* 101 0010000 1000: only D0 is set */
    ck_assert_int_eq(gb_ht1632c_nibble(tb_model(rig), 0x10), 0x1);
    tb_do(rig, WRITE, 0x11, 0xC5A, 3);
    assert_reads(rig, 0x12, "5");
    assert_reads(rig, 0x0F, "01A5C0");
}

TB_TEST(read_modify_write_single_and_successive, TB_EITHER)
{
    tb_rig *rig = open_bus(FAST, .allow = "blank");
    tb_do(rig, WRITE, 0x20, 0x4321, 4);
    tb_do(rig, MODIFY, 0x20, 0x8, 1);
    ck_assert_str_eq(bus_seen(rig)->read, "1");
    tb_do(rig, MODIFY, 0x21, 0x0FF, 3);
    ck_assert_str_eq(bus_seen(rig)->read, "234");
    assert_reads(rig, 0x20, "9DC40");
}

/* Each bit is set and cleared, seen on the bus and on the pins, and cleared by a power cycle. */
TB_TEST(every_ram_bit_holds_both_levels, TB_VERILATOR, .cases = 2)
{
    uint32_t nibbles = tb_case ? 96 : 64;
    tb_rig *rig = open_bus(FAST, .allow = "blank");
    for (uint32_t pass = 0; pass < 2; pass++) {
        tb_do(rig, COMMAND, tb_case ? N_MOS_16 : N_MOS_8);
        switch_on(rig);
        tb_do0(rig, WATCH);
        tb_do(rig, WRITE, 0, 0x9E3779B9, nibbles);
        for (uint32_t address = nibbles; pass && address; address -= 8)
            tb_do(rig, MODIFY, address - 8, 0xFFFFFFFF, 8);
        tb_do(rig, READ, 0, nibbles);
        tb_do0(rig, WATCH);
        tb_do(rig, RAW, 0, 0, 0, 1);
    }
    assert_reads(rig, 0, "00000000");
}

TB_TEST(address_wraps_at_the_end_of_the_ram, TB_EITHER, .cases = 2)
{
    uint32_t last = tb_case ? 0x5F : 0x3F;
    tb_rig *rig = open_bus(FAST, .expect = "address_wrap", .allow = "blank");
    tb_do(rig, COMMAND, tb_case ? N_MOS_16 : N_MOS_8);
    tb_do(rig, WRITE, last, 0x7, 1);
    assert_reads(rig, last, "7");
    ck_assert_uint_eq(tb_result(rig, "address_wrap")->count, 0);
    tb_do(rig, WRITE, last, 0xCBA, 3);
    ck_assert_uint_eq(tb_result(rig, "address_wrap")->count, 1);
    assert_reads(rig, 0, "BC");
    assert_reads(rig, last, "ABC");
}

TB_TEST(past_the_ram_nothing_is_written_and_zero_is_read, TB_EITHER)
{
    tb_rig *rig = open_bus(FAST, .expect = "address_range", .allow = "blank address_wrap");
    tb_do(rig, COMMAND, N_MOS_16);
    tb_do(rig, WRITE, 0x3F, 0x96, 2);
    ck_assert_uint_eq(tb_result(rig, "address_range")->count, 0);
    tb_do(rig, WRITE, 0x60, 0xF, 1);
    ck_assert_uint_eq(tb_result(rig, "address_range")->count, 1);
    assert_reads(rig, 0x60, "0");
    tb_do(rig, COMMAND, N_MOS_8);
    tb_do(rig, WRITE, 0x40, 0xF, 1);
    assert_reads(rig, 0x40, "0");
    ck_assert_int_eq(gb_ht1632c_nibble(tb_model(rig), 0x40), -1);
    tb_do(rig, WRITE, 0x7F, 0x3F, 2);
    assert_reads(rig, 0x7F, "03");
    tb_do(rig, COMMAND, N_MOS_16);
    assert_reads(rig, 0x3F, "69");
}

/* The datasheet's Command Summary. A code that fits no pattern is no command. */
static const char *effect_of(uint32_t code, char text[static 32])
{
    static const struct {
        const char *pattern, *effect;
    } summary[] = {
        {"00000000", "\"sys_en\": false, \"led_on\": false"},
        {"00000001", "\"sys_en\": true"},
        {"00000010", "\"led_on\": false"},
        {"00000011", "\"led_on\": true"},
        {"00001000", "\"blink\": false"},
        {"00001001", "\"blink\": true"},
        {"00010XXX", "\"mode\": \"slave\""},
        {"000110XX", "\"mode\": \"rc_master\""},
        {"000111XX", "\"mode\": \"external_master\""},
        {"001000XX", "\"commons\": 8,"},
        {"001001XX", "\"commons\": 16,"},
        {"001010XX", "\"p_mos\": true"},
        {"001011XX", "\"p_mos\": true"},
    };
    for (int i = 0; i < GB_COUNT(summary); i++) {
        bool fits = true;
        for (int bit = 0; bit < 8; bit++)
            fits &= summary[i].pattern[7 - bit] != (code >> bit & 1 ? '0' : '1');
        if (fits)
            return summary[i].effect;
    }
    snprintf(text, 32, "\"pwm_code\": %u,", code & 0xF);
    return code >> 5 == 5 ? text : NULL;
}

static void try_command(tb_rig *rig, uint32_t code, uint32_t ninth_bit)
{
    char before[256], text[32];
    snprintf(before, sizeof before, "%s", gb_state(tb_model(rig)));
    uint64_t unknown = tb_result(rig, "unknown_command")->count;
    const char *effect = effect_of(code, text);
    tb_do(rig, COMMAND, code, ninth_bit);
    tb_assert_state(rig, effect ? effect : before);
    ck_assert_uint_eq(tb_result(rig, "unknown_command")->count, unknown + !effect);
}

/* All 512 nine-bit words, on a lit display. A code's two words meet opposite sets of settings. */
TB_TEST(every_command_with_every_dont_care_bit, TB_VERILATOR, .cases = 2)
{
    tb_rig *rig = open_bus(FAST, .expect = "unknown_command", .allow = "blank");
    tb_do(rig, CLOCK, 1, 0);
    tb_do(rig, WRITE, 0, 0xFFFFFFFF, 8);
    for (uint32_t code = 0; code < 256; code++) {
        char text[32];
        if (code == 0 || effect_of(code - 1, text)) {
            tb_do(rig, CHAIN, tb_case ? 0x2C1C0301 : 0x20180301, 4);
            tb_do(rig, CHAIN, tb_case ? 0xA509 : 0xAA08, 2);
        }
        try_command(rig, code, (code + (uint32_t)tb_case) & 1);
        tb_do(rig, PAUSE, 0, 8);
    }
}

TB_TEST(commands_chain_behind_one_id, TB_EITHER)
{
    tb_rig *rig = open_bus(FAST, .expect = "unknown_command");
    tb_do(rig, CHAIN, 0x09FF0301, 4);
    tb_do(rig, CHAIN, 0x14B32C, 3);
    tb_assert_state(rig, "\"commons\": 16, \"pwm_code\": 3, \"sys_en\": true, \"led_on\": true, "
                         "\"blink\": true, \"p_mos\": true, \"mode\": \"slave\"");
    tb_do(rig, RAW, 0, 0, 0, 1);
    tb_assert_state(rig, POWER_ON);
}

TB_TEST(write_aborted_at_every_bit, TB_EITHER)
{
    tb_rig *rig = open_bus(FAST, .expect = "partial_word lost_data", .allow = "blank");
    for (uint32_t bits = 0; bits <= 18; bits++) {
        uint64_t before = tb_result(rig, "partial_word")->count;
        tb_do(rig, RAW, 0x285F9 >> (18 - bits), bits); /* 101 0000101 1111 1001 */
        bool whole = bits == 0 || bits == 3 || bits == 10 || bits == 14 || bits == 18;
        ck_assert_uint_eq(tb_result(rig, "partial_word")->count, before + !whole);
        ck_assert_int_eq(gb_ht1632c_nibble(tb_model(rig), 5), bits < 14 ? 0 : 0xF);
        ck_assert_int_eq(gb_ht1632c_nibble(tb_model(rig), 6), bits < 18 ? 0 : 0x9);
    }
    assert_reads(rig, 4, "0F90");
}

TB_TEST(commands_aborted_at_every_bit, TB_EITHER)
{
    tb_rig *rig = open_bus(FAST, .expect = "partial_word lost_data");
    for (uint32_t bits = 0; bits <= 21; bits++) {
        tb_do(rig, RAW, (4 << 18 | SYS_EN << 10 | LED_ON << 1) >> (21 - bits), bits);
        tb_assert_state(rig, bits < 12 ? "\"sys_en\": false" : "\"sys_en\": true");
        tb_assert_state(rig, bits < 21 ? "\"led_on\": false" : "\"led_on\": true");
    }
}

TB_TEST(reads_aborted_at_every_bit, TB_EITHER, .cases = 2, .icarus_cases = 1)
{
    uint32_t header = (tb_case ? 5 : 6) << 7 | 0x21;
    tb_rig *rig = open_bus(FAST, .expect = tb_case ? "lost_data stray_read" : "lost_data",
                           .allow = "blank partial_word");
    tb_do(rig, WRITE, 0x21, 0x52, 2);
    for (uint32_t bits = 1; bits <= 18; bits++) {
        if (bits <= 10)
            tb_do(rig, RAW, header >> (10 - bits), bits);
        else
            tb_do(rig, RAW, header, 10, bits - 10);
        ck_assert(rig->sockets[0]->outputs[GB_HT1632C_DATA].unknown);
        assert_reads(rig, 0x21, "2");
    }
}

static bool drives_data_after(tb_rig *rig, int pin, uint32_t level)
{
    tb_drive(rig->sockets[0], pin, level);
    tb_wait(rig, GB_US(1));
    return !rig->sockets[0]->outputs[GB_HT1632C_DATA].unknown;
}

TB_TEST(data_is_held_past_rd_and_a_wr_fall_releases_it_under_id_101_only, TB_EITHER, .cases = 2)
{
    tb_rig *rig = open_bus(FAST, .allow = "blank");
    tb_do(rig, WRITE, 0, 0x6, 1);
    ck_assert(!drives_data_after(rig, GB_HT1632C_CS_N, 0));
    for (int bit = 9; bit >= 0; bit--) {
        tb_drive(rig->sockets[0], GB_HT1632C_DATA, (tb_case ? 5 : 6) << 7 >> bit & 1);
        ck_assert(!drives_data_after(rig, GB_HT1632C_WR_N, 0));
        ck_assert(!drives_data_after(rig, GB_HT1632C_WR_N, 1));
    }
    tb_release(rig->sockets[0], GB_HT1632C_DATA);
    for (int pulse = 1; pulse <= 4; pulse++) {
        ck_assert(drives_data_after(rig, GB_HT1632C_RD_N, 0));
        ck_assert(drives_data_after(rig, GB_HT1632C_RD_N, 1));
    }
    ck_assert_int_eq(drives_data_after(rig, GB_HT1632C_WR_N, 0), !tb_case);
    ck_assert(!drives_data_after(rig, GB_HT1632C_CS_N, 1));
}

TB_TEST(an_unknown_id_is_ignored_until_cs_rises, TB_EITHER)
{
    static const uint32_t ids[] = {0, 1, 2, 3, 7};
    tb_rig *rig = open_bus(FAST, .expect = "invalid_id");
    for (int i = 0; i < GB_COUNT(ids); i++) {
        tb_do(rig, RAW, ids[i] << 14 | 0x280F, 17, 1); /* a whole write follows the ID */
        tb_do(rig, RAW, ids[i] << 11 | 0x00F, 14);
    }
    ck_assert_uint_eq(tb_result(rig, "invalid_id")->count, 10);
    tb_assert_state(rig, POWER_ON);
    assert_reads(rig, 0, "0");
}

TB_TEST(device_keeps_up_at_any_phase_and_answers_in_200_ns, TB_EITHER, .cases = 3,
        .icarus_cases = 1)
{
    static const char *const designs[] = {"ht1632c_20mhz", "ht1632c_fast", "ht1632c_27mhz"};
    static const uint32_t steps[] = {0, 1, 9999, 10000, 5000, 5000, 10000, 9999};
    tb_rig *rig = open_bus(.design = designs[tb_case], .allow = "blank");
    for (uint32_t i = 0; i < GB_COUNT(steps); i++) {
        tb_do(rig, WR_IDLES, i % 2);
        tb_do(rig, PAUSE, steps[i]); /* the bus's times are whole clocks at 20 MHz */
        tb_do(rig, WRITE, i, 0x5A, 2);
        tb_do(rig, MODIFY, i, 0x3, 1);
        assert_reads(rig, i, "95");
    }
    ck_assert_uint_le(bus_seen(rig)->slowest_answer, GB_NS(200));
    ck_assert_uint_ge(bus_seen(rig)->slowest_answer, tb_case < 2 ? GB_NS(200) : GB_NS(111));
}
