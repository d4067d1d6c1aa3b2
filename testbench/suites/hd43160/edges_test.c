/* Changes that share an instant with an edge of E, and faults that must count only once. */
#include "glassbench/hd43160.h"
#include "scripts.h"

#define B_IS_UP SHOWS_A "db=0x42 +200 e=1 +500 "
#define READ_IS_UP SHOWS_A "rw=1 db=z +200 e=1 +500 "

TB_TEST(an_edge_of_e_takes_the_levels_from_before_it, TB_MODEL)
{
    static const tb_story stories[] = {
        {B_IS_UP "e=0 cs0=0", "fail t_h!", .says = "[65, 66"},
        {B_IS_UP "e=0 cs0=x", "fail t_h!", .says = "[65, 66"},
        {B_IS_UP "e=0 rs0=0", "fail t_h!", .says = "[65, 66"},
        {B_IS_UP "e=0 rw=1", "fail t_h!", .says = "[65, 66"},
        {B_IS_UP "e=0 db=x", "fail t_h!", .says = "[65, 66"},
        {B_IS_UP "e=0 db=z1000010", "fail t_h!", .says = "[65, 66"},
        {"db=0x02 +200 e=1 +500 e=0 rs0=1", "fail t_h! never_written",
         .says = "RETURN|gets instructions"},
        {STARTED "+200 e=1 +500 e=0 rs0=0", "fail t_h! busy!", .says = "LOST character"},
        {READ_IS_UP "e=0 rw=0", "fail t_h!", .says = "READ ready"},
        {READ_IS_UP "e=0 +9 rw=0", "fail t_h!", .says = "is 9 ns"},
        {READ_IS_UP "e=0 db=0xC2 rs0=0", "pass", .says = "READ ready|own busy flag"},
        {STARTED "rw=1 db=1zzzzzzz +200 e=1 +500 e=0 db=x", "pass",
         .says = "READ busy|!own busy flag"},
        {STARTED "rw=1 db=0xFF +200 e=1 +500 e=0 db=0x41", "pass", .says = "READ busy|!believed"},
        {STARTED "rw=1 db=z +200 e=1 db=xzzzzzzz +500 e=0 db=x", "pass", .says = "own busy flag"},
        {SHOWS_A "rs0=x +200 e=1 rs0=1 +500 e=0", "fail unknown_level! t_as!", .says = "rs0 is X"},
        {SHOWS_A "rw=x +200 e=1 rw=0 +500 e=0", "fail unknown_level! t_as!", .says = "rw is X"},
        {SHOWS_A "cs1=x +200 e=1 cs1=0 +500 e=0", "fail unknown_level!",
         .says = "cs1 is X|[65, 32"},
        {SHOWS_A "e=1 +100 rs0=x +400 e=0", "fail unknown_level! t_as!", .says = "rs0 is X"},
        {"cs0=x +200 e=1 +500 e=0 cs0=1 +1us" SHOWS_A, "pass", .says = "[65, 32"},
        {"cs3=0 +200 e=1 cs0=0 +500 e=0", "unjudged", .says = "never while cs3"},
        {SHOWS_A "db=0x42 +200 e=1 cs1=x +100 cs1=1 +400 e=0", "fail t_as!", .says = "[65, 66"},
        {SHOWS_A "cs0=0 +1us e=x +1us cs0=x", "fail unknown_level!", .says = "e is X"},
        {"e=x +1us e=0 +1us e=x", "unjudged unknown_level!", .says = "e is X"},
        {SHOWS_A "db=0x42 +10 e=1 +500 e=0", "pass", .says = "[65, 66"},
        {"rs0=1 db=0x41 +1us e=1 +1us e=0 +1us e=1 +200us e=0 +1us e=1", "fail pw_eh! busy!",
         .says = "inverted"},
        {SHOWS_A "cs1=0 +200 e=1 cs1=1 +500 e=0", "fail t_as!", .says = "LOST|is 0 ns"},
        {SHOWS_A "rw=1 +200 e=1 rw=0 +500 e=0", "fail t_as!", .says = "LOST"},
    };
    TELL(stories);
}

TB_TEST(one_fault_is_one_finding, TB_MODEL)
{
    static const tb_story stories[] = {
        {B_IS_UP "cs0=0 +100 e=0 +1us cs0=1 +200us" CHAR(0x43), "fail t_h!",
         .says = "-100 ns|!times|[65, 67"},
        {B_IS_UP "e=0 +1 db=0x43 +1 db=0x44", "fail t_h!", .says = "!times"},
        {SHOWS_A "e=x +1us db=0x42 +1us rs0=0", "fail unknown_level!", .says = "!times"},
        {READ_IS_UP "e=0 +449 e=1 +100 cs0=0 +1 cs0=1 +500 e=0", "fail t_cyc! pw_el! t_as! t_h!",
         .says = "E's low time is 449 ns; the chip needs at least 450 ns (at"},
    };
    TELL(stories);
}

TB_TEST(the_oscillator_starts_with_the_power, TB_MODEL)
{
    static const tb_story stories[] = {
        {"power=0 +1ms power=1" CHAR(0x41) "+102466" POLL(z), "pass", .says = "READ busy"},
        {"power=0 +1ms power=1" CHAR(0x41) "+102467" POLL(z), "pass", .says = "READ ready"},
    };
    TELL(stories);
}

/* With the display clear and the cursor off, no dot is ever shifted. */
TB_TEST(an_empty_display_scans_spaces_and_no_dots, TB_MODEL)
{
    gb_model *chip = gb_create("hd43160", NULL, NULL);
    uint64_t dots = 0, other_codes = 0;
    for (gb_time now = 0; now < GB_MS(17); now = gb_next_change(chip)) {
        gb_advance(chip, now);
        dots += gb_get(chip, GB_HD43160_D).value;
        other_codes += gb_get(chip, GB_HD43160_X).value != ' ';
    }
    ck_assert(!dots && !other_codes);
    gb_destroy(chip);
}
