/* The shape of a transfer, and who drives SDA when. */
#include "i2c_script.h"

TB_TEST(right_traffic_is_clean_from_every_source, TB_MODEL)
{
#define READ_BACK "S E8+ 02+ S E9+ 3A+ 33+ 33- P "
    TELL({WIRE_WRITE READ_BACK, "pass", "[931, 819, 0,|!.\n"},
         {"pulled " WIRE_WRITE READ_BACK, "pass", "!.\n", .source = GB_CAPTURED},
         {"pulled " WIRE_WRITE READ_BACK, "pass", "!.\n", .source = GB_JOINED},
         {HOST_WRITE "S E8- 02- S E9- FF+ FF+ FF- P", "pass", "SDA floats where|[931, 819, 0,"},
         /* A host that drives its own bits high, and lets go for the chip's. */
         {HOST_WRITE "S :hhh0h000 :1 :0000000h1 :0h0h0h001 P", "pass", "\"vcom\": 42,"},
         /* A scan for the chip, a void message, and long pauses. */
         {"S E8+ P S P " WIRE_WRITE "S +9000us E8+ +9000us 01+ :0101 +9000us :01000 P", "pass",
          "\"vcom\": 42,"});
}

TB_TEST(start_and_stop_come_only_between_bytes, TB_MODEL)
{
    TELL({WIRE_WRITE "S E8+ 01+ :1 P", "fail byte_cut!",
          "A STOP comes after 1 of a byte's 9 clocks, so the byte is lost|\"vcom\": 0,"},
         {WIRE_WRITE "S E8+ 01+ :1111111 S P", "fail byte_cut!",
          "A START comes after 7 of a byte's 9 clocks, so the byte is lost|\"vcom\": 0,"},
         {WIRE_WRITE "S E8+ 01+ :01010100 P", "fail byte_cut!",
          "after 8 of a byte's 9 clocks, in place of its acknowledge|\"vcom\": 42,"},
         {WIRE_WRITE "S E8+ 02+ S E9+ :00 S P", "fail byte_cut!", "after 2 of"},
         {WIRE_WRITE "S :1 P", "pass byte_cut",
          "A STOP comes after 1 of an address's 9 clocks, so that transfer is lost"},
         {WIRE_WRITE "S :0000001 S P", "pass byte_cut", "after 7 of an address"},
         {WIRE_WRITE "S 90+ :101 P", "pass byte_cut",
          "after 3 of a byte's 9 clocks, but the transfer is to 0x48"});
}

TB_TEST(a_read_ends_with_a_refused_byte, TB_MODEL)
{
    TELL({WIRE_WRITE "S E8+ 01+ AA+ P S E8+ 00+ S E9+ 02+ P", "fail read_not_ended!",
          "A STOP follows a byte that the host acknowledged, when the chip is already sending "
          "index 0x01"},
         {WIRE_WRITE "S E8+ 01+ AA+ S E8+ 01+ S E9+ S P", "fail read_not_ended!",
          "A START follows the read address|!Mend that first"},
         /* On the wire the STOP never shows, since the next byte begins with 0. */
         {WIRE_WRITE "S E8+ 02+ S E9+ 3A+ +5us scl=1 +41us", "pass bus_hung",
          "for the last 41 us, with the chip holding SDA low"},
         /* The chip misses the host's STOP and START, and so the write that follows. */
         {HOST_WRITE "S E8- 02- S E9- FF+ P S E8- 01- 54- P",
          "fail read_not_ended! clocks_after_refusal! contention!", "Mend that first|\"vcom\": 0,"},
         /* What the chip would send from an unknown NVM decides nothing. */
         {HOST_WRITE "S E8- 06- S E9- FF+ P S E8- 01- 54- P", "fail read_not_ended!",
          "\"vcom\": 42,"});
}

TB_TEST(only_start_or_stop_follows_a_refusal, TB_MODEL)
{
#define REFUSED_READ WIRE_WRITE "S E8+ 02+ S E9+ 3A- "
    TELL({REFUSED_READ "S E9+ 33- P", "pass"},
         {REFUSED_READ ":1 P", "pass clocks_after_refusal",
          "The STOP comes 1 clock after a refusal"},
         {REFUSED_READ ":11111111 S P", "pass clocks_after_refusal",
          "The START comes 8 clocks after"},
         {REFUSED_READ "FF- P", "fail clocks_after_refusal!",
          "The host refuses index 0x02, which ends the read, and clocks on: it gets 0xFF (at"},
         {WIRE_WRITE "S E8+ 01- 54- P", "fail response clocks_after_refusal!",
          "The chip does not acknowledge, yet the host clocks on|\"vcom\": 0,"},
         {WIRE_WRITE "S 90- P S 90+ 00- 00- P", "pass"},
         {WIRE_WRITE "S EA- 01- 54- P", "pass clocks_after_refusal",
          "No device acknowledges the address 0x75, yet"},
         {HOST_WRITE "S 90- 00- 00- P", "pass"});
}

