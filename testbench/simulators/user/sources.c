/* The user's words on their way to a simulator, and the simulator's on their way back. */
#include "simulators/user/back_end.h"

#include <ctype.h>
#include <errno.h>
#include <libgen.h>
#include <regex.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_LINES = 24 };

static bool matches(const char *text, const char *pattern)
{
    regex_t compiled;
    if (regcomp(&compiled, pattern, REG_EXTENDED | REG_NOSUB) != 0)
        return false;
    bool found = regexec(&compiled, text, 0, NULL, 0) == 0;
    regfree(&compiled);
    return found;
}

static bool is_plain(char c)
{
    return isalnum((unsigned char)c) || strchr("_-./", c);
}

/* The simulators expand $NAME in a path, and stumble over quotes and spaces. */
static bool add_path(tb_user_inside *inside, const tb_shelf *shelf, tb_texts *to, const char *path,
                     gb_buffer *problem)
{
    char real[PATH_MAX], name[96];
    if (!realpath(path, real) || access(real, R_OK) != 0)
        return tb_refuse(problem, "cannot read %s: %s", path, strerror(errno));
    const char *odd = path;
    while (*odd && is_plain(*odd))
        odd++;
    if (!*odd) {
        tb_add_text(to, "%s%s", *path == '-' ? "./" : "", path);
        return true;
    }
    size_t length = strlen(path);
    snprintf(name, sizeof name, "link%d_%s", inside->links.count / 2,
             path + (length > 40 ? length - 40 : 0));
    for (char *c = name; *c; c++)
        if (!is_plain(*c) || *c == '/')
            *c = '_';
    const char *link = tb_add_text(to, "%s", tb_on_shelf(shelf, name));
    char old[PATH_MAX];
    if (!realpath(link, old) || strcmp(old, real) != 0) {
        unlink(link);
        if (symlink(real, link) != 0)
            return tb_refuse(problem, "cannot make %s: %s", link, strerror(errno));
    }
    tb_add_text(&inside->links, "%s", link);
    tb_add_text(&inside->links, "%s", path);
    return true;
}

static bool add_file(tb_user_inside *inside, const tb_shelf *shelf, tb_texts *to, const char *path,
                     gb_buffer *problem)
{
    struct stat facts;
    if (stat(path, &facts) == 0 && !S_ISREG(facts.st_mode))
        return tb_refuse(problem, "%s is %s", path,
                         S_ISDIR(facts.st_mode) ? "a folder; name the files in it"
                                                : "no plain file");
    char *copy = tb_format("%s", path);
    const char *folder = dirname(copy);
    bool known = false;
    for (int i = 0; i < inside->folders.count; i++)
        known |= strcmp(inside->folders.words[i], folder) == 0;
    bool added = add_path(inside, shelf, to, path, problem) &&
                 (known || add_path(inside, shelf, &inside->folders, folder, problem));
    free(copy);
    return added;
}

static bool check_words(const tb_user_sources *sources, gb_buffer *problem)
{
#define NAME "^[A-Za-z_][A-Za-z0-9_$]*"
    for (int i = 0; i < sources->defines.count; i++)
        if (!matches(sources->defines.items[i], NAME "(=[^\n]*)?$"))
            return tb_refuse(problem, "-D is '%s'; it takes NAME or NAME=VALUE",
                             sources->defines.items[i]);
    for (int i = 0; i < sources->parameters.count; i++)
        if (!matches(sources->parameters.items[i], NAME "=[^\n]+$"))
            return tb_refuse(problem, "--param is '%s'; it takes NAME=VALUE",
                             sources->parameters.items[i]);
    if (sources->top && (!matches(sources->top, NAME "$") || strlen(sources->top) > 120))
        return tb_refuse(problem, "--top is '%s'; it takes the name of a module", sources->top);
    return true;
}

bool tb_prepare_sources(tb_user_inside *inside, const tb_shelf *shelf, gb_buffer *problem)
{
    const tb_user_sources *sources = inside->sources;
    bool good = check_words(sources, problem);
    for (int i = 0; good && i < sources->includes.count; i++)
        good = add_path(inside, shelf, &inside->folders, sources->includes.items[i], problem);
    for (int i = 0; good && i < sources->files.count; i++)
        good = add_file(inside, shelf, &inside->files, sources->files.items[i], problem);
    for (int i = 0; good && i < sources->lists.count; i++)
        good = add_file(inside, shelf, &inside->lists, sources->lists.items[i], problem);
    return good;
}

