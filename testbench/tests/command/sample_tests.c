/* Recordings of other people's drivers, RTL and tools, with answers measured by other decoders.
 * They are not part of the project: $SAMPLES names their folder. */
#include "tests/command/picture.h"
#include "tests/command/shell.h"

#include <stdio.h>
#include <stdlib.h>

static void need_samples(void)
{
    const char *folder = getenv("SAMPLES");
    if (!folder || !*folder)
        tb_skip("SAMPLES is not set");
}

static json_t *check_sample(int status, const char *chip, const char *file_and_options)
{
    char script[256];
    need_samples();
    snprintf(script, sizeof script, "glassbench check --chip %s --json --png a.png \"$SAMPLES\"/%s",
             chip, file_and_options);
    return shell_json(status, script);
}

static const struct {
    const char *file, *errors, *pwm_code, *ram;
} drivers[] = {
    {"ht1632c/adafruit_24x16.vcd", "", "9",
     "\"F00014007000100010001000000000000000000000000200"
     "000000002000400000000000000000000020000000000008\""},
    {"ht1632c/gauravmm_32x8.vcd", "", "5",
     "\"F350501000002000000408000080000000010000000000000000000000000008\""},
    {"ht1632c/devdsp_32x8_read_rmw.vcd", "", "15",
     "\"F3C650100000200000040800008000000001000000B000000000000000000008\""},
    {"ht1632c/derber_spi_32x8_chip0.vcd", "t_wr ", "7",
     "\"F350501000002000000408000080000000010000000000000000000000000008\""},
};

TB_TEST(sample_led_drivers, TB_MODEL, .cases = GB_COUNT(drivers))
{
    json_t *report = check_sample(*drivers[tb_case].errors != 0, "ht1632c", drivers[tb_case].file);
    ck_assert_str_eq(rules_found(report, "error"), drivers[tb_case].errors);
    ck_assert_str_eq(json_at(report, "state.pwm_code"), drivers[tb_case].pwm_code);
    ck_assert_str_eq(json_at(report, "state.ram"), drivers[tb_case].ram);
}

static void assert_timing(json_t *report, const char *t_h, const char *t_he, const char *t_v,
                          const char *t_ve)
{
    ck_assert_str_eq(json_at(report, "measured.t_h.min"), t_h);
    ck_assert_str_eq(json_at(report, "measured.t_he.min"), t_he);
    ck_assert_str_eq(json_at(report, "measured.t_v.min"), t_v);
    ck_assert_str_eq(json_at(report, "measured.t_ve.min"), t_ve);
}

static uint32_t pixel_of(gb_image picture, int x, int y)
{
    const uint8_t *rgb = picture.rgb + 3 * (size_t)(y * picture.width + x);
    return (uint32_t)(rgb[0] << 16 | rgb[1] << 8 | rgb[2]);
}

TB_TEST(sample_project_f_passes_with_eight_bars_in_a_border, TB_MODEL)
{
    json_t *report = check_sample(0, "a070vw04", "a070vw04/projf_display_480p.fst");
    assert_timing(report, "1056", "216", "505", "24");
    gb_image picture = read_picture("a.png");
    for (int bar = 0; bar < 8; bar++) {
        int x = 100 * bar + 50;
        ck_assert_uint_eq(pixel_of(picture, x, 0) & pixel_of(picture, x, 479), 0xFFFFFF);
        ck_assert_uint_eq(pixel_of(picture, 0, x / 2) & pixel_of(picture, 799, x / 2), 0xFFFFFF);
        for (int other = 0; other < bar; other++)
            ck_assert_uint_ne(pixel_of(picture, x, 240), pixel_of(picture, 100 * other + 50, 240));
    }
    free((void *)picture.rgb);
}

static uint32_t flat_blue(uint32_t x, uint32_t y)
{
    (void)x, (void)y;
    return 0x3080C0;
}

/* Without DE, only the picture's edges show that the porches are 216 and 24. */
TB_TEST(sample_zipcpu_launches_on_the_sampling_edge, TB_MODEL)
{
    json_t *report = check_sample(1, "a070vw04", "a070vw04/zipcpu_llvga.fst");
    assert_timing(report, "1056", "missing", "505", "missing");
    ck_assert_str_eq(rules_found(report, "error"), "t_dhd t_hhd t_vhd t_vpd ");
    ck_assert_str_eq(json_at(report, "measured.t_vpd.min"), "0");
    ck_assert_str_eq(json_at(report, "measured.t_dhd.min"), "0");
    assert_picture("a.png", flat_blue);
}

TB_TEST(sample_sipeed_was_written_for_another_panel, TB_MODEL)
{
    json_t *report = check_sample(
        1, "a070vw04",
        "a070vw04/sipeed_tangnano_vgamod.fst --map hsync=LCD_HYNC --map vsync=LCD_SYNC");
    assert_timing(report, "1193", "181", "525", "0");
    ck_assert_str_eq(json_at(report, "measured.t_hd.max"), "801");
    tb_assert_contains(rules_found(report, "error"), "t_h t_hb t_hd ");
    tb_assert_contains(rules_found(report, "warning"), "sync_polarity ");
}

TB_TEST(sample_i2c_master_keeps_too_short_a_bus_free_time, TB_MODEL)
{
    json_t *report = check_sample(1, "g1632", "g1632/forencich_i2c_master_400k.vcd");
    ck_assert_str_eq(rules_found(report, "error"), "t_buf ");
    ck_assert_str_eq(json_at(report, "findings.0.measured"), "680000");
    tb_assert_contains(json_at(report, "state.bank_a"), "[931,819,");
    ck_assert_str_eq(json_at(report, "state.out_en"), "true");
}

/* GTKWave's tools rewrite each VCD, and their version must have the same changes. vcd2fst needs
 * each change on a line of its own, which sigrok does not write. */
TB_TEST(sample_formats_are_read_as_gtkwave_reads_them, TB_MODEL)
{
    need_samples();
    const char *said =
        shell(0, "counts() { glassbench signals \"$1\" >list; awk '{print $NF}' list; }\n"
                 "for file in \"$SAMPLES\"/formats/*; do\n"
                 "    echo \"$file\"; counts \"$file\" >ours; test $(wc -l <ours) -gt 1\n"
                 "    case $file in *.vcd)\n"
                 "        sed '/^#/s/ /\\n/g' \"$file\" >a.vcd; vcd2fst a.vcd a.fst >/dev/null\n"
                 "        counts a.fst >theirs; diff ours theirs\n"
                 "    esac\n"
                 "done");
    tb_assert_contains(said, "vivado_ila");
}

static const char *const captures[] = {"sr", "vcd", "default.csv", "time_dedup.csv"};

TB_TEST(sample_capture_is_the_same_in_four_forms, TB_MODEL, .cases = GB_COUNT(captures))
{
    char script[512];
    need_samples();
    snprintf(
        script, sizeof script,
        "for form in %s vcd; do s=0; glassbench check --chip g1632 --vcd $form.out.vcd "
        "\"$SAMPLES/formats/sigrok-ds3231_ex1.$form\" || s=$?; test $s = 2\n"
        "sed '1,/enddefinitions/d; $d' $form.out.vcd | cksum >>sums; done; uniq -d sums | wc -l",
        captures[tb_case]);
    const char *said = shell(0, script);
    tb_assert_contains(said, "resolution of 250 ns");
    tb_assert_contains(said, "\n1\nglassbench: no verdict");
}
