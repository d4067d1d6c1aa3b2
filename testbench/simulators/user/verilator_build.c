/* Verilates a user's design, and compiles it to a shared object. */
#include "simulators/user/verilator.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { OLDEST_MAJOR = 5 };

static const unsigned char loaded_text[] = {
#include "user/loaded.h.inc"
    0};
static const unsigned char adapter_text[] = {
#include "user/adapter.cpp.in.inc"
    0};

/* Both the run-time library and the design start so. The design has one thread, and in a shared
 * object each thread-local variable would cost a call on every evaluation. */
static const char preamble[] =
    "#define VL_USER_FINISH\n#define VL_USER_STOP\n#define VL_USER_FATAL\n"
    "#define VL_USER_WARN\n#define VL_TIME_CONTEXT\n#define VL_PRINTF tb_print\n"
    "#define thread_local\n"
    "extern \"C\" int tb_print(const char *, ...);\n";

static tb_texts verilator_command(const tb_user_design *design, const tb_shelf *shelf)
{
    const tb_user_inside *inside = design->inside;
    tb_texts command = {0};
    tb_add_words(
        &command,
        "verilator --timing --timescale 1ns/1ps --x-assign 0 --x-initial 0 -Wno-fatal -Wno-lint "
        "-Wno-style -Wno-BLKANDNBLK -Wno-PROCASSWIRE -Wno-ZERODLY --prefix Vholder --Mdir");
    tb_add_text(&command, "%s", tb_on_shelf(shelf, "made"));
    if (inside->dialect)
        tb_add_text(&command, "+1364-2005ext+v");
    for (int i = 0; i < inside->folders.count; i++)
        tb_add_text(&command, "-I%s", inside->folders.words[i]);
    for (int i = 0; i < inside->sources->defines.count; i++) {
        const char *define = inside->sources->defines.items[i];
        tb_add_text(&command, "-D%s%s", define, strchr(define, '=') ? "" : "=1");
    }
    for (int i = 0; i < inside->files.count; i++)
        tb_add_text(&command, "%s", inside->files.words[i]);
    for (int i = 0; i < inside->lists.count; i++) {
        tb_add_text(&command, "-f");
        tb_add_text(&command, "%s", inside->lists.words[i]);
    }
    tb_clear_folder(shelf, "made");
    return command;
}

/* `*kept`, unless it is NULL, gets what Verilator said. */
static bool verilate(const tb_user_design *design, tb_texts *command, char **kept,
                     gb_buffer *problem)
{
    char *said;
    bool done = tb_run_tool(command, NULL, &said);
    if (!done) {
        tb_refuse_build(design, strstr(said, "%Error") ? strstr(said, "%Error") : said, problem);
        tb_advise_on_missing_modules(said, "Cannot find file containing module: '", problem);
    }
    if (kept)
        *kept = said;
    else
        free(said);
    return done;
}

static char *ask_verilator(const char *question)
{
    tb_texts command = {0};
    char *said;
    tb_add_text(&command, "verilator");
    tb_add_words(&command, question);
    tb_run_tool(&command, NULL, &said);
    said[strcspn(said, "\n")] = '\0';
    return said;
}

static bool check_version(gb_buffer *problem)
{
    char *version = ask_verilator("--version");
    bool good = strtol(version + strcspn(version, "0123456789"), NULL, 10) >= OLDEST_MAJOR ||
                tb_user_interrupted();
    if (!good)
        gb_append(problem,
                  "this Verilator is too old, or does not run: %s\n  glassbench needs version %d "
                  "or later, "
                  "which conda-forge has. Or use --sim icarus.",
                  version, OLDEST_MAJOR);
    free(version);
    return good;
}

/* Verilator names the tops only if there are several, so it is given one more. */
static bool find_top(tb_user_design *design, const tb_shelf *shelf, gb_buffer *problem)
{
    static const char marker[] = "... Top module '", extra[] = "glassbench_extra";
    tb_texts command = verilator_command(design, shelf), tops = {0};
    tb_add_words(&command, "--lint-only -Wwarn-MULTITOP");
    const char *path = tb_add_text(&command, "%s", tb_on_shelf(shelf, "extra.v"));
    char *said = NULL;
    bool read = tb_write_text(path, "module glassbench_extra;\nendmodule\n", problem) &&
                verilate(design, &command, &said, problem);
    for (const char *at = said; at && (at = strstr(at, marker));) {
        at += strlen(marker);
        if (strncmp(at, extra, strlen(extra)) != 0)
            tb_add_text(&tops, "%.*s", (int)strcspn(at, "'"), at);
    }
    free(said);
    tb_free_texts(&command);
    if (read)
        return tb_choose_top(design, &tops, problem);
    tb_free_texts(&tops);
    return false;
}

