#include "command/modes/write_mode.h"

#include "command/modes/notations.h"

#include <string.h>

static const char *const part_names[] = {"active", "front", "sync", "back"};

static uint32_t total_of(const mode_range *parts)
{
    return parts[0].typical + parts[1].typical + parts[2].typical + parts[3].typical;
}

gb_rgb_mode reference_mode(const video_mode *mode)
{
    const mode_range *h = mode->h, *v = mode->v;
    return (gb_rgb_mode){.h_active = h[MODE_ACTIVE].typical,
                         .h_front = h[MODE_FRONT].typical,
                         .h_sync = h[MODE_SYNC].typical,
                         .h_back = h[MODE_BACK].typical,
                         .v_active = v[MODE_ACTIVE].typical,
                         .v_front = v[MODE_FRONT].typical,
                         .v_sync = v[MODE_SYNC].typical,
                         .v_back = v[MODE_BACK].typical,
                         .hsync_high = mode->active[MODE_HSYNC] == MODE_HIGH,
                         .vsync_high = mode->active[MODE_VSYNC] == MODE_HIGH};
}

static void append_range_options(gb_buffer *options, const char *axis, const char *name,
                                 mode_range range, bool has_bounds)
{
    gb_append(options, "%s%s=%u ", axis, name, range.typical);
    if (has_bounds && range.least != range.most)
        gb_append(options, "%s%s_min=%u %s%s_max=%u ", axis, name, range.least, axis, name,
                  range.most);
}

bool takes_a_mode(const gb_chip *chip)
{
    for (int i = 0; i < chip->option_count; i++)
        if (!strcmp(chip->options[i].name, "h_active"))
            return true;
    return false;
}

bool append_mode_options(gb_buffer *options, const gb_chip *chip, const video_mode *mode,
                         gb_buffer *problem)
{
    static const char *const choices[MODE_SIGNALS][3] = {
        {"", "hsync_active=low ", "hsync_active=high "},
        {"", "vsync_active=low ", "vsync_active=high "},
        {"", "de_active=low ", "de_active=high "},
        {"", "sample_edge=rising ", "sample_edge=falling "}};
    if (!takes_a_mode(chip))
        return complain(
            problem,
            "the %s takes no --mode, since its datasheet sets its limits\n  Use --chip rgb_panel.",
            chip->name);
    if (mode->clock_hz.typical)
        append_range_options(options, "", "clock_hz", mode->clock_hz, true);
    for (int part = 0; part < MODE_PARTS; part++) {
        append_range_options(options, "h_", part_names[part], mode->h[part], part != MODE_ACTIVE);
        append_range_options(options, "v_", part_names[part], mode->v[part], part != MODE_ACTIVE);
    }
    for (int signal = 0; signal < MODE_SIGNALS; signal++)
        gb_append(options, "%s", choices[signal][mode->active[signal]]);
    return true;
}

static void append_modeline(gb_buffer *text, const video_mode *mode)
{
    double values[FIELDS];
    field_values(&notations[MODELINE], mode, values);
    gb_append(text, "Modeline \"%ux%u\"", mode->h[MODE_ACTIVE].typical,
              mode->v[MODE_ACTIVE].typical);
    for (int i = 0; i < FIELDS; i++)
        gb_append(text, " %s", gb_decimal_text(values[i], 6).text);
    for (const polarity_word *word = notations[MODELINE].words; word->name; word++)
        if (mode->active[word->signal] == word->polarity)
            gb_append(text, " %s", word->name);
}

static void append_polarity_field(gb_buffer *text, const mode_notation *notation,
                                  const polarity_word *word, mode_polarity active)
{
    gb_append(text, "%.*s%s%d%s", (int)strcspn(word->name, " "), word->name, notation->before,
              active == word->polarity, notation->after);
}

static void append_devicetree(gb_buffer *text, const video_mode *mode)
{
    const mode_notation *notation = &notations[DEVICETREE];
    gb_append(text, "panel-timing {\n");
    for (int i = 0; i < FIELDS; i++) {
        mode_range range = i == CLOCK_FIELD ? mode->clock_hz
                           : i < V_FIELDS   ? mode->h[i - H_FIELDS]
                                            : mode->v[i - V_FIELDS];
        gb_append(text, "\t%s = <%u", field_name(notation, i).text, range.least);
        if (range.least != range.most)
            gb_append(text, " %u %u", range.typical, range.most);
        gb_append(text, ">;\n");
    }
    for (const polarity_word *word = notation->words; word->takes_value; word++) {
        if (!mode->active[word->signal])
            continue;
        gb_append(text, "\t");
        append_polarity_field(text, notation, word, mode->active[word->signal]);
        gb_append(text, "\n");
    }
    gb_append(text, "};");
}

