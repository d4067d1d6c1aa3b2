/* Reads back the save file and the VCD that glassbench wrote for a failure, and only such files. */
#include "writers/page_waves.h"
#include "writers/save_file.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_WAVES = 12, LINE_BYTES = 1024, ID_BYTES = 16 };

typedef struct {
    wave waves[MOST_WAVES];
    char ids[MOST_WAVES][ID_BYTES];
    int count;
    wave_view view;
} film;

static void choose_signal(film *shown, const char *name, bool stressed)
{
    for (int i = 0; i < shown->count; i++)
        if (!strcmp(shown->waves[i].name, name))
            return;
    if (shown->count == MOST_WAVES)
        return;
    wave *added = &shown->waves[shown->count++];
    snprintf(added->name, sizeof added->name, "%.90s", name);
    added->stressed = stressed;
}

/* The save file starts with the cycle and the pair that differs, of which the RTL's is red. Text is
 * yellow. */
static void read_save_file(film *shown, FILE *file)
{
    char line[LINE_BYTES], colour = '\0';
    while (fgets(line, sizeof line, file)) {
        if (!strncmp(line, "[timestart] ", strlen("[timestart] "))) {
            shown->view.from = strtoull(line + strlen("[timestart] "), NULL, 10);
        } else if (!strncmp(line, "[color] ", strlen("[color] "))) {
            colour = line[strlen("[color] ")];
        } else if (line[0] == '*' && strchr(line, ' ')) {
            shown->view.start = shown->view.mark = strtoull(strchr(line, ' '), NULL, 10);
        } else if (!strchr("[@-", line[0])) {
            line[strcspn(line, "[\n")] = '\0';
            if (colour != '0' + SAVE_YELLOW && strncmp(line, "bench.", strlen("bench.")) != 0)
                choose_signal(shown, line, colour == '0' + SAVE_RED);
            colour = '\0';
        }
    }
    gb_time after = (shown->view.mark - shown->view.from) / 2;
    shown->view.to = shown->view.mark + (after ? after : 1);
}

static void read_declaration(film *shown, const char *line, char *scopes)
{
    char width[16], id[ID_BYTES], name[256];
    size_t used = strlen(scopes);
    if (sscanf(line, " $scope %*s %255s", name) == 1) {
        snprintf(scopes + used, LINE_BYTES - used, "%s.", name);
    } else if (strstr(line, "$upscope") && used) {
        for (used--; used && scopes[used - 1] != '.';)
            used--;
        scopes[used] = '\0';
    } else if (sscanf(line, " $var %*s %15s %15s %255[^[ ]", width, id, name) == 3) {
        for (int i = 0; i < shown->count; i++) {
            wave *one = &shown->waves[i];
            if (strncmp(one->name, scopes, used) != 0 || strcmp(one->name + used, name) != 0)
                continue;
            one->width = (unsigned)strtoul(width, NULL, 10);
            memcpy(shown->ids[i], id, sizeof id);
        }
    }
}

static void read_change(film *shown, const char *line, gb_time now)
{
    const char *digits = line + (line[0] == 'b');
    size_t length = line[0] == 'b' ? strcspn(digits, " ") : 1;
    const char *id = digits + length + (digits[length] == ' ');
    gb_level level = {0, 0};
    for (size_t i = 0; i < length; i++)
        level = (gb_level){level.value << 1 | (digits[i] == '1' || digits[i] == 'x'),
                           level.unknown << 1 | (digits[i] == 'x' || digits[i] == 'z')};
    for (int i = 0; i < shown->count; i++) {
        wave *one = &shown->waves[i];
        if (!one->width || strcmp(shown->ids[i], id) != 0)
            continue;
        one->count = now <= shown->view.from ? 0 : one->count;
        if (one->count < MOST_WAVE_STEPS)
            one->steps[one->count++] = (wave_step){now, level};
        else
            one->lacks_later = true;
    }
}

static void read_vcd(film *shown, FILE *file)
{
    char line[LINE_BYTES], scopes[LINE_BYTES] = "";
    for (gb_time now = 0; now <= shown->view.to && fgets(line, sizeof line, file);) {
        line[strcspn(line, "\n")] = '\0';
        if (line[0] == '#')
            now = strtoull(line + 1, NULL, 10);
        else if (line[0] && strchr("b01xz", line[0]))
            read_change(shown, line, now);
        else
            read_declaration(shown, line, scopes);
    }
}

void page_failure(FILE *out, const char *save_path, const char *caption)
{
    char vcd_path[PATH_MAX];
    snprintf(vcd_path, sizeof vcd_path, "%.*s.vcd", (int)(strlen(save_path) - strlen(".gtkw")),
             save_path);
    FILE *save = fopen(save_path, "r"), *vcd = fopen(vcd_path, "r");
    film *shown = calloc(1, sizeof *shown);
    if (shown && save && vcd) {
        read_save_file(shown, save);
        read_vcd(shown, vcd);
    }
    if (shown && shown->count && shown->view.mark <= GB_TIME_MAX)
        page_waves(out, shown->waves, shown->count, &shown->view, caption);
    free(shown);
    if (save)
        fclose(save);
    if (vcd)
        fclose(vcd);
}
