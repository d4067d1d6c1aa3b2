/* Mistakes that the interface must not invite. */
#include "glassbench/max723x.h"
#include "glassbench/png.h"
#include "suites/runner/test.h"

#include <unistd.h>

static void write_digit(gb_model *lcd, uint64_t code)
{
    gb_time now = gb_now(lcd) + GB_US(10);
    gb_set(lcd, now, GB_MAX7231_BD, code);
    gb_set(lcd, now, GB_MAX7231_CS_N, 0);
    gb_set(lcd, now + GB_US(1), GB_MAX7231_CS_N, 1);
}

TB_TEST(a_text_from_before_can_be_compared_with_one_from_after, TB_MODEL)
{
    gb_model *lcd = gb_create("max7231", NULL, NULL);
    write_digit(lcd, 1);
    const char *before = gb_display_text(lcd), *state = gb_state(lcd);
    char *copy = gb_copy_text(before);
    for (uint64_t code = 2; code <= 3; code++) {
        write_digit(lcd, code);
        for (int again = 0; again < 5; again++)
            ck_assert(strcmp(gb_display_text(lcd), before) != 0 &&
                      strcmp(gb_state(lcd), state) != 0 && gb_report(lcd));
        ck_assert_str_eq(before, "       1\n");
    }
    gb_destroy(lcd);
    ck_assert_str_eq(copy, "       1\n");
    free(copy);
    ck_assert_ptr_null(gb_copy_text(NULL));
}

static int calls;

static int next_call(void)
{
    return ++calls;
}

TB_TEST(times_take_fractions_and_keep_whole_numbers_exact, TB_MODEL)
{
    enum { CONSTANT = GB_NS(3) };
    ck_assert(GB_US(0.5) == 500000 && GB_MS(1.52) == 1520000000 && GB_NS(0.0004) == 0 &&
              GB_NS(0.0006) == 1);
    ck_assert_uint_eq(GB_NS(4000000000000001), 4000000000000001000u);
    ck_assert_uint_eq(GB_MS(UINT32_MAX), 4294967295000000000u);
    ck_assert(GB_US(next_call()) == 1000000 && calls == 1 && CONSTANT == 3000);
}

TB_TEST(a_refusal_names_its_pin_value_or_time, TB_MODEL)
{
    gb_model *lcd = gb_create("max7231", NULL, NULL);
    gb_level levels[32];
    gb_advance(lcd, GB_US(5));
    gb_foresee(lcd, 0, gb_idle(gb_chip_of(lcd)), 0, levels);
    ck_assert(!*gb_refusal(lcd) && !*gb_refusal(NULL));
    gb_set(lcd, GB_US(6), GB_MAX7231_BD, 16);
    ck_assert_str_eq(gb_refusal(lcd), "the value does not fit (0x10 on the 4-bit pin bd at 6 us)");
    gb_set(lcd, GB_US(4), GB_MAX7231_BD, 1);
    ck_assert_str_eq(gb_refusal(lcd), "time runs backwards (bd at 4 us, after 5 us)");
    gb_set(lcd, GB_US(6), 99, 1);
    ck_assert_str_eq(gb_refusal(lcd), "the chip has no such input pin (pin 99 at 6 us)");
    gb_set(lcd, GB_US(6), gb_find_pin(gb_chip_of(lcd), "com"), 1);
    tb_assert_contains(gb_refusal(lcd), "(the output com at 6 us)");
    gb_apply(lcd, GB_US(6), (gb_level){1 << 30, 0});
    tb_assert_contains(gb_refusal(lcd), "(inputs 0x40000000 at 6 us, where the chip has bits 0x");
    gb_advance(lcd, GB_TIME_MAX + 1);
    tb_assert_contains(gb_refusal(lcd), "(an advance at 4611686.018427387905 s)");
    ck_assert_int_eq(gb_finish(lcd), GB_UNJUDGED);
    tb_assert_contains(gb_report(lcd), "a call was refused: the value does not fit (0x10 on");
    gb_destroy(lcd);
}

TB_TEST(a_picture_is_written_as_a_png, TB_MODEL)
{
    char path[] = "/tmp/glassbench-png-XXXXXX", head[24] = "";
    gb_error error;
    close(mkstemp(path));
    ck_assert(gb_write_png(path, (gb_image){2, 1, (const uint8_t *)"abcdef"}, &error));
    ck_assert(!gb_write_png(path, gb_render(NULL), &error) &&
              !gb_write_png(path, (gb_image){0, 1, (const uint8_t *)""}, &error));
    tb_assert_contains(error.text, "the picture is empty");
    FILE *file = fopen(path, "rb");
    ck_assert(file && fread(head, 1, sizeof head, file) == sizeof head && fclose(file) == 0);
    remove(path);
    ck_assert(memcmp(head + 1, "PNG", 3) == 0 && head[19] == 2 && head[23] == 1);
}
