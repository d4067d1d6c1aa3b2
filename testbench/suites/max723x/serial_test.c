/* Serial entry: words that are never latched, DATA ACCEPTED, and runs that lack a part. */
#include "glassbench/max723x.h"
#include "scripts.h"
#include "support/pins.h"

#define UNCLOCKED " din=1 +2us din=0 +2us " WRITE

TB_TEST(words_with_no_write_are_lost, TB_MODEL)
{
    static const tb_story stories[] = {
        {SHOWS_5 SEVEN_AT_1 BIT(0) BIT(0), "pass",
         .says = "last 10 clocks, so they were not taken"},
        {SHOWS_5 SEVEN_AT_1 BIT(0) BIT(0) BIT(0), "pass lost_data",
         .says = "No WRITE follows the last 11 clocks, so their data is lost|!not taken"},
        {SEVEN_AT_1 SEVEN_AT_1, "unjudged lost_data", .says = "accepted none"},
        {"write_n=0" SEVEN_AT_1 SEVEN_AT_1, "unjudged lost_data",
         .says = "WRITE stays low after the last 16 clocks|!inverted"},
        {SHOWS_5 SEVEN_AT_1 SEVEN_AT_1 "power=0", "pass blank lost_data", .says = "16 clocks"},
        /* The last word waits for 10 us, or four times the longest pause inside a word. */
        {SHOWS_5 SEVEN_AT_1 "+9us", "pass", .says = "[5, null"},
        {SHOWS_5 SEVEN_AT_1 "+9001", "pass lost_data", .says = "last 8 clocks"},
        {SHOWS_5 SEVEN_AT_1 "+1ms", "pass", .options = "partial=1"},
        {FIVE_AT_0 "+98us" WRITE SEVEN_AT_1 "+399us", "pass", .says = "[5, null"},
        {FIVE_AT_0 "+98us" WRITE SEVEN_AT_1 "+399001", "pass lost_data", .says = "[5, null"},
        {SHOWS_5 "+1ms" BIT(1) "+98us" BIT(1) "+399us", "pass", .says = "[5, null"},
        {SHOWS_5 "+1ms" BIT(1) "+98us" BIT(1) "+399001", "pass lost_data", .says = "last 2 clocks"},
        {SHOWS_5 "+1ms", "pass", .says = "!No WRITE|!first word"},
    };
    TELL("max7232", stories);
}

TB_TEST(a_run_in_which_no_digit_is_accepted_has_no_verdict, TB_MODEL)
{
    static const tb_story stories[] = {
        {"+1us" WRITE WRITE, "unjudged", .says = "RESET; RESET"},
        {BITS(1, 0, 0, 0) BITS(0, 1, 0, 1) WRITE, "unjudged no_such_digit",
         .says = "Address 10 selects nothing; the last digit is at 9|WRITE 10: no such "
                 "digit|accepted none"},
        {"+1us" WRITE BITS(1, 0, 0, 0) WRITE, "unjudged word_dropped",
         .says = "DROPPED after 4 clocks|too few, so nothing is written"},
        {BITS(0, 0, 0, 0) BIT(0) BIT(0) BIT(0) FIVE_AT_0 BITS(1, 0, 1, 0) WRITE,
         "pass word_dropped",
         .says = "19 clocks, which is too many, so the first of them are lost"},
        {"+1us power=0 +1us power=1" BITS(1, 0, 0, 0) WRITE, "unjudged word_dropped",
         .says = "too few"},
        {"+3us" BITS(1, 0, 0, 0) WRITE, "unjudged", .says = "first word is too short"},
        {"+3001" BITS(1, 0, 0, 0) WRITE, "unjudged word_dropped", .says = "too few"},
        {"+9us" BIT(1) WRITE, "unjudged", .says = "first word is too short"},
        {"power=0" SHOWS_5 "power=1", "unjudged unpowered", .says = "clk pulses"},
        {"+1us clk=1 +100 clk=0 +100 clk=1", "fail t_cl! t_clk!", .says = "100 ns"},
    };
    TELL("max7232", stories);
}

