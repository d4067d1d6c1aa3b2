/* Text, drawing, pins and the gatherer, each by itself. */
#include "core/rules.h"
#include "suites/runner/test.h"
#include "support/gatherer.h"

TB_TEST(text_that_does_not_fit_is_dropped, TB_MODEL)
{
    char storage[12] = "###########";
    gb_buffer buffer = gb_buffer_on(storage, 6);
    ck_assert(!*storage && !buffer.used);
    gb_append(&buffer, "a");
    gb_append(&buffer, "%s", "");
    gb_append(&buffer, "bcd");
    ck_assert_uint_eq(buffer.used, 4);
    for (int again = 0; again < 2; again++) {
        gb_append(&buffer, "ef");
        ck_assert(buffer.used == 5 && !strcmp(storage, "abcde") && storage[6] == '#');
    }
    gb_error error;
    ck_assert(!gb_refuse(&error, "%d", 7) && !strcmp(error.text, "7") && !gb_refuse(NULL, "%d", 7));
}

TB_TEST(numbers_and_limits_read_as_people_write_them, TB_MODEL)
{
    static const struct {
        gb_rule rule;
        const char *text;
    } limits[] = {{{.unit = GB_CLOCKS, 800, 800}, "800 clocks"},
                  {{.unit = GB_LINES, 1, 16}, "1 to 16 lines"},
                  {{.unit = GB_PS, 1000, 2000000}, "1 ns to 2 us"},
                  {{.unit = GB_PERCENT, 40, 0}, "at least 40 %"},
                  {{.unit = GB_CLOCKS, 0, 1}, "at most 1 clock"},
                  {{.unit = GB_PS, 0, 0}, ""}};
    for (int i = 0; i < GB_COUNT(limits); i++)
        ck_assert_str_eq(gb_limits_text(&limits[i].rule).text, limits[i].text);
    ck_assert_str_eq(gb_time_text(999999).text, "999.999 ns");
    ck_assert_str_eq(gb_time_text(1000000).text, "1 us");
    ck_assert_str_eq(gb_quantity_text(0, GB_PS).text, "0 ns");
    ck_assert_str_eq(gb_quantity_text(-1, GB_PS).text, "-0.001 ns");
    ck_assert_str_eq(gb_quantity_text(0, GB_LINES).text, "0 lines");
    ck_assert_str_eq(gb_quantity_text(3, GB_NO_UNIT).text, "3");
    ck_assert_str_eq(gb_decimal_text(-0.0004, 3).text, "0");
    ck_assert_str_eq(gb_decimal_text(-0.25, 3).text, "-0.25");
    ck_assert_str_eq(gb_decimal_text(0.5, 1).text, "0.5");
    char storage[32];
    gb_buffer json = gb_buffer_on(storage, sizeof storage);
    gb_append_json_string(&json, "\x1F \xC2\xA5");
    ck_assert_str_eq(storage, "\"\\u001f \xC2\xA5\"");
    ck_assert(!strcmp(gb_json_flag(true), "true") && !strcmp(gb_json_flag(false), "false"));
}

enum { WIDTH = 7, HEIGHT = 6, GUARD = 3 * 2 * WIDTH };
static uint8_t memory[GUARD + 3 * WIDTH * HEIGHT + GUARD];

/* The blue of each pixel, as a digit from 0 to 8. Nothing may lie outside the canvas. */
static const char *shades(void)
{
    static char text[HEIGHT * (WIDTH + 1) + 1];
    for (int i = 0; i < GUARD; i++)
        ck_assert(!memory[i] && !memory[sizeof memory - 1 - (size_t)i]);
    for (int i = 0; i < HEIGHT * (WIDTH + 1); i++) {
        int x = i % (WIDTH + 1), y = i / (WIDTH + 1);
        text[i] =
            (char)(x == WIDTH ? ' ' : '0' + (memory[GUARD + 3 * (y * WIDTH + x) + 2] + 16) / 32);
    }
    return text;
}

