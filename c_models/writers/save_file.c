#include "writers/save_file.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

/* The format has no escapes, and a line break in a name would start a command. */
static void put_plain(FILE *stream, const char *text)
{
    for (const char *c = text; *c; c++)
        fputc((unsigned char)*c < ' ' || *c == '"' ? '_' : *c, stream);
}

static void put_file_name(FILE *stream, const char *key, const char *path)
{
    const char *slash = strrchr(path, '/');
    fprintf(stream, "[%s] \"", key);
    put_plain(stream, slash ? slash + 1 : path);
    fputs("\"\n", stream);
}

void save_file_path(const char *vcd_path, char path[PATH_MAX])
{
    size_t length = strlen(vcd_path), suffix = strlen(".vcd");
    if (length > suffix && !strcmp(vcd_path + length - suffix, ".vcd"))
        length -= suffix;
    snprintf(path, PATH_MAX, "%.*s.gtkw", (int)length, vcd_path);
}

bool save_file_open(save_file *save, const char *path, const char *vcd_path, save_view view,
                    gb_error *error)
{
    save->group[0] = '\0';
    if (!output_file_open(&save->file, path, error))
        return false;
    FILE *stream = save->file.stream;
    /* Without [savefile], GTKWave looks for a relative dump in the working folder. */
    put_file_name(stream, "dumpfile", vcd_path);
    put_file_name(stream, "savefile", path);
    fprintf(stream, "[timestart] %" PRIu64 "\n[size] 1400 900\n[signals_width] 400\n", view.from);

    /* At zoom -z GTKWave draws 2^z time units in 200 pixels; about 700 are free for waves. */
    double zoom = -log2(fmax(1, (double)(view.to - view.from) * 200 / 700));
    fprintf(stream, "*%.6f %" PRId64 "\n", zoom, view.marker ? (int64_t)view.marker : -1);
    return true;
}

static void mark_group(save_file *save, const char *flags)
{
    if (!save->group[0])
        return;
    fprintf(save->file.stream, "@%s\n-", flags);
    put_plain(save->file.stream, save->group);
    fputc('\n', save->file.stream);
}

static void close_group(save_file *save)
{
    mark_group(save, "1000200");
}

void save_file_add(save_file *save, const char *group, const char *name, unsigned width,
                   save_colour colour)
{
    FILE *stream = save->file.stream;
    if (strncmp(group, save->group, sizeof save->group - 1) != 0) {
        close_group(save);
        snprintf(save->group, sizeof save->group, "%s", group);
        mark_group(save, "800200");
    }
    /* The flags for decimal, hexadecimal and binary. */
    fprintf(stream, "@%s\n", colour == SAVE_GREEN_DECIMAL ? "24" : width > 1 ? "22" : "28");
    if (colour != SAVE_GREEN && colour != SAVE_GREEN_DECIMAL)
        fprintf(stream, "[color] %d\n", (int)colour);
    put_plain(stream, name);
    if (width > 1)
        fprintf(stream, "[%u:0]", width - 1);
    fputc('\n', stream);
}

bool save_file_close(save_file *save, gb_error *error)
{
    close_group(save);
    return output_file_commit(&save->file, error);
}
