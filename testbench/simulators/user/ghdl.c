/* A user's VHDL under GHDL. Its mcode back end compiles the sources each time that it runs them. */
#include "simulators/user/back_end.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

static const unsigned char driver_text[] = {
#include "user/driver.vhd.in.inc"
    0};

static tb_texts ghdl_command(const tb_user_design *design, const tb_shelf *shelf, const char *verb)
{
    tb_texts command = {0};
    tb_add_words(&command, "ghdl");
    tb_add_words(&command, verb);
    tb_add_words(&command, design->inside->dialect ? "--std=93c -fexplicit" : "--std=08");
    tb_add_words(&command, "-fsynopsys -frelaxed");
    tb_add_text(&command, "--workdir=%s", tb_on_shelf(shelf, "work"));
    return command;
}

static bool succeeds(const tb_user_design *design, tb_texts *command, gb_buffer *problem)
{
    char *said;
    bool done = tb_run_tool(command, NULL, &said);
    if (!done || strstr(said, "is not bound")) {
        done = tb_refuse_build(design, said, problem);
        tb_advise_on_missing_modules(said, "of component \"", problem);
    }
    free(said);
    return done;
}

static bool import(const tb_user_design *design, const tb_shelf *shelf, const char *extra,
                   tb_texts *read, gb_buffer *problem)
{
    const tb_user_inside *inside = design->inside;
    if (inside->lists.count || inside->sources->defines.count || inside->sources->includes.count)
        return tb_refuse(problem,
                         "-f, -I and -D are for Verilog\n  Name each VHDL file, in any order.");
    tb_clear_folder(shelf, "work");
    mkdir(tb_on_shelf(shelf, "work"), 0700);
    tb_texts command = ghdl_command(design, shelf, "-i");
    for (int i = 0; i < inside->files.count; i++)
        tb_add_text(&command, "%s", tb_add_text(read, "%s", inside->files.words[i]));
    if (extra)
        tb_add_text(&command, "%s", extra);
    return succeeds(design, &command, problem);
}

static bool make(const tb_user_design *design, const tb_shelf *shelf, const char *entity,
                 gb_buffer *problem)
{
    tb_texts command = ghdl_command(design, shelf, "-m -Wbinding");
    tb_add_text(&command, "%s", entity);
    return succeeds(design, &command, problem);
}

/* Elaborates an entity, for its tree of ports and instances and for the header of a dump. */
static bool elaborate(const tb_user_design *design, const tb_shelf *shelf, const char *entity,
                      char **tree)
{
    tb_words parameters = design->inside->sources->parameters;
    tb_texts command = ghdl_command(design, shelf, "-r");
    tb_add_text(&command, "%s", entity);
    for (int i = 0; i < parameters.count; i++) {
        bool is_number;
        char *value = tb_parameter_value(parameters.items[i], &is_number);
        tb_add_text(&command, "-g%.*s=%s", (int)strcspn(parameters.items[i], "="),
                    parameters.items[i], value);
        free(value);
    }
    tb_add_words(&command,
                 "--stop-time=0ns --disp-tree=port --assert-level=none --ieee-asserts=disable");
    tb_add_text(&command, "--vcd=%s", tb_on_shelf(shelf, "work/ports.vcd"));
    return tb_run_tool(&command, NULL, tree);
}

static void list_entities(const tb_user_design *design, const tb_shelf *shelf, tb_texts *entities)
{
    tb_texts command = ghdl_command(design, shelf, "--dir");
    char *said, *rest;
    tb_run_tool(&command, NULL, &said);
    for (char *line = strtok_r(said, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest))
        if (strncmp(line, "entity ", 7) == 0)
            tb_add_text(entities, "%.*s", (int)strcspn(line + 7, " "), line + 7);
    free(said);
}

