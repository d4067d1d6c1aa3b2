/* The shape of a transfer, and who drives SDA when. */
#include "i2c_script.h"

TB_TEST(right_traffic_is_clean_from_every_source, TB_MODEL)
{
#define READ_BACK "S E8+ 02+ S E9+ 3A+ 33+ 33- P "
    ASSERT_STORIES(
        {WIRE_WRITE READ_BACK, "", .state = "[931, 819, 0,", .never_says = "."},
        {"pulled " WIRE_WRITE READ_BACK, "", .source = GB_CAPTURED, .never_says = "."},
        {"pulled " WIRE_WRITE READ_BACK, "", .source = GB_JOINED, .never_says = "."},
        {HOST_WRITE "S E8- 02- S E9- FF+ FF+ FF- P", "", "SDA floats where", "[931, 819, 0,"},
        /* A host that drives its own bits high, and lets go for the chip's. */
        {HOST_WRITE "S :hhh0h000 :1 :0000000h1 :0h0h0h001 P", "", .state = "\"vcom\": 42,"},
        /* A scan for the chip, a void message, and long pauses. */
        {"S E8+ P S P " WIRE_WRITE "S w9000 E8+ w9000 01+ :0101 w9000 :01000 P", "",
         .state = "\"vcom\": 42,"});
}

TB_TEST(start_and_stop_come_only_between_bytes, TB_MODEL)
{
    ASSERT_STORIES(
        {WIRE_WRITE "S E8+ 01+ :1 P", "byte_cut!",
         "A STOP comes after 1 of a byte's 9 clocks, so the byte is lost", "\"vcom\": 0,"},
        {WIRE_WRITE "S E8+ 01+ :1111111 S P", "byte_cut!",
         "A START comes after 7 of a byte's 9 clocks, so the byte is lost", "\"vcom\": 0,"},
        {WIRE_WRITE "S E8+ 01+ :01010100 P", "byte_cut!",
         "after 8 of a byte's 9 clocks, in place of its acknowledge", "\"vcom\": 42,"},
        {WIRE_WRITE "S E8+ 02+ S E9+ :00 S P", "byte_cut!", "after 2 of"},
        {WIRE_WRITE "S :1 P", "byte_cut",
         "A STOP comes after 1 of an address's 9 clocks, so that transfer is lost"},
        {WIRE_WRITE "S :0000001 S P", "byte_cut", "after 7 of an address"},
        {WIRE_WRITE "S 90+ :101 P", "byte_cut",
         "after 3 of a byte's 9 clocks, but the transfer is to 0x48"});
}

TB_TEST(a_read_ends_with_a_refused_byte, TB_MODEL)
{
    ASSERT_STORIES({WIRE_WRITE "S E8+ 01+ AA+ P S E8+ 00+ S E9+ 02+ P", "read_not_ended!",
                    "A STOP follows a byte that the host acknowledged, when the chip is already "
                    "sending index 0x01"},
                   {WIRE_WRITE "S E8+ 01+ AA+ S E8+ 01+ S E9+ S P", "read_not_ended!",
                    "A START follows the read address", .never_says = "Mend that first"},
                   /* On the wire the STOP never shows, since the next byte begins with 0. */
                   {WIRE_WRITE "S E8+ 02+ S E9+ 3A+ w5 scl=1 w41", "bus_hung",
                    "for the last 41 us, with the chip holding SDA low"},
                   /* The chip misses the host's STOP and START, and so the write that follows. */
                   {HOST_WRITE "S E8- 02- S E9- FF+ P S E8- 01- 54- P",
                    "read_not_ended! clocks_after_refusal! contention!", "Mend that first",
                    "\"vcom\": 0,"},
                   /* What the chip would send from an unknown NVM decides nothing. */
                   {HOST_WRITE "S E8- 06- S E9- FF+ P S E8- 01- 54- P", "read_not_ended!",
                    .state = "\"vcom\": 42,"});
}

TB_TEST(only_start_or_stop_follows_a_refusal, TB_MODEL)
{
#define REFUSED_READ WIRE_WRITE "S E8+ 02+ S E9+ 3A- "
    ASSERT_STORIES(
        {REFUSED_READ "S E9+ 33- P", ""},
        {REFUSED_READ ":1 P", "clocks_after_refusal", "The STOP comes 1 clock after a refusal"},
        {REFUSED_READ ":11111111 S P", "clocks_after_refusal", "The START comes 8 clocks after"},
        {REFUSED_READ "FF- P", "clocks_after_refusal!",
         "The host refuses index 0x02, which ends the read, and clocks on: it gets 0xFF (at"},
        {WIRE_WRITE "S E8+ 01- 54- P", "response clocks_after_refusal!",
         "The chip does not acknowledge, yet the host clocks on", "\"vcom\": 0,"},
        {WIRE_WRITE "S 90- P S 90+ 00- 00- P", ""},
        {WIRE_WRITE "S EA- 01- 54- P", "clocks_after_refusal",
         "No device acknowledges the address 0x75, yet"},
        {HOST_WRITE "S 90- 00- 00- P", ""});
}

