#include "tests/project/user.h"

#include <regex.h>

static const char *said = "";

#define FORMAT_INTO(text, format)                                                                  \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    ck_assert_int_lt(vsnprintf(text, sizeof(text), format, arguments), sizeof(text));              \
    va_end(arguments)

const char *exits(int status, const char *format, ...)
{
    char script[4096], whole[sizeof script + 128];
    FORMAT_INTO(script, format);
    snprintf(
        whole, sizeof whole,
        "INSTALLED=$ROOT/build/checks/prefix; export PKG_CONFIG_PATH=$INSTALLED/lib/pkgconfig\n%s",
        script);
    return said = shell(status, whole);
}

static int count_lines(const char *pattern)
{
    regex_t compiled;
    regmatch_t match;
    ck_assert_int_eq(regcomp(&compiled, pattern, REG_EXTENDED | REG_NEWLINE), 0);
    int count = 0;
    for (const char *at = said; *at && regexec(&compiled, at, 1, &match, 0) == 0; count++) {
        at += match.rm_so;
        at += strcspn(at, "\n");
        at += *at != '\0';
    }
    regfree(&compiled);
    return count;
}

int lines_like(const char *format, ...)
{
    char pattern[512];
    FORMAT_INTO(pattern, format);
    return count_lines(pattern);
}

void says(const char *format, ...)
{
    char pattern[512];
    FORMAT_INTO(pattern, format);
    size_t length = strlen(said), most = 3000;
    ck_assert_msg(count_lines(pattern), "no line is like %s in:\n%s", pattern,
                  said + (length > most ? length - most : 0));
}

void write_file(const char *path, const char *text)
{
    enter_test_folder();
    FILE *file = fopen(path, "w");
    ck_assert(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

void copy_the_tree(void)
{
    passes("mkdir build waves\n"
           "for part in Makefile LICENSE README.md pyproject.toml c_models docs rtl testbench; do\n"
           "    cp -a \"$ROOT/$part\" .\n"
           "done\n"
           "for part in generated icarus lib obj programs stamps verilated; do\n"
           "    [ ! -d \"$ROOT/build/$part\" ] || cp -a \"$ROOT/build/$part\" build\n"
           "done");
}

void icarus(const char *top, const char *arguments)
{
    passes("iverilog $(pkg-config --variable=icarus_flags glassbench) -y . -o sim -s %s %s %s.v",
           top, arguments, top);
}

/* Verilator's run-time library takes longer than all the benches, so a test compiles it once. */
void verilator(const char *top, const char *arguments)
{
    passes("kept=; for object in obj_dir/verilated*.o; do kept=\"$kept -o ${object##*/}\"; done\n"
           "rm -f sim obj_dir/V*\n"
           "# A bench starts its registers in their declarations, which later Verilators warn of.\n"
           "newer=-Wno-PROCASSINIT; verilator $newer --version >/dev/null 2>&1 || newer=\n"
           "verilator -Wall $newer -Wno-ZERODLY -Wno-PINMISSING $(pkg-config "
           "--variable=verilator_flags glassbench) "
           "-o ../sim --top-module %s %s %s %s.v "
           "-MAKEFLAGS \"OPT_FAST=-O0 OPT_GLOBAL=-O0 VM_PARALLEL_BUILDS=0$kept\"",
           top, strstr(arguments, "--exe") ? "" : "--binary", arguments, top);
}
