/* Whether the chip was seen to do its job: its bans, its supply, silence, gaps and advice. */
#include "i2c_script.h"
#include "support/pins.h"

#define STORE "nwr=0 " WIRE_WRITE "S E8+ 00+ 08+ P "
#define RELOAD WIRE_WRITE "S E8+ 00+ 10+ P "

TB_TEST(control_bits_that_may_not_be_set_together, TB_MODEL)
{
    TELL({"nwr=0 " WIRE_WRITE "S E8+ 00+ 18+ P +2000us", "fail control_bits!",
          "0x18 sets WR2NVM with RESET, so nothing is stored|\"nvm_writes\": 0,"},
         {WIRE_WRITE "S E8+ 00+ 12+ P", "pass control_bits",
          "0x12 sets OUT_EN with RESET|\"out_en\": false"},
         {"nwr=0 " WIRE_WRITE "S E8+ 00+ 0A+ P", "pass",
          "ends before the store to|\"out_en\": true"},
         {"nwr=0 S E8+ 00+ 00+ 54+ P S E8+ 00+ 0A+ P", "fail blank control_bits!",
          "0x0A sets OUT_EN with WR2NVM|\"out_en\": false"},
         /* A stub's acknowledge does not overrule the datasheet. */
         {WIRE_WRITE "S E8+ 00+ 10+ 54+ P", "fail lost_data!", "\"vcom\": 0,|!sooner"});
}

TB_TEST(banks_are_not_read_during_a_load_or_a_store, TB_MODEL)
{
    TELL({RELOAD "S E8+ 00+ S E9+ 10+ 00- P", "pass", "ends before the load from"},
         {RELOAD "S E8+ 02+ S E9+ 3A- P", "pass read_while_busy",
          "Index 0x02 is read within the assumed time"},
         {STORE "S E8+ 39+ S E9+ 00- P", "pass read_while_busy", "Index 0x39 is read"},
         {STORE "S E8+ 3A+ S E9+ 00- P", "pass"},
         {RELOAD "+1000us S E8+ 02+ S E9+ 3A- P", "pass",
          "replaced codes that had been written and not stored"},
         {STORE "+100000us S E8+ 00+ 10+ P +1000us", "pass", "[931, 819,|!replaced"},
         {RELOAD "S E8+ 00+ S E9+ 02+ 00+ 3A- P", "pass", "ready sooner"},
         {WIRE_WRITE "S E8+ 00+ 10+ S E8+ 02+ S E9+ 3A- P", "fail read_while_busy!",
          "Index 0x02 is read while RESET is set"},
         {RELOAD "S E9- P S E8- 00- P", "pass", .options = "busy_ack=none"},
         {RELOAD "S E9- FF- P", "pass read_while_busy", "busy and silent: it gets 0xFF",
          .options = "busy_ack=none"},
         {RELOAD "S E8- 01- +1000us 55- P", "pass write_while_busy",
          "0x55 is lost: the chip is still busy when it was addressed", .options = "busy_ack=none"},
         {RELOAD "S E8+ 01+ 54- P", "pass write_while_busy", "the chip is loading from its NVM"},
         {"S E8+ 01+ 22+ P S E8- 01- 54- P", "pass write_while_busy", "finishing the last access",
          .options = "t_access_us=500"});
}

/* The acknowledge of the next data byte ends 285 us after the STOP, without the wait. */
TB_TEST(a_store_of_under_1_ms_is_not_believed_in_silence, TB_MODEL)
{
    TELL({STORE "+715us S E8+ 01+ 54+ P", "pass", "ready sooner|\"vcom\": 42,"},
         {STORE "+714us +999 S E8+ 01+ 54+ P", "pass store_too_fast",
          "as ready 999.999 us into a store|\"vcom\": 42,"},
         {STORE "S E8+ 00+ S E9+ 02- P", "pass store_too_fast"},
         {RELOAD "S E8+ 01+ 54+ P", "pass", "\"vcom\": 42,"});
}

TB_TEST(the_supply_stays_up_for_a_store_and_a_transfer, TB_MODEL)
{
    TELL({STORE "+995us power=0 +10us power=1 +100000us", "pass"},
         {STORE "+995us power=0 +10us +1 power=1 +2000us", "pass power_cut",
          "dropped 1 ms into a store that is taken to last 100 ms|{\"bank_a\": [0, 0,"},
         {STORE "+995us power=0 +11us", "pass power_cut", "\"vcom_volts\": null}|!ends before"},
         {STORE "+100000us power=0 +11us", "pass", "!.\n"}, {RELOAD "power=0 +11us", "pass"},
         {WIRE_WRITE "S E8+ 01+ +1us power=0 +2000us", "pass power_cut",
          "drops inside a transfer|!ends inside"},
         {WIRE_WRITE "S 90+ +1us power=0 +1us", "pass"},
         {WIRE_WRITE "S E8+ 02+ S E9+ 3A- +1us power=0 +1us", "pass"},
         /* A short drop keeps the index, and a long one does not. */
         {"S E8+ 01+ 54+ S E8+ 01+ P power=0 +10us power=1 S E9+ 54- P", "pass"},
         {"S E8+ 01+ 54+ S E8+ 01+ P power=0 +11us power=1 +1000us S E9+ 00- P", "pass response",
          "Index 0x00 reads"},
         {"power=0 " HOST_WRITE "power=1 +1000us " HOST_WRITE, "pass unpowered",
          "scl pulses while"});
}