/* An entity that another's tree has is no top. */
static bool find_top(tb_user_design *design, const tb_shelf *shelf, gb_buffer *problem)
{
    tb_texts entities = {0}, tops = {0}, trees = {0};
    list_entities(design, shelf, &entities);
    bool made = true;
    for (int i = 0; made && entities.count > 1 && i < entities.count; i++) {
        char *tree = NULL;
        if ((made = make(design, shelf, entities.words[i], problem)))
            elaborate(design, shelf, entities.words[i], &tree);
        tb_add_text(&trees, "%s", tree ? tree : "");
        free(tree);
    }
    for (int i = 0; made && i < entities.count; i++) {
        char *mark = tb_format("-%s [entity]", entities.words[i]);
        bool below = false;
        for (int k = 0; k < trees.count; k++)
            below |= k != i && strstr(trees.words[k], mark);
        if (!below)
            tb_add_text(&tops, "%s", entities.words[i]);
        free(mark);
    }
    tb_free_texts(&entities);
    tb_free_texts(&trees);
    return made && tb_choose_top(design, &tops, problem);
}

/* A port of the tree, "+-red [port out]", has its range in the dump: "$var reg 5 ! red[4:0] $end".
 */
static bool add_port(tb_user_design *design, const char *line, const char *dump, gb_buffer *problem)
{
    char name[128], found[160], kind[16];
    const char *mode = strstr(line, "[port ") + strlen("[port ");
    snprintf(name, sizeof name, "%.*s", (int)strcspn(line, " "), line);
    for (const char *at = dump; (at = strstr(at, "$var ")); at++) {
        if (sscanf(at, "$var %15s %*s %*s %159s", kind, found) != 2 ||
            strcspn(found, "[") != strlen(name) || strncmp(found, name, strlen(name)) != 0)
            continue;
        if (strcmp(kind, "reg") != 0)
            break;
        char *range = strchr(found, '[');
        int left = range ? (int)strtol(range + 1, &range, 10) : 0,
            right = range ? (int)strtol(range + 1, NULL, 10) : 0;
        gb_direction direction = strncmp(mode, "inout", 5) == 0 ? GB_INOUT
                                 : *mode == 'i'                 ? GB_IN
                                                                : GB_OUT;
        tb_add_port(design, name, direction, left, right)->is_vector = range != NULL;
        return true;
    }
    return strncmp(mode, "in]", 3) != 0 ||
           tb_refuse(problem,
                     "the input %s of %s is not a std_logic or an array of it\n  Run an entity "
                     "that gives it a value.",
                     name, design->top);
}

static bool inspect(tb_user_design *design, const tb_shelf *shelf, tb_texts *read,
                    gb_buffer *problem)
{
    if (!import(design, shelf, NULL, read, problem) ||
        (!*design->top && !find_top(design, shelf, problem)) ||
        !make(design, shelf, design->top, problem))
        return false;
    char *tree, *rest;
    bool good =
        elaborate(design, shelf, design->top, &tree) || tb_refuse_build(design, tree, problem);
    char *dump = tb_read_text(tb_on_shelf(shelf, "work/ports.vcd"));
    for (char *line = strtok_r(tree, "\n", &rest); good && dump && line;
         line = strtok_r(NULL, "\n", &rest))
        if (*line && line[1] == '-' && strstr(line, " [port "))
            good = add_port(design, line + 2, dump, problem);
    free(dump);
    free(tree);
    tb_clear_folder(shelf, "work");
    return good;
}

/* A value is a number, a truth value, a character such as '1', or else a string. */
static void write_generic(const char *parameter, FILE *out)
{
    bool is_number;
    char *value = tb_parameter_value(parameter, &is_number);
    bool as_it_is = is_number || strcasecmp(value, "true") == 0 ||
                    strcasecmp(value, "false") == 0 || strcmp(value, "'0'") == 0 ||
                    strcmp(value, "'1'") == 0;
    fprintf(out, "%.*s => %s", (int)strcspn(parameter, "="), parameter, as_it_is ? value : "\"");
    for (const char *c = value; !as_it_is && *c; c++)
        fprintf(out, *c == '"' ? "\"%c" : "%c", *c);
    fputs(as_it_is ? "" : "\"", out);
    free(value);
}

/* Joining a vector bit by bit needs no name for its type. */
static void write_instance(const tb_user_design *design, FILE *out)
{
    tb_words parameters = design->inside->sources->parameters;
    fprintf(out, "    design : entity work.%s", design->top);
    for (int i = 0; i < parameters.count; i++) {
        fputs(i ? ", " : " generic map (", out);
        write_generic(parameters.items[i], out);
    }
    fputs(parameters.count ? ")" : "", out);
    for (int i = 0; i < design->port_count; i++) {
        const tb_user_port *port = &design->ports[i];
        for (int bit = port->width - 1; bit >= 0; bit--) {
            fprintf(out, "%s\n        %s", i || bit < port->width - 1 ? "," : " port map (",
                    port->name);
            if (port->is_vector)
                fprintf(out, "(%d)", port->right + (port->left < port->right ? -bit : bit));
            fprintf(out, " => port_%d(%d)", i, bit);
        }
    }
    fputs(design->port_count ? ");\n" : ";\n", out);
}

