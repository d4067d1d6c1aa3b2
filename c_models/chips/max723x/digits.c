#include "chips/max723x/digits.h"

#include <string.h>

typedef struct {
    char character;
    const char *segments;
} numeral;

static const numeral decimal[10] = {
    {'0', "abcdef"}, {'1', "bc"},     {'2', "abdeg"}, {'3', "abcdg"},   {'4', "bcfg"},
    {'5', "acdfg"},  {'6', "acdefg"}, {'7', "abc"},   {'8', "abcdefg"}, {'9', "abcdfg"}};
static const numeral hexadecimal[6] = {{'A', "abcefg"}, {'B', "cdefg"}, {'C', "adef"},
                                       {'D', "bcdeg"},  {'E', "adefg"}, {'F', "aefg"}};
static const numeral code_b[6] = {{'-', "g"},   {'E', "adefg"}, {'H', "bcefg"},
                                  {'L', "def"}, {'P', "abefg"}, {' ', ""}};

static const numeral *numeral_of(const max723x *chip, unsigned code)
{
    if (code < 10)
        return &decimal[code];
    return chip->model.options[VARIANT] == VARIANT_A ? &hexadecimal[code - 10] : &code_b[code - 10];
}

/* The segment or annunciator of a numeric digit at bit 3 * line + com: a to g, L or R. */
static const char *line_map(const max723x *chip)
{
    return chip->model.options[VARIANT] == VARIANT_C ? "LfeagdbcR" : "feLagdbcR";
}

static uint32_t numeric_segments(const max723x *chip, const max723x_digit *digit)
{
    const double *options = chip->model.options;
    const char *map = line_map(chip);
    bool swapped = options[SWAP_ANNUNCIATORS] == 1 && options[VARIANT] != VARIANT_C;
    uint32_t segments = 0;
    for (const char *name = numeral_of(chip, digit->code)->segments; *name; name++)
        segments |= 1u << (strchr(map, *name) - map);
    if (digit->annunciators & 1)
        segments |= 1u << (strchr(map, swapped ? 'L' : 'R') - map);
    if (digit->annunciators & 2)
        segments |= 1u << (strchr(map, swapped ? 'R' : 'L') - map);
    return segments;
}

static uint32_t segments_of(const max723x *chip, const max723x_digit *digit)
{
    if (!digit->written)
        return 0;
    if (chip->part->numeric)
        return numeric_segments(chip, digit);
    return gb_max723x_font_segments(&chip->font, digit->code,
                                    chip->model.options[VARIANT] == VARIANT_B);
}

static void decode_digit(max723x *chip, unsigned address)
{
    const max723x_part *part = chip->part;
    max723x_digit *digit = &chip->digits[address];
    digit->segments = segments_of(chip, digit);
    for (unsigned bit = 0; bit < COMS * part->lines; bit++) {
        uint64_t line = UINT64_C(1) << 2 * (address * part->lines + bit / COMS);
        chip->lit[bit % COMS] =
            (chip->lit[bit % COMS] & ~line) | (digit->segments >> bit & 1 ? line : 0);
    }
}

void gb_max723x_decode(max723x *chip)
{
    for (unsigned address = 0; address < chip->part->digits; address++)
        decode_digit(chip, address);
}

static char character(const max723x *chip, unsigned address)
{
    const max723x_digit *digit = &chip->digits[address];
    if (!digit->written)
        return ' ';
    if (chip->part->numeric)
        return numeral_of(chip, digit->code)->character;
    return (char)(digit->code < ' ' ? digit->code + '@' : digit->code);
}

static unsigned address_at(const max723x *chip, unsigned place)
{
    return chip->model.options[FIRST_DIGIT] == 1 ? place : chip->part->digits - 1 - place;
}

gb_word gb_max723x_text(const max723x *chip)
{
    gb_word word = {{0}};
    for (unsigned place = 0; place < chip->part->digits; place++)
        word.text[place] = character(chip, address_at(chip, place));
    return word;
}