TB_TEST(what_is_shown_has_been_written, TB_MODEL)
{
#define WRITE_B "S E8+ 00+ 00+ P S E8+ 39+ 33+ P S E8+ 00+ 02+ P "
    TELL({"S E8+ P S E8+ 00+ P", "unjudged", "accepted none"},
         {"S E8+ 00+ S E9+ 02- P", "pass never_written",
          "The chip was polled, but never given a code"},
         {"S E8+ 00+ 00+ P", "pass never_written", "was sent a control byte, but"},
         {"S E8+ 00+ S E9+ 02- P", "pass", "!.\n", .options = "running=1 cold=1"},
         {"S E8+ 00+ 00+ P", "pass blank", .options = "running=1"}, {"S E8+ 01+ 54+ P", "pass"},
         {WRITE_B, "pass never_written", "BANK_SEL shows bank A, but the host wrote only bank B"},
         {WRITE_B, "pass", .options = "running=1"}, {WRITE_B "bank_sel=1", "pass"},
         {WRITE_B "S E8+ 00+ 00+ P", "pass blank"},
         {WIRE_WRITE "bank_sel=1 +9us bank_sel=0", "pass never_written",
          "shows bank B, but the host wrote only bank A"},
         {WIRE_WRITE WRITE_B "bank_sel=1 +9us bank_sel=0", "pass"},
         {WIRE_WRITE "bank_sel=x +9us bank_sel=0", "fail unknown_level!", "bank_sel is X"},
         {"+1us bank_sel=x +9us bank_sel=0 " WIRE_WRITE, "pass"},
         {WIRE_WRITE "S E8+ 00+ 08+ P", "pass nvm_protected", "nWR is high at the STOP|!absent"});
}

TB_TEST(an_absent_pin_is_named_where_it_matters, TB_MODEL, .cases = 2)
{
    const gb_pin *pins = gb_find_chip("g1632")->pins;
    gb_model *model = play_i2c(tb_case ? WRITE_B "S E8+ 00+ 08+ P" : WIRE_WRITE, NULL);
    gb_set_source(model, 0,
                  gb_pin_bits(&pins[GB_G1632_NWR]) | gb_pin_bits(&pins[GB_G1632_BANK_SEL]));
    ck_assert_int_eq(gb_finish(model), GB_PASS);
    if (tb_case) {
        tb_assert_contains(gb_report(model),
                           "BANK_SEL, which is absent and taken as 0, shows bank A");
        tb_assert_contains(gb_report(model), "nwr is absent and taken as 1, so nothing was stored");
    } else {
        ck_assert_str_eq(gb_report(model), "");
    }
    gb_destroy(model);
}

TB_TEST(an_nvm_image_counts_as_written, TB_MODEL)
{
    gb_model *model = play_i2c(WRITE_B, NULL);
    ck_assert(gb_g1632_set_nvm(model, (uint8_t[GB_G1632_NVM_SIZE]){1}, GB_G1632_NVM_SIZE, NULL));
    ck_assert_int_eq(gb_finish(model), GB_PASS);
    ck_assert_str_eq(gb_report(model), "");
    gb_destroy(model);
}

TB_TEST(a_line_that_stands_still_is_a_finding, TB_MODEL)
{
#define SDA_PULSES "sda=0 +5us sda=1 +5us sda=0 +5us sda=1 +5us sda=0 +5us "
#define EIGHTEEN ":111111111111111111 "
    TELL({WIRE_WRITE "scl=0 +5us " SDA_PULSES, "pass"},
         {WIRE_WRITE "scl=0 +5us " SDA_PULSES "sda=1", "pass stuck_pin",
          "SDA changes over 5 times while SCL stays low"},
         {WIRE_WRITE SDA_PULSES, "pass stuck_pin", "while SCL stays high"},
         {WIRE_WRITE "scl=x " SDA_PULSES, "pass stuck_pin", "while SCL stays X"},
         {WIRE_WRITE "scl=0 "
                     ":11111111111111111 P scl=0 :11111111111111111 P",
          "pass", "SCL pulsed with no START"},
         {WIRE_WRITE "scl=0 " EIGHTEEN, "pass stuck_pin",
          "SCL pulses over 18 times with no START, and SDA is high"},
         {WIRE_WRITE "scl=0 :00000000000000000x", "pass stuck_pin", "SDA is X"},
         {WIRE_WRITE "scl=0 :000000000000000000", "pass stuck_pin", "SDA is low"},
         /* The recording begins inside a transfer, unless the bus had a long rest. */
         {"+50us scl=0 " EIGHTEEN "P " WIRE_WRITE, "pass"},
         {"+50us +1 scl=0 " EIGHTEEN "P " WIRE_WRITE, "pass stuck_pin"},
         {"sda=0 +99us scl=0 " EIGHTEEN "P " WIRE_WRITE, "pass"});
}

