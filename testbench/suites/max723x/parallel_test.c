/* Parallel entry: words that are never latched, a select that floats, and runs that lack a part. */
#include "scripts.h"

#define HELD(address, code) WORD(address, code) "+350 "

TB_TEST(words_under_a_select_that_stays_low_are_lost, TB_MODEL)
{
    static const tb_story stories[] = {
        {"cs_n=0" HELD(0, 1) HELD(1, 2) HELD(2, 3) HELD(3, 4) HELD(4, 5), "unjudged lost_data",
         .says = "stays low, so the last words are never written|!no traffic"},
        {"cs_n=0 +1us" HELD(1, 2) "+20us", "unjudged lost_data", .says = "the last word is never"},
        {"cs_n=0 +1ms", "unjudged", .says = "no traffic"},
        {"+1us cs_n=0 +20us", "unjudged lost_data", .says = "the last word is never"},
        {"+1us cs_n=0" HELD(0, 1) HELD(1, 1) HELD(2, 1) HELD(3, 1) "cs_n=1", "pass lost_data",
         .says = "only the last is written|[null, null, null, 1,"},
        {"+1us cs_n=0" HELD(0, 1) HELD(1, 1) HELD(2, 1) HELD(3, 1) "cs_n=1" PUT(4, 4),
         "pass lost_data", .says = "!times"},
        /* Set pin by pin, cleared first, or not yet settled. */
        {"+1us cs_n=0" HELD(7, F) HELD(0, 0) HELD(1, 0) HELD(3, 0) HELD(3, 5) "cs_n=1", "pass",
         .says = "WRITE 3 = 0x5"},
        {"+1us cs_n=0" HELD(0, 1) "a=1 +349" HELD(2, 1) HELD(3, 1) "cs_n=1", "pass",
         .says = "WRITE 3 = 0x1"},
        /* The last word waits for 10 us, or four times the longest select. */
        {PUT(0, 1) "+4us" WORD(1, 2) "cs_n=0 +10us", "pass",
         .says = "ends with the chip selected|!inverted"},
        {PUT(0, 1) "+4us" WORD(1, 2) "cs_n=0 +10001", "pass lost_data", .says = "the last word is"},
        {PUT(0, 1) "+4us" WORD(1, 2) "cs_n=0 +1ms", "pass", .options = "partial=1"},
        {PUT(0, 1) "+4us" WORD(1, 2) "cs_n=0 +20us power=0", "pass blank lost_data",
         .says = "!ends with"},
        {"+1us cs_n=0 +9us cs_n=1" PUT(0, 1) "+4us a=1 cs_n=0 +36us", "pass", .says = "[1, null"},
        {"+1us cs_n=0 +9us cs_n=1" PUT(0, 1) "+4us a=1 cs_n=0 +36001", "pass lost_data",
         .says = "[1, null"},
        {PUT(0, 1) "+4us cs_n=0 +1ms", "pass", .says = "ends with the chip selected"},
    };
    TELL("max7231", stories);
}

TB_TEST(words_for_another_chip_get_only_a_note, TB_MODEL)
{
    static const tb_story stories[] = {
        {PUT(0, 1) "+1us" HELD(1, 2) HELD(2, 3) HELD(3, 4) "a=0 +1ms", "pass",
         .says = "taken for another chip's"},
        {PUT(0, 1) "+1us" HELD(1, 2) HELD(2, 3) HELD(3, 4) PUT(4, 4), "pass",
         .says = "!another chip's|!ends with"},
        {"+1us" HELD(1, 2) HELD(2, 3) HELD(3, 4) "a=0 +1ms", "unjudged",
         .says = "another chip's|no traffic"},
    };
    TELL("max7231", stories);
}

