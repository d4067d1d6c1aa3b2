/* The manual and the suites must keep up with the list of chips. */
#include "suites/runner/test.h"

enum { PAGE_SIZE = 1 << 16 };

/* "" if there is no such file. */
static const char *text_of(const char *path)
{
    static char text[PAGE_SIZE];
    FILE *file = fopen(path, "r");
    text[file ? fread(text, 1, sizeof text - 1, file) : 0] = '\0';
    if (file)
        fclose(file);
    return text;
}

static void append_rows(gb_buffer *table, const gb_chip *chip)
{
    for (const gb_rule *rule = chip->rules; rule < chip->rules + chip->rule_count; rule++) {
        char row[512];
        snprintf(row, sizeof row, "| `%s` | %s | %s | %s | %s |\n", rule->name,
                 rule->severity == GB_ERROR ? "error" : "warning", rule->what,
                 gb_limits_text(rule).text, rule->source);
        if (!strstr(table->text, row))
            gb_append(table, "%s", row);
    }
}

TB_TEST(each_page_has_its_descriptors_rule_table, TB_MODEL)
{
    static char wanted[PAGE_SIZE];
    for (int i = 0; gb_chip_at(i); i++) {
        const char *folder = gb_traits_of(gb_chip_at(i))->family;
        gb_buffer table = gb_buffer_on(wanted, sizeof wanted);
        gb_append(&table,
                  "\n| Rule | Severity | What | Limit | Datasheet |\n|---|---|---|---|---|\n");
        for (int j = 0; gb_chip_at(j); j++)
            if (strcmp(folder, gb_traits_of(gb_chip_at(j))->family) == 0)
                append_rows(&table, gb_chip_at(j));
        gb_append(&table, "\n");

        char path[96];
        snprintf(path, sizeof path, "docs/chips/%s.md", folder);
        if (strstr(text_of(path), wanted))
            continue;
        FILE *draft = fopen("build/rule_table.md", "w");
        ck_assert(draft && fputs(wanted, draft) >= 0 && fclose(draft) == 0);
        ck_abort_msg("%s lacks the table in build/rule_table.md, with a blank line after it", path);
    }
}

static void assert_names(const char *path, const char *format, const char *name)
{
    char mention[96];
    snprintf(mention, sizeof mention, format, name);
    ck_assert_msg(strstr(text_of(path), mention), "%s does not mention %s", path, mention);
}

TB_TEST(each_chip_has_a_suite_and_is_in_the_manuals_lists, TB_MODEL)
{
    for (int i = 0; gb_chip_at(i); i++) {
        const gb_chip *chip = gb_chip_at(i);
        const char *folder = gb_traits_of(chip)->family;
        char designs[96];
        snprintf(designs, sizeof designs, "testbench/suites/%s/designs.txt", folder);
        assert_names(designs, "%s_device", folder);
        assert_names(designs, "%s_host", folder);
        assert_names("README.md", "(docs/chips/%s.md)", folder);
        assert_names("docs/reference/command.md", "`%s`", chip->name);
        assert_names("docs/guides/testbench.md", "`glassbench_%s`", chip->name);
    }
}
