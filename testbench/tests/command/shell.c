#include "tests/command/shell.h"

#include <limits.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

static char folder[PATH_MAX], output[1 << 20];
static size_t standard_output_size;
static json_t *last_report;

/* The sanitizers' own exit status is 1, which would pass for a broken rule. */
static const char prelude[] =
    "export ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99:halt_on_error=1\n"
    "PATH=$ROOT/" COMMAND_FOLDER ":$PATH\n"
    "led() { glassbench check --chip ht1632c \"$@\"; }\n"
    "panel() { glassbench check --chip a070vw04 \"$@\"; }\n"
    "set -e; exec >.out 2>.err </dev/null; eval \"$1\"";

static int run(char *const *words)
{
    pid_t child;
    int status = -1;
    if (posix_spawnp(&child, words[0], NULL, NULL, words, environ) == 0)
        waitpid(child, &status, 0);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

static void leave_test_folder(void)
{
    json_decref(last_report);
    run((char *[]){"rm", "-rf", folder, NULL});
}

static void write_led_vcd(const char *path, int half)
{
    char write[10 + 64 * 4 + 1];
    snprintf(write, sizeof write, "101000000011111100%0*d", 62 * 4, 0);
    const char *const transfers[] = {"100000000010000000110", write};
    FILE *file = fopen(path, "w");
    ck_assert_ptr_nonnull(file);
    fputs("$timescale 1ns $end\n$scope module tb $end\n$var wire 1 c cs_n $end\n"
          "$var wire 1 w wr_n $end\n$var wire 1 d data $end\n$upscope $end\n$enddefinitions $end\n"
          "#0\n1c\n1w\n0d\n",
          file);
    int time = 2000;
    for (int i = 0; i < GB_COUNT(transfers); i++, time += 2000) {
        fprintf(file, "#%d\n0c\n", time);
        time += 1000;
        for (const char *bit = transfers[i]; *bit; bit++, time += 2 * half)
            fprintf(file, "#%d\n0w\n%cd\n#%d\n1w\n", time, *bit, time + half);
        fprintf(file, "#%d\n1c\n", time);
    }
    fprintf(file, "#%d\n", time);
    ck_assert_int_eq(fclose(file), 0);
}

void enter_test_folder(void)
{
    if (folder[0])
        return;
    char path[PATH_MAX];
    const char *place = getenv("TMPDIR"), *samples = getenv("SAMPLES");
    ck_assert(getcwd(path, sizeof path) && setenv("ROOT", path, 1) == 0);
    if (samples && realpath(samples, path))
        setenv("SAMPLES", path, 1);
    snprintf(folder, sizeof folder, "%s/glassbench-test-XXXXXX", place ? place : "/tmp");
    ck_assert(mkdtemp(folder) && chdir(folder) == 0);
    atexit(leave_test_folder);
    write_led_vcd("good.vcd", 1000);
    write_led_vcd("fast.vcd", 400);
}

static size_t read_output(const char *path, size_t used)
{
    FILE *file = fopen(path, "r");
    ck_assert_ptr_nonnull(file);
    used += fread(output + used, 1, sizeof output - used - 1, file);
    output[used] = '\0';
    fclose(file);
    return used;
}

const char *shell(int status, const char *script)
{
    enter_test_folder();
    int got = run((char *[]){"sh", "-c", (char *)prelude, "sh", (char *)script, NULL});
    standard_output_size = read_output(".out", 0);
    read_output(".err", standard_output_size);
    ck_assert_msg(got == status, "exit status %d, expected %d, from\n%.700s\n%.1500s\n%.1200s", got,
                  status, script, output, output + standard_output_size);
    return output;
}

json_t *shell_json(int status, const char *script)
{
    json_error_t error;
    shell(status, script);
    json_decref(last_report);
    last_report = json_loadb(output, standard_output_size, JSON_REJECT_DUPLICATES, &error);
    ck_assert_msg(last_report, "%s in:\n%.3000s", error.text, output);
    return last_report;
}

const char *json_at(json_t *report, const char *path)
{
    static char text[4096];
    while (*path && report) {
        size_t length = strcspn(path, ".");
        report = json_is_array(report) ? json_array_get(report, strtoul(path, NULL, 10))
                                       : json_object_getn(report, path, length);
        path += length + (path[length] == '.');
    }
    if (!report)
        return "missing";
    size_t size = json_dumpb(report, text, sizeof text - 1, JSON_COMPACT | JSON_ENCODE_ANY);
    text[size < sizeof text ? size : 0] = '\0';
    return text;
}

static int compare_names(const void *one, const void *other)
{
    return strcmp(*(const char *const *)one, *(const char *const *)other);
}

const char *rules_found(json_t *report, const char *severity)
{
    static char text[1024];
    const char *names[64];
    size_t count = 0;
    json_t *findings = json_object_get(report, "findings");
    for (size_t i = 0; i < json_array_size(findings); i++) {
        json_t *finding = json_array_get(findings, i);
        if (!strcmp(json_string_value(json_object_get(finding, "severity")), severity))
            names[count++] = json_string_value(json_object_get(finding, "rule"));
    }
    qsort(names, count, sizeof *names, compare_names);
    gb_buffer list = gb_buffer_on(text, sizeof text);
    for (size_t i = 0; i < count; i++)
        gb_append(&list, "%s ", names[i]);
    return text;
}

void run_shell_case(const shell_case *given)
{
    const char *said = shell(given->status, given->script);
    for (int i = 0; i < GB_COUNT(given->says) && given->says[i]; i++)
        tb_assert_contains(said, given->says[i]);
}