TB_TEST(boxes_and_strokes_are_drawn_and_clipped, TB_MODEL)
{
    gb_canvas canvas = {.rgb = memory + GUARD, .max_pixels = (size_t)WIDTH * HEIGHT};
    gb_canvas_begin(&canvas, WIDTH, HEIGHT + 1, 0x818220);
    ck_assert(canvas.width == WIDTH && canvas.height == HEIGHT &&
              !memcmp(canvas.rgb, "\x81\x82\x20", 3));
    gb_canvas_box(&canvas, -2, -2, 4, 3, 0xFF);
    gb_canvas_box(&canvas, 5, 4, 4, 4, 0x80);
    gb_canvas_box(&canvas, 2, 2, 2, 1, 0x40);
    ck_assert_str_eq(shades(), "8811111 1111111 1122111 1111111 1111144 1111144 ");
    static const uint32_t row[WIDTH] = {0xFF, 0xDF, 0xBF, 0x9F, 0x7F, 0x5F, 0x00};
    static const int rows[] = {-1, 0, HEIGHT - 1, HEIGHT};
    for (int i = 0; i < GB_COUNT(rows); i++)
        gb_canvas_inverted_row(&canvas, rows[i], row);
    gb_canvas_box(&canvas, WIDTH, 1, 2, 2, 0xFF);
    gb_canvas_box(&canvas, 1, HEIGHT, 2, 2, 0xFF);
    gb_canvas_box(&canvas, 1, 1, 2, 0, 0xFF);
    gb_canvas_box(&canvas, 3, 1, -2, 2, 0xFF);
    ck_assert_str_eq(shades(), "0123458 1111111 1122111 1111111 1111144 0123458 ");

    gb_canvas_begin(&canvas, WIDTH, HEIGHT, 0);
    gb_canvas_stroke(&canvas, (gb_point){4.5, 1.5}, (gb_point){2.5, 1.5}, 1, 0xFF);
    ck_assert_str_eq(shades(), "0144410 0488840 0144410 0000000 0000000 0000000 ");
    gb_canvas_begin(&canvas, WIDTH, HEIGHT, 0x408040);
    gb_canvas_stroke(&canvas, (gb_point){1.5, 4.5}, (gb_point){4.5, 1.5}, 1, 0xC000C0);
    ck_assert_str_eq(shades(), "2222422 2225642 2256522 2565222 4652222 2422222 ");
    ck_assert(!memcmp(canvas.rgb + (size_t)3 * 4, "\x80\x40\x80", 3));
    gb_canvas_begin(&canvas, WIDTH, HEIGHT, 0);
    gb_canvas_stroke(&canvas, (gb_point){6.5, 0.5}, (gb_point){6.5, 0.5}, 2, 0xFF);
    ck_assert_str_eq(shades(), "0000488 0000288 0000024 0000000 0000000 0000000 ");
    ck_assert_uint_eq(gb_blend(0xFF0081, 0x81FF01, 0.25), 0xE04061);
}

TB_TEST(pins_are_placed_in_the_word_and_taken_from_it, TB_MODEL)
{
    static const gb_pin pins[] = {{"out", GB_OUT, 2, 0, GB_CLOCK, 0, "", NULL},
                                  {"a", GB_IN, 2, 1, GB_CLOCK, 0, "", NULL},
                                  {"b", GB_INOUT, 1, 3, GB_SELECT, 0, "", NULL},
                                  {"both", GB_IN, 3, 1, GB_ALIAS, 0, "", NULL}};
    static const gb_chip chip = {.pins = pins, .pin_count = 3};
    ck_assert(!gb_pin_is_read(&pins[0]) && gb_pin_is_read(&pins[2]) && !gb_pin_is_read(&pins[3]));
    ck_assert(gb_flagged_bits(&chip, GB_CLOCK | GB_ALIAS) == 6 &&
              !strcmp(gb_input_name(&chip, 8), "b"));
    gb_level word = gb_with_pin((gb_level){0xB, 0xD}, &pins[1], (gb_level){2, 1}),
             own = gb_pin_level(&pins[1], word);
    ck_assert(word.value == 0xD && word.unknown == 0xB && own.value == 2 && own.unknown == 1);
    ck_assert(gb_pin_takes(&chip, 3, own) == GB_BAD_PIN &&
              gb_pin_takes(&chip, -1, own) == GB_BAD_PIN);
    ck_assert(gb_pin_takes(&chip, 1, own) == GB_OK &&
              gb_pin_takes(&chip, 2, (gb_level){0, 2}) == GB_BAD_VALUE);

    /* Every three levels of a wire, with and without a pull-up. */
    for (unsigned i = 0; i < 128; i++) {
        char seen[4] = "";
        gb_level levels[3];
        for (int k = 0; k < 3; k++) {
            levels[k] = (gb_level){i >> 2 * k & 1, i >> (2 * k + 1) & 1};
            seen[k] = (i / 64 ? "011x" : "01zx")[i >> 2 * k & 3];
        }
        ck_assert_uint_eq(gb_undone(levels[0], levels[1], levels[2], i / 64),
                          !strcmp(seen, "010") || !strcmp(seen, "101"));
    }
}

TB_TEST(ticks_are_counted_to_the_picosecond, TB_MODEL)
{
    ck_assert(gb_ticks(333333333332, 3) == 0 && gb_ticks(333333333333, 3) == 1 &&
              gb_tick_time(2, 3) == 666666666666);
    ck_assert(gb_ticks(999999, 1000000) == 0 && gb_ticks(1000000, 1000000) == 1);
    ck_assert(gb_ticks(GB_SECOND - 1, 1) == 0 && gb_ticks(GB_SECOND, 1) == 1 &&
              GB_SECOND == 1000000000000);
}