static void append_verilog(gb_buffer *text, const video_mode *mode)
{
    static const char *const remarks[] = {
        "HSYNC's polarity is not in the mode, so it is left active low",
        "VSYNC's polarity is not in the mode, so it is left active low"};
    gb_rgb_mode numbers = reference_mode(mode);
    if (mode->clock_hz.typical)
        gb_append(text, "// Clock it at %s MHz.\n",
                  gb_decimal_text(mode->clock_hz.typical / 1e6, 6).text);
    for (int sync = MODE_HSYNC; sync <= MODE_VSYNC; sync++)
        if (!mode->active[sync])
            gb_append(text, "// %s.\n", remarks[sync]);
    if (mode->active[MODE_DE] == MODE_LOW)
        gb_append(text, "// The mode's DE is active low: invert de_o.\n");
    gb_append(text,
              "// No notation gives VSYNC_LEAD. The A070VW04 needs 2 or more, and typically 320.\n"
              "rgb_timing_gen #(\n"
              "    .H_ACTIVE(%u), .H_FRONT(%u), .H_SYNC(%u), .H_BACK(%u),\n"
              "    .V_ACTIVE(%u), .V_FRONT(%u), .V_SYNC(%u), .V_BACK(%u),\n"
              "    .HSYNC_HIGH(%d), .VSYNC_HIGH(%d), .VSYNC_LEAD(%u)\n)",
              numbers.h_active, numbers.h_front, numbers.h_sync, numbers.h_back, numbers.v_active,
              numbers.v_front, numbers.v_sync, numbers.v_back, numbers.hsync_high,
              numbers.vsync_high, total_of(mode->h) > 2 ? 2u : 0u);
}

bool append_mode_as(gb_buffer *text, const video_mode *mode, const char *as, gb_buffer *problem)
{
    bool verilog = !strcmp(as, "verilog"), modeline = !strcmp(as, "modeline");
    if (!verilog && !modeline && strcmp(as, "devicetree") != 0)
        return complain(problem, "--as is '%s'; it takes modeline, devicetree or verilog", as);
    if (!verilog && !mode->clock_hz.typical)
        return complain(
            problem,
            "%s has no clock, and a %s needs one\n  Give it with --clock, such as --clock 33MHz.",
            mode->notation->title, as);
    (verilog ? append_verilog : modeline ? append_modeline : append_devicetree)(text, mode);
    return true;
}

static void append_axis(gb_buffer *text, const char *whole, const char *unit,
                        const mode_range *parts)
{
    gb_append(text, "%s of %u %s: %u active, front porch %u, sync %u, back porch %u\n", whole,
              total_of(parts), unit, parts[MODE_ACTIVE].typical, parts[MODE_FRONT].typical,
              parts[MODE_SYNC].typical, parts[MODE_BACK].typical);
}

void append_mode_summary(gb_buffer *text, const video_mode *mode)
{
    static const char *const levels[] = {"not given", "active low", "active high"};
    static const char *const edges[] = {"not given", "falling", "rising"};
    double hz = mode->clock_hz.typical;
    gb_append(text, "%ux%u", mode->h[MODE_ACTIVE].typical, mode->v[MODE_ACTIVE].typical);
    if (hz)
        gb_append(text, " at %s MHz, %s frames a second", gb_decimal_text(hz / 1e6, 3).text,
                  gb_decimal_text(hz / total_of(mode->h) / total_of(mode->v), 2).text);
    gb_append(text, "\n");
    append_axis(text, "A line", "clocks", mode->h);
    append_axis(text, "A frame", "lines", mode->v);
    gb_append(text, "HSYNC %s, VSYNC %s, DE %s, driving edge %s\n",
              levels[mode->active[MODE_HSYNC]], levels[mode->active[MODE_VSYNC]],
              levels[mode->active[MODE_DE]], edges[mode->active[MODE_DRIVE]]);
}

void append_mode_fields(gb_buffer *text, const video_mode *mode, const video_mode *old)
{
    const mode_notation *notation = mode->notation;
    double values[FIELDS], old_values[FIELDS];
    const char *space = "";
    field_values(notation, mode, values);
    field_values(notation, old ? old : mode, old_values);
    for (int i = 0; i < FIELDS; i++) {
        if (!notation->fields[i] || (old && values[i] == old_values[i]))
            continue;
        gb_append(text, "%s%s%s%s%s", space, field_name(notation, i).text, notation->before,
                  gb_decimal_text(values[i], 6).text, notation->after);
        space = " ";
    }
    for (const polarity_word *word = notation->words; word->name; word++) {
        mode_polarity active = mode->active[word->signal];
        if (!word->takes_value || !active || (old && old->active[word->signal] == active))
            continue;
        gb_append(text, "%s", space);
        append_polarity_field(text, notation, word, active);
        space = " ";
    }
}
