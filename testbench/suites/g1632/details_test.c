/* Cases in which two readings of a rule would differ only in a corner. */
#include "i2c_script.h"

TB_TEST(range_is_judged_when_the_codes_are_shown_or_stored, TB_MODEL)
{
#define TOO_LOW "nwr=0 S E8+ 00+ 00+ 54+ 00+ 00+ P "
    TELL({TOO_LOW "S E8+ 02+ 20+ P S E8+ 00+ 02+ P", "pass"},
         {TOO_LOW "S E8+ 00+ 08+ P", "pass blank output_range"},
         {TOO_LOW "S E8+ 00+ 02+ P", "pass output_range"});
}

TB_TEST(the_control_byte_is_known_once_out_en_is_written, TB_MODEL)
{
    TELL({"S E8+ 00+ 02+ 54+ S E8+ 00+ S E9+ 00- P", "pass response", "should hold 0x02"},
         {"nwr=0 S E8+ 01+ 54+ S E8+ 00+ 08+ S E8+ 00+ S E9+ 08- P", "pass"},
         {"S E8+ 01+ 54+ S E8+ 00+ 18+ S E8+ 00+ S E9+ 12- P", "fail response control_bits!"});
}

TB_TEST(silence_follows_only_a_transfer_with_data, TB_MODEL)
{
    TELL({"S E8- 01- P S E8- 01- 54- P", "pass", "!BUSY", "t_access_us=500"},
         {"S E8- 01- 22- P S E8- 01- 54- P", "pass write_while_busy", "BUSY", "t_access_us=500"});
}

TB_TEST(unknown_bank_sel_counts_only_once_the_chip_is_called_and_on, TB_MODEL)
{
    TELL({"bank_sel=x S 90+ P bank_sel=0 " WIRE_WRITE, "pass"},
         {"bank_sel=x S E8+ 00+ 00+ P bank_sel=0 " WIRE_WRITE, "pass"},
         {"bank_sel=x S E8+ P bank_sel=0 " WIRE_WRITE, "fail unknown_level!"});
}

TB_TEST(pins_that_change_within_50_ns_keep_their_order, TB_MODEL)
{
    TELL({WIRE_WRITE "bank_sel=1 +10 bank_sel=0 +10 temperature=0x97 +10 temperature=0x19 +1us",
          "pass blank never_written"});
}

TB_TEST(an_answer_is_too_soon_only_within_900_ns_of_the_fall, TB_MODEL)
{
    TELL({WIRE_WRITE "S E8+ :00000001 sda=z +899 scl=1 +5us scl=0 P", "fail t_low!"},
         {WIRE_WRITE "S E8+ :00000001 sda=z +900 scl=1 +5us scl=0 P", "fail t_low! response"},
         /* The end of a spike in SCL samples nothing. */
         {WIRE_WRITE
          "S E8+ :00000001 sda=z +5us scl=1 +2us sda=1 +1us scl=0 +20 scl=1 +2us scl=0 P",
          "pass response"});
}

TB_TEST(a_fault_in_the_address_is_told_as_soon_as_the_chip_is_called, TB_MODEL)
{
    gb_model *model = play_i2c("+5us sda=0 +599 scl=0 E8+", NULL);
    ck_assert_uint_eq(gb_result_of(model, gb_find_rule(gb_chip_of(model), "t_hd_sta"))->count, 1);
    gb_destroy(model);
}

TB_TEST(advice_needs_its_evidence, TB_MODEL)
{
    TELL({"pulled " HOST_WRITE, "pass response", "!never acknowledges"},
         {"pulled S E8- P", "unjudged", "!never acknowledges", "cold=1 busy_ack=none", GB_CAPTURED},
         /* The lines as the run began count, not as the supply came back. */
         {"+5us scl=0 power=0 +20us power=1 :111111110 :1", "unjudged", "!rests"},
         /* Z that gives way to 1 is no sign of a host that lets go. */
         {"+5us pulled " HOST_WRITE, "pass response"});
}
