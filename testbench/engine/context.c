#include "engine/context.h"

#include "engine/bench.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

tb_context tb_engine;
static tb_bench *benches;

void tb_abort(const char *format, ...)
{
    char text[4000];
    gb_buffer report = gb_buffer_on(text, sizeof text);
    va_list arguments;
    va_start(arguments, format);
    gb_append(&report, "  ");
    gb_append_list(&report, format, arguments);
    va_end(arguments);
    if (tb_engine.fail)
        tb_engine.fail(text);
    fprintf(stderr, "%s\n", text);
    exit(EXIT_FAILURE);
}

void *tb_allocate(size_t size)
{
    void *memory = calloc(1, size ? size : 1);
    tb_require(memory, "out of memory");
    return memory;
}

void tb_register_bench(tb_bench *bench)
{
    bench->next = benches;
    benches = bench;
}

const tb_bench *tb_benches(void)
{
    return benches;
}

const tb_bench *tb_find_bench(const char *name)
{
    const tb_bench *bench = benches;
    while (bench && strcmp(bench->name, name) != 0)
        bench = bench->next;
    return bench;
}
