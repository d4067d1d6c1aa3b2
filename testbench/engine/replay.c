#include "engine/replay.h"

#include "engine/bench.h"
#include "engine/context.h"
#include "writers/output_file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#define MAGIC "glassbench-replay"
#define BLANKS " \t\r"

enum { MOST_BYTES = 16 << 20, MOST_HZ = 1000000000 };

static const struct {
    const char *key;
    size_t offset;
} text_fields[] = {
    {"design", offsetof(tb_setup, design)}, {"second_design", offsetof(tb_setup, second_design)},
    {"chip", offsetof(tb_setup, chip)},     {"options", offsetof(tb_setup, options)},
    {"expect", offsetof(tb_setup, expect)}, {"allow", offsetof(tb_setup, allow)},
};

static const char **text_field(tb_setup *setup, int index)
{
    return (const char **)((char *)setup + text_fields[index].offset);
}

static int argument_count(const tb_verb *verb)
{
    int count = TB_MAX_ARGUMENTS;
    while (count && !verb->most[count - 1])
        count--;
    return count;
}

void tb_append_op(gb_buffer *text, const tb_bench *bench, tb_op op)
{
    gb_append(text, bench->verbs[op.verb].text, op.arguments[0], op.arguments[1], op.arguments[2],
              op.arguments[3]);
}

bool tb_write_replay(const char *path, const tb_setup *setup, const tb_op *ops, size_t count,
                     gb_error *error)
{
    output_file file;
    if (!output_file_open(&file, path, error))
        return false;
    tb_setup fields = *setup;
    fprintf(file.stream, MAGIC " 1\nbench %s\n", setup->bench->name);
    for (int i = 0; i < GB_COUNT(text_fields); i++)
        if (*text_field(&fields, i))
            fprintf(file.stream, "%s %s\n", text_fields[i].key, *text_field(&fields, i));
    fprintf(file.stream, "clock_hz %u\nraces %d\nfights %d\nfirst_rules_only %d\n", setup->clock_hz,
            setup->races, setup->fights, setup->first_rules_only);
    for (size_t i = 0; i < count; i++) {
        const tb_verb *verb = &setup->bench->verbs[ops[i].verb];
        char text[160];
        gb_buffer comment = gb_buffer_on(text, sizeof text);
        tb_append_op(&comment, setup->bench, ops[i]);
        fprintf(file.stream, "do %s", verb->name);
        for (int j = 0; j < argument_count(verb); j++)
            fprintf(file.stream, " %u", ops[i].arguments[j]);
        fprintf(file.stream, "  # %s\n", text);
    }
    fputs("end\n", file.stream);
    return output_file_commit(&file, error);
}

static char *next_word(char **rest)
{
    char *word = *rest + strspn(*rest, BLANKS);
    char *end = word + strcspn(word, BLANKS);
    *rest = end + (*end != '\0');
    *end = '\0';
    *rest += strspn(*rest, BLANKS);
    return word;
}

static bool read_number(const char *word, uint32_t most, uint32_t *value, gb_error *error)
{
    char *end;
    unsigned long long number = strtoull(word, &end, strncmp(word, "0x", 2) == 0 ? 16 : 10);
    *value = (uint32_t)number;
    return (*word >= '0' && *word <= '9' && !*end && number <= most) ||
           gb_refuse(error, "'%.30s' is not a number from 0 to %u", word, most);
}

static bool read_op(tb_replay *replay, char *rest, gb_error *error)
{
    const tb_bench *bench = replay->setup.bench;
    const char *name = next_word(&rest);
    if (!bench)
        return gb_refuse(error, "an operation comes before the bench is named");
    tb_op *op = &replay->ops[replay->count++];
    while (op->verb < bench->verb_count &&
           (!bench->verbs[op->verb].name || strcmp(bench->verbs[op->verb].name, name) != 0))
        op->verb++;
    if (op->verb == bench->verb_count)
        return gb_refuse(error, "%s has no operation '%.30s'", bench->name, name);
    const tb_verb *verb = &bench->verbs[op->verb];
    for (int i = 0; i < argument_count(verb) && (*rest || !i); i++) {
        if (!read_number(next_word(&rest), verb->most[i], &op->arguments[i], error))
            return false;
        if (!*rest && i + 1 < argument_count(verb))
            return gb_refuse(error, "%s takes %d numbers", name, argument_count(verb));
    }
    return !*rest || gb_refuse(error, "%s takes %d numbers", name, argument_count(verb));
}