static void write_wire(const tb_user_design *design, int port, FILE *out)
{
    const tb_user_port *info = &design->ports[port];
    int clock = tb_clock_on(design, port), top = info->width > 64 ? 63 : info->width - 1;
    if (clock >= 0) {
        gb_time period = design->inside->wiring.clocks[clock].period;
        fprintf(out,
                "    process begin\n        port_%d(0) <= '0'; wait for %" PRIu64 " ps;\n"
                "        port_%d(0) <= '1'; wait for %" PRIu64 " ps;\n    end process;\n",
                port, period / 2, port, period - period / 2);
    } else if (info->direction != GB_OUT) {
        fprintf(out, "    port_%d(%d downto 0) <= given(%d)(%d downto 0);\n", port, top, port, top);
    }
    for (int bit = 0; info->direction == GB_INOUT && bit <= top; bit++)
        if (tb_is_pulled_up(design, port, bit))
            fprintf(out, "    port_%d(%d) <= 'H';\n", port, bit);
    if (!design->inside->wiring.tapped)
        fprintf(out, "    seen(%d)(%d downto 0) <= port_%d(%d downto 0);\n", port, top, port, top);
}

static void write_bit(tb_user_bit bit, FILE *out)
{
    if (bit.port < 0)
        fprintf(out, "std_logic'('%d')", bit.inverted);
    else
        fprintf(out, "%sport_%d(%d)", bit.inverted ? "not " : "", bit.port, bit.bit);
}

static void write_holder(const tb_user_design *design, FILE *out)
{
    const tb_user_wiring *wiring = &design->inside->wiring;
    const char *text = (const char *)driver_text, *signals = strstr(text, "-- SIGNALS\n"),
               *body = strstr(text, "-- BODY\n");
    fprintf(out,
            "%.*s    constant seen_count : integer := %d;\n"
            "    signal given, seen : words(0 to %d) := (others => (others => '0'));\n",
            (int)(signals - text), text, wiring->tapped ? 0 : design->port_count,
            design->port_count);
    for (int port = 0; port < design->port_count; port++)
        fprintf(out, "    signal port_%d : std_logic_vector(%d downto 0) := (others => '0');\n",
                port, design->ports[port].width - 1);
    fprintf(out, "%.*s", (int)(body - signals), signals);
    write_instance(design, out);
    for (int port = 0; port < design->port_count; port++)
        write_wire(design, port, out);
    for (int bit = 0; bit < 64; bit++) {
        if (!(wiring->tapped >> bit & 1))
            continue;
        fprintf(out, "    word(%d) <= gated(", bit);
        write_bit(wiring->taps[bit].level, out);
        fputs(", ", out);
        write_bit(wiring->taps[bit].enable, out);
        fputs(");\n", out);
    }
    fputs(body, out);
}

static bool build(tb_user_design *design, const tb_shelf *shelf, const char *holder, tb_texts *read,
                  gb_buffer *problem)
{
    const char *path = tb_add_text(read, "%s", tb_on_shelf(shelf, "holder.vhd"));
    return tb_write_text(path, holder, problem) && import(design, shelf, path, read, problem) &&
           make(design, shelf, "glassbench", problem);
}

static bool load(tb_user_design *design, const tb_shelf *shelf, gb_buffer *problem)
{
    tb_texts command = ghdl_command(design, shelf, "-r");
    tb_add_words(&command, "glassbench --ieee-asserts=disable");
    return tb_pipe_load(design, &command, NULL, problem);
}

const tb_back_end tb_ghdl_back_end = {
    .name = "ghdl",
    .program = "ghdl",
    .package = "ghdl",
    .inspect = inspect,
    .write_holder = write_holder,
    .build = build,
    .load = load,
    .set = tb_pipe_set,
    .get = tb_pipe_get,
    .advance = tb_pipe_advance,
    .unload = tb_pipe_unload,
};
