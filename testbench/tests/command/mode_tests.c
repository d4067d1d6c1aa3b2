/* glassbench mode, on modes as people paste them, and --mode on a recording. */
#include "tests/command/panel_fixture.h"
#include "tests/command/shell.h"

typedef struct {
    int khz, h[3], v[3]; /* front porch, sync, back porch */
    const char *errors, *warnings;
} real_mode;

/* The datasheet's typical mode, and four from public drivers. */
static const real_mode real_modes[] = {
    {33300, {40, 128, 88}, {1, 3, 21}, "", ""},
    {31930, {40, 128, 88}, {1, 3, 20}, "", "de_misaligned "},
    {34000, {40, 128, 216}, {1, 3, 24}, "t_h t_he ", "de_misaligned "},
    {34209, {40, 48, 40}, {13, 1, 31}, "t_h t_he t_v t_ve ", "de_misaligned "},
    {33260, {128, 1, 128}, {20, 1, 20}, "t_he t_v ", "de_misaligned "},
};

enum { MODELINE, DRM, DEVICETREE, FBDEV, ESP, LTDC, NOTATIONS };

static void write_positions(FILE *file, int notation, const real_mode *mode)
{
    const int *h = mode->h, *v = mode->v;
    if (notation == MODELINE)
        fprintf(file,
                "# 800x480 59.48 Hz (CVT) hsync: 29.74 kHz; pclk: 29.50 MHz\n"
                "Modeline \"800x480_60.00\"  %d.%03d  800 %d %d %d  480 %d %d %d -hsync -VSYNC\n",
                mode->khz / 1000, mode->khz % 1000, 800 + h[0], 800 + h[0] + h[1],
                800 + h[0] + h[1] + h[2], 480 + v[0], 480 + v[0] + v[1], 480 + v[0] + v[1] + v[2]);
    else if (notation == DRM)
        fprintf(
            file,
            "static const struct drm_display_mode m = {\n\t.clock = %d, /* .clock = 9000 */\n"
            "\t.hdisplay = 800,\n\t.hsync_start = 800 + %d,\n\t.hsync_end = 800 + %d + %d,\n"
            "\t.htotal = 800 + %d + %d + %d,\n\t.vdisplay = 480,\n\t.vsync_start = 480 + %d,\n"
            "\t.vsync_end = 480 + %d + %d,\n\t.vtotal = 480 + %d + %d + %d,\n\t.width_mm = 152,\n"
            "\t.flags = DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_NVSYNC,\n};\n",
            mode->khz, h[0], h[0], h[1], h[0], h[1], h[2], v[0], v[0], v[1], v[0], v[1], v[2]);
    else
        fprintf(file,
                "hltdc.Init.HSPolarity = LTDC_HSPOLARITY_AL;\nhltdc.Init.VSPolarity = "
                "LTDC_VSPOLARITY_AL;\n"
                "hltdc.Init.DEPolarity = LTDC_DEPOLARITY_AL;\nhltdc.Init.PCPolarity = "
                "LTDC_PCPOLARITY_IPC;\n"
                "hltdc.Init.HorizontalSync = %d;\nhltdc.Init.VerticalSync = (%d - 1);\n"
                "hltdc.Init.AccumulatedHBP = %d;\nhltdc.Init.AccumulatedVBP = %d;\n"
                "hltdc.Init.AccumulatedActiveW = %d;\nhltdc.Init.AccumulatedActiveH = %d;\n"
                "hltdc.Init.TotalWidth = %d;\nhltdc.Init.TotalHeigh = "
                "%d;\nhltdc.Init.Backcolor.Red = 0;\n",
                h[1] - 1, v[1], h[1] + h[2] - 1, v[1] + v[2] - 1, h[1] + h[2] + 799,
                v[1] + v[2] + 479, h[0] + h[1] + h[2] + 799, v[0] + v[1] + v[2] + 479);
}

#define PORCHES_OF(mode)                                                                           \
    (mode)->h[0], (mode)->h[1], (mode)->h[2], (mode)->v[0], (mode)->v[1], (mode)->v[2]

