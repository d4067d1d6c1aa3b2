/* What the models show: text, state, transactions, the picture and the font. */
#include "bus_bench.h"
#include "suites/runner/outcome.h"

static tb_rig *open_model(int part, const char *options)
{
    return tb_open((tb_setup){&max723x_bus_bench, .chip = parts[part].chip, .options = options});
}

static void write_digit(tb_rig *rig, uint32_t address, uint32_t code, uint32_t annunciators)
{
    tb_do(rig, BUS_WAIT, 1);
    tb_do(rig, BUS_WRITE, address, code & 63, annunciators);
}

TB_TEST(text_reads_as_the_glass_does, TB_MODEL, .cases = 9)
{
    static const struct {
        int part;
        uint32_t first_code;
        const char *options, *text;
    } rows[] = {{MAX7231, 8, "", "FEDCBA98\n"},
                {MAX7231, 8, "variant=b first_digit=left", "89-EHLP \n"},
                {MAX7232, 0, "first_digit=left", "0123456789\n"},
                {MAX7232, 6, "variant=c first_digit=right", " PLHE-9876\n"},
                {MAX7233, 0, "first_digit=left", "@ABC\n"},
                {MAX7233, 30, "", "! _^\n"},
                {MAX7234, 59, "first_digit=left", ";<=>?\n"},
                {MAX7234, 48, "variant=b", "43210\n"},
                {MAX7234, 24, "", "\\[ZYX\n"}};
    tb_rig *rig = open_model(rows[tb_case].part, rows[tb_case].options);
    for (uint32_t i = 0; i < parts[rows[tb_case].part].digits; i++)
        write_digit(rig, i, rows[tb_case].first_code + i, 0);
    tb_assert_text(rig, rows[tb_case].text);
}

TB_TEST(state_and_transactions_give_what_was_written, TB_MODEL)
{
    tb_rig *rig = open_model(MAX7231, NULL);
    write_digit(rig, 1, 0xB, AN2);
    write_digit(rig, 7, 0, AN1 | AN2);
    ck_assert_str_eq(rig->last_transaction, "WRITE 7 = 0x0 '0' AN1 AN2");
    ck_assert_str_eq(gb_state(tb_model(rig)),
                     "{\"codes\": [null, 11, null, null, null, null, null, 0], "
                     "\"annunciators\": [0, 2, 0, 0, 0, 0, 0, 3], \"text\": \"0     B \"}");
    ck_assert(gb_max723x_code(tb_model(rig), -1) == -1 && gb_max723x_code(tb_model(rig), 10) == -1);
    ck_assert(gb_max723x_code(NULL, 0) == -1 && gb_max723x_segments(NULL, 0) == 0);

    rig = open_model(MAX7233, NULL);
    write_digit(rig, 0, '"', 0);
    tb_assert_state(rig, "\"text\": \"   \\\"\"");
}

TB_TEST(an_hour_of_silence_keeps_the_phase, TB_MODEL)
{
    /* 3600 s is a whole number of 60 Hz frames, and a phase lasts 2.78 ms. */
    gb_model *chip = gb_create("max7231", "frame_hz=60", NULL);
    gb_advance(chip, 3600 * GB_SECOND + 2777777776);
    ck_assert_uint_eq(gb_get(chip, GB_MAX723X_COM).value, 0x17);
    gb_time change = gb_next_change(chip);
    ck_assert_uint_eq(change, 3600 * GB_SECOND + 2777777777);
    gb_advance(chip, change);
    ck_assert_uint_eq(gb_get(chip, GB_MAX723X_COM).value, 0x1D);
    gb_set(chip, change, GB_MAX723X_SHUTDOWN, 1);
    ck_assert_uint_eq(gb_get(chip, GB_MAX723X_COM).value, 0x3F);
    ck_assert_uint_eq(gb_next_change(chip), GB_NEVER);
    gb_destroy(chip);
}

static bool is_dark(gb_image image, int x, int y)
{
    return (tb_colour_at(image, x, y) >> 8 & 0xFF) < 0x40;
}