/* Verilator writes an odd character as __0 and two hexadecimal digits, and marks a C++ keyword. */
static void demangle(const char *from, char *to, size_t size)
{
    gb_buffer name = gb_buffer_on(to, size);
    from += strncmp(from, "__SYM__", 7) == 0 ? 7 : 0;
    for (; *from && *from != ','; from++) {
        bool coded =
            strncmp(from, "__0", 3) == 0 && strspn(from + 3, "0123456789abcdefABCDEF") >= 2;
        gb_append(&name, "%c",
                  coded ? (int)strtol((char[]){from[3], from[4], 0}, NULL, 16) : *from);
        from += coded ? 4 : 0;
    }
}

/* The model's header has a line such as VL_OUT8(&red,7,0) for each port. */
static void read_ports(tb_user_design *design, const tb_shelf *shelf)
{
    char *header = tb_read_text(tb_on_shelf(shelf, "made/Vholder.h")), *rest;
    for (char *line = header ? strtok_r(header, "\n", &rest) : NULL; line;
         line = strtok_r(NULL, "\n", &rest)) {
        line += strspn(line, " ");
        char *open = strstr(line, "(&"), *range = open ? strchr(open, ',') : NULL, name[128];
        bool in = strncmp(line, "VL_IN", 5) == 0;
        if (!range || open[-1] == '(' || (!in && strncmp(line, "VL_OUT", 6) != 0))
            continue;
        demangle(open + 2, name, sizeof name);
        int left = (int)strtol(range + 1, &range, 10), right = (int)strtol(range + 1, NULL, 10);
        tb_add_port(design, name, !in ? GB_OUT : line[5] == 'O' ? GB_INOUT : GB_IN, left, right);
    }
    free(header);
}

static void list_files_read(const tb_user_design *design, const tb_shelf *shelf, tb_texts *read)
{
    const tb_user_inside *inside = design->inside;
    char *list = tb_read_text(tb_on_shelf(shelf, "made/Vholder__verFiles.dat")), *rest;
    for (char *line = list ? strtok_r(list, "\n", &rest) : NULL; line;
         line = strtok_r(NULL, "\n", &rest)) {
        const char *path = strchr(line, '"');
        if (*line == 'S' && path)
            tb_add_text(read, "%.*s", (int)(strrchr(line, '"') - path - 1), path + 1);
    }
    free(list);
    for (int i = 0; i < inside->lists.count; i++)
        tb_add_text(read, "%s", inside->lists.words[i]);
}

bool tb_verilator_inspect(tb_user_design *design, const tb_shelf *shelf, tb_texts *read,
                          gb_buffer *problem)
{
    tb_words parameters = design->inside->sources->parameters;
    if (!check_version(problem) || (!*design->top && !find_top(design, shelf, problem)))
        return false;
    tb_texts command = verilator_command(design, shelf);
    tb_add_words(&command, "--cc --top-module");
    tb_add_text(&command, "%s", design->top);
    /* Text reaches the design only through the holder, where it can be quoted. */
    for (int i = 0; i < parameters.count; i++) {
        bool is_number;
        char *value = tb_parameter_value(parameters.items[i], &is_number);
        if (is_number)
            tb_add_text(&command, "-G%.*s=%s", (int)strcspn(parameters.items[i], "="),
                        parameters.items[i], value);
        free(value);
    }
    if (!verilate(design, &command, NULL, problem))
        return false;
    read_ports(design, shelf);
    list_files_read(design, shelf, read);
    tb_clear_folder(shelf, "made");
    return true;
}

static const char *compiler(void)
{
    const char *chosen = getenv("CXX");
    return chosen && *chosen ? chosen : "c++";
}

static bool compile(const tb_user_design *design, const tb_shelf *shelf, const char *root,
                    const char *options, const char *object, gb_buffer *problem)
{
    tb_texts command = {0};
    char *said;
    tb_add_words(&command, compiler());
    tb_add_words(&command, "-w -fPIC -fvisibility=hidden -pthread");
    tb_add_text(&command, "-I%s/include", root);
    tb_add_text(&command, "-I%s/include/vltstd", root);
    tb_add_words(&command, options);
    if (object)
        tb_add_text(&command, "%s", object);
    bool done = tb_run_tool(&command, shelf->path, &said) || tb_refuse_build(design, said, problem);
    if (!done && strncmp(said, "cannot run", 10) == 0)
        gb_append(problem, "\n  Verilator needs a C++ compiler. Install g++, or use --sim icarus.");
    free(said);
    return done;
}