TB_TEST(a_clock_that_sticks_while_the_rest_run_is_a_finding, TB_MODEL)
{
    static const tb_story stories[] = {
        {SHOWS_5 UNCLOCKED UNCLOCKED, "pass stuck_pin",
         .says = "clock stays still for the last 2 words"},
        {UNCLOCKED UNCLOCKED, "unjudged stuck_pin", .says = "last 2 words"},
        {SHOWS_5 UNCLOCKED WRITE WRITE, "pass", .says = "RESET; RESET; RESET"},
        {UNCLOCKED UNCLOCKED SHOWS_5, "pass", .says = "[5, null"},
        {SHOWS_5 UNCLOCKED UNCLOCKED BIT(1), "pass", .says = "[5, null"},
        {"write_n=0" FIVE_AT_0 "write_n=1 +1us write_n=0 +4us" SEVEN_AT_1
         "write_n=1 +1us write_n=0",
         "fail t_cws!", .says = "looks inverted"},
        {"+1us write_n=0" FIVE_AT_0 "write_n=1", "fail t_cws!", .says = "!inverted"},
        {SHOWS_5 "write_n=0", "pass", .says = "!inverted"},
    };
    TELL("max7232", stories);
}

TB_TEST(x_counts_only_in_a_bit_that_is_used, TB_MODEL)
{
    static const tb_story stories[] = {
        {BIT(x) BIT(0) SHOWS_5, "fail unknown_level!", .says = "din is X"},
        {BIT(z) SHOWS_5, "fail unknown_level!", .says = "din is X"},
        {BITS(1, 0, 1, 0) BITS(0, 0, 0, x) WRITE, "fail unknown_level!", .says = "din is X"},
        {BITS(1, 0, 1, 1) BITS(x, 1, 0, 1) WRITE, "fail unknown_level! no_such_digit",
         .says = "din is X"},
        {SHOWS_5 BITS(x, x, x, x) BITS(0, 1, 0, 1) WRITE, "pass no_such_digit", .says = "[5, null"},
        {BIT(x) BIT(x) WRITE SHOWS_5 "din=x +1ms", "pass", .says = "[5, null"},
        {"clk=x write_n=x din=x +50ms clk=0 write_n=1" SHOWS_5, "pass", .says = "[5, null"},
        {"clk=x +50ms" SHOWS_5, "pass", .says = "[5, null"},
        {"shutdown=x" SHOWS_5, "fail unknown_level!", .says = "shutdown is X"},
    };
    TELL("max7232", stories);
}

/* The eighth clock rises 1 us before this ends, and WRITE 1 us after. */
#define ACCEPTING "accepted_n=1 +1us" WRITE FIVE_AT_0

TB_TEST(the_host_may_not_drive_data_accepted, TB_MODEL)
{
    static const tb_story stories[] = {
        {ACCEPTING "accepted_n=x write_n=0 +1us write_n=1 accepted_n=1 +4us", "fail contention!",
         .says = "DATA ACCEPTED is X after its delay|!times"},
        {ACCEPTING "accepted_n=0 write_n=0 +1us write_n=1 accepted_n=x +3001", "fail contention!",
         .says = "is X", .source = GB_JOINED},
        {ACCEPTING "accepted_n=0 write_n=0 +1us write_n=1 accepted_n=x +4us" BIT(1),
         "fail contention!", .says = "is X"},
        {ACCEPTING "accepted_n=0 write_n=0 +1us write_n=1 accepted_n=x +4us accepted_n=1" BIT(1),
         "pass", .says = "[5, null"},
        {ACCEPTING "accepted_n=0 write_n=0 +1us write_n=1 accepted_n=x +3us accepted_n=1 +1ms",
         "pass", .says = "[5, null"},
        {ACCEPTING WRITE, "pass response",
         .says = "still high after 8 clocks; the chip would have it low|does not drive it|!times"},
        {ACCEPTING WRITE, "fail contention!", .says = "is not at the chip's level",
         .source = GB_JOINED},
        {ACCEPTING "accepted_n=z" WRITE, "pass", .says = "[5, null"},
        {"accepted_n=x +1us" WRITE SHOWS_5, "pass", .says = "[5, null"},
        /* A reset may end a word that came before the recording. */
        {"accepted_n=0 +9us write_n=0 +1us write_n=1 +3us accepted_n=1 +1us", "unjudged",
         .says = "RESET"},
        {"accepted_n=0 +9us write_n=0 +1us write_n=1 +3001", "unjudged response",
         .says = "still low"},
        {"accepted_n=0 power=0 +1us power=1 +3us", "unjudged", .says = "no traffic"},
        {"accepted_n=0 power=0 +1us power=1 +3001", "unjudged response", .says = "still low"},
    };
    TELL("max7232", stories);
}

