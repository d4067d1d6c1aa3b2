/* sigrok's I2C decoder, an independent judge, reads g1632_host's bus from the showcase. */
#include "glassbench/g1632.h"
#include "support/pins.h"
#include "tests/project/traffic.h"
#include "tests/project/user.h"

/* sigrok reads Z as 0, so it gets the two lines with their pull-ups. */
static void write_bus(void)
{
    const gb_chip *chip = gb_find_chip("g1632");
    traffic played = traffic_of(chip);
    enter_test_folder();
    FILE *out = fopen("bus.vcd", "w");
    ck_assert_ptr_nonnull(out);
    fputs("$timescale 1ps $end\n$var wire 1 c scl $end\n$var wire 1 d sda $end\n$enddefinitions "
          "$end\n",
          out);
    for (const instant *at = played.instants; at < played.instants + played.count; at++) {
        gb_level scl = gb_pin_level(&chip->pins[GB_G1632_SCL], at->inputs);
        gb_level sda = gb_pin_level(&chip->pins[GB_G1632_SDA], at->inputs);
        fprintf(out, "#%llu\n%dc\n%dd\n", (unsigned long long)at->time, scl.value || scl.unknown,
                sda.value || sda.unknown);
    }
    ck_assert_int_eq(fclose(out), 0);
    free(played.instants);
}

/* A line a transfer, with "!" after a byte that is not acknowledged. A poll's repeats are dropped.
 */
static const char *decoded(const char *wiring)
{
    return passes("sigrok-cli -I vcd:downsample=10000 -i bus.vcd -P i2c:%s -A i2c=addr-data |\n"
                  "awk '/Address write/ { line = line \" W\" $NF }\n"
                  "     /Address read/ { line = line \" R\" $NF }\n"
                  "     /Data/ { line = line \" \" $NF }\n"
                  "     /NACK/ { line = line \"!\" }\n"
                  "     /Stop/ { print substr(line, 2); line = \"\" }' | uniq",
                  wiring);
}

/* As the datasheet's register map packs them. */
static void pack(char *text, const int codes[14])
{
    for (const int *code = codes; code < codes + 14; code += 2)
        text += sprintf(text, " %02X %02X %02X", code[0] / 16, code[0] % 16 * 16 + code[1] / 256,
                        code[1] % 256);
}

TB_TEST(sigrok_reads_the_bytes_that_the_host_was_given, TB_MODEL)
{
    char a[64], b[64], wanted[1024];
    pack(a, (int[]){970, 858, 792, 748, 708, 660, 560, 464, 364, 316, 276, 232, 166, 54});
    pack(b, (int[]){900, 770, 708, 668, 634, 598, 536, 488, 426, 390, 356, 316, 254, 124});
    /* A write, a verify and a store, to a chip that is silent while it is busy. */
    snprintf(wanted, sizeof wanted,
             "W74!\nW74 00 R74 02!\nW74 00 00\nW74 01 68\nW74 02%s\nW74 25%s\nW74 00 02\n"
             "W74 00 R74 02!\nW74 01 R74 68!\nW74 02 R74%s!\nW74 25 R74%s!\n"
             "W74 00 R74 02!\nW74 00 08\nW74!\nW74 00 R74 02!\n",
             a, b, a, b);
    write_bus();
    ck_assert_str_eq(decoded("scl=scl:sda=sda"), wanted);
    ck_assert_msg(strcmp(decoded("scl=sda:sda=scl"), wanted) != 0, "swapped lines read the same");
}
