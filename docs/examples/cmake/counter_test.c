/* Shows 00001234 on a MAX7231, and fails unless the chip took it. */
#include <glassbench/max723x.h>
#include <stdio.h>
#include <string.h>

enum { SELECT_NS = 500, DECODE_NS = 3500 };

int main(void)
{
    gb_model *lcd = gb_create("max7231", "strict=1", NULL);
    gb_time now = 0;
    for (unsigned digit = 0, rest = 1234; digit < 8; digit++, rest /= 10) {
        gb_set(lcd, now += GB_NS(DECODE_NS), GB_MAX7231_CS_N, 0);
        gb_set(lcd, now, GB_MAX7231_A, digit);
        gb_set(lcd, now, GB_MAX7231_BD, rest % 10);
        gb_set(lcd, now += GB_NS(SELECT_NS), GB_MAX7231_CS_N, 1);
    }
    bool passed = gb_finish(lcd) == GB_PASS && strcmp(gb_display_text(lcd), "00001234\n") == 0;
    fputs(gb_report(lcd), stdout);
    gb_destroy(lcd);
    return !passed;
}
