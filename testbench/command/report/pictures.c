#include "command/report/pictures.h"

#include "command/report/output_guard.h"
#include "writers/picture_compare.h"
#include "writers/png_writer.h"

#include <errno.h>
#include <inttypes.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* No frame is as short as INSTANTS_A_LOOK changes of the pins. */
enum { LARGEST_SIDE = 8192, INSTANTS_A_LOOK = 32 };

static const gb_rule picture_rule = {
    "picture", GB_ERROR, .what = "The glass equals the picture of --expect",
    .cure = "With --png, a picture of the differences is written beside the glass.",
    .source = "--expect"};

/* What is transparent in the file is black, as the glass is. */
static bool read_expected(gb_image *to, const char *path, gb_buffer *problem)
{
    png_image png = {.version = PNG_IMAGE_VERSION};
    if (!png_image_begin_read_from_file(&png, path))
        return complain(problem, "--expect %s cannot be read as a PNG file: %s", path, png.message);
    png.format = PNG_FORMAT_RGB;
    png.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
    bool fits = png.width <= LARGEST_SIDE && png.height <= LARGEST_SIDE;
    uint8_t *rgb = fits ? calloc((size_t)png.width * png.height, 3) : NULL;
    *to = (gb_image){(int)png.width, (int)png.height, rgb};
    if (!rgb) {
        png_image_free(&png);
        return complain(problem, "--expect %s is larger than the limit of %d pixels a side", path,
                        LARGEST_SIDE);
    }
    return png_image_finish_read(&png, NULL, rgb, 0, NULL) ||
           complain(problem, "--expect %s cannot be read as a PNG file: %s", path, png.message);
}

bool expect_open(picture_test *test, const request *asked, gb_buffer *problem)
{
    test->result.rule = &picture_rule;
    if (asked->tolerance) {
        char *end;
        long tolerance = strtol(asked->tolerance, &end, 10);
        if (!asked->expect)
            return complain(problem, "--tolerance needs --expect PNG");
        if (*end || tolerance < 0 || tolerance > UINT8_MAX)
            return complain(problem, "--tolerance is '%s'; it takes a whole number from 0 to 255",
                            asked->tolerance);
        test->tolerance = (int)tolerance;
    }
    return !asked->expect || read_expected(&test->expected, asked->expect, problem);
}

bool expect_compare(picture_test *test, const request *asked, gb_model *model, gb_time end,
                    gb_buffer *problem)
{
    gb_image glass = gb_render(model);
    uint8_t *rgb = malloc(3 * (size_t)glass.width * (size_t)glass.height + 1);
    if (!rgb)
        return complain(problem, "out of memory");
    gb_error why;
    test->differences = (gb_image){glass.width, glass.height, rgb};
    test->result = (gb_result){&picture_rule, .checks = 1, .severity = GB_ERROR, .first = end};
    test->result.count =
        gb_compare_pictures(glass, test->expected, test->tolerance, rgb, &why) != 0;
    snprintf(test->result.message, sizeof test->result.message, "%s", why.text);
    if (!asked->png)
        return true;
    char path[PATH_MAX];
    differences_path(asked->png, path);
    return write_png(path, test->differences, &why) || complain(problem, "%s", why.text);
}

void expect_close(picture_test *test)
{
    free((void *)test->expected.rgb);
    free((void *)test->differences.rgb);
}

void differences_path(const char *png_path, char path[PATH_MAX])
{
    size_t length = strlen(png_path), suffix = strlen(".png");
    if (length > suffix && !strcmp(png_path + length - suffix, ".png"))
        length -= suffix;
    snprintf(path, PATH_MAX, "%.*s.diff.png", (int)length, png_path);
}

/* ---- The series ---- */

static uint64_t hash_of(const void *bytes, size_t size)
{
    uint64_t hash = size;
    for (const unsigned char *at = bytes; size--; at++)
        hash = (hash ^ *at) * 0x100000001B3u;
    return hash;
}

static uint64_t hash_of_glass(gb_image glass)
{
    return hash_of(glass.rgb, 3 * (size_t)glass.width * (size_t)glass.height);
}

static const char *frames_in(const char *state)
{
    const char *key = strstr(state, "\"frames\":");
    return key ? key + strlen("\"frames\":") : NULL;
}

bool series_open(picture_series *series, const request *asked, gb_model *model, gb_buffer *problem)
{
    struct stat facts;
    if (!asked->pngs)
        return true;
    if (mkdir(asked->pngs, 0777) != 0 &&
        (errno != EEXIST || stat(asked->pngs, &facts) != 0 || !S_ISDIR(facts.st_mode)))
        return complain(problem, "--pngs: cannot make the folder %s: %s", asked->pngs,
                        strerror(errno));
    *series = (picture_series){.asked = asked, .problem = problem, .model = model};
    series->by_frames = gb_traits_of(gb_chip_of(model))->takes_clocks && frames_in(gb_state(model));
    series->glass_hash = hash_of_glass(gb_render(model));
    return true;
}

static void name_picture(const picture_series *series, char path[PATH_MAX])
{
    snprintf(path, PATH_MAX, "%s/%06" PRIu64 ".png", series->asked->pngs, series->written + 1);
}

static void write_next(picture_series *series, gb_image glass)
{
    char path[PATH_MAX];
    gb_error error;
    name_picture(series, path);
    const char *inputs[] = {series->asked->operand, series->asked->expect};
    series->failed =
        !check_outputs((const char *[]){path}, 1, inputs, GB_COUNT(inputs), series->problem) ||
        !(write_png(path, glass, &error) || complain(series->problem, "%s", error.text));
    series->written++;
}

/* Drawing is slow, so the glass is looked at only when the state has moved or the chip has acted.
 */
void series_follow(picture_series *series, bool last)
{
    if (!series->asked || series->failed ||
        (series->by_frames && !last && ++series->instants % INSTANTS_A_LOOK))
        return;
    const char *state = gb_state(series->model), *count = frames_in(state);
    if (series->by_frames && count) {
        uint64_t frames = strtoull(count, NULL, 10);
        if (frames > series->frames)
            write_next(series, gb_render(series->model));
        series->frames = frames;
        return;
    }
    uint64_t state_hash = hash_of(state, strlen(state));
    if (state_hash == series->state_hash && !series->announced && !last)
        return;
    series->state_hash = state_hash;
    series->announced = false;
    gb_image glass = gb_render(series->model);
    uint64_t glass_hash = hash_of_glass(glass);
    if (glass_hash != series->glass_hash)
        write_next(series, glass);
    series->glass_hash = glass_hash;
}

void series_note(const picture_series *series, gb_buffer *notes)
{
    char path[PATH_MAX];
    if (!series->asked)
        return;
    name_picture(series, path);
    gb_append(notes, "--pngs wrote %" PRIu64 " picture%s.%s\n", series->written,
              series->written == 1 ? "" : "s",
              access(path, F_OK) == 0 ? " Those with higher numbers are from an earlier run." : "");
}
