/* The busy flag as a recording shows it, its delay, and a second driver on DB7. */
#include "glassbench/hd43160.h"
#include "scripts.h"

/* The table allows a write 100 us to pass, and the slowest chip 153.85 us. */
TB_TEST(a_write_after_a_recorded_busy_is_lost, TB_MODEL)
{
    static const tb_story stories[] = {
        {STARTED "+119us" SEEN_BUSY "+2us" CHAR(0x42), "fail busy!",
         .says = "READ busy; LOST character 0x42|DB7 reads busy, and the host writes 3 us "
                 "later|[65, 32"},
        {STARTED "+119us" SEEN_BUSY SEEN_READY CHAR(0x42), "pass", .says = "[65, 66"},
        {STARTED "+119us" SEEN_READY SEEN_BUSY CHAR(0x42), "fail busy!", .says = "[65, 32"},
        {STARTED "+119us" SEEN_BUSY "+32847" CHAR(0x42), "pass", .says = "[65, 66"},
        {STARTED "+119us" SEEN_BUSY "+32846" CHAR(0x42), "fail busy!", .says = "[65, 32"},
        {STARTED "+119us" SEEN_BUSY "+32837" CHAR(0x42), "pass slow_oscillator",
         .resolution = GB_NS(10)},
        {STARTED "+99us" SEEN_BUSY "+24us" CHAR(0x42), "fail busy!", .says = "[65, 32"},
        {STARTED "+98999" SEEN_BUSY "+24us" CHAR(0x42), "pass slow_oscillator", .says = "[65, 66"},
        {STARTED "+99us" SEEN_BUSY "+24us" CHAR(0x42), "pass slow_oscillator",
         .resolution = GB_NS(10)},
        {STARTED "+89us" SEEN_BUSY "+23999" CHAR(0x42), "fail busy!", .says = "24.999 us later"},
        {STARTED "+89us" SEEN_BUSY "+9us" CHAR(0x42), "fail busy!", .says = "10 us later"},
        {STARTED "+89us" SEEN_BUSY "+8999" CHAR(0x42), "fail busy!", .says = "is 99.999 us"},
        {ORDER(0x01) "+2500us" SEEN_BUSY "+200us" CHAR(0x42), "fail busy! never_written",
         .says = "LOST"},
        /* The model's own flag has fallen by now, after 52 us. */
        {"+51883" CHAR(0x41) "+59us" SEEN_BUSY ORDER(0x02), "fail busy!",
         .says = "LOST instruction 0x02"},
        {"+51883" CHAR(0x41) "+60us" ORDER(0x02), "fail busy!", .says = "RETURN"},
        /* Before 300 ns, the wire is only pulled up. */
        {SHOWS_A "rw=1 db=0xFF +200 e=1 +300 e=0", "fail pw_eh!", .says = "READ ready"},
        {SHOWS_A "rw=1 db=0xFF +200 e=1 +301 e=0", "fail pw_eh! stuck_pin", .says = "READ busy"},
        /* The write that made it busy came before the recording. */
        {SEEN_BUSY "+98999" CHAR(0x41), "fail busy! never_written", .says = "LOST"},
        {SEEN_BUSY "+99us" CHAR(0x41), "pass", .says = "[65, 32"},
    };
    TELL(stories);
}

TB_TEST(db7_may_not_read_busy_for_longer_than_the_slowest_chip, TB_MODEL)
{
    static const tb_story stories[] = {
        {STARTED "+152846" SEEN_BUSY, "pass", .says = "READ busy"},
        {STARTED "+152847" SEEN_BUSY, "pass stuck_pin", .says = "for longer than the slowest chip"},
        {STARTED "+152847" SEEN_BUSY, "pass", .resolution = GB_NS(10)},
        {STARTED "+49us" SEEN_BUSY, "pass stuck_pin", .options = "osc_hz=400000"},
        {SHOWS_A SEEN_BUSY "+98999" CHAR(0x42), "fail busy! stuck_pin", .says = "[65, 32"},
        {SHOWS_A SEEN_BUSY "+99us" CHAR(0x42), "pass stuck_pin", .says = "[65, 66"},
    };
    TELL(stories);
}

TB_TEST(the_host_may_not_drive_db7_in_a_read, TB_MODEL)
{
    static const tb_story stories[] = {
        {STARTED POLL(0x41), "fail contention!",
         .says = "DB7 is low in a read, sooner than any chip can be ready, so the host drives "
                 "DB7|not believed|!times"},
        {STARTED POLL(0x00), "fail contention!", .says = "READ busy"},
        {STARTED POLL(x1000001), "fail contention!",
         .says = "DB7 is X in a read, so the host drives"},
        {STARTED POLL(xzzzzzzz), "fail contention!", .says = "DB7 is X", .source = GB_JOINED},
        {STARTED "rw=1 db=z +200 e=1 +301 db=xzzzzzzz +50 db=1zzzzzzz +150 e=0", "fail contention!",
         .says = "DB7 is X"},
        {SHOWS_A POLL(0xC1), "fail contention! stuck_pin", .says = "DB still carries a byte"},
        /* The wire does not prove it. */
        {SHOWS_A POLL(0x41), "pass contention",
         .says = "DB still carries a byte in a read, so the host may be driving"},
        {STARTED POLL(0xC1), "pass contention", .says = "DB still carries a byte"},
        {STARTED "rw=1 +200 e=1 +100 db=z +400 e=0", "pass contention",
         .says = "DB still carries a byte"},
        {STARTED POLL(x), "pass contention", .says = "DB7 is X in a read, so the host may"},
        {STARTED SEEN_READY, "pass contention", .says = "sooner than any chip"},
        {STARTED POLL(0x41), "pass contention", .source = GB_CAPTURED},
        {STARTED POLL(0x41), "pass contention", .resolution = GB_NS(10)},
        /* Each read counts once, but a proof overrules a suspicion. */
        {STARTED "rw=1 +200 e=1 +100 db=x1000001 +400 e=0", "fail contention!", .says = "DB7 is X"},
        {STARTED "rw=1 +200 e=1 +400 rs0=0 +100 e=0", "fail contention!", .says = "!times"},
        {SHOWS_A "rw=1 +200 e=1 +400 rs0=0 +100 e=0", "pass contention", .says = "!times"},
        {STARTED SEEN_READY POLL(0x41), "fail contention!", .says = "(2 times"},
    };
    TELL(stories);
}

