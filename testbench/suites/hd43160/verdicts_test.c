/* A pass means that text was written: stuck pins, lost cycles, and runs that lack a part. */
#include "scripts.h"

#define UNSTROBED " +25us db=0x31 +25us db=0x32 "

TB_TEST(a_display_that_gets_no_character_is_no_clean_pass, TB_MODEL)
{
    static const tb_story stories[] = {
        {POLL(z) POLL(z), "unjudged never_written",
         .says = "The chip is strobed, but gets no character|accepted none"},
        {POLL(z), "unjudged never_written", .options = "partial=1"},
        {ORDER(0x01) "+4ms" ORDER(0x04) POLL(z), "pass never_written",
         .says = "gets instructions, but no character|CLEAR; CURSOR ON|No character was written"},
        {ORDER(0x05), "pass never_written", .says = "CURSOR OFF"},
        {ORDER(0xC1), "pass never_written", .says = "POSITION 1 of the lower line|\"cursor\": 9",
         .options = "lines=2"},
        {ORDER(0x38), "unjudged unknown_instruction never_written",
         .says = "UNKNOWN instruction 0x38|no instruction 0x38"},
        {ORDER(0x90), "unjudged position_range never_written",
         .says = "POSITION 16;|0x90 sets position 16, but a line ends at 15"},
        {CHAR(0x20), "pass blank", .says = "only spaces"},
        {CHAR(0x10), "pass blank undefined_character", .says = "no character 0x10"},
        {CHAR(0x20), "pass blank", .options = "rom=external"},
        {CHAR(0x5F), "pass", .says = "No clear was seen"},
        {SHOWS_A CHAR(0xB1), "pass",
         .says = "CHARACTER 0x41 'A' at 0; CHARACTER 0xB1 'ｱ' at 1|[65, 177, 32|!No "
                 "clear|!external ROM|!E was high|!E pulses"},
        {"power=0" CHAR(0x41) "power=1 +1us", "unjudged unpowered", .says = "e pulses"},
    };
    TELL(stories);
}

TB_TEST(a_pin_that_sticks_while_the_rest_run_is_a_finding, TB_MODEL)
{
    static const tb_story stories[] = {
        {SHOWS_A POLL(0x42) POLL(0x43), "pass contention stuck_pin",
         .says = "Lower it to write|R/W stays high while 2 bytes"},
        {SHOWS_A POLL(0x42) POLL(0x43), "pass stuck_pin", .source = GB_CAPTURED},
        {SHOWS_A POLL(0x42) POLL(0x42), "pass", .says = "!Lower it", .source = GB_CAPTURED},
        {SHOWS_A POLL(0x42) "rw=0 +1us" POLL(0x43), "pass", .source = GB_CAPTURED},
        {"rw=z rs0=1 db=0x42" PULSE "db=0x43" PULSE, "unjudged contention stuck_pin never_written",
         .says = "pull-up"},
        {SHOWS_A UNSTROBED "+25us db=0x33", "pass stuck_pin",
         .says = "E stays still while the last 3 bytes"},
        {SHOWS_A UNSTROBED "+24999 db=0x33", "pass", .says = "[65, 32"},
        {SHOWS_A UNSTROBED "cs2=0 +25us db=0x33 +1us cs2=1", "pass", .says = "[65, 32"},
        {SHOWS_A UNSTROBED "+1us cs2=0 +25us cs2=1", "pass stuck_pin", .says = "last 3 bytes"},
        {CHAR(z1000001), "pass stuck_pin", .says = "DB7 floats in a write|[193, 32"},
        {CHAR(zz00000z), "pass", .says = "[193, 32"},
        /* A bus that others use. */
        {SHOWS_A "cs2=0" UNSTROBED UNSTROBED, "pass", .says = "[65, 32"},
        {SHOWS_A "rw=1" UNSTROBED UNSTROBED, "pass", .says = "[65, 32"},
        {UNSTROBED "+25us" SHOWS_A UNSTROBED UNSTROBED, "pass", .says = "[65, 32"},
        {UNSTROBED SHOWS_A UNSTROBED UNSTROBED, "pass stuck_pin", .says = "last 4 bytes"},
    };
    TELL(stories);
}

TB_TEST(e_must_fall_within_25_us_whether_or_not_it_does, TB_MODEL)
{
    static const tb_story stories[] = {
        {SHOWS_A "e=1 +25us", "pass", .says = "ends with E high"},
        {SHOWS_A "e=1 +25001", "fail pw_eh!", .says = "25.001 us and has not ended|!inverted"},
        {SHOWS_A "e=1 +26us power=0 +1ms", "fail blank pw_eh!", .says = "26 us|!ends with E high"},
        {SHOWS_A "e=1 +26us ~1ms e=0", "fail pw_eh!", .says = "26 us"},
        {SHOWS_A "cs3=0 +1us e=1 +1ms", "pass", .says = "!ends with E high"},
        {"e=1 +25us e=0 +1us" SHOWS_A, "pass", .says = "E was high from the start"},
        {"e=1 +25001 e=0 +1us" SHOWS_A, "fail pw_eh!", .says = "is 25.001 us;|!times|!inverted"},
        {"e=x +1us e=1 +20us db=0x01 +6us e=0 +1us" SHOWS_A, "fail pw_eh!", .says = "is 26 us;"},
        {"e=1 cs0=0 +1ms e=0 +1us cs0=1" SHOWS_A, "pass", .says = "!E was high"},
        {"e=1 +1ms", "unjudged pw_eh!", .says = "1 ms and has not ended"},
    };
    TELL(stories);
}

