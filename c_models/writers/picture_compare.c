#include "writers/picture_compare.h"

#include "support/text.h"

#include <inttypes.h>
#include <stdlib.h>

enum { FARTHEST_SHIFT = 64, PROBES = 64, MOST_WHOLE_TRIALS = 32 };

/* A way in which `got` may have come from `expected`. */
typedef struct {
    const char *words;
    bool mirrored, flipped;
    int channels[3]; /* the expected channel that each of red, green and blue shows */
    int right, down;
} change;

typedef struct {
    gb_image got, expected;
    int tolerance;
    struct {
        int x, y;
    } probes[PROBES]; /* some of the pixels that differ, from all over the picture */
    int probe_count;
} pair;

static const change unchanged = {.channels = {0, 1, 2}};

static bool is_inside(gb_image image, int x, int y)
{
    return x >= 0 && y >= 0 && x < image.width && y < image.height;
}

static const uint8_t *pixel_at(gb_image image, int x, int y)
{
    return image.rgb + 3 * ((size_t)y * (size_t)image.width + (size_t)x);
}

typedef enum { DIFFERS, AGREES, OUTSIDE } match;

static match match_at(const pair *both, const change *how, int x, int y)
{
    int from_x = (how->mirrored ? both->got.width - 1 - x : x) - how->right;
    int from_y = (how->flipped ? both->got.height - 1 - y : y) - how->down;
    if (!is_inside(both->got, x, y) || !is_inside(both->expected, from_x, from_y))
        return OUTSIDE;
    const uint8_t *got = pixel_at(both->got, x, y),
                  *expected = pixel_at(both->expected, from_x, from_y);
    for (int i = 0; i < 3; i++)
        if (abs(got[i] - expected[how->channels[i]]) > both->tolerance)
            return DIFFERS;
    return AGREES;
}

static bool explains(const pair *both, const change *how)
{
    for (int y = 0; y < both->got.height; y++)
        for (int x = 0; x < both->got.width; x++)
            if (match_at(both, how, x, y) == DIFFERS)
                return false;
    return true;
}

/* A shift that merely pushes the differences over an edge, of either picture, explains nothing. */
static bool fits_the_probes(const pair *both, const change *how)
{
    for (int way = 0; way < 2; way++) {
        int agreed = 0;
        for (int i = 0; i < both->probe_count; i++) {
            match found = match_at(both, how, both->probes[i].x + way * how->right,
                                   both->probes[i].y + way * how->down);
            if (found == DIFFERS)
                return false;
            agreed += found == AGREES;
        }
        if (4 * agreed < both->probe_count)
            return false;
    }
    return true;
}

static void append_shift(gb_buffer *why, const change *how)
{
    gb_append(why, ". It is only shifted:");
    if (how->right)
        gb_append(why, " %d pixel%s to the %s%s", abs(how->right), abs(how->right) == 1 ? "" : "s",
                  how->right > 0 ? "right" : "left", how->down ? " and" : "");
    if (how->down)
        gb_append(why, " %d row%s %s", abs(how->down), abs(how->down) == 1 ? "" : "s",
                  how->down > 0 ? "down" : "up");
}

/* The nearest shifts are tried first. */
static bool find_shift(const pair *both, gb_buffer *why)
{
    change how = unchanged;
    for (int distance = 1, trials = 0; distance <= FARTHEST_SHIFT; distance++) {
        for (int step = 0; step < 4 * distance && trials < MOST_WHOLE_TRIALS; step++) {
            how.right = abs(step - 2 * distance) - distance;
            how.down = (distance - abs(how.right)) * (step < 2 * distance ? 1 : -1);
            if (!fits_the_probes(both, &how))
                continue;
            trials++;
            if (explains(both, &how)) {
                append_shift(why, &how);
                return true;
            }
        }
    }
    return false;
}

static void append_cause(const pair *both, gb_buffer *why)
{
    static const change changes[] = {
        {"Only its colours are swapped: red and blue", .channels = {2, 1, 0}},
        {"Only its colours are swapped: red and green", .channels = {1, 0, 2}},
        {"Only its colours are swapped: green and blue", .channels = {0, 2, 1}},
        {"Only its colours are swapped: red, green and blue show green, blue and red",
         .channels = {1, 2, 0}},
        {"Only its colours are swapped: red, green and blue show blue, red and green",
         .channels = {2, 0, 1}},
        {"It is only mirrored, left to right", .mirrored = true, .channels = {0, 1, 2}},
        {"It is only mirrored, top to bottom", .flipped = true, .channels = {0, 1, 2}},
        {"It is only mirrored both ways", .mirrored = true, .flipped = true,
         .channels = {0, 1, 2}}};
    for (int i = 0; i < GB_COUNT(changes); i++) {
        if (explains(both, &changes[i])) {
            gb_append(why, ". %s", changes[i].words);
            return;
        }
    }
    find_shift(both, why);
}

static uint64_t count_and_draw(const pair *both, uint8_t *differences)
{
    uint64_t count = 0;
    for (int y = 0; y < both->got.height; y++) {
        for (int x = 0; x < both->got.width; x++) {
            bool differs = match_at(both, &unchanged, x, y) != AGREES;
            count += differs;
            if (!differences)
                continue;
            const uint8_t *rgb = pixel_at(both->got, x, y);
            uint8_t pale = (uint8_t)(208 + (rgb[0] + rgb[1] + rgb[2]) / 17);
            *differences++ = differs ? 0xC0 : pale;
            *differences++ = differs ? 0x00 : pale;
            *differences++ = differs ? 0xC0 : pale;
        }
    }
    return count;
}

/* The first probe is the first pixel that differs. */
static void choose_probes(pair *both, uint64_t count)
{
    uint64_t seen = 0, every = (count + PROBES - 1) / PROBES | 1;
    for (int y = 0; y < both->got.height; y++) {
        for (int x = 0; x < both->got.width; x++) {
            if (match_at(both, &unchanged, x, y) == DIFFERS && seen++ % every == 0) {
                both->probes[both->probe_count].x = x;
                both->probes[both->probe_count++].y = y;
            }
        }
    }
}

uint64_t gb_compare_pictures(gb_image got, gb_image expected, int tolerance, uint8_t *differences,
                             gb_error *why)
{
    pair both = {.got = got, .expected = expected, .tolerance = tolerance};
    uint64_t count = count_and_draw(&both, differences);
    gb_buffer text = gb_buffer_on(why->text, sizeof why->text);
    if (got.width != expected.width || got.height != expected.height) {
        gb_append(&text, "The glass is %dx%d pixels, and the expected picture %dx%d", got.width,
                  got.height, expected.width, expected.height);
        return count ? count : 1;
    }
    if (!count)
        return 0;
    choose_probes(&both, count);
    int x = both.probes[0].x, y = both.probes[0].y;
    const uint8_t *is = pixel_at(got, x, y), *should = pixel_at(expected, x, y);
    gb_append(
        &text,
        "%" PRIu64
        " pixel%s from the expected picture, first at (%d, %d): #%02X%02X%02X, not #%02X%02X%02X",
        count, count == 1 ? " differs" : "s differ", x, y, is[0], is[1], is[2], should[0],
        should[1], should[2]);
    append_cause(&both, &text);
    return count;
}
