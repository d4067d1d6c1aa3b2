/* Whether the chip was seen to do its job: its bans, its supply, silence, gaps and advice. */
#include "i2c_script.h"

#define STORE "nwr=0 " WIRE_WRITE "S E8+ 00+ 08+ P "
#define RELOAD WIRE_WRITE "S E8+ 00+ 10+ P "

TB_TEST(control_bits_that_may_not_be_set_together, TB_MODEL)
{
    ASSERT_STORIES(
        {"nwr=0 " WIRE_WRITE "S E8+ 00+ 18+ P w2000", "control_bits!",
         "0x18 sets WR2NVM with RESET, so nothing is stored", "\"nvm_writes\": 0,"},
        {WIRE_WRITE "S E8+ 00+ 12+ P", "control_bits", "0x12 sets OUT_EN with RESET",
         "\"out_en\": false"},
        {"nwr=0 " WIRE_WRITE "S E8+ 00+ 0A+ P", "", "ends before the store to", "\"out_en\": true"},
        {"nwr=0 S E8+ 00+ 00+ 54+ P S E8+ 00+ 0A+ P", "blank control_bits!",
         "0x0A sets OUT_EN with WR2NVM", "\"out_en\": false"},
        /* A stub's acknowledge does not overrule the datasheet. */
        {WIRE_WRITE "S E8+ 00+ 10+ 54+ P", "lost_data!", .state = "\"vcom\": 0,",
         .never_says = "sooner"});
}

TB_TEST(banks_are_not_read_during_a_load_or_a_store, TB_MODEL)
{
    ASSERT_STORIES(
        {RELOAD "S E8+ 00+ S E9+ 10+ 00- P", "", "ends before the load from"},
        {RELOAD "S E8+ 02+ S E9+ 3A- P", "read_while_busy",
         "Index 0x02 is read within the assumed time"},
        {STORE "S E8+ 39+ S E9+ 00- P", "read_while_busy", "Index 0x39 is read"},
        {STORE "S E8+ 3A+ S E9+ 00- P", ""},
        {RELOAD "w1000 S E8+ 02+ S E9+ 3A- P", "",
         "replaced codes that had been written and not stored"},
        {STORE "w100000 S E8+ 00+ 10+ P w1000", "", .state = "[931, 819,",
         .never_says = "replaced"},
        {RELOAD "S E8+ 00+ S E9+ 02+ 00+ 3A- P", "", "ready sooner"},
        {WIRE_WRITE "S E8+ 00+ 10+ S E8+ 02+ S E9+ 3A- P", "read_while_busy!",
         "Index 0x02 is read while RESET is set"},
        {RELOAD "S E9- P S E8- 00- P", "", .options = "busy_ack=none"},
        {RELOAD "S E9- FF- P", "read_while_busy", "busy and silent: it gets 0xFF",
         .options = "busy_ack=none"},
        {RELOAD "S E8- 01- w1000 55- P", "write_while_busy",
         "0x55 is lost: the chip is still busy when it was addressed", .options = "busy_ack=none"},
        {RELOAD "S E8+ 01+ 54- P", "write_while_busy", "the chip is loading from its NVM"},
        {"S E8+ 01+ 22+ P S E8- 01- 54- P", "write_while_busy", "finishing the last access",
         .options = "t_access_us=500"});
}

/* The acknowledge of the next data byte ends 285 us after the STOP, without the wait. */
TB_TEST(a_store_of_under_1_ms_is_not_believed_in_silence, TB_MODEL)
{
    ASSERT_STORIES({STORE "w715 S E8+ 01+ 54+ P", "", "ready sooner", "\"vcom\": 42,"},
                   {STORE "w714 n999 S E8+ 01+ 54+ P", "store_too_fast",
                    "as ready 999.999 us into a store", "\"vcom\": 42,"},
                   {STORE "S E8+ 00+ S E9+ 02- P", "store_too_fast"},
                   {RELOAD "S E8+ 01+ 54+ P", "", .state = "\"vcom\": 42,"});
}

TB_TEST(the_supply_stays_up_for_a_store_and_a_transfer, TB_MODEL)
{
    ASSERT_STORIES(
        {STORE "w995 power=0 w10 power=1 w100000", ""},
        {STORE "w995 power=0 w10 n1 power=1 w2000", "power_cut",
         "dropped 1 ms into a store that is taken to last 100 ms", "{\"bank_a\": [0, 0,"},
        {STORE "w995 power=0 w11", "power_cut", .state = "\"vcom_volts\": null}",
         .never_says = "ends before"},
        {STORE "w100000 power=0 w11", "", .never_says = "."}, {RELOAD "power=0 w11", ""},
        {WIRE_WRITE "S E8+ 01+ w1 power=0 w2000", "power_cut", "drops inside a transfer",
         .never_says = "ends inside"},
        {WIRE_WRITE "S 90+ w1 power=0 w1", ""},
        {WIRE_WRITE "S E8+ 02+ S E9+ 3A- w1 power=0 w1", ""},
        /* A short drop keeps the index, and a long one does not. */
        {"S E8+ 01+ 54+ S E8+ 01+ P power=0 w10 power=1 S E9+ 54- P", ""},
        {"S E8+ 01+ 54+ S E8+ 01+ P power=0 w11 power=1 w1000 S E9+ 00- P", "response",
         "Index 0x00 reads"},
        {"power=0 " HOST_WRITE "power=1 w1000 " HOST_WRITE, "unpowered", "scl pulses while"});
}