static bool read_line(tb_replay *replay, const char *key, char *rest, gb_error *error)
{
    tb_setup *setup = &replay->setup;
    for (int i = 0; i < GB_COUNT(text_fields); i++) {
        if (strcmp(key, text_fields[i].key) == 0) {
            *text_field(setup, i) = rest;
            return true;
        }
    }
    if (strcmp(key, "do") == 0)
        return read_op(replay, rest, error);
    if (strcmp(key, "clock_hz") == 0)
        return read_number(rest, MOST_HZ, &setup->clock_hz, error);
    if (strcmp(key, "bench") == 0 && !setup->bench)
        return (setup->bench = tb_find_bench(rest)) ||
               gb_refuse(error, "this CHIP has no bench '%.40s'", rest);
    bool *field = !strcmp(key, "races")              ? &setup->races
                  : !strcmp(key, "fights")           ? &setup->fights
                  : !strcmp(key, "first_rules_only") ? &setup->first_rules_only
                                                     : NULL;
    if (!field)
        return gb_refuse(error, "'%.30s' is unknown or out of place", key);
    uint32_t flag;
    bool read = read_number(rest, 1, &flag, error);
    *field = flag;
    return read;
}

static bool read_lines(const char *path, tb_replay *replay, char *text, gb_error *error)
{
    bool opened = false, ended = false;
    for (int number = 1; text; number++) {
        char *rest = strsep(&text, "\n");
        size_t length = strcspn(rest, "#");
        while (length && strchr(BLANKS, rest[length - 1]))
            length--;
        rest[length] = '\0';
        const char *key = next_word(&rest);
        gb_error cause;
        if (!*key)
            continue;
        if (!opened && strcmp(key, MAGIC) != 0)
            return gb_refuse(error, "%s:%d: a replay file starts with '" MAGIC " 1'", path, number);
        if (!opened && strcmp(rest, "1") != 0)
            return gb_refuse(error, "%s:%d: this release reads version 1, not '%.20s'", path,
                             number, rest);
        if (ended)
            return gb_refuse(error, "%s:%d: text follows the 'end' line", path, number);
        ended = strcmp(key, "end") == 0;
        if (opened && !ended && !read_line(replay, key, rest, &cause))
            return gb_refuse(error, "%s:%d: %s", path, number, cause.text);
        opened = true;
    }
    return (ended && replay->setup.bench) ||
           gb_refuse(error, "%s is cut short: it lacks its 'bench' or its 'end' line", path);
}

bool tb_read_replay(const char *path, tb_replay *replay, gb_error *error)
{
    /* A file that does not say otherwise could not name the later rules in its `allow`. */
    *replay = (tb_replay){.setup.first_rules_only = true};
    FILE *file = fopen(path, "rb");
    if (!file)
        return gb_refuse(error, "cannot read %s: %s", path, strerror(errno));
    char *text = replay->text = tb_allocate(MOST_BYTES + 1);
    size_t size = fread(text, 1, MOST_BYTES, file), lines = 1;
    int cause = ferror(file) ? errno : 0;
    fclose(file);
    if (cause)
        return gb_refuse(error, "cannot read %s: %s", path, strerror(cause));
    if (size == MOST_BYTES || strlen(text) != size)
        return gb_refuse(error, "%s is not UTF-8 text of under 16 MB; save it as UTF-8", path);
    for (size_t i = 0; i < size; i++) {
        if (text[i] == '\r' && text[i + 1] != '\n')
            text[i] = '\n';
        lines += text[i] == '\n';
    }
    replay->ops = tb_allocate(lines * sizeof *replay->ops);
    return read_lines(path, replay, text + (strncmp(text, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0), error);
}

void tb_free_replay(tb_replay *replay)
{
    free(replay->ops);
    free(replay->text);
}