TB_TEST(in_a_capture_a_refused_byte_is_not_taken, TB_MODEL)
{
    ASSERT_STORIES({"pulled " HOST_WRITE, "response clocks_after_refusal!",
                    "The chip never acknowledges", "{\"bank_a\": [0, 0,", .source = GB_CAPTURED},
                   {"pulled S E8- P S E8- P", "response", "The address 0x74 is not acknowledged",
                    .source = GB_CAPTURED, .unjudged = true},
                   {"pulled S E8- P " WIRE_WRITE, "response", .state = "[931, 819,",
                    .never_says = "never acknowledges", .source = GB_CAPTURED},
                   {"pulled S E8+ 01+ 54- P", "response", "accepted none", "\"vcom\": 0,",
                    .source = GB_CAPTURED, .unjudged = true},
                   /* The old byte and the index stay, and the old byte is still known. */
                   {"pulled S E8+ 01+ 54+ P S E8+ 01+ 22- P S E9+ 56- P", "response",
                    "The byte 0x22 is not acknowledged, though the chip should be ready (2 times",
                    "\"vcom\": 42,", .source = GB_CAPTURED},
                   {"pulled S E8+ 00+ 02+ 54- P S E9+ 56- P", "response never_written",
                    "should be ready (at", .source = GB_CAPTURED},
                   {"pulled " WIRE_WRITE "S E8+ 00+ 10- P S E8+ 46+ 00- P",
                    "reserved_bits response", .state = "\"out_en\": true", .source = GB_CAPTURED},
                   {"pulled S E8+ 00+ 00+ P S E8+ 02+ 00+ 00- P S E8+ 00+ 02+ P", "response",
                    .source = GB_CAPTURED},
                   /* A real chip that is busy has really refused. */
                   {"pulled " WIRE_WRITE "S E8+ 00+ 10+ P S E8+ 01+ 54- 3A- P",
                    "write_while_busy clocks_after_refusal!", .source = GB_CAPTURED},
                   {"pulled " WIRE_WRITE "S E8+ 00+ 10+ P S E8+ 01+ 54- 3A- P", "write_while_busy",
                    .source = GB_JOINED});
}

TB_TEST(a_dump_without_the_chip_gets_one_warning, TB_MODEL)
{
    ASSERT_STORIES(
        {"pulled " HOST_WRITE "S E8- 02- S E9- FF+ FF- P", "response",
         "The chip may have been left out of the simulation, so only the host's side is judged (at",
         "[931, 819, 0,", .never_says = "floats"},
        /* Once the dump has shown the chip, its silence is a refusal. */
        {"pulled " WIRE_WRITE "S E8- 01- 54- P", "response clocks_after_refusal!",
         .state = "\"vcom\": 0,", .never_says = "never acknowledges"},
        {HOST_WRITE WIRE_WRITE "S E8- 01- 54- P", "", .state = "\"vcom\": 42,"});
}

TB_TEST(the_host_lets_go_of_sda_in_the_chips_turn, TB_MODEL)
{
#define HOST_READ HOST_WRITE "S E8- 02- S E9- "
    ASSERT_STORIES(
        {HOST_WRITE "S :11101000h P", "contention!",
         "The host drives SDA high while the chip acknowledges"},
        {"S :hhh0h000h :0000000hh :0h0h0h00h P", "contention!"},
        {"pulled " HOST_WRITE, "contention!", .source = GB_JOINED},
        {WIRE_WRITE "S :11101000x P", "contention!", "SDA is X while the chip pulls it low"},
        {HOST_WRITE "S E8- 01+ 54- P", "contention", "holds SDA low in the chip's acknowledge",
         "\"vcom\": 42,"},
        {HOST_READ ":h1111111 :1 P", "contention!",
         "drives SDA high while the chip sends index 0x02"},
        {HOST_READ "FE- P", "contention!", "drives SDA low while the chip sends index 0x02"},
        {HOST_WRITE "S E8- 01- :01010100 P", "byte_cut! contention!",
         "makes a STOP while the chip holds SDA low"},
        {WIRE_WRITE "S E8+ 02+ S E9+ :00111x10 :1 P", "contention!", "SDA is X"},
        {WIRE_WRITE "S E8+ 02+ S E9+ :0011x010 :1 P", "unknown_level!", "sda is X"},
        {WIRE_WRITE "S E8+ 02+ S E9+ 32- P", "response", "reads as 0x32, but should hold 0x3A"},
        {WIRE_WRITE "S E8+ 02+ S E9+ 32- P", "response contention!", .source = GB_JOINED},
        {WIRE_WRITE "S E8+ 07+ S E9+ 01- P", "contention!", .source = GB_JOINED},
        {WIRE_WRITE "S E8+ 07+ S E9+ :0000000x1 P", "contention!", .source = GB_JOINED},
        {WIRE_WRITE "S E8+ 07+ S E9+ :0000000x1 P", "unknown_level!"});
}

