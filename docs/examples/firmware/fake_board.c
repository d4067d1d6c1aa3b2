#include "fake_board.h"

#include "board.h"

#include <check.h>
#include <glassbench/vcd.h>

gb_model *chip;
unsigned delay_percent;

static gb_time now;
static gb_vcd *vcd;

static const int chip_pins[] = {[PIN_CS] = GB_HT1632C_CS_N,
                                [PIN_WR] = GB_HT1632C_WR_N,
                                [PIN_RD] = GB_HT1632C_RD_N,
                                [PIN_DATA] = GB_HT1632C_DATA};

static void set_wire(board_pin pin, gb_level level)
{
    ck_assert_int_eq(gb_set_level(chip, now, chip_pins[pin], level), GB_OK);
    if (vcd)
        gb_vcd_set(vcd, now, chip_pins[pin], level);
}

void board_write(board_pin pin, bool high)
{
    set_wire(pin, (gb_level){high, 0});
}

void board_release(board_pin pin)
{
    set_wire(pin, (gb_level){0, 1});
}

bool board_read(board_pin pin)
{
    gb_level level = gb_get(chip, chip_pins[pin]);
    ck_assert_msg(!(level.unknown && level.value), "the driver reads before the chip has answered");
    return level.unknown || level.value; /* Z is pulled up */
}

void board_delay_ns(uint32_t ns)
{
    now += GB_NS(ns) * delay_percent / 100;
    gb_advance(chip, now);
}

void fake_board_start(void)
{
    gb_error error;
    chip = gb_create("ht1632c", "strict=1", &error);
    ck_assert_msg(chip, "%s", error.text);
    now = 0;
    vcd = NULL;
    delay_percent = 100;
}

void fake_board_record(const char *path)
{
    gb_error error;
    vcd = gb_vcd_open(path, gb_chip_of(chip), &error);
    ck_assert_msg(vcd, "%s", error.text);
}

void fake_board_save(void)
{
    gb_error error;
    bool saved = gb_vcd_close(vcd, now, &error);
    vcd = NULL;
    ck_assert_msg(saved, "%s", error.text);
}

void fake_board_stop(void)
{
    gb_destroy(chip);
}
