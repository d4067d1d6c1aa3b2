#include "tests/command/recordings/zip_writer.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zip.h>

enum { MOST_TEXT_PARTS = 16 };

static bool add_part(zip_t *archive, const zip_part *part, bool deflate)
{
    zip_source_t *source = zip_source_buffer(archive, part->bytes, part->size, 0);
    zip_int64_t index = zip_file_add(archive, part->name, source, 0);
    if (index < 0)
        zip_source_free(source);
    return index >= 0 &&
           zip_set_file_compression(archive, (zip_uint64_t)index,
                                    deflate ? ZIP_CM_DEFLATE : ZIP_CM_STORE, deflate) == 0;
}

char *pack_zip(const zip_part *parts, int count, bool deflate, size_t *size)
{
    zip_source_t *memory = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_t *archive = zip_open_from_source(memory, ZIP_TRUNCATE, NULL);
    zip_source_keep(memory);
    bool added = count > 0;
    for (int i = 0; i < count && added; i++)
        added = add_part(archive, &parts[i], deflate);
    char *bytes = NULL;
    zip_stat_t facts;
    if (!added || zip_close(archive) != 0) {
        zip_discard(archive);
    } else if (zip_source_stat(memory, &facts) == 0 && zip_source_open(memory) == 0) {
        bytes = malloc(facts.size);
        *size = (size_t)zip_source_read(memory, bytes, facts.size);
        zip_source_close(memory);
    }
    zip_source_free(memory);
    return bytes;
}

char *pack_zip_text(const char *text, size_t length, size_t *size)
{
    zip_part parts[MOST_TEXT_PARTS];
    const char *end = text + length, *body;
    int count = 0;
    for (; count < MOST_TEXT_PARTS && (body = memchr(text, '\n', (size_t)(end - text))) != NULL;
         count++) {
        snprintf(parts[count].name, sizeof parts[count].name, "%.*s", (int)(body - text - 1),
                 text + 1);
        text = memchr(body, '\f', (size_t)(end - body));
        text = text ? text : end;
        parts[count].bytes = body + 1;
        parts[count].size = (size_t)(text - body - 1);
    }
    return pack_zip(parts, count, false, size);
}
