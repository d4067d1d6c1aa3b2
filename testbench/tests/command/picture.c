#include "tests/command/picture.h"

#include <check.h>
#include <png.h>
#include <stdlib.h>

gb_image read_picture(const char *path)
{
    png_image png = {.version = PNG_IMAGE_VERSION};
    ck_assert_msg(png_image_begin_read_from_file(&png, path), "%s: %s", path, png.message);
    png.format = PNG_FORMAT_RGB;
    uint8_t *rgb = malloc(3 * (size_t)png.width * png.height);
    ck_assert_msg(png_image_finish_read(&png, NULL, rgb, 0, NULL), "%s: %s", path, png.message);
    return (gb_image){(int)png.width, (int)png.height, rgb};
}

void assert_picture(const char *path, uint32_t (*expected)(uint32_t x, uint32_t y))
{
    gb_image picture = read_picture(path);
    ck_assert_int_eq(picture.width, 800);
    ck_assert_int_eq(picture.height, 480);
    const uint8_t *pixel = picture.rgb;
    for (uint32_t i = 0; i < 800 * 480; i++, pixel += 3) {
        uint32_t got = (uint32_t)(pixel[0] << 16 | pixel[1] << 8 | pixel[2]);
        if (got != expected(i % 800, i / 800))
            ck_abort_msg("pixel %u, %u is %06X, expected %06X", i % 800, i / 800, got,
                         expected(i % 800, i / 800));
    }
    free((void *)picture.rgb);
}
