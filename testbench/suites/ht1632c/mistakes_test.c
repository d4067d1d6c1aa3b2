/* Mistakes that real drivers make, each with what it must give. */
#include "bus_bench.h"
#include "suites/runner/outcome.h"

TB_TEST(mistake_0x14_as_master_to_a_lone_chip, TB_EITHER)
{
    tb_rig *rig = open_bus(FAST, .expect = "blank");
    tb_do(rig, COMMAND, 0x14);
    switch_on(rig);
    tb_do(rig, WRITE, 0, 0xFF, 2);
    tb_do0(rig, WATCH);
    ck_assert_uint_eq(bus_seen(rig)->frame.com_on[0], 0);
    tb_verdict(rig);
    tb_assert_finding(rig, "blank", "slave with no clock");
    tb_assert_finding(rig, "blank", "external_clock");
}

TB_TEST(mistake_96_nibbles_with_8_commons, TB_EITHER)
{
    tb_rig *rig = open_bus(FAST, .expect = "address_wrap");
    switch_on(rig);
    tb_do(rig, WRITE, 0, 0x11111111, 96);
    for (uint32_t address = 0; address < 64; address++)
        ck_assert_int_eq(gb_ht1632c_nibble(tb_model(rig), address),
                         burst_item(0x11111111, address < 32 ? address + 64 : address, 4));
    tb_assert_finding(rig, "address_wrap", "ends at 0x3F with 8 commons");
}

/* The ID, the address and two nibbles are 18 bits, which SPI pads to three bytes. */
TB_TEST(mistake_spi_padding_wraps_onto_address_0, TB_EITHER)
{
    tb_rig *rig = open_bus(FAST, .expect = "address_wrap partial_word");
    switch_on(rig);
    tb_do(rig, WRITE, 0, 0xFF, 2);
    tb_do(rig, RAW, (5 << 15 | 0x3E << 8 | 0x99) << 6, 24);
    assert_reads(rig, 0x3E, "99");
    assert_reads(rig, 0, "0F");
}

TB_TEST(mistake_wr_at_2_56_mhz, TB_MODEL)
{
    tb_rig *rig = open_bus(.expect = "t_wr");
    tb_do(rig, TIMING, WR_LOW, 195312);
    tb_do(rig, TIMING, WR_HIGH, 195313);
    switch_on(rig);
    ck_assert_int_eq(tb_verdict(rig), GB_FAIL);
    ck_assert_int_eq(tb_result(rig, "t_wr")->measured, 195312);
    tb_assert_contains(tb_report(rig), "the chip needs at least 500 ns");
}