TB_TEST(what_is_shown_has_been_written, TB_MODEL)
{
#define WRITE_B "S E8+ 00+ 00+ P S E8+ 39+ 33+ P S E8+ 00+ 02+ P "
    ASSERT_STORIES(
        {"S E8+ P S E8+ 00+ P", "", "accepted none", .unjudged = true},
        {"S E8+ 00+ S E9+ 02- P", "never_written", "The chip was polled, but never given a code"},
        {"S E8+ 00+ 00+ P", "never_written", "was sent a control byte, but"},
        {"S E8+ 00+ S E9+ 02- P", "", .options = "running=1 cold=1", .never_says = "."},
        {"S E8+ 00+ 00+ P", "blank", .options = "running=1"}, {"S E8+ 01+ 54+ P", ""},
        {WRITE_B, "never_written", "BANK_SEL shows bank A, but the host wrote only bank B"},
        {WRITE_B, "never_written", "BANK_SEL, which is absent and taken as 0, shows",
         .absent = GB_G1632_BANK_SEL},
        {WRITE_B, "", .options = "running=1"}, {WRITE_B "bank_sel=1", ""},
        {WRITE_B "S E8+ 00+ 00+ P", "blank"},
        {WIRE_WRITE "bank_sel=1 w9 bank_sel=0", "never_written",
         "shows bank B, but the host wrote only bank A"},
        {WIRE_WRITE WRITE_B "bank_sel=1 w9 bank_sel=0", ""},
        {WIRE_WRITE "bank_sel=x w9 bank_sel=0", "unknown_level!", "bank_sel is X"},
        {"w1 bank_sel=x w9 bank_sel=0 " WIRE_WRITE, ""},
        {WIRE_WRITE "S E8+ 00+ 08+ P", "", "nwr is absent and taken as 1, so nothing was stored",
         .absent = GB_G1632_NWR},
        {WIRE_WRITE "S E8+ 00+ 08+ P", "nvm_protected", "nWR is high at the STOP",
         .never_says = "absent"},
        {WIRE_WRITE, "", .absent = GB_G1632_NWR, .never_says = "."});
}

TB_TEST(an_nvm_image_counts_as_written, TB_MODEL)
{
    gb_model *model = play_story((story){WRITE_B, ""});
    ck_assert(gb_g1632_set_nvm(model, (uint8_t[GB_G1632_NVM_SIZE]){1}, GB_G1632_NVM_SIZE, NULL));
    ck_assert_int_eq(gb_finish(model), GB_PASS);
    ck_assert_str_eq(gb_report(model), "");
    gb_destroy(model);
}

TB_TEST(a_line_that_stands_still_is_a_finding, TB_MODEL)
{
#define SDA_PULSES "sda=0 w5 sda=1 w5 sda=0 w5 sda=1 w5 sda=0 w5 "
#define EIGHTEEN ":111111111111111111 "
    ASSERT_STORIES({WIRE_WRITE "scl=0 w5 " SDA_PULSES, ""},
                   {WIRE_WRITE "scl=0 w5 " SDA_PULSES "sda=1", "stuck_pin",
                    "SDA changes over 5 times while SCL stays low"},
                   {WIRE_WRITE SDA_PULSES, "stuck_pin", "while SCL stays high"},
                   {WIRE_WRITE "scl=x " SDA_PULSES, "stuck_pin", "while SCL stays X"},
                   {WIRE_WRITE "scl=0 "
                               ":11111111111111111 P scl=0 :11111111111111111 P",
                    "", "SCL pulsed with no START"},
                   {WIRE_WRITE "scl=0 " EIGHTEEN, "stuck_pin",
                    "SCL pulses over 18 times with no START, and SDA is high"},
                   {WIRE_WRITE "scl=0 :00000000000000000x", "stuck_pin", "SDA is X"},
                   {WIRE_WRITE "scl=0 :000000000000000000", "stuck_pin", "SDA is low"},
                   /* The recording begins inside a transfer, unless the bus had a long rest. */
                   {"w50 scl=0 " EIGHTEEN "P " WIRE_WRITE, ""},
                   {"w50 n1 scl=0 " EIGHTEEN "P " WIRE_WRITE, "stuck_pin"},
                   {"sda=0 w99 scl=0 " EIGHTEEN "P " WIRE_WRITE, ""});
}

