/* What a front end reads from the descriptor, held to the datasheet and the released numbers. */
#include "feed.h"

static uint64_t bits_of(const gb_chip *chip, const char *names)
{
    uint64_t bits = 0;
    gb_word name;
    for (int used; sscanf(names, "%47s%n", name.text, &used) == 1; names += used)
        bits |= gb_pin_bits(&chip->pins[gb_find_pin(chip, name.text)]);
    return bits;
}

TB_TEST(each_rule_has_its_unit_severity_and_pins, TB_MODEL)
{
    static const struct {
        gb_severity severity;
        gb_unit unit;
        const char *needs, *rules;
    } groups[] = {
        {GB_ERROR, GB_PS, "", "t_dclk t_wch t_wcl t_dsu t_dhd"},
        {GB_ERROR, GB_PS, "hsync", "t_hsu t_hhd"},
        {GB_ERROR, GB_PS, "vsync", "t_vhd"},
        {GB_ERROR, GB_PS, "de", "t_esu t_ehd"},
        {GB_ERROR, GB_CLOCKS, "", "t_h"},
        {GB_ERROR, GB_CLOCKS, "hsync", "t_hw t_he"},
        {GB_ERROR, GB_CLOCKS, "hsync de", "t_hb"},
        {GB_ERROR, GB_CLOCKS, "de", "t_hd"},
        {GB_ERROR, GB_CLOCKS, "hsync vsync", "t_vpd"},
        {GB_ERROR, GB_LINES, "", "t_v"},
        {GB_ERROR, GB_LINES, "hsync vsync", "t_vw"},
        {GB_ERROR, GB_LINES, "hsync vsync de", "t_ve"},
        {GB_ERROR, GB_LINES, "de", "t_vd"},
        {GB_ERROR, GB_PS, "csb scl", "t_sck t_ssw t_cst t_chd"},
        {GB_ERROR, GB_PERCENT, "csb scl", "t_scw"},
        {GB_ERROR, GB_PS, "csb scl sda", "t_ist t_ihd"},
        {GB_ERROR, GB_PS, "csb", "t_cd"},
        {GB_ERROR, GB_PS, "csb vsync", "t_cv"},
        {GB_ERROR, GB_NO_UNIT, "", "unknown_level zero_pulse"},
        {GB_ERROR, GB_NO_UNIT, "hsync", "t_hf"},
        {GB_ERROR, GB_NO_UNIT, "hsync vsync", "t_vf"},
        {GB_WARNING, GB_NO_UNIT, "", "blank unpowered stuck_pin lost_data"},
        {GB_WARNING, GB_NO_UNIT, "hsync", "sync_polarity"},
        {GB_WARNING, GB_NO_UNIT, "hsync vsync de", "de_misaligned"},
        {GB_WARNING, GB_NO_UNIT, "csb scl", "word_length"},
        {GB_WARNING, GB_NO_UNIT, "csb scl sda", "reserved_bits read_unspecified"},
    };
    const gb_chip *chip = gb_find_chip("a070vw04");
    int count = 0, used;
    for (int i = 0; i < GB_COUNT(groups); i++) {
        gb_word name;
        for (const char *rest = groups[i].rules; sscanf(rest, "%47s%n", name.text, &used) == 1;
             rest += used, count++) {
            const gb_rule *rule = &chip->rules[gb_find_rule(chip, name.text)];
            ck_assert_msg(rule->severity == groups[i].severity && rule->unit == groups[i].unit &&
                              rule->needs == bits_of(chip, groups[i].needs),
                          "%s differs", name.text);
            /* Of the times, only DCLK's period has a greatest value; nor has t_vpd one. */
            if (rule->unit == GB_PS || strcmp(name.text, "t_vpd") == 0)
                ck_assert_int_eq(rule->max != 0, strcmp(name.text, "t_dclk") == 0);
        }
    }
    ck_assert_int_eq(count, chip->rule_count);
    ck_assert_int_eq(chip->rules[gb_find_rule(chip, "t_hw")].min, 1);
}

TB_TEST(each_pin_has_its_place_and_its_role, TB_MODEL)
{
    const gb_chip *chip = gb_find_chip("a070vw04");
    char text[512];
    gb_buffer pins = gb_buffer_on(text, sizeof text);
    for (const gb_pin *pin = chip->pins; pin < chip->pins + chip->pin_count; pin++)
        gb_append(&pins, pin->direction == GB_IN ? "%s:%u@%u " : "%s:%u ", pin->name, pin->width,
                  pin->shift);
    ck_assert_str_eq(text, "power:1@0 dclk:1@1 hsync:1@2 vsync:1@3 de:1@4 csb:1@5 scl:1@6 sda:1@7 "
                           "r:8@24 g:8@16 b:8@8 rgb:24@8 pixel_valid:1 pixel_x:10 pixel_y:9 "
                           "pixel_rgb:24 standby:1 r0:11 r1:11 r2:11 r3:11 r4:11 r6:11 ");
    ck_assert_uint_eq(gb_idle(chip).value, bits_of(chip, "power hsync vsync csb"));
    ck_assert_uint_eq(gb_flagged_bits(chip, GB_OPTIONAL),
                      bits_of(chip, "power hsync vsync de csb scl sda"));
    ck_assert_uint_eq(gb_flagged_bits(chip, GB_CLOCK), bits_of(chip, "dclk scl"));
    ck_assert_uint_eq(gb_flagged_bits(chip, GB_SELECT), bits_of(chip, "vsync csb"));
    ck_assert_uint_eq(gb_flagged_bits(chip, GB_PULL_UP), bits_of(chip, "power"));
    ck_assert_uint_eq(gb_flagged_bits(chip, GB_TOP_ALIGNED), bits_of(chip, "rgb"));
    ck_assert_uint_eq(gb_traits_of(chip)->either[0], bits_of(chip, "de"));
    ck_assert_uint_eq(gb_traits_of(chip)->either[1], bits_of(chip, "hsync vsync"));
}

TB_TEST(video_or_a_select_without_power_is_lost, TB_MODEL, .cases = 5)
{
    static const uint64_t pins[] = {HSYNC, VSYNC, DE, CSB, DCLK | SCL | SDA};
    feed *host = open_feed(NULL, POWER, 0);
    feed_pins(host, GB_US(1), pins[tb_case], ~host->levels);
    feed_pins(host, GB_US(1), pins[tb_case], ~host->levels);
    assert_outcome(host, GB_UNJUDGED, tb_case < 4 ? "unpowered " : "");
}

TB_TEST(two_words_with_no_time_between_are_an_error, TB_MODEL)
{
    feed *host = open_feed(NULL, 0, 0);
    feed_pins(host, GB_US(1), CSB, 0);
    feed_bits(host, 0x2055, 16);
    gb_set(host->model, host->now + GB_US(1), GB_A070VW04_CSB, 1);
    gb_set(host->model, host->now + GB_US(1), GB_A070VW04_CSB, 0);
    assert_outcome(host, GB_FAIL, "t_cd zero_pulse ");
}

TB_TEST(strict_makes_a_warning_fail, TB_MODEL)
{
    feed *host = open_feed("strict=1", 0, 0);
    feed_word(host, 0x02DA);
    assert_outcome(host, GB_FAIL, "blank ");
}
