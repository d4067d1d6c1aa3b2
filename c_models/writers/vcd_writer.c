#include "writers/vcd_writer.h"

#include "support/text.h"
#include "writers/output_file.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    unsigned width;
    bool written;
    gb_level level;
} signal_state;

struct vcd_writer {
    output_file file;
    signal_state *signals;
    int count;
    bool in_body, in_gap, out_of_memory;
    gb_time time;
    uint64_t bytes;
    char scope[512]; /* the open scopes, each followed by a dot */
};

static void put(vcd_writer *writer, char c)
{
    putc_unlocked(c, writer->file.stream);
    writer->bytes++;
}

static void put_id(vcd_writer *writer, int id)
{
    do
        put(writer, (char)('!' + id % 94));
    while ((id /= 94) > 0);
}

static void put_name(vcd_writer *writer, const char *name, size_t length)
{
    for (size_t i = 0; i < length; i++)
        put(writer, (char)(name[i] > ' ' && name[i] <= '~' && name[i] != '$' ? name[i] : '_'));
}

vcd_writer *vcd_writer_open(const char *path, gb_error *error)
{
    vcd_writer *writer = calloc(1, sizeof *writer);
    if (!writer) {
        gb_refuse(error, "out of memory");
        return NULL;
    }
    if (!output_file_open(&writer->file, path, error)) {
        free(writer);
        return NULL;
    }
    fputs("$version glassbench " GB_VERSION " $end\n$timescale 1ps $end\n", writer->file.stream);
    return writer;
}

/* Closes and opens scopes to reach those of `name`, and returns its last part. */
static const char *enter_scope(vcd_writer *writer, const char *name)
{
    size_t shared = 0;
    for (size_t i = 0; writer->scope[i] && writer->scope[i] == name[i]; i++)
        shared = name[i] == '.' ? i + 1 : shared;
    for (const char *c = writer->scope + shared; *c; c++)
        if (*c == '.')
            fputs("$upscope $end\n", writer->file.stream);

    const char *rest = name + shared;
    for (const char *dot; (dot = strchr(rest, '.')); rest = dot + 1) {
        if ((size_t)(dot - name) + 2 > sizeof writer->scope)
            break;
        fputs("$scope module ", writer->file.stream);
        put_name(writer, rest, (size_t)(dot - rest));
        fputs(" $end\n", writer->file.stream);
    }
    snprintf(writer->scope, sizeof writer->scope, "%.*s", (int)(rest - name), name);
    return rest;
}

int vcd_writer_add(vcd_writer *writer, const char *name, unsigned width)
{
    signal_state *grown = realloc(writer->signals, ((size_t)writer->count + 1) * sizeof *grown);
    if (!grown) {
        writer->out_of_memory = true;
        return 0;
    }
    writer->signals = grown;
    grown[writer->count] = (signal_state){.width = width};

    FILE *stream = writer->file.stream;
    const char *leaf = enter_scope(writer, name);
    fprintf(stream, "$var %s %u ", width ? "wire" : "string", width ? width : 1);
    put_id(writer, writer->count);
    put(writer, ' ');
    put_name(writer, leaf, strlen(leaf));
    if (width > 1)
        fprintf(stream, " [%u:0]", width - 1);
    fputs(" $end\n", stream);
    return writer->count++;
}

static void move_to(vcd_writer *writer, gb_time time)
{
    if (writer->in_body && time <= writer->time)
        return;
    if (!writer->in_body) {
        enter_scope(writer, "");
        fputs("$enddefinitions $end\n", writer->file.stream);
    }
    writer->in_body = true;
    writer->time = time;
    int length = fprintf(writer->file.stream, "#%" PRIu64 "\n", time);
    writer->bytes += length > 0 ? (uint64_t)length : 0;
    if (writer->in_gap)
        fputs("$dumpon $end\n", writer->file.stream);
    writer->in_gap = false;
}

void vcd_writer_level(vcd_writer *writer, gb_time time, int id, gb_level level)
{
    if (writer->out_of_memory)
        return;
    signal_state *signal = &writer->signals[id];
    if (signal->written && signal->level.value == level.value &&
        signal->level.unknown == level.unknown)
        return;
    signal->written = true;
    signal->level = level;
    move_to(writer, time);

    /* Readers pad with zeros only in front of a 0 or a 1. */
    unsigned bits = signal->width;
    while (!level.unknown && bits > 1 && !(level.value >> (bits - 1) & 1))
        bits--;
    if (signal->width > 1)
        put(writer, 'b');
    while (bits-- > 0)
        put(writer, "01zx"[(level.value >> bits & 1) | (level.unknown >> bits & 1) << 1]);
    if (signal->width > 1)
        put(writer, ' ');
    put_id(writer, id);
    put(writer, '\n');
}

void vcd_writer_text(vcd_writer *writer, gb_time time, int id, const char *text)
{
    move_to(writer, time);
    put(writer, 's');
    for (const char *c = *text ? text : " "; *c; c++) {
        if (*c > ' ' && *c <= '~' && *c != '\\') {
            put(writer, *c);
            continue;
        }
        put(writer, '\\');
        for (int shift = 6; shift >= 0; shift -= 3)
            put(writer, (char)('0' + ((unsigned char)*c >> shift & 7)));
    }
    put(writer, ' ');
    put_id(writer, id);
    put(writer, '\n');
}

void vcd_writer_pause(vcd_writer *writer, gb_time time)
{
    move_to(writer, time);
    fputs("$dumpoff\n", writer->file.stream);
    for (int id = 0; id < writer->count; id++)
        if (writer->signals[id].width != VCD_TEXT)
            vcd_writer_level(writer, time, id, (gb_level){UINT64_MAX, UINT64_MAX});
    fputs("$end\n", writer->file.stream);
    writer->in_gap = true;
}

uint64_t vcd_writer_bytes(const vcd_writer *writer)
{
    return writer->bytes;
}

void vcd_writer_abandon(vcd_writer *writer)
{
    output_file_abandon(&writer->file);
    free(writer->signals);
    free(writer);
}

bool vcd_writer_close(vcd_writer *writer, gb_time end, gb_error *error)
{
    writer->in_gap = false;
    move_to(writer, end);
    bool written = writer->out_of_memory ? gb_refuse(error, "out of memory")
                                         : output_file_commit(&writer->file, error);
    vcd_writer_abandon(writer);
    return written;
}
