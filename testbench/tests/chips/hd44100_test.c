/* The HD44100H: its limits, its registers, its output levels, and what a pass needs. */
#include "glassbench/hd44100.h"
#include "suites/runner/outcome.h"
#include "suites/runner/sabotage.h"
#include "suites/runner/script.h"
#include "support/pins.h"

enum { CL1 = GB_HD44100_CL1, CL2 = GB_HD44100_CL2, D = GB_HD44100_D };

#define CLOCK " +2us cl2=1 +2us cl2=0 +1us "
#define BIT(level) " d=" #level CLOCK
#define LATCH " +1us cl1=1 +1us cl1=0 +1us "
#define SHOWS_ONE BIT(1) LATCH
#define TEN CLOCK CLOCK CLOCK CLOCK CLOCK CLOCK CLOCK CLOCK CLOCK CLOCK
#define FORTY TEN TEN TEN TEN
#define TELL(stories) tb_tell("hd44100", stories, GB_COUNT(stories))

/* After `script`, the last step comes exactly at the limit. */
TB_TEST(hd44100_limits_hold_at_and_fail_past_their_values, TB_MODEL)
{
    static const struct {
        const char *rule, *script;
        int wait_ns;
        const char *last;
    } limits[] = {
        {"t_cl", "cl2=1 +1us cl2=0 +1us cl2=1", 1500, "cl2=0"},
        {"t_cwh", "cl2=1", 800, "cl2=0"},
        {"t_cwh", "cl1=1", 800, "cl1=0"},
        {"t_cwl", "cl2=1 +2us cl2=0", 800, "cl2=1"},
        {"t_su", "cl2=1 +1us d=0", 300, "cl2=0"},
        {"t_su", "flm=1", 300, "cl1=1"},
        {"t_dh", "cl2=1 +1us cl2=0", 300, "d=0"},
        {"t_dh", "cl1=1", 300, "flm=1"},
        {"t_sl", "cl2=1 +500 cl1=1 +500 cl2=0", 500, "cl1=0"},
        {"t_ls", "cl1=1", 500, "cl2=1"},
        {"t_ls", "cl1=1 +1us cl2=1 +1us cl1=0", 500, "cl2=0"},
    };
    for (int i = 0; i < 2 * GB_COUNT(limits); i++) {
        char script[256], failure[32];
        snprintf(script, sizeof script, SHOWS_ONE "+9us %s +%dps %s", limits[i / 2].script,
                 1000 * limits[i / 2].wait_ns - i % 2, limits[i / 2].last);
        snprintf(failure, sizeof failure, "fail %s!", limits[i / 2].rule);
        tb_tell("hd44100", &(tb_story){script, i % 2 ? failure : "pass", .options = "fcs=1"}, 1);
    }
}

TB_TEST(hd44100_passes_once_it_has_latched_a_row, TB_MODEL)
{
    static const tb_story stories[] = {
        {BIT(1) BIT(1) BIT(0) LATCH BIT(1), "pass",
         .says = "LATCH after 3 bits|{\"outputs\": \"0110000000000000000000000000000000000000\", "
                 "\"latches\": 1}|before the last 1 bits|!raise the option"},
        {"d=1 +2us cl2=1 +2us cl2=0 d=0" LATCH, "fail t_dh!", .says = "\"outputs\": \"10"},
        {SHOWS_ONE CLOCK "+2us cl2=1", "pass", .says = "before the last 1 bits"},
        {BIT(1), "unjudged", .says = "accepted none"},
        {LATCH LATCH, "unjudged", .says = "no traffic"},
        {BIT(0) LATCH, "pass blank", .says = "only zeros"},
        {SHOWS_ONE "power=0", "pass blank", .says = "power is off"},
        {"power=0" SHOWS_ONE "power=1", "unjudged unpowered", .says = "cl2 pulses"},
        {"d=1" FORTY LATCH, "pass", .says = "!raise the option|!ends before"},
        {"d=1" FORTY CLOCK LATCH, "pass",
         .says = "up to 41 bits, and the first of them pass the model's 40"},
        {SHOWS_ONE FORTY FORTY, "pass", .says = "last 80 bits"},
        {SHOWS_ONE FORTY FORTY CLOCK, "pass lost_data", .says = "follows the last 81 bits"},
        {"d=1" FORTY CLOCK LATCH FORTY FORTY CLOCK, "pass", .says = "last 81 bits"},
        {SHOWS_ONE "d=0" LATCH "d=1" LATCH, "pass stuck_pin", .says = "last 2 rows"},
        {SHOWS_ONE "d=0" LATCH LATCH LATCH, "pass", .says = "\"latches\": 4"},
        {SHOWS_ONE "d=0" LATCH "d=1" LATCH CLOCK, "pass", .says = "\"latches\": 3"},
        {SHOWS_ONE "d=0" LATCH "d=1" LATCH SHOWS_ONE, "pass", .says = "\"latches\": 4"},
        {SHOWS_ONE "cl2=1 +1 ~1 +1 cl2=0", "pass", .says = "1 gap"},
    };
    TELL(stories);
}