TB_TEST(a_bus_that_stops_inside_a_transfer_is_hung, TB_MODEL)
{
    ASSERT_STORIES(
        {WIRE_WRITE "S E8+ 01+ :01 w40", "", "ends inside a transfer"},
        {WIRE_WRITE "S E8+ 01+ :01 w40 n1", "bus_hung", "for the last 40.001 us, with no STOP (at"},
        {WIRE_WRITE "S E8+ w90 01+ :01 w400", ""}, {WIRE_WRITE "S E8+ 01+ w1000", ""},
        {WIRE_WRITE "S E8+ 01+ w1000 n1", "bus_hung"},
        {WIRE_WRITE "S E8+ 00+ 10+ w2000", "bus_hung", "; the load or store never starts"},
        {WIRE_WRITE "S E8+ 01+ S w1000", ""}, {WIRE_WRITE "S E8+ 01+ S w1001", "bus_hung"},
        {WIRE_WRITE "S :1 w1001", "bus_hung"}, {WIRE_WRITE "S w9000", ""},
        {"S 90+ :0 w99", "bus_hung", .unjudged = true});
}

TB_TEST(a_first_start_out_of_x_counts, TB_MODEL)
{
    ASSERT_STORIES({"sda=x w10 n1 sda=0 w5 scl=0 E8+ 01+ 54+ P", "", .state = "\"vcom\": 42,"},
                   {"sda=x w10 sda=0 w5 scl=0 E8+ 01+ 54+ P", "", .unjudged = true},
                   {"sda=x scl=x w900 sda=1 scl=1 " WIRE_WRITE, "", .never_says = "."});
}

TB_TEST(a_gap_cuts_no_interval_and_keeps_the_state, TB_MODEL)
{
    ASSERT_STORIES(
        {WIRE_WRITE "S E8+ 01+ :01 gap :01 P S E8+ 01+ 54+ P", "", "has 1 gap", "[931, 819,"},
        {WIRE_WRITE "S E8+ 01+ :01 gap scl=1 w9000", ""},
        /* Anything may have been written in it. */
        {WIRE_WRITE "gap S E8+ 02+ S E9+ 11- P", ""},
        {STORE "w100000 gap S E8+ 00+ 10+ P w1000 S E8+ 02+ S E9+ 11- P", ""},
        {WIRE_WRITE "gap S E8+ 02+ 3A+ P bank_sel=1", ""},
        {WIRE_WRITE "gap S E8+ 00+ 02+ P S E8+ 02+ 3A+ P", "write_while_enabled"},
        {WIRE_WRITE "gap S E8+ 00+ 10+ P w1000 S E8+ 02+ 3A+ P", "write_while_enabled"},
        {"nwr=0 S E8+ 00+ 00+ 54+ P gap S E8+ 00+ 0A+ P", ""},
        {WIRE_WRITE "S E8+ 00+ 10+ gap P S E8+ 01+ 54+ P", "",
         .state = "0, 0], \"vcom\": 42, \"out_en\": true", .never_says = "sooner"},
        {"nwr=0 " WIRE_WRITE "S E8+ 00+ 08+ gap P S E8+ 01+ 54+ P", "", .state = "[931, 819,"},
        {WIRE_WRITE "gap temperature=151", "blank", "passed 150 degrees"});
}

TB_TEST(advice_names_the_likely_cause_of_silence, TB_MODEL)
{
#define FOUR(words) words words words words
#define SPIKE "scl=0 n50 scl=1 n50 "
#define TWENTY_SPIKES FOUR(SPIKE SPIKE SPIKE SPIKE SPIKE)
    ASSERT_STORIES(
        {"w1 " TWENTY_SPIKES, "", "Most pulses last 50 ns or less", .unjudged = true},
        {"w1 " TWENTY_SPIKES WIRE_WRITE, "", "ignores them: 20 in all", .never_says = "Most"},
        {"w1 " SPIKE "S 90+ P", "", .never_says = "Most", .unjudged = true},
        {"w1 " FOUR(SDA_PULSES SDA_PULSES) "scl=0 w5 scl=1", "stuck_pin", "the two may be swapped",
         .unjudged = true},
        {"scl=0 :111111110 :1", "", "SCL rests low", .unjudged = true},
        {"scl=0 sda=0 :111111110", "", "SCL and SDA rest low", .unjudged = true},
        {"sda=0 w5 scl=0 :111111110 w5 scl=1", "", "SDA rests low", .unjudged = true},
        {"S 90+ 00+", "", "called: 0x48.", .never_says = "rest", .unjudged = true});
}