TB_TEST(x_is_no_fault_in_a_bit_that_does_not_matter, TB_MODEL)
{
    ASSERT_STORIES(
        {WIRE_WRITE "S E8+ 01+ :0101011x0 P", "", .state = "\"vcom\": 43,"},
        {WIRE_WRITE "S E8+ 01+ :010101x00 P", "unknown_level!"},
        {"S E8+ 00+ 00+ 54+ :xx1110100 :0011xx110 33+ S E8+ 17+ :xxxxxxxx0 S E8+ 00+ 02+ P", "",
         .state = "[931, 819,"},
        {WIRE_WRITE "S E8+ 00+ :0000001x0 P", "unknown_level!"},
        {WIRE_WRITE "S E8+ 17+ S E8+ :0000000x0 P", "unknown_level!"},
        {WIRE_WRITE "S E8+ 02+ S E9+ :xx111010 :1 P", ""},
        {WIRE_WRITE "S E8+ 02+ S E9+ :00111010 :x P", "unknown_level! read_not_ended!"},
        {WIRE_WRITE "S :1110100x0 P", "unknown_level!"},
        {WIRE_WRITE "S :1x1010000 P", "unknown_level!"}, {WIRE_WRITE "S :1110101x0 P", ""},
        {WIRE_WRITE "S :10x1000xx :xxxxxxxxx P", ""},
        {WIRE_WRITE "S E8+ 02+ S E9+ 3A- :x P", "clocks_after_refusal"},
        {WIRE_WRITE "a0=x S 90+ P", ""}, {WIRE_WRITE "a0=x S EA- P", "unknown_level!", "a0 is X"});
}

TB_TEST(faults_in_other_devices_transfers_are_only_warnings, TB_MODEL)
{
#define QUICK_STOP_AND_START "w1 sda=0 w4 scl=1 w5 sda=1 n1300 sda=0 w5 scl=0 "
#define SHORT_CLOCK "w1 sda=0 w4 scl=1 n599 scl=0 "
    ASSERT_STORIES(
        {WIRE_WRITE "S E8+ " QUICK_STOP_AND_START "90+ P", "t_buf",
         "4.7 us, but the transfer is to 0x48 (at"},
        {WIRE_WRITE "S 90+ " QUICK_STOP_AND_START "E8+ P", "t_buf!", .never_says = "but the"},
        {WIRE_WRITE "S 90+ " QUICK_STOP_AND_START ":111", "t_buf",
         ", but no whole address follows"},
        {WIRE_WRITE "S 90+ " SHORT_CLOCK ":00000000 S E8+ P", "t_high",
         "but the transfer is to 0x48"},
        {WIRE_WRITE "S :111 " SHORT_CLOCK ":10000", "t_high!"},
        {WIRE_WRITE "S 90+ w1 sda=0 w4 scl=1 n599 sda=1 w5", "t_su_sto",
         "but the transfer is to 0x48"},
        {WIRE_WRITE "S 90+ w1 scl=x w1 scl=0 P", "unknown_level", "scl is X in a transfer to 0x48"},
        {WIRE_WRITE "S 90+ w5 scl=1 w1 sda=x w1 sda=0 w1 sda=1 w1", "unknown_level",
         "sda is X in a"});
}

TB_TEST(coarse_samples_prove_no_fault_of_framing, TB_MODEL)
{
#define CUT WIRE_WRITE "S E8+ 01+ :1 P"
#define CUT_AFTER_1200_NS WIRE_WRITE "S E8+ 01+ w5 scl=1 n1200 scl=0 P"
    ASSERT_STORIES(
        {CUT, "byte_cut!", .resolution = GB_NS(2499)}, {CUT, "byte_cut", .resolution = GB_NS(2500)},
        {"w1 scl=0 w1 scl=1 " CUT, "byte_cut!", .resolution = GB_US(1)},
        {CUT_AFTER_1200_NS, "byte_cut!", .resolution = GB_NS(600)},
        {CUT_AFTER_1200_NS, "byte_cut", .resolution = GB_NS(601)},
        /* A low time that was measured as 500 ns may have been long enough for an answer. */
        {WIRE_WRITE "S E8+ :00000001 sda=z n500 scl=1 w5 scl=0 P", "t_low! response",
         .resolution = GB_NS(400)});
}
