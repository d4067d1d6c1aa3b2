/* The picture. Its frame runs from x = 70 to 770, and from y = 414 at 0 V up to y = 70 at AVDD.
 * Each channel has 50 pixels of it, and a character is 6 by 12 pixels, in a cell of 9.75. */
#include "i2c_script.h"
#include "suites/runner/outcome.h"

enum { PAPER = 0x12161C, GRID = 0x2A313B, INK = 0xC9D1DB, GREEN = 0x7BD88F, RED = 0xFF6B6B };
enum { ORANGE = 0xFFB347, BLUE = 0x5BB8FF };

/* A: 5 V and 7.5 V on OUT1 and OUT2. B: 7.5 V and 2.5 V. VCOM is 3.764 V. */
#define BOTH_BANKS "S E8+ 00+ 00+ C8+ 20+ 03+ 00+ S E8+ 25+ 30+ 01+ 00+ S E8+ 00+ 02+ P "

typedef struct {
    int left, top, right, bottom;
} box;

static bool is_near(uint32_t colour, uint32_t wanted)
{
    bool near = true;
    for (int shift = 0; shift < 24; shift += 8)
        near &= abs((int)(colour >> shift & 255) - (int)(wanted >> shift & 255)) < 90;
    return near;
}

/* What has that colour within 5 pixels of the box must fill it, give or take one. */
static void assert_fills(gb_image image, uint32_t colour, box wanted)
{
    box found = {image.width, image.height, -1, -1};
    for (int y = wanted.top - 5; y <= wanted.bottom + 5; y++) {
        for (int x = wanted.left - 5; x <= wanted.right + 5; x++) {
            if (!is_near(tb_colour_at(image, x, y), colour))
                continue;
            found = (box){x < found.left ? x : found.left, y < found.top ? y : found.top,
                          x > found.right ? x : found.right, y};
        }
    }
    ck_assert_msg(
        abs(found.left - wanted.left) <= 1 && abs(found.top - wanted.top) <= 1 &&
            abs(found.right - wanted.right) <= 1 && abs(found.bottom - wanted.bottom) <= 1,
        "0x%06X fills %d, %d to %d, %d, not %d, %d to %d, %d", colour, found.left, found.top,
        found.right, found.bottom, wanted.left, wanted.top, wanted.right, wanted.bottom);
}

TB_TEST(plot_has_a_labelled_grid, TB_MODEL)
{
    gb_model *model = play_i2c(BOTH_BANKS, NULL);
    gb_image image = gb_render(model);
    ck_assert(image.width == 800 && image.height == 480);
    for (int x = 60; x < 800; x++) {
        bool ruled = x < 770 && x % 50 == 45 && x > 70;
        ck_assert_uint_eq(tb_colour_at(image, x, 80), x == 70 ? INK : ruled ? GRID : PAPER);
        ck_assert_uint_eq(tb_colour_at(image, x, 70), x == 70             ? INK
                                                      : x > 70 && x < 770 ? GRID
                                                                          : PAPER);
    }
    for (int y = 50, volts = 10; y < 480; y++) {
        bool ruled = volts >= 0 && y == (int)(414 - volts / 10.0 * 344);
        ck_assert_uint_eq(tb_colour_at(image, 769, y), !ruled ? PAPER : volts ? GRID : INK);
        volts -= ruled;
    }
    assert_fills(image, INK, (box){92, 426, 98, 438});   /* 1 */
    assert_fills(image, INK, (box){737, 426, 753, 438}); /* 14 */
    assert_fills(image, INK, (box){42, 64, 58, 76});     /* 10 */
    assert_fills(image, INK, (box){52, 408, 58, 420});   /* 0 */
    assert_fills(image, INK, (box){407, 452, 432, 464}); /* OUT */
    assert_fills(image, INK, (box){19, 236, 25, 248});   /* V */
    gb_destroy(model);
}

TB_TEST(plot_labels_the_live_bank_away_from_the_other, TB_MODEL)
{
    gb_model *model = play_i2c(BOTH_BANKS, NULL);
    gb_image image = gb_render(model);
    ck_assert_uint_eq(tb_colour_at(image, 120, 199), ORANGE); /* half way to OUT2 */
    assert_fills(image, ORANGE, (box){83, 252, 89, 264});     /* 5, below */
    assert_fills(image, ORANGE, (box){143, 134, 168, 146});   /* 7.5, above */
    assert_fills(image, ORANGE, (box){66, 22, 139, 34});      /* its dot, and BANK A */
    ck_assert(!is_near(tb_colour_at(image, 200, 28), BLUE) &&
              tb_colour_at(image, 200, 28) != PAPER);
    ck_assert_uint_ne(tb_colour_at(image, 145, 328), PAPER); /* B's OUT2 */
    gb_destroy(model);
}

TB_TEST(plot_has_vcom_and_says_when_the_outputs_are_off, TB_MODEL, .cases = 2)
{
    gb_model *model =
        play_i2c(tb_case ? BOTH_BANKS "S E8+ 00+ 00+ P" : BOTH_BANKS "bank_sel=1 +1us", NULL);
    gb_image image = gb_render(model);
    for (int x = 250; x < 800; x++)
        for (int y = 283; y <= 286; y++)
            ck_assert_int_eq(tb_colour_at(image, x, y) == GREEN,
                             x < 768 && (x - 74) % 14 < 8 && (y == 284 || y == 285));
    assert_fills(image, GREEN, (box){332, 22, 474, 34}); /* -- VCOM 3.764 V */
    if (tb_case)
        assert_fills(image, RED, (box){665, 22, 768, 34}); /* OUT1-14 OFF */
    else
        assert_fills(image, BLUE, (box){196, 22, 269, 34}); /* its dot, and BANK B */
    ck_assert_int_eq(tb_colour_at(image, 762, 28) == PAPER, !tb_case);
    gb_destroy(model);
}
