/* The model's reads: when DATA is valid, and who else drives it. */
#include "script.h"

TB_TEST(rd_pulses_that_read_nothing_are_named, TB_MODEL)
{
    ASSERT_ROWS(
        ROW(LIT WRITE_0 "HLHL 1111 HLHL 0000]" READ_0 "HHHH LLLL]", "", ""),
        ROW(LIT "[100 Z 00000011 0]", "stray_read", "RD pulses under ID 100"),
        ROW(LIT READ_0 "Z r]R", "stray_read", "cuts the read of D1 short"),
        ROW(LIT "[110 000 Z 0000 ZZZZ]", "stray_read", "before the address is whole"),
        ROW(LIT WRITE_0 "11 ZZZZ 11]", "stray_read",
            "RD falls after 2 of the 4 bits of a written nibble"),
        ROW(LIT WRITE_0 "ZZZ 1111]", "stray_read", "written after 3 of its 4 bits were read (at"),
        ROW(LIT "[101 0000011 ZZZZ ZZZZ]", "stray_read",
            "Address 0x03 is read again: under ID 101 only a write is taken to advance the address "
            "(at"),
        ROW(LIT WRITE_0 "z ZZZ r w R W 111]", "stray_read", "let go of D3 before RD rises"));
}

TB_TEST(two_drivers_on_data_are_an_error_where_the_datasheet_has_the_chip_drive, TB_MODEL)
{
    ASSERT_ROWS(
        ROW(LIT WRITE_0 "zr 1111]R", "contention! stray_read",
            "WR clocks a bit in while RD is low"),
        ROW(LIT READ_0 "HLXL]", "response contention!",
            "in a read of address 0x00: some bits are X (2 times"),
        ROW(LIT READ_0 "H ? LHL]", "contention!", "while the chip drives D0"),
        ROW(LIT READ_0 "r z R ZZZ]", "contention!", "while the chip drives D0"),
        ROW(LIT READ_0 "Z HHL]", "response contention!", "while the chip drives D1"),
        /* Each of these rests on an assumption, or does no harm with this data. */
        ROW(LIT READ_0 "ZLHL]", "contention", "while the chip drives D1"),
        ROW(LIT READ_0 "HLHL ?]", "contention", "is taken to hold D3"),
        ROW(LIT WRITE_0 "HLHL h 1111]", "contention", "is taken to hold D3"),
        ROW(LIT WRITE_0 "ZZZZ l 0000]", "contention", "is taken to hold D3"),
        ROW(LIT WRITE_0 "w ZZZZ W 111]", "contention", "WR rises with no fall since the read"),
        ROW(LIT READ_0 "LLLL]", "response",
            "D0 of address 0x00 reads as 0, but was written as 1 (2 times"),
        ROW(LIT READ_0 "HHHH]", "response", "D1 of address 0x00 reads as 1, but was written as 0"),
        {START_UP READ_0 "XLLL]", "contention", "drives D0", "partial=1"},
        {START_UP READ_0 "HLHL]", "", "Some read data went unchecked", "partial=1"},
        ROW(LIT WRITE_0 "ZZZZ 0000]", "", "Some read data went unchecked"),
        ROW(LIT READ_0 "ZLHL]", "contention", "(3 times"),
        ROW(LIT READ_0 "ZZZ z r ? R]", "response contention!", "drives D3"),
        ROW(LIT READ_0 "HLHL z]", "", ""));
}

TB_TEST(the_chips_own_x_given_back_until_rd_rises_is_no_fight, TB_MODEL)
{
    static const struct {
        const char *at_rise, *options;
        unsigned source;
        const char *rules;
    } runs[] = {{"XXXX", NULL, 0, ""},
                {"XLHL", NULL, 0, "contention!"},
                {"XXXZ", NULL, 0, "contention"},
                {"HLHX", NULL, 0, "response contention!"},
                {"XXXX", "output_delays=0", 0, "response contention!"},
                {"XXXX", NULL, GB_JOINED, "response contention!"}};
    for (int i = 0; i < GB_COUNT(runs); i++) {
        tb_traffic traffic = traffic_of(LIT READ_0);
        for (int bit = 0; bit < 4; bit++) {
            add_script(&traffic, (char[]){runs[i].at_rise[bit], '\0'});
            tb_add_value(&traffic, 0, DATA, bit % 2 == 0);
        }
        add_script(&traffic, "]");
        assert_outcome(judge_from_source(&traffic, runs[i].options, runs[i].source, 0, 0),
                       runs[i].rules, "");
    }
    ASSERT_ROWS(ROW(LIT READ_0 "r?RhLHL]", "response contention!", "drives D0"));
}

