#include "simulators/user/back_end.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

static const tb_back_end *const back_ends[] = {&tb_verilator_back_end, &tb_icarus_back_end,
                                               &tb_ghdl_back_end};

static bool is_vhdl(const char *path)
{
    const char *end = strrchr(path, '.');
    return end && (strcasecmp(end, ".vhd") == 0 || strcasecmp(end, ".vhdl") == 0);
}

static const tb_back_end *choose_back_end(const tb_user_sources *sources, gb_buffer *problem)
{
    int vhdl = 0;
    for (int i = 0; i < sources->files.count; i++)
        vhdl += is_vhdl(sources->files.items[i]);
    const char *name = sources->simulator ? sources->simulator : vhdl ? "ghdl" : "verilator";
    const tb_back_end *chosen = NULL;
    for (int i = 0; i < GB_COUNT(back_ends); i++)
        chosen = strcmp(back_ends[i]->name, name) == 0 ? back_ends[i] : chosen;
    char *program = chosen ? tb_find_program(chosen->program) : NULL;
    bool installed = program != NULL;
    free(program);

    if (!sources->files.count && !sources->lists.count)
        gb_append(problem, "name the design's files, or a list of them with -f");
    else if (!chosen)
        gb_append(problem, "--sim is '%s'; it takes verilator, icarus or ghdl", name);
    else if (vhdl != (chosen == &tb_ghdl_back_end ? sources->files.count : 0))
        gb_append(problem,
                  "%s cannot read all of these files\n"
                  "  GHDL reads only VHDL, and the others only Verilog and SystemVerilog.",
                  name);
    else if (!installed)
        gb_append(problem, "%s is not installed\n  On Debian: sudo apt install %s", chosen->program,
                  chosen->package);
    else
        return chosen;
    return NULL;
}

static uint64_t key_of(const tb_user_inside *inside)
{
    const tb_user_sources *sources = inside->sources;
    const tb_words lists[] = {sources->files, sources->lists, sources->includes, sources->defines,
                              sources->parameters};
    char here[PATH_MAX];
    uint64_t key = tb_hash_text(0, getcwd(here, sizeof here) ? here : "");
    /* Another build of this program may write other files. */
    key = tb_hash_program(tb_hash_program(key, "/proc/self/exe"), inside->back_end->program);
    key = tb_hash_text(key, sources->top ? sources->top : "");
    for (int list = 0; list < GB_COUNT(lists); list++) {
        key = tb_hash_text(key, "\n");
        for (int i = 0; i < lists[list].count; i++)
            key = tb_hash_text(key, lists[list].items[i]);
    }
    return key;
}

static bool keep_ports(const tb_user_design *design, const tb_shelf *shelf)
{
    FILE *out = fopen(tb_on_shelf(shelf, "ports"), "w");
    if (!out)
        return false;
    fprintf(out, "%d %s\n", design->inside->dialect, design->top);
    for (const tb_user_port *port = design->ports; port < design->ports + design->port_count;
         port++)
        fprintf(out, "%d %d %d %d %s\n", port->direction, port->left, port->right, port->is_vector,
                port->name);
    return fclose(out) == 0;
}

static bool recall_ports(tb_user_design *design, const tb_shelf *shelf)
{
    char *text = tb_read_text(tb_on_shelf(shelf, "ports")), *rest;
    for (char *line = text ? strtok_r(text, "\n", &rest) : NULL; line;
         line = strtok_r(NULL, "\n", &rest)) {
        int numbers[4] = {0}, count = line == text ? 1 : 4;
        for (int i = 0; i < count; i++)
            numbers[i] = (int)strtol(line, &line, 10);
        line += *line == ' ';
        if (count == 1) {
            design->inside->dialect = numbers[0];
            snprintf(design->top, sizeof design->top, "%s", line);
        } else {
            tb_add_port(design, line, (gb_direction)numbers[0], numbers[1], numbers[2])->is_vector =
                numbers[3];
        }
    }
    free(text);
    return *design->top;
}

/* Old Verilog may use the newer standard's keywords as names. If neither standard reads the design,
 * the newer one's complaint stands. */
