/* Each chip's page must hold the rule table that its descriptors give. */
#include "harness/test.h"

enum { PAGE_SIZE = 1 << 16 };

/* The members of a family share a page, whose name ends in x. */
static FILE *open_page(const gb_chip *chip, char path[static 64])
{
    snprintf(path, 64, "docs/chips/%s.md", chip->name);
    FILE *page = fopen(path, "r");
    if (!page) {
        path[strlen(path) - strlen("x.md")] = 'x';
        page = fopen(path, "r");
    }
    ck_assert_msg(page, "the %s has no page in docs/chips", chip->name);
    return page;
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
    static char text[PAGE_SIZE], wanted[PAGE_SIZE];
    for (int i = 0; gb_chip_at(i); i++) {
        char path[64], other_path[64];
        FILE *page = open_page(gb_chip_at(i), path);
        text[fread(text, 1, sizeof text - 1, page)] = '\0';
        fclose(page);

        gb_buffer table = gb_buffer_on(wanted, sizeof wanted);
        gb_append(&table,
                  "\n| Rule | Severity | What | Limit | Datasheet |\n|---|---|---|---|---|\n");
        for (int j = 0; gb_chip_at(j); j++) {
            fclose(open_page(gb_chip_at(j), other_path));
            if (strcmp(path, other_path) == 0)
                append_rows(&table, gb_chip_at(j));
        }
        gb_append(&table, "\n");
        if (strstr(text, wanted))
            continue;
        FILE *draft = fopen("build/rule_table.md", "w");
        ck_assert(draft && fputs(wanted, draft) >= 0 && fclose(draft) == 0);
        ck_abort_msg("%s lacks the table in build/rule_table.md, with a blank line after it", path);
    }
}
