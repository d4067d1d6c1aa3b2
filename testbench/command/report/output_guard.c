#include "command/report/output_guard.h"

#include "command/report/pictures.h"
#include "writers/save_file.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool same_node(const struct stat *one, const struct stat *other)
{
    return one->st_dev == other->st_dev && one->st_ino == other->st_ino;
}

static bool is_input(const char *output, const char *input)
{
    struct stat written, source;
    return stat(output, &written) == 0 && !S_ISCHR(written.st_mode) &&
           (strcmp(input, "-") ? stat(input, &source) : fstat(STDIN_FILENO, &source)) == 0 &&
           same_node(&written, &source);
}

/* Returns the name within the folder. */
static const char *split_folder(const char *path, char *folder)
{
    const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
    snprintf(folder, PATH_MAX, "%.*s.", (int)(name - path), path);
    return name;
}

/* Neither need exist yet. */
static bool same_output(const char *one, const char *other)
{
    char folder[PATH_MAX], other_folder[PATH_MAX];
    struct stat place, other_place;
    if (stat(one, &place) == 0)
        return is_input(one, other);
    return !strcmp(split_folder(one, folder), split_folder(other, other_folder)) &&
           stat(folder, &place) == 0 && stat(other_folder, &other_place) == 0 &&
           same_node(&place, &other_place);
}

/* Found out now, rather than after a long recording. */
static bool check_writable(const char *path, gb_buffer *problem)
{
    char folder[PATH_MAX];
    struct stat facts;
    if (!strcmp(path, "-"))
        return complain(problem, "an output needs a file's name, not -");
    if (stat(path, &facts) == 0)
        return !S_ISDIR(facts.st_mode) ||
               complain(problem, "cannot write %s: it is a folder", path);
    split_folder(path, folder);
    return access(folder, W_OK) == 0 ||
           complain(problem, "cannot write %s: %s", path, strerror(errno));
}

bool check_outputs(const char *const *outputs, int output_count, const char *const *inputs,
                   int input_count, gb_buffer *problem)
{
    for (int i = 0; i < output_count; i++) {
        if (!outputs[i])
            continue;
        if (!check_writable(outputs[i], problem))
            return false;
        for (int k = 0; k < input_count; k++)
            if (inputs[k] && is_input(outputs[i], inputs[k]))
                return complain(problem,
                                "writing %s would overwrite the input\n"
                                "  Give the output another name.",
                                outputs[i]);
        for (int k = 0; k < i; k++)
            if (outputs[k] && same_output(outputs[i], outputs[k]))
                return complain(problem, "two outputs would both be written to %s", outputs[i]);
    }
    return true;
}

bool check_files_of(const request *asked, gb_buffer *problem)
{
    char save_path[PATH_MAX], diff_path[PATH_MAX];
    bool has_diff = asked->png && asked->expect;
    if (has_diff)
        differences_path(asked->png, diff_path);
    if (asked->vcd)
        save_file_path(asked->vcd, save_path);
    const char *outputs[] = {asked->png, has_diff ? diff_path : NULL,  asked->html, asked->junit,
                             asked->vcd, asked->vcd ? save_path : NULL};
    const char *inputs[] = {asked->font, asked->expect, asked->mode, asked->replay};
    return check_outputs(outputs, GB_COUNT(outputs), inputs, GB_COUNT(inputs), problem) &&
           check_outputs(outputs, GB_COUNT(outputs), asked->files.items, asked->files.count,
                         problem) &&
           check_outputs(outputs, GB_COUNT(outputs), asked->lists.items, asked->lists.count,
                         problem);
}
