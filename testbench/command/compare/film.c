#include "command/compare/film.h"

#include "support/ticks.h"
#include "writers/save_file.h"

#include <ctype.h>
#include <sys/stat.h>

static int declare(film *waves, save_file *save, const char *group, const char *scope,
                   const char *leaf, unsigned width, save_colour colour)
{
    char name[128];
    snprintf(name, sizeof name, "%s.%s", scope, leaf);
    save_file_add(save, group, name, width, colour);
    return vcd_writer_add(waves->writer, name, width);
}

static void declare_pair(film *waves, save_file *save, int index, bool wrong)
{
    const gb_pin *pin = &waves->links->chip->pins[index];
    const char *group = wrong ? "The difference" : "Model beside RTL";
    waves->model[index] = declare(waves, save, group, "model", pin->name, pin->width, SAVE_ORANGE);
    waves->rtl[index] =
        declare(waves, save, group, "rtl", pin->name, pin->width, wrong ? SAVE_RED : SAVE_GREEN);
}

bool open_film(film *waves, const char *path, const pin_links *links, uint64_t clock_hz,
               int wrong_pin, uint64_t cycle, gb_buffer *problem)
{
    *waves = (film){.links = links, .clock_hz = clock_hz};
    waves->from = wrong_pin && cycle > CLOCKS_BEFORE ? cycle - CLOCKS_BEFORE : 0;
    save_view view = {0, gb_tick_time(CLOCKS_BEFORE, clock_hz), 0};
    if (wrong_pin)
        view = (save_view){gb_tick_time(cycle > 24 ? cycle - 24 : 0, clock_hz),
                           gb_tick_time(cycle + 8, clock_hz), gb_tick_time(cycle, clock_hz)};
    char save_path[PATH_MAX];
    save_file save;
    gb_error error;
    save_file_path(path, save_path);
    waves->writer = vcd_writer_open(path, &error);
    if (!waves->writer || !save_file_open(&save, save_path, path, view, &error))
        return complain(problem, "%s", error.text);

    waves->cycle = declare(waves, &save, "Bench", "bench", "cycle", 40, SAVE_GREEN_DECIMAL);
    waves->mismatch = declare(waves, &save, "Bench", "bench", "mismatch", 1, SAVE_RED);
    waves->operation = declare(waves, &save, "Bench", "bench", "operation", VCD_TEXT, SAVE_YELLOW);
    waves->transaction =
        declare(waves, &save, "Bench", "model", "transaction", VCD_TEXT, SAVE_YELLOW);
    if (wrong_pin)
        declare_pair(waves, &save, wrong_pin, true);
    for (int i = 1; i < links->chip->pin_count; i++) {
        const gb_pin *pin = &links->chip->pins[i];
        if (links->pins[i].in.width)
            waves->input[i] =
                declare(waves, &save, "The host", "host", pin->name, pin->width, SAVE_GREEN);
    }
    for (int i = 1; i < links->chip->pin_count; i++)
        if (links->compared >> i & 1 && i != wrong_pin)
            declare_pair(waves, &save, i, false);
    return save_file_close(&save, &error) || complain(problem, "%s", error.text);
}

void film_clock(film *waves, uint64_t cycle, gb_level inputs, const gb_level *model,
                const gb_level *rtl, bool differs)
{
    if (cycle < waves->from)
        return;
    const pin_links *links = waves->links;
    gb_time now = gb_tick_time(cycle, waves->clock_hz);
    vcd_writer_level(waves->writer, now, waves->cycle, (gb_level){cycle, 0});
    vcd_writer_level(waves->writer, now, waves->mismatch, (gb_level){differs, 0});
    for (int i = 1; i < links->chip->pin_count; i++) {
        const gb_pin *pin = &links->chip->pins[i];
        uint64_t mask = GB_BITS(0, pin->width);
        if (links->pins[i].in.width)
            vcd_writer_level(
                waves->writer, now, waves->input[i],
                (gb_level){inputs.value >> pin->shift & mask, inputs.unknown >> pin->shift & mask});
        if (links->compared >> i & 1) {
            vcd_writer_level(waves->writer, now, waves->model[i], model[i]);
            vcd_writer_level(waves->writer, now, waves->rtl[i], rtl[i]);
        }
    }
    waves->end = gb_tick_time(cycle + 1, waves->clock_hz);
}

void film_text(film *waves, uint64_t cycle, int id, const char *text)
{
    if (cycle >= waves->from)
        vcd_writer_text(waves->writer, gb_tick_time(cycle, waves->clock_hz), id, text);
}

bool close_film(film *waves, bool keep, gb_buffer *problem)
{
    gb_error error;
    vcd_writer *writer = waves->writer;
    waves->writer = NULL;
    if (writer && !keep)
        vcd_writer_abandon(writer);
    return writer && keep &&
           (vcd_writer_close(writer, waves->end, &error) || complain(problem, "%s", error.text));
}

static bool is_taken(const char *stem)
{
    static const char *const endings[] = {"vcd", "gtkw", "replay"};
    for (int i = 0; i < GB_COUNT(endings); i++) {
        char path[PATH_MAX];
        struct stat found;
        snprintf(path, sizeof path, "%s.%s", stem, endings[i]);
        if (lstat(path, &found) == 0)
            return true;
    }
    return false;
}

void choose_stem(const char *top, char *stem, size_t size)
{
    char plain[64] = "";
    for (size_t i = 0; top[i] && i + 1 < sizeof plain; i++)
        plain[i] = isalnum((unsigned char)top[i]) ? top[i] : '_';
    snprintf(stem, size, "%s.fail", plain);
    for (int count = 2; is_taken(stem); count++)
        snprintf(stem, size, "%s.fail%d", plain, count);
}
