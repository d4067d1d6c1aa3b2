/* glassbench font: a font source as a Verilog ROM and as a sheet of its glyphs. */
#include "bindings/font_file.h"
#include "command/files.h"
#include "command/font_export.h"
#include "writers/output_file.h"
#include "writers/png_writer.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    bool has_dots; /* otherwise it has segments */
    gb_hd43160_font dots;
    gb_max723x_font segments;
} any_font;

static bool choose_kind(const char *chip, any_font *font, gb_buffer *problem)
{
    font->has_dots = chip && !strcmp(chip, "hd43160");
    if (font->has_dots || (chip && (!strcmp(chip, "max7233") || !strcmp(chip, "max7234") ||
                                    !strcmp(chip, "max723x"))))
        return true;
    return complain(problem, "font needs --chip hd43160, max7233 or max7234; no other has a font");
}

static bool load(const char *path, any_font *font, gb_buffer *problem)
{
    gb_error error;
    if (!path)
        return (font->has_dots ? gb_hd43160_font_builtin(&font->dots, &error)
                               : gb_max723x_font_builtin(&font->segments, &error)) ||
               complain(problem, "the built-in font: %s", error.text);
    size_t size;
    char *text = read_font_file(path, &size, &error);
    if (!text)
        return complain(problem, "%s", error.text);
    bool parsed = font->has_dots ? gb_hd43160_font_parse(&font->dots, text, size, &error)
                                 : gb_max723x_font_parse(&font->segments, text, size, &error);
    free(text);
    return parsed || complain(problem, "%s: %s", path, error.text);
}

static bool write_rom(const char *path, const any_font *font, gb_buffer *problem)
{
    gb_error error;
    output_file out;
    if (!output_file_open(&out, path, &error))
        return complain(problem, "%s", error.text);
    if (font->has_dots)
        font_write_hd43160_rom(&font->dots, out.stream);
    else
        font_write_max723x_rom(&font->segments, out.stream);
    return output_file_commit(&out, &error) || complain(problem, "%s", error.text);
}

static bool write_sheet(const char *path, const any_font *font, gb_buffer *problem)
{
    gb_canvas canvas = {.rgb = calloc(FONT_SHEET_MAX_PIXELS, 3),
                        .max_pixels = FONT_SHEET_MAX_PIXELS};
    if (!canvas.rgb)
        return complain(problem, "out of memory");
    if (font->has_dots)
        font_draw_hd43160_sheet(&font->dots, &canvas);
    else
        font_draw_max723x_sheet(&font->segments, &canvas);
    gb_error error;
    bool written = write_png(path, (gb_image){canvas.width, canvas.height, canvas.rgb}, &error);
    free(canvas.rgb);
    return written || complain(problem, "%s", error.text);
}

int run_font(const request *asked, gb_buffer *problem)
{
    any_font font;
    const char *outputs[] = {asked->verilog, asked->png};
    bool done = choose_kind(asked->chip, &font, problem) &&
                (asked->verilog || asked->png ||
                 complain(problem, "font needs --verilog OUT, --png OUT or both")) &&
                check_outputs(outputs, GB_COUNT(outputs), &asked->operand, 1, problem) &&
                load(asked->operand, &font, problem) &&
                (!asked->verilog || write_rom(asked->verilog, &font, problem)) &&
                (!asked->png || write_sheet(asked->png, &font, problem));
    return done ? EXIT_PASS : EXIT_UNJUDGED;
}
