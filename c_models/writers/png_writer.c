#include "writers/png_writer.h"

#include "support/text.h"
#include "writers/output_file.h"

#include <png.h>

bool write_png(const char *path, gb_image image, gb_error *error)
{
    output_file file;
    if (!output_file_open(&file, path, error))
        return false;
    png_image png = {.version = PNG_IMAGE_VERSION,
                     .width = (png_uint_32)image.width,
                     .height = (png_uint_32)image.height,
                     .format = PNG_FORMAT_RGB};
    if (png_image_write_to_stdio(&png, file.stream, 0, image.rgb, 0, NULL))
        return output_file_commit(&file, error);
    output_file_abandon(&file);
    return gb_refuse(error, "cannot write %s: %s", path, png.message);
}
