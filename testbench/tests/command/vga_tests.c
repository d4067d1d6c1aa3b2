/* Timing generators of two common modes, from their RTL to a verdict on rgb_panel. */
#include "suites/runner/outcome.h"
#include "tests/command/picture.h"
#include "tests/command/shell.h"

#define RUN                                                                                        \
    "XDG_CACHE_HOME=$PWD/cache glassbench run --chip rgb_panel "                                   \
    "\"$ROOT/testbench/tests/command/vga.v\" --reset rst --json "

static const struct {
    const char *design, *modeline, *one_off, *errors;
    int width, height;
} generators[] = {
    {"--clock clk=25.175MHz", "25.175 640 656 752 800 480 490 492 525 -HSync -VSync",
     "25.175 640 656 752 801 480 490 492 525", "t_h t_hb t_he ", 640, 480},
    {"--clock clk=74.25MHz --param WIDTH=1280 --param H_FRONT=110 --param H_SYNC=40 --param "
     "H_BACK=220 "
     "--param HEIGHT=720 --param V_FRONT=5 --param V_SYNC=5 --param V_BACK=20 --param ACTIVE=1",
     "74.25 1280 1390 1430 1650 720 725 730 750 +HSync +VSync",
     "74.25 1280 1390 1430 1650 720 724 729 750 +HSync +VSync", "t_vb t_ve t_vf ", 1280, 720},
};

TB_TEST(a_generator_gives_its_picture_and_modeline_and_fails_a_mode_that_is_one_off, TB_MODEL,
        .cases = 2)
{
    char script[1024];
    enter_test_folder();
    snprintf(script, sizeof script, RUN "%s --png a.png", generators[tb_case].design);
    json_t *state = json_object_get(shell_json(0, script), "state");
    ck_assert_str_eq(json_string_value(json_object_get(state, "modeline")),
                     generators[tb_case].modeline);
    gb_image picture = read_picture("a.png");
    ck_assert(picture.width == generators[tb_case].width &&
              picture.height == generators[tb_case].height);
    for (int y = 0; y < picture.height; y++)
        for (int x = 0; x < picture.width; x++)
            if (tb_colour_at(picture, x, y) != (uint32_t)(x << 12 | y))
                ck_abort_msg("pixel (%d, %d) is %06X", x, y, tb_colour_at(picture, x, y));
    free((void *)picture.rgb);

    snprintf(script, sizeof script, RUN "%s --mode '%s'", generators[tb_case].design,
             generators[tb_case].modeline);
    ck_assert_str_eq(json_at(shell_json(0, script), "findings"), "[]");
    snprintf(script, sizeof script, RUN "%s --mode '%s'", generators[tb_case].design,
             generators[tb_case].one_off);
    ck_assert_str_eq(rules_found(shell_json(1, script), "error"), generators[tb_case].errors);
}