/* It takes longer than most designs, so they all share one. */
static char *build_runtime(const tb_user_design *design, const char *root, gb_buffer *problem)
{
    uint64_t key =
        tb_hash_program(tb_hash_program(tb_hash_text(0, preamble), "verilator"), compiler());
    tb_shelf shelf;
    char *text =
        tb_format("%s#include \"verilated.cpp\"\n#include \"verilated_threads.cpp\"\n", preamble);
    bool built =
        tb_enter_shelf(&shelf, "verilated", tb_hash_text(tb_hash_text(key, root), compiler()),
                       problem) &&
        (shelf.fresh ||
         (tb_write_text(tb_on_shelf(&shelf, "runtime.cpp"), text, problem) &&
          compile(design, &shelf, root, "-std=gnu++17 -O2 -c runtime.cpp", NULL, problem)));
    if (built && !shelf.fresh) {
        tb_texts read = {0};
        tb_add_text(&read, "%s/include/verilated_config.h", root);
        tb_add_text(&read, "%s", tb_on_shelf(&shelf, "runtime.o"));
        tb_seal_shelf(&shelf, &read);
    }
    tb_leave_shelf(&shelf);
    free(text);
    return built ? tb_format("%s", tb_on_shelf(&shelf, "runtime.o")) : NULL;
}

/* All of the design is one unit, so that the compiler reads Verilator's headers once. */
static bool write_unit(const tb_user_design *design, const tb_shelf *shelf, bool *timing,
                       gb_buffer *problem)
{
    char *classes = tb_read_text(tb_on_shelf(shelf, "made/Vholder_classes.mk"));
    DIR *made = opendir(tb_on_shelf(shelf, "made"));
    FILE *out = classes && made ? fopen(tb_on_shelf(shelf, "made/unit.cc"), "w") : NULL;
    if (out) {
        *timing = strstr(classes, "VM_TIMING = 1");
        fprintf(out, "%s#define TB_TIMING %d\n", preamble, *timing);
        long long bytes = 0;
        struct stat file;
        for (const struct dirent *entry; (entry = readdir(made));) {
            if (!strstr(entry->d_name, ".cpp"))
                continue;
            fprintf(out, "#include \"%s\"\n", entry->d_name);
            bytes += fstatat(dirfd(made), entry->d_name, &file, 0) == 0 ? file.st_size : 0;
        }
        fprintf(out, "#define TB_SOURCE_BYTES %lld\n", bytes);
        fputs(*timing ? "#include \"verilated_timing.cpp\"\n" : "", out);
        fputs(strstr(classes, "verilated_dpi") ? "#include \"verilated_dpi.cpp\"\n" : "", out);
        tb_verilator_write_macros(design, out);
        fprintf(out, "%s%s", loaded_text, adapter_text);
    }
    free(classes);
    if (made)
        closedir(made);
    return (out && fclose(out) == 0) || tb_refuse(problem, "cannot write in %s", shelf->path);
}

bool tb_verilator_build(tb_user_design *design, const tb_shelf *shelf, const char *holder,
                        tb_texts *read, gb_buffer *problem)
{
    tb_texts command = verilator_command(design, shelf);
    tb_add_words(&command, "--cc -O3 --top-module glassbench");
    const char *path = tb_add_text(&command, "%s", tb_on_shelf(shelf, "holder.sv"));
    bool timing = false;
    bool built = tb_write_text(path, holder, problem) &&
                 verilate(design, &command, NULL, problem) &&
                 write_unit(design, shelf, &timing, problem);
    tb_free_texts(&command);
    if (!built)
        return false;
    list_files_read(design, shelf, read);

    char *root = ask_verilator("--getenv VERILATOR_ROOT"),
         *runtime = build_runtime(design, root, problem);
    char *options =
        tb_format("-std=gnu++%d -O2 -shared -Wl,--wrap=fopen,-z,defs -o design.so made/unit.cc",
                  timing ? 20 : 17);
    unlink(tb_on_shelf(shelf, "design.so")); /* another run may have it loaded */
    built = runtime && compile(design, shelf, root, options, runtime, problem);
    tb_add_text(read, "%s", tb_on_shelf(shelf, "design.so"));
    tb_clear_folder(shelf, "made");
    free(options);
    free(runtime);
    free(root);
    return built;
}
