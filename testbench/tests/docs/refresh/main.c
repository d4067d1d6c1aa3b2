/* refresh [--check] [FAMILY...]: rewrites the README's list of chips, and the tables and timing
 * diagram of each family, or of all. With --check it writes nothing, and fails if any of them is
 * stale. */
#include "tests/docs/refresh/refresh.h"
#include "writers/output_file.h"

static bool only_check, stale;

static _Noreturn void give_up(const char *path, const char *cause)
{
    fprintf(stderr, "%s: %s\n", path, cause);
    exit(2);
}

/* NULL if there is no such file. */
static char *text_of(const char *path)
{
    char *text = NULL;
    size_t size = 0;
    FILE *file = fopen(path, "r");
    if (file && getdelim(&text, &size, '\0', file) < 0 && text)
        text[0] = '\0';
    if (file)
        fclose(file);
    return text;
}

static void update(const char *path, const char *text)
{
    char *old = text_of(path);
    bool same = old && strcmp(old, text) == 0;
    free(old);
    if (same)
        return;
    stale = true;
    printf(only_check ? "%s is stale: run make docs\n" : "  WROTE %s\n", path);
    if (only_check)
        return;
    output_file file;
    gb_error error;
    if (!output_file_open(&file, path, &error))
        give_up(path, error.text);
    fputs(text, file.stream);
    if (!output_file_commit(&file, &error))
        give_up(path, error.text);
}

/* Fills each pair of lines <!-- generated: KIND --> and <!-- end -->. */
static void refresh_tables(const char *path, const family *page)
{
    static const char opening[] = "\n<!-- generated: ";
    char *old = text_of(path), *text = NULL, kind[16];
    size_t size;
    FILE *out = open_memstream(&text, &size);
    if (!old || !out)
        give_up(path, "there is no such page");
    const char *rest = old;
    for (const char *marker; (marker = strstr(rest, opening));) {
        const char *end = strstr(marker, "\n<!-- end -->"), *next = strstr(marker + 1, opening);
        if (!end || (next && next < end) || sscanf(marker + strlen(opening), "%15s", kind) != 1)
            give_up(path, "a <!-- generated: ... --> line lacks its <!-- end --> line");
        fprintf(out, "%.*s%s%s -->\n", (int)(marker - rest), rest, opening, kind);
        if (!write_table(out, kind, page))
            give_up(path, "a generated table is one of chips, pins, options and rules");
        rest = end + 1;
    }
    fputs(rest, out);
    fclose(out);
    update(path, text);
    free(old);
    free(text);
}

static void refresh_family(const char *name)
{
    family page = {.name = name};
    for (int i = 0; gb_chip_at(i) && page.count < GB_COUNT(page.chips); i++)
        if (strcmp(gb_traits_of(gb_chip_at(i))->family, name) == 0)
            page.chips[page.count++] = gb_chip_at(i);
    if (!page.count)
        give_up(name, "no chip in c_models/chips/chips.def is of this family");

    char path[128], *text = NULL;
    snprintf(path, sizeof path, "docs/chips/%s.md", name);
    refresh_tables(path, &page);

    size_t size;
    snprintf(path, sizeof path, "docs/images/%s-timing.svg", name);
    FILE *out = open_memstream(&text, &size);
    if (!out)
        give_up(path, "no memory");
    bool drawn = write_diagram(out, &page);
    fclose(out);
    if (drawn)
        update(path, text);
    free(text);
}

static bool is_first_of_its_family(int chip)
{
    int first = 0;
    while (strcmp(gb_traits_of(gb_chip_at(first))->family,
                  gb_traits_of(gb_chip_at(chip))->family) != 0)
        first++;
    return first == chip;
}

int main(int argc, char **argv)
{
    only_check = argc > 1 && strcmp(argv[1], "--check") == 0;
    refresh_tables("README.md", &(family){0});
    for (int i = 1 + only_check; i < argc; i++)
        refresh_family(argv[i]);
    for (int i = 0; argc == 1 + only_check && gb_chip_at(i); i++)
        if (is_first_of_its_family(i))
            refresh_family(gb_traits_of(gb_chip_at(i))->family);
    return only_check && stale;
}
