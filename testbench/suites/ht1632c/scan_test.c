/* The scan, as the device's ROW, COM, OSC and SYNC pins show it. Every WATCH also compares the
 * brightness of each LED with the picture from the RAM. */
#include "bus_bench.h"

static const pin_frame *watch(tb_rig *rig)
{
    tb_do0(rig, WATCH);
    return &bus_seen(rig)->frame;
}

static void assert_dark(tb_rig *rig)
{
    const pin_frame *frame = watch(rig);
    for (int common = 0; common < 16; common++)
        ck_assert_uint_eq(frame->com_on[common], 0);
    ck_assert_uint_eq(tb_read(rig->sockets[0], GB_HT1632C_ROW), 0);
}

TB_TEST(all_four_com_options_scan_from_com0_upward, TB_EITHER, .cases = 4)
{
    bool sixteen = tb_case & 1, p_mos = tb_case & 2;
    tb_rig *rig = open_bus(FAST);
    tb_do(rig, COMMAND, N_MOS_8 + 4 * tb_case);
    tb_do(rig, WRITE, 0x07, 0x2, 1);
    tb_do(rig, WRITE, sixteen ? 0x5F : 0x3F, 0x8, 1);
    switch_on(rig);
    const pin_frame *frame = watch(rig);
    ck_assert_uint_eq(frame->sync_pulses, 1);
    for (unsigned common = 0; common < (sixteen ? 16 : 8); common++) {
        ck_assert_uint_eq(frame->com_start[common], common * (sixteen ? 164 : 328));
        ck_assert_uint_eq(frame->com_on[common], sixteen ? 162 : 324);
        ck_assert_uint_eq(frame->com_high[common], p_mos ? frame->com_on[common] : 0);
    }
    ck_assert_uint_eq(sixteen ? frame->lit[1][13] : frame->lit[3][5], sixteen ? 160 : 320);
    ck_assert_uint_eq(sixteen ? frame->lit[23][15] : frame->lit[31][7], sixteen ? 160 : 320);
}

TB_TEST(all_16_pwm_levels_set_the_brightness, TB_VERILATOR, .cases = 2)
{
    tb_rig *rig = open_bus(FAST);
    tb_do(rig, COMMAND, tb_case ? P_MOS_16 : N_MOS_8);
    tb_do(rig, WRITE, 0, 0x5A3C96E1, tb_case ? 96 : 64);
    switch_on(rig);
    for (uint32_t code = 0; code < 16; code++) {
        tb_do(rig, COMMAND, PWM + code);
        ck_assert_uint_eq(watch(rig)->lit[0][0], (code + 1) * (tb_case ? 10 : 20));
    }
}

TB_TEST(a_frame_lasts_2624_clocks_of_the_real_oscillator, TB_VERILATOR)
{
    tb_rig *rig = open_bus(.design = "ht1632c_20mhz");
    tb_do(rig, WRITE, 0, 0x12345678, 64);
    switch_on(rig);
    ck_assert_uint_eq(watch(rig)->duration, GB_US(10250));
}

TB_TEST(led_off_and_sys_dis_darken_the_display, TB_EITHER)
{
    tb_rig *rig = open_bus(FAST);
    tb_do(rig, WRITE, 0, 0xFF, 2);
    tb_do(rig, COMMAND, LED_ON);
    assert_dark(rig);
    tb_do(rig, COMMAND, SYS_EN);
    ck_assert_uint_eq(selected_commons(rig->sockets[0]), 1);
    tb_do(rig, COMMAND, LED_OFF);
    assert_dark(rig);
    ck_assert_uint_eq(bus_seen(rig)->frame.sync_pulses, 1);

    tb_do(rig, CHAIN, SYS_DIS << 8 | LED_ON, 2);
    assert_dark(rig);
    ck_assert(!wait_for_osc(rig->sockets[0], &(uint32_t){0}));
    tb_do(rig, COMMAND, SYS_EN);
    ck_assert_uint_eq(selected_commons(rig->sockets[0]), 0);
    tb_do(rig, COMMAND, LED_ON);
    ck_assert_uint_eq(selected_commons(rig->sockets[0]), 1);
}

/* System clocks until the display turns lit, or dark for longer than the gap between commons. */
static unsigned clocks_until(tb_rig *rig, bool lit)
{
    unsigned clocks = 0, dark_for = 0;
    uint32_t levels = (uint32_t)tb_read(rig->sockets[0], GB_HT1632C_OSC);
    while (clocks++ < 70000 && wait_for_osc(rig->sockets[0], &levels)) {
        dark_for = selected_commons(rig->sockets[0]) ? 0 : dark_for + 1;
        if (lit ? dark_for == 0 : dark_for == 5)
            return clocks;
    }
    ck_abort_msg("the display never turned %s", lit ? "lit" : "dark");
    return 0;
}

TB_TEST(blink_halves_last_64000_clocks, TB_VERILATOR)
{
    tb_rig *rig = open_bus(FAST);
    tb_do(rig, WRITE, 0, 0xFF, 2);
    tb_do(rig, CHAIN, SYS_EN << 16 | LED_ON << 8 | BLINK_ON, 3);
    clocks_until(rig, false);
    for (int period = 0; period < 2; period++) {
        ck_assert_uint_eq(clocks_until(rig, true), 64000 - 4);
        ck_assert_uint_eq(clocks_until(rig, false), 64000 + 4);
    }
    tb_do(rig, COMMAND, BLINK_ON);
    assert_dark(rig);
    tb_do(rig, CHAIN, BLINK_ON << 8 | BLINK_OFF, 2);
    ck_assert_uint_eq(watch(rig)->lit[0][0], 320);
    clocks_until(rig, false);
    tb_do(rig, CHAIN, LED_ON << 16 | SYS_EN << 8 | SYS_DIS, 3);
    ck_assert_uint_eq(watch(rig)->lit[0][0], 320);
}

TB_TEST(external_clock_master_takes_osc_and_drives_sync, TB_EITHER)
{
    tb_rig *rig = open_bus(FAST);
    tb_do(rig, WRITE, 0, 0x1, 1);
    tb_do(rig, CHAIN, LED_ON << 16 | SYS_EN << 8 | EXT_MASTER, 3);
    assert_dark(rig);
    tb_do(rig, CLOCK, 1, 0);
    ck_assert_uint_eq(watch(rig)->lit[0][0], 320);
    ck_assert_uint_eq(bus_seen(rig)->frame.duration, GB_NS(2624 * 100));
    ck_assert_uint_eq(bus_seen(rig)->frame.sync_pulses, 1);
    tb_do(rig, CHAIN, LED_ON << 8 | SYS_DIS, 2); /* which cannot stop this clock */
    ck_assert_uint_eq(watch(rig)->lit[0][0], 320);
}

TB_TEST(a_slave_starts_its_frame_at_sync, TB_EITHER)
{
    tb_rig *rig = open_bus(FAST);
    tb_do(rig, WRITE, 0, 0x1, 1);
    tb_do(rig, CLOCK, 1, 0);
    tb_do(rig, CHAIN, LED_ON << 8 | SLAVE_MODE, 2);
    tb_do(rig, PAUSE, 0, 100);
    ck_assert_uint_eq(selected_commons(rig->sockets[0]), 1 << 3);
    tb_do(rig, CLOCK, 1, FRAME);
    tb_do(rig, PAUSE, 0, 1);
    ck_assert_uint_eq(selected_commons(rig->sockets[0]), 1 << 0);
    ck_assert_uint_eq(watch(rig)->lit[0][0], 320);
    ck_assert(rig->sockets[0]->outputs[GB_HT1632C_SYNC].unknown);
}