static void write_mode(int notation, const real_mode *mode)
{
    FILE *file = fopen("mode.txt", "w");
    ck_assert_ptr_nonnull(file);
    if (notation == DEVICETREE)
        fprintf(file,
                "panel {\n#address-cells = <1>;\ncompatible = \"a,b//c\"; panel-timing "
                "{\nclock-frequency = <%d000>;\n"
                "hactive = <0x320>; vactive = <480>;\nhfront-porch = <%d>; hsync-len = <1 %d 200>; "
                "hback-porch = <%d>;\n"
                "vfront-porch = <%d>; vsync-len = <%d>; vback-porch = <(%d + 0)>;\n"
                "hsync-active = <0>; vsync-active = <0>; de-active = <1>; pixelclk-active = "
                "<0>;\n};\n};\n",
                mode->khz, PORCHES_OF(mode));
    else if (notation == FBDEV)
        fprintf(file,
                "{\r\n.name = \"WVGA\", .refresh = 60, .xres = 800, .yres = 480, .pixclock = "
                "KHZ2PICOS(%d),\r\n"
                ".right_margin = %d, .hsync_len = %d, .left_margin = %d, // the back porch\r\n"
                ".lower_margin = %d, .vsync_len = %d, .upper_margin = %d,\r\n.sync = 0, .vmode = "
                "FB_VMODE_NONINTERLACED\r\n}",
                mode->khz, PORCHES_OF(mode));
    else if (notation == ESP)
        fprintf(
            file,
            "#define LCD_HZ (%d * 1000U)\n#define LCD_H_RES 800\n.timings = {\n.pclk_hz = LCD_HZ,\n"
            ".h_res = LCD_H_RES, .v_res = (uint32_t)480,\n.hsync_front_porch = %d, "
            ".hsync_pulse_width = %d, .hsync_back_porch = %d,\n"
            ".vsync_front_porch = %d, .vsync_pulse_width = %d, .vsync_back_porch = %d,\n"
            ".flags = { .hsync_idle_low = 0, .vsync_idle_low = false }, .flags.pclk_active_neg = "
            "true,\n},\n",
            mode->khz, PORCHES_OF(mode));
    else
        write_positions(file, notation, mode);
    ck_assert_int_eq(fclose(file), 0);
}

TB_TEST(real_modes_get_their_verdicts_in_every_notation, TB_MODEL,
        .cases = NOTATIONS * GB_COUNT(real_modes))
{
    const real_mode *mode = &real_modes[tb_case / NOTATIONS];
    bool fails = *mode->errors;
    enter_test_folder();
    write_mode(tb_case % NOTATIONS, mode);
    json_t *report = shell_json(fails, "glassbench mode --chip a070vw04 mode.txt --json");
    ck_assert_str_eq(rules_found(report, "error"), mode->errors);
    ck_assert_str_eq(rules_found(report, "warning"), mode->warnings);
    tb_assert_contains(json_at(report, "unchecked"), "\"t_vpd\"");
    tb_assert_contains(json_at(report, "notes"), "at least 2 clocks");
    ck_assert_int_eq(strstr(json_at(report, "unchecked"), "t_dclk") != NULL,
                     tb_case % NOTATIONS == LTDC);

    const char *nearest = json_string_value(json_object_get(report, "nearest"));
    ck_assert_int_eq(nearest != NULL, fails);
    FILE *file = fopen("nearest.txt", "w");
    ck_assert(file && fputs(nearest ? nearest : "", file) >= 0 && fclose(file) == 0);
    if (fails)
        shell(0, "glassbench mode --chip a070vw04 - <nearest.txt");
}

#define TYPICAL_LINE "Modeline \"800x480\" 33.3 800 840 968 1056 480 481 484 505 -HSync -VSync\n"

