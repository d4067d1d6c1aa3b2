/* Text in fixed buffers. Nothing here depends on the locale. */
#ifndef GB_CORE_TEXT_H
#define GB_CORE_TEXT_H

#include "glassbench/glassbench.h"

#include <stdarg.h>

#ifdef __GNUC__
#define GB_PRINTF(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))
#else
#define GB_PRINTF(format_at)
#endif

#define GB_COUNT(array) ((int)(sizeof(array) / sizeof((array)[0])))

/* Always terminated; what does not fit is dropped. */
typedef struct {
    char *text;
    size_t size, used;
} gb_buffer;

gb_buffer gb_buffer_on(char *storage, size_t size);
void gb_append(gb_buffer *buffer, const char *format, ...) GB_PRINTF(2);
void gb_append_list(gb_buffer *buffer, const char *format, va_list arguments);
void gb_append_json_string(gb_buffer *buffer, const char *utf8);

/* Adds a line to the text that `storage` holds already. */
void gb_add_line(char *storage, size_t size, const char *format, va_list arguments);

static inline const char *gb_json_flag(bool value)
{
    return value ? "true" : "false";
}

/* Returned by value, so that `gb_time_text(t).text` can be a printf argument. */
typedef struct {
    char text[48];
} gb_word;

gb_word gb_decimal_text(double value, int places);     /* "4.78125", with no trailing zeros */
gb_word gb_time_text(gb_time time);                    /* "16.004 ms" */
gb_word gb_quantity_text(int64_t value, gb_unit unit); /* "801 clocks" */
gb_word gb_limits_text(const gb_rule *rule);           /* "25 ns to 40 ns"; "" if it has none */

/* Two lines: "error t_dhd: what was wrong (how often, first when)", then the cure. */
void gb_append_finding(gb_buffer *text, const gb_result *result);

/* Fills `error` unless it is NULL, and returns false. */
bool gb_refuse(gb_error *error, const char *format, ...) GB_PRINTF(2);

#endif