/* The model is busy until 104 us after the first write here. */
TB_TEST(a_wire_that_the_model_is_on_must_show_its_level, TB_MODEL)
{
    static const tb_story stories[] = {
        {CHAR(0x41) "+119us" POLL(0x80), "fail contention!",
         .says = "DB7 is not at the chip's level", .source = GB_JOINED},
        {CHAR(0x41) "+89us" POLL(0x00), "fail contention!", .source = GB_JOINED},
        {CHAR(0x41) "+89us" POLL(0x80) "+29us" POLL(0x00), "pass", .source = GB_JOINED},
        {CHAR(0x41) "+102567 rw=1 db=1zzzzzzz +200 e=1 +399666ps db=0zzzzzzz +100 e=0", "pass",
         .source = GB_JOINED},
    };
    TELL(stories);
}

TB_TEST(a_released_bus_is_no_second_driver, TB_MODEL)
{
    static const tb_story stories[] = {
        {STARTED POLL(z) "+200us" POLL(z), "pass",
         .says = "READ busy; READ ready|model's own busy flag"},
        {STARTED POLL(0xFF) "+200us" POLL(0x7F), "pass",
         .says = "READ busy; READ ready|!own busy flag"},
        {STARTED POLL(0x80) "+200us" POLL(0x00), "pass", .says = "READ busy; READ ready"},
        {STARTED POLL(0xC1) "+200us" POLL(0x41), "pass", .source = GB_CAPTURED},
        /* The chip's own X, and DB7 released alone. */
        {SHOWS_A "rw=1 db=z1000001 +200 e=1 db=0x41 +500 e=0", "pass", .says = "READ ready"},
        {STARTED "rw=1 db=z +200 e=1 +301 db=x1000001 +9 db=z +200 e=0", "pass",
         .resolution = GB_NS(10)},
        {STARTED "rw=1 db=z +200 e=1 +300 db=xzzzzzzz +200 e=0", "pass", .says = "own busy flag"},
        {STARTED "rw=1 db=0xFF +200 e=1 db=x1111111 +500 e=0", "pass", .says = "own busy flag"},
        {STARTED "rw=1 db=z +200 e=1 db=xzzzzzzz +300 db=1zzzzzzz +200 e=0", "pass",
         .says = "READ busy"},
        {STARTED "rw=1 db=z +200 e=1 db=xzzzzzzz +310 db=1zzzzzzz +200 e=0", "pass",
         .resolution = GB_NS(10)},
        {STARTED "rw=1 db=z +200 e=1 db=0x00 +300 db=0x80 +200 e=0", "pass", .says = "READ busy"},
        {STARTED "rw=1 db=z1000001 +200 e=1 db=0xC1 +500 e=0", "pass", .says = "READ busy"},
        {STARTED POLL(z1000001) "+200us" POLL(0x42), "pass contention", .says = "carries a byte"},
        /* Bits that do not matter. */
        {STARTED "rs0=x" POLL(1xxxxxxx) "+200us" POLL(0zzzz001) "o=x" CHAR(0x42), "pass",
         .says = "[65, 66"},
        {SHOWS_A "cs1=0 cs0=x rw=x rs0=x db=x" PULSE "e=x +1us e=0", "pass", .says = "[65, 32"},
    };
    TELL(stories);
}

TB_TEST(the_busy_flag_is_valid_300_ns_after_e_rises, TB_MODEL, .cases = 4)
{
    static const struct {
        const char *options;
        unsigned source;
        gb_level early;
    } rows[] = {
        {"", 0, {0x80, 0xFF}}, {"", GB_TWO_STATE, {0, 0x7F}}, {"output_delays=0", 0, {0x80, 0x7F}}};
    tb_traffic traffic = tb_new_traffic("hd43160");
    tb_add_script(&traffic, CHAR(0x41) "rw=1 db=z +200 e=1");
    gb_model *model = tb_play_traffic(&traffic, rows[tb_case % 3].options);
    gb_set_source(model, rows[tb_case % 3].source, 0);
    gb_advance(model, GB_NS(1500) - 1);
    ck_assert_uint_eq(gb_get(model, GB_HD43160_DB).value, rows[tb_case % 3].early.value);
    ck_assert_uint_eq(gb_get(model, GB_HD43160_DB).unknown, rows[tb_case % 3].early.unknown);
    ck_assert_int_eq(gb_next_change(model) == GB_NS(1500), tb_case != 2);
    /* A read that is broken off lets go of the wire at once. */
    bool cut = tb_case == 3;
    gb_set(model, GB_NS(1500) - cut, GB_HD43160_E, !cut);
    ck_assert_uint_eq(gb_get(model, GB_HD43160_DB).value, cut ? 0 : 0x80);
    ck_assert_uint_eq(gb_get(model, GB_HD43160_DB).unknown, cut ? 0xFF : 0x7F);
    gb_destroy(model);
    tb_free_traffic(&traffic);
}