TB_TEST(in_a_capture_a_refused_byte_is_not_taken, TB_MODEL)
{
    TELL({"pulled " HOST_WRITE, "fail response clocks_after_refusal!",
          "The chip never acknowledges|{\"bank_a\": [0, 0,", .source = GB_CAPTURED},
         {"pulled S E8- P S E8- P", "unjudged response", "The address 0x74 is not acknowledged",
          .source = GB_CAPTURED},
         {"pulled S E8- P " WIRE_WRITE, "pass response", "[931, 819,|!never acknowledges",
          .source = GB_CAPTURED},
         {"pulled S E8+ 01+ 54- P", "unjudged response", "accepted none|\"vcom\": 0,",
          .source = GB_CAPTURED},
         /* The old byte and the index stay, and the old byte is still known. */
         {"pulled S E8+ 01+ 54+ P S E8+ 01+ 22- P S E9+ 56- P", "pass response",
          "The byte 0x22 is not acknowledged, though the chip should be ready (2 times|\"vcom\": "
          "42,",
          .source = GB_CAPTURED},
         {"pulled S E8+ 00+ 02+ 54- P S E9+ 56- P", "pass response never_written",
          "should be ready (at", .source = GB_CAPTURED},
         {"pulled " WIRE_WRITE "S E8+ 00+ 10- P S E8+ 46+ 00- P", "pass reserved_bits response",
          "\"out_en\": true", .source = GB_CAPTURED},
         {"pulled S E8+ 00+ 00+ P S E8+ 02+ 00+ 00- P S E8+ 00+ 02+ P", "pass response",
          .source = GB_CAPTURED},
         /* A real chip that is busy has really refused. */
         {"pulled " WIRE_WRITE "S E8+ 00+ 10+ P S E8+ 01+ 54- 3A- P",
          "fail write_while_busy clocks_after_refusal!", .source = GB_CAPTURED},
         {"pulled " WIRE_WRITE "S E8+ 00+ 10+ P S E8+ 01+ 54- 3A- P", "pass write_while_busy",
          .source = GB_JOINED});
}

TB_TEST(a_dump_without_the_chip_gets_one_warning, TB_MODEL)
{
    TELL({"pulled " HOST_WRITE "S E8- 02- S E9- FF+ FF- P", "pass response",
          "The chip may have been left out of the simulation, so only the host's side is judged "
          "(at|[931, 819, 0,|!floats"},
         /* Once the dump has shown the chip, its silence is a refusal. */
         {"pulled " WIRE_WRITE "S E8- 01- 54- P", "fail response clocks_after_refusal!",
          "\"vcom\": 0,|!never acknowledges"},
         {HOST_WRITE WIRE_WRITE "S E8- 01- 54- P", "pass", "\"vcom\": 42,"});
}

TB_TEST(the_host_lets_go_of_sda_in_the_chips_turn, TB_MODEL)
{
#define HOST_READ HOST_WRITE "S E8- 02- S E9- "
    TELL({HOST_WRITE "S :11101000h P", "fail contention!",
          "The host drives SDA high while the chip acknowledges"},
         {"S :hhh0h000h :0000000hh :0h0h0h00h P", "fail contention!"},
         {"pulled " HOST_WRITE, "fail contention!", .source = GB_JOINED},
         {WIRE_WRITE "S :11101000x P", "fail contention!", "SDA is X while the chip pulls it low"},
         {HOST_WRITE "S E8- 01+ 54- P", "pass contention",
          "holds SDA low in the chip's acknowledge|\"vcom\": 42,"},
         {HOST_READ ":h1111111 :1 P", "fail contention!",
          "drives SDA high while the chip sends index 0x02"},
         {HOST_READ "FE- P", "fail contention!", "drives SDA low while the chip sends index 0x02"},
         {HOST_WRITE "S E8- 01- :01010100 P", "fail byte_cut! contention!",
          "makes a STOP while the chip holds SDA low"},
         {WIRE_WRITE "S E8+ 02+ S E9+ :00111x10 :1 P", "fail contention!", "SDA is X"},
         {WIRE_WRITE "S E8+ 02+ S E9+ :0011x010 :1 P", "fail unknown_level!", "sda is X"},
         {WIRE_WRITE "S E8+ 02+ S E9+ 32- P", "pass response",
          "reads as 0x32, but should hold 0x3A"},
         {WIRE_WRITE "S E8+ 02+ S E9+ 32- P", "fail response contention!", .source = GB_JOINED},
         {WIRE_WRITE "S E8+ 07+ S E9+ 01- P", "fail contention!", .source = GB_JOINED},
         {WIRE_WRITE "S E8+ 07+ S E9+ :0000000x1 P", "fail contention!", .source = GB_JOINED},
         {WIRE_WRITE "S E8+ 07+ S E9+ :0000000x1 P", "fail unknown_level!"});
}

