#include "bindings/font_file.h"

#include "support/text.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_FONT_BYTES = 4 << 20 };

static char *read_font_file(const char *path, size_t *size, gb_error *error)
{
    bool named = strcmp(path, "-") != 0;
    FILE *file = named ? fopen(path, "rb") : stdin;
    char *text = file ? malloc(MAX_FONT_BYTES + 1) : NULL;
    *size = text ? fread(text, 1, MAX_FONT_BYTES + 1, file) : 0;
    bool whole = text && !ferror(file) && *size <= MAX_FONT_BYTES;
    if (*size > MAX_FONT_BYTES)
        gb_refuse(error, "%s: a font may have at most %d bytes", path, MAX_FONT_BYTES);
    else if (!whole)
        gb_refuse(error, "cannot read %s: %s", path, strerror(errno));
    if (file && named)
        fclose(file);
    if (whole)
        return text;
    free(text);
    return NULL;
}

bool load_font_file(gb_model *model, const char *path, gb_error *error)
{
    size_t size;
    gb_error why;
    char *text = read_font_file(path, &size, error);
    bool loaded = text && (gb_load_font(model, text, size, &why) ||
                           gb_refuse(error, "%s: %s", path, why.text));
    free(text);
    return loaded;
}
