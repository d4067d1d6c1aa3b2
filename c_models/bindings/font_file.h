/* Reads a font file for the drop-in modules and the command, since the library does no I/O. */
#ifndef GB_BINDINGS_FONT_FILE_H
#define GB_BINDINGS_FONT_FILE_H

#include "glassbench/glassbench.h"

/* gb_load_font() from a file; "-" is standard input. An error names the file. */
bool load_font_file(gb_model *model, const char *path, gb_error *error);

#endif
