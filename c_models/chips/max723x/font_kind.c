/* The model's font as its descriptor offers it: to load, as a Verilog ROM, and as pictures. */
#include "chips/max723x/digits.h"

#include <inttypes.h>

enum { CELL_WIDTH = 54, CELL_HEIGHT = 72 };

static const char rom_head[] =
    "// The 18-segment decoder of the MAX7233 and MAX7234.\n"
    "module max723x_font_rom (\n"
    "    input  wire [ 5:0] code_i,        // ASCII & 0x3F\n"
    "    input  wire        full_width_i,  // 1 for the B variants' numerals\n"
    "    output reg  [17:0] segments_o     // bit 3 * line + com\n"
    ");\n"
    "  // Each octal digit is one segment line, with line 0 on the right.\n"
    "  always @*\n"
    "    case (code_i)\n";

static const gb_max723x_font *font_of(const gb_model *model)
{
    return &((const max723x *)model)->font;
}

static bool load(gb_model *model, const char *text, size_t size, gb_error *error)
{
    max723x *chip = (max723x *)model;
    if (!gb_max723x_font_parse(&chip->font, text, size, error))
        return false;
    gb_max723x_decode(chip);
    return true;
}

static void write_rom(const gb_model *model, gb_buffer *out)
{
    gb_append(out, "%s", rom_head);
    bool uses_width = false;
    for (unsigned code = 0; code < GB_MAX723X_FONT_CODES; code++) {
        const gb_max723x_glyph *glyph = &font_of(model)->glyphs[code];
        gb_append(out, "      6'h%02X: segments_o = ", code);
        if (glyph->has_full_form)
            gb_append(out, "full_width_i ? 18'o%06" PRIo32 " : ", glyph->full_width_segments);
        gb_append(out, "18'o%06" PRIo32 ";\n", glyph->segments);
        uses_width |= glyph->has_full_form;
    }
    gb_append(out, "    endcase\n");
    if (!uses_width)
        gb_append(out,
                  "\n  wire unused_width = full_width_i;  // this font has one set of numerals\n");
    gb_append(out, "endmodule\n");
}

static bool has_glyph(const gb_model *model, unsigned code, int full_width)
{
    return !full_width || font_of(model)->glyphs[code].has_full_form;
}

static gb_point in_cell(int x, int y, gb_point unit)
{
    return (gb_point){x + unit.x * CELL_WIDTH, y + unit.y * CELL_HEIGHT};
}

static void draw_glyph(const gb_model *model, unsigned code, int full_width, gb_canvas *canvas,
                       int x, int y)
{
    uint32_t lit = gb_max723x_font_segments(font_of(model), code, full_width);
    for (int bit = 0; bit < GB_MAX723X_FONT_SEGMENTS; bit++) {
        const gb_max723x_font_segment *segment = &gb_max723x_font_layout[bit];
        bool is_dot = segment->from.x == segment->to.x && segment->from.y == segment->to.y;
        gb_canvas_stroke(canvas, in_cell(x, y, segment->from), in_cell(x, y, segment->to),
                         CELL_WIDTH / (is_dot ? 18.0 : 28.0),
                         lit >> bit & 1 ? GB_GLYPH_LIT : GB_GLYPH_UNLIT);
    }
}

const gb_font_kind gb_max723x_font_kind = {
    .codes = GB_MAX723X_FONT_CODES,
    .cell_width = CELL_WIDTH,
    .forms = {{"A variants", CELL_HEIGHT}, {"B variants, where they differ", CELL_HEIGHT}},
    .load = load,
    .write_rom = write_rom,
    .has_glyph = has_glyph,
    .draw_glyph = draw_glyph,
};