/* The picture's cells are 104 pixels wide, inside a margin of 40. */
static void assert_drawn(gb_image image, int place, const char *wanted)
{
    static const struct {
        char name;
        int x, y;
    } spots[] = {{'a', 55, 54}, {'b', 78, 92},  {'c', 72, 168}, {'d', 43, 206}, {'e', 20, 168},
                 {'f', 26, 92}, {'g', 49, 130}, {'<', 1, 209},  {'^', 14, 51},  {'.', 84, 209}};
    char drawn[GB_COUNT(spots) + 1] = "";
    for (int i = 0, used = 0; i < GB_COUNT(spots); i++)
        if (is_dark(image, 40 + 104 * place + spots[i].x, spots[i].y))
            drawn[used++] = spots[i].name;
    ck_assert_str_eq(drawn, wanted);
}

TB_TEST(picture_has_seven_segments_and_two_annunciators, TB_MODEL, .cases = 3)
{
    static const char *const rows[][3] = {{"variant=a", "abdeg<", "bcfg."},
                                          {"swap_annunciators=1", "abdeg.", "bcfg<"},
                                          {"variant=c first_digit=left", "bcfg.", "abdeg^"}};
    tb_rig *rig = open_model(MAX7232, rows[tb_case][0]);
    write_digit(rig, 9, 2, AN2);
    write_digit(rig, 0, 4, AN1);
    gb_image image = gb_render(tb_model(rig));
    assert_drawn(image, 0, rows[tb_case][1]);
    assert_drawn(image, 5, "");
    assert_drawn(image, 9, rows[tb_case][2]);
    tb_do(rig, BUS_SHUTDOWN, 1);
    assert_drawn(gb_render(tb_model(rig)), 0, "");
    tb_do(rig, BUS_SHUTDOWN, 0);
}

static int strokes_across(gb_image image, int place, int y)
{
    int strokes = 0;
    for (int x = 40 + 135 * place; x < 40 + 135 * (place + 1); x++)
        strokes += is_dark(image, x, y) && !is_dark(image, x - 1, y);
    return strokes;
}

TB_TEST(picture_has_eighteen_segments, TB_MODEL)
{
    static const struct {
        char letter;
        int upper, lower;
    } rows[] = {{'M', 4, 2}, {'W', 2, 4}, {'Y', 2, 1}, {'T', 1, 1}, {' ', 0, 0}};
    tb_rig *rig = open_model(MAX7234, "first_digit=left");
    for (int i = 0; i < 5; i++)
        write_digit(rig, (uint32_t)i, (uint32_t)rows[i].letter, 0);
    gb_image image = gb_render(tb_model(rig));
    for (int i = 0; i < 5; i++) {
        ck_assert_int_eq(strokes_across(image, i, 92), rows[i].upper);
        ck_assert_int_eq(strokes_across(image, i, 168), rows[i].lower);
    }
}

TB_TEST(a_loaded_font_reaches_the_lines, TB_MODEL)
{
    char text[2048];
    gb_error error;
    gb_buffer font = gb_buffer_on(text, sizeof text);
    gb_append(&font, "glassbench-font 1\nchip max723x\n");
    for (int code = 0; code < 64; code++)
        gb_append(&font, "glyph 0x%02X a1 dp\n", code);
    gb_append(&font, "end\n");

    tb_rig *rig = open_model(MAX7233, NULL);
    write_digit(rig, 0, 'H', 0);
    gb_model *chip = tb_model(rig);
    ck_assert(!gb_load_font(chip, text, font.used - 4, &error));
    tb_assert_contains(error.text, "line ");
    ck_assert_uint_eq(gb_max723x_segments(chip, 0), 0062026);
    ck_assert_uint_eq(gb_get(chip, GB_MAX723X_SEG).value & 3, 2);
    ck_assert(gb_load_font(chip, text, font.used, &error));
    ck_assert_uint_eq(gb_max723x_segments(chip, 0), 0200001);
    ck_assert_uint_eq(gb_get(chip, GB_MAX723X_SEG).value & 3, 0);

    ck_assert(!gb_load_font(tb_model(open_model(MAX7231, NULL)), text, font.used, &error));
    ck_assert_str_eq(error.text, "the max7231 has no font to replace");
}
