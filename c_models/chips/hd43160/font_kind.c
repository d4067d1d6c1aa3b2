/* The model's font as its descriptor offers it: to load, as a Verilog ROM, and as pictures. */
#include "chips/hd43160/state.h"

#include <inttypes.h>

enum { DOT_PITCH = 4, DOT_BORDER = 3 };
#define EXTENT(dots) ((dots)*DOT_PITCH - 1 + 2 * DOT_BORDER)

static const char rom_head[] =
    "// The HD43160AH's character ROM: one row of one character, a clock after it is asked for.\n"
    "// Undefined codes and rows give 0. The cursor is not included.\n"
    "module hd43160_font_rom (\n"
    "    input  wire       clk_i,\n"
    "    input  wire [7:0] code_i,\n"
    "    input  wire [3:0] row_i,   // 0 is the top\n"
    "    input  wire       tall_i,  // 1 for 5x11, 0 for 5x7\n"
    "    output wire [4:0] dots_o   // bit 4 is the left dot; depends on registers only\n"
    ");\n"
    "  // A word is {12 rows of 5x11, 8 rows of 5x7}, each with its top row in the lowest bits.\n"
    "  // That takes less block RAM, and less time to fill, than a word for each row.\n"
    "  reg [99:0] glyphs[0:255];\n"
    "  reg [99:0] glyph_q;\n"
    "  reg [ 3:0] row_q;\n"
    "  reg        tall_q;\n"
    "\n"
    "  always @(posedge clk_i) begin\n"
    "    glyph_q <= glyphs[code_i];\n"
    "    row_q   <= row_i;\n"
    "    tall_q  <= tall_i;\n"
    "  end\n"
    "\n"
    "  wire [79:0] rows = tall_q ? {20'd0, glyph_q[99:40]} : {40'd0, glyph_q[39:0]};\n"
    "  assign dots_o = rows[5*row_q+:5];\n"
    "\n"
    "  integer code;\n"
    "  initial begin\n"
    "    for (code = 0; code < 256; code = code + 1) glyphs[code] = 100'd0;\n";

static const gb_hd43160_glyph *glyph_of(const gb_model *model, unsigned code)
{
    return &((const controller *)model)->font.glyphs[code];
}

static bool load(gb_model *model, const char *text, size_t size, gb_error *error)
{
    return gb_hd43160_font_parse(&((controller *)model)->font, text, size, error);
}

static uint64_t pack_rows(const uint8_t *rows, int count)
{
    uint64_t packed = 0;
    for (int row = 0; row < count; row++)
        packed |= (uint64_t)rows[row] << GB_HD43160_FONT_WIDTH * row;
    return packed;
}

static void write_rom(const gb_model *model, gb_buffer *out)
{
    gb_append(out, "%s", rom_head);
    for (unsigned code = 0; code < GB_HD43160_FONT_CODES; code++) {
        const gb_hd43160_glyph *glyph = glyph_of(model, code);
        if (glyph->defined)
            gb_append(out, "    glyphs[8'h%02X] = {60'h%015" PRIX64 ", 40'h%010" PRIX64 "};\n",
                      code, pack_rows(glyph->tall_rows, GB_HD43160_FONT_TALL_ROWS),
                      pack_rows(glyph->rows, GB_HD43160_FONT_ROWS));
    }
    gb_append(out, "  end\nendmodule\n");
}

static bool has_glyph(const gb_model *model, unsigned code, int tall)
{
    return tall ? glyph_of(model, code)->has_tall_form : glyph_of(model, code)->defined;
}

static void draw_glyph(const gb_model *model, unsigned code, int tall, gb_canvas *canvas, int x,
                       int y)
{
    const uint8_t *rows = tall ? glyph_of(model, code)->tall_rows : glyph_of(model, code)->rows;
    for (int row = 0; row < (tall ? GB_HD43160_FONT_TALL_ROWS : GB_HD43160_FONT_ROWS); row++) {
        for (int dot = 0; dot < GB_HD43160_FONT_WIDTH; dot++)
            gb_canvas_box(canvas, x + DOT_BORDER + dot * DOT_PITCH,
                          y + DOT_BORDER + row * DOT_PITCH, DOT_PITCH - 1, DOT_PITCH - 1,
                          rows[row] << dot & 0x10 ? GB_GLYPH_LIT : GB_GLYPH_UNLIT);
    }
}

static unsigned dots(const gb_model *model, unsigned code, unsigned row)
{
    return glyph_of(model, code)->rows[row];
}

const gb_font_kind gb_hd43160_font_kind = {
    .codes = GB_HD43160_FONT_CODES,
    .cell_width = EXTENT(GB_HD43160_FONT_WIDTH),
    .forms = {{"5x7 and the cursor's row", EXTENT(GB_HD43160_FONT_ROWS)},
              {"5x11, where it differs", EXTENT(GB_HD43160_FONT_TALL_ROWS)}},
    .load = load,
    .write_rom = write_rom,
    .has_glyph = has_glyph,
    .draw_glyph = draw_glyph,
    .dots = dots,
};
