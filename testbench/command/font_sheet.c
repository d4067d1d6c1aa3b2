/* A font as a picture of all its glyphs. */
#include "command/font_export.h"

enum { PAPER = 0xF4F5EE, GLASS = 0xD3DDBE, UNLIT = 0xC5D0AE, LIT = 0x18220F, LABEL = 0x55606B };
enum { COLUMNS = 16, MARGIN = 12, LABEL_PITCH = 2, LABEL_HEIGHT = 18, GAP = 8 };
enum { DOT_PITCH = 4, DOT_BORDER = 3, SEGMENT_CELL_WIDTH = 54, SEGMENT_CELL_HEIGHT = 72 };

/* Labelled cells in rows of 16, in sections that each start with a title. */
typedef struct {
    gb_canvas *canvas;
    gb_hd43160_font lettering;
    int cell_width, cell_height;
    int top, column;
} sheet;

typedef struct {
    int x, y;
} corner;

static void draw_text(const sheet *page, corner at, const char *text)
{
    for (; *text; text++, at.x += (GB_HD43160_FONT_WIDTH + 1) * LABEL_PITCH) {
        const uint8_t *rows = page->lettering.glyphs[(uint8_t)*text].rows;
        for (int row = 0; row < GB_HD43160_FONT_ROWS; row++) {
            for (int dot = 0; dot < GB_HD43160_FONT_WIDTH; dot++) {
                if (rows[row] << dot & 0x10)
                    gb_canvas_box(page->canvas, at.x + dot * LABEL_PITCH, at.y + row * LABEL_PITCH,
                                  LABEL_PITCH, LABEL_PITCH, LABEL);
            }
        }
    }
}

/* The canvas starts at its greatest height, and end_sheet() cuts it to what was used. */
static void begin_sheet(sheet *page, gb_canvas *canvas, int cell_width)
{
    *page = (sheet){.canvas = canvas, .cell_width = cell_width};
    (void)gb_hd43160_font_builtin(&page->lettering, NULL); /* at worst, the labels are blank */
    int width = 2 * MARGIN + COLUMNS * (cell_width + GAP) - GAP;
    gb_canvas_begin(canvas, width, (int)(canvas->max_pixels / (size_t)width), PAPER);
}

static void end_row(sheet *page)
{
    if (page->column > 0)
        page->top += LABEL_HEIGHT + page->cell_height + GAP;
    page->column = 0;
}

static void end_sheet(sheet *page)
{
    end_row(page);
    if (page->top + MARGIN < page->canvas->height)
        page->canvas->height = page->top + MARGIN;
}

static void begin_section(sheet *page, const char *title, int cell_height)
{
    end_row(page);
    draw_text(page, (corner){MARGIN, page->top + MARGIN}, title);
    page->top += MARGIN + LABEL_HEIGHT + GAP;
    page->cell_height = cell_height;
}

static corner add_cell(sheet *page, unsigned code)
{
    if (page->column == COLUMNS)
        end_row(page);
    corner at = {MARGIN + page->column++ * (page->cell_width + GAP), page->top};
    char label[12];
    snprintf(label, sizeof label, "%02X", code);
    draw_text(page, at, label);
    at.y += LABEL_HEIGHT;
    gb_canvas_box(page->canvas, at.x, at.y, page->cell_width, page->cell_height, GLASS);
    return at;
}

static int dots_extent(int count)
{
    return count * DOT_PITCH - 1 + 2 * DOT_BORDER;
}

static void draw_dots(gb_canvas *canvas, corner at, const uint8_t *rows, int count)
{
    for (int row = 0; row < count; row++) {
        for (int dot = 0; dot < GB_HD43160_FONT_WIDTH; dot++)
            gb_canvas_box(canvas, at.x + DOT_BORDER + dot * DOT_PITCH,
                          at.y + DOT_BORDER + row * DOT_PITCH, DOT_PITCH - 1, DOT_PITCH - 1,
                          rows[row] << dot & 0x10 ? LIT : UNLIT);
    }
}

void font_draw_hd43160_sheet(const gb_hd43160_font *font, gb_canvas *canvas)
{
    sheet page;
    begin_sheet(&page, canvas, dots_extent(GB_HD43160_FONT_WIDTH));
    begin_section(&page, "5x7 and the cursor's row", dots_extent(GB_HD43160_FONT_ROWS));
    for (unsigned code = 0; code < GB_HD43160_FONT_CODES; code++) {
        const gb_hd43160_glyph *glyph = &font->glyphs[code];
        if (glyph->defined)
            draw_dots(canvas, add_cell(&page, code), glyph->rows, GB_HD43160_FONT_ROWS);
    }
    begin_section(&page, "5x11, where it differs", dots_extent(GB_HD43160_FONT_TALL_ROWS));
    for (unsigned code = 0; code < GB_HD43160_FONT_CODES; code++) {
        const gb_hd43160_glyph *glyph = &font->glyphs[code];
        if (glyph->has_tall_form)
            draw_dots(canvas, add_cell(&page, code), glyph->tall_rows, GB_HD43160_FONT_TALL_ROWS);
    }
    end_sheet(&page);
}

static gb_point in_cell(corner at, gb_point unit)
{
    return (gb_point){at.x + unit.x * SEGMENT_CELL_WIDTH, at.y + unit.y * SEGMENT_CELL_HEIGHT};
}

static void draw_segments(gb_canvas *canvas, corner at, uint32_t lit)
{
    for (int bit = 0; bit < GB_MAX723X_FONT_SEGMENTS; bit++) {
        const gb_max723x_font_segment *segment = &gb_max723x_font_layout[bit];
        bool is_dot = segment->from.x == segment->to.x && segment->from.y == segment->to.y;
        gb_canvas_stroke(canvas, in_cell(at, segment->from), in_cell(at, segment->to),
                         SEGMENT_CELL_WIDTH / (is_dot ? 18.0 : 28.0), lit >> bit & 1 ? LIT : UNLIT);
    }
}

void font_draw_max723x_sheet(const gb_max723x_font *font, gb_canvas *canvas)
{
    sheet page;
    begin_sheet(&page, canvas, SEGMENT_CELL_WIDTH);
    begin_section(&page, "A variants", SEGMENT_CELL_HEIGHT);
    for (unsigned code = 0; code < GB_MAX723X_FONT_CODES; code++)
        draw_segments(canvas, add_cell(&page, code), font->glyphs[code].segments);
    begin_section(&page, "B variants, where they differ", SEGMENT_CELL_HEIGHT);
    for (unsigned code = 0; code < GB_MAX723X_FONT_CODES; code++) {
        const gb_max723x_glyph *glyph = &font->glyphs[code];
        if (glyph->has_full_form)
            draw_segments(canvas, add_cell(&page, code), glyph->full_width_segments);
    }
    end_sheet(&page);
}