TB_TEST(every_notation_converts_to_the_same_mode, TB_MODEL, .cases = NOTATIONS)
{
    enter_test_folder();
    write_mode(tb_case, &real_modes[0]);
    /* The LTDC has no clock, and a period in picoseconds is not exact. */
    ck_assert_str_eq(shell(0, "glassbench mode mode.txt --clock 33.3MHz --as devicetree | "
                              "glassbench mode - --as modeline"),
                     TYPICAL_LINE);
    if (tb_case != LTDC)
        tb_assert_contains(shell(0, "glassbench mode mode.txt"),
                           "800x480 at 33.3 MHz, 62.44 frames a second\n");
}

#define JUDGE "glassbench mode --chip a070vw04 "
#define NUMBERS " 800 840 968 1056 480 481 484 505"
#define ESP_BUT_CLOCK                                                                              \
    "h_res=800, v_res=480, hsync_front_porch=40, hsync_pulse_width=128, hsync_back_porch=88, "     \
    "vsync_front_porch=1, vsync_pulse_width=3, vsync_back_porch=21, "
#define LTDC_NUMBERS                                                                               \
    "HorizontalSync=127; AccumulatedHBP=215; AccumulatedActiveW=1015; TotalWidth=1055; "           \
    "VerticalSync=2; AccumulatedVBP=23; AccumulatedActiveH=503; TotalHeigh=504; "
#define FB_BUT_CLOCK                                                                               \
    "xres=800, yres=480, right_margin=40, hsync_len=128, left_margin=88, lower_margin=1, "         \
    "vsync_len=3, upper_margin=21, "
#define RANGES                                                                                     \
    "pixelclock={25000000, 33000000, 40000000}, hactive={800, 800, 800}, hfront_porch={30, 40, "   \
    "50}, hsync_len=128, hback_porch=88, vactive=480, vfront_porch=1, vsync_len=3, "               \
    "vback_porch=21, flags=DISPLAY_FLAGS_HSYNC_LOW | DISPLAY_FLAGS_DE_HIGH"

static const shell_case verdicts[] = {
    {JUDGE "'33.3" NUMBERS "'",
     0,
     {"PASS a070vw04: 0 errors, 0 warnings", "the polarity of the syncs", "which edge"}},
    {JUDGE "'xrandr --newmode 800x480_60.00 33.3" NUMBERS " -HSync +VSync'",
     1,
     {"VSYNC looks inverted", "505 -HSync -VSync"}},
    {JUDGE "'50" NUMBERS "'", 1, {"error t_dclk", "\"800x480\" 40" NUMBERS}},
    {JUDGE "'24.9" NUMBERS "'", 1, {"error t_dclk", "\"800x480\" 25" NUMBERS}},
    {JUDGE "'50" NUMBERS "' --waive t_dclk", 0, {"waived error t_dclk"}},
    {JUDGE "'25.175 640 656 752 800 480 490 492 525'", 1, {"error t_hd", "25.175 800 "}},
    {JUDGE "'33.3 800 840 968 1056 480 481 484 504' --strict", 1, {"warning de_misaligned"}},
    {JUDGE "'33.3 800 840 968 1056 480 490 493 514'", 1, {"480 488 491 512\n"}},
    {JUDGE "'34 800 840 968 1184 480 481 484 508'",
     1,
     {"800 840 96", " 1183 480 481 484 508", "still has the warning de_misaligned"}},
    {JUDGE "'" ESP_BUT_CLOCK "pclk_hz=33*1000*1000, pclk_active_neg=0'",
     1,
     {"DCLK looks inverted", "In your notation: pclk_active_neg = 1,"}},
    {JUDGE "'" ESP_BUT_CLOCK "pclk_hz=33e6, pclk_active_neg=0' --set sample_edge=falling",
     0,
     {"PASS"}},
    {JUDGE "'" ESP_BUT_CLOCK "pclk_hz=16*1000*1000'", 1, {"In your notation: pclk_hz = 25000000,"}},
    {JUDGE "'" ESP_BUT_CLOCK "pclk_hz=33000000, de_idle_high=1'", 1, {"DE looks inverted"}},
    {JUDGE "'" ESP_BUT_CLOCK "pclk_hz=33000000, hsync_idle_low=1'", 1, {"HSYNC looks inverted"}},
    {JUDGE "'" LTDC_NUMBERS "DEPolarity=LTDC_DEPOLARITY_AH;'",
     1,
     {"DE looks inverted", "In your notation: DEPolarity = 0;"}},
    {JUDGE "'" LTDC_NUMBERS "'", 0, {"t_dclk is unchecked", "25 ns to 40 ns"}},
    {JUDGE "'" LTDC_NUMBERS "' --clock 9MHz", 1, {"error t_dclk"}},
    {JUDGE "'" FB_BUT_CLOCK "pixclock=30000, sync=FB_SYNC_HOR_HIGH_ACT'",
     1,
     {"HSYNC active high, VSYNC active low"}},
    {JUDGE "'" FB_BUT_CLOCK "pixclock=30000, sync=2'", 1, {"HSYNC active low, VSYNC active high"}},
    {JUDGE "'" RANGES "'", 0, {"only the typical value", "polarity of VSYNC"}},
    {"glassbench mode --chip rgb_panel '74.25 1280 1390 1430 1650 720 725 730 750 +HSync +VSync'",
     0,
     {"PASS rgb_panel", "60 frames a second"}},
    {"glassbench mode '" RANGES "' --as devicetree",
     0,
     {"clock-frequency = <25000000 33000000 40000000>;\n\thactive = <800>;",
      "hsync-active = <0>;\n\tde-active = <1>;\n};"}},
    {"glassbench mode '" LTDC_NUMBERS "HSPolarity=LTDC_HSPOLARITY_AH' --as verilog >p && "
     "echo \"module t; $(cat p)\n g(); endmodule\" >t.v && iverilog -y \"$ROOT/rtl/a070vw04\" -o t "
     "t.v && cat p",
     0,
     {".H_ACTIVE(800), .H_FRONT(40), .H_SYNC(128), .H_BACK(88),\n    .V_ACTIVE(480), .V_FRONT(1), "
      ".V_SYNC(3), .V_BACK(21),",
      ".HSYNC_HIGH(1), .VSYNC_HIGH(0)", "VSYNC's polarity is not in the mode"}},
};

