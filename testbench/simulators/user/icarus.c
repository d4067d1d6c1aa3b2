/* A user's design under Icarus Verilog. */
#include "simulators/user/back_end.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const unsigned char driver_text[] = {
#include "user/driver.v.in.inc"
    0};

/* Compiles the user's files, and then `extra` if there is one, to design.vvp. */
static bool compile(const tb_user_design *design, const tb_shelf *shelf, tb_texts *command,
                    const char *extra, tb_texts *read, gb_buffer *problem)
{
    const tb_user_inside *inside = design->inside;
    tb_add_words(command, inside->dialect ? "-g2005 -gno-xtypes" : "-g2012");
    tb_add_words(command, "-grelative-include -o");
    unlink(
        tb_add_text(command, "%s", tb_on_shelf(shelf, "design.vvp"))); /* a run may be reading it */
    tb_add_text(command, "-M%s", tb_on_shelf(shelf, "read"));
    tb_add_text(command, "-f");
    const char *defaults = tb_add_text(command, "%s", tb_on_shelf(shelf, "defaults"));
    for (int i = 0; i < inside->folders.count; i++)
        tb_add_text(command, "-I%s", inside->folders.words[i]);
    for (int i = 0; i < inside->sources->defines.count; i++)
        tb_add_text(command, "-D%s", inside->sources->defines.items[i]);
    for (int i = 0; i < inside->lists.count; i++) {
        tb_add_text(command, "-f%s", inside->lists.words[i]);
        tb_add_text(read, "%s", inside->lists.words[i]);
    }
    for (int i = 0; i < inside->files.count; i++)
        tb_add_text(command, "%s", inside->files.words[i]);
    if (extra)
        tb_add_text(command, "%s", extra);

    char *said = NULL;
    bool done = tb_write_text(defaults, "+timescale+1ns/1ps\n", problem);
    /* Icarus only warns of a parameter that the design lacks. */
    if (done && (!tb_run_tool(command, NULL, &said) || strstr(said, " not found in glassbench."))) {
        done = tb_refuse_build(design, said, problem);
        tb_advise_on_missing_modules(said, "Unknown module type: ", problem);
    }
    free(said);
    tb_free_texts(command);

    char *list = tb_read_text(tb_on_shelf(shelf, "read")), *rest;
    for (char *line = list ? strtok_r(list, "\n", &rest) : NULL; line;
         line = strtok_r(NULL, "\n", &rest))
        tb_add_text(read, "%s", line);
    free(list);
    return done;
}

static const char *quoted_name(const char *line, char *name, size_t size)
{
    const char *from = strchr(line, '"');
    int length = from ? (int)strcspn(++from, "\"") : 0;
    snprintf(name, size, "%.*s", length, from ? from : "");
    return from && from[length] ? from + length + 1 : "";
}

/* The compiled file has, for each scope, lines such as these. A top has no parent after its place.
 *     S_0x1 .scope module, "top" "top" 2 1;
 *         .port_info 3 /OUTPUT 8 "red";
 *     v0x2_0 .net "red", 7 0, L_0x3;  */
static void read_line(tb_user_design *design, const char *line, tb_texts *tops, bool *in_top)
{
    char name[128];
    const char *rest = quoted_name(line, name, sizeof name), *direction = strchr(line, '/');
    if (*line == 'S' && strstr(line, " .scope ")) {
        *in_top = strstr(line, " .scope module, ") && !strchr(rest, ',');
        if (*in_top)
            tb_add_text(tops, "%s", name);
    } else if (*in_top && strstr(line, " .port_info ") && direction) {
        int width = (int)strtol(direction + strcspn(direction, " "), NULL, 10);
        tb_add_port(design, name,
                    direction[1] == 'O'   ? GB_OUT
                    : direction[3] == 'O' ? GB_INOUT
                                          : GB_IN,
                    width - 1, 0);
    } else if (*in_top && *line == 'v' && *rest == ',' && tb_user_find_port(design, name) >= 0) {
        tb_user_port *port = &design->ports[tb_user_find_port(design, name)];
        char *end;
        int left = (int)strtol(rest + 1, &end, 10), right = (int)strtol(end, NULL, 10);
        if (abs(left - right) + 1 == port->width) {
            port->left = left;
            port->right = right;
        }
    }
}

