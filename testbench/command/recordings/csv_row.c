/* Lines and cells of a CSV file. */
#include "command/recordings/csv_reader.h"

#include <strings.h>

bool cell_starts(cell text, const char *word)
{
    return text.length >= strlen(word) && !strncasecmp(text.text, word, strlen(word));
}

bool cell_is(cell text, const char *word)
{
    return text.length == strlen(word) && cell_starts(text, word);
}

bool cell_number(cell text, decimal *number)
{
    return scan_decimal(text.text, text.text + text.length, number) == text.text + text.length;
}

char cell_level(cell text)
{
    if (text.length == 1)
        return level_codes[(unsigned char)*text.text] && *text.text != '-' ? *text.text : '\0';
    /* A spreadsheet may have turned 1 into 1.00, 1E+00 or TRUE. */
    if (cell_is(text, "true") || cell_is(text, "false"))
        return cell_is(text, "true") ? '1' : '0';
    decimal number;
    if (!cell_number(text, &number) || number.negative)
        return '\0';
    for (; number.digits && number.digits % 10 == 0; number.digits /= 10)
        number.exponent++;
    if (number.digits == 0)
        return '0';
    return number.digits == 1 && number.exponent == 0 ? '1' : '\0';
}

bool csv_next_line(text_input *input, csv_row *row)
{
    if (row->line.text && input->at < input->end) {
        input->at++;
        input->line++;
    }
    if (input->at == input->end && !input_refill(input))
        return false;
    char *end = memchr(input->at, '\n', (size_t)(input->end - input->at));
    row->line = (cell){input->at, (size_t)(end - input->at)};
    input->at = end;
    return true;
}

static bool is_no_break_space(const char *at)
{
    return at[0] == '\xC2' && at[1] == '\xA0';
}

static cell trimmed(const char *at, const char *end)
{
    for (;;) {
        if (at < end && (unsigned char)*at <= ' ')
            at++;
        else if (at < end && (unsigned char)end[-1] <= ' ')
            end--;
        else if (end - at >= 2 && is_no_break_space(at))
            at += 2;
        else if (end - at >= 2 && is_no_break_space(end - 2))
            end -= 2;
        else if (end - at >= 2 && *at == '"' && end[-1] == '"')
            at++, end--;
        else
            return (cell){at, (size_t)(end - at)};
    }
}

/* An ILA writes a probe's bytes as they are, quotes and commas too. NULL if they are not there. */
static const char *end_of_text(const char *at, const char *end, char separator, int width)
{
    ptrdiff_t bare = (width + 7) / 8;
    for (ptrdiff_t length = bare + 2; length >= bare; length -= 2)
        if (length <= end - at && (length == bare || (at[0] == '"' && at[length - 1] == '"')) &&
            (at + length == end || at[length] == separator || at[length] == '\r'))
            return at + length;
    return NULL;
}

bool csv_split(csv_row *row, char separator, const csv_column *columns)
{
    const char *at = row->line.text, *end = at + row->line.length;
    row->count = 0;
    for (int index = 0;; index++, at++) {
        const char *start = at;
        if (columns && index < MAX_CSV_COLUMNS && columns[index].radix == RADIX_TEXT) {
            const char *past = end_of_text(at, end, separator, columns[index].width);
            at = past ? past : at;
        }
        for (bool quoted = false; at < end && (quoted || *at != separator); at++)
            quoted ^= *at == '"';
        cell found = trimmed(start, at);
        if (index < MAX_CSV_COLUMNS)
            row->cells[index] = found;
        else if (found.length)
            return false;
        row->count = found.length ? index + 1 : row->count;
        if (at == end)
            return true;
    }
}

/* A spreadsheet's #DIV/0! is no comment: skipping its row would lose an edge. */
static bool is_comment(const csv_state *csv, cell line)
{
    return cell_starts(line, "# ") || (cell_starts(line, ";") && csv->separator != ';');
}

bool csv_next_row(recording *file)
{
    csv_state *csv = file->state;
    while (csv_next_line(&file->input, &csv->row)) {
        if (is_comment(csv, csv->row.line))
            continue;
        if (!csv_split(&csv->row, csv->separator, csv->columns))
            return input_fail(&file->input, "the row has more columns than the limit of %d",
                              MAX_CSV_COLUMNS);
        if (csv->row.count)
            return true;
    }
    return false;
}

void csv_preview(recording *file, csv_row *spare, csv_preview_fn *look)
{
    const csv_state *csv = file->state;
    const char *end = file->input.end;
    for (const char *at = csv->row.line.text, *past; at < end; at = past + 1) {
        past = memchr(at, '\n', (size_t)(end - at));
        spare->line = (cell){at, (size_t)(past - at)};
        if (!is_comment(csv, spare->line) && csv_split(spare, csv->separator, csv->columns) &&
            spare->count == csv->column_count)
            look(file, spare);
    }
}

bool csv_refuse_cell(recording *file, int column, const char *problem)
{
    const csv_state *csv = file->state;
    cell text = csv->row.cells[column];
    return input_fail(&file->input, "'%s' in column %d %s", excerpt_of(text.text, text.length).text,
                      column + 1, problem);
}