SHELL_TESTS(a_mode_is_judged_or_converted, verdicts)

static const shell_case refusals[] = {
    {JUDGE, 2, {"needs a MODE"}},
    {JUDGE "absent.txt", 2, {"cannot open the mode absent.txt"}},
    {JUDGE ".", 2, {"cannot read the mode"}},
    {"head -c 99 /dev/zero | " JUDGE "-", 2, {"must be text"}},
    {"yes | " JUDGE "-", 2, {"must be text, of under 256 KiB"}},
    {JUDGE "'hello there'", 2, {"no known notation"}},
    {JUDGE "'hello there' --json", 2, {"\"verdict\": \"unjudged\""}},
    {JUDGE "'" NUMBERS "'", 2, {"has 8 numbers, and needs 9: clock hdisplay"}},
    {JUDGE "'33" NUMBERS " and 34" NUMBERS "'", 2, {"two modelines"}},
    {JUDGE "'33300" NUMBERS "'", 2, {"33300 MHz, which is in doubt", "it is in MHz"}},
    {JUDGE "'33 800 40 128 88 480 1 3 21'",
     2,
     {"hsync_start gives a front porch of -760", "positions"}},
    {JUDGE "'33 800 840 840 1056 480 481 484 505'", 2, {"hsync_end gives a sync of 0"}},
    {JUDGE "'33 800.5 840 968 1056 480 481 484 505'", 2, {"hdisplay is 800.5"}},
    {JUDGE "'33 800 840 968 9999999999 480 481 484 505'", 2, {"htotal", "at most 8191"}},
    {JUDGE "'33" NUMBERS " Interlace'", 2, {"interlaced"}},
    {JUDGE "'33" NUMBERS " +HSync -HSync'", 2, {"HSYNC's polarity both ways"}},
    {JUDGE "'" ESP_BUT_CLOCK "'", 2, {"an esp_lcd_rgb_timing_t, but lacks pclk_hz"}},
    {JUDGE "'" ESP_BUT_CLOCK "pclk_hz=MY_CLOCK'", 2, {"pclk_hz is 'MY_CLOCK'", "#define"}},
    {JUDGE "'" ESP_BUT_CLOCK "pclk_hz=33 MHz'", 2, {"pclk_hz is '33 MHz'"}},
    {JUDGE "'" ESP_BUT_CLOCK "pclk_hz=1<<25'", 2, {"pclk_hz is '1<<25'"}},
    {JUDGE "'" ESP_BUT_CLOCK "pclk_hz=33000000/0'", 2, {"in doubt"}},
    {JUDGE "'#define A A\n" ESP_BUT_CLOCK "pclk_hz=A'", 2, {"pclk_hz is 'A'"}},
    {JUDGE "'#define A 30 + 3\n" ESP_BUT_CLOCK "pclk_hz=A * 1000000'", 2, {"pclk_hz is 'A *"}},
    {JUDGE "'#define A 30000000\n#define A 9000000\n" ESP_BUT_CLOCK "pclk_hz=A'",
     2,
     {"pclk_hz is 'A'"}},
    {JUDGE "'" ESP_BUT_CLOCK "pclk_hz=33000000, h_res=640'", 2, {"h_res is given twice"}},
    {JUDGE "'" ESP_BUT_CLOCK "pclk_hz=<40000000 33000000 25000000>'", 2, {"least, typical, most"}},
    {JUDGE "'" ESP_BUT_CLOCK "pclk_hz=<25000000 33000000>'", 2, {"no number"}},
    {JUDGE "'" FB_BUT_CLOCK "pixclock=33300000'", 2, {"a period in picoseconds"}},
    {JUDGE "'" FB_BUT_CLOCK LTDC_NUMBERS "'", 2, {"fields of both"}},
    {JUDGE "'33" NUMBERS "' --as modeline", 2, {"not both"}},
    {JUDGE "'33" NUMBERS "' --waive t_x", 2, {"no such rule"}},
    {JUDGE "'33" NUMBERS "' --set x=1", 2, {"no option 'x'"}},
    {JUDGE "'33" NUMBERS "' --clock fast", 2, {"--clock is 'fast'"}},
    {"glassbench mode '33" NUMBERS "' --as xml", 2, {"modeline, devicetree or verilog"}},
    {"glassbench mode '33" NUMBERS "' --json", 2, {"needs --chip"}},
    {"glassbench mode '" LTDC_NUMBERS "' --as modeline", 2, {"has no clock", "--clock"}},
    {"glassbench mode '33" NUMBERS "' --chip ht1632c", 2, {"takes no video"}},
    {"glassbench mode '533 3840 3888 3920 4000 2160 2163 2168 2222' --chip rgb_panel",
     2,
     {"h_active", "1920"}},
    {"led good.vcd --mode '33" NUMBERS "'", 2, {"takes no --mode"}},
};

SHELL_TESTS(a_missing_or_doubtful_field_is_named, refusals)

TB_TEST(a_recording_is_measured_or_held_to_a_mode, TB_MODEL)
{
    enter_test_folder();
    ck_assert(write_panel_vcd("a.vcd", 0, FRAME_CLOCKS + LINE_CLOCKS));
    json_t *report = shell_json(0, "glassbench check --chip rgb_panel a.vcd --json");
    ck_assert_str_eq(
        json_string_value(json_object_get(json_object_get(report, "state"), "modeline")),
        "33.333" NUMBERS " -HSync -VSync");
    shell(0, "head -n 200000 a.vcd >b.vcd; glassbench check --chip rgb_panel b.vcd --set partial=1 "
             "--mode '" RANGES "'");
    report = shell_json(1, "glassbench check --chip rgb_panel b.vcd --json --mode '33.333 800 840 "
                           "969 1056 480 481 484 505'");
    ck_assert_str_eq(rules_found(report, "error"), "t_hb t_hw ");
}