TB_TEST(x_is_no_fault_in_a_bit_that_does_not_matter, TB_MODEL)
{
    TELL({WIRE_WRITE "S E8+ 01+ :0101011x0 P", "pass", "\"vcom\": 43,"},
         {WIRE_WRITE "S E8+ 01+ :010101x00 P", "fail unknown_level!"},
         {"S E8+ 00+ 00+ 54+ :xx1110100 :0011xx110 33+ S E8+ 17+ :xxxxxxxx0 S E8+ 00+ 02+ P",
          "pass", "[931, 819,"},
         {WIRE_WRITE "S E8+ 00+ :0000001x0 P", "fail unknown_level!"},
         {WIRE_WRITE "S E8+ 17+ S E8+ :0000000x0 P", "fail unknown_level!"},
         {WIRE_WRITE "S E8+ 02+ S E9+ :xx111010 :1 P", "pass"},
         {WIRE_WRITE "S E8+ 02+ S E9+ :00111010 :x P", "fail unknown_level! read_not_ended!"},
         {WIRE_WRITE "S :1110100x0 P", "fail unknown_level!"},
         {WIRE_WRITE "S :1x1010000 P", "fail unknown_level!"},
         {WIRE_WRITE "S :1110101x0 P", "pass"}, {WIRE_WRITE "S :10x1000xx :xxxxxxxxx P", "pass"},
         {WIRE_WRITE "S E8+ 02+ S E9+ 3A- :x P", "pass clocks_after_refusal"},
         {WIRE_WRITE "a0=x S 90+ P", "pass"},
         {WIRE_WRITE "a0=x S EA- P", "fail unknown_level!", "a0 is X"});
}

TB_TEST(faults_in_other_devices_transfers_are_only_warnings, TB_MODEL)
{
#define QUICK_STOP_AND_START "+1us sda=0 +4us scl=1 +5us sda=1 +1300 sda=0 +5us scl=0 "
#define SHORT_CLOCK "+1us sda=0 +4us scl=1 +599 scl=0 "
    TELL({WIRE_WRITE "S E8+ " QUICK_STOP_AND_START "90+ P", "pass t_buf",
          "4.7 us, but the transfer is to 0x48 (at"},
         {WIRE_WRITE "S 90+ " QUICK_STOP_AND_START "E8+ P", "fail t_buf!", "!but the"},
         {WIRE_WRITE "S 90+ " QUICK_STOP_AND_START ":111", "pass t_buf",
          ", but no whole address follows"},
         {WIRE_WRITE "S 90+ " SHORT_CLOCK ":00000000 S E8+ P", "pass t_high",
          "but the transfer is to 0x48"},
         {WIRE_WRITE "S :111 " SHORT_CLOCK ":10000", "fail t_high!"},
         {WIRE_WRITE "S 90+ +1us sda=0 +4us scl=1 +599 sda=1 +5us", "pass t_su_sto",
          "but the transfer is to 0x48"},
         {WIRE_WRITE "S 90+ +1us scl=x +1us scl=0 P", "pass unknown_level",
          "scl is X in a transfer to 0x48"},
         {WIRE_WRITE "S 90+ +5us scl=1 +1us sda=x +1us sda=0 +1us sda=1 +1us", "pass unknown_level",
          "sda is X in a"});
}

TB_TEST(coarse_samples_prove_no_fault_of_framing, TB_MODEL)
{
#define CUT WIRE_WRITE "S E8+ 01+ :1 P"
#define CUT_AFTER_1200_NS WIRE_WRITE "S E8+ 01+ +5us scl=1 +1200 scl=0 P"
    TELL({CUT, "fail byte_cut!", .resolution = GB_NS(2499)},
         {CUT, "pass byte_cut", .resolution = GB_NS(2500)},
         {"+1us scl=0 +1us scl=1 " CUT, "fail byte_cut!", .resolution = GB_US(1)},
         {CUT_AFTER_1200_NS, "fail byte_cut!", .resolution = GB_NS(600)},
         {CUT_AFTER_1200_NS, "pass byte_cut", .resolution = GB_NS(601)},
         /* A low time that was measured as 500 ns may have been long enough for an answer. */
         {WIRE_WRITE "S E8+ :00000001 sda=z +500 scl=1 +5us scl=0 P", "fail t_low! response",
          .resolution = GB_NS(400)});
}
