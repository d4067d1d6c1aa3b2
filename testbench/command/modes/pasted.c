#include "command/modes/pasted.h"

#include "command/recordings/quantity.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* Each parenthesis, sign and macro is a step, so neither depth nor a loop of macros can run away.
 */
enum { MOST_STEPS = 200 };

static bool in_word(char c)
{
    return isalnum((unsigned char)c) || c == '_';
}

static const char *skip_space(const char *at)
{
    return at + strspn(at, " \t\r\n\\");
}

static size_t word_length(const char *at)
{
    size_t length = 0;
    while (in_word(at[length]))
        length++;
    return length;
}

static size_t comment_length(const char *at)
{
    if (!strncmp(at, "/*", 2)) {
        const char *end = strstr(at + 2, "*/");
        return end ? (size_t)(end + 2 - at) : strlen(at);
    }
    if (*at == '"') {
        size_t inside = strcspn(at + 1, "\"\n");
        return at[1 + inside] == '"' ? inside + 2 : 1;
    }
    bool directive = *at == '#' && strncmp(at + 1 + strspn(at + 1, " \t"), "define", 6) != 0;
    return directive || !strncmp(at, "//", 2) ? strcspn(at, "\n") : 0;
}

void blank_comments(char *text)
{
    while (*text) {
        size_t length = comment_length(text);
        memset(text, ' ', length);
        text += length ? length : 1;
    }
}

/* ---- Words ---- */

static int folded(const char *name, size_t at)
{
    return at && name[at] == '-' ? '_' : tolower((unsigned char)name[at]);
}

/* A hyphen between letters joins them, as in a devicetree's names. */
static bool continues(const char *at)
{
    return in_word(*at) || (*at == '-' && isalpha((unsigned char)at[1]));
}

static size_t match_length(const char *at, const char *names)
{
    for (size_t length; *names; names += length + (names[length] == ' ')) {
        size_t same = 0;
        length = strcspn(names, " ");
        while (same < length && folded(at, same) == folded(names, same))
            same++;
        if (same == length && !continues(at + length))
            return length;
    }
    return 0;
}

const char *find_word(const char *text, const char *from, const char *names)
{
    for (const char *at = from; *at; at++) {
        bool inside = at > text && (in_word(at[-1]) || at[-1] == '-');
        size_t length = inside ? 0 : match_length(at, names);
        if (length)
            return at + length;
    }
    return NULL;
}

const char *find_assignment(const char *text, const char *from, const char *names)
{
    while ((from = find_word(text, from, names))) {
        const char *sign = skip_space(from);
        if (*sign == '=' && sign[1] != '=')
            return skip_space(sign + 1);
    }
    return NULL;
}

/* ---- Expressions ---- */

typedef struct {
    const char *text, *at;
    int *steps;
    bool failed, one_line;
} reader;

typedef struct {
    double value;
    bool whole; /* so it divides as an integer does */
} number;

const char *scan_number(const char *at, double *value, bool *whole)
{
    if (!isdigit((unsigned char)*at))
        return NULL;
    char after = at[strspn(at, "0123456789")];
    *whole = after != '.' && after != 'e' && after != 'E';
    if (*whole) {
        char *end;
        *value = (double)strtoull(at, &end, 0);
        return end;
    }
    decimal exact;
    const char *end = scan_decimal(at, at + strspn(at, "0123456789.eE+-"), &exact);
    if (end)
        *value = (double)exact.digits * pow(10, exact.exponent);
    return end;
}

static char next(reader *in)
{
    while (*in->at && strchr(in->one_line ? " \t\r" : " \t\r\n\\", *in->at))
        in->at++;
    return *in->at;
}

static bool take(reader *in, char wanted)
{
    bool there = next(in) == wanted;
    in->at += there;
    return there;
}

static number fail(reader *in)
{
    in->failed = true;
    return (number){0, true};
}

static bool is_word(const char *at, size_t length, const char *word)
{
    return strlen(word) == length && !strncmp(at, word, length);
}

static const char *macro_body(const char *text, const char *name, size_t length)
{
    const char *body = NULL;
    for (const char *at = text; (at = find_word(text, at, "define"));) {
        at += strspn(at, " \t");
        if (word_length(at) != length || strncmp(at, name, length) != 0)
            continue;
        if (body)
            return NULL; /* which one holds is the preprocessor's secret */
        body = at + length;
    }
    return body;
}

