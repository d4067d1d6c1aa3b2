/* Descriptors as Markdown tables. */
#include "tests/docs/refresh/refresh.h"

#include <ctype.h>

/* A row that several chips of a family share is written once. */
static struct {
    char text[1024];
    unsigned chips;
} rows[256];
static int row_count;

static void add_row(int chip, const char *text)
{
    int row = 0;
    while (row < row_count && strcmp(rows[row].text, text) != 0)
        row++;
    if (row == GB_COUNT(rows))
        abort();
    if (row == row_count) {
        snprintf(rows[row_count++].text, sizeof rows[0].text, "%s", text);
        rows[row].chips = 0;
    }
    rows[row].chips |= 1u << chip;
}

static void append_cell(gb_buffer *row, const char *text)
{
    gb_append(row, "| ");
    for (; *text; text++)
        gb_append(row, "%s%c", strchr("|<*\\", *text) ? "\\" : "", *text);
    gb_append(row, " ");
}

static bool same_but_for_digits(const char *one, const char *other)
{
    for (;; one++, other++) {
        while (isdigit((unsigned char)*one))
            one++;
        while (isdigit((unsigned char)*other))
            other++;
        if (!*one || *one != *other)
            return *one == *other;
    }
}

/* Such as out1 and out2, which share a row. */
static bool are_fellows(const gb_pin *one, const gb_pin *other)
{
    return one->width == other->width && one->flags == other->flags && one->idle == other->idle &&
           one->direction == other->direction && same_but_for_digits(one->name, other->name) &&
           same_but_for_digits(one->what, other->what);
}

static void append_kind(gb_buffer *row, const gb_chip *chip, const gb_pin *pin)
{
    if (pin->direction == GB_OUT || pin->flags & GB_ANSWER) {
        gb_append(row, gb_traits_of(chip)->drives_pins ? "| output " : "| probe ");
        return;
    }
    gb_append(row, "| %s",
              pin->flags & GB_ALIAS        ? "alias"
              : pin->flags & GB_VIRTUAL    ? "condition"
              : pin->direction == GB_INOUT ? "two-way"
                                           : "input");
    if (pin->flags & GB_PULL_UP && !(pin->flags & GB_VIRTUAL))
        gb_append(row, ", pulled up");
    if (pin->flags & GB_OPTIONAL)
        gb_append(row, ", %llu if absent", (unsigned long long)pin->idle);
    gb_append(row, " ");
}

/* Each of these fills the row of one entry, and returns how many entries that row covers. */
static int pin_row(gb_buffer *row, const gb_chip *chip, int index)
{
    const gb_pin *pin = &chip->pins[index];
    int count = 1;
    gb_append(row, "| `%s`", pin->name);
    for (; index + count < chip->pin_count && are_fellows(pin, pin + count); count++)
        gb_append(row, ", `%s`", pin[count].name);
    gb_append(row, " | %u ", pin->width);
    append_kind(row, chip, pin);
    append_cell(row, pin->what);
    if (strcmp(pin->what, pin[count - 1].what) != 0)
        gb_append(row, "(the others likewise) ");
    return count;
}

static int option_row(gb_buffer *row, const gb_chip *chip, int index)
{
    const gb_option *option = &chip->options[index];
    gb_append(row, "| `%s` | ", option->name);
    for (const char *c = option->choices; c && *c; c++)
        gb_append(row, "%.*s", *c == '|' ? 2 : 1, *c == '|' ? ", " : c);
    if (!option->choices)
        gb_append(row, "%s to %s", gb_decimal_text(option->min, 6).text,
                  gb_decimal_text(option->max, 6).text);
    gb_append(row, " ");
    append_cell(row, option->preset ? option->preset : "");
    append_cell(row, option->what);
    return 1;
}

static int rule_row(gb_buffer *row, const gb_chip *chip, int index)
{
    const gb_rule *rule = &chip->rules[index];
    gb_append(row, "| `%s` | %s ", rule->name, rule->severity == GB_ERROR ? "error" : "warning");
    append_cell(row, rule->what);
    append_cell(row, gb_limits_text(rule).text);
    append_cell(row, rule->source);
    return 1;
}

static void write_rows(FILE *out, const char *heading, const family *page)
{
    unsigned all = (1u << page->count) - 1;
    bool differ = false;
    for (int row = 0; row < row_count; row++)
        differ |= rows[row].chips != all;
    fprintf(out, "%s%s\n|", heading, differ ? " Chips |" : "");
    for (const char *c = heading + 1; *c; c++)
        fputs(*c == '|' ? "---|" : "", out);
    fputs(differ ? "---|\n" : "\n", out);
    for (int row = 0; row < row_count; row++) {
        fprintf(out, "%s|", rows[row].text);
        for (int i = 0; i < page->count && rows[row].chips != all; i++)
            if (rows[row].chips >> i & 1)
                fprintf(out, " %s", page->chips[i]->name);
        fputs(!differ ? "\n" : rows[row].chips == all ? " all |\n" : " |\n", out);
    }
}

static void write_chips(FILE *out)
{
    fputs("| Page | Chip |\n|---|---|\n", out);
    for (int i = 0; gb_chip_at(i); i++) {
        const gb_chip *chip = gb_chip_at(i);
        fprintf(out, "| [`%s`](docs/chips/%s.md) | %s |\n", chip->name, gb_traits_of(chip)->family,
                chip->title);
    }
}

bool write_table(FILE *out, const char *kind, const family *page)
{
    if (strcmp(kind, "chips") == 0) {
        write_chips(out);
        return true;
    }
    static const struct {
        const char *kind, *heading;
        int (*fill)(gb_buffer *row, const gb_chip *chip, int index);
    } tables[] = {{"pins", "| Pin | Bits | Kind | Meaning |", pin_row},
                  {"options", "| Option | Values | Default | Meaning |", option_row},
                  {"rules", "| Rule | Severity | What | Limit | Datasheet |", rule_row}};
    for (int table = 0; table < GB_COUNT(tables); table++) {
        if (strcmp(kind, tables[table].kind) != 0)
            continue;
        row_count = 0;
        for (int i = 0; i < page->count; i++) {
            const gb_chip *chip = page->chips[i];
            const int entries[] = {chip->pin_count, chip->option_count, chip->rule_count};
            for (int index = 0; index < entries[table];) {
                char text[sizeof rows[0].text];
                gb_buffer row = gb_buffer_on(text, sizeof text);
                index += tables[table].fill(&row, chip, index);
                add_row(i, text);
            }
        }
        write_rows(out, tables[table].heading, page);
        return true;
    }
    return false;
}
