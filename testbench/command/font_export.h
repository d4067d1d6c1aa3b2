/* A font as a Verilog ROM, and as a sheet of all its glyphs. */
#ifndef CLI_FONT_EXPORT_H
#define CLI_FONT_EXPORT_H

#include "chips/hd43160/font.h"
#include "chips/max723x/font.h"
#include "support/canvas.h"

#include <stdio.h>

/* A canvas with this `max_pixels` holds any sheet. */
enum { FONT_SHEET_MAX_PIXELS = 1280 * 1024 };

/* A failed write shows in ferror(out). */
void font_write_hd43160_rom(const gb_hd43160_font *font, FILE *out);
void font_write_max723x_rom(const gb_max723x_font *font, FILE *out);

/* Both begin the canvas anew, at the sheet's size. */
void font_draw_hd43160_sheet(const gb_hd43160_font *font, gb_canvas *canvas);
void font_draw_max723x_sheet(const gb_max723x_font *font, gb_canvas *canvas);

#endif
