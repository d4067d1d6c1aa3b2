/* The manual's links lead somewhere, and each chip has its page and its designs. */
#include "suites/runner/test.h"

#include <ctype.h>
#include <glob.h>
#include <unistd.h>

typedef struct {
    char text[1 << 17];
} page;

static bool read_page(const char *path, page *into)
{
    FILE *file = fopen(path, "r");
    into->text[file ? fread(into->text, 1, sizeof into->text - 1, file) : 0] = '\0';
    return file && fclose(file) == 0;
}

static void blank_code_blocks(char *text)
{
    for (char *start, *end; (start = strstr(text, "\n```")) && (end = strstr(start + 1, "\n```"));
         text = end + 4)
        memset(start + 1, ' ', (size_t)(end + 3 - start));
}

/* As GitHub names a heading: in lower case, with dashes for spaces and no other punctuation. */
static bool has_anchor(const char *path, const char *anchor)
{
    static page target;
    read_page(path, &target);
    blank_code_blocks(target.text);
    for (char *line = strtok(target.text, "\n"); line; line = strtok(NULL, "\n")) {
        char name[256];
        gb_buffer slug = gb_buffer_on(name, sizeof name);
        for (const char *c = line + strspn(line, "# "); *line == '#' && *c; c++)
            if (isalnum((unsigned char)*c) || strchr(" -_", *c))
                gb_append(&slug, "%c", *c == ' ' ? '-' : tolower(*c));
        if (slug.used && strcmp(name, anchor) == 0)
            return true;
    }
    return false;
}

static bool resolves(const char *from, const char *link)
{
    const char *slash = strrchr(from, '/'), *anchor = strchr(link, '#');
    char path[512];
    snprintf(path, sizeof path, "%.*s%.*s", slash ? (int)(slash + 1 - from) : 0, from,
             (int)strcspn(link, "#"), link);
    const char *file = anchor == link ? from : path;
    return strstr(link, "://") ||
           (access(file, R_OK) == 0 && (!anchor || has_anchor(file, anchor + 1)));
}

/* Returns how many links and images `text` has. */
static int check_links(const char *path, char *text, gb_buffer *broken)
{
    int count = 0;
    blank_code_blocks(text);
    for (const char *at = text; *at; at++) {
        char link[256];
        if ((*at != ']' || sscanf(at, "](%255[^)]", link) != 1) &&
            (*at != ' ' || at[1] != 's' || sscanf(at + 1, "src=\"%255[^\"]", link) != 1))
            continue;
        count++;
        if (!resolves(path, link))
            gb_append(broken, "%s: %s\n", path, link);
    }
    return count;
}

TB_TEST(every_link_and_image_in_the_manual_resolves, TB_MODEL)
{
    static page one;
    char text[3000];
    gb_buffer broken = gb_buffer_on(text, sizeof text);
    glob_t pages;
    ck_assert(glob("README.md", 0, NULL, &pages) == 0 &&
              glob("docs/*/*.md", GLOB_APPEND, NULL, &pages) == 0);
    int count = 0;
    for (size_t i = 0; i < pages.gl_pathc; i++) {
        read_page(pages.gl_pathv[i], &one);
        count += check_links(pages.gl_pathv[i], one.text, &broken);
    }
    globfree(&pages);
    ck_assert_msg(!broken.used, "these lead nowhere:\n%s", text);
    ck_assert_int_gt(count, 40);
}

TB_TEST(a_missing_page_heading_or_image_is_a_broken_link, TB_MODEL)
{
    char text[256], links[] = "[a](gone.md) [b](README.md#gone) <img src=\"gone.png\"> "
                              "[c](#manual) [d](docs)\n```\n[e](code)\n```\n";
    gb_buffer broken = gb_buffer_on(text, sizeof text);
    ck_assert_int_eq(check_links("README.md", links, &broken), 5);
    ck_assert_str_eq(text, "README.md: gone.md\nREADME.md: README.md#gone\nREADME.md: gone.png\n");
}

static void assert_has(const char *path_format, const char *format, const char *family)
{
    static page one;
    char path[128], part[128];
    snprintf(path, sizeof path, path_format, family);
    snprintf(part, sizeof part, format, family);
    ck_assert_msg(read_page(path, &one) && strstr(one.text, part), "%s lacks %s", path, part);
}

TB_TEST(each_chip_has_its_designs_and_a_page_with_the_generated_parts, TB_MODEL)
{
    for (int i = 0; gb_chip_at(i); i++) {
        const char *family = gb_traits_of(gb_chip_at(i))->family;
        assert_has("docs/chips/%s.md", "<!-- generated: pins -->", family);
        assert_has("docs/chips/%s.md", "<!-- generated: options -->", family);
        assert_has("docs/chips/%s.md", "<!-- generated: rules -->", family);
        char rtl[64];
        snprintf(rtl, sizeof rtl, "rtl/%s", family);
        if (access(rtl, F_OK) != 0)
            continue;
        assert_has("testbench/suites/%s/designs.txt", "%s_device", family);
        assert_has("testbench/suites/%s/designs.txt", "%s_host", family);
        assert_has("docs/chips/%s.md", "(../images/%s-timing.svg)", family);
    }
}