void gb_max723x_write(max723x *chip, unsigned address, unsigned data)
{
    unsigned code = chip->part->numeric ? data & 0xF : data;
    unsigned annunciators = chip->part->numeric ? data >> 4 : 0;
    chip->digits[address] = (max723x_digit){true, code, annunciators, 0};
    chip->model.accepted = true;
    decode_digit(chip, address);
    gb_announce(&chip->model, "WRITE %u = 0x%X '%c'%s%s", address, code, character(chip, address),
                annunciators & 1 ? " AN1" : "", annunciators & 2 ? " AN2" : "");
}

/* A grey reflective LCD with slanted digits, whose unlit segments show faintly. */
enum { BEZEL = 0x23272B, GLASS = 0xB7C2A9, INK = 0x161B17, UNLIT = 0xACB79F };
enum { BEZEL_WIDTH = 14, MARGIN = 40, DIGIT_WIDTH = 104, CHARACTER_WIDTH = 135, CELL_HEIGHT = 180 };

#define SLANT 0.08

/* In a unit cell, like the 18-segment layout. L and R are the annunciators. */
static const gb_point seven_segments[][2] = {
    ['a'] = {{0.31, 0.08}, {0.63, 0.08}}, ['b'] = {{0.72, 0.14}, {0.72, 0.44}},
    ['c'] = {{0.72, 0.56}, {0.72, 0.86}}, ['d'] = {{0.31, 0.92}, {0.63, 0.92}},
    ['e'] = {{0.22, 0.56}, {0.22, 0.86}}, ['f'] = {{0.22, 0.14}, {0.22, 0.44}},
    ['g'] = {{0.31, 0.50}, {0.63, 0.50}}, ['L'] = {{0.07, 0.94}, {0.07, 0.94}},
    ['R'] = {{0.87, 0.94}, {0.87, 0.94}}};

static gb_max723x_font_segment shape_of(const max723x *chip, unsigned bit)
{
    if (!chip->part->numeric)
        return gb_max723x_font_layout[bit];
    int name = (unsigned char)line_map(chip)[bit];
    gb_max723x_font_segment shape = {NULL, seven_segments[name][0], seven_segments[name][1]};
    if (name == 'L' && bit % COMS == 0) /* COM1 runs along the top of the glass */
        shape.from.y = shape.to.y = 0.06;
    return shape;
}

static gb_point on_glass(gb_point point, int left, int width)
{
    return (gb_point){left + point.x * width + (0.5 - point.y) * SLANT * CELL_HEIGHT,
                      MARGIN + point.y * CELL_HEIGHT};
}

void gb_max723x_render(gb_model *model, gb_canvas *canvas)
{
    const max723x *chip = (max723x *)model;
    const max723x_part *part = chip->part;
    int cell = part->numeric ? DIGIT_WIDTH : CHARACTER_WIDTH;
    int width = 2 * MARGIN + (int)part->digits * cell;
    double radius = part->numeric ? 6.0 : CHARACTER_WIDTH / 28.0;
    gb_canvas_begin(canvas, width, PICTURE_HEIGHT, BEZEL);
    gb_canvas_box(canvas, BEZEL_WIDTH, BEZEL_WIDTH, width - 2 * BEZEL_WIDTH,
                  PICTURE_HEIGHT - 2 * BEZEL_WIDTH, GLASS);

    for (unsigned place = 0; place < part->digits; place++) {
        uint32_t lit = chip->digits[address_at(chip, place)].segments;
        int left = MARGIN + (int)place * cell;
        for (unsigned bit = 0; bit < COMS * part->lines; bit++) {
            gb_max723x_font_segment shape = shape_of(chip, bit);
            bool dark = lit >> bit & 1 && !(model->levels & SHUTDOWN);
            gb_canvas_stroke(canvas, on_glass(shape.from, left, cell),
                             on_glass(shape.to, left, cell), radius, dark ? INK : UNLIT);
        }
    }
}
