/* Seeded traffic for the device, which must equal the model throughout. */
#include "bus_bench.h"

/* The traffic has broken transfers, and clocks that stop or have no proper SYNC. */
#define WARNINGS                                                                                   \
    "blank invalid_id partial_word address_wrap address_range unknown_command lost_data "          \
    "stray_read stuck_pin"

static uint32_t any_bits(void)
{
    return tb_random(1 << 16) << 16 | tb_random(1 << 16);
}

static uint32_t any_command(void)
{
    static const uint8_t usual[] = {SYS_EN,  SYS_EN,    LED_ON,   LED_ON,   SYS_DIS,
                                    LED_OFF, BLINK_OFF, BLINK_ON, RC_MASTER};
    switch (tb_random(8)) {
    case 0:
        return tb_random(256);
    case 1:
        return PWM + tb_random(32);
    case 2:
    case 3:
        return SLAVE_MODE + tb_random(32);
    default:
        return usual[tb_random(GB_COUNT(usual))];
    }
}

static uint32_t any_address(void)
{
    return tb_random(3) ? tb_random(128) : 32 * tb_random_between(2, 4) - tb_random_between(1, 3);
}

static void any_broken_transfer(tb_rig *rig)
{
    uint32_t bits = tb_random(24), word = any_bits() | (tb_random(4) ? 1u << 31 : 0);
    uint32_t reads = tb_random(7);
    tb_do(rig, RAW, bits ? word >> (32 - bits) : 0, bits, reads, tb_random(6) == 0);
}

static void any_operation(tb_rig *rig)
{
    uint32_t address = any_address(), data = any_bits(), count = tb_random_between(1, 4);
    uint32_t first = any_command(), second = any_command(), level = tb_random(2);
    switch (tb_random(12)) {
    case 0:
    case 1:
        tb_do(rig, WRITE, address, data, 2 * count);
        break;
    case 2:
        tb_do(rig, READ, address, count);
        break;
    case 3:
        tb_do(rig, MODIFY, address, data, count);
        break;
    case 4:
        tb_do(rig, CHAIN, second << 8 | first, 2);
        break;
    case 5:
        any_broken_transfer(rig);
        break;
    case 6:
        tb_do(rig, PAUSE, data % 50000, address / 4);
        break;
    case 7:
        tb_do(rig, CLOCK, count - 1, level * (data % 900));
        break;
    case 8:
        tb_do(rig, WR_IDLES, level);
        break;
    default:
        tb_do(rig, COMMAND, first, level);
        break;
    }
}

TB_TEST(random_traffic, TB_BOTH, .cases = 8, .icarus_cases = 1)
{
    tb_rig *rig =
        open_bus(.design = tb_case == 7 ? "ht1632c_27mhz" : "ht1632c_fast", .allow = WARNINGS);
    tb_do(rig, WRITE, 0, any_bits(), 16);
    switch_on(rig);
    assert_reads(rig, 0x20, "0");
    tb_do(rig, READ, 0, 8);
    for (int i = 0; i < (tb_case ? 300 : 50); i++)
        any_operation(rig);
    tb_do(rig, CHAIN, BLINK_OFF << 24 | LED_ON << 16 | SYS_EN << 8 | RC_MASTER, 4);
    if (tb_case < 7)
        tb_do0(rig, WATCH);
}

/* Far outside the datasheet's timing, this settles what edges at one instant do. */
TB_TEST(random_edges_at_one_instant, TB_EITHER, .cases = 4, .icarus_cases = 1)
{
    tb_rig *rig = open_bus(FAST, .allow = "*", .races = true, .fights = true);
    tb_do(rig, CLOCK, 2, 700);
    tb_do(rig, WRITE, 0, any_bits(), tb_case ? 64 : 8);
    for (int i = 0; i < (tb_case ? 200 : 15); i++) {
        uint32_t header = tb_random_between(4 << 7, (7 << 7) - 1), seed = any_bits();
        if (i % 8 == 0)
            tb_do(rig, CHAIN, LED_ON << 16 | SYS_EN << 8 | any_command(), 3);
        tb_do(rig, RATTLE, header, seed, 100);
    }
}
