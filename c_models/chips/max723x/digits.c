/* The digits' latches, and the decoders in front of them. */
#include "chips/max723x/state.h"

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

const char *gb_max723x_line_map(const max723x *chip)
{
    return chip->model.options[VARIANT] == VARIANT_C ? "LfeagdbcR" : "feLagdbcR";
}

static uint32_t numeric_segments(const max723x *chip, const max723x_digit *digit)
{
    const double *options = chip->model.options;
    const char *map = gb_max723x_line_map(chip);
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

void gb_max723x_decode(max723x *chip)
{
    const max723x_part *part = chip->part;
    memset(chip->lit, 0, sizeof chip->lit);
    for (unsigned address = 0; address < part->digits; address++) {
        max723x_digit *digit = &chip->digits[address];
        digit->segments = segments_of(chip, digit);
        for (unsigned bit = 0; bit < COMS * part->lines; bit++)
            chip->lit[bit % COMS] |= (uint64_t)(digit->segments >> bit & 1)
                                     << 2 * (address * part->lines + bit / COMS);
    }
}

char gb_max723x_character(const max723x *chip, unsigned address)
{
    const max723x_digit *digit = &chip->digits[address];
    if (!digit->written)
        return ' ';
    if (chip->part->numeric)
        return numeral_of(chip, digit->code)->character;
    return (char)(digit->code < ' ' ? digit->code + '@' : digit->code);
}

unsigned gb_max723x_address_at(const max723x *chip, unsigned place)
{
    return chip->model.options[FIRST_DIGIT] == 1 ? place : chip->part->digits - 1 - place;
}

void gb_max723x_write(max723x *chip, unsigned address, unsigned code, unsigned annunciators)
{
    chip->digits[address] = (max723x_digit){true, code, annunciators, 0};
    chip->ever_written = true;
    gb_max723x_decode(chip);
    gb_announce(&chip->model, "WRITE %u = 0x%X '%c'%s%s", address, code,
                gb_max723x_character(chip, address), annunciators & 1 ? " AN1" : "",
                annunciators & 2 ? " AN2" : "");
}