TB_TEST(a_select_may_not_float_for_milliseconds, TB_MODEL)
{
    static const tb_story max7231[] = {
        {"cs_n=z +2ms cs_n=1" PUT(0, 1), "pass select_floats", .says = "floats for 2 ms|!times"},
        {"cs_n=z +1999999 cs_n=1" PUT(0, 1) "+5ms", "pass", .says = "[1, null"},
        {"cs_n=z +1ms a=1 +2ms", "unjudged select_floats", .says = "floats for 3 ms"},
        {"cs_n=x +1 cs_n=z +3ms cs_n=1" PUT(0, 1), "pass select_floats", .says = "floats for 3"},
        {"cs_n=z +3ms cs_n=x +1 a=1 +1 cs_n=1" PUT(0, 1), "pass select_floats",
         .says = "floats for 3"},
        {"cs_n=x +50ms cs_n=1" PUT(0, 1), "pass", .says = "[1, null"},
        {"cs_n=z +1us cs_n=1 +1us cs_n=x +50ms cs_n=1" PUT(0, 1), "pass", .says = "[1, null"},
        {"power=0 cs_n=z +50ms power=1 +1ms cs_n=1" PUT(0, 1), "pass", .says = "[1, null"},
        {"cs_n=z +1ms ~5ms +1ms cs_n=1" PUT(0, 1), "pass", .says = "[1, null"},
    };
    static const tb_story max7233[] = {
        {"cs2_n=0 d=1 +1us cs1_n=0 +1us cs1_n=1 +5ms cs2_n=z +2ms", "pass select_floats",
         .says = "floats for 2 ms"},
        {"cs2_n=0 d=1 +1us cs1_n=0 +1us cs1_n=1 +5ms cs2_n=z +1ms cs2_n=x a=x d=x +999us", "pass",
         .says = "[1, null"},
        {"cs2_n=0 d=1 +1us cs1_n=0 +1us cs1_n=1 +5us cs2_n=x +1us cs1_n=0", "fail unknown_level!",
         .says = "cs2_n is X"},
    };
    TELL("max7231", max7231);
    TELL("max7233", max7233);
}

TB_TEST(advice_names_an_inverted_select, TB_MODEL)
{
    static const tb_story stories[] = {
        {"cs_n=0 bd=1 +5us cs_n=1 +1us cs_n=0 +5us cs_n=1 +1us cs_n=0 +5us", "fail t_ics!",
         .says = "looks inverted"},
        {"bd=1 +5us cs_n=0 +1us cs_n=1 +1us cs_n=0 +100", "fail t_ics!", .says = "!inverted"},
        {"cs_n=0 bd=1 +5us cs_n=1 +4us cs_n=0 +5us cs_n=1 +4us cs_n=0", "pass",
         .says = "!inverted"},
    };
    TELL("max7231", stories);
}

TB_TEST(a_parallel_run_may_have_a_gap_or_start_late, TB_MODEL)
{
    static const tb_story stories[] = {
        {PUT(0, 1) "+4us cs_n=0 +1 ~1" WORD(1, 2) "+1 cs_n=1", "pass", .says = "[1, 2,"},
        {PUT(0, 1) "+1 ~1 +1 a=1 cs_n=0 +1us cs_n=1", "pass", .says = "[1, 1,"},
        {PUT(0, 1) "+4us a=1 cs_n=0 +1us ~1ms cs_n=1 +1ms", "pass", .says = "[1, null"},
        {"cs_n=x +50ms" PUT(0, 1), "pass", .says = "[1, null"},
        {"cs_n=x +50ms cs_n=0 +499 cs_n=1", "fail t_cs!", .says = "499 ns"},
        {PUT(0, F), "pass blank", .options = "variant=b"},
        {PUT(0, F), "pass", .options = "variant=b running=1"},
        {PUT(0, F) "~1ms", "pass", .options = "variant=b"},
        {PUT(0, F) PUT(1, F) PUT(2, F) PUT(3, F) PUT(4, F) PUT(5, F) PUT(6, F) PUT(7, F),
         "pass blank", .options = "variant=b running=1"},
        {PUT(0, A), "pass", .options = "variant=b"},
        {"an1=1" PUT(0, F), "pass", .says = "WRITE 0 = 0xF ' ' AN1;", .options = "variant=b"},
        {"an2=1" PUT(0, F), "pass", .says = "WRITE 0 = 0xF ' ' AN2;", .options = "variant=c"},
        {"power=0" PUT(0, 1) "+1us power=1", "unjudged unpowered", .says = "cs_n pulses"},
    };
    TELL("max7231", stories);
}

TB_TEST(a_run_that_ends_in_shutdown_is_no_clean_pass, TB_MODEL)
{
    static const tb_story stories[] = {
        {"shutdown=1" PUT(0, 1), "pass blank", .says = "in shutdown", .options = "running=1"},
        {"+1us shutdown=1" PUT(0, 1) "+1us shutdown=0", "pass",
         .says = "SHUTDOWN begins; WRITE 0 = 0x1 '1'; SHUTDOWN ends"},
        {PUT(0, 1) "+1us shutdown=x", "fail unknown_level!", .says = "shutdown is X"},
        {"+1us shutdown=x +1us shutdown=0" PUT(0, 1), "pass", .says = "[1, null"},
    };
    TELL("max7231", stories);
}
