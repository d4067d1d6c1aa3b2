/* Lists what the descriptors say the tests must cover, in tab-separated lines:
 *
 *     FAMILY rule    CHIP NAME
 *     FAMILY option  CHIP NAME PRESET VALUES    (like "a|b", or empty for a wide range) */
#include "glassbench/glassbench.h"

#include <stdio.h>

enum { MOST_VALUES = 16 };

static void print_option(const gb_chip *chip, const gb_option *option)
{
    printf("%s\toption\t%s\t%s\t%s\t%s", gb_traits_of(chip)->family, chip->name, option->name,
           option->preset ? option->preset : "", option->choices ? option->choices : "");
    if (!option->choices && option->whole && option->max - option->min < MOST_VALUES)
        for (long value = (long)option->min; value <= (long)option->max; value++)
            printf("%ld%s", value, value < (long)option->max ? "|" : "");
    putchar('\n');
}

int main(void)
{
    for (int i = 0; gb_chip_at(i); i++) {
        const gb_chip *chip = gb_chip_at(i);
        for (int rule = 0; rule < chip->rule_count; rule++)
            printf("%s\trule\t%s\t%s\n", gb_traits_of(chip)->family, chip->name,
                   chip->rules[rule].name);
        for (int option = 0; option < chip->option_count; option++)
            print_option(chip, &chip->options[option]);
    }
    return fflush(stdout) != 0;
}
