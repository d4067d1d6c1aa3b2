#include "command/recordings/quantity.h"

#include "support/text.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MAX_EXPONENT = 9999, WIDE_DIGITS = 38, MAX_INDEX = 1 << 30 };

typedef struct {
    const char *name;
    int exponent;
} suffix;

static bool is_digit(const char *at, const char *end)
{
    return at < end && *at >= '0' && *at <= '9';
}

static const char *scan_exponent(const char *at, const char *end, decimal *number)
{
    if (at == end || (*at != 'e' && *at != 'E'))
        return at;
    const char *digit = at + 1;
    bool negative = digit < end && *digit == '-';
    digit += negative || (digit < end && *digit == '+');
    if (!is_digit(digit, end))
        return at;
    int exponent = 0;
    for (; is_digit(digit, end); digit++)
        exponent = exponent < MAX_EXPONENT ? exponent * 10 + (*digit - '0') : exponent;
    number->exponent += negative ? -exponent : exponent;
    return digit;
}

const char *scan_decimal(const char *at, const char *end, decimal *number)
{
    *number = (decimal){.negative = at < end && *at == '-'};
    at += number->negative || (at < end && *at == '+');
    bool any = false, fraction = false;
    for (; at < end; at++) {
        if ((*at == '.' || *at == ',') && !fraction) {
            fraction = true;
        } else if (!is_digit(at, end)) {
            break;
        } else if (number->digits < UINT64_MAX / 10) {
            number->digits = number->digits * 10 + (uint64_t)(*at - '0');
            number->exponent -= fraction;
            any = true;
        } else {
            number->exponent += !fraction;
        }
    }
    return any ? scan_exponent(at, end, number) : NULL;
}

static bool shift_left(wide_int *value, int places)
{
    for (; places > 0 && *value; places--)
        if (__builtin_mul_overflow(*value, 10, value))
            return false;
    return true;
}

/* A positive number with one of the suffixes, whose exponent it takes on. */
static bool parse_with_suffix(const char *text, const suffix *suffixes, int count, decimal *number)
{
    text += strspn(text, " ");
    text = scan_decimal(text, text + strlen(text), number);
    if (!text || number->negative)
        return false;
    text += strspn(text, " ");
    size_t length = strlen(text);
    while (length && text[length - 1] == ' ')
        length--;
    for (; number->digits && number->digits % 10 == 0; number->digits /= 10)
        number->exponent++;
    for (int i = 0; i < count; i++) {
        if (strlen(suffixes[i].name) == length && !strncasecmp(text, suffixes[i].name, length)) {
            number->exponent += suffixes[i].exponent;
            return true;
        }
    }
    return false;
}

static bool make_unit(wide_int ps, wide_int per, int exponent, time_unit *unit)
{
    if (!shift_left(&ps, exponent) || !shift_left(&per, -exponent) || per == 0 ||
        per > UINT64_MAX || ps > UINT64_MAX || ps / per > GB_TIME_MAX)
        return false;
    *unit = (time_unit){(uint64_t)ps, (uint64_t)per};
    return true;
}

bool parse_duration(const char *text, time_unit *duration)
{
    static const suffix units[] = {{"fs", -3},     {"ps", 0}, {"ns", 3}, {"us", 6},  {"\u00B5s", 6},
                                   {"\u03BCs", 6}, {"ms", 9}, {"s", 12}, {"sec", 12}};
    decimal number;
    return parse_with_suffix(text, units, GB_COUNT(units), &number) &&
           make_unit(number.digits, 1, number.exponent, duration);
}

bool parse_rate(const char *text, time_unit *period)
{
    static const suffix units[] = {{"", 0},  {"Hz", 0},  {"S/s", 0},  {"sps", 0},
                                   {"k", 3}, {"kHz", 3}, {"kS/s", 3}, {"ksps", 3},
                                   {"M", 6}, {"MHz", 6}, {"MS/s", 6}, {"Msps", 6},
                                   {"G", 9}, {"GHz", 9}, {"GS/s", 9}, {"Gsps", 9}};
    decimal number;
    return parse_with_suffix(text, units, GB_COUNT(units), &number) &&
           make_unit(1, number.digits, 12 - number.exponent, period);
}

