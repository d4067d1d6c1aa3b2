/* --expect, --tolerance and --pngs. */
#include "tests/command/panel_fixture.h"
#include "tests/command/picture.h"
#include "tests/command/shell.h"
#include "writers/picture_compare.h"

enum { WIDTH = 90, HEIGHT = 70 };

static uint8_t expected[HEIGHT][WIDTH][3], got[HEIGHT][WIDTH][3], differences[HEIGHT][WIDTH][3];

static const char *compare(int tolerance, uint64_t *count)
{
    static gb_error why;
    *count =
        gb_compare_pictures((gb_image){WIDTH, HEIGHT, **got}, (gb_image){WIDTH, HEIGHT, **expected},
                            tolerance, **differences, &why);
    return why.text;
}

static const struct {
    int right, down;
    bool mirrored, flipped;
    const char *channels, *says;
} spoilt[] = {
    {1, 0, false, false, "012", "only shifted: 1 pixel to the right"},
    {-20, 0, false, false, "012", "only shifted: 20 pixels to the left"},
    {0, -1, false, false, "012", "only shifted: 1 row up"},
    {3, 2, false, false, "012", "only shifted: 3 pixels to the right and 2 rows down"},
    {0, 0, true, false, "012", "only mirrored, left to right"},
    {0, 0, false, true, "012", "only mirrored, top to bottom"},
    {0, 0, true, true, "012", "only mirrored both ways"},
    {0, 0, false, false, "210", "colours are swapped: red and blue"},
    {0, 0, false, false, "120", "red, green and blue show green, blue and red"},
    {1, 0, false, false, "210", NULL},
};

/* Each on a picture of noise, and on a small mark in a black one. */
TB_TEST(a_mismatch_names_its_simple_cause, TB_MODEL, .cases = 2 * GB_COUNT(spoilt))
{
    int kind = tb_case / 2;
    for (int i = 0; i < WIDTH * HEIGHT * 3; i++) {
        int x = i / 3 % WIDTH, y = i / 3 / WIDTH;
        expected[y][x][i % 3] =
            tb_case % 2 || (x / 4 == 7 && y / 4 == 3) ? (uint8_t)tb_hash(1, i) : 0;
    }
    for (int i = 0; i < WIDTH * HEIGHT * 3; i++) {
        int x = i / 3 % WIDTH, y = i / 3 / WIDTH;
        unsigned from_x = (spoilt[kind].mirrored ? WIDTH - 1 - x : x) - spoilt[kind].right;
        unsigned from_y = (spoilt[kind].flipped ? HEIGHT - 1 - y : y) - spoilt[kind].down;
        got[y][x][i % 3] = from_x < WIDTH && from_y < HEIGHT
                               ? expected[from_y][from_x][spoilt[kind].channels[i % 3] - '0']
                               : 0;
    }
    uint64_t count;
    const char *said = compare(0, &count);
    ck_assert_uint_gt(count, 0);
    if (spoilt[kind].says)
        tb_assert_contains(said, spoilt[kind].says);
    else
        ck_assert_msg(!strstr(said, "nly"), "%s", said);
}

TB_TEST(one_wrong_pixel_is_found_to_the_tolerance_and_is_no_shift, TB_MODEL, .cases = 2)
{
    uint64_t count;
    (tb_case ? got : expected)[2][5][1] = 8;
    compare(8, &count);
    ck_assert_uint_eq(count, 0);
    ck_assert_str_eq(
        compare(7, &count),
        tb_case
            ? "1 pixel differs from the expected picture, first at (5, 2): #000800, not #000000"
            : "1 pixel differs from the expected picture, first at (5, 2): #000000, not #000800");
    ck_assert(count == 1 && differences[2][5][1] == 0 && differences[2][6][1] > 200);
}

#define PICTURES                                                                                   \
    "led good.vcd --png whole.png >/dev/null; led good.vcd --at 80us --png early.png >/dev/null; "

static const shell_case expectations[] = {
    {PICTURES "led good.vcd --expect whole.png", 0, {"0 errors"}},
    {PICTURES "led good.vcd --expect early.png",
     1,
     {"FAIL ht1632c: 1 error", "error picture: ", "pixels differ"}},
    {PICTURES "led good.vcd --expect early.png --tolerance 255", 0, {"0 errors"}},
    {PICTURES "led good.vcd --expect early.png --waive picture", 0, {"waived error picture"}},
    {PICTURES "led good.vcd --expect early.png --json",
     1,
     {"\"rule\": \"picture\"", "\"verdict\": \"fail\""}},
    {PICTURES
     "led good.vcd --expect early.png --junit a.xml --png a.png || cat a.xml; head -c 4 a.diff.png",
     0,
     {"<failure message=\"error picture", "PNG"}},
    {PICTURES "led good.vcd --expect whole.png --map cs_n=1 --json", 2, {"\"picture\"\n"}},
    {"glassbench font --chip hd43160 --png a.png; led good.vcd --expect a.png",
     1,
     {"The glass is "}},
    {PICTURES "led good.vcd --expect early.png --png early.png", 2, {"would overwrite the input"}},
    {PICTURES "mv early.png a.diff.png; led good.vcd --expect a.diff.png --png a.png",
     2,
     {"would overwrite the input"}},
    {PICTURES "head -c 200 whole.png >a.png; led good.vcd --expect a.png",
     2,
     {"cannot be read as a PNG"}},
    {"led good.vcd --expect good.vcd", 2, {"cannot be read as a PNG"}},
    {"led good.vcd --tolerance 1", 2, {"needs --expect"}},
    {"led good.vcd --expect a.png --tolerance 256", 2, {"from 0 to 255"}},
};
SHELL_TESTS(the_glass_must_equal_what_is_expected, expectations)

/* Only the nibbles F and 3 change the glass; the zeros after them do not. */
static const shell_case series[] = {
    {PICTURES "led good.vcd --pngs d; ls d; cmp d/000001.png early.png; cmp d/000002.png whole.png",
     0,
     {"wrote 2 pictures.\n"}},
    {"led good.vcd --pngs d; led good.vcd --pngs d --at 80us",
     0,
     {"wrote 1 picture. Those with higher numbers"}},
    {"led good.vcd --pngs good.vcd", 2, {"cannot make the folder"}},
    {PICTURES "mkdir d; mv whole.png d/000001.png; led good.vcd --pngs d --expect d/000001.png",
     2,
     {"would overwrite"}},
};
SHELL_TESTS(each_change_of_the_glass_is_a_picture, series)

TB_TEST(each_frame_is_a_picture_though_they_are_alike, TB_MODEL)
{
    enter_test_folder();
    ck_assert(write_panel_vcd("a.vcd", 0, 2 * FRAME_CLOCKS + 2 * LINE_CLOCKS));
    tb_assert_contains(shell(0, "panel a.vcd --pngs d"), "wrote 2 pictures");
    assert_picture("d/000001.png", fixture_pixel);
    assert_picture("d/000002.png", fixture_pixel);
}
