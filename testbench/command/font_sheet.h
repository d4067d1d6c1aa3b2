/* A font as a picture of all its glyphs. */
#ifndef COMMAND_FONT_SHEET_H
#define COMMAND_FONT_SHEET_H

#include "glassbench/glassbench.h"

bool write_font_sheet(const char *path, const gb_model *model, gb_error *error);

#endif