TB_TEST(a_bus_that_stops_inside_a_transfer_is_hung, TB_MODEL)
{
    TELL({WIRE_WRITE "S E8+ 01+ :01 +40us", "pass", "ends inside a transfer"},
         {WIRE_WRITE "S E8+ 01+ :01 +40us +1", "pass bus_hung",
          "for the last 40.001 us, with no STOP (at"},
         {WIRE_WRITE "S E8+ +90us 01+ :01 +400us", "pass"},
         {WIRE_WRITE "S E8+ 01+ +1000us", "pass"},
         {WIRE_WRITE "S E8+ 01+ +1000us +1", "pass bus_hung"},
         {WIRE_WRITE "S E8+ 00+ 10+ +2000us", "pass bus_hung", "; the load or store never starts"},
         {WIRE_WRITE "S E8+ 01+ S +1000us", "pass"},
         {WIRE_WRITE "S E8+ 01+ S +1001us", "pass bus_hung"},
         {WIRE_WRITE "S :1 +1001us", "pass bus_hung"}, {WIRE_WRITE "S +9000us", "pass"},
         {"S 90+ :0 +99us", "unjudged bus_hung"});
}

TB_TEST(a_first_start_out_of_x_counts, TB_MODEL)
{
    TELL({"sda=x +10us +1 sda=0 +5us scl=0 E8+ 01+ 54+ P", "pass", "\"vcom\": 42,"},
         {"sda=x +10us sda=0 +5us scl=0 E8+ 01+ 54+ P", "unjudged"},
         {"sda=x scl=x +900us sda=1 scl=1 " WIRE_WRITE, "pass", "!.\n"});
}

TB_TEST(a_gap_cuts_no_interval_and_keeps_the_state, TB_MODEL)
{
    TELL({WIRE_WRITE "S E8+ 01+ :01 ~1ms :01 P S E8+ 01+ 54+ P", "pass", "has 1 gap|[931, 819,"},
         {WIRE_WRITE "S E8+ 01+ :01 ~1ms scl=1 +9000us", "pass"},
         /* Anything may have been written in it. */
         {WIRE_WRITE "~1ms S E8+ 02+ S E9+ 11- P", "pass"},
         {STORE "+100000us ~1ms S E8+ 00+ 10+ P +1000us S E8+ 02+ S E9+ 11- P", "pass"},
         {WIRE_WRITE "~1ms S E8+ 02+ 3A+ P bank_sel=1", "pass"},
         {WIRE_WRITE "~1ms S E8+ 00+ 02+ P S E8+ 02+ 3A+ P", "pass write_while_enabled"},
         {WIRE_WRITE "~1ms S E8+ 00+ 10+ P +1000us S E8+ 02+ 3A+ P", "pass write_while_enabled"},
         {"nwr=0 S E8+ 00+ 00+ 54+ P ~1ms S E8+ 00+ 0A+ P", "pass"},
         {WIRE_WRITE "S E8+ 00+ 10+ ~1ms P S E8+ 01+ 54+ P", "pass",
          "0, 0], \"vcom\": 42, \"out_en\": true|!sooner"},
         {"nwr=0 " WIRE_WRITE "S E8+ 00+ 08+ ~1ms P S E8+ 01+ 54+ P", "pass", "[931, 819,"},
         {WIRE_WRITE "~1ms temperature=0x97", "pass blank", "passed 150 degrees"});
}

TB_TEST(advice_names_the_likely_cause_of_silence, TB_MODEL)
{
#define FOUR(words) words words words words
#define SPIKE "scl=0 +50 scl=1 +50 "
#define TWENTY_SPIKES FOUR(SPIKE SPIKE SPIKE SPIKE SPIKE)
    TELL({"+1us " TWENTY_SPIKES, "unjudged", "Most pulses last 50 ns or less"},
         {"+1us " TWENTY_SPIKES WIRE_WRITE, "pass", "ignores them: 20 in all|!Most"},
         {"+1us " SPIKE "S 90+ P", "unjudged", "!Most"},
         {"+1us " FOUR(SDA_PULSES SDA_PULSES) "scl=0 +5us scl=1", "unjudged stuck_pin",
          "the two may be swapped"},
         {"scl=0 :111111110 :1", "unjudged", "SCL rests low"},
         {"scl=0 sda=0 :111111110", "unjudged", "SCL and SDA rest low"},
         {"sda=0 +5us scl=0 :111111110 +5us scl=1", "unjudged", "SDA rests low"},
         {"S 74+ P", "unjudged", "shifted too little"}, {"S D0+ P", "unjudged", "shifted twice"},
         {"S D4+ P", "unjudged", "shifted twice"}, {"S D0+ P " WIRE_WRITE, "pass", "!shifted"},
         {"S 90+ 00+", "unjudged", "called: 0x48.|!rest|!shifted"});
}
