/* Exact decimal numbers, times, rates and ranges of bits. Nothing here depends on the locale. */
#ifndef COMMAND_QUANTITY_H
#define COMMAND_QUANTITY_H

#include "glassbench/glassbench.h"

__extension__ typedef __int128 wide_int;

typedef struct {
    uint64_t digits; /* the value is digits * 10^exponent */
    int exponent;
    bool negative;
} decimal;

/* A length of time, as a fraction of picoseconds. All zeros where it is not known. */
typedef struct {
    uint64_t ps, per;
} time_unit;

/* Reads "-1.5e-3", with a point or a comma. Returns where it stopped, or NULL for no number. */
const char *scan_decimal(const char *at, const char *end, decimal *number);

/* Each takes the whole text, and ignores case and spaces around the unit. */
bool parse_duration(const char *text, time_unit *duration); /* "300ns", "1.5 us" */
bool parse_rate(const char *text, time_unit *period);       /* "24MHz", "500k", "4000000" */

/* "2026-01-30T14:06:09.197352115+00:00", as picoseconds since the year 0. */
bool parse_iso_time(const char *at, const char *end, wide_int *ps);

/* Rounds `count` units to picoseconds. False if that overflows. */
bool to_picoseconds(decimal count, time_unit unit, wide_int *ps);

/* Rounded to picoseconds; 0 where the unit is not known. */
gb_time time_of(time_unit unit);

/* Reads "[7:0]" or "[3]" at the end of `text`, and gives the length of what precedes it. */
bool split_range(const char *text, size_t length, size_t *base_length, int *left, int *right);

#endif