TB_TEST(an_option_takes_its_whole_range_and_no_more, TB_MODEL)
{
    static const gb_option options[] = {{"n", "9", "", NULL, 0.125, 9000, false},
                                        {"ab", "b", "", .choices = "a|b|bc"}};
    static const gb_chip chip = {.name = "part", .options = options, .option_count = 2};
    static gb_model model = {.chip = &chip};
    gb_error error;
    ck_assert(gb_parse_options(&model, "", &error) && model.options[0] == 9 &&
              model.options[1] == 1);
    ck_assert(gb_parse_options(&model, "\r\nn=9k ab=bc\n", &error) && model.options[0] == 9000 &&
              model.options[1] == 2);
    ck_assert(gb_parse_options(&model, "n=.125 ab=a", &error) && model.options[0] == 0.125 &&
              model.options[1] == 0);
    static const char *const bad[] = {"n=.124", "n=9001", "n=1k1", "n=1:", "n=1/",
                                      "n=.",    "a=a",    "abc=a", "ab=c", "ab=a|b"};
    for (int i = 0; i < GB_COUNT(bad); i++)
        ck_assert_msg(!gb_parse_options(&model, bad[i], &error), "%s was taken", bad[i]);
    gb_parse_options(&model, "n=0", &error);
    ck_assert_str_eq(error.text, "option n is '0'; it takes a number from 0.125 to 9000");
    gb_parse_options(&model, "0123456789012345678901234567890123456789X=1", &error);
    ck_assert_str_eq(
        error.text,
        "the part has no option '0123456789012345678901234567890123456789'; its options are n ab");
}

/* ---- The gatherer, on a chip that says how it was given its clocks ---- */

static char heard[400];

static void power_on(gb_model *model, gb_time off_for)
{
    (void)model;
    (void)off_for;
}

static void step(gb_model *model, const gb_step *step)
{
    size_t used = strlen(heard);
    snprintf(heard + used, sizeof heard - used, "%d:%d ", (int)model->now, (int)step->after / 2);
}

static size_t take_clocks(gb_model *model, const gb_clocks *clocks, size_t first)
{
    size_t used = strlen(heard);
    snprintf(heard + used, sizeof heard - used, "[%d more of %d, %d, %d] ",
             (int)(clocks->count - first), (int)clocks->period, (int)clocks->fall,
             (int)clocks->launch);
    (void)model;
    return clocks->count - first;
}

static const char *gathered(bool takes_clocks, const char *changes, int steady_clocks)
{
    static const gb_pin pins[] = {GB_POWER_PIN,
                                  {"clk", GB_IN, 1, 1, GB_CLOCK, 0, "", NULL},
                                  {"other", GB_IN, 1, 2, GB_CLOCK, 0, "", NULL}};
    static gb_gatherer gatherer;
    const gb_behaviour behaviour = {{.takes_clocks = takes_clocks},
                                    sizeof(gb_model),
                                    .power_on = power_on,
                                    .step = step,
                                    .take_clocks = take_clocks};
    const gb_chip chip = {"spy", "", pins, GB_COUNT(pins), .behaviour = &behaviour};
    gb_model *model = gb_create_from(&chip, NULL, NULL);
    heard[0] = '\0';
    gb_gather_for(&gatherer, model);
    gb_gather(&gatherer, 0, (gb_level){1, 0});
    for (char *rest = (char *)changes; *rest;) {
        gb_time time = strtoul(rest, &rest, 10);
        gb_gather(&gatherer, time, (gb_level){1 | 2 * strtoul(rest + 1, &rest, 10), 0});
    }
    for (gb_time edge = 1; edge <= 2 * (gb_time)steady_clocks; edge++)
        gb_gather(&gatherer, edge, (gb_level){1 | edge % 2 * 2, 0});
    gb_gather_flush(&gatherer);
    gb_destroy(model);
    return heard;
}

TB_TEST(the_gatherer_finds_steady_clocks, TB_MODEL)
{
    static const char steady[] = "10:1 14:0 20:1 24:0 26:2 30:3 34:2 40:3 44:2 46:0 50:1";
    ck_assert_str_eq(gathered(true, steady, 0), "10:1 14:0 [3 more of 10, 4, 6] 50:1 ");
    ck_assert(!strncmp(gathered(false, steady, 0), steady, strlen(steady)));
    ck_assert_str_eq(
        gathered(true, "10:1 14:0 20:1 24:0 30:1 35:0 40:1 45:0 50:1 55:0 61:1", 0),
        "10:1 14:0 [1 more of 10, 4, 0] 30:1 35:0 [1 more of 10, 5, 0] 50:1 55:0 61:1 ");
    ck_assert_str_eq(gathered(true, "10:3 14:2 20:1 24:0 30:1 34:2 40:3 41:1 42:3 44:2", 0),
                     "10:3 14:2 [1 more of 10, 4, 0] 30:1 34:2 40:3 41:1 42:3 44:2 ");
    ck_assert_str_eq(
        gathered(true, "", 515),
        "1:1 2:0 [511 more of 2, 1, 0] 1025:1 1026:0 [1 more of 2, 1, 0] 1029:1 1030:0 ");
}