static number read_sum(reader *in);
static number read_term(reader *in);

/* NOLINTBEGIN(misc-no-recursion): MOST_STEPS bounds it. */

static number read_name(reader *in)
{
    const char *name = in->at;
    size_t length = word_length(name);
    in->at += length;
    if (is_word(name, length, "true") || is_word(name, length, "false"))
        return (number){*name == 't', true};
    if (length > 8 && !strncmp(name, "LTDC_", 5) && !strncasecmp(in->at - 3, "_A", 2) &&
        strchr("LH", in->at[-1]))
        return (number){in->at[-1] == 'H', true};
    if (is_word(name, length, "KHZ2PICOS"))
        return (number){floor(1e9 / read_term(in).value), true};

    reader body = {in->text, macro_body(in->text, name, length), in->steps, .one_line = true};
    if (!body.at)
        return fail(in);
    /* Unless it is one term, a macro would not keep its value beside * or a minus. */
    const char *start = body.at;
    number value = read_sum(&body);
    reader term = {in->text, start, in->steps, .one_line = true};
    read_term(&term);
    const char *before = name;
    while (before > in->text && isspace((unsigned char)before[-1]))
        before--;
    bool loose = next(&term) != next(&body) && ((before > in->text && strchr("*/-", before[-1])) ||
                                                next(in) == '*' || next(in) == '/');
    return body.failed || loose || (next(&body) && next(&body) != '\n') ? fail(in) : value;
}

static bool take_cast(reader *in)
{
    const char *type = skip_space(in->at);
    size_t length = word_length(type);
    bool cast =
        length > 2 && !strncmp(type + length - 2, "_t", 2) && *skip_space(type + length) == ')';
    if (cast)
        in->at = skip_space(type + length) + 1;
    return cast;
}

static number read_term(reader *in)
{
    number value;
    if (++*in->steps > MOST_STEPS)
        return fail(in);
    if (take(in, '-')) {
        value = read_term(in);
        return (number){-value.value, value.whole};
    }
    if (take(in, '(')) {
        if (take_cast(in))
            return (number){trunc(read_term(in).value), true};
        value = read_sum(in);
        return take(in, ')') ? value : fail(in);
    }
    const char *end = scan_number(in->at, &value.value, &value.whole);
    if (!end)
        return in_word(*in->at) ? read_name(in) : fail(in);
    in->at = end + strspn(end, value.whole ? "uUlL" : "fF");
    return in_word(*in->at) ? fail(in) : value;
}

static number read_product(reader *in)
{
    number left = read_term(in);
    while (!in->failed && (next(in) == '*' || next(in) == '/')) {
        bool divides = *in->at++ == '/';
        number right = read_term(in);
        left = (number){divides ? left.value / right.value : left.value * right.value,
                        left.whole && right.whole};
        left.value = left.whole ? trunc(left.value) : left.value;
    }
    return left;
}

static number read_sum(reader *in)
{
    number left = read_product(in);
    while (!in->failed && (next(in) == '+' || next(in) == '-')) {
        double sign = *in->at++ == '-' ? -1 : 1;
        number right = read_product(in);
        left = (number){left.value + sign * right.value, left.whole && right.whole};
    }
    return left;
}

/* NOLINTEND(misc-no-recursion) */

int read_values(const char *text, const char *at, double values[3])
{
    int steps = 0, count = 0;
    reader in = {text, at, &steps, false, false};
    char closer = take(&in, '<') ? '>' : take(&in, '{') ? '}' : '\0';
    do {
        values[count++] = (closer == '>' ? read_term(&in) : read_sum(&in)).value;
        if (closer == '}')
            take(&in, ',');
    } while (closer && !in.failed && count < 3 && next(&in) != closer);

    /* What follows a bare value must not be more of an expression, nor its unit. */
    char after = next(&in);
    bool ended = closer ? after == closer
                        : !after || strchr(",;}.#", after) ||
                              (isalpha((unsigned char)after) &&
                               strchr("=.-", *skip_space(in.at + word_length(in.at))) &&
                               *skip_space(in.at + word_length(in.at)));
    return in.failed || !ended || count == 2 ? 0 : count;
}
