/* What the G1632's benches and tests share. */
#ifndef G1632_CHIP_H
#define G1632_CHIP_H

#include "engine/bench.h"
#include "glassbench/g1632.h"
#include "suites/runner/test.h"

enum { OUT_EN = 0x02, WR2NVM = 0x08, RESET = 0x10, HOT_EN = 0x40 };
enum { CONTROL = 0x00, VCOM = 0x01, BANK_A = 0x02, BANK_B = 0x25 };

/* Longer than the supply drop that the chip rides out. */
#define POWER_CYCLE GB_US(11)

/* Adds a G1632 with the set-up's options; with the `device` named, also with its parameters. */
tb_socket *add_g1632(tb_rig *rig, const char *device);

#endif
