#include "glassbench/png.h"

#include "support/text.h"
#include "writers/png_writer.h"

bool gb_write_png(const char *path, gb_image image, gb_error *error)
{
    if (!path || !image.rgb)
        return gb_refuse(error, "%s", gb_strerror(GB_NULL_POINTER));
    if (image.width < 1 || image.height < 1)
        return gb_refuse(error, "cannot write %s: the picture is empty", path);
    return write_png(path, image, error);
}