char *tb_parameter_value(const char *parameter, bool *is_number)
{
    const char *value = strchr(parameter, '=') + 1;
    int length = (int)strlen(value);
    *is_number = matches(value, "^-?([0-9][0-9_]*(\\.[0-9_]+)?([eE][-+]?[0-9]+)?|"
                                "[0-9]*'[sS]?[bBoOdDhH][0-9a-fA-FxXzZ_]+)$");
    if (matches(value, "^0[xX][0-9a-fA-F_]+$")) {
        *is_number = true;
        return tb_format("'h%s", value + 2);
    }
    bool quoted = length > 1 && value[0] == '"' && value[length - 1] == '"';
    return tb_format("%.*s", length - 2 * quoted, value + quoted);
}

static void append_without_links(const tb_texts *links, const char *line, const char *end,
                                 gb_buffer *problem)
{
    while (line < end) {
        int at = 0;
        while (at < links->count && strncmp(line, links->words[at], strlen(links->words[at])) != 0)
            at += 2;
        if (at < links->count) {
            gb_append(problem, "%s", links->words[at + 1]);
            line += strlen(links->words[at]);
        } else {
            gb_append(problem, "%c", *line++);
        }
    }
}

bool tb_refuse_build(const tb_user_design *design, const char *said, gb_buffer *problem)
{
    if (tb_user_interrupted())
        return tb_refuse(problem, "interrupted while the design was being built");
    gb_append(problem, "the design does not build under %s:", design->simulator);
    for (int lines = 0; *said && lines < MOST_LINES; lines++) {
        const char *end = said + strcspn(said, "\n");
        gb_append(problem, "\n  ");
        append_without_links(&design->inside->links, said, end, problem);
        said = end + (*end == '\n');
    }
    return *said && tb_refuse(problem, "\n  ...");
}

void tb_advise_on_missing_modules(const char *said, const char *marker, gb_buffer *problem)
{
    char text[512] = "";
    gb_buffer names = gb_buffer_on(text, sizeof text);
    for (const char *at = said; (at = strstr(at, marker));) {
        at += strlen(marker);
        char *name = tb_format(" %.*s,", (int)strcspn(at, "'\" \n"), at);
        if (!strstr(text, name))
            gb_append(&names, "%s", name);
        free(name);
    }
    if (names.used)
        gb_append(problem,
                  "\n  The design lacks%s so name the file of each. For a vendor's primitive, run "
                  "the module "
                  "below it with --top, or add the vendor's simulation library with -f.",
                  text);
}

bool tb_choose_top(tb_user_design *design, tb_texts *tops, gb_buffer *problem)
{
    int count = tops->count;
    if (count == 1)
        snprintf(design->top, sizeof design->top, "%s", tops->words[0]);
    else
        gb_append(problem, count ? "the design has several tops:" : "the design has no module");
    for (int i = 0; count > 1 && i < count && i < MOST_LINES; i++)
        gb_append(problem, "%s %s", i ? "," : "", tops->words[i]);
    tb_free_texts(tops);
    return count == 1 || (count && tb_refuse(problem, "%s\n  Choose one with --top MODULE.",
                                             count > MOST_LINES ? ", ..." : ""));
}

tb_user_port *tb_add_port(tb_user_design *design, const char *name, gb_direction direction,
                          int left, int right)
{
    design->ports =
        tb_resize(design->ports, sizeof(tb_user_port) * (size_t)(design->port_count + 1));
    tb_user_port *port = &design->ports[design->port_count++];
    *port = (tb_user_port){.direction = direction,
                           .width = abs(left - right) + 1,
                           .left = left,
                           .right = right,
                           .is_vector = left != right};
    snprintf(port->name, sizeof port->name, "%s", name);
    return port;
}

bool tb_refuse_unsettled(const tb_user_design *design, gb_buffer *problem)
{
    return tb_refuse(problem,
                     "the design never settles, at or after %s\n"
                     "  It has a combinational loop, or a loop with no wait in it.",
                     gb_time_text(design->now).text);
}
