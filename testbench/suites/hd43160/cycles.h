/* Bus cycles for the model alone, pin by pin, on the harness's pin bench. */
#ifndef HD43160_CYCLES_H
#define HD43160_CYCLES_H

#include "module.h"
#include "suites/runner/pin_bench.h"
#include "suites/runner/test.h"

enum {
    E = GB_HD43160_E,
    RS0 = GB_HD43160_RS0,
    RW = GB_HD43160_RW,
    CS0 = GB_HD43160_CS0,
    DB = GB_HD43160_DB
};

static inline tb_rig *open_pins(const char *options, const char *expect, const char *allow)
{
    return tb_open((tb_setup){&tb_pin_bench, .chip = "hd43160", .options = options,
                              .expect = expect, .allow = allow});
}

/* It takes 1 us, and E rises 200 ns into it. */
static inline void pulse(tb_rig *rig)
{
    tb_set_after(rig, GB_NS(200), E, 1);
    tb_set_after(rig, GB_NS(500), E, 0);
    tb_do(rig, TB_WAIT, GB_NS(300));
}

/* The next cycle's E rises `gap` after this one's. */
static inline void write_byte(tb_rig *rig, uint32_t rs0, uint32_t byte, gb_time gap)
{
    tb_do(rig, TB_SET, RS0, rs0);
    tb_do(rig, TB_SET, DB, byte);
    pulse(rig);
    tb_set_after(rig, gap - GB_US(1), E, 0);
}

static inline void write_text(tb_rig *rig, const char *text, gb_time gap)
{
    for (; *text; text++)
        write_byte(rig, CHARACTER, (uint8_t)*text, gap);
}

#endif
