/* Finds the notation of a pasted mode, reads its fields, and refuses whatever is in doubt. */
#include "command/modes/notations.h"
#include "command/modes/pasted.h"

#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_BYTES = 1 << 18, LONGEST_AXIS = 8191 };

typedef struct {
    double values[3]; /* least, typical, most */
} field;

typedef struct {
    const char *text;
    const mode_notation *notation;
    field fields[FIELDS];
    gb_buffer *problem;
} paste;

/* ---- Fields ---- */

static int count_fields(const char *text, const mode_notation *notation)
{
    int count = 0;
    for (int i = 0; i < FIELDS; i++)
        count += notation->fields[i] && find_assignment(text, text, notation->fields[i]);
    return count;
}

/* Leaves `found` alone if the field is not there. */
static bool read_field(const paste *in, const char *names, field *found, bool *there)
{
    int name_length = (int)strcspn(names, " ");
    *there = false;
    for (const char *at = in->text; (at = find_assignment(in->text, at, names)); *there = true) {
        field one;
        int count = read_values(in->text, at, one.values), shown = (int)strcspn(at, ";\r\n");
        if (!count)
            return complain(in->problem,
                            "%.*s is '%.*s', which is no number\n  Write its value, or paste the "
                            "#define lines that it needs too.",
                            name_length, names, shown < 60 ? shown : 60, at);
        if (count == 1)
            one.values[1] = one.values[2] = one.values[0];
        for (int i = 0; *there && i < 3; i++)
            if (one.values[i] != found->values[i])
                return complain(
                    in->problem,
                    "%.*s is given twice, with different values\n  Paste one mode only.",
                    name_length, names);
        *found = one;
    }
    return true;
}

static bool read_fields(paste *in)
{
    char names[256];
    gb_buffer missing = gb_buffer_on(names, sizeof names);
    for (int i = 0; i < FIELDS; i++) {
        bool there = true;
        if (in->notation->fields[i] &&
            !read_field(in, in->notation->fields[i], &in->fields[i], &there))
            return false;
        if (!there)
            gb_append(&missing, "%s%s", missing.used ? ", " : "", field_name(in->notation, i).text);
    }
    return !missing.used || complain(in->problem, "the mode looks like %s, but lacks %s",
                                     in->notation->title, names);
}

/* The numbers in a row from `*at` on, which it moves past them and the word after them. */
static int read_run(const char **at, field *fields)
{
    for (int count = 0;; count++) {
        double value;
        bool whole;
        const char *word = *at + strspn(*at, " \t\r\n\\");
        *at = word + strcspn(word, " \t\r\n\\");
        /* A modeline is decimal, so a leading 0 means nothing. */
        while (word[0] == '0' && isdigit((unsigned char)word[1]))
            word++;
        if (scan_number(word, &value, &whole) != *at)
            return count;
        if (count < FIELDS)
            fields[count] = (field){{value, value, value}};
    }
}

static bool read_modeline(paste *in)
{
    int longest = 0;
    for (const char *at = in->text; *at;) {
        field run[FIELDS];
        int count = read_run(&at, run);
        if (count >= FIELDS && longest >= FIELDS)
            return complain(in->problem, "there are two modelines\n  Paste one mode only.");
        if (count > longest)
            memcpy(in->fields, run, (size_t)(count < FIELDS ? count : FIELDS) * sizeof *run);
        longest = count > longest ? count : longest;
    }
    if (longest == FIELDS)
        return true;
    if (longest < 4 && !find_word(in->text, in->text, "Modeline"))
        return complain(in->problem,
                        "the mode is in no known notation\n  Give a modeline, or the named fields "
                        "of a drm_display_mode, a devicetree panel-timing,\n  an fb_videomode, an "
                        "esp_lcd_rgb_timing_t or an STM32 LTDC.");
    complain(in->problem, "the modeline has %d numbers, and needs 9:", longest);
    for (int i = 0; i < FIELDS; i++)
        complain(in->problem, " %s", field_name(in->notation, i).text);
    return false;
}

static bool read_numbers(paste *in)
{
    const mode_notation *second = NULL;
    int most = 0, next_most = 0;
    for (const mode_notation *one = &notations[MODELINE + 1]; one < notations + NOTATIONS; one++) {
        int count = count_fields(in->text, one);
        if (count > most) {
            second = in->notation;
            next_most = most;
            in->notation = one;
            most = count;
        } else if (count > next_most) {
            second = one;
            next_most = count;
        }
    }
    /* Two notations may share a name or two, and a neighbouring field may have one. */
    if (next_most > 3)
        return complain(in->problem,
                        "the mode has the fields of both %s and %s\n  Paste one mode only.",
                        in->notation->title, second->title);
    if (most > 1)
        return read_fields(in);
    in->notation = &notations[MODELINE];
    return read_modeline(in);
}

/* ---- From fields to a mode ---- */

static bool check_order(const paste *in, int index)
{
    const double *values = in->fields[index].values;
    return (values[0] <= values[1] && values[1] <= values[2]) ||
           complain(in->problem, "%s must be a number, or three in the order least, typical, most",
                    field_name(in->notation, index).text);
}

static bool take_clock(const paste *in, mode_range *clock)
{
    double unit = in->notation->clock_unit, hz[3];
    if (!in->notation->fields[CLOCK_FIELD])
        return true;
    if (!check_order(in, CLOCK_FIELD))
        return false;
    for (int i = 0; i < 3; i++) {
        const double *values = in->fields[CLOCK_FIELD].values;
        hz[i] = round(unit ? values[i] * unit : 1e12 / values[2 - i]);
        if (!(hz[i] >= LEAST_MODE_HZ && hz[i] <= MOST_MODE_HZ))
            return complain(
                in->problem,
                "%s gives a pixel clock of %g MHz, which is in doubt\n  In %s it is %s.",
                field_name(in->notation, CLOCK_FIELD).text, hz[i] / 1e6, in->notation->title,
                !unit         ? "a period in picoseconds"
                : unit == 1   ? "in Hz"
                : unit == 1e3 ? "in kHz"
                              : "in MHz");
    }
    *clock = (mode_range){(uint32_t)hz[0], (uint32_t)hz[1], (uint32_t)hz[2]};
    return true;
}

