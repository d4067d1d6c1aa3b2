/* Mistakes that real drivers make, each with the finding and the text that it gives. */
#include "cycles.h"
#include "suites/runner/outcome.h"

TB_TEST(mistake_first_character_lost_after_a_clear, TB_MODEL)
{
    /* The same 1.6 ms after every write, which suits an HD44780. */
    tb_rig *rig = open_pins("chars=8", "busy", NULL);
    write_byte(rig, INSTRUCTION, CLEAR, GB_US(1600));
    write_text(rig, "Hello", GB_US(1600));
    tb_assert_text(rig, "ello    \n");
    ck_assert_str_eq(tb_result(rig, "busy")->message,
                     "The time from one write to the next is 1.6 ms; the chip needs at least "
                     "2.05 ms");
}

TB_TEST(mistake_a_fixed_2_ms_wait_on_a_slow_module, TB_MODEL, .cases = 2)
{
    tb_rig *rig = tb_case ? open_pins("chars=8 osc_hz=130000", "busy", NULL)
                          : open_pins("chars=8 font=5x11", "slow_oscillator", NULL);
    write_byte(rig, INSTRUCTION, CLEAR, GB_MS(2));
    write_text(rig, "Hello", GB_US(500));
    tb_assert_text(rig, tb_case ? "lo      \n" : "Hello   \n");
}

TB_TEST(mistake_an_e_pulse_under_450_ns, TB_MODEL)
{
    /* An 8085's strobe, with no wait state. */
    tb_rig *rig = open_pins(NULL, "pw_eh", "never_written");
    tb_do(rig, TB_SET, DB, RETURN);
    tb_set_after(rig, GB_US(1), E, 1);
    tb_set_after(rig, GB_NS(400), E, 0);
    ck_assert_str_eq(tb_result(rig, "pw_eh")->message,
                     "E's high time is 400 ns; the chip needs at least 450 ns");
}

TB_TEST(mistake_rw_left_high_after_a_poll, TB_MODEL)
{
    tb_rig *rig = open_pins("chars=4", "contention stuck_pin never_written", NULL);
    write_byte(rig, INSTRUCTION, CLEAR, GB_MS(4));
    tb_do(rig, TB_FLOAT, DB);
    tb_do(rig, TB_SET, RW, 1);
    pulse(rig);
    write_text(rig, "Hi", GB_US(200));
    tb_assert_text(rig, "    \n");
    tb_assert_contains(tb_notes(rig),
                       "No character was written. If one was meant, look for R/W left");
}

TB_TEST(mistake_data_changes_as_e_falls, TB_MODEL)
{
    tb_rig *rig = open_pins("chars=4", "t_h", NULL);
    tb_do(rig, TB_SET, RS0, 1);
    tb_do(rig, TB_SET, DB, 'A');
    tb_set_after(rig, GB_US(1), E, 1);
    tb_set_after(rig, GB_NS(500), E, 0);
    tb_do(rig, TB_SET, DB, 'B');
    ck_assert_int_eq(tb_result(rig, "t_h")->measured, 0);
    tb_assert_text(rig, "A   \n");
}

TB_TEST(mistake_hd44780_start_up_codes, TB_MODEL)
{
    static const uint8_t codes[] = {0x30, 0x30, 0x30, 0x38, 0x0C, 0x01, 0x06};
    tb_rig *rig = open_pins("chars=4", "unknown_instruction", NULL);
    for (int i = 0; i < GB_COUNT(codes); i++)
        write_byte(rig, INSTRUCTION, codes[i], GB_MS(5));
    write_text(rig, "Hi", GB_US(200));
    ck_assert_uint_eq(tb_result(rig, "unknown_instruction")->count, 6);
    tb_assert_contains(tb_report(rig), "This is no HD44780");
    tb_assert_text(rig, "Hi  \n");
}