static bool read_top(tb_user_design *design, const tb_shelf *shelf, tb_texts *read,
                     gb_buffer *problem)
{
    tb_words parameters = design->inside->sources->parameters;
    tb_texts command = {0}, tops = {0};
    tb_add_text(&command, "iverilog");
    if (*design->top)
        tb_add_text(&command, "-s%s", design->top);
    /* Text reaches the design only through the holder, where it can be quoted. */
    for (int i = 0; *design->top && i < parameters.count; i++) {
        bool is_number;
        char *value = tb_parameter_value(parameters.items[i], &is_number), *to = value;
        for (const char *from = value; (*to = *from); from++)
            to += *from != '_';
        if (is_number)
            tb_add_text(&command, "-P%s.%.*s=%s", design->top,
                        (int)strcspn(parameters.items[i], "="), parameters.items[i], value);
        free(value);
    }
    if (!compile(design, shelf, &command, NULL, read, problem))
        return false;
    char *text = tb_read_text(tb_on_shelf(shelf, "design.vvp")), *rest;
    bool in_top = false;
    design->port_count = 0;
    for (char *line = text ? strtok_r(text, "\n", &rest) : NULL; line;
         line = strtok_r(NULL, "\n", &rest))
        read_line(design, line, &tops, &in_top);
    free(text);
    unlink(tb_on_shelf(shelf, "design.vvp"));
    return tb_choose_top(design, &tops, problem);
}

static bool inspect(tb_user_design *design, const tb_shelf *shelf, tb_texts *read,
                    gb_buffer *problem)
{
    /* A parameter is set by its top's name, and may change the ports. */
    bool twice = !*design->top && design->inside->sources->parameters.count;
    return read_top(design, shelf, read, problem) &&
           (!twice || read_top(design, shelf, read, problem));
}

static void write_folders(const tb_texts *folders, FILE *out)
{
    fputs("module glassbench_first;\n    initial $readmempath(\".", out);
    for (int i = 0; i < folders->count; i++)
        fprintf(out, ":%s", folders->words[i]);
    fputs("\");\nendmodule\n", out);
}

static void write_holder(const tb_user_design *design, FILE *out)
{
    const tb_user_wiring *wiring = &design->inside->wiring;
    int ports = design->port_count;
    fputs("`timescale 1fs / 1fs\n", out);
    write_folders(&design->inside->folders, out);
    fprintf(out,
            "module glassbench;\n    localparam SEEN = %d;\n    reg [63:0] given[0:%d];\n"
            "    wire [63:0] seen[0:%d], word;\n    glassbench_first first ();\n",
            wiring->tapped ? 0 : ports, ports, ports);
    for (int i = 0; i < wiring->clock_count; i++) {
        gb_time period = wiring->clocks[i].period;
        fprintf(out,
                "    reg clock_%d = 0;\n    always begin\n        #(64'd%" PRIu64
                "000) clock_%d = 1;\n"
                "        #(64'd%" PRIu64 "000) clock_%d = 0;\n    end\n",
                i, period / 2, i, period - period / 2, i);
    }
    for (int port = 0; port < ports; port++)
        fprintf(out,
                "    wire [63:0] given_%d = given[%d];\n    wire [63:0] seen_%d;\n    assign "
                "seen[%d] = seen_%d;\n",
                port, port, port, port, port);
    tb_write_verilog_body(design, out);
    fputs((const char *)driver_text, out);
}

static bool build(tb_user_design *design, const tb_shelf *shelf, const char *holder, tb_texts *read,
                  gb_buffer *problem)
{
    tb_texts command = {0};
    const char *path = tb_add_text(read, "%s", tb_on_shelf(shelf, "holder.v"));
    tb_add_text(read, "%s", tb_on_shelf(shelf, "design.vvp"));
    if (!tb_write_text(path, holder, problem))
        return false;
    tb_add_words(&command, "iverilog -sglassbench");
    return compile(design, shelf, &command, path, read, problem);
}

/* -none keeps a $dumpvars in the design from writing over a file. */
static bool load(tb_user_design *design, const tb_shelf *shelf, gb_buffer *problem)
{
    tb_texts command = {0};
    tb_add_words(&command, "vvp -n");
    tb_add_text(&command, "%s", tb_on_shelf(shelf, "design.vvp"));
    tb_add_text(&command, "-none");
    return tb_pipe_load(design, &command, NULL, problem);
}

const tb_back_end tb_icarus_back_end = {
    .name = "icarus",
    .program = "iverilog",
    .package = "iverilog",
    .inspect = inspect,
    .write_holder = write_holder,
    .build = build,
    .load = load,
    .set = tb_pipe_set,
    .get = tb_pipe_get,
    .advance = tb_pipe_advance,
    .unload = tb_pipe_unload,
};