bool to_picoseconds(decimal count, time_unit unit, wide_int *ps)
{
    wide_int top, bottom = unit.per;
    if (__builtin_mul_overflow((wide_int)count.digits, (wide_int)unit.ps, &top) ||
        !shift_left(&top, count.exponent))
        return false;
    if (count.exponent < -WIDE_DIGITS || !shift_left(&bottom, -count.exponent)) {
        *ps = 0;
        return true;
    }
    wide_int rounded = top / bottom + (top % bottom >= bottom - bottom / 2);
    *ps = count.negative ? -rounded : rounded;
    return rounded >> 100 == 0; /* so that callers can subtract two of them */
}

gb_time time_of(time_unit unit)
{
    wide_int ps = 0;
    return unit.per && to_picoseconds((decimal){.digits = 1}, unit, &ps) ? (gb_time)ps : 0;
}

/* Reads `count` digits, then one of the characters in `then` unless that is empty. */
static bool take_field(const char **at, const char *end, int count, const char *then, int *value)
{
    for (*value = 0; count > 0; count--, ++*at) {
        if (!is_digit(*at, end))
            return false;
        *value = *value * 10 + (**at - '0');
    }
    return !*then || (*at < end && **at && strchr(then, *(*at)++));
}

static bool take_zone(const char *at, const char *end, int *minutes_east)
{
    *minutes_east = 0;
    if (at == end || (*at == 'Z' && at + 1 == end))
        return true;
    char sign = *at++;
    int hours, minutes = 0;
    if ((sign != '+' && sign != '-') || !take_field(&at, end, 2, "", &hours))
        return false;
    at += at < end && *at == ':';
    if (at < end && !take_field(&at, end, 2, "", &minutes))
        return false;
    *minutes_east = (sign == '-' ? -1 : 1) * (hours * 60 + minutes);
    return at == end;
}

/* Counting years from March puts the leap day last. */
static int64_t day_number(int year, int month, int day)
{
    year -= month < 3;
    return year * 365 + year / 4 - year / 100 + year / 400 + ((month + 9) % 12 * 153 + 2) / 5 + day;
}

bool parse_iso_time(const char *at, const char *end, wide_int *ps)
{
    int year, month, day, hour, minute, east;
    decimal seconds;
    if (!take_field(&at, end, 4, "-", &year) || !take_field(&at, end, 2, "-", &month) ||
        !take_field(&at, end, 2, "T ", &day) || !take_field(&at, end, 2, ":", &hour) ||
        !take_field(&at, end, 2, ":", &minute) || !is_digit(at, end))
        return false;
    at = scan_decimal(at, end, &seconds);
    if (!at || !take_zone(at, end, &east) ||
        !to_picoseconds(seconds, (time_unit){GB_MS(1000), 1}, ps))
        return false;
    int64_t minutes = (day_number(year, month, day) * 24 + hour) * 60 + minute - east;
    *ps += (wide_int)minutes * 60 * GB_MS(1000);
    return true;
}

bool split_range(const char *text, size_t length, size_t *base_length, int *left, int *right)
{
    size_t open = length;
    while (open > 0 && text[--open] != '[') {
    }
    char *end;
    if (length == 0 || text[open] != '[')
        return false;
    long first = strtol(text + open + 1, &end, 10), second = first;
    if (end > text + open + 1 && *end == ':' && end[1] != ']')
        second = strtol(end + 1, &end, 10);
    if (end == text + open + 1 || end != text + length - 1 || *end != ']' || first < -MAX_INDEX ||
        first > MAX_INDEX || second < -MAX_INDEX || second > MAX_INDEX)
        return false;
    *base_length = open;
    *left = (int)first;
    *right = (int)second;
    return true;
}
