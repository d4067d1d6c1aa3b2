#include "support/text.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

gb_buffer gb_buffer_on(char *storage, size_t size)
{
    storage[0] = '\0';
    return (gb_buffer){storage, size, 0};
}

void gb_append_list(gb_buffer *buffer, const char *format, va_list arguments)
{
    size_t room = buffer->size - buffer->used;
    int length = vsnprintf(buffer->text + buffer->used, room, format, arguments);
    if (length > 0)
        buffer->used += (size_t)length < room ? (size_t)length : room - 1;
}

void gb_append(gb_buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    gb_append_list(buffer, format, arguments);
    va_end(arguments);
}

void gb_add_line(char *storage, size_t size, const char *format, va_list arguments)
{
    gb_buffer buffer = {storage, size, strlen(storage)};
    gb_append_list(&buffer, format, arguments);
    gb_append(&buffer, "\n");
}

void gb_append_json_string(gb_buffer *buffer, const char *utf8)
{
    gb_append(buffer, "\"");
    for (const char *c = utf8; *c; c++) {
        if ((unsigned char)*c < 0x20)
            gb_append(buffer, "\\u%04x", (unsigned)*c);
        else
            gb_append(buffer, *c == '"' || *c == '\\' ? "\\%c" : "%c", *c);
    }
    gb_append(buffer, "\"");
}

static void append_fixed_point(gb_buffer *buffer, uint64_t value, uint64_t one)
{
    gb_append(buffer, "%" PRIu64 "%s", value / one, value % one ? "." : "");
    for (value %= one; value; value %= one) {
        one /= 10;
        gb_append(buffer, "%" PRIu64, value / one);
    }
}

gb_word gb_decimal_text(double value, int places)
{
    gb_word word;
    gb_buffer buffer = gb_buffer_on(word.text, sizeof word.text);
    double one = pow(10, places);
    uint64_t scaled = (uint64_t)llround(fabs(value) * one);
    gb_append(&buffer, "%s", value < 0 && scaled ? "-" : "");
    append_fixed_point(&buffer, scaled, (uint64_t)llround(one));
    return word;
}

/* Never rounded: a value one picosecond past its limit must not read as the limit. */
gb_word gb_time_text(gb_time time)
{
    static const char *const units[] = {"ns", "us", "ms", "s"};
    int unit = 0;
    uint64_t one = GB_NS(1);
    for (; unit < GB_COUNT(units) - 1 && time / one >= 1000; unit++)
        one *= 1000;

    gb_word word;
    gb_buffer buffer = gb_buffer_on(word.text, sizeof word.text);
    append_fixed_point(&buffer, time, one);
    gb_append(&buffer, " %s", units[unit]);
    return word;
}

gb_word gb_quantity_text(int64_t value, gb_unit unit)
{
    gb_word word;
    gb_buffer buffer = gb_buffer_on(word.text, sizeof word.text);
    if (unit == GB_PS) {
        gb_append(&buffer, "%s%s", value < 0 ? "-" : "",
                  gb_time_text((gb_time)imaxabs(value)).text);
        return word;
    }
    gb_append(&buffer, "%" PRId64 "%s", value, unit == GB_PERCENT ? " %" : "");
    if (unit == GB_CLOCKS || unit == GB_LINES)
        gb_append(&buffer, " %s%s", unit == GB_CLOCKS ? "clock" : "line", value == 1 ? "" : "s");
    return word;
}

gb_word gb_limits_text(const gb_rule *rule)
{
    gb_word word;
    gb_buffer buffer = gb_buffer_on(word.text, sizeof word.text);
    gb_word min = gb_quantity_text(rule->min, rule->unit);
    gb_word max = gb_quantity_text(rule->max, rule->unit);
    if (rule->min && rule->min == rule->max)
        gb_append(&buffer, "%s", min.text);
    else if (rule->min && rule->max && rule->unit != GB_PS)
        gb_append(&buffer, "%" PRId64 " to %s", rule->min, max.text);
    else if (rule->min && rule->max)
        gb_append(&buffer, "%s to %s", min.text, max.text);
    else if (rule->min)
        gb_append(&buffer, "at least %s", min.text);
    else if (rule->max)
        gb_append(&buffer, "at most %s", max.text);
    return word;
}

void gb_append_finding(gb_buffer *text, const gb_result *result)
{
    gb_append(text, "%s %s: %s (", result->severity == GB_ERROR ? "error" : "warning",
              result->rule->name, result->message);
    if (result->count > 1)
        gb_append(text, "%" PRIu64 " times, first ", result->count);
    gb_append(text, "at %s)\n  %s\n", gb_time_text(result->first).text, result->rule->cure);
}

bool gb_refuse(gb_error *error, const char *format, ...)
{
    if (error) {
        gb_buffer buffer = gb_buffer_on(error->text, sizeof error->text);
        va_list arguments;
        va_start(arguments, format);
        gb_append_list(&buffer, format, arguments);
        va_end(arguments);
    }
    return false;
}