TB_TEST(hd44100_needs_m_to_alternate_once_something_shows, TB_MODEL)
{
    static const tb_story stories[] = {
        {"+99ms m=1 +99ms" LATCH "+99ms" SHOWS_ONE "+49999us m=0 +50ms", "pass", .says = "!t_m"},
        {SHOWS_ONE "+49999001 m=1", "pass t_m", .says = "is 50.000001 ms;"},
        {SHOWS_ONE "+30ms" SHOWS_ONE "+30ms", "pass t_m", .says = "has not ended"},
        {SHOWS_ONE "+30ms ~1ms +60ms", "pass", .says = "1 gap"},
    };
    TELL(stories);
}

TB_TEST(hd44100_takes_x_only_from_a_host_in_reset, TB_MODEL)
{
    static const tb_story stories[] = {
        {"cl1=z cl2=z m=z d=z flm=x +1ms cl1=0 +1us cl2=0" BIT(1) "m=0" LATCH, "pass",
         .says = "LATCH"},
        {BIT(x) SHOWS_ONE, "fail unknown_level!", .says = "d is X"},
        {"m=x" SHOWS_ONE, "fail unknown_level!", .says = "m is X"},
        {SHOWS_ONE "m=z", "fail unknown_level!", .says = "m is X"},
        {BIT(1) "cl1=x", "fail unknown_level!", .says = "cl1 is X"},
        {SHOWS_ONE "cl2=x", "fail unknown_level!", .says = "cl2 is X"},
        {"flm=x" SHOWS_ONE, "fail unknown_level!", .says = "flm is X", .options = "fcs=1"},
    };
    TELL(stories);
}

TB_TEST(hd44100_rules_need_no_optional_pin, TB_MODEL)
{
    const gb_chip *chip = gb_find_chip("hd44100");
    for (int rule = 0; rule < chip->rule_count; rule++)
        ck_assert_uint_eq(chip->rules[rule].needs, 0);
}

/* A 1, and then `zeros` more bits. */
static gb_model *shift_a_one(const char *options, int zeros, const char *then)
{
    tb_traffic traffic = tb_new_traffic("hd44100");
    tb_add_script(&traffic, BIT(1));
    for (int i = 0; i < zeros; i++)
        tb_add_script(&traffic, BIT(0));
    tb_add_script(&traffic, then);
    gb_model *chip = tb_play_traffic(&traffic, options);
    tb_free_traffic(&traffic);
    return chip;
}

TB_TEST(hd44100_segments_show_what_was_shifted_once_it_is_latched, TB_MODEL, .cases = 3)
{
    static const struct {
        const char *options, *then;
        int selected, first_channel, second_channel;
    } rows[] = {
        {"chips=2", "", 4, 4, 6}, {"chips=2", LATCH, 2, 4, 6}, {"chips=2", LATCH "m=1", 1, 3, 5}};
    gb_model *chip = shift_a_one(rows[tb_case].options, 45, rows[tb_case].then);
    for (int y = 0; y < 80; y++)
        ck_assert_int_eq(gb_hd44100_level(chip, y), y == 45       ? rows[tb_case].selected
                                                    : y % 40 < 20 ? rows[tb_case].first_channel
                                                                  : rows[tb_case].second_channel);
    ck_assert(gb_hd44100_level(chip, 80) == -1 && gb_hd44100_level(chip, -1) == -1);
    ck_assert_int_eq(gb_hd44100_level(NULL, 0), -1);
    ck_assert_str_eq(gb_display_text(chip) + 40,
                     tb_case ? "\n.....#..................................\n"
                             : "\n........................................\n");
    gb_image image = gb_render(chip);
    ck_assert(image.width == 728 && image.height == 64);
    ck_assert_uint_eq(tb_colour_at(image, 20, 52), 0xA9C44E);
    ck_assert_uint_eq(tb_colour_at(image, 105, 33), tb_case ? 0x18260F : 0x9DB847);
    ck_assert(tb_colour_at(image, 104, 33) == 0xA9C44E && tb_colour_at(image, 105, 32) == 0xA9C44E);
    gb_destroy(chip);
}