static bool take_axis(const paste *in, int first, mode_range *parts)
{
    static const int sum_order[] = {MODE_SYNC, MODE_BACK, MODE_ACTIVE, MODE_FRONT};
    static const char *const part_names[] = {"an active area", "a front porch", "a sync",
                                             "a back porch"};
    static const char *const hints[] = {
        [PORCHES] = "",
        [POSITIONS] = "\n  The fields are positions, counted from the first active pixel or line.",
        [SUMS] = "\n  Each field is a running sum, less 1."};
    field_form form = in->notation->form;
    double before = form == SUMS ? -1 : 0, total = 0;
    for (int i = 0; i < MODE_PARTS; i++) {
        const double *values = in->fields[first + i].values;
        int part = form == SUMS ? sum_order[i] : i;
        gb_word name = field_name(in->notation, first + i);
        if (!check_order(in, first + i))
            return false;
        if (form != PORCHES && values[0] != values[2])
            return complain(in->problem, "%s takes no range", name.text);
        double least = values[0] - before, most = values[2] - before;
        total += most;
        if (least < (part == MODE_ACTIVE || part == MODE_SYNC))
            return complain(in->problem, "%s gives %s of %g%s", name.text, part_names[part], least,
                            hints[form]);
        if (total > LONGEST_AXIS || values[0] != floor(values[0]) ||
            values[1] != floor(values[1]) || values[2] != floor(values[2]))
            return complain(in->problem,
                            "%s is %g, but must be whole, and a line or frame at most %d",
                            name.text, values[2], LONGEST_AXIS);
        parts[part] = (mode_range){(uint32_t)least, (uint32_t)(values[1] - before), (uint32_t)most};
        before = form == PORCHES ? 0 : values[1];
    }
    return true;
}

static bool take_polarities(const paste *in, mode_polarity *active)
{
    static const char *const signals[] = {"HSYNC's polarity", "VSYNC's polarity", "DE's polarity",
                                          "the clock's edge"};
    for (const polarity_word *word = in->notation->words; word->name; word++) {
        field value = {{1, 1, 1}};
        bool there = !word->takes_value && find_word(in->text, in->text, word->name);
        if (word->takes_value && !read_field(in, word->name, &value, &there))
            return false;
        mode_polarity other = word->polarity == MODE_HIGH ? MODE_LOW : MODE_HIGH;
        mode_polarity stated = value.values[1] != 0 ? word->polarity : other;
        if (there && active[word->signal] && active[word->signal] != stated)
            return complain(in->problem, "the mode gives %s both ways", signals[word->signal]);
        active[word->signal] = there ? stated : active[word->signal];
    }

    const char *flags = in->notation->sync_flags;
    const char *given = flags ? find_assignment(in->text, in->text, flags) : NULL;
    double bits[3] = {0};
    if (given && !read_values(in->text, given, bits) && strncmp(given, "FB_SYNC_", 8) != 0)
        return true;
    for (int sync = MODE_HSYNC; given && sync <= MODE_VSYNC; sync++)
        if (!active[sync])
            active[sync] = fmod(floor(bits[0] / (1 << sync)), 2) == 1 ? MODE_HIGH : MODE_LOW;
    return true;
}

static bool parse_mode(char *text, video_mode *mode, gb_buffer *problem)
{
    paste in = {.text = text, .problem = problem};
    blank_comments(text);
    if (!read_numbers(&in))
        return false;
    if (find_word(text, text,
                  "Interlace interlaced DoubleScan DRM_MODE_FLAG_INTERLACE DRM_MODE_FLAG_DBLSCAN "
                  "FB_VMODE_INTERLACED FB_VMODE_DOUBLE"))
        return complain(
            problem,
            "the mode is interlaced or double-scanned, and only progressive modes are modelled");
    *mode = (video_mode){.notation = in.notation};
    return take_clock(&in, &mode->clock_hz) && take_axis(&in, H_FIELDS, mode->h) &&
           take_axis(&in, V_FIELDS, mode->v) && take_polarities(&in, mode->active);
}

static bool load(const char *given, char *text, gb_buffer *problem)
{
    FILE *file = strcmp(given, "-") ? fopen(given, "r") : stdin;
    if (!file && !strpbrk(given, " \t\n="))
        return complain(
            problem,
            "cannot open the mode %s: %s\n  To give a mode's own text, put all of it in quotes. "
            "It takes the numbers, not a name.",
            given, strerror(errno));
    size_t size = file ? fread(text, 1, MOST_BYTES, file) : strlen(given);
    int error = file && ferror(file) ? errno : 0;
    if (file && file != stdin)
        fclose(file);
    if (error)
        return complain(problem, "cannot read the mode %s: %s", given, strerror(error));
    if (size >= MOST_BYTES || (file && memchr(text, 0, size)))
        return complain(problem, "the mode must be text, of under %d KiB", MOST_BYTES >> 10);
    if (!file)
        memcpy(text, given, size + 1);
    return true;
}

bool read_mode(const char *given, video_mode *mode, gb_buffer *problem)
{
    char *text = calloc(1, MOST_BYTES + 1);
    bool read = text ? load(given, text, problem) && parse_mode(text, mode, problem)
                     : complain(problem, "out of memory");
    free(text);
    return read;
}