TB_TEST(data_accepted_takes_1_us_to_fall_and_3_us_to_rise, TB_MODEL, .cases = 6)
{
    static const char *const options[] = {"", "", "output_delays=0"};
    unsigned final = (unsigned)tb_case % 2, way = (unsigned)tb_case / 2;
    tb_traffic traffic = tb_new_traffic("max7232");
    tb_add_script(&traffic, BITS(1, 0, 1, 0) BIT(0) BIT(0) BIT(0) "+1us clk=1");
    tb_add_script(&traffic, final ? "+1us write_n=0 +1us write_n=1" : "");
    gb_time due = traffic.end + GB_US(final ? 3 : 1);
    gb_model *chip = tb_play_traffic(&traffic, options[way]);
    gb_set_source(chip, way == 1 ? GB_TWO_STATE : 0, 0);
    gb_advance(chip, due - 1);
    gb_level early = gb_get(chip, GB_MAX7232_ACCEPTED_N);
    ck_assert_uint_eq(early.unknown, way == 0);
    ck_assert_uint_eq(early.value, way == 0 ? 1 : way == 1 ? !final : final);
    gb_advance(chip, due);
    gb_level late = gb_get(chip, GB_MAX7232_ACCEPTED_N);
    ck_assert(late.value == final && !late.unknown);
    gb_destroy(chip);
    tb_free_traffic(&traffic);
}

/* After each change of a pin, a firmware test copies the model's answer to the wire. */
TB_TEST(the_models_own_x_handed_back_is_no_second_driver, TB_MODEL)
{
    tb_traffic traffic = tb_new_traffic("max7232");
    tb_add_script(&traffic, "+1us" WRITE SHOWS_5 SEVEN_AT_1 WRITE "din=1 +1us");
    gb_model *chip = gb_create("max7232", NULL, NULL);
    for (const tb_change *at = traffic.changes; at < traffic.changes + traffic.count; at++) {
        for (int pin = GB_MAX7232_CLK; pin <= GB_MAX7232_WRITE_N; pin++)
            gb_set_level(chip, at->time, pin, gb_pin_level(&traffic.chip->pins[pin], at->inputs));
        gb_set_level(chip, at->time, GB_MAX7232_ACCEPTED_N, gb_get(chip, GB_MAX7232_ACCEPTED_N));
    }
    ck_assert_int_eq(gb_finish(chip), GB_PASS);
    ck_assert_str_eq(gb_report(chip), "");
    gb_destroy(chip);
    tb_free_traffic(&traffic);
}

TB_TEST(a_word_that_a_gap_cuts_is_no_fault, TB_MODEL)
{
    static const tb_story stories[] = {
        {SHOWS_5 BITS(1, 1, 1, 0) "~1ms +1ms" BITS(1, 0, 0, 0) WRITE, "pass",
         .says = "[5, null|gap|!The first word"},
        {SHOWS_5 BITS(1, 1, 1, 0) "~1ms" SEVEN_AT_1 WRITE, "pass", .says = "[5, 7"},
        {FIVE_AT_0 "write_n=0 +1us write_n=1 +1 ~1 +1 clk=1 +1 ", "pass", .says = "[5, null"},
        {SHOWS_5 "~1ms" WRITE BITS(1, 0, 0, 0) WRITE, "pass word_dropped", .says = "too few"},
        {SHOWS_5 SEVEN_AT_1 SEVEN_AT_1 "~1ms", "pass lost_data", .says = "16 clocks"},
    };
    TELL("max7232", stories);
}