TB_TEST(hd44100_commons_swap_the_clocks_and_invert_m, TB_MODEL, .cases = 3)
{
    static const char *const then[] = {"flm=1" LATCH, "flm=1" LATCH "cl2=1",
                                       "flm=1" LATCH "cl2=1 m=1"};
    gb_model *chip = shift_a_one("fcs=1 chips=2", 20, then[tb_case]);
    ck_assert_int_eq(gb_hd44100_level(chip, 20), ((int[]){5, 1, 2})[tb_case]);
    ck_assert_int_eq(gb_hd44100_level(chip, 21), tb_case == 2 ? 6 : 5);
    /* The segments go on in the second chip. */
    ck_assert_int_eq(gb_hd44100_level(chip, 40), tb_case == 2 ? 1 : 2);
    gb_destroy(chip);
}

TB_TEST(hd44100_passes_its_last_bit_on_500_ns_after_cl2_rises, TB_MODEL, .cases = 3)
{
    static const char *const then[] = {"+1us", "+1us cl2=1 +499999ps", "+1us cl2=1 +500"};
    gb_model *chip = shift_a_one(NULL, 39, then[tb_case]);
    ck_assert_uint_eq(gb_get(chip, GB_HD44100_D_OUT).value, tb_case > 0);
    ck_assert_uint_eq(gb_get(chip, GB_HD44100_D_OUT).unknown, tb_case == 1);
    ck_assert_int_eq(gb_next_change(chip) != GB_NEVER, tb_case == 1);
    ck_assert_uint_eq(gb_get(chip, GB_HD44100_FLM_OUT).unknown, 1);
    gb_destroy(chip);
}

static int level(const tb_traffic *traffic, size_t at, int pin)
{
    gb_level own = gb_pin_level(&traffic->chip->pins[pin], traffic->changes[at].inputs);
    return own.unknown ? -1 : (int)own.value;
}

/* A decoder apart from the model. The good traffic is far from every timing limit but the hold. */
static bool is_legal(const tb_traffic *traffic, gb_model *model)
{
    uint64_t shifted = 0, latched = 0;
    int waiting = 0;
    for (size_t at = 1; at < traffic->count; at++) {
        if (level(traffic, at, CL1) < 0 || level(traffic, at, CL2) < 0)
            return false;
        if (level(traffic, at - 1, CL1) > level(traffic, at, CL1)) {
            latched = shifted;
            waiting = 0;
        }
        if (level(traffic, at - 1, CL2) > level(traffic, at, CL2)) {
            if (level(traffic, at, D) < 0 || level(traffic, at, D) != level(traffic, at - 1, D))
                return false;
            shifted = shifted << 1 | (uint64_t)level(traffic, at, D);
            waiting++;
        }
    }
    bool same = waiting <= 80;
    for (int y = 0; y < 40; y++)
        same &= (gb_hd44100_level(model, y) <= 2) == (latched >> y & 1);
    return same;
}

TB_TEST(hd44100_random_sabotage_never_passes_in_silence, TB_MODEL)
{
    tb_traffic good = tb_new_traffic("hd44100");
    for (uint32_t bit = 0; bit < 6 * 40; bit++) {
        tb_add_script(&good, tb_hash(1, bit) & 1 ? BIT(1) : BIT(0));
        tb_add_script(&good, bit % 40 < 39 ? "" : bit / 40 % 2 ? LATCH "m=0" : LATCH "m=1");
    }
    tb_sabotage(
        (tb_sabotage_plan){&good, NULL, "cl1 cl2 m d", is_legal, .rounds = 25, .slice = 30});
    tb_free_traffic(&good);
}