TB_TEST(advice_names_an_inverted_e_or_a_low_select, TB_MODEL)
{
    static const tb_story stories[] = {
        {"e=1 rs0=1 db=0x41 +1us e=0 +1us e=1 +200us e=0 +25us e=1 +1us", "fail pw_eh!",
         .says = "looks inverted"},
        {"e=1 rs0=1 db=0x41 +1us e=0 +1us e=1 +200us e=0 +26us e=1 +1us", "fail pw_eh!",
         .says = "!inverted"},
        {"rs0=1 db=0x41 +1us e=1 +200us e=0 +1us e=1 +200us e=0 +1us", "fail pw_eh!",
         .says = "!inverted"},
        {"rw=1 db=z" PULSE "+200 e=1", "unjudged never_written", .says = "!inverted"},
        {"cs2=0" SHOWS_A, "unjudged", .says = "E pulses, but never while cs2 is high"},
        {"cs0=x" SHOWS_A, "unjudged", .says = "never while cs0 is high"},
        {"cs0=0" PULSE "cs0=1 cs1=0" PULSE, "unjudged", .says = "never while every select is high"},
        {"+1ms", "unjudged", .says = "!E pulses"},
    };
    TELL(stories);
}

TB_TEST(the_first_edge_of_e_counts_when_it_comes_long_after_the_start, TB_MODEL)
{
    static const tb_story stories[] = {
        {"e=x +50ms" ORDER(0x01) "+200us" CHAR(0x41), "fail busy! never_written",
         .says = "CLEAR; LOST character 0x41|Every character is lost|!R/W left"},
        {SHOWS_A "cs0=0 +1us e=z +1us cs0=1", "fail unknown_level!", .says = "e is X or floating"},
        {"e=x cs0=0 +1us cs0=1 +1us e=0" SHOWS_A, "pass", .says = "[65, 32"},
        {"e=z +50ms" SHOWS_A, "pass", .says = "CLEAR; CHARACTER"},
        {"e=x rs0=x rw=x db=x +50ms e=0" SHOWS_A, "pass", .says = "CLEAR; CHARACTER"},
    };
    TELL(stories);
}

TB_TEST(a_given_oscillator_is_the_only_one_judged, TB_MODEL)
{
    static const tb_story stories[] = {
        {STARTED "+49us" CHAR(0x42), "pass", .options = "osc_hz=400000"},
        {STARTED "+48999" CHAR(0x42), "fail busy!", .options = "osc_hz=400000"},
        {CHAR(0x41) "+199us" CHAR(0x42), "pass", .options = "osc_hz=100000"},
        {CHAR(0x41) "+198999" CHAR(0x42), "fail busy!", .options = "osc_hz=100000"},
        {STARTED "+99us" CHAR(0x42), "fail slow_oscillator", .options = "strict=1"},
        /* The fastest chip for 5x11 takes 26.67 us. */
        {STARTED "+25166666ps" SEEN_READY CHAR(0x42), "pass", .options = "font=5x11"},
        {STARTED "+25166665ps" SEEN_READY CHAR(0x42), "fail busy! contention",
         .options = "font=5x11"},
        {STARTED "+25157" SEEN_READY CHAR(0x42), "pass", .options = "font=5x11",
         .resolution = GB_NS(10)},
        {STARTED "+98us" CHAR(0x42), "pass busy", .says = "[65, 66", .resolution = GB_US(1)},
    };
    TELL(stories);
}

TB_TEST(nothing_is_measured_across_a_gap, TB_MODEL)
{
    static const tb_story stories[] = {
        {SHOWS_A "e=1 +200 ~1ms +200 e=0 +1us" CHAR(0x42), "pass", .says = "[65, 66, 32"},
        {SHOWS_A "e=1 +200 ~1ms e=0 db=0x43 +1ms", "pass", .says = "[65, 32"},
        {SHOWS_A "e=1 +200 ~1ms +26us", "fail pw_eh!", .says = "26 us and"},
        {STARTED "~10" CHAR(0x42), "pass", .says = "[65, 66"},
        {SHOWS_A "db=0x42 e=1 +500 e=0 ~1 db=0x43 rs0=0 +1 e=1 +500 e=0",
         "pass unknown_instruction", .says = "[65, 66"},
        {SHOWS_A UNSTROBED "~1ms +24us db=0x33" UNSTROBED, "pass", .says = "[65, 32"},
        {SHOWS_A POLL(0x42) "~1ms" POLL(0x43), "pass", .source = GB_CAPTURED},
        /* The text may have come in the gap. */
        {ORDER(0x01) "~10ms" POLL(z), "pass", .says = "No character was written"},
        {SHOWS_A ORDER(0x01) "~10ms", "pass", .says = "[32, 32"},
        {SHOWS_A "~10ms" ORDER(0x01), "pass blank", .says = "after the last clear"},
    };
    TELL(stories);
}

TB_TEST(a_running_display_may_hold_text_already, TB_MODEL)
{
    static const tb_story stories[] = {
        {ORDER(0x83), "pass", .options = "running=1"},
        {CHAR(0x20), "pass", .options = "running=1"},
        {ORDER(0x01), "pass never_written", .options = "running=1"},
        {"+1us power=0 +1us power=1" CHAR(0x20), "pass blank", .options = "running=1"},
    };
    TELL(stories);
}
