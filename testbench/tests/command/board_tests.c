/* Boards through the command. */
#include "glassbench/masters.h"
#include "glassbench/vcd.h"
#include "tests/command/shell.h"

#include <stdlib.h>

/* One lit LED, at ROW9 and COM12 of a lone chip whose select has one bit. */
TB_TEST(a_board_takes_a_narrow_select_as_its_low_bits, TB_MODEL)
{
    enter_test_folder();
    gb_test_clock clock = {gb_create("ht1632c", NULL, NULL), GB_US(1)};
    gb_spi spi = {&clock, .sck = 2, .mosi = 4, .cs = 1, .hz = 500000, .mode = 3};
    gb_vcd *vcd = gb_vcd_record("chip.vcd", clock.model, NULL);
    gb_spi_select(&spi, true);
    gb_spi_word(&spi, (5 << 7 | 0x27) << 4 | 0x8, 14);
    gb_spi_select(&spi, false);
    ck_assert(gb_vcd_close(vcd, GB_NEVER, NULL));
    gb_destroy(clock.model);

    json_t *report = shell_json(
        0, "glassbench check --chip adafruit_24x16 --json --set running=1 --set boards=2 chip.vcd");
    ck_assert_str_eq(json_at(report, "state.pixels.9"),
                     "\"............#...................................\"");
}

TB_TEST(sample_boards_show_their_pictures, TB_MODEL, .cases = 2)
{
    static const char *const scripts[] = {
        "b=adafruit_24x16; glassbench check --chip $b \"$SAMPLES\"/boards/$b.vcd --map data=PD2 "
        "--map wr_n=PD3 --map cs_n=PD4 >out",
        "b=sure_32x16; glassbench check --chip $b \"$SAMPLES\"/boards/$b.vcd --waive t_su1 >out"};
    char script[400];
    const char *folder = getenv("SAMPLES");
    if (!folder || !*folder)
        tb_skip("SAMPLES is not set");
    snprintf(script, sizeof script,
             "%s && sed '1,/^Display/d; s/^ *//' out | cmp - \"$SAMPLES\"/boards/$b.txt",
             scripts[tb_case]);
    shell(0, script);
}
