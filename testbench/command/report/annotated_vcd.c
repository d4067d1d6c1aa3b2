#include "command/report/annotated_vcd.h"

#include "writers/save_file.h"

#include <inttypes.h>

/* A model tells its outputs at any time, but not when they next change, so they are polled. The
 * bounds keep an hour of silence from becoming gigabytes of display scan. */
#define POLL_PERIOD GB_US(1)
#define LONGEST_POLLED_GAP GB_MS(50)
enum { MAX_POLLS = 2000000, VIEW_SHARE = 100 };

typedef struct {
    char text[96];
} signal_name;

static signal_name name_of(const gb_chip *chip, const char *scope, const char *own,
                           const char *suffix)
{
    signal_name name;
    snprintf(name.text, sizeof name.text, "%s.%s.%s%s", chip->name, scope, own, suffix);
    return name;
}

static signal_name input_name(const gb_chip *chip, int pin)
{
    return name_of(chip, "pins", chip->pins[pin].name, "");
}

/* The suffix keeps it from fitting a pin when this file is checked in its turn. */
static signal_name output_name(const gb_chip *chip, int pin)
{
    return name_of(chip, "model", chip->pins[pin].name, "_model");
}

static signal_name text_name(const gb_chip *chip, const char *own)
{
    return name_of(chip, "report", own, "");
}

bool annotated_open(annotated_vcd *out, const char *path, const pin_map *map, gb_model *model,
                    gb_error *error)
{
    const gb_chip *chip = map->chip;
    *out = (annotated_vcd){.writer = vcd_writer_open(path, error), .map = map, .model = model};
    if (!out->writer)
        return false;
    for (int i = 0; i < chip->pin_count; i++)
        out->input_ids[i] = map->chosen[i] ? vcd_writer_add(out->writer, input_name(chip, i).text,
                                                            chip->pins[i].width)
                                           : -1;
    for (int i = 0; i < chip->pin_count; i++)
        out->output_ids[i] =
            chip->pins[i].direction != GB_IN
                ? vcd_writer_add(out->writer, output_name(chip, i).text, chip->pins[i].width)
                : -1;
    out->transaction_id =
        vcd_writer_add(out->writer, text_name(chip, "transaction").text, VCD_TEXT);
    out->finding_id = vcd_writer_add(out->writer, text_name(chip, "finding").text, VCD_TEXT);
    return true;
}

static void record_outputs(annotated_vcd *out)
{
    for (int i = 0; i < out->map->chip->pin_count; i++)
        if (out->output_ids[i] >= 0)
            vcd_writer_level(out->writer, out->now, out->output_ids[i], gb_get(out->model, i));
}

void annotated_follow(annotated_vcd *out, gb_time time)
{
    gb_time give_up = out->now + LONGEST_POLLED_GAP;
    while (out->started && out->now + POLL_PERIOD < time) {
        if (out->now >= give_up || out->polls++ >= MAX_POLLS) {
            out->polls_ran_out = true;
            return;
        }
        out->now += POLL_PERIOD;
        gb_advance(out->model, out->now);
        record_outputs(out);
    }
}

void annotated_record(annotated_vcd *out, gb_time time, gb_level inputs)
{
    const gb_chip *chip = out->map->chip;
    out->now = time;
    out->started = true;
    for (int i = 0; i < chip->pin_count; i++)
        if (out->input_ids[i] >= 0)
            vcd_writer_level(out->writer, time, out->input_ids[i],
                             gb_pin_level(&chip->pins[i], inputs));
    record_outputs(out);
}

void annotated_transaction(annotated_vcd *out, gb_time time, const char *text)
{
    vcd_writer_text(out->writer, time, out->transaction_id, text);
}

void annotated_finding(annotated_vcd *out, gb_time time, const gb_result *result)
{
    char text[96];
    snprintf(text, sizeof text, "%s #%" PRIu64, result->rule->name, result->count);
    vcd_writer_text(out->writer, time, out->finding_id, text);
}

static void list_signals(const annotated_vcd *out, save_file *save)
{
    const gb_chip *chip = out->map->chip;
    save_file_add(save, "report", text_name(chip, "finding").text, VCD_TEXT, SAVE_RED);
    save_file_add(save, "report", text_name(chip, "transaction").text, VCD_TEXT, SAVE_YELLOW);
    for (int i = 0; i < chip->pin_count; i++)
        if (out->input_ids[i] >= 0)
            save_file_add(save, "pins", input_name(chip, i).text, chip->pins[i].width, SAVE_GREEN);
    for (int i = 0; i < chip->pin_count; i++)
        if (out->output_ids[i] >= 0)
            save_file_add(save, "model", output_name(chip, i).text, chip->pins[i].width,
                          SAVE_ORANGE);
}

bool annotated_close(annotated_vcd *out, const char *path, gb_time end, gb_time marker,
                     gb_error *error)
{
    vcd_writer *writer = out->writer;
    out->writer = NULL;
    if (!vcd_writer_close(writer, end, error))
        return false;

    gb_time reach = end / VIEW_SHARE;
    save_view view = {0, end, 0};
    if (marker)
        view = (save_view){marker > reach ? marker - reach : 0, marker + reach, marker};
    char save_path[PATH_MAX];
    save_file save;
    save_file_path(path, save_path);
    if (!save_file_open(&save, save_path, path, view, error))
        return false;
    list_signals(out, &save);
    return save_file_close(&save, error);
}