static bool inspect(tb_user_design *design, tb_shelf *shelf, gb_buffer *problem)
{
    tb_user_inside *inside = design->inside;
    char texts[2][8192];
    for (inside->dialect = 0; inside->dialect < 2; inside->dialect++) {
        gb_buffer why = gb_buffer_on(texts[inside->dialect], sizeof texts[0]);
        tb_texts read = {0};
        design->port_count = 0;
        snprintf(design->top, sizeof design->top, "%s",
                 inside->sources->top ? inside->sources->top : "");
        if (inside->back_end->inspect(design, shelf, &read, &why)) {
            if (keep_ports(design, shelf))
                tb_seal_shelf(shelf, &read);
            tb_free_texts(&read);
            return true;
        }
        tb_free_texts(&read);
    }
    bool only_older_parses = strstr(texts[0], "syntax error") && !strstr(texts[1], "syntax error");
    return tb_refuse(problem, "%s", texts[only_older_parses]);
}

bool tb_user_open(tb_user_design *design, const tb_user_sources *sources, gb_buffer *problem)
{
    const tb_back_end *back_end = choose_back_end(sources, problem);
    if (!back_end)
        return false;
    tb_user_inside *inside = design->inside = tb_resize(NULL, sizeof *inside);
    *inside = (tb_user_inside){.back_end = back_end, .sources = sources};
    inside->key = key_of(inside);
    design->simulator = back_end->name;
    design->two_state = back_end->two_state;
    tb_catch_interrupts();

    tb_shelf shelf;
    bool opened =
        tb_enter_shelf(&shelf, "ports", inside->key, problem) &&
        tb_prepare_sources(inside, &shelf, problem) &&
        ((shelf.fresh && recall_ports(design, &shelf)) || inspect(design, &shelf, problem));
    tb_leave_shelf(&shelf);
    return opened;
}

static void unload(tb_user_design *design)
{
    if (design->inside->running)
        design->inside->back_end->unload(design);
    design->inside->running = NULL;
}

static bool build(tb_user_design *design, tb_shelf *shelf, const char *holder, gb_buffer *problem)
{
    tb_texts read = {0};
    bool on_terminal = isatty(STDERR_FILENO);
    if (on_terminal)
        fprintf(stderr, "building %s with %s", design->top, design->simulator);
    bool built = design->inside->back_end->build(design, shelf, holder, &read, problem);
    if (on_terminal)
        fputs("\r\033[K", stderr);
    if (built)
        tb_seal_shelf(shelf, &read);
    tb_free_texts(&read);
    return built;
}

bool tb_user_start(tb_user_design *design, const tb_user_wiring *wiring, gb_buffer *problem)
{
    tb_user_inside *inside = design->inside;
    unload(design);
    inside->wiring = wiring ? *wiring : (tb_user_wiring){0};
    design->now = design->change_count = 0;
    design->word = (gb_level){0, 0};

    char *holder;
    size_t size;
    FILE *out = open_memstream(&holder, &size);
    if (!out)
        return tb_refuse(problem, "out of memory");
    inside->back_end->write_holder(design, out);
    fclose(out);

    tb_shelf shelf;
    bool started =
        tb_enter_shelf(&shelf, "design",
                       tb_hash_text(inside->key + (uint64_t)inside->dialect, holder), problem) &&
        (shelf.fresh || build(design, &shelf, holder, problem)) &&
        inside->back_end->load(design, &shelf, problem);
    tb_leave_shelf(&shelf);
    free(holder);
    return started;
}

void tb_user_close(tb_user_design *design)
{
    tb_user_inside *inside = design->inside;
    if (inside) {
        unload(design);
        tb_free_texts(&inside->files);
        tb_free_texts(&inside->lists);
        tb_free_texts(&inside->folders);
        tb_free_texts(&inside->links);
    }
    free(inside);
    free(design->ports);
    *design = (tb_user_design){0};
}

int tb_user_find_port(const tb_user_design *design, const char *name)
{
    bool any_case = design->inside->back_end == &tb_ghdl_back_end;
    for (int i = 0; i < design->port_count; i++)
        if ((any_case ? strcasecmp : strcmp)(design->ports[i].name, name) == 0)
            return i;
    return -1;
}

void tb_user_set(tb_user_design *design, int port, gb_level level)
{
    design->inside->back_end->set(design, port, level);
}

gb_level tb_user_get(const tb_user_design *design, int port)
{
    return design->inside->back_end->get(design, port);
}

bool tb_user_advance(tb_user_design *design, gb_time until, bool stop_at_change, gb_buffer *problem)
{
    return design->inside->back_end->advance(design, until < design->now ? design->now : until,
                                             stop_at_change, problem);
}