/* As a firmware test does that reads the model after each of its pin changes. */
TB_TEST(the_echo_may_be_renewed_just_after_rd_rises, TB_MODEL)
{
    tb_traffic traffic = traffic_of(LIT READ_0 "z");
    gb_model *model = tb_play_traffic(&traffic, NULL);
    for (uint64_t edge = 0; edge < 8; edge++) {
        gb_time now = traffic.end + GB_US(1 + edge);
        gb_set(model, now, RD, edge % 2);
        gb_set_level(model, now, DATA, gb_get(model, DATA));
    }
    assert_outcome(model, "", "");
    tb_free_traffic(&traffic);
}

TB_TEST(a_wrong_level_on_a_wire_that_the_model_drives_is_contention, TB_MODEL)
{
    tb_traffic traffic = traffic_of(START_UP READ_0 "LLHL]");
    assert_outcome(judge_from_source(&traffic, "partial=1", GB_JOINED, 0, 0), "contention!",
                   "drives D2");
    traffic = traffic_of(LIT READ_0 "HLHL]");
    assert_outcome(judge_from_source(&traffic, NULL, GB_JOINED, 0, 0), "", "");
}

TB_TEST(data_may_be_anything_during_the_output_delay, TB_MODEL)
{
    for (gb_time variant = 0; variant < 4; variant++) {
        gb_time late = variant % 2, resolution = variant / 2 * GB_NS(40);
        tb_traffic traffic = traffic_of(LIT READ_0 "r");
        tb_add_level(&traffic, 0, DATA, (gb_level){1, 1});
        tb_add_value(&traffic, GB_NS(200) + resolution + late, DATA, 1);
        add_script(&traffic, "R LHL]");
        assert_outcome(judge_from_source(&traffic, NULL, GB_CAPTURED, 0, resolution),
                       late ? "contention!" : "", "");
    }
}

TB_TEST(a_wrong_level_is_a_second_driver_only_if_it_comes_after_the_delay, TB_MODEL)
{
    for (gb_time late = 0; late < 2; late++) {
        tb_traffic traffic = traffic_of(LIT READ_0 "H");
        tb_add_value(&traffic, GB_US(2), RD, 0);
        tb_add_value(&traffic, GB_NS(100), DATA, 0);
        tb_add_value(&traffic, GB_NS(100) + late, DATA, 1);
        add_script(&traffic, "R]");
        assert_outcome(judge(&traffic, NULL), late ? "response contention" : "response", "");
    }
}

static char data_at(gb_model *model, gb_time time)
{
    gb_advance(model, time);
    gb_level level = gb_get(model, DATA);
    return "01ZX"[level.value | level.unknown << 1];
}

TB_TEST(read_data_is_valid_only_200_ns_after_rd_falls, TB_MODEL)
{
    tb_traffic traffic = traffic_of(LIT WRITE_0 "zr");
    gb_time fell = traffic.end;
    gb_model *model = tb_play_traffic(&traffic, NULL);
    ck_assert_int_eq(data_at(model, fell), 'X');
    ck_assert_uint_le(gb_next_change(model), fell + GB_NS(200));
    ck_assert_int_eq(data_at(model, fell + GB_NS(200) - 1), 'X');
    ck_assert_int_eq(data_at(model, fell + GB_NS(200)), '1');
    gb_destroy(model);

    model = tb_play_traffic(&traffic, "output_delays=0");
    ck_assert_int_eq(data_at(model, fell), '1');
    gb_destroy(model);

    for (int pin = CS; pin <= WR; pin++) {
        model = tb_play_traffic(&traffic, NULL);
        gb_set(model, fell + GB_NS(100), pin, pin == CS);
        ck_assert_int_eq(data_at(model, fell + GB_NS(100)), 'Z');
        gb_destroy(model);
    }
    tb_free_traffic(&traffic);
}

TB_TEST(cs_setup_and_hold_count_rd_too, TB_MODEL)
{
    for (gb_time early = 0; early < 2; early++) {
        tb_traffic traffic = traffic_of(LIT READ_0 "ZZZZ");
        tb_add_value(&traffic, GB_NS(100) - early, CS, 1);
        assert_outcome(judge(&traffic, NULL), early ? "t_h1!" : "", "");
        traffic = traffic_of(LIT READ_0 "ZZZr");
        tb_add_value(&traffic, GB_US(2), RD, 1);
        tb_add_value(&traffic, early ? 0 : GB_NS(100), CS, 1);
        assert_outcome(judge(&traffic, NULL), early ? "t_h1!" : "", "");
        traffic = traffic_of(LIT "[");
        tb_add_value(&traffic, GB_NS(200) - early, RD, 0);
        add_script(&traffic, "]R");
        assert_outcome(judge(&traffic, NULL), early ? "t_su1!" : "", "");
    }
}

TB_TEST(a_read_without_rd_in_the_recording_is_a_note, TB_MODEL)
{
    tb_traffic traffic = traffic_of(LIT READ_0 "]");
    assert_outcome(judge_from_source(&traffic, NULL, GB_CAPTURED, RD, 0), "", "the run lacks RD");
}
